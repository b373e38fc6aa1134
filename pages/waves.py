"""What changed?"""

from kplex_ui import shell
from kplex_ui.views import catalogue

catalogue.show_page(shell.enter())
