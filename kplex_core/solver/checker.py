"""The definitions, written out. This shares no code with any solver."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from kplex_core.network.graph import Array, Graph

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


def reach_by_step(graph: Graph, sources: Array) -> Iterator[Array]:
    """After each step, a mask of the vertices that every source has reached. It ends when nobody gets further.

    Each source is one bit, so 64 searches run as one.
    """
    numbers, tied = np.arange(len(sources)), graph.degrees > 0
    reached = np.zeros((-(-len(sources) // 64), graph.n), np.uint64)
    reached[numbers // 64, sources] = np.uint64(1) << (numbers % 64).astype(np.uint64)
    everyone, starts = np.bitwise_or.reduce(reached, axis=1, keepdims=True), graph.indptr[:-1][tied]
    while True:
        before = reached.copy()
        for bits in reached if len(starts) else ():
            bits[tied] |= np.bitwise_or.reduceat(bits[graph.indices], starts)
        yield (reached == everyone).all(axis=0)
        if np.array_equal(before, reached):
            return


def are_within(graph: Graph, members: Array, steps: int) -> bool:
    """Whether any two members are at most so many steps apart. If one is within half of that of all, it is settled."""
    if graph.ball(members[np.argmax(graph.degrees[members])], steps // 2)[members].all():
        return True
    return all(
        any(complete[members].all() for complete in islice(reach_by_step(graph, members[start : start + 64]), steps))
        for start in range(0, len(members), 64)
    )
