"""Which detail a map shows at which zoom. Its twin for the screen is `detailAt` in web/geometry.js."""

from typing import NamedTuple

import numpy as np

from kplex_core.drawing.description import Map


class Thresholds(NamedTuple):
    """A zoom is 1 when the map just fits. Sizes are pixels on a screen, and points on paper."""

    bands_part_from_zoom: float = 1.3
    bands_part_by_zoom: float = 2.2
    bands_part_from_spacing: float = 9
    bands_part_by_spacing: float = 17
    communities_until_zoom: float = 2.0  # if they are the level in view
    communities_when_zoomed_out: float = 0.8
    smallest_named_disc: float = 7
    groups_before_hubs: int = 10
    actors_from_spacing: float = 17


THRESHOLDS = Thresholds()


class Detail(NamedTuple):
    merged: float  # 1 while the ties between groups are bands, and 0 once they have come apart
    names_communities: bool


def detail_at(chart: Map, zoom: float, scale: float) -> Detail:
    """`scale` is the size of the layout's unit."""
    limits = THRESHOLDS
    by_zoom = np.interp(zoom, [limits.bands_part_from_zoom, limits.bands_part_by_zoom], [0, 1])
    by_size = np.interp(chart.spacing * scale, [limits.bands_part_from_spacing, limits.bands_part_by_spacing], [0, 1])
    until = limits.communities_until_zoom if chart.level == "communities" else limits.communities_when_zoomed_out
    has_communities = "communities" in chart.tiers and bool(chart.tiers["communities"].areas)
    return Detail(float(1 - min(by_zoom, by_size)), has_communities and zoom < until)
