"""Random networks in which every actor keeps their number of ties."""

from collections.abc import Callable

import numpy as np

from kplex_core.network.graph import Array, Graph, from_edges
from kplex_core.solver.search.bits import address, prefetch, shifted
from kplex_core.solver.search.compiling import inlined, kernel

_SWAPS_PER_EDGE = 10
_SWAPS_AT_ONCE = 200_000
_AHEAD = 8
_ENTRIES_IN_CACHE = 100_000
_OWNER, _TWIN = 0, 1


def rewired(
    graph: Graph, chance: np.random.Generator, halted: Callable[[], bool], in_first_mode: Array | None = None
) -> tuple[Array, Array]:
    """The edges after many attempted swaps of a–b and c–d for a–d and c–b.

    A refused swap counts as a step too, which makes every graph with these degrees equally likely.
    With two modes, a and c are of the first, so that every tie still joins the two.
    """
    owners = np.repeat(np.arange(graph.n, dtype=np.int32), graph.degrees)
    others = graph.indices.copy()
    links = np.column_stack([owners, _twins(graph.indptr, others)])  # side by side, since a swap reads both
    starts = None if in_first_mode is None else np.flatnonzero(in_first_mode[owners])
    swaps = _SWAPS_PER_EDGE * len(others) // 2
    for start in range(0, swaps, _SWAPS_AT_ONCE):
        if halted():
            break
        picks = chance.integers(len(others), size=(min(_SWAPS_AT_ONCE, swaps - start), 2))
        if starts is not None:
            picks = starts[picks % len(starts)]
        _swap(graph.indptr, others, links, picks)
    upward = owners < others
    return owners[upward], others[upward]


def compile_kernels() -> None:
    """Call it before a trial's clock starts, since the first rewiring on a machine takes seconds."""
    rewired(from_edges(2, np.array([0]), np.array([1])), np.random.default_rng(0), lambda: False)


@kernel
def _twins(indptr: Array, others: Array) -> Array:
    """For each entry of the sorted rows, the entry that holds the same edge from its other end."""
    cursors, twins = indptr.copy(), np.empty(len(others), np.int32)
    for entry in range(len(others)):
        twins[entry] = cursors[others[entry]]
        cursors[others[entry]] += 1
    return twins


@inlined
def _clashes(indptr: Array, others: Array, first: int, second: int) -> bool:
    """Whether an edge between the two would be a loop or a repeat."""
    if indptr[first + 1] - indptr[first] > indptr[second + 1] - indptr[second]:
        first, second = second, first
    found = first == second
    row = shifted(address(others), indptr[first])
    for entry in range(indptr[first + 1] - indptr[first]):
        found |= row[entry] == second
    return found


@inlined
def _prepare(indptr: Array, others: Array, links: Array, far: int, nearer: int, near: int) -> None:
    """In a large network, a swap mostly waits for memory. So what later swaps will read is fetched in three stages."""
    prefetch(shifted(address(others), far))
    prefetch(shifted(address(links), 2 * far))
    prefetch(shifted(address(others), links[nearer, _TWIN]))
    prefetch(shifted(address(links), 2 * links[nearer, _TWIN]))
    prefetch(shifted(address(indptr), links[nearer, _OWNER]))
    prefetch(shifted(address(indptr), others[nearer]))
    for vertex in (links[near, _OWNER], others[near]):
        prefetch(shifted(address(others), indptr[vertex]))
        prefetch(shifted(address(others), indptr[vertex + 1] - 1))


@kernel
def _swap(indptr: Array, others: Array, links: Array, picks: Array) -> None:
    """`links` has, for each entry of the rows, whose row it is and the entry of the same edge at its other end."""
    last_prepared = len(picks) - 3 * _AHEAD if len(others) > _ENTRIES_IN_CACHE else 0
    for pick in range(len(picks)):
        for side in range(2 if pick < last_prepared else 0):
            later = picks[pick + 3 * _AHEAD, side], picks[pick + 2 * _AHEAD, side], picks[pick + _AHEAD, side]
            _prepare(indptr, others, links, later[0], later[1], later[2])
        ab, cd = picks[pick, 0], picks[pick, 1]
        a, b, c, d = links[ab, _OWNER], others[ab], links[cd, _OWNER], others[cd]
        if not _clashes(indptr, others, a, d) and not _clashes(indptr, others, c, b):
            ba, dc = links[ab, _TWIN], links[cd, _TWIN]
            others[ab], others[dc], others[cd], others[ba] = d, a, b, c
            links[ab, _TWIN], links[dc, _TWIN], links[cd, _TWIN], links[ba, _TWIN] = dc, ab, ba, cd
