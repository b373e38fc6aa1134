"""Maps of a network, and pictures of one group."""

from kplex_core.drawing.description import Look, Map
from kplex_core.drawing.group_maps import group_colours, groups_map, has_layout_by_groups, wave_map
from kplex_core.drawing.maps import is_large, network_map, parts_map, result_map, with_sizing
from kplex_core.drawing.picture import (
    Picture,
    biplex_picture,
    contacts_picture,
    group_picture,
    main_group_picture,
    paths_picture,
    result_picture,
)
from kplex_core.drawing.styles import BLUE, GREEN, GREY, ORANGE, PART_COLOURS, PINK, RED, SKY

# What the app needs beyond the public API.
__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PART_COLOURS",
    "PINK",
    "RED",
    "SKY",
    "Look",
    "Map",
    "Picture",
    "biplex_picture",
    "contacts_picture",
    "group_colours",
    "group_picture",
    "groups_map",
    "has_layout_by_groups",
    "is_large",
    "main_group_picture",
    "map_page",
    "network_map",
    "parts_map",
    "paths_picture",
    "result_map",
    "result_picture",
    "wave_map",
    "with_sizing",
]
