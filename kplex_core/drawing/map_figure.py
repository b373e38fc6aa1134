"""A map as SVG and PNG, in points. Its twin for the screen is web/painting.js."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb, to_rgba, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from kplex_core.analysis.communities import Level
from kplex_core.drawing import printing
from kplex_core.drawing.description import MOST_DRAWN_TIES, NO_LABELS, Area, Map
from kplex_core.drawing.detail import THRESHOLDS, Detail, detail_at
from kplex_core.drawing.figure_labels import INK, Labels
from kplex_core.drawing.group_maps import BY_PART
from kplex_core.drawing.styles import GREY, MARKS
from kplex_core.network.graph import Array
from kplex_core.wording import only_if, shortened

_SIZE = np.array([760, 500])
_LARGEST_UNIT = 45
_LARGEST_RADIUS = 7
# A marker's width, for a mark that stays within the same circle.
_WIDTHS = {"dot": 2, "square": 1.65, "diamond": 1.55, "triangle": 1.9, "triangleDown": 1.9, "star": 2.5}


class _Sheet(NamedTuple):
    """Where things go on the paper."""

    spots: Array
    radii: Array
    size: Array
    scale: float
    zoom: float
    corner: Array  # in the layout's units

    def placed(self, area: Area) -> Area:
        x, y = (np.array(area.centre) - self.corner) * self.scale
        rings = [(ring - self.corner) * self.scale for ring in area.rings]
        return Area(area.part, area.colour, (x, y), area.radius * self.scale, area.core_radius * self.scale, rings)


def draw_map(chart: Map, format: str) -> bytes:
    with printing.settings(chart.texts):
        is_shown = chart.is_shown
        sheet = _sheet_for_ring(chart) if chart.ring else _sheet_for_map(chart, is_shown)
        detail = detail_at(chart, sheet.zoom, sheet.scale)
        figure = Figure(figsize=tuple(sheet.size / 72))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, sheet.size[0]), ylim=(sheet.size[1], 0))
        axes.axis("off")
        groups, communities = (
            list(map(sheet.placed, _areas(chart, level, is_shown))) for level in ("groups", "communities")
        )
        if chart.level == "communities":
            _draw_areas(axes, chart, communities, 0.12, zorder=0)
        _draw_areas(axes, chart, groups, 0.3 if chart.level == "communities" else 0.17, zorder=0.6)
        _draw_bands(axes, chart, groups, sheet.scale, detail)
        _draw_ties(axes, chart, sheet, is_shown, detail)
        _draw_marks(axes, chart, sheet, is_shown)
        bounds = np.array([(0, 0), sheet.size]) if chart.look.view else None
        labels = Labels(axes, sheet.spots, sheet.radii, is_shown, bounds)
        if chart.look.label != NO_LABELS:
            _name_areas(labels, chart, groups, communities, detail)
        labels.name_actors(chart, sheet.scale, has_areas=bool(groups or communities))
        _draw_legend(axes, chart, is_shown, detail)
        return printing.saved(figure, format)


def _areas(chart: Map, level: Level, is_shown: Array) -> list[Area]:
    """Those whose members are all shown."""
    if level not in chart.tiers:
        return []
    cut = set(chart.tiers[level].part_of[~is_shown].tolist())
    return [area for area in chart.tiers[level].areas if area.part not in cut]


def _sheet_for_map(chart: Map, is_shown: Array) -> _Sheet:
    discs = [area for area in _areas(chart, "groups", is_shown) if not area.rings]
    rims = [np.array(disc.centre) + sign * disc.radius for disc in discs for sign in (-1, 1)]
    points = np.concatenate([chart.positions[is_shown], np.reshape(rims, (-1, 2))])
    low, high = (points.min(axis=0) - 2.5, points.max(axis=0) + 2.5) if len(points) else (np.zeros(2), np.ones(2))
    whole_scale = scale = min(_LARGEST_UNIT, *(_SIZE / (high - low)))
    if chart.look.view:
        low, high = np.reshape(chart.look.view, (2, 2))
        scale = min(_SIZE / (high - low))
    radii = chart.sizing.shares * np.minimum(chart.largest_radii * scale, _LARGEST_RADIUS)
    return _Sheet((chart.positions - low) * scale, radii, (high - low) * scale, scale, scale / whole_scale, low)


def _sheet_for_ring(chart: Map) -> _Sheet:
    """The ring's radius gives each row of names its line, and the gap beside it holds their length."""
    assert chart.ring
    radius = float(np.clip(6.1 * chart.ring.rows, 137, 500))
    gap = 36 + 5.4 * max(map(len, chart.labels[: chart.ring.members]), default=0)
    spots = chart.positions * radius
    spots[:, 0] += (np.abs(chart.positions[:, 0]) > 1.5) * np.sign(spots[:, 0]) * (gap - radius)
    low, high = spots.min(axis=0, initial=-72) - 14, spots.max(axis=0, initial=72) + 14
    return _Sheet(spots - low, 5 * chart.sizing.shares, high - low, 1, 1, low)


