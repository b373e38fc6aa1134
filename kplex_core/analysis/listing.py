"""Every maximal k-plex, and every maximum one, by the same loop and search as the optimum."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

import numpy as np

from kplex_core.control import Control, Deadline, as_control
from kplex_core.errors import InputError, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import warmup
from kplex_core.solver.loop import STRICT, Bar, Loop, Outcome, Pool
from kplex_core.solver.pools import INLINE, open_pool
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.result import Result, as_result
from kplex_core.solver.search.tasks import Search
from kplex_core.solver.search.workspace import LARGEST, MAXIMAL, Goal

Group: TypeAlias = tuple[Hashable, ...]
_WIDEST = 16384


@dataclass(frozen=True)
class Maxima:
    """Groups of a result's size. Unless `complete`, there may be more, and nothing is known about all of them."""

    groups: tuple[Group, ...]
    complete: bool

    @property
    def in_all(self) -> Group | None:
        if not self.complete:
            return None
        common = set.intersection(*map(set, self.groups)) if self.groups else set()
        return tuple(actor for actor in self.in_any if actor in common)

    @property
    def in_any(self) -> Group:
        return tuple(dict.fromkeys(actor for group in self.groups for actor in group))


def maximal_kplexes(network: NetworkLike, k: int, min_size: int, *, control: Control | None = None) -> Iterator[Group]:
    """Lazily, every k-plex of at least `min_size` members that no other actor can join.

    Memory stays bounded however many there are. After `control.stop()` the iterator ends early.
    """
    network = as_network(network)
    problem, least = _question(network, k, min_size)
    return map(network.named, _groups(problem, MAXIMAL, least, as_control(control)))


def count_maximal_kplexes(
    network: NetworkLike,
    k: int,
    min_size: int,
    threads: int | None = None,
    *,
    scheduler: str | None = None,
    control: Control | None = None,
) -> int:
    """How many groups `maximal_kplexes` yields. After `control.stop()`, how many were found until then."""
    problem, least = _question(as_network(network), k, min_size)
    control = as_control(control)
    with closing(open_pool(threads, scheduler, control)) as pool:
        outcomes = _outcomes(problem, MAXIMAL, least, control, pool, lambda: control.stopped, counting=True)
        return sum(outcome.count for outcome, _ in outcomes)


def all_maxima(
    result: Result, limit: int = 1000, time_limit: float | None = None, *, control: Control | None = None
) -> Maxima:
    """Up to `limit` k-plexes that answer the same question as a result, its own group first."""
    if as_result(result).model != "k-plex":
        raise InputError(f"Only k-plexes can be listed, and this group is a {result.group_name}.")
    limit, network, halted = whole_number("limit", limit), result.network, Deadline(time_limit, control)
    if result.status != "optimal" or not result.size:
        return Maxima((result.members,) if result.size else (), complete=result.upper_bound == 0)
    forced, banned = network.places(result.include), network.places(result.exclude)
    problem = Problem(network.graph, min(result.k, network.n_actors + 1), forced, banned, result.connected)
    groups, cut_short = {result.members: None}, False
    try:
        for members in islice(_groups(problem, LARGEST, result.size, halted.control, halted), limit + 1):
            groups[network.named(members)] = None
    except InputError:  # so many actors could form them that the search cannot hold them
        cut_short = True
    return Maxima(
        tuple(groups)[:limit],
        complete=len(groups) <= limit and not (cut_short or halted.reached or halted.control.stopped),
    )


def _question(network: Network, k: int, min_size: int) -> tuple[Problem, int]:
    nobody, most = np.zeros(0, np.int64), network.n_actors + 1
    return Problem(network.graph, min(whole_number("k", k), most), nobody, nobody), min(
        whole_number("min_size", min_size), most
    )


def _groups(
    problem: Problem, kind: int, least: int, control: Control, halted: Callable[[], bool] | None = None
) -> Iterator[Array]:
    for outcome, vertices in _outcomes(problem, kind, least, control, INLINE, halted or (lambda: control.stopped)):
        for group in outcome.groups:
            yield np.sort(vertices[group])


def _outcomes(
    problem: Problem,
    kind: int,
    least: int,
    control: Control,
    pool: Pool,
    halted: Callable[[], bool],
    counting: bool = False,
) -> Iterator[tuple[Outcome, Array]]:
    if not warmup.wait(control):
        return
    large = least > problem.small
    survivors = Peeled.of(problem.graph, problem.within_reach(large), least - problem.k).survivors(problem.k, least - 1)
    arranged = Arrangement.of(problem, survivors, large)
    ceiling = int(arranged.graph.bounds.max(initial=0))
    solver = Search(
        arranged.graph, Goal(kind, problem.k, arranged.forced, problem.connected, ceiling, _WIDEST), counting=counting
    )
    loop, total = Loop(arranged.roots, arranged.graph.bounds), len(arranged.roots)
    for outcome in loop.run(solver, pool, lambda: Bar(least - 1, STRICT), halted):
        control.report("Listing groups", total - loop.open_roots(least - 1), total)
        yield outcome, arranged.vertices
