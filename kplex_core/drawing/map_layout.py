"""Positions for a map: seeded, filling a wide frame, and never closer than 1."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kplex_core.drawing import embedding, spreading
from kplex_core.network.graph import Array, Graph

ASPECT = 1.8
MOST_ON_A_RING = 4
_MOST_STRETCH = 1.7
_GAP = 1
_MOST_PUSHED_APART = 5000  # actors. Saved drags fit that way of spacing, but it is too slow for more
_LEAST_TO_FLOW = 150
_ROOM = 7  # of the frame's area, for each actor


class Layout(NamedTuple):
    """`ties` are in order of importance: every actor's best embedded first."""

    positions: Array
    ties: Array
    rank: Array  # for each tie, its rank by strength at whichever end ranks it higher

    @classmethod
    def of(cls, positions: Array, low: Array, high: Array, ranks: Array) -> "Layout":
        """`ranks` are from `embedding.ranks`."""
        order = np.argsort(ranks.min(axis=0), kind="stable")
        return cls(positions, np.column_stack([low, high])[order], ranks.min(axis=0)[order])


def lay_out(graph: Graph) -> Layout:
    """By the ties alone. A tie is as strong as its ends' neighbours overlap."""
    from scipy.sparse.csgraph import connected_components

    low, high = graph.edges()
    strengths = embedding.overlaps(graph, low, high)
    rank, positions = embedding.ranks(low, high, strengths), np.zeros((graph.n, 2))
    component = connected_components(graph.matrix(), directed=False)[1] if graph.n else np.zeros(0, int)
    sizes = np.bincount(component)
    if (large := sizes[component] > MOST_ON_A_RING).any():
        place, kept = np.cumsum(large) - 1, large[low]
        positions[large] = embedding.embed(
            int(large.sum()), place[low[kept]], place[high[kept]], strengths[kept], rank[:, kept]
        )
    members = np.split(np.argsort(component, kind="stable"), np.cumsum(sizes))[:-1]
    pieces = sorted((piece for piece in members if len(piece) > 1), key=len, reverse=True)
    for piece in pieces:
        if len(piece) <= MOST_ON_A_RING:
            positions[piece] = ring(len(piece))
        elif graph.n > _MOST_PUSHED_APART and len(piece) >= _LEAST_TO_FLOW:
            areas = np.full(len(piece), _ROOM / 2)
            spread = spreading.spread(
                spreading.in_an_ellipse(spreading.lying_wide(positions[piece], areas), areas), areas
            )
            positions[piece] = spreading.on_free_sites(spread, np.zeros((0, 2)), np.zeros(0))
        else:
            positions[piece] = _spaced(positions[piece])
    pack(positions, pieces, np.flatnonzero(graph.degrees == 0))
    return Layout.of(positions, low, high, rank)


def ring(count: int) -> Array:
    angles = (np.arange(count) + 0.5) * 2 * np.pi / count
    return np.asarray(np.column_stack([np.sin(angles), np.cos(angles)]) * 0.65 / np.sin(np.pi / count))


def _spaced(points: Array) -> Array:
    """Turned to lie wide, and scaled so that the closest can be pushed apart."""
    from scipy.spatial import KDTree

    points = points - points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    width, height = np.maximum(np.ptp(points, axis=0), 1e-9)
    points[:, 0] *= np.clip(ASPECT * height / width, 1, _MOST_STRETCH)
    room = min(_ROOM, 1 + len(points) / 15) * len(points)
    points *= np.sqrt(room / np.maximum(np.ptp(points, axis=0), np.ptp(points) / 4 + 1e-9).prod())
    points += np.random.default_rng(0).normal(0, 0.02, points.shape)
    for _ in range(400):
        first, second = KDTree(points).query_pairs(1.25, output_type="ndarray").T
        spans = points[second] - points[first]
        lengths = np.maximum(np.hypot(*spans.T), 1e-9)
        if lengths.min(initial=1) >= 1:
            break
        pushes, n = spans * (0.6 * (1.25 - lengths) / lengths)[:, None], len(points)
        moves = np.column_stack([np.bincount(second, push, n) - np.bincount(first, push, n) for push in pushes.T])
        # In short steps a crowd opens from the outside, and neighbours stay neighbours.
        points += moves / np.maximum(1, np.hypot(*moves.T) / 0.3)[:, None]
    return np.asarray(points / min(1, KDTree(points).query(points, 2)[0][:, 1].min()))


def pack(positions: Array, pieces: list[Array], isolates: Array) -> None:
    """Each piece, from the largest, takes the highest free place. Those without ties stand in rows below."""
    boxes = [np.ceil(np.ptp(positions[piece], axis=0)).astype(int) + 1 + _GAP for piece in pieces]
    area = sum(int(box.prod()) for box in boxes) + 1.5 * len(isolates)
    width = max([int(np.sqrt(area * ASPECT)) + 1, *(int(box[0]) for box in boxes)])
    skyline, used = np.zeros(width, int), 0
    for piece, (wide, high) in zip(pieces, boxes, strict=True):
        levels = sliding_window_view(skyline, wide).max(axis=1)
        left = int(levels.argmin())
        positions[piece] += [left, levels[left]] - positions[piece].min(axis=0)
        skyline[left : left + wide], used = levels[left] + high, max(used, left + wide)
    rows, columns = np.divmod(np.arange(len(isolates)), max(1, int((used if used > width / 2 else width) / 1.2) - 1))
    positions[isolates] = 1.2 * np.column_stack([columns, rows]) + [0, skyline.max() + _GAP]