def _tint(colour: str, strength: float) -> Array:
    return np.asarray(1 - strength * (1 - np.array(to_rgb(colour))))


def _draw_areas(axes: Any, chart: Map, areas: Sequence[Area], strength: float, zorder: float) -> None:
    for area in areas:
        colour = area.colour if chart.colouring.key == BY_PART else GREY
        style = {"facecolor": _tint(colour, strength), "linewidth": 0, "zorder": zorder}
        if area.rings:
            axes.add_artist(PathPatch(Path.make_compound_path(*map(Path, area.rings)), **style))
        else:
            axes.add_artist(Circle(area.centre, area.radius, **style))
            axes.add_artist(
                Circle(area.centre, area.core_radius, **style | {"facecolor": _tint(colour, strength + 0.13)})
            )


def _draw_bands(axes: Any, chart: Map, groups: Sequence[Area], scale: float, detail: Detail) -> None:
    disc_of, heaviest = {area.part: area for area in groups}, chart.bands[:, 2].max(initial=1)
    lines, widths = [], []
    for first, second, ties in chart.bands.tolist():
        if first in disc_of and second in disc_of:
            lines.append([disc_of[first].centre, disc_of[second].centre])
            widest = min(12, 1.3 * chart.spacing * scale)
            widths.append(min(0.4 + widest * (ties / heaviest) ** 0.75, disc_of[first].radius, disc_of[second].radius))
    axes.add_collection(LineCollection(lines, colors=GREY, alpha=0.38 * detail.merged, linewidths=widths, zorder=0.4))


def _draw_ties(axes: Any, chart: Map, sheet: _Sheet, is_shown: Array, detail: Detail) -> None:
    is_in_view = np.all((sheet.spots >= 0) & (sheet.spots <= sheet.size), axis=1)
    drawn = np.flatnonzero(is_shown[chart.ties].all(axis=1) & is_in_view[chart.ties].any(axis=1))[:MOST_DRAWN_TIES]
    colours = to_rgba_array([role.colour for role in chart.colouring.roles])[chart.colouring.role_of]
    arrows = chart.arrows if chart.look.arrows else None
    for index, style in enumerate(chart.tie_styles):
        chosen = drawn[chart.tie_style_of[drawn] == index]
        ends = chart.ties[chosen]
        follows = style.follows_ends & (colours[ends[:, 0]] == colours[ends[:, 1]]).all(axis=1)
        inks = np.where(follows[:, None], colours[ends[:, 0]], to_rgba(style.colour))
        layers = {1 + index / 10: 1 if style.from_afar == "same" else 1 - detail.merged}
        if style.from_afar == "behind":
            layers[0.2] = detail.merged
        for zorder, share in layers.items():
            if not (share and len(ends)):
                continue
            look = {"alpha": share * style.opacity, "zorder": zorder}
            dashes = "dashed" if style.is_dashed else "solid"
            lines = list(sheet.spots[ends])
            axes.add_collection(
                LineCollection(lines, colors=inks, linewidths=0.6 * style.width, linestyles=dashes, **look)
            )
            if arrows is not None:
                _draw_arrowheads(axes, sheet, ends, arrows[chosen], inks, look | {"alpha": min(1, 2 * look["alpha"])})


