"""Random networks in which every actor keeps their number of ties."""

from collections.abc import Callable

import numpy as np

from kplex_core.network.graph import Array, Graph, from_edges
from kplex_core.solver.search.compiling import inlined, kernel

_SWAPS_PER_EDGE = 10
_SWAPS_AT_ONCE = 200_000


def rewired(
    graph: Graph, chance: np.random.Generator, halted: Callable[[], bool], in_first_mode: Array | None = None
) -> tuple[Array, Array]:
    """The edges after many attempted swaps of a–b and c–d for a–d and c–b.

    A refused swap counts as a step too, which makes every graph with these degrees equally likely.
    With two modes, a and c are of the first, so that every tie still joins the two.
    """
    owners = np.repeat(np.arange(graph.n, dtype=np.int32), graph.degrees)
    others = graph.indices.copy()
    twins = _twins(graph.indptr, others)
    starts = None if in_first_mode is None else np.flatnonzero(in_first_mode[owners])
    swaps = _SWAPS_PER_EDGE * len(others) // 2
    for start in range(0, swaps, _SWAPS_AT_ONCE):
        if halted():
            break
        picks = chance.integers(len(others), size=(min(_SWAPS_AT_ONCE, swaps - start), 2))
        if starts is not None:
            picks = starts[picks % len(starts)]
        _swap(graph.indptr, owners, others, twins, picks)
    upward = owners < others
    return owners[upward], others[upward]


def compile_kernels() -> None:
    """Call it before a trial's clock starts, since the first rewiring on a machine takes seconds."""
    rewired(from_edges(2, np.array([0]), np.array([1])), np.random.default_rng(0), lambda: False)


@kernel
def _twins(indptr: Array, others: Array) -> Array:
    """For each entry of the sorted rows, the entry that holds the same edge from its other end."""
    cursors, twins = indptr.copy(), np.empty(len(others), np.int64)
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
    for entry in range(indptr[first], indptr[first + 1]):
        found |= others[entry] == second
    return found


@kernel
def _swap(indptr: Array, owners: Array, others: Array, twins: Array, picks: Array) -> None:
    for pick in range(len(picks)):
        ab, cd = picks[pick, 0], picks[pick, 1]
        a, b, c, d, ba, dc = owners[ab], others[ab], owners[cd], others[cd], twins[ab], twins[cd]
        if not _clashes(indptr, others, a, d) and not _clashes(indptr, others, c, b):
            others[ab], others[dc], others[cd], others[ba] = d, a, b, c
            twins[ab], twins[dc], twins[cd], twins[ba] = dc, ab, ba, cd
