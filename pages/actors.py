"""Who matters?"""

from kplex_ui import shell, widgets
from kplex_ui.sections import actors, doubts, key_players

VIEWS = ("Every actor", "Key players")

tab = shell.enter()
view, k = widgets.page_top(tab, "Actors", VIEWS)
doubts.remind(tab, tab.network)
if view == VIEWS[0]:
    actors.show(tab, k)
else:
    key_players.show(tab, k)
