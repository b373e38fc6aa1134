"""The interactive map, for the app and for the report: pyvis's nodes and its own vis-network, with no request."""

from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from kplex_core.drawing import regions
from kplex_core.drawing.maps import MAIN_GROUP, MOST_DRAWN_TIES, Map, tie_opacities
from kplex_core.drawing.styles import GREY, MARKS, group_colour
from kplex_core.wording import counted

_MOST_TIES = 200_000  # that light up under the pointer
_MOST_FINDABLE = 20_000
_MOST_FACTS = 8


def asset(name: str) -> str:
    return (files("kplex_core.drawing") / "web" / name).read_text("utf-8")


@cache
def vis_script() -> str:
    library = (files("pyvis") / "lib/vis-9.1.2/vis-network.min.js").read_text("utf-8").split("//# sourceMappingURL")[0]
    return f"const vis = {{}};\n(function (exports, module) {{\n{library}\n}})(vis, {{}});\n"


@cache
def script() -> str:
    """It defines `MapView`, and needs `vis`."""
    return "".join(map(asset, ("map_scene.js", "map_labels.js", "map_controls.js", "map_view.js")))


def content(chart: Map) -> dict[str, Any]:
    from pyvis.node import Node

    spots, ties = chart.positions.round(2).tolist(), chart.ties[:_MOST_TIES]
    findable = [
        (str(actor), group)
        for group, members in enumerate(chart.members)
        for actor in sorted(chart.network.named(members[:_MOST_FINDABLE]), key=str)
    ]
    return {
        "nodes": [Node(point, "custom", "", x=x, y=y).options for point, (x, y) in enumerate(spots)],
        "names": chart.names,
        "facts": _facts(chart),
        "ties": ties.ravel().tolist(),
        "firm": chart.firm[:MOST_DRAWN_TIES].astype(int).tolist(),
        "opacities": tie_opacities(chart.firm[:MOST_DRAWN_TIES]),
        "bands": None if chart.bands is None else np.sqrt(chart.bands / chart.bands.max(initial=1)).round(2).tolist(),
        "colourings": [
            {"title": title, "roles": [role._asdict() for role in roles], "roleOf": role_of.tolist()}
            for title, roles, role_of, _ in chart.colourings
        ],
        "sizings": [
            {"title": title, "shares": shares.round(2).tolist(), "legend": legend}
            for title, shares, legend, _ in chart.sizings
        ],
        "groupOf": chart.group_of.tolist(),
        "groupNames": list(chart.group_names),
        "peripheral": chart.peripheral.astype(int).tolist(),
        "regions": [
            {"group": group, "patches": patches.tolist(), "heart": heart.tolist(), "colour": group_colour(group)}
            for group, patches, heart in chart.regions
        ],
        "focus": list(chart.focus),
        "findable": findable[:_MOST_FINDABLE],
        "style": {
            "byGroup": MAIN_GROUP,
            "grey": GREY,
            "marks": len(MARKS),
            "longestSide": regions.LONGEST_SIDE,
            "margin": regions.MARGIN,
        },
        "description": f"A map of {counted(len(spots), 'group' if chart.shows_groups else 'actor')}",
    }


def _facts(chart: Map) -> list[str]:
    if chart.shows_groups:
        sizes = (counted(len(members), "member") for members in chart.members)
        return [f"{name} · {size}" for name, size in zip(chart.group_names, sizes, strict=True)]
    network, facts = chart.network, []
    degrees = network.degrees[chart.places].tolist()
    for place, degree, group, peripheral in zip(chart.places, degrees, chart.group_of, chart.peripheral, strict=True):
        role = [f"{chart.group_names[group]}, {'periphery' if peripheral else 'core'}"] if group >= 0 else []
        attributes = [f"{name}: {value}"[:60] for name, value in network.attributes_of(place).items()]
        facts.append(" · ".join([*role, counted(degree, "tie"), *attributes[:_MOST_FACTS]]))
    return facts
