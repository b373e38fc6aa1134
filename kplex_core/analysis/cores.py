"""One largest connected k-plex after another, each among the actors that are still free."""

import zlib
from collections.abc import Iterator

import numpy as np

from kplex_core.analysis import triangles
from kplex_core.control import Control, Deadline
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.solver import steps, warmup
from kplex_core.solver.problem import Problem
from kplex_core.solver.search.ordering import renumber
from kplex_core.solver.search.workspace import LARGEST

_MOST_CANDIDATES = 3000
_LISTING_SLICES = 4
_MOST_ACTORS_IF_SMALL = 200
_MOST_ENTRIES_UNTHINNED = 1_000_000


def prepare(network: Network, control: Control) -> None:
    """Has every kernel ready that this network needs, so that no time limit pays for compiling."""
    if warmup.wait(control) and len(network.graph.indices) > _MOST_ENTRIES_UNTHINNED:
        triangles.compile_kernels()


def successive(network: Network, k: int, least: int, free: Array, deadline: Deadline) -> Iterator[Array]:
    """The caller takes each core, and perhaps more, out of `free`. If any are missing, `deadline.reached`.

    From 2k + 1 members on, every tie of a k-plex lies in a triangle. So a large network starts with those ties alone.
    """
    if len(network.graph.indices) > _MOST_ENTRIES_UNTHINNED and (
        thinned := triangles.ties_in_triangles(network.graph, deadline)
    ):
        yield from _down_to(max(least, 2 * k + 1), network, thinned, k, free, thinned.degrees > 0, deadline)
        if deadline.reached or least > 2 * k:
            return
    if not deadline():
        yield from _down_to(least, network, network.graph, k, free, free, deadline)


def _in_canonical_order(network: Network, graph: Graph, places: Array) -> Array:
    """By structure and then by name, so that the order of a file's rows decides nothing."""
    degrees = graph.degrees
    around = graph.matrix() @ degrees
    names = (zlib.crc32(str(actor).encode(errors="replace")) for actor in network.named(places))
    return np.asarray(places[np.lexsort((np.fromiter(names, np.uint32), around[places], degrees[places]))], np.int32)


def _down_to(
    least: int, network: Network, whole: Graph, k: int, free: Array, used: Array, deadline: Deadline
) -> Iterator[Array]:
    """Sizes only fall. So one listing of the groups of the present size serves until none of them is free."""
    places = _in_canonical_order(network, whole, np.flatnonzero(used))
    if deadline():
        return
    graph = Graph(*renumber(*whole, places)[:2])
    size = graph.n
    while size >= least:
        problem = Problem(graph, k, steps.NO_VERTICES, np.flatnonzero(~free[places]), connected=True)
        found = steps.largest(network, problem, size, deadline)
        if (size := found.upper_bound) < least:
            break
        if deadline() or not found.is_proved:
            deadline.reached = True
            return
        # Below 2k − 1 members a listing would search the whole network for each actor.
        listable = size > problem.small or free.sum() <= _MOST_ACTORS_IF_SMALL
        equals = steps.some(problem, LARGEST, size, _MOST_CANDIDATES, _LISTING_SLICES, deadline) if listable else []
        for core in _tightest_first(graph, np.array([found.members, *equals])):
            if free[places[core]].all():
                problem.check(core)
                yield places[core]
                if deadline():
                    return
    deadline.reached = False


def _tightest_first(graph: Graph, groups: Array) -> Array:
    """Most ties inside, and among those, fewest to the outside."""
    from scipy.sparse import csr_array

    groups = np.sort(groups, axis=1)
    vertices, local = np.unique(groups, return_inverse=True)
    rows = csr_array((np.ones(groups.size, np.float32), local.ravel(), np.arange(0, groups.size + 1, groups.shape[1])))
    among = Graph(*renumber(*graph, vertices.astype(np.int32))[:2]).matrix()
    inside = (rows @ among).multiply(rows).sum(axis=1)
    return np.asarray(groups[np.lexsort((*groups.T[::-1], graph.degrees[groups].sum(axis=1), -inside))])
