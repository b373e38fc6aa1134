"""For every actor, the size of the largest connected k-plex that holds them."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from kplex_core.control import Control, Deadline
from kplex_core.errors import whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import checker, heuristics, steps, warmup
from kplex_core.solver.loop import STRICT, Bar, Loop
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Peeled, Problem
from kplex_core.solver.search.ordering import renumber
from kplex_core.solver.search.tasks import Search
from kplex_core.solver.search.workspace import MAXIMUM, Goal, Ordered
from kplex_core.wording import counted

_FIRST_EFFORT = 1_000_000


@dataclass(frozen=True, eq=False)
class ActorCohesion:
    """Each actor's size lies between `sizes` and `bounds`, which are equal throughout if `complete`."""

    sizes: Mapping[Hashable, int] = field(repr=False)
    bounds: Mapping[Hashable, int] = field(repr=False)
    complete: bool
    network: Network
    k: int

    def __repr__(self) -> str:
        sizes = f"{min(self.sizes.values(), default=0):,} to {max(self.sizes.values(), default=0):,}"
        state = "complete" if self.complete else "cut short"
        return f"<ActorCohesion: k = {self.k}, {counted(len(self.sizes), 'actor')} in groups of {sizes}, {state}>"


@warmup.early
def actor_cohesion(
    network: NetworkLike, k: int = 2, time_limit: float | None = None, *, control: Control | None = None
) -> ActorCohesion:
    """For each actor, the size of the largest connected k-plex that holds them.

    A group found for one actor lifts all its members, so most actors never need a search of their own.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `sizes`, by actor. Unless `complete`, they are lower bounds, and `bounds` holds the upper ones.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> kp.actor_cohesion(karate).sizes["1"]
        6
    """
    network, k = as_network(network), whole_number("k", k)
    control = Deadline(time_limit, control).control
    is_ready = warmup.wait(control)
    bounds = _Bounds(network, min(k, network.n_actors + 1), Deadline(time_limit, control))
    if is_ready and network.n_actors:
        bounds.close()
    sizes, upper = (dict(zip(network.actors, side.tolist(), strict=True)) for side in (bounds.lower, bounds.upper))
    return ActorCohesion(sizes, upper, bool((bounds.lower == bounds.upper).all()), network, k)


class _Bounds:
    """Any k + 1 actors who hang together are a k-plex, and no group is larger than its component."""

    def __init__(self, network: Network, k: int, deadline: Deadline) -> None:
        from scipy.sparse.csgraph import connected_components

        self.network, self.graph, self.k, self.deadline = network, network.graph, k, deadline
        components = connected_components(self.graph.matrix(), directed=False)[1]
        room = np.bincount(components)[components]
        self.lower, self.upper = np.minimum(room, k + 1), np.minimum(room, self.graph.degrees + k)
        self.rank = np.zeros(self.graph.n, np.int64)

    def close(self) -> None:
        """Everyone gets a brief search first, so that a limit leaves good bounds for all and not proofs for a few."""
        peeled, nobody = Peeled.of(self.graph), steps.NO_VERTICES
        self.rank[peeled.order] = np.arange(self.graph.n)
        self.upper[peeled.order] = np.minimum(self.upper[peeled.order], peeled.cores + self.k)
        opening = Deadline(self.deadline.seconds_left / 4, self.deadline.control)
        top = steps.largest(self.network, Problem(self.graph, self.k, nobody, nobody), self.graph.n, opening)
        np.minimum(self.upper, top.upper_bound, out=self.upper)
        if len(top.members) >= 2 * self.k - 1:
            self._lift(top.members)
        for step, slices in (("Finding each actor's group", 1), ("Proving the harder ones", None)):
            waiting = peeled.order[::-1][(self.lower < self.upper)[peeled.order[::-1]]]
            for done, vertex in enumerate(waiting.tolist()):
                if self.deadline():
                    return
                self.deadline.control.report(step, done, len(waiting))
                self._search(vertex, slices)

    def _lift(self, members: Array) -> None:
        if not checker.is_kplex(self.graph, members, self.k):
            raise AssertionError("A solver returned a group that does not meet the definition.")
        self.lower[members] = np.maximum(self.lower[members], len(members))

    def _search(self, vertex: int, slices: int | None) -> None:
        small = 2 * self.k - 2
        if self.upper[vertex] > max(self.lower[vertex], small):
            self._search_within_two_steps(vertex, slices)
        if self.lower[vertex] < self.upper[vertex] <= small:
            self._search_small(vertex)

    def _search_within_two_steps(self, vertex: int, slices: int | None) -> None:
        """From 2k − 1 members on, a k-plex is connected and lies within two steps of each member."""
        size = max(int(self.lower[vertex]), 2 * self.k - 2)
        if len(vertices := self._companions(vertex, size + 1)) > size:
            ceiling = int(self.upper[vertex])
            graph = Ordered(*renumber(*self.graph, vertices), np.full(len(vertices), ceiling))
            goal = Goal(MAXIMUM, self.k, steps.NO_VERTICES, False, ceiling, heuristics.WIDEST)
            solver, loop = (
                Search(graph, goal, _FIRST_EFFORT) if slices else Search(graph, goal),
                Loop(range(1), graph.bounds),
            )

            def bar() -> Bar:
                return Bar(size, STRICT)

            for outcome in islice(loop.run(solver, INLINE, bar, self.deadline), slices):
                for group in outcome.groups:
                    self._lift(vertices[group])
                    size = max(size, len(group))
            if loop.bound() > size:
                return
        self.upper[vertex] = size

    def _companions(self, vertex: int, size: int) -> Array:
        """The vertex, then those who could be with it in a group of this size: two strangers share size − 2k + 2."""
        near = self.graph.row(vertex)
        if len(near := near[self.upper[near] >= size]) < size - self.k:
            return steps.NO_VERTICES
        if self.k > 1:
            reached = self.graph.rows(near)[1]
            far, shared = np.unique(reached[(self.upper[reached] >= size) & (reached != vertex)], return_counts=True)
            near = np.union1d(near, far[shared >= size - 2 * self.k + 2])
        return np.concatenate([[vertex], near[np.argsort(self.rank[near])]]).astype(np.int32)

    def _search_small(self, vertex: int) -> None:
        size = int(self.lower[vertex])
        problem = Problem(self.graph, self.k, np.array([vertex]), np.flatnonzero(self.upper <= size), connected=True)
        found = steps.largest(self.network, problem, int(self.upper[vertex]), self.deadline)
        self._lift(found.members)
        self.upper[vertex] = max(size, found.upper_bound)
