"""Many small connected k-plexes that share no vertex, each grown from one vertex.

Below 2k − 1 members, no neighbourhood confines the solver, so it would go over the whole network for each group.
"""

from collections.abc import Iterator

import numpy as np

from kplex_core.control import Deadline
from kplex_core.network.graph import Array, Graph, from_edges
from kplex_core.solver.search.compiling import inlined, kernel

_ROOTS_AT_ONCE = 2048
_OWNER, _LAST_OWNER, _ENTRY = 0, 1, 2  # of a cursor, which runs through the rows of some members
_EFFORT_IF_TIGHTER, _EFFORT = 1000, 30_000  # entries of rows that one root may look at


def sweep(graph: Graph, k: int, size: int, free: Array, places: Array, deadline: Deadline) -> Iterator[Array]:
    """Groups of this size among the vertices that are free, which is `free[places]`. Some may be missed.

    Cliques come first, then 2-plexes and so on, so that a loose group does not break up a tight one.
    """
    for tightness in range(1, min(k, max(1, size - 1)) + 1):
        effort = _EFFORT if tightness == k else _EFFORT_IF_TIGHTER
        for start in range(0, graph.n, _ROOTS_AT_ONCE):
            if deadline():
                return
            yield from _sweep(
                *graph, free[places], start, min(graph.n, start + _ROOTS_AT_ONCE), tightness, size, effort
            )


def compile_kernels() -> None:
    _sweep(*from_edges(2, np.array([0]), np.array([1])), np.ones(2, bool), 0, 1, 1, 2, 1)


@inlined
def _count_ties(indptr: Array, indices: Array, ties: Array, vertex: int, change: int) -> int:
    for entry in range(indptr[vertex], indptr[vertex + 1]):
        ties[indices[entry]] += change
    return int(indptr[vertex + 1] - indptr[vertex])


@inlined
def _open_cursor(indptr: Array, ties: Array, members: Array, count: int, needed: int, cursor: Array) -> bool:
    """Says whose neighbours to try as the next member. False if a member can no longer get the ties that it needs.

    One who is short of ties must gain a neighbour, so trying theirs is enough. Otherwise anyone's will do.
    """
    cursor[_OWNER], cursor[_LAST_OWNER] = 0, count - 1
    for index in range(count):
        if ties[members[index]] + len(members) - count < needed:
            return False
        if ties[members[index]] < needed:
            cursor[_OWNER] = cursor[_LAST_OWNER] = index
    cursor[_ENTRY] = indptr[members[cursor[_OWNER]]]
    return True


@inlined
def _grow(
    indptr: Array, indices: Array, free: Array, ties: Array, members: Array, cursors: Array, k: int, effort: int
) -> bool:
    """Depth-first from `members[0]`, until `members` is full. If that succeeds, they are no longer free.

    `ties` counts each vertex's neighbours among the members, and is all zeros before and after.
    """
    count, needed, free[members[0]] = 1, len(members) - k, False
    effort -= _count_ties(indptr, indices, ties, members[0], 1)
    is_alive = _open_cursor(indptr, ties, members, count, needed, cursors[count])
    while count and not (is_alive and count == len(members)):
        cursor = cursors[count]
        if not is_alive or effort < 0:
            count -= 1
            free[members[count]], is_alive = True, True
            _count_ties(indptr, indices, ties, members[count], -1)
        elif cursor[_ENTRY] == indptr[members[cursor[_OWNER]] + 1]:
            is_alive = cursor[_OWNER] < cursor[_LAST_OWNER]
            cursor[_OWNER] += is_alive
            cursor[_ENTRY] = indptr[members[cursor[_OWNER]]]
        else:
            vertex = indices[cursor[_ENTRY]]
            cursor[_ENTRY] += 1
            effort -= 1
            if free[vertex] and ties[vertex] > count - k:
                members[count], free[vertex] = vertex, False
                effort -= _count_ties(indptr, indices, ties, vertex, 1)
                count += 1
                is_alive = _open_cursor(indptr, ties, members, count, needed, cursors[count])
    for index in range(count):
        _count_ties(indptr, indices, ties, members[index], -1)
    return count > 0


@kernel
def _sweep(indptr: Array, indices: Array, free: Array, start: int, stop: int, k: int, size: int, effort: int) -> Array:
    """A row for each group that has grown from one of the roots `start` to `stop`. It changes `free`."""
    groups, found = np.empty((stop - start, size), np.int64), 0
    ties, cursors = np.zeros(len(free), np.int32), np.empty((size + 1, 3), np.int64)
    for root in range(start, stop):
        if free[root]:
            groups[found, 0] = root
            found += _grow(indptr, indices, free, ties, groups[found], cursors, k, effort)
    return groups[:found]
