"""The words on a printed map. Its twin for the screen is web/labels.js."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties
from matplotlib.patheffects import withStroke
from matplotlib.textpath import text_to_path

from kplex_core.drawing.description import NO_LABELS, Area, Map, Tier
from kplex_core.drawing.detail import THRESHOLDS
from kplex_core.network.graph import Array
from kplex_core.wording import shortened

INK = "#1B1F23"
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7)])
_AROUND_A_DISC = np.array([(0, -1), (0, 1), (1, 0), (-1, 0), (0, 0)])
_MOST_AREAS = 60
_MOST_NAMES = 120
_MOST_TRIED = 500
_ALWAYS_NAMED = 8
_LINE_HEIGHT = 1.15


class Labels:
    """Each label takes the side of its subject where it covers no other label, and least of the rest.

    `spots` and `radii` are in points, and so is `bounds`: the corners that no label may cross, if there are any.
    """

    def __init__(self, axes: Any, spots: Array, radii: Array, is_shown: Array, bounds: Array | None) -> None:
        self._axes, self._spots, self._radii, self._bounds = axes, spots, radii, bounds
        if bounds is not None:
            is_shown = is_shown & ((spots > bounds[0]) & (spots < bounds[1])).all(axis=1)
        self._points = np.flatnonzero(is_shown)
        self._boxes = np.zeros((0, 4))  # the middle, and half the width and height

    def name_areas(self, tier: Tier, areas: Sequence[Area], discs: Sequence[Area], sizes: tuple[float, float]) -> None:
        """The `areas` and `discs` are in points. A name goes beside its disc if there is room, and else across it."""
        largest = max((area.radius for area in areas), default=1)
        for area in areas[:_MOST_AREAS]:
            lines = [shortened(line, 32) for line in tier.labels[area.part]]
            font = FontProperties(size=float(np.interp(area.radius, [0.3 * largest, largest], sizes)), weight="bold")
            half = _half_size(lines, font)
            middles = area.centre + _AROUND_A_DISC * (area.radius + half)
            costs = _discs_covered(middles, half, discs) + 0.01 * np.arange(len(middles))
            if half[0] < 1.25 * area.radius:  # it fits across the area
                costs[-1] = 0.5
            self._write(lines, font, np.array(to_rgb(area.colour)) * 0.62, middles, costs)

    def name_hubs(self, chart: Map, discs: Sequence[Area]) -> None:
        """Across a group's disc, a hub's name would seem to be the group's."""
        labels = chart.labels
        for point in np.intersect1d(chart.hubs, self._points).astype(int).tolist():
            self._name(labels[point], point, FontProperties(size=9.5, weight="bold"), _SIDES, np.inf, 4, discs)

    def name_actors(self, chart: Map, scale: float, has_areas: bool) -> None:
        if chart.look.label == NO_LABELS:
            return
        labels, points = chart.labels, self._points
        is_prominent = np.array([role.prominent for role in chart.colouring.roles])[chart.colouring.role_of][points]
        for point in points[is_prominent][: None if chart.ring else _MOST_NAMES].tolist():
            if chart.ring:
                outward = _SIDES[[int(chart.positions[point, 0] < 0)]]
                self._name(labels[point], point, FontProperties(size=9), outward, np.inf, 1)
            else:
                self._name(labels[point], point, FontProperties(size=8.5, weight="bold"), _SIDES, np.inf, 14)
        others = np.setdiff1d(points[~is_prominent & (not chart.ring)], chart.hubs).astype(int)
        if has_areas and len(points) > _MOST_NAMES:
            others = others[chart.room[others] * scale >= THRESHOLDS.actors_from_spacing]
        most = len(self._boxes) + (_MOST_NAMES if len(others) <= _MOST_NAMES else 40)
        if len(others) > _MOST_TRIED:  # only the best connected of each part of the frame is tried
            firsts = np.unique(self._spots[others] // [52, 26], axis=0, return_index=True)[1]
            others = others[np.union1d(firsts, np.arange(_ALWAYS_NAMED))]
        specks = 4 if scale < 9 else 0  # marks this small may lie under a name
        for rank, point in enumerate(others.tolist()):
            if len(self._boxes) < most:
                leads = rank < _ALWAYS_NAMED and not has_areas
                covers, steps = (3 + 3 * specks, 3) if leads else (specks, 1)
                self._name(labels[point], point, FontProperties(size=7.5), _SIDES, covers, steps)

    def _name(
        self,
        text: str,
        point: int,
        font: FontProperties,
        sides: Array,
        most_covered: float,
        steps: int,
        discs: Sequence[Area] = (),
    ) -> None:
        """Further steps away it gets a line to its mark. Beside another's mark, a name misleads."""
        if not text:
            return
        half, far, sides = _half_size([text], font), np.repeat(np.arange(steps), len(sides)), np.tile(sides, (steps, 1))
        starts = self._spots[point] + sides * self._radii[point]
        ends = starts + sides * (1 + 11 * far[:, None])
        middles, others = ends + np.sign(sides) * half, self._points[self._points != point]
        gaps = (np.abs(middles[:, None] - self._spots[others]) - half).max(axis=2)
        covered, has_rival = (
            (gaps < 0.85 * self._radii[others]).sum(axis=1),
            (gaps < self._radii[others] + 1.5).any(axis=1),
        )
        costs = np.where(covered > most_covered, np.inf, covered + 0.4 * far + 0.9 * has_rival)
        costs += 6 * (_discs_covered(middles, half, discs) > 0)
        best = self._write([text], font, INK, middles, costs)
        if best is not None and far[best]:
            self._axes.plot(*np.transpose([starts[best], ends[best]]), color="#444444", linewidth=0.7, clip_on=False)

    def _write(self, lines: Sequence[str], font: FontProperties, ink: Any, middles: Array, costs: Array) -> int | None:
        """At the cheapest of the middles that is free. Returns which, if any."""
        half = _half_size(lines, font)
        overlaps = np.abs(middles[:, None] - self._boxes[:, :2]) < half + self._boxes[:, 2:]
        is_taken = np.any(overlaps.all(axis=2), axis=1)
        is_taken |= middles[:, 1] + half[1] > self._axes.get_ylim()[0] + 4  # where the legend is
        if self._bounds is not None:
            is_taken |= ((middles - half < self._bounds[0]) | (middles + half > self._bounds[1])).any(axis=1)
        costs = np.where(is_taken, np.inf, costs)
        if not lines or not np.isfinite(costs[best := int(costs.argmin())]):
            return None
        self._boxes = np.vstack([self._boxes, [*middles[best], *half]])
        for row, line in enumerate(lines):
            x, y = middles[best] + [0, (row - (len(lines) - 1) / 2) * _LINE_HEIGHT * font.get_size()]
            # An outline turns text into curves, so it goes on a copy behind it.
            place: dict[str, Any] = {"font": font, "ha": "center", "va": "center_baseline"}
            self._axes.text(
                x, y, line, color="white", path_effects=[withStroke(linewidth=2.5, foreground="white")], **place
            )
            self._axes.text(x, y, line, color=ink, zorder=4, **place)
        return best


def _discs_covered(middles: Array, half: Array, discs: Sequence[Area]) -> Array:
    circles = np.array([(*disc.centre, disc.radius) for disc in discs]).reshape(-1, 3)
    gaps = np.hypot(*np.maximum(0, np.abs(middles[:, None] - circles[:, :2]) - half).transpose(2, 0, 1))
    return np.asarray((gaps < circles[:, 2] - 1).sum(axis=1))


def _half_size(lines: Sequence[str], font: FontProperties) -> Array:
    widths = (text_to_path.get_text_width_height_descent(line, font, False)[0] for line in lines if line)
    return np.array([max(widths, default=0) / 2 + 1.5, (0.05 + len(lines) * _LINE_HEIGHT / 2) * font.get_size()])
