"""Would it hold otherwise?"""

from kplex_ui import shell
from kplex_ui.views import catalogue

catalogue.show_page(shell.enter())