def _draw_arrowheads(axes: Any, sheet: _Sheet, ends: Array, arrows: Array, inks: Array, look: dict[str, Any]) -> None:
    for way, (sources, targets) in ((1, ends.T), (2, ends.T[::-1])):
        has_head = arrows & way > 0
        sources, targets = sources[has_head], targets[has_head]
        spans = (sheet.spots[targets] - sheet.spots[sources]) @ [1, 1j]
        towards = spans / np.maximum(np.abs(spans), 1e-9)
        tips = sheet.spots[targets] @ [1, 1j] - towards * np.maximum(sheet.radii[targets], np.abs(spans) / 5)
        lengths = np.minimum(6, np.abs(spans) / 4)
        corners = tips[:, None] - (towards * lengths)[:, None] * np.array([0, 1 + 0.35j, 1 - 0.35j])
        heads = np.stack([corners.real, corners.imag], axis=-1)
        axes.add_collection(PolyCollection(list(heads), facecolors=inks[has_head], linewidths=0, **look))


def _draw_marks(axes: Any, chart: Map, sheet: _Sheet, is_shown: Array) -> None:
    roles, role_of = chart.colouring.roles, chart.colouring.role_of
    hollow = np.zeros(len(role_of), bool) if chart.hollow is None else chart.hollow
    colours = to_rgba_array([role.colour for role in roles])[role_of]
    shapes = np.array([role.shape for role in roles])[role_of]
    for shape in np.unique(shapes[is_shown]).tolist():
        chosen = is_shown & (shapes == shape)
        rims, fills = np.minimum(1.2, 0.45 * sheet.radii[chosen]), np.where(hollow[chosen, None], 1, colours[chosen])
        areas, marker = (_WIDTHS[shape] * (sheet.radii[chosen] - rims / 2)) ** 2, printing.MARKERS[shape]
        axes.scatter(
            *sheet.spots[chosen].T, areas, fills, marker=marker, edgecolors=colours[chosen], linewidths=rims, zorder=2
        )


def _name_areas(
    labels: Labels, chart: Map, groups: Sequence[Area], communities: Sequence[Area], detail: Detail
) -> None:
    discs = [area for area in groups if not area.rings]
    named = [area for area in groups if area.rings or area.radius >= THRESHOLDS.smallest_named_disc]
    if detail.names_communities and communities:
        labels.name_areas(chart.tiers["communities"], communities, communities, (9, 14))
        within = set(chart.tiers["groups"].part_of[chart.has_area("communities")].tolist())
        named = [area for area in named if area.part not in within]
    first, rest = named[: THRESHOLDS.groups_before_hubs], named[THRESHOLDS.groups_before_hubs :]
    if first:
        labels.name_areas(chart.tiers["groups"], first, discs, (8, 11))
    labels.name_hubs(chart, discs)
    if rest:
        labels.name_areas(chart.tiers["groups"], rest, discs, (7.5, 8))


def _draw_legend(axes: Any, chart: Map, is_shown: Array, detail: Detail) -> None:
    def entry(label: str, **style: Any) -> Line2D:
        text = only_if(label.startswith("_"), "\u200b") + shortened(label, 45)  # matplotlib hides labels that start so
        style.setdefault("linestyle", "")
        return Line2D([], [], label=text, **style)

    colouring = chart.colouring
    roles = [colouring.roles[index] for index in np.unique(colouring.role_of[is_shown]).tolist()]
    labelled = [role for role in roles if role.label][: len(MARKS) + 1]
    entries = [entry(label, marker=printing.MARKERS[shape], color=colour) for label, shape, colour, _ in labelled]
    if chart.hollow is not None and chart.hollow[is_shown].any():
        entries += [entry("Core", marker="o", color=INK), entry("Periphery", marker="o", color=INK, mfc="white")]
    for style in (chart.tie_styles[index] for index in np.unique(chart.tie_style_of).tolist()):
        if style.label:
            entries.append(entry(style.label, color=style.colour, linestyle="dashed" if style.is_dashed else "solid"))
    if len(chart.bands) and detail.merged:
        entries.append(entry("Each group's strongest links", color=GREY, alpha=0.5, linestyle="solid", linewidth=4))
    if chart.sizing.legend:
        entries.append(entry(chart.sizing.legend))
    has_title = colouring.attribute is not None or colouring is not chart.colourings[0]
    below: Any = axes
    if entries:
        place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "handletextpad": 0.4}
        title = shortened(colouring.title, 60) if has_title else None
        below = axes.legend(
            handles=entries, title=title, ncols=3 if chart.ring else 5, frameon=False, fontsize=8, **place
        )
    note = shortened(chart.left_out, 400)
    axes.annotate(note, (0.5, 0), (0, -4), below, "offset points", ha="center", va="top", size=7, color="#555555")
