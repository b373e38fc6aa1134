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
from kplex_core.solver import steps, warmup
from kplex_core.solver.loop import Outcome, Pool
from kplex_core.solver.pools import INLINE, open_pool
from kplex_core.solver.problem import Problem
from kplex_core.solver.result import Result, as_result
from kplex_core.solver.search.workspace import LARGEST, MAXIMAL

Group: TypeAlias = tuple[Hashable, ...]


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


def maximal_kplexes(
    network: NetworkLike, k: int, min_size: int, *, limit: int | None = None, control: Control | None = None
) -> Iterator[Group]:
    """Lazily, every k-plex of at least `min_size` members that no other actor can join.

    Memory stays bounded however many there are. With a `limit`, only so many: the largest, in falling order.
    After `control.stop()` the iterator ends early.
    """
    network = as_network(network)
    problem, least = _question(network, k, min_size)
    if limit is not None:
        return map(network.named, _largest(network, problem, least, whole_number("limit", limit), as_control(control)))
    return map(network.named, _groups(problem, MAXIMAL, least, as_control(control)))


def _largest(network: Network, problem: Problem, least: int, limit: int, control: Control) -> Iterator[Array]:
    """Size by size from the top, so that the many small groups are never met."""
    if not warmup.wait(control):
        return
    for size in range(
        steps.largest(network, problem, network.n_actors, Deadline(None, control)).upper_bound, least - 1, -1
    ):
        for group in _groups(problem, MAXIMAL, size, control):
            if len(group) == size:
                yield group
                if not (limit := limit - 1):
                    return
        if control.stopped:
            return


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
    for outcome, vertices, done, total in steps.listing(problem, kind, least, pool, halted, counting):
        control.report("Listing groups", done, total)
        yield outcome, vertices
