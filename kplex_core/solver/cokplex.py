"""The maximum co-k-plex: the largest set in which nobody has more than k − 1 ties (Definition 2)."""

from collections.abc import Callable

import numpy as np

from kplex_core.control import Control
from kplex_core.errors import instance_of, whole_number
from kplex_core.network.graph import Array, Graph
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import checker
from kplex_core.solver.mip.instance import Instance
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.run import Run

# Small components are solved together, as a model of their own would cost more than their search.
_BATCH = 60
# A larger component keeps its greedy answer: its model would take gigabytes, and never finish.
_LARGEST_MODEL = 200_000
# On sparse rows SCIP's own cuts do more than the paper's.
DEFAULT_OPTIONS = BranchAndCut(cuts=(), scip_cuts=True)


def max_cokplex(
    network: NetworkLike,
    k: int = 2,
    time_limit: float | None = None,
    *,
    options: BranchAndCut | None = None,
    control: Control | None = None,
) -> Result:
    """A largest group in which each member is tied to at most k − 1 others. For k = 1, an independent set.

    Each component is solved alone. One of over 200,000 actors gets only a greedy answer.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be tied to k − 1 others.
        time_limit: Seconds for the whole search, or None for no limit.
        options: A `BranchAndCut`. None uses SCIP's own cuts, which suit this model best.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A `Result`. At the limit, on `control.stop()` and on Ctrl-C it holds the best group found, with a true upper
        bound.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> kp.max_cokplex(karate, k=1).size
        20
    """
    from kplex_core.solver.mip import branch_and_cut  # noqa: F401  (loaded before the clock starts)

    network, k = as_network(network), whole_number("k", k)
    graph = network.graph
    settings = instance_of("options", DEFAULT_OPTIONS if options is None else options, BranchAndCut).checked(k)

    def check(members: Array) -> None:
        if not checker.is_cokplex(graph, members, k):
            raise AssertionError("A solver returned a group that does not meet the definition.")

    run = Run(
        Result((), graph.n, "stopped", 0, network, k, "pbc", "co-k-plex", options=settings), check, time_limit, control
    )
    run.tighten(graph.n)
    return run.supervise(lambda: _solve(graph, min(k, graph.n + 1), run, settings))


def greedy_cokplex(graph: Graph, k: int, order: Array) -> Array:
    """Take each vertex in turn, unless that gives someone k neighbours. Returns a mask."""
    chosen, links = np.zeros(graph.n, bool), np.zeros(graph.n, np.int64)
    for vertex in order.tolist():
        if links[vertex] < k:
            row = graph.row(vertex)
            if not links[vertex] or links[row[chosen[row]]].max() < k - 1:
                chosen[vertex] = True
                links[row] += 1
    return chosen


def _solve(graph: Graph, k: int, run: Run, options: BranchAndCut) -> None:
    chosen = greedy_cokplex(graph, k, np.argsort(graph.degrees, kind="stable"))
    run.offer(np.flatnonzero(chosen))
    counted = _first_k_of_cliques(graph, k, run.halted)
    run.tighten(int(counted.sum()))
    parts = _parts(graph, chosen)
    for done, part in enumerate(parts):
        if run.halted() or len(part) > _LARGEST_MODEL:
            return
        run.control.report("Solving components by branch-and-cut", done, len(parts))
        if (most := int(counted[part].sum())) > chosen[part].sum():
            _solve_part(Instance(graph.induced(part), k), part, most, chosen, run, options)


def _first_k_of_cliques(graph: Graph, k: int, halted: Callable[[], bool]) -> Array:
    """A co-k-plex holds at most k vertices of a clique. So cover the graph with cliques, and mark k of each."""
    free, counted, degrees = np.ones(graph.n, bool), np.ones(graph.n, bool), graph.degrees
    for seed in np.argsort(degrees, kind="stable").tolist():
        if halted():
            break
        candidates, size = np.array([seed]), 0
        while len(candidates := candidates[free[candidates]]):
            vertex, size = candidates[degrees[candidates].argmin()], size + 1
            free[vertex], counted[vertex] = False, size <= k
            row = graph.row(vertex)
            candidates = row if size == 1 else np.intersect1d(candidates, row, assume_unique=True)
    return counted


def _parts(graph: Graph, chosen: Array) -> list[Array]:
    """The components that are not taken whole already, the smallest first."""
    from scipy.sparse.csgraph import connected_components

    labels = connected_components(graph.matrix(), directed=False)[1]
    vertices = np.flatnonzero(np.isin(labels, labels[~chosen]))
    vertices = vertices[np.lexsort((labels[vertices], np.bincount(labels)[labels[vertices]]))]
    cuts = [0]
    for start in np.flatnonzero(np.diff(labels[vertices])) + 1:
        if start - cuts[-1] >= _BATCH:
            cuts.append(int(start))
    return np.split(vertices, cuts[1:]) if len(vertices) else []


def _solve_part(instance: Instance, part: Array, most: int, chosen: Array, run: Run, options: BranchAndCut) -> None:
    """Updates `chosen`. Until now the bound has counted `most` vertices of the part."""
    from kplex_core.solver.mip.branch_and_cut import Request, maximise

    elsewhere = run.upper - most

    def found(members: Array) -> None:
        if len(members) > chosen[part].sum():
            chosen[part] = False
            chosen[part[members]] = True
            run.offer(np.flatnonzero(chosen))

    request = Request(
        instance,
        int(chosen[part].sum()) + 1,
        most,
        found,
        lambda bound: run.tighten(elsewhere + bound),
        run.halted,
        run.seconds_left,
        full_strength=True,
    )
    run.calls.append(maximise(request, options)[1])
