"""One largest connected k-plex after another, each among the actors that are still free."""

import math
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from kplex_core.analysis import small_cores, triangles
from kplex_core.control import Control, Deadline
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.solver import steps, warmup
from kplex_core.solver.problem import Problem
from kplex_core.solver.search.ordering import renumber
from kplex_core.solver.search.workspace import LARGEST
from kplex_core.solver.steps import Largest

_MOST_CANDIDATES = 3000
_LISTING_SLICES = 4
_MOST_ACTORS_IF_SMALL = 200
_MOST_ENTRIES_UNTHINNED = 1_000_000


def prepare(network: Network, k: int, least: int, control: Control) -> None:
    """Has every kernel ready that this network needs, so that no time limit pays for compiling."""
    if not warmup.wait(control):
        return
    if len(network.graph.indices) > _MOST_ENTRIES_UNTHINNED:
        triangles.compile_kernels()
    if least < 2 * k - 1 and network.n_actors > _MOST_ACTORS_IF_SMALL:
        small_cores.compile_kernels()


def successive(
    network: Network, k: int, least: int, free: Array, deadline: Deadline, patience: float = math.inf
) -> Iterator[Largest]:
    """The caller takes some or all of each core, and perhaps more, out of `free`.

    If any core is missing, `deadline.reached`. One that takes longer than `patience` comes unproved.
    From 2k + 1 members on, every tie of a k-plex lies in a triangle. So a large network starts with those ties alone.
    """
    search = _Search(network, k, free, deadline, patience)
    if len(network.graph.indices) > _MOST_ENTRIES_UNTHINNED and (
        thinned := triangles.ties_in_triangles(network.graph, deadline)
    ):
        yield from search.down_to(max(least, 2 * k + 1), thinned, thinned.degrees > 0)
        if deadline.reached or least > 2 * k:
            return
    if not deadline():
        yield from search.down_to(least, network.graph, free)


def in_canonical_order(network: Network, graph: Graph, places: Array) -> Array:
    """By structure and then by name, so that the order of a file's rows decides nothing."""
    degrees = graph.degrees
    around = graph.matrix() @ degrees
    names = (zlib.crc32(str(actor).encode(errors="replace")) for actor in network.named(places))
    return np.asarray(places[np.lexsort((np.fromiter(names, np.uint32), around[places], degrees[places]))], np.int32)


@dataclass
class _Search:
    network: Network
    k: int
    free: Array
    deadline: Deadline
    patience: float

    def down_to(self, least: int, whole: Graph, used: Array) -> Iterator[Largest]:
        """Sizes only fall. So one listing of the groups of the present size serves until none of them is free."""
        free, deadline = self.free, self.deadline
        places = in_canonical_order(self.network, whole, np.flatnonzero(used))
        if deadline():
            return
        graph = Graph(*renumber(*whole, places)[:2])
        bound = graph.n
        while bound >= least:
            problem = Problem(graph, self.k, steps.NO_VERTICES, np.flatnonzero(~free[places]), connected=True)
            found = steps.largest(self.network, problem, bound, deadline, patience=self.patience, enough=least)
            if (bound := found.upper_bound) < least:
                break
            if deadline() or len(found.members) < least:
                deadline.reached = True
                return
            for core in self._equals(problem, found, places):
                if free[places[core]].all():
                    problem.check(core)
                    yield Largest(places[core], bound)
                    if deadline():
                        return
        deadline.reached = False

    def _equals(self, problem: Problem, found: Largest, places: Array) -> Iterable[Array]:
        """The group that was found and others of its size, in the order in which they should be taken."""
        size = len(found.members)
        if not found.is_proved:
            return [found.members]
        if size <= problem.small and self.free.sum() > _MOST_ACTORS_IF_SMALL:
            grown = small_cores.sweep(problem.graph, self.k, size, self.free, places, self.deadline)
            return chain(grown, [found.members])
        listed = steps.some(problem, LARGEST, size, _MOST_CANDIDATES, _LISTING_SLICES, self.deadline)
        return _tightest_first(problem.graph, np.array([found.members, *listed]))


def _tightest_first(graph: Graph, groups: Array) -> Array:
    """Most ties inside, and among those, fewest to the outside."""
    from scipy.sparse import csr_array

    groups = np.sort(groups, axis=1)
    vertices, local = np.unique(groups, return_inverse=True)
    rows = csr_array((np.ones(groups.size, np.float32), local.ravel(), np.arange(0, groups.size + 1, groups.shape[1])))
    among = Graph(*renumber(*graph, vertices.astype(np.int32))[:2]).matrix()
    inside = (rows @ among).multiply(rows).sum(axis=1)
    return np.asarray(groups[np.lexsort((*groups.T[::-1], graph.degrees[groups].sum(axis=1), -inside))])
