"""The definitions, written out. This shares no code with any solver."""

import numpy as np

from kplex_core.graph import Array, Graph

_FEW = 500  # up to here, row by row is quicker than all rows at once


def inner_degrees(graph: Graph, members: Array) -> Array:
    inside = np.zeros(graph.n, bool)
    inside[members] = True
    if np.count_nonzero(inside) != len(members):
        raise AssertionError("A solver returned a vertex twice.")
    if len(members) <= _FEW:
        return np.array([np.count_nonzero(inside.take(graph.row(member))) for member in members.tolist()], np.int64)
    owners, reached = graph.rows(members)
    return np.bincount(owners[inside[reached]], minlength=len(members))


def is_kplex(graph: Graph, members: Array, k: int) -> bool:
    return bool((inner_degrees(graph, members) >= len(members) - k).all())


def is_cokplex(graph: Graph, members: Array, k: int) -> bool:
    return bool((inner_degrees(graph, members) <= k - 1).all())


def component(graph: Graph, members: Array, start: int) -> Array:
    """The members that can be reached from `start` through members."""
    inside = np.zeros(graph.n, bool)
    inside[members] = True
    return np.flatnonzero(graph.ball(start, len(members), inside))


def degrees_within_parts(graph: Graph, part_of: Array) -> Array:
    low, high = graph.edges()
    inside = part_of[low] == part_of[high]
    return np.bincount(np.concatenate([low[inside], high[inside]]), minlength=graph.n)
