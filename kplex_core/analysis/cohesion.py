"""How cohesive a group is, as measured."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np

from kplex_core.control import Control, Deadline
from kplex_core.network.graph import Array, Graph, from_matrix
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import checker

_MOST_MEASURED = 2000


@dataclass(frozen=True)
class Cohesion:
    """`diameter` is infinite for a group in several pieces. None is not measured: too large, or out of time."""

    size: int
    density: float
    least_degree: int
    diameter: float | None
    connectivity: int | None


def cohesion(
    network: NetworkLike,
    members: Iterable[Hashable],
    time_limit: float | None = None,
    *,
    control: Control | None = None,
) -> Cohesion:
    """Measure the subnetwork that some actors form.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        members: The actors.
        time_limit: Seconds for measuring, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `size`, `density`, `least_degree`, `diameter` and `connectivity`. The last two are None past the limit, or
        past 2,000 members.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> kp.cohesion(karate, ["1", "2", "3"]).density
        1.0
    """
    network, halted = as_network(network), Deadline(time_limit, control)
    graph, places = network.graph, network.places(members)
    size, degrees = len(places), checker.inner_degrees(graph, places)
    if size < 2:
        return Cohesion(size, 1, 0, 0, 0)
    density, least = float(degrees.sum() / (size * (size - 1))), int(degrees.min())
    if not least or len(checker.component(graph, places, places[0])) < size:
        return Cohesion(size, density, least, math.inf, 0)
    if size > _MOST_MEASURED or halted():
        return Cohesion(size, density, least, None, None)
    adjacent = graph.dense(places)
    return Cohesion(size, density, least, _diameter(adjacent, halted), _connectivity(adjacent, halted))


def measure_text(value: float | None) -> str:
    return "not measured" if value is None else "in pieces" if value == math.inf else f"{value:g}"


def _diameter(adjacent: Array, halted: Callable[[], bool]) -> int | None:
    for steps, complete in enumerate(checker.reach_by_step(from_matrix(adjacent), np.arange(len(adjacent))), 1):
        if complete.all():
            return steps
        if halted():
            break
    return None


def _connectivity(adjacent: Array, halted: Callable[[], bool]) -> int | None:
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
        if best == 1:
            break
        if halted():
            return None
        common = adjacent[first] & adjacent[second]
        needed = best - int(common.sum())
        if needed > 0 and needed > _three_step_paths(adjacent, adjacent[first] & ~common, adjacent[second] & ~common):
            best = min(best, int(common.sum()) + _disjoint_paths(adjacent, ~common, int(first), int(second)))
    return best


def _three_step_paths(adjacent: Array, near_first: Array, near_second: Array) -> int:
    """A matching between two neighbourhoods. In a dense group it nearly always spares the far slower flow."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    return int((maximum_bipartite_matching(csr_array(adjacent[near_first][:, near_second])) >= 0).sum())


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


def missing_ties(graph: Graph, members: Array, in_first_mode: Array | None = None) -> Array:
    """The pairs of members that are strangers, as positions in `members`. Two of one mode are not."""
    apart = ~graph.dense(members)
    if in_first_mode is None:
        return np.argwhere(np.triu(apart, 1))
    return np.argwhere(apart & in_first_mode[members, None] & ~in_first_mode[members])
