"""Maps of a network, and pictures of one group."""

from kplex_core.drawing.maps import Map, groups_map, is_large, network_map, opened_group, parts_map, result_map
from kplex_core.drawing.picture import Picture, group_picture, main_group_picture
from kplex_core.drawing.styles import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY

# What the app needs beyond the public API.
__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PINK",
    "RED",
    "SKY",
    "Map",
    "Picture",
    "group_picture",
    "groups_map",
    "is_large",
    "main_group_picture",
    "map_page",
    "network_map",
    "opened_group",
    "parts_map",
    "result_map",
]
