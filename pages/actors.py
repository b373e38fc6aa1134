"""Who matters?"""

from kplex_ui import shell, widgets
from kplex_ui.sections import actors, doubts, key_players, two_modes

VIEWS = ("Every actor", "Key players")

tab = shell.enter()
view, k = widgets.page_top(tab, "Actors", VIEWS)
doubts.remind(tab, tab.network)
if not two_modes.offer_projection(tab):
    (actors if view == VIEWS[0] else key_players).show(tab, k)
