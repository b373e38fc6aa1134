"""Every maximal k-plex or biplex, by the same loop and search as the optimum."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import closing
from itertools import chain
from typing import TypeAlias

import numpy as np

from kplex_core.control import Control, Deadline, as_control
from kplex_core.errors import whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import steps, warmup
from kplex_core.solver.biplex import Least, TwoModeProblem, max_biplex
from kplex_core.solver.loop import Outcome, Pool
from kplex_core.solver.pools import INLINE, open_pool
from kplex_core.solver.problem import Problem
from kplex_core.solver.search.workspace import MAXIMAL

Group: TypeAlias = tuple[Hashable, ...]


def maximal_kplexes(
    network: NetworkLike, k: int, min_size: int, *, limit: int | None = None, control: Control | None = None
) -> Iterator[Group]:
    """Every k-plex that no other actor can join. Memory stays bounded however many there are.

    Below 2k − 1 members, it needs at most 16,384 actors to survive peeling.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        min_size: The fewest members.
        limit: Only so many: the largest, in falling order. None is all.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A lazy iterator of groups, each a tuple of actors. After `control.stop()` it ends early.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> list(kp.maximal_kplexes(karate, 2, min_size=6))
        [('1', '2', '3', '4', '8', '14')]
    """
    network = as_network(network)
    (problem, least), control = _question(network, k, min_size), as_control(control)

    def top() -> int:
        return steps.largest(network, problem, network.n_actors, Deadline(None, control)).upper_bound

    if limit is not None:
        return _largest(network, problem, top, least, whole_number("limit", limit), control)
    return _groups(network, problem, least, control)


def _largest(
    network: Network, problem: Problem, top: Callable[[], int], least: int, limit: int, control: Control
) -> Iterator[Group]:
    """Size by size from the top, so that the many small groups are never met."""
    if not warmup.wait(control):
        return
    for size in range(top(), least - 1, -1):
        for group in _groups(network, problem, size, control):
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
    """How many groups `maximal_kplexes` yields, without keeping them.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        min_size: The fewest members.
        threads: How many to search on. None is every core.
        scheduler: The address of a Dask cluster to search on, in place of this machine.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        Their number. After `control.stop()`, how many were found until then.

    Example:
        >>> import kplex_core as kp
        >>> kp.count_maximal_kplexes(kp.load_sample("karate"), 2, min_size=4)
        114
    """
    problem, least = _question(as_network(network), k, min_size)
    control = as_control(control)
    with closing(open_pool(threads, scheduler, control)) as pool:
        outcomes = _outcomes(problem, least, control, pool, counting=True)
        return sum(outcome.count for outcome, _ in outcomes)


def maximal_biplexes(
    network: NetworkLike,
    k: int,
    at_least: Least = None,
    *,
    include: Iterable[Hashable] = (),
    exclude: Iterable[Hashable] = (),
    limit: int | None = None,
    control: Control | None = None,
) -> Iterator[Group]:
    """In a two-mode network, every k-biplex that no other actor can join.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may lack a tie to k − 1 members of the other mode.
        at_least: The fewest members of mode 1 and of mode 2, or one number for both. None is 2k − 1, and never
            under 2.
        include: Actors who must be in each group.
        exclude: Actors who count as absent from the network.
        limit: Only so many: the largest, in falling order. None is all.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A lazy iterator of groups, each a tuple of actors. After `control.stop()` it ends early.

    Example:
        >>> import kplex_core as kp
        >>> women = kp.load_sample("southern-women")
        >>> [len(group) for group in kp.maximal_biplexes(women, 2, limit=1)]
        [12]
    """
    network, k, control = as_network(network), whole_number("k", k), as_control(control)
    problem = TwoModeProblem.of(network, k, at_least, network.places(include), network.places(exclude))
    least = sum(problem.least)

    def top() -> int:
        return max_biplex(network, k, problem.least, None, 1, *named, control=control.inner()).upper_bound

    named = network.named(problem.forced), network.named(problem.banned)
    if limit is not None:
        return _largest(network, problem, top, least, whole_number("limit", limit), control)
    return _groups(network, problem, least, control)


def _question(network: Network, k: int, min_size: int) -> tuple[Problem, int]:
    nobody, most = np.zeros(0, np.int64), network.n_actors + 1
    return Problem(network.graph, min(whole_number("k", k), most), nobody, nobody), min(
        whole_number("min_size", min_size), most
    )


def _groups(network: Network, problem: Problem, least: int, control: Control) -> Iterator[Group]:
    return chain.from_iterable(
        network.named_groups(*problem.checked(vertices, outcome.output))
        for outcome, vertices in _outcomes(problem, least, control, INLINE)
        if len(outcome.output)
    )


def _outcomes(
    problem: Problem, least: int, control: Control, pool: Pool, counting: bool = False
) -> Iterator[tuple[Outcome, Array]]:
    if not warmup.wait(control):
        return
    for outcome, vertices, done, total in steps.listing(
        problem, MAXIMAL, least, pool, lambda: control.stopped, counting
    ):
        control.report("Listing groups", done, total)
        yield outcome, vertices
