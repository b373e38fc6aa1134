"""The definitions, written out. This shares no code with any solver."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from kplex_core.network.graph import Array, Graph

_FEW = 500  # up to here, copying row by row is quicker than indexing all rows at once
_MOST_IN_MATRIX = 8192


def inner_degrees(graph: Graph, members: Array) -> Array:
    inside = np.zeros(graph.n, bool)
    inside[members] = True
    if np.count_nonzero(inside) != len(members):
        raise AssertionError("A solver returned a vertex twice.")
    if len(members) > _FEW:
        owners, reached = graph.rows(members)
        return np.bincount(owners[inside[reached]], minlength=len(members))
    starts, ends = graph.indptr[members], graph.indptr[members + 1]
    rows = [graph.indices[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    hits, lengths = inside.take(np.concatenate([graph.indices[:0], *rows])).nonzero()[0], ends - starts
    ends = lengths.cumsum()
    return np.asarray(hits.searchsorted(ends) - hits.searchsorted(ends - lengths))


def degrees_in_groups(graph: Graph, members: Array, sizes: Array) -> Array:
    """The same for many groups of these sizes, whose members stand one group after the other."""
    vertices, place = np.flatnonzero(np.bincount(members)), np.empty(graph.n, np.int64)
    place[vertices] = np.arange(len(vertices))
    owners, local = np.repeat(np.arange(len(sizes)), sizes), place[members]
    if len(vertices) > _MOST_IN_MATRIX:
        return np.concatenate([inner_degrees(graph, group) for group in np.split(members, np.cumsum(sizes)[:-1])])
    inside = np.zeros((len(sizes), len(vertices) + (spare := -len(vertices) % 64)), bool)
    inside[owners, local] = True
    if np.count_nonzero(inside) != len(members):
        raise AssertionError("A solver returned a vertex twice.")
    degrees = np.zeros(len(members), np.int64)
    for group_bits, row_bits in zip(_words(inside).T, _words(np.pad(graph.dense(vertices), (0, spare))).T, strict=True):
        degrees += np.bitwise_count(np.repeat(group_bits, sizes) & row_bits.take(local))
    return degrees


def _words(rows: Array) -> Array:
    return np.packbits(rows).view(np.uint64).reshape(len(rows), -1)


def is_kplex(graph: Graph, members: Array, k: int) -> bool:
    return bool((inner_degrees(graph, members) >= len(members) - k).all())


def is_biplex(graph: Graph, in_first_mode: Array, members: Array, k: int) -> bool:
    """The graph holds only the ties between the modes."""
    firsts = int(in_first_mode[members].sum())
    partners = np.where(in_first_mode[members], len(members) - firsts, firsts)
    return bool((inner_degrees(graph, members) > partners - k).all())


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
