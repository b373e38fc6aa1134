"""What are the groups?"""

from kplex_ui import shell
from kplex_ui.views import catalogue

catalogue.show_page(shell.enter())
