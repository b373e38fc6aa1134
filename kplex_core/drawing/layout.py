"""Positions for a picture. They are computed here, seeded, so that the browser has nothing to simulate."""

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


def springs(n: int, low: Array, high: Array) -> Array:
    """Fruchterman and Reingold's forces, with a pull to the centre that keeps separate pieces in view.

    All repulsions are two matrix products, so 2,000 actors take about a second.
    """
    if n < 2:
        return np.zeros((n, 2))
    positions = np.random.default_rng(0).normal(size=(n, 2)).astype(np.float32) * np.float32(np.sqrt(n) / 4)
    degrees = np.bincount(np.concatenate([low, high]), minlength=n)
    # Without this, a dense core collapses into one point.
    stiffness = (2 / np.sqrt(np.minimum(degrees[low], degrees[high]) * max(degrees.mean(), 1)))[:, None]
    rounds = int(np.clip(2e8 / n**2, 50, 250))
    for heat in np.geomspace(np.sqrt(n) / 2, 0.05, rounds):
        squares = (positions**2).sum(axis=1, keepdims=True)
        left = np.hstack([positions, squares + np.float32(0.02), np.ones_like(squares)])
        push = left @ np.hstack([-2 * positions, np.ones_like(squares), squares]).T
        np.reciprocal(push, out=push)
        np.fill_diagonal(push, 0)
        totals = push @ np.hstack([positions, np.ones_like(squares)])
        force = positions * totals[:, 2:] - totals[:, :2] - positions * np.array([0.3, 0.9])
        spans = positions[high] - positions[low]
        pull = spans * np.linalg.norm(spans, axis=1, keepdims=True) * stiffness
        for axis in (0, 1):
            force[:, axis] += np.bincount(low, pull[:, axis], n) - np.bincount(high, pull[:, axis], n)
        lengths = np.maximum(np.linalg.norm(force, axis=1, keepdims=True), 1e-9)
        positions += force / lengths * np.minimum(lengths, heat)
    positions -= (positions.max(axis=0) + positions.min(axis=0)) / 2
    return np.asarray(positions / max(np.abs(positions[:, 1]).max(), np.abs(positions[:, 0]).max() / 2.2, 1e-9), float)
