"""What are the groups?"""

from kplex_ui import shell, widgets
from kplex_ui.sections import doubts, main_groups, maximal, partitioning, two_modes

VIEWS = ("Main groups", "Overlapping groups", "Split into groups", "Split into strangers")

tab = shell.enter()
view, k = widgets.page_top(tab, "Subgroups", VIEWS)
doubts.remind(tab, tab.network)
if (view == VIEWS[1] and tab.network.is_two_mode) or not two_modes.offer_projection(tab):
    if view == VIEWS[0]:
        main_groups.show(tab, k)
    elif view == VIEWS[1]:
        maximal.show(tab, k)
    else:
        partitioning.show(tab, k, cokplexes=view == VIEWS[3])
