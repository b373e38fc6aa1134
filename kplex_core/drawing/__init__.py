"""Layouts and pictures."""

from kplex_core.drawing.picture import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    RED,
    SKY,
    Picture,
    classes_picture,
    group_picture,
    groups_picture,
    main_group_picture,
    network_picture,
)

# What the app needs beyond the public API.
__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PINK",
    "RED",
    "SKY",
    "Picture",
    "classes_picture",
    "group_picture",
    "groups_picture",
    "main_group_picture",
    "network_picture",
]
