"""For every actor, the size of the largest connected k-plex that holds them."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

import numpy as np

from kplex_core.control import Control, Deadline
from kplex_core.errors import whole_number
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import checker, heuristics, steps, warmup
from kplex_core.solver.problem import Peeled, Problem
from kplex_core.solver.search import engine, tasks
from kplex_core.solver.search.around import start_around
from kplex_core.solver.search.ordering import renumber
from kplex_core.solver.search.workspace import MAXIMUM, Goal, Ordered, allocate
from kplex_core.wording import counted

_FIRST_EFFORT = 1_000_000
_FEW_COMPANIONS = 255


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
    is_ready, k_in_reach = warmup.wait(control), min(k, network.n_actors + 1)
    if is_ready:
        _compile_kernels()
    deadline, (lower, bounds) = Deadline(time_limit, control), _plain_bounds(network.graph, k_in_reach)
    if is_ready and network.n_actors:
        peeled = Peeled.of(network.graph)
        most = np.minimum(bounds[peeled.order], peeled.cores + k_in_reach)
        search = _Search(network, peeled.order, k_in_reach, lower[peeled.order], most, deadline)
        search.close()
        lower[peeled.order], bounds[peeled.order] = search.lower, search.upper
    sizes, upper = (dict(zip(network.actors, side.tolist(), strict=True)) for side in (lower, bounds))
    return ActorCohesion(sizes, upper, bool((lower == bounds).all()), network, k)


def _plain_bounds(graph: Graph, k: int) -> tuple[Array, Array]:
    """Any k + 1 actors who hang together are a k-plex, and no group is larger than its component."""
    from scipy.sparse.csgraph import connected_components

    components = connected_components(graph.matrix(), directed=False)[1]
    room = np.bincount(components)[components]
    return np.minimum(room, k + 1), np.minimum(room, graph.degrees + k)


def _compile_kernels() -> None:
    graph, work, goal, _ = warmup.tiny_search()
    start_around(graph._replace(indptr=np.zeros(2, np.int64)), work, goal, np.ones(1, np.int64), 0, 2, 1)


class _Search:
    """Closes each actor's bounds. Its vertices are numbered in the order of peeling."""

    def __init__(self, network: Network, order: Array, k: int, lower: Array, upper: Array, deadline: Deadline) -> None:
        self.network, self.k, self.deadline = network, k, deadline
        self.lower, self.upper = lower, upper.astype(np.int64)
        self.ordered = Ordered(*renumber(*network.graph, order.astype(np.int32)), self.upper)
        self.graph = Graph(self.ordered.indptr, self.ordered.indices)
        self.goal = Goal(MAXIMUM, k, steps.NO_VERTICES, False, int(upper.max()), heuristics.WIDEST)
        self.work = allocate(self.graph.n, self.goal, self.graph.n + 1)

    def close(self) -> None:
        """Everyone gets a brief search first, so that a limit leaves good bounds for all and not proofs for a few."""
        opening, nobody = Deadline(self.deadline.seconds_left / 4, self.deadline.control), steps.NO_VERTICES
        top = steps.largest(self.network, Problem(self.graph, self.k, nobody, nobody), self.graph.n, opening)
        np.minimum(self.upper, top.upper_bound, out=self.upper)
        if len(top.members) >= 2 * self.k - 1:
            self._lift(top.members)
        for step, is_brief in (("Finding each actor's group", True), ("Proving the harder ones", False)):
            waiting = np.flatnonzero(self.lower < self.upper)[::-1]
            for done, vertex in enumerate(waiting.tolist()):
                if self.deadline():
                    return
                self.deadline.control.report(step, done, len(waiting))
                self._search(vertex, is_brief)

    def _lift(self, members: Array) -> None:
        if not checker.is_kplex(self.graph, members, self.k):
            raise AssertionError("A solver returned a group that does not meet the definition.")
        self.lower[members] = np.maximum(self.lower[members], len(members))

    def _search(self, vertex: int, is_brief: bool) -> None:
        """From 2k − 1 members on, a k-plex is connected and lies within two steps of each member.

        A group among a few companions is quickly found, and the next larger size then allows far fewer of them.
        """
        small, most = 2 * self.k - 2, min(_FEW_COMPANIONS, self.goal.widest - 1)
        while (size := max(int(self.lower[vertex]), small)) < self.upper[vertex]:
            companions = start_around(self.ordered, self.work, self.goal, self.upper, vertex, size + 1, most)
            has_all = companions <= most
            is_finished = self._explore(int(self.upper[vertex]) if has_all else size + 1, is_brief or not has_all)
            if has_all and is_finished:
                self.upper[vertex] = max(self.lower[vertex], small)
            elif has_all or self.deadline():
                return
            elif self.lower[vertex] <= size and companions < self.goal.widest:
                most = companions
            elif self.lower[vertex] <= size:
                break
        if self.lower[vertex] < self.upper[vertex] and (self.upper[vertex] <= small or not is_brief):
            self._search_everywhere(vertex)

    def _explore(self, ceiling: int, is_brief: bool) -> bool:
        """Returns whether the search has ended: nothing is left of it, or it has reached the ceiling."""
        state, goal = self.work.state[0], self.goal._replace(ceiling=ceiling)
        while state["depth"] and state["best"] < ceiling:
            engine.search(self.ordered, self.work, goal, _FIRST_EFFORT if is_brief else tasks.SLICE_EFFORT)
            if written := state["written"]:
                self._lift(self.work.output[1:written])
            state["written"] = state["effort"] = 0
            if is_brief or self.deadline():
                break
        return bool(not state["depth"] or state["best"] >= ceiling)

    def _search_everywhere(self, vertex: int) -> None:
        """For a group so small that two steps do not confine it, or for more companions than bitsets can hold."""
        size = int(self.lower[vertex])
        problem = Problem(self.graph, self.k, np.array([vertex]), np.flatnonzero(self.upper <= size), connected=True)
        found = steps.largest(self.network, problem, int(self.upper[vertex]), self.deadline)
        self._lift(found.members)
        self.upper[vertex] = max(size, found.upper_bound)
