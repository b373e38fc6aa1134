"""Louvain's method without random numbers: units are visited in the order in which they are numbered."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver.search.compiling import kernel

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_UNITS_AT_ONCE = 50_000
_LEAST_GAIN = 1e-9


def louvain(ties: "csr_array", resolution: float, halted: Callable[[], bool], start: Array | None = None) -> Array:
    """Each unit's part. `ties` counts the ends of ties between units, so those inside a unit twice.

    Units move again after each level is undone, which mends what an early merge got wrong.
    """
    part_of = _moved(ties, resolution, np.arange(ties.shape[0]) if start is None else start, halted)
    if part_of.max(initial=-1) + 1 == len(part_of) or halted():
        return part_of
    merged = louvain(contracted(ties, part_of), resolution, halted)
    return _moved(ties, resolution, merged[part_of], halted)


def contracted(ties: "csr_array", part_of: Array) -> "csr_array":
    """The ties between the parts, which are numbered from 0 without gaps."""
    from scipy.sparse import csr_array

    count = len(part_of)
    belongs = csr_array((np.ones(count), part_of, np.arange(count + 1)), shape=(count, part_of.max(initial=-1) + 1))
    between = belongs.T.tocsr() @ (ties @ belongs)
    between.sort_indices()
    return between


def without_gaps(labels: Array) -> Array:
    return np.asarray(np.unique(labels, return_inverse=True)[1])


def compile_kernels() -> None:
    """Call it before a clock starts, since the first use on a machine takes seconds."""
    from scipy.sparse import csr_array

    louvain(csr_array(np.ones((1, 1))), 1, lambda: False)


def _moved(ties: "csr_array", resolution: float, start: Array, halted: Callable[[], bool]) -> Array:
    """Until no unit gains by moving. Only those are visited again whose neighbour has moved."""
    volumes, part_of = np.asarray(ties.sum(axis=1), float), start.astype(np.int64)
    rows = ties.indptr.astype(np.int64), ties.indices.astype(np.int32, copy=False), ties.data
    totals, is_waiting = np.bincount(part_of, volumes, len(volumes)), np.ones(len(volumes), bool)
    while len(waiting := np.flatnonzero(is_waiting)):
        for first in range(0, len(waiting), _UNITS_AT_ONCE):
            if halted():
                return without_gaps(part_of)
            units = waiting[first : first + _UNITS_AT_ONCE]
            _visit(units, *rows, volumes, resolution / volumes.sum(), part_of, totals, is_waiting)
    return without_gaps(part_of)


@kernel
def _visit(
    units: Array,
    indptr: Array,
    indices: Array,
    weights: Array,
    volumes: Array,
    scale: float,
    part_of: Array,
    totals: Array,
    is_waiting: Array,
) -> None:
    """Moves each unit to the neighbouring part that raises modularity most. `totals` holds each part's volume."""
    ties_to, near = np.zeros(len(volumes)), np.zeros(len(volumes), np.int64)
    for unit in units:
        is_waiting[unit] = False
        count = 0
        for entry in range(indptr[unit], indptr[unit + 1]):
            if indices[entry] != unit:
                part = part_of[indices[entry]]
                if ties_to[part] == 0:
                    near[count] = part
                    count += 1
                ties_to[part] += weights[entry]
        own = best = part_of[unit]
        totals[own] -= volumes[unit]
        best_gain = ties_to[own] - scale * volumes[unit] * totals[own]
        for index in range(count):
            part = near[index]
            gain = ties_to[part] - scale * volumes[unit] * totals[part]
            if gain > best_gain + _LEAST_GAIN:
                best, best_gain = part, gain
            ties_to[part] = 0
        totals[best] += volumes[unit]
        part_of[unit] = best
        if best != own:
            for entry in range(indptr[unit], indptr[unit + 1]):
                if part_of[indices[entry]] != best:
                    is_waiting[indices[entry]] = True
