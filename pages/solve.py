"""The former address of the largest k-plex."""

from kplex_ui import shell
from kplex_ui.views.largest_group import result

result.show_page(shell.enter())
