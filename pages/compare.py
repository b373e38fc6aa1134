"""Would another wave, k or model say the same? Is it chance?"""

from kplex_ui import shell
from kplex_ui.views import catalogue

catalogue.show_page(shell.enter())
