"""The ties that lie in a triangle. In a large sparse network they are few, and they hold every large k-plex."""

from collections.abc import Callable

import numpy as np

from kplex_core.network.graph import Array, Graph, from_edges
from kplex_core.solver.search.bits import address, keep_alive, prefetch, shifted
from kplex_core.solver.search.compiling import kernel

_ENTRIES_AT_ONCE = 200_000
_LOOKAHEAD = 8


def ties_in_triangles(graph: Graph, halted: Callable[[], bool]) -> Graph | None:
    """Each tie is followed from its end of lower degree, which keeps the hubs' rows short. None if halted."""
    rank = np.empty(graph.n, np.int32)
    rank[np.argsort(graph.degrees, kind="stable")] = np.arange(graph.n)
    indptr, indices = _upward(graph.indptr, graph.indices, rank)
    found, entry_of = np.zeros(len(indices), bool), np.zeros(graph.n, np.int64)
    starts = np.unique(np.searchsorted(indptr, np.arange(0, indptr[-1], _ENTRIES_AT_ONCE))).tolist()
    for start, end in zip(starts, [*starts[1:], graph.n], strict=False):
        if halted():
            return None
        _mark(indptr, indices, start, end, entry_of, found)
    entries = np.flatnonzero(found)
    ends = np.sort([np.searchsorted(indptr, entries, side="right") - 1, indices[entries]], axis=0).astype(np.int32)
    return from_edges(graph.n, *ends[:, np.lexsort(ends[::-1])])


def compile_kernels() -> None:
    """Call it before a clock starts, since the first use on a machine takes seconds."""
    ties_in_triangles(from_edges(2, np.array([0]), np.array([1])), lambda: False)


@kernel
def _upward(indptr: Array, indices: Array, rank: Array) -> tuple[Array, Array]:
    """Each row's neighbours of higher rank. The rows end in some padding, so that `_mark` may look ahead."""
    new_indptr, kept, count = np.zeros(len(indptr), np.int64), np.zeros(len(indices) // 2 + _LOOKAHEAD + 1, np.int32), 0
    for vertex in range(len(rank)):
        for entry in range(indptr[vertex], indptr[vertex + 1]):
            kept[count] = indices[entry]
            count += rank[indices[entry]] > rank[vertex]
        new_indptr[vertex + 1] = count
    return new_indptr, kept


@kernel
def _mark(indptr: Array, indices: Array, start: int, end: int, entry_of: Array, found: Array) -> None:
    """`near` has a bit for each neighbour of the vertex in hand, and `entry_of` says where its row lists them."""
    rows, neighbours, near = address(indptr), address(indices), np.zeros(len(entry_of) // 8 + 1, np.uint8)
    for vertex in range(start, end):
        for entry in range(rows[vertex], rows[vertex + 1]):
            entry_of[neighbours[entry]] = entry
            near[neighbours[entry] >> 3] |= 1 << (neighbours[entry] & 7)
        for entry in range(rows[vertex], rows[vertex + 1]):
            prefetch(shifted(rows, neighbours[entry + _LOOKAHEAD]))
            prefetch(shifted(neighbours, rows[neighbours[entry + _LOOKAHEAD // 2]]))
            for onward in range(rows[neighbours[entry]], rows[neighbours[entry] + 1]):
                third = neighbours[onward]
                if near[third >> 3] >> (third & 7) & 1:
                    found[entry] = found[onward] = found[entry_of[third]] = True
        for entry in range(rows[vertex], rows[vertex + 1]):
            near[neighbours[entry] >> 3] = 0
    keep_alive((indptr, indices))
