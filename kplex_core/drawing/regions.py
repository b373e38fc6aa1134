"""The soft area around a group. It is made of triangles between neighbours on the map, so it encloses no outsider."""

from typing import NamedTuple

import numpy as np

from kplex_core.network.graph import Array

LONGEST_SIDE = 4.2
MARGIN = 0.72


class Region(NamedTuple):
    group: int
    patches: Array  # rows of three points; a line or a lone point repeats one
    heart: Array  # the points of its largest piece, which gets the label


def regions_of(positions: Array, group_of: Array) -> list[Region]:
    """The largest first."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import Delaunay

    n = len(positions)
    triangles = Delaunay(positions, qhull_options="QJ").simplices if n > 3 else np.zeros((0, 3), int)
    sides = np.unique(np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)), axis=0)
    patches = np.concatenate([triangles, sides[:, [0, 1, 1]], np.repeat(np.arange(n), 3).reshape(-1, 3)])
    groups = group_of[patches]
    patches = patches[(groups == groups[:, :1]).all(axis=1) & (groups[:, 0] >= 0) & are_close(positions, patches)]
    links = coo_array((np.ones(len(patches)), (patches[:, 0], patches[:, 1])), (n + 1, n + 1))
    piece_of, found = connected_components(links, directed=False)[1][:n], []
    for group in np.unique(group_of[group_of >= 0]).tolist():
        largest = np.bincount(piece_of[group_of == group]).argmax()
        found.append(Region(group, patches[group_of[patches[:, 0]] == group], np.flatnonzero(piece_of == largest)))
    return sorted(found, key=lambda region: -len(region.heart))


def are_close(positions: Array, patches: Array) -> Array:
    corners = positions[patches]
    return np.asarray((np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2) <= LONGEST_SIDE).all(axis=1))
