"""What other groups are there, and who bridges them?"""

from kplex_ui import shell, widgets
from kplex_ui.sections import doubts, maximal, partitioning

VIEWS = ("All groups", "Split into groups", "Split into strangers")

tab = shell.enter()
view, k = widgets.page_top(tab, "Subgroups", VIEWS)
doubts.remind(tab, tab.network)
if view == VIEWS[0]:
    maximal.show(tab, k)
else:
    partitioning.show(tab, k, cokplexes=view == VIEWS[2])
