"""How cohesive a group is, as measured."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np

from kplex_core.convert import NetworkLike, as_network
from kplex_core.graph import Array, Graph
from kplex_core.solver import checker

_MOST_MEASURED = 2000


@dataclass(frozen=True)
class Cohesion:
    """`diameter` is infinite for a group in several pieces. None means too large a group to measure."""

    size: int
    density: float
    least_degree: int
    diameter: float | None
    connectivity: int | None


def cohesion(network: NetworkLike, members: Iterable[Hashable]) -> Cohesion:
    """Measure the subnetwork that the members form."""
    network = as_network(network)
    graph, places = network._graph, network._places(members)
    size, degrees = len(places), checker.inner_degrees(graph, places)
    if size < 2:
        return Cohesion(size, 1, 0, 0, 0)
    density, least = float(degrees.sum() / (size * (size - 1))), int(degrees.min())
    if not least or len(checker.component(graph, places, places[0])) < size:
        return Cohesion(size, density, least, math.inf, 0)
    if size > _MOST_MEASURED:
        return Cohesion(size, density, least, None, None)
    adjacent = graph.dense(places)
    return Cohesion(size, density, least, _diameter(adjacent), _connectivity(adjacent))


def measure_text(value: float | None) -> str:
    return "not measured" if value is None else "in pieces" if value == math.inf else f"{value:g}"


def _diameter(adjacent: Array) -> int:
    step = (adjacent | np.eye(len(adjacent), dtype=bool)).astype(np.float32)
    reached, steps = step, 1
    while not reached.all():
        if steps == 3:
            from scipy.sparse.csgraph import shortest_path

            return int(shortest_path(adjacent, unweighted=True).max())
        reached, steps = np.minimum(reached @ step, 1), steps + 1
    return steps


def _connectivity(adjacent: Array) -> int:
    """The fewest vertices whose loss disconnects a connected graph, or n − 1 if it is complete.

    A smallest cut either spares a vertex v of least degree and parts it from some stranger, or
    contains v and parts two of its neighbours (Esfahanian and Hakimi).
    """
    apart = ~adjacent & ~np.eye(len(adjacent), dtype=bool)
    weakest = int(adjacent.sum(axis=1).argmin())
    near = np.flatnonzero(adjacent[weakest])
    pairs = chain(
        ((weakest, other) for other in np.flatnonzero(apart[weakest])),
        near[np.argwhere(np.triu(apart[np.ix_(near, near)]))],
    )
    best = len(near)
    for first, second in pairs:
        common = adjacent[first] & adjacent[second]
        if best > max(1, common.sum()):
            best = min(best, int(common.sum()) + _disjoint_paths(adjacent, ~common, int(first), int(second)))
    return best


def _disjoint_paths(adjacent: Array, usable: Array, first: int, second: int) -> int:
    """A maximum flow, with each vertex split in two so that it carries one path."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    n, place = int(usable.sum()), np.cumsum(usable) - 1
    tails, heads = np.nonzero(adjacent[np.ix_(usable, usable)])
    arcs = np.concatenate([tails + n, np.arange(n)]), np.concatenate([heads, np.arange(n) + n])
    capacities = csr_array(
        (np.ones(len(arcs[0]), np.int32), tuple(ends.astype(np.int32) for ends in arcs)), shape=(2 * n, 2 * n)
    )
    return int(maximum_flow(capacities, place[first] + n, place[second]).flow_value)


def missing_ties(graph: Graph, members: Array) -> Array:
    """The pairs of members that are strangers, as positions in `members`."""
    return np.argwhere(np.triu(~graph.dense(members), 1))
