"""Maps of a network, and pictures of one group."""

from kplex_core.drawing.maps import (
    Map,
    groups_map,
    is_large,
    network_map,
    opened_group,
    parts_map,
    result_map,
    wave_map,
)
from kplex_core.drawing.picture import Picture, biplex_picture, group_picture, main_group_picture, result_picture
from kplex_core.drawing.styles import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY, group_colour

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
    "biplex_picture",
    "group_colour",
    "group_picture",
    "groups_map",
    "is_large",
    "main_group_picture",
    "map_page",
    "network_map",
    "opened_group",
    "parts_map",
    "result_map",
    "result_picture",
    "wave_map",
]
