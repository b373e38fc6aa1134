"""The picture of one group: pyvis's nodes and edges, drawn by pyvis's own script, with no request to anywhere."""

from functools import cache
from importlib.resources import files
from secrets import token_hex
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st
from pyvis.edge import Edge
from pyvis.network import Network as PyvisNetwork

from kplex_core.drawing import GREY, ORANGE, RED, Picture
from kplex_ui.figures import vis_library
from kplex_ui.session import selection
from kplex_ui.session.tab import Tab
from kplex_ui.widgets.text import literal

_drawings: WeakKeyDictionary[Picture, dict[str, Any]] = WeakKeyDictionary()
_MOST_EDGES = 300
_MOST_HEIGHT = 640
_HTML = """
<div class="holder">
  <div class="frame" role="img"></div><div class="tip" hidden></div>
  <div class="zoom">
    <button class="in" title="Zoom in">+</button><button class="out" title="Zoom out">−</button>
    <button class="reset" title="Fit the picture">Fit</button>
  </div>
</div>
<div class="legend"></div>
"""
_CSS = """
.holder { position: relative; border: 1px solid var(--st-border-color); border-radius: var(--st-base-radius); }
.frame { color: var(--st-text-color); font-family: var(--st-font); overflow: hidden; }
.frame div { outline: none; }
.tip, button { background: var(--st-secondary-background-color); color: var(--st-text-color); border-radius: 5px; }
.tip { position: absolute; padding: 3px 8px; max-width: 70%; pointer-events: none; overflow-wrap: anywhere; }
.zoom { position: absolute; right: 6px; top: 6px; display: flex; gap: 4px; }
button { border: none; min-width: 26px; height: 26px; cursor: pointer; font: inherit; }
.legend b { font-size: 1.35em; line-height: 1; }
.legend { display: flex; flex-wrap: wrap; gap: 0 14px; padding-top: 4px; font-size: 0.85rem; }
"""


@cache
def _script() -> str:
    return vis_library.IMPORT + (files("kplex_ui.figures") / "network_view.js").read_text("utf-8")


def show(tab: Tab, picture: Picture, key: str, height: int = 430) -> None:
    """A click on an actor selects them."""
    component = st.components.v2.component("network_view", html=_HTML, css=_CSS, js=_script())
    if picture not in _drawings:
        _drawings[picture] = _drawing(picture)

    def select() -> None:
        clicked = (st.session_state.get(key) or {}).get("clicked")
        if clicked and clicked["network"] == str(id(picture.network)):
            selection.select_actor(tab, picture.network, clicked["place"])

    selected = np.flatnonzero(picture.places == selection.actor_in(tab, picture.network)).tolist()
    height = max(height, min(_MOST_HEIGHT, 80 + 14 * picture.rows))
    component(data={**_drawings[picture], "height": height, "selected": selected}, key=key, on_clicked_change=select)
    if picture.left_out:
        st.caption(literal(picture.left_out))


def _drawing(picture: Picture) -> dict[str, Any]:
    drawing, count = PyvisNetwork(), len(picture.places)
    small = float(np.clip(55 / np.sqrt(count + 1), 2.2, 6))
    large = float(np.clip(300 / (picture.members + 1), 4, 10))
    for number, (name, (x, y)) in enumerate(zip(picture.names, picture.positions.round(4).tolist(), strict=True)):
        role = picture.roles[picture.role_of[number]]
        drawing.add_node(
            number,
            shape=role.shape,
            color={
                "background": role.colour,
                "border": role.colour,
                "highlight": {"background": role.colour, "border": RED},
                "hover": role.colour,
            },
            borderWidthSelected=4,
            size=large if role.prominent else small,
            x=x,
            y=y,
            name=name,
            prominent=role.prominent,
            place=int(picture.places[number]),
        )
    inner = float(np.clip(12 / (picture.members + 1), 0.25, 0.9))
    outer = float(np.clip(12 / np.sqrt(len(picture.ties) + 1), 0.2, 0.6))
    # vis-network takes half a millisecond over each edge, so a crowd of them goes straight on the canvas.
    behind = (picture.ties.max(axis=1, initial=0) >= picture.members) & (len(picture.ties) > _MOST_EDGES)
    in_a_clique = np.zeros(len(picture.ties), bool) if picture.in_a_clique is None else picture.in_a_clique
    behind &= ~in_a_clique
    # `add_edge` would compare each edge with every earlier one.
    for first, second in picture.ties[~behind & ~in_a_clique].tolist():
        inside = max(first, second) < picture.members
        colour = {"color": GREY, "highlight": GREY, "hover": GREY, "opacity": inner if inside else outer}
        drawing.edges.append(Edge(first, second, color=colour, width=1.8 * inner + 0.3 if inside else 0.7).options)
    for first, second in picture.ties[in_a_clique].tolist():
        width = 2.5 if picture.lit and in_a_clique.sum() < 100 else 1.4
        drawing.edges.append(Edge(first, second, color=ORANGE, width=width).options)
    for first, second in picture.missing.tolist():
        width = 2 if len(picture.missing) < 30 else 1
        drawing.edges.append(Edge(first, second, color=RED, dashes=[6, 6], width=width).options)
    legend = [picture.roles[index]._asdict() for index in np.unique(picture.role_of)]
    legend.sort(key=lambda role: not role["prominent"])
    if in_a_clique.any():
        legend.append({"label": "Tie in a clique", "shape": "line", "colour": ORANGE})
    if len(picture.missing):
        legend.append({"label": "Missing tie", "shape": "dashes", "colour": RED})
    return {
        "nodes": drawing.nodes,
        "edges": drawing.edges,
        "behind": {"ties": picture.ties[behind].tolist(), "colour": GREY, "opacity": outer},
        "legend": legend,
        "members": picture.members,
        "rows": picture.rows,
        "description": f"A picture of {count} actors and {len(picture.ties)} ties",
        "network": str(id(picture.network)),
        "signature": token_hex(8),
    }
