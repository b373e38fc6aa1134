"""The open network's measures, for the Actors page and for the size of a map's marks."""

from collections.abc import Callable, Hashable

import pandas as pd

from kplex_core.analysis import core_numbers
from kplex_core.drawing import Map, with_sizing
from kplex_core.network import Array
from kplex_core.store import Question
from kplex_ui.figures import map_view
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, progress

_SECONDS_FOR_BETWEENNESS = 5.0
# These titles are also keys in a saved look.
_BETWEENNESS, _K_CORE, _LARGEST = "Betweenness", "k-core", "Largest k-plex"
_DIRECTED = {"Ties sent": "sent", "Ties received": "received", "Ties returned": "returned"}


def of_network(tab: Tab, is_shown: bool = True) -> pd.DataFrame | None:
    question = Question.of("actor_measures", time_limit=_SECONDS_FOR_BETWEENNESS)
    measures: pd.DataFrame | None = answers.answer(tab, tab.network, question, is_shown)
    return measures


def more_sizes(tab: Tab) -> list[str]:
    return [_BETWEENNESS, _K_CORE, _LARGEST, *(_DIRECTED if tab.network.is_directed else ())]


def sized_map(tab: Tab, map_key: str, key: Hashable, make: Callable[[], Map]) -> Map | None:
    """A measure that takes work is added to the map only once the analyst has chosen it as the size."""
    chart, title = map_view.prepared(tab, key, make), map_view.size_chosen(tab, tab.network, map_key)
    if not chart or title not in more_sizes(tab) or (values := _values(tab, title)) is None:
        return chart
    k = tab.setting("k", 2).value
    return map_view.prepared(tab, (chart, title, k), lambda: with_sizing(chart, title, values), "sized-map") or chart


def _values(tab: Tab, title: str) -> Array | None:
    network = tab.network
    if title == _K_CORE:
        return progress.answer(tab, ("k-cores", network), "Peeling", lambda _: core_numbers(network), chore=True)
    if title == _LARGEST:
        question = Question.of("actor_cohesion", k=tab.setting("k", 2).value)
        scores = answers.answer(tab, network, question, is_shown=False)
        return pd.Series(list(scores.sizes.values())).to_numpy() if scores else None
    measures = of_network(tab, is_shown=False)
    return None if measures is None else measures[_DIRECTED.get(title, "betweenness")].to_numpy()
