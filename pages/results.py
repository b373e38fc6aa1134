"""Who is in the tightest group, and what does that prove?"""

from kplex_ui import shell
from kplex_ui.views.largest_group import result

result.show_page(shell.enter())
