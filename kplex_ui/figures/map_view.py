"""A map, or the picture of one group, on a page. What the user does to it is kept, so the exports show the same."""

import hashlib
import json
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from importlib.resources import files
from secrets import token_hex
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st

from kplex_core import Network
from kplex_core.drawing import Look, Map, map_page
from kplex_core.store import encoding
from kplex_ui.figures import vis_library
from kplex_ui.session import selection
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import progress
from kplex_ui.widgets.text import literal

_Chart = TypeVar("_Chart", bound=Map)
_TALLEST_RING = 640
_scenes: WeakKeyDictionary[Map, dict[str, str]] = WeakKeyDictionary()


class _Saved(NamedTuple):
    """The notes that hold one map's look."""

    style: Setting  # the keys of its colouring and its sizing
    figure: Setting  # its other choices, as text
    moved: Setting

    @classmethod
    def of(cls, tab: Tab, chart: Map, key: str, network: Network) -> "_Saved":
        style = tab.note(network, f"style/{key}", ("", ""))
        if "Ties" not in network.attributes:  # which is what store format 2 called the degree
            style = style._replace(value=["Degree" if title == "Ties" else title for title in style.value])
        rules = json.dumps(encoding.encode_rules(network.rules))
        if network.rules.subset:  # which may be long
            rules = hashlib.sha256(rules.encode()).hexdigest()[:16]
        return cls(style, _figure(tab, network, key), tab.note(network, f"moved/{chart.frame}/{rules}", {}))

    def look(self, usual: Look) -> Look:
        (colour, size), figure = self.style.value, self.figure.value
        arrows = figure.get("arrows") == "yes"
        return Look(
            colour or usual.colour, size or usual.size, figure.get("label", ""), figure.get("show", "all"), arrows
        )


def _figure(tab: Tab, network: Network, key: str) -> Setting:
    return tab.note(network, f"figure/{key}", {})


def is_by_ties(tab: Tab, network: Network, key: str) -> bool:
    """Whether the analyst prefers that to the layout by groups."""
    return bool(_figure(tab, network, key).value.get("layout") == "ties")


def size_chosen(tab: Tab, network: Network, key: str) -> str:
    return str(tab.note(network, f"style/{key}", ("", "")).value[1])


def only_in_view(tab: Tab) -> Setting:
    """Whether pictures for print are of the part in view."""
    return tab.setting("only-in-view", False)


def _view(tab: Tab, chart: Map) -> Setting:
    return tab.setting("map-view", None, about=chart)


@cache
def _component_parts() -> dict[str, Any]:
    own = map_page.without_imports((files("kplex_ui.figures") / "map_component.js").read_text("utf-8"))
    script = vis_library.IMPORT + map_page.script() + own
    return {"html": map_page.asset("map.html"), "css": map_page.asset("map.css"), "js": script}


def prepared(tab: Tab, key: Hashable, make: Callable[[], _Chart], kind: str = "map") -> _Chart | None:
    """Two on one page need different kinds, or each would abandon the other."""

    def work(_: object) -> _Chart:
        chart = make()
        _scenes[chart] = {"scene": map_page.scene(chart), "signature": token_hex(8)}
        return chart

    return progress.answer(tab, (kind, key), "Drawing the picture", work, chore=True)


def as_seen(tab: Tab, chart: Map, key: str, part: int = -1) -> Map:
    """Exports call this when their button is pressed, and so get the latest look."""
    saved = _Saved.of(tab, chart, key, chart.network)
    view = _view(tab, chart).value if only_in_view(tab).value else None
    return chart.as_seen(saved.look(chart.look)._replace(selected=part, view=view), saved.moved.value)


def show(
    tab: Tab,
    chart: Map,
    key: str,
    height: int = 480,
    part: Setting | None = None,
    whole: Network | None = None,
    has_two_layouts: bool = False,
    more_sizes: Sequence[str] = (),
) -> None:
    """A click on an actor selects them. `part` is the selected group or community, which a click on its area changes.

    Maps of the waves of one `whole` network share their look and their camera.
    """
    scene, saved = _scenes[chart], _Saved.of(tab, chart, key, whole or chart.network)

    def told(name: str) -> Any:
        value = (st.session_state.get(key) or {}).get(name)
        return value if value and value["signature"] == scene["signature"] else None

    def keep_look() -> None:
        if look := told("look"):
            chosen = {name: look[name] for name in ("label", "show", "layout") if name in look}
            saved.style.change((look["colour"], look["size"]))
            saved.figure.change(saved.figure.value | chosen | {"arrows": "yes" if look["arrows"] else "no"})
            saved.moved.change(chart.by_place(look["moved"]))

    def keep_view() -> None:
        if view := told("view"):
            _view(tab, chart).change(tuple(view["box"]))

    def keep_choice() -> None:
        if not (choice := told("choice")):
            return
        if choice["point"] is not None:
            selection.select_actor(tab, chart.network, int(chart.places[choice["point"]]))
        elif part and choice["part"] is not None:
            part.change(choice["part"])
        else:
            selection.select_actor(tab, chart.network, None)

    look = map_page.look_for_script(
        chart.look if chart.ring else saved.look(chart.look), chart.by_point(saved.moved.value)
    )
    if has_two_layouts:
        look["layout"] = saved.figure.value.get("layout", "groups")
    points = np.flatnonzero(chart.places == selection.actor_in(tab, chart.network)).tolist()
    state = {
        **scene,
        "look": look,
        "camera": f"{id(whole)}-{chart.frame}" if whole else scene["signature"],
        "part": part.value if part else -1,
        "selected": points[0] if points else None,
        "reportsView": only_in_view(tab).value and not chart.ring,
        "moreSizes": list(more_sizes),
        "height": max(height, min(_TALLEST_RING, 80 + 14 * chart.ring.rows)) if chart.ring else height,
    }
    component = st.components.v2.component("map_view", **_component_parts())
    component(data=state, key=key, on_look_change=keep_look, on_choice_change=keep_choice, on_view_change=keep_view)
    tab.page.has_map |= not chart.ring
    if chart.left_out:
        st.caption(literal(chart.left_out))
