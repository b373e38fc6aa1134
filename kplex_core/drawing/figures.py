"""The picture and the bounds as SVG and PNG, for print."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from kplex_core.drawing import printing
from kplex_core.drawing.map_figure import draw_map
from kplex_core.drawing.maps import Map
from kplex_core.drawing.picture import Picture
from kplex_core.drawing.styles import BLUE, GREY, ORANGE, RED
from kplex_core.solver.result import Result

_LONGEST_NAME = 60


def draw_picture(picture: Picture | Map, format: str) -> bytes:
    if isinstance(picture, Map):
        return draw_map(picture, format)
    names = [printing.shortened(name, _LONGEST_NAME) for name in picture.names]
    with printing.settings(picture.texts):
        # The ring's radius in inches gives each row of names its line, and the gap holds their length.
        radius = min(7.0, max(1.9, 0.084 * picture.rows))
        points = picture.positions * radius
        gap = 0.5 + 0.075 * max(map(len, names[: picture.members]), default=0)
        points[:, 0] += (np.abs(picture.positions[:, 0]) > 1.5) * np.sign(points[:, 0]) * (gap - radius)
        low, high = points.min(axis=0, initial=-1) - 0.2, points.max(axis=0, initial=1) + 0.2
        figure = Figure(figsize=tuple(high - low))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(high[1], low[1]))
        axes.axis("off")
        _draw_ties(axes, picture, points)
        _draw_actors(axes, picture, points, names)
        if picture.left_out:
            axes.annotate(picture.left_out, (0.5, 0), (0, -48), "axes fraction", "offset points", ha="center", size=8)
        if len(points):
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False)
        return printing.saved(figure, format)


def _draw_ties(axes: Any, picture: Picture, points: Any) -> None:
    inside = picture.ties.max(axis=1, initial=0) < picture.members
    for ties, width in ((picture.ties[~inside], 0.3), (picture.ties[inside], min(1, 12 / (picture.members + 1)))):
        axes.add_collection(LineCollection(points[ties], colors=GREY, linewidths=width, zorder=1))
    if picture.in_a_clique is not None and picture.in_a_clique.any():
        lines = points[picture.ties[picture.in_a_clique]]
        axes.add_collection(LineCollection(lines, colors=ORANGE, linewidths=0.9, zorder=1.5, label="Tie in a clique"))
    if len(picture.missing):
        style: dict[str, Any] = {"colors": RED, "linestyles": "dashed", "linewidths": 1.1, "label": "Missing tie"}
        axes.add_collection(LineCollection(points[picture.missing], zorder=2, **style))


def _draw_actors(axes: Any, picture: Picture, points: Any, names: list[str]) -> None:
    for index, role in enumerate(picture.roles):
        if len(chosen := np.flatnonzero(picture.role_of == index)):
            size = 55 if role.prominent else 12
            axes.scatter(
                *points[chosen].T, size, role.colour, marker=printing.MARKERS[role.shape], label=role.label, zorder=3
            )
        for actor in chosen if role.prominent else ():
            side, backing = -1 if points[actor, 0] < 0 else 1, {"color": "white", "alpha": 0.8, "pad": 0.5}
            axes.annotate(
                names[actor],
                points[actor],
                (8 * side, 0),
                textcoords="offset points",
                ha="left" if side > 0 else "right",
                va="center",
                bbox=backing,
                zorder=4,
            )


def draw_bounds(result: Result, format: str) -> bytes:
    with printing.settings():
        seconds, lower, upper, _ = np.array(result.trace, float).reshape(-1, 4).T
        times, unit = (seconds * 1000, "milliseconds") if result.seconds < 1 else (seconds, "seconds")
        figure = Figure(figsize=(7, 2.6))
        axes = figure.add_subplot(xlabel=f"Time in {unit}", ylabel="Group size", ylim=(0, 1.08 * result.charted_size))
        axes.fill_between(times, lower, upper, step="post", color=ORANGE, alpha=0.15)
        axes.step(times, lower, where="post", color=BLUE, linewidth=2, label="Largest group found")
        axes.step(times, upper, where="post", color=ORANGE, linestyle="dashed", label="No group can be larger")
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
        return printing.saved(figure, format)
