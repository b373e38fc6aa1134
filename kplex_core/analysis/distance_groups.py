"""Section 2's groups that limit distance: the distance-k clique and the k-club."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from kplex_core.control import Control, as_control
from kplex_core.errors import whole_number
from kplex_core.network.graph import Array, Graph, from_matrix
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import accelerated, checker, warmup
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Peeled, Problem
from kplex_core.solver.result import Result
from kplex_core.solver.run import Run
from kplex_core.solver.solve import max_kplex

_MOST_PAIRS = 60_000_000
_ROWS_AT_ONCE = 500
_NOBODY = np.zeros(0, np.int64)


def max_distance_clique(
    network: NetworkLike, k: int = 2, time_limit: float | None = None, *, control: Control | None = None
) -> Result:
    """A largest group whose members are at most k steps apart. The paths may leave the group.

    With over 30 million pairs within k steps, it gives only a first group and a bound.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: The most steps between two members.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A `Result`. At the limit, on `control.stop()` and on Ctrl-C it holds the best group found, with a true upper
        bound.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> kp.max_distance_clique(karate, k=2).size
        18
    """
    return _solve(network, k, "distance-k clique", time_limit, control)


def max_kclub(
    network: NetworkLike, k: int = 2, time_limit: float | None = None, *, control: Control | None = None
) -> Result:
    """A largest group whose members are at most k steps apart, on paths within the group.

    With over 30 million pairs within k steps, it gives only a first group and a bound.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: The most steps between two members.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A `Result`. At the limit, on `control.stop()` and on Ctrl-C it holds the best group found, with a true upper
        bound.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> kp.max_kclub(karate, k=2).size
        18
    """
    return _solve(network, k, "k-club", time_limit, control)


def _solve(source: NetworkLike, k: int, model: str, time_limit: float | None, control: Control | None) -> Result:
    network, control = as_network(source), as_control(control)
    if whole_number("k", k) == 1:
        return replace(max_kplex(network, 1, time_limit=time_limit, control=control), model=model)
    graph, steps, inside = network.graph, min(k, network.n_actors + 1), model == "k-club"
    warmup.wait(control)
    question = Result((), graph.n, "stopped", 0, network, k, "auto", model)
    run = Run(question, lambda members: _check(graph, members, steps, inside), time_limit, control)
    run.tighten(graph.n)
    return run.supervise(lambda: _search(graph, steps, inside, run) if graph.n else None)


def is_close(graph: Graph, members: Array, k: int, inside: bool) -> bool:
    if inside:
        return checker.are_within(graph.induced(members), np.arange(len(members)), k)
    return checker.are_within(graph, members, k)


def _check(graph: Graph, members: Array, k: int, inside: bool) -> None:
    if not is_close(graph, members, k, inside):
        raise AssertionError("A solver returned a group that does not meet the definition.")


def _try_largest_component(graph: Graph, k: int, run: Run) -> None:
    """No group is larger, and at a generous k it is the answer."""
    from scipy.sparse.csgraph import connected_components

    labels = connected_components(graph.matrix(), directed=False)[1]
    component = np.flatnonzero(labels == np.bincount(labels).argmax())
    run.tighten(len(component))
    if run.lower < len(component) == run.upper and is_close(graph, component, k, inside=False):
        run.offer(component)


def _search(graph: Graph, k: int, inside: bool, run: Run) -> None:
    """Both are cliques of the k-th power. A club must also be one of its own power, which takes branching.

    Each open branch has the vertices still allowed, those fixed in the group, and a bound.
    """
    hub = int(graph.degrees.argmax())
    run.offer(np.flatnonzero(graph.ball(hub, k // 2)))
    walks = np.ones(graph.n)
    for _ in range(min(k, 8)):
        walks = walks + graph.matrix() @ walks
    run.tighten(int(min(walks.max(), graph.n)) if k <= 8 else graph.n)
    _try_largest_component(graph, k, run)
    branches = [(np.arange(graph.n), _NOBODY, run.upper)]
    while branches and not run.halted():
        run.control.report("Searching")
        allowed, fixed, bound = branches[-1]
        if bound > run.lower:
            power = _power(graph.induced(allowed), k, run.halted)
            if power is None:
                return
            branches[-1:] = _branch(graph, k, inside, run, power, allowed, np.searchsorted(allowed, fixed))
        else:
            branches.pop()
        run.tighten(max((bound for _, _, bound in branches), default=0))


def _branch(
    graph: Graph, k: int, inside: bool, run: Run, power: Graph, allowed: Array, fixed: Array
) -> list[tuple[Array, Array, int]]:
    """What remains of a branch. `fixed` is numbered within `allowed`, as `power` is."""
    close = np.ones(power.n, bool)
    for vertex in fixed:
        close &= power.ball(vertex, 1)
    kept = np.sort(Peeled.of(power, close).survivors(1, run.lower))
    if not len(kept) or not np.isin(fixed, kept).all():
        return []
    if inside and len(kept) < power.n:
        return [(allowed[kept], allowed[fixed], len(kept))]  # without the others, distances may have grown
    problem = Problem(power, 1, fixed, np.setdiff1d(np.arange(power.n), kept))
    search = run.nested(problem.check, len(kept))
    list(accelerated.solve(problem, search, INLINE))
    clique = allowed[search.members]
    if len(clique) > run.lower and (not inside or is_close(graph, clique, k, inside)):
        run.offer(clique)
    if search.upper <= run.lower:
        return []
    if run.halted():
        return [(allowed, allowed[fixed], search.upper)]
    free = np.setdiff1d(kept, fixed)
    vertex = free[np.argmin(power.degrees[free])]
    return [
        (np.delete(allowed, vertex), allowed[fixed], search.upper),
        (allowed, allowed[np.append(fixed, vertex)], search.upper),
    ]


def _power(graph: Graph, k: int, halted: Callable[[], bool]) -> Graph | None:
    """Joins the vertices at most k steps apart. None if halted, or if the pairs would not fit in memory."""
    from scipy import sparse

    identity = sparse.eye_array(graph.n, dtype=bool, format="csr")
    step = graph.matrix() + identity
    blocks: list[Any] = []
    pairs = 0
    for start in range(0, graph.n, _ROWS_AT_ONCE):
        block = step[start : start + _ROWS_AT_ONCE]
        for _ in range(k - 1):
            block, before = block @ step, block.nnz
            if pairs + block.nnz > _MOST_PAIRS or halted():
                return None
            if block.nnz == before:
                break
        blocks.append(block > identity[start : start + _ROWS_AT_ONCE])
        pairs += block.nnz
    return from_matrix(sparse.vstack(blocks))
