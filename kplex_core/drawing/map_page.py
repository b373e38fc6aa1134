"""A map for the interactive renderer, in the app and in the report. It uses pyvis's own vis-network, and no request."""

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from kplex_core.drawing.description import LONGEST_LABEL, MOST_DRAWN_TIES, Area, Look, Map, Tier
from kplex_core.drawing.detail import THRESHOLDS
from kplex_core.drawing.group_maps import BY_PART
from kplex_core.drawing.styles import GREY, MARKS
from kplex_core.wording import counted, shortened_apart

_MODULES = ("geometry", "painting", "labels", "controls", "view")  # each after those that it imports
_MOST_TIES = 200_000  # that light up under the pointer, or show on zooming in
_MOST_CELLS = 300_000  # of attributes
_FEWEST_ATTRIBUTES = 8


def asset(name: str) -> str:
    return (files("kplex_core.drawing") / "web" / name).read_text("utf-8")


@cache
def vis_script() -> str:
    library = (files("pyvis") / "lib/vis-9.1.2/vis-network.min.js").read_text("utf-8").split("//# sourceMappingURL")[0]
    return f"const vis = {{}};\n(function (exports, module) {{\n{library}\n}})(vis, {{}});\n"


@cache
def script() -> str:
    """The modules as one script, since neither a component nor a lone report can fetch others.

    It defines `MapView`, and needs `vis`.
    """
    return re.sub(r"(?m)^export ", "", "".join(without_imports(asset(f"{name}.js")) for name in _MODULES))


def without_imports(module: str) -> str:
    return re.sub(r"(?m)^import [^;]*;\n", "", module)


def scene(chart: Map) -> str:
    """As JSON, in the shape of `Scene` in web/types.d.ts. With every "<" escaped, no name can end an element."""
    from pyvis.node import Node

    network, arrows = chart.network, chart.arrows
    attributes = list(network.attributes)[: max(_FEWEST_ATTRIBUTES, _MOST_CELLS // max(1, len(chart.places)))]
    names = chart.names
    content = {
        "description": f"A {'picture' if chart.ring else 'map'} of {counted(len(names), 'actor')}",
        "positions": chart.positions.round(3).ravel().tolist(),
        "names": names,
        "shortNames": shortened_apart(names, LONGEST_LABEL),
        "ids": list(map(str, network.named(chart.places))) if network.records.naming.attribute else [],
        "degrees": network.degrees[chart.places].tolist(),
        "columns": [
            {"title": title, "values": chart.column(title)}
            for title in attributes
            if title != network.records.naming.attribute
        ],
        "largestRadii": chart.largest_radii.round(2).tolist(),
        "hollow": [] if chart.hollow is None else np.flatnonzero(chart.hollow).tolist(),
        "ties": chart.ties[:_MOST_TIES].ravel().tolist(),
        "tieStyleOf": chart.tie_style_of[:_MOST_TIES].tolist(),
        "tieStyles": list(map(_fields, chart.tie_styles)),
        "arrows": None if arrows is None else arrows[:_MOST_TIES].tolist(),
        "colourings": [
            {"key": key, "title": title, "roles": list(map(_fields, roles)), "roleOf": role_of.tolist()}
            for key, title, roles, role_of, _ in chart.colourings
        ],
        "sizings": [
            {"key": key, "title": title, "shares": shares.round(2).tolist(), "legend": legend}
            for key, title, shares, legend, _ in chart.sizings
        ],
        "tiers": {level: _tier(tier) for level, tier in chart.tiers.items()},
        "level": chart.level,
        "spacing": chart.spacing,
        "bands": chart.bands.tolist(),
        "focus": list(chart.focus),
        "hubs": list(chart.hubs),
        "ring": chart.ring and _fields(chart.ring),
        "thresholds": _fields(THRESHOLDS),
        "constants": {"byPart": BY_PART, "grey": GREY, "marks": len(MARKS), "mostDrawnTies": MOST_DRAWN_TIES},
        "handle": Node(0, "custom", "").options,
    }
    return json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")


def look_for_script(look: Look, moved: Mapping[str, Sequence[float]]) -> dict[str, Any]:
    """`moved` is by point."""
    return {"moved": moved, **{name: getattr(look, name) for name in ("colour", "size", "label", "show", "arrows")}}


def _fields(record: Any) -> dict[str, Any]:
    """Of a named tuple, with JavaScript's spelling."""
    return {re.sub("_(.)", lambda match: match[1].upper(), name): value for name, value in record._asdict().items()}


def _tier(tier: Tier) -> dict[str, Any]:
    return {
        "partOf": tier.part_of.tolist(),
        "titles": tier.titles,
        "labels": tier.labels,
        "areas": list(map(_area, tier.areas)),
    }


def _area(area: Area) -> dict[str, Any]:
    x, y = area.centre
    rings = [ring.round(2).ravel().tolist() for ring in area.rings]
    return {
        "part": area.part,
        "colour": area.colour,
        "x": x,
        "y": y,
        "radius": area.radius,
        "coreRadius": area.core_radius,
        "rings": rings,
    }
