"""A map as SVG and PNG. It follows map_scene.js and map_labels.js, in points instead of pixels."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.textpath import text_to_path

from kplex_core.drawing import printing, regions
from kplex_core.drawing.maps import LARGEST_GROUP, MAIN_GROUP, MOST_DRAWN_TIES, Map, tie_opacities
from kplex_core.drawing.styles import GREY, MARKS, group_colour
from kplex_core.network.graph import Array
from kplex_core.wording import only_if

_WIDTH, _HEIGHT = 760, 500
_LONGEST_NAME = 32
_MOST_NAMES = 120
_MOST_REGIONS = 32
_ALWAYS_NAMED = 8
_INK = "#1B1F23"
# A marker's width, for a mark that stays within the same circle.
_WIDTHS = {"dot": 2, "square": 1.65, "diamond": 1.55, "triangle": 1.9, "triangleDown": 1.9, "star": 2.5}
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)])


def draw_map(chart: Map, format: str) -> bytes:
    colouring, names = chart.colourings[0], [printing.shortened(name, _LONGEST_NAME) for name in chart.names]
    with printing.settings(chart.texts):
        spots = chart.positions - (chart.positions.min(axis=0) if len(names) else 0)
        extent = spots.max(axis=0, initial=0)
        scale = min(60.0, *(np.array([_WIDTH, _HEIGHT]) / (extent + 2)))
        spots, size = (spots + 1) * scale + 10, (extent + 2) * scale + 20
        figure = Figure(figsize=tuple(size / 72))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, size[0]), ylim=(size[1], 0))
        axes.axis("off")
        radii = chart.sizings[0].shares * min(0.47 * scale, 22 if chart.shows_groups else 7)
        colours = to_rgba_array([role.colour for role in colouring.roles])[colouring.role_of]
        _draw_regions(axes, chart, spots, scale)
        _draw_ties(axes, chart, spots, colours)
        _draw_marks(axes, chart, spots, radii)
        labelled = _draw_labels(_Labels(axes, spots, radii), chart, names, scale)
        _draw_legend(axes, chart, labelled)
        return printing.saved(figure, format)


def _draw_regions(axes: Any, chart: Map, spots: Array, scale: float) -> None:
    for group, patches, _ in chart.regions:
        colour = group_colour(group) if chart.colourings[0].title == MAIN_GROUP else GREY
        tint = 1 - 0.16 * (1 - np.array(to_rgba(colour)))
        patches = patches[regions.are_close(chart.positions, patches)]
        width, lone = 2 * regions.MARGIN * scale, patches[:, 0] == patches[:, 1]
        shapes = PolyCollection(spots[patches[~lone]], color=tint, linewidths=width, joinstyle="round", zorder=0)
        axes.add_collection(shapes)
        axes.scatter(*spots[patches[lone, 0]].T, width**2, [tint], linewidths=0, zorder=0)


def _draw_ties(axes: Any, chart: Map, spots: Array, colours: Array) -> None:
    ties, firm = chart.ties[:MOST_DRAWN_TIES], chart.firm[:MOST_DRAWN_TIES]
    alike = firm & (colours[ties[:, 0]] == colours[ties[:, 1]]).all(axis=1)
    inks = np.where(alike[:, None], colours[ties[:, 0]], to_rgba(GREY))
    inks[:, 3] = np.where(firm, *tie_opacities(firm)) if chart.bands is None else 0.35
    widths = (
        np.where(firm, 0.7, 0.45)
        if chart.bands is None
        else 0.5 + 8 * np.sqrt(chart.bands / chart.bands.max(initial=1))
    )
    order = np.argsort(firm, kind="stable")
    axes.add_collection(
        LineCollection(list(spots[ties[order]]), colors=inks[order], linewidths=widths[order], zorder=1)
    )


def _draw_marks(axes: Any, chart: Map, spots: Array, radii: Array) -> None:
    _, roles, role_of, _ = chart.colourings[0]
    for index in np.unique(role_of).tolist():
        chosen, (_, shape, colour, _) = role_of == index, roles[index]
        rims, fills = np.minimum(1.2, 0.45 * radii[chosen]), np.where(chart.peripheral[chosen], "white", colour)
        areas = (_WIDTHS[shape] * (radii[chosen] - rims / 2)) ** 2
        axes.scatter(*spots[chosen].T, areas, fills, marker=printing.MARKERS[shape], edgecolors=colour, linewidths=rims)


class _Labels:
    """Each label takes the side of its subject where it covers no other label, and the fewest marks."""

    def __init__(self, axes: Any, spots: Array, radii: Array) -> None:
        self.axes, self.spots, self.radii, self.boxes = axes, spots, radii, np.zeros((0, 4))

    def name(self, text: str, point: int, font: FontProperties, most_covered: float, steps: int) -> None:
        far = np.repeat(np.arange(steps), len(_SIDES))
        sides = np.tile(_SIDES, (steps, 1))
        starts = self.spots[point] + sides * self.radii[point]
        self._add(text, font, _INK, (starts, sides, far), 0.85 * self.radii, most_covered, point)

    def name_region(self, text: str, heart: Array, outsiders: Array, margin: float, ink: Any) -> bool:
        sides = _SIDES[[2, 3, 0, 1, 4, 5, 6, 7]]  # above, if it can
        starts = self.spots[heart[(self.spots[heart] @ sides.T).argmax(axis=0)]] + sides * margin
        room = np.where(outsiders, margin + 4, 0.6 * self.radii)
        return self._add(text, _bold(), ink, (starts, sides, np.zeros(len(sides))), room, np.inf)

    def _add(
        self,
        text: str,
        font: FontProperties,
        ink: Any,
        ways: tuple[Array, ...],
        room: Array,
        most_covered: float,
        own: int = -1,
    ) -> bool:
        """Each way is a start, a direction, and a number of steps. Beside a mark not its `own`, a name misleads."""
        width = text_to_path.get_text_width_height_descent(text, font, False)[0] if text else 0
        half, (starts, sides, far) = np.array([width / 2 + 1.5, 0.62 * font.get_size()]), ways
        ends = starts + sides * (1 + 11 * far[:, None])
        middles = ends + np.sign(sides) * half
        clashes = (np.abs(middles[:, None] - self.boxes[:, :2]) < half + self.boxes[:, 2:]).all(axis=2).any(axis=1)
        gaps = (np.abs(middles[:, None] - self.spots) - half).max(axis=2)
        covered, rivals = (gaps < room).sum(axis=1), (gaps < self.radii + 1.5) & (np.arange(len(room)) != own)
        costs = np.where(clashes | (covered > most_covered), np.inf, covered + 0.4 * far + 0.9 * rivals.any(axis=1))
        if not np.isfinite(costs[best := int(costs.argmin())]):
            return False
        self.boxes = np.vstack([self.boxes, [*middles[best], *half]])
        if far[best]:
            self.axes.plot(*np.transpose([starts[best], ends[best]]), color="#444444", linewidth=0.7, clip_on=False)
        # An outline turns text into curves, so it goes on a copy behind it.
        place: dict[str, Any] = {"font": font, "ha": "center", "va": "center_baseline"}
        outline = [withStroke(linewidth=2.5, foreground="white")]
        self.axes.text(*middles[best], text, color="white", path_effects=outline, **place)
        self.axes.text(*middles[best], text, color=ink, **place)
        return True


def _bold() -> FontProperties:
    return FontProperties(size=8.5, weight="bold")


def _draw_labels(labels: _Labels, chart: Map, names: list[str], scale: float) -> bool:
    """Returns whether every region has its full name."""
    title, roles, role_of, _ = chart.colourings[0]
    complete = in_full = 0 < len(chart.regions) <= 20
    for group, _, heart in chart.regions[:_MOST_REGIONS]:
        text = printing.shortened(chart.group_names[group], _LONGEST_NAME) if in_full else f"G{group + 1}"
        ink = np.array(to_rgba(group_colour(group))[:3]) * 0.7 if title == MAIN_GROUP else _INK
        complete &= labels.name_region(text, heart, chart.group_of != group, regions.MARGIN * scale, ink)
    prominent = np.array([role.prominent for role in roles])[role_of]
    for point in np.flatnonzero(prominent)[:_MOST_NAMES].tolist():
        labels.name(names[point], point, _bold(), np.inf, 14)
    most = len(labels.boxes) + (_MOST_NAMES if len(names) <= _MOST_NAMES or chart.shows_groups else 40)
    others = np.flatnonzero(~prominent)
    if len(others) > 360:  # only the best connected of each part of the frame is tried
        firsts = np.unique(labels.spots[others] // [52, 26], axis=0, return_index=True)[1]
        others = others[np.union1d(firsts, np.arange(_ALWAYS_NAMED))]
    for rank, point in enumerate(others.tolist()):
        if len(labels.boxes) < most:
            leading, specks = rank < _ALWAYS_NAMED, 4 if scale < 9 else 0
            labels.name(
                names[point],
                point,
                FontProperties(size=7.5),
                3 + 3 * specks if leading else specks,
                3 if leading else 1,
            )
    return complete


def _draw_legend(axes: Any, chart: Map, regions_are_named: bool) -> None:
    def entry(label: str, shape: str, colour: str, fill: str) -> Line2D:
        text = only_if(label.startswith("_"), "\u200b") + printing.shortened(
            label, 45
        )  # matplotlib hides labels that start so
        return Line2D([], [], linestyle="", marker=printing.MARKERS[shape], color=colour, mfc=fill, label=text)

    colouring = chart.colourings[0]
    used = np.unique(colouring.role_of).tolist()
    if colouring.title == MAIN_GROUP and (regions_are_named or len(used) > len(MARKS) + 1):
        used = [index for index in used if index == len(colouring.roles) - 1]
    roles = [colouring.roles[index] for index in used]
    entries = [entry(label, shape, colour, colour) for label, shape, colour, _ in roles if label]
    if chart.peripheral.any():
        entries += [entry("Filled: core", "dot", _INK, _INK), entry("Hollow: periphery", "dot", _INK, "white")]
    if chart.sizings[0].legend:
        entries.append(Line2D([], [], linestyle="", label=printing.shortened(chart.sizings[0].legend, 60)))
    title = (
        None if colouring.title in (MAIN_GROUP, "Nothing", LARGEST_GROUP) else printing.shortened(colouring.title, 60)
    )
    below: Any = axes
    if entries:
        place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "handletextpad": 0.1}
        below = axes.legend(handles=entries, title=title, ncols=5, frameon=False, fontsize=8, **place)
    note = printing.shortened(chart.left_out, 400)
    axes.annotate(note, (0.5, 0), (0, -4), below, "offset points", ha="center", va="top", size=7, color="#555555")
