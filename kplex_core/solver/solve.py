"""`max_kplex`: checks the question, and hands it to a method."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from kplex_core.control import Control, as_control
from kplex_core.errors import InputError, instance_of, seconds_allowed, switch, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import accelerated, checker, heuristics, warmup
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.pools import open_pool
from kplex_core.solver.problem import Problem
from kplex_core.solver.result import Result
from kplex_core.solver.run import Run, members_of
from kplex_core.wording import counted, listed, quoted

METHODS = {
    "auto": "IPBC, accelerated",
    "ipbc": "IPBC, as published",
    "pbc": "Peel and branch-and-cut",
    "heuristic": "Quick estimate",
}
_USUAL_OPTIONS = BranchAndCut()


@warmup.early
def max_kplex(
    network: NetworkLike,
    k: int = 2,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    include: Iterable[Hashable] = (),
    exclude: Iterable[Hashable] = (),
    connected: bool = False,
    *,
    start: Result | Iterable[Hashable] = (),
    options: BranchAndCut | None = None,
    scheduler: str | None = None,
    control: Control | None = None,
) -> Result:
    """A largest group in which each member is tied to all but at most k − 1 of the others.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        method: "auto" is the fastest exact one, "ipbc" the 2006 algorithm, "pbc" a single integer program, and
            "heuristic" a quick estimate without proof.
        time_limit: Seconds for the whole search, or None for no limit.
        threads: How many to search on. None is every core.
        include: Actors who must be in the group.
        exclude: Actors who must stay out of it.
        connected: Whether the group must hang together. One of under 2k − 1 members may not.
        start: A group to improve on. An earlier `Result` for the same question also passes on its bound.
        options: A `BranchAndCut`, for "ipbc" and "pbc".
        scheduler: The address of a Dask cluster to search on, in place of this machine.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A `Result`. At the limit, on `control.stop()` and on Ctrl-C it holds the best group found, with a true upper
        bound.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> result = kp.max_kplex(karate, k=2)
        >>> result.size, result.status
        (6, 'optimal')
    """
    network, k = as_network(network), whole_number("k", k)
    control, time_limit, connected = as_control(control), seconds_allowed(time_limit), switch("connected", connected)
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {quoted(method)}. The methods are {listed(METHODS)}.")
    if scheduler is not None and method != "auto":
        raise InputError(f"Only the method auto runs on a cluster, not {method}.")
    options = instance_of("options", _USUAL_OPTIONS if options is None else options, BranchAndCut).checked(k)
    forced, banned = network.places(include), network.places(exclude)
    # Beyond the number of actors, a larger k changes nothing, and could overflow in a kernel.
    problem = Problem(network.graph, min(k, network.n_actors + 1), forced, banned, connected)
    question = Result(
        (),
        network.n_actors - len(banned),
        "stopped",
        0,
        network,
        k,
        method,
        include=network.named(forced),
        exclude=network.named(banned),
        connected=problem.connected,
        options=options if method in ("ipbc", "pbc") else None,
    )
    if reason := _contradiction(network, problem):
        return replace(question, upper_bound=0, status="infeasible", reason=reason)
    warmup.wait(control)
    with closing(open_pool(threads, scheduler, control)) as pool:
        solve = None if method == "auto" else _plain_method(method, options)
        run = Run(question, problem.check, time_limit, control, checks_on_reading=True)
        _begin(problem, run, network.places(members_of(start)))
        run.keep_bound_of(start)
        if solve:
            result = run.supervise(partial(solve, problem, run))
        else:
            steps = accelerated.solve(problem, run, pool)
            result = run.supervise(partial(list, steps), opening=partial(next, steps, False))
    if len(forced) and not result.upper_bound:
        reason = f"No connected {result.group_name} contains {listed(result.include)}."
        return replace(result, status="infeasible", reason=reason)
    return result


def _plain_method(method: str, options: BranchAndCut) -> Callable[[Problem, Run], None]:
    """Imports happen here, before the clock starts."""
    if method in ("ipbc", "pbc"):
        from kplex_core.solver import published

        return partial(getattr(published, method), options=options)
    return heuristics.estimate


def _contradiction(network: Network, problem: Problem) -> str:
    if not len(problem.forced):
        return ""
    if len(both := np.intersect1d(problem.forced, problem.banned)):
        return f"{listed(network.named(both))} cannot be both included and excluded."
    strangers = len(problem.forced) - 1 - checker.inner_degrees(problem.graph, problem.forced)
    if strangers.max() < problem.k:
        return ""
    return (
        f"{quoted(network.actors[problem.forced[strangers.argmax()]])} is a stranger to "
        f"{counted(int(strangers.max()), 'other included actor')}, and k = {problem.k} allows {problem.k - 1}."
    )


def _begin(problem: Problem, run: Run, start: Array) -> None:
    """Bounds that need no search: any k vertices form a k-plex, and a member has size − k neighbours."""
    run.begin_with(start)
    taken = {*problem.forced.tolist(), *problem.banned.tolist()}
    spare = islice((v for v in range(problem.graph.n) if v not in taken), max(0, problem.k - len(problem.forced)))
    any_k = np.array([*problem.forced, *spare], np.int64)
    run.offer(problem.admissible_part(any_k))
    degrees = problem.graph.degrees
    run.tighten(int(degrees[problem.forced].min() if len(problem.forced) else degrees.max(initial=0)) + problem.k)
