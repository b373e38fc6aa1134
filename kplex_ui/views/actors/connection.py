"""How two actors are connected."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Control, Network, Result, max_kplex, paths_between
from kplex_core.analysis import Profiles, paths, size_text
from kplex_core.drawing import GREY, Picture, group_colours, group_picture, paths_picture
from kplex_core.exports import Codes, Table, TablesExporter
from kplex_core.wording import counted, first_few, only_if, quoted
from kplex_ui.figures import map_view
from kplex_ui.session import selection
from kplex_ui.session.tab import Tab
from kplex_ui.views.groups import finding
from kplex_ui.views.view import View
from kplex_ui.widgets import actor_cards, actor_picker, data_tables, details, downloads, file_names, layout, progress
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

_MOST_PATHS = 20
_MOST_DRAWN = 12
_MOST_NAMED = 30
_Paths = Sequence[Sequence[Hashable]]


class _Connection(NamedTuple):
    paths: _Paths
    count_of_paths: float
    shared: list[str]


def show(tab: Tab, k: int) -> None:
    network, about = tab.network, tab.opened.actor_set
    start, end = tab.setting("path-from", None, about=about), tab.setting("path-to", None, about=about)
    if start.value not in network.place_of and selection.as_setting(tab).value in network.place_of:
        start.change(selection.as_setting(tab).value)
        start = tab.setting("path-from", None, about=about)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first, second = actor_picker.one(tab, start, "From"), actor_picker.one(tab, end, "To")
    if first is None or second is None or first == second:
        st.info("Choose two actors, to see the shortest paths between them and whom they both know.")
        return
    with st.container():
        key = ("connection", network, first, second)
        found = progress.answer(
            tab, key, "Finding the paths", lambda _: _connection(network, first, second), chore=True
        )
        if not found or not (profiles := finding.find(tab, k, is_shown=False)):
            return
    with st.container(gap="xxsmall"):
        st.header(literal(_headline(network, first, second, found)), anchor=False)
        either_way = only_if(
            network.is_directed and not network.rules.mutual, " Paths follow ties in either direction."
        )
        st.caption(f"A path shows recorded ties, and not that anything passed along it.{either_way}")
    if not found.paths:
        return
    main, panel = layout.main_and_panel()
    with main.container(gap="xxsmall"):
        _draw_paths(tab, profiles, found, key)
    with panel.container(gap="xsmall"):
        shared = f"**{counted(len(found.shared), 'shared contact')}:** {literal(first_few(found.shared, _MOST_NAMED))}"
        st.markdown(shared if found.shared else "**They share no contact.**")
        if len(found.paths) > 1 and np.ptp(network.weights):
            strongest, weakest = found.paths[0], min(paths.weights_along(network, found.paths[0]))
            route = f"{' – '.join(network.names_of(strongest))}. Its weakest tie has {network.measure} {weakest:,.6g}."
            among = only_if(found.count_of_paths > len(found.paths), f" of the first {len(found.paths)}")
            st.markdown(f"**The strongest{among}:** {literal(route)}")
        _show_group_of_both(tab, k, found.paths[0])
        actor_cards.selected_actor(tab, network)
    details.show(tab, "connection", {"paths": Detail("The paths", lambda: _list_paths(network, found.paths))})
    exporter = TablesExporter(network, found.paths, {"paths": Table("Paths", _table)}, _coded)
    downloads.offer(tab, exporter, lambda ending: file_names.file_name(network, None, ending), "paths")


def _connection(network: Network, first: int, second: int) -> _Connection:
    found = paths_between(network, network.actors[first], network.actors[second], _MOST_PATHS)
    found.sort(key=lambda path: -min(paths.weights_along(network, path)))
    shared = np.intersect1d(network.graph.row(first), network.graph.row(second))
    return _Connection(found, paths.count_paths(network.graph, first, second), sorted(network.names_at(shared)))


def _headline(network: Network, first: int, second: int, found: _Connection) -> str:
    both = " and ".join(map(quoted, network.names_at(np.array([first, second]))))
    if not found.paths:
        return f"No path joins {both}: they are in different components."
    steps = len(found.paths[0]) - 1
    if steps == 1:
        return f"{both} are tied directly."
    count = counted(int(found.count_of_paths), "shortest path") if found.count_of_paths < 1e12 else "countless paths"
    return f"{both} are {steps} steps apart, by {count}."


def _draw_paths(tab: Tab, profiles: Profiles, found: _Connection, key: Hashable) -> None:
    def draw() -> Picture:
        colours, drawn = group_colours(profiles), found.paths[:_MOST_DRAWN]
        return paths_picture(profiles.network, drawn, lambda place: colours.get(int(profiles.part_of[place]), GREY))

    if picture := map_view.prepared(tab, (key, profiles), draw):
        map_view.show(tab, picture, "paths", 340)
        cut = only_if(found.count_of_paths > _MOST_DRAWN, f"It draws the first {_MOST_DRAWN} paths. ")
        st.caption(f"{cut}Colours are those of the groups on their map, and grey is no group that stands out.")


def _show_group_of_both(tab: Tab, k: int, path: Sequence[Hashable]) -> None:
    """Any k actors form a k-plex, and one of under 2k − 1 may be a mere chain."""
    network, both, least = tab.network, (path[0], path[-1]), max(3, 2 * k - 1)

    def find(control: Control) -> Result:
        return max_kplex(network, k, include=both, connected=True, control=control)

    result = (
        progress.answer(tab, ("group-of-both", network, k, both), "Finding a group of both", find)
        if len(path) <= 3
        else None
    )
    if len(path) > 3 or (result and result.upper_bound < least):
        st.markdown(f"**No {k}-plex of {least} or more holds both.**")
    elif result and result.size >= least:
        st.markdown(f"**The largest {k}-plex that holds both has {size_text(result)} members.**")
        picture = map_view.prepared(
            tab, result, lambda: group_picture(network, result.members, result.group_name), "both"
        )
        if picture:
            map_view.show(tab, picture, "group-of-both", 260)


def _list_paths(network: Network, found: _Paths) -> None:
    table = pd.DataFrame({"path": [" – ".join(network.names_of(path)) for path in found]})
    if np.ptp(network.weights):
        st.caption("A path is as strong as its weakest tie, and of those listed the strongest come first.")
        steps = [paths.weights_along(network, path) for path in found]
        table[literal(f"{network.measure}, step by step")] = [
            " – ".join(f"{weight:,.6g}" for weight in own) for own in steps
        ]
    data_tables.text_table(table)


def _table(found: _Paths) -> pd.DataFrame:
    rows = [(number, step, str(actor)) for number, path in enumerate(found, 1) for step, actor in enumerate(path)]
    return pd.DataFrame(rows, columns=["path", "step", "actor"])


def _coded(found: _Paths, codes: Codes) -> _Paths:
    return sorted([codes.code_of[actor] for actor in path] for path in found)


VIEW = View(id="connection", page="actors", title="Two actors", show=show, answers=lambda question: False)
