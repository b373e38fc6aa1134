"""The map on a page. What the user does to it is kept, so that other pages and the exports show the same."""

import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from secrets import token_hex
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import Parts, Profiles
from kplex_core.drawing import Map, groups_map, map_page, opened_group
from kplex_core.store import encoding
from kplex_core.wording import only_if
from kplex_ui.figures import vis_library
from kplex_ui.session import selection
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import progress
from kplex_ui.widgets.text import literal

_contents: WeakKeyDictionary[Map, dict[str, Any]] = WeakKeyDictionary()


@cache
def _parts() -> dict[str, Any]:
    own = (files("kplex_ui.figures") / "map_view.js").read_text("utf-8")
    script = vis_library.IMPORT + map_page.script() + own
    return {"html": map_page.asset("map.html"), "css": map_page.asset("map.css"), "js": script}


def prepared(tab: Tab, key: object, make: Callable[[], Map]) -> Map | None:
    def work(_: object) -> Map:
        chart = make()
        _contents[chart] = {**map_page.content(chart), "signature": token_hex(8)}
        return chart

    return progress.answer(tab, ("map", key), "Drawing the map", work, chore=True)


def _settings(tab: Tab, chart: Map, key: str, network: Network) -> tuple[Setting, Setting]:
    rules = json.dumps(encoding.encode_rules(network.rules))
    style = tab.note(network, f"style/{key}", ("", ""))
    if "Ties" not in network.attributes:  # which is what store format 2 called the degree
        style = style._replace(value=["Degree" if title == "Ties" else title for title in style.value])
    return style, tab.note(network, f"moved/{chart.frame}/{rules}", {})


def as_seen(tab: Tab, chart: Map, key: str) -> Map:
    """Exports call this when their button is pressed, and so get the latest look."""
    style, moved = _settings(tab, chart, key, chart.network)
    return chart.as_seen(style.value[0], style.value[1], moved.value)


def show(
    tab: Tab,
    chart: Map,
    key: str,
    height: int = 480,
    group: Setting | None = None,
    whole: Network | None = None,
    if_not_found: str = "",
) -> None:
    """A click on an actor selects them. `group` is the selected group, which a click on its area changes.

    Maps of the waves of one `whole` network share their look and their camera.
    """
    content, (style, moved) = _contents[chart], _settings(tab, chart, key, whole or chart.network)

    def told(name: str) -> Any:
        value = (st.session_state.get(key) or {}).get(name)
        return value if value and value["signature"] == content["signature"] else None

    def keep_look() -> None:
        if look := told("look"):
            style.change((look.get("colour", ""), look.get("size", "")))
            moved.change(chart.by_key(look["moved"]))

    def keep_choice() -> None:
        if not (choice := told("choice")):
            return
        if choice["point"] is not None:
            selection.select_actor(tab, chart.network, int(chart.places[choice["point"]]))
        elif group and choice["group"] is not None:
            group.change(choice["group"])
        else:
            selection.select_actor(tab, chart.network, None)

    look = {"colour": style.value[0], "size": style.value[1], "moved": chart.by_point(moved.value)}
    data = {**content, "look": look, "height": height, "group": group and group.value}
    points = np.flatnonzero(chart.places == selection.actor_in(tab, chart.network)).tolist()
    data["selected"] = points[0] if points else None
    data["ifNotFound"] = if_not_found
    data["camera"] = f"{id(whole)}-{chart.frame}" if whole else content["signature"]
    component = st.components.v2.component("map_view", **_parts())
    component(data=data, key=key, on_look_change=keep_look, on_choice_change=keep_choice)
    if chart.left_out:
        st.caption(literal(chart.left_out + only_if(chart.shows_groups, " Click a group to open it.")))


def show_groups(tab: Tab, profiles: Profiles, parts: Parts, key: str, height: int = 480) -> Map | None:
    """A large network shows its groups, until one is opened."""
    group, opened = selection.group_or_first(tab, parts), tab.setting("opened", False, about=profiles.found)
    if opened.value:
        st.button("Back to all groups", icon=":material/arrow_back:", on_click=opened.change, args=(False,))
        chart = prepared(tab, (parts, group), lambda: opened_group(profiles, parts, group))
    else:
        chart = prepared(tab, parts, lambda: groups_map(profiles, parts))
    if not chart:
        return None

    def choose(index: int) -> None:
        selection.select_group(tab, parts, index)
        opened.change(opened.value or chart.shows_groups)

    advice = "Go back to all groups to look in the others." if opened.value else ""
    show(tab, chart, key, height, Setting("group", group, choose), if_not_found=advice)
    return chart
