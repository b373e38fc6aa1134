"""Is this my data, read rightly?"""

from kplex_ui import shell
from kplex_ui.views.network import page

page.show(shell.enter())
