"""Positions for the picture of one group."""

import numpy as np

from kplex_core.network.graph import Array

_REGULAR_UP_TO = 12
_WING_ROWS = 24


def ring(count: int) -> Array:
    """Points on the unit circle, clockwise from the top.

    Names are written beside them, so a crowded ring spaces its points evenly in height, not in angle.
    """
    if count <= _REGULAR_UP_TO:
        angles = (np.arange(count) + 0.5) * 2 * np.pi / max(count, 1)
        return np.column_stack([np.sin(angles) + 1e-6, -np.cos(angles)]) if count > 1 else np.zeros((count, 2))
    right, left = arc((count + 1) // 2), arc(count // 2)
    return np.concatenate([right, -left])


def arc(count: int) -> Array:
    """The right half of the unit circle, top to bottom, evenly in height."""
    heights = (2 * np.arange(count) + 1) / max(count, 1) - 1
    return np.column_stack([np.sqrt(1 - heights**2), heights])


def columns(left: int, right: int) -> Array:
    heights = np.concatenate([arc(left)[:, 1], arc(right)[:, 1]])
    return np.column_stack([np.repeat([-0.9, 0.9], [left, right]), heights])


def wings(pulls: Array, distance: float) -> Array:
    """Columns left and right of a group, each point on the side and at the height that it is pulled to."""
    positions = np.zeros((len(pulls), 2))
    for side in (-1, 1):
        points = np.flatnonzero((pulls[:, 0] >= 0) == (side > 0))
        for layer, start in enumerate(range(0, len(points), _WING_ROWS)):
            column = points[start : start + _WING_ROWS]
            curve = arc(len(column))
            rows = column[np.argsort(pulls[column, 1], kind="stable")]
            positions[rows] = np.column_stack(
                [side * (distance + 0.16 * layer + 0.25 * curve[:, 0]), 1.1 * curve[:, 1]]
            )
    return positions
