"""Good k-plexes without proof. Effort is counted, not timed, so the answers never vary."""

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver.loop import STRICT, Bar, Loop
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.run import Run
from kplex_core.solver.search import local, tasks
from kplex_core.solver.search.ordering import renumber
from kplex_core.solver.search.tasks import SLICE_EFFORT, Search
from kplex_core.solver.search.workspace import GREEDY, Goal

WIDEST = 8192
_WALK_VERTICES = 2048
_KNOT_ROOTS = 6
_NEARLY, _SHARE = 2, 2  # members that are lacking, and effort for each vertex
_DEEP = 10  # a dip counts from a tenth of the core number


def first_peel(problem: Problem, run: Run) -> Peeled:
    """Peeling gives a first k-plex, and a first bound: a member has size − k neighbours in the group."""
    run.control.report("Peeling the network")
    graph, mask = problem.graph, problem.within_reach(large=False)
    peeled = Peeled.of(graph, mask) if len(problem.forced) else Peeled.densest(graph, mask)
    run.offer(problem.admissible_part(peeled.last_kplex(problem.k)))
    if max(1, peeled.least - _NEARLY) <= run.lower + 1 - problem.k < peeled.least:
        # A slightly larger group would spare peeling more of the network, so it is worth a share of that work.
        arranged = Arrangement.of(problem, peeled.order, True, peeled)
        peel_subproblems(problem, run, arranged, arranged.roots, 1, peeled.least + problem.k - 1, _SHARE * graph.n)
    if (needed := run.lower + 1 - problem.k) < peeled.least:
        peeled = Peeled.of(graph, mask, needed)
        run.offer(problem.admissible_part(peeled.last_kplex(problem.k)))
    cores = peeled.cores[np.isin(peeled.order, problem.forced)] if len(problem.forced) else peeled.cores[-1:]
    bound = min(int(cores.min()) + problem.k, len(peeled.order)) if len(cores) >= max(1, len(problem.forced)) else 0
    run.tighten(bound, len(peeled.survivors(problem.k, run.lower)))
    return peeled


def knot(arranged: Arrangement, k: int) -> range:
    """A few roots in the tightest knot outside the innermost core, which a search from that core would meet late.

    When peeling reaches a knot, it collapses: the degrees of those removed dip far below their core number.
    The larger k is, the more of the knot's group is peeled before that.
    """
    degrees = arranged.graph.indptr[1:] - arranged.graph.later
    dips = np.maximum.accumulate(degrees) - degrees
    level = np.flatnonzero(dips <= 1)
    if not len(level) or not level[-1]:
        return range(0)
    bottom = int(dips[: level[-1]].argmax())
    if _DEEP * dips[bottom] < degrees[bottom] + dips[bottom]:
        return range(0)
    rim = int(level[level.searchsorted(bottom, "right") - 1])
    first, last = rim + (bottom - rim) // 4, max(0, rim - k)
    return range(first, last - 1, -1 - (first - last) // _KNOT_ROOTS)


def peel_subproblems(
    problem: Problem, run: Run, arranged: Arrangement, roots: range, slices: int, floor: int = 0, effort: int = 0
) -> None:
    """Peel each root's subproblem down to a k-plex of more than `floor` members. `effort` is that of a slice."""
    goal = Goal(GREEDY, problem.k, arranged.forced, False, run.upper, WIDEST)
    solver = Search(arranged.graph, goal, effort or tasks.SLICE_EFFORT)
    loop = Loop(roots, arranged.graph.bounds)
    outcomes = loop.run(solver, INLINE, lambda: Bar(max(run.lower, problem.small, floor), STRICT), run.halted)
    for _, outcome in zip(range(slices), outcomes, strict=False):
        for group in outcome.groups:
            run.offer(arranged.vertices[group])


def walk(problem: Problem, run: Run, dense_last: Array, effort: int, seed: int = 1) -> None:
    """Local search from the best k-plex, within the last of the vertices. Later seeds roam further."""
    others = run.members[~np.isin(run.members, problem.forced)]
    start = np.concatenate([problem.forced, others])
    near = np.intersect1d(problem.graph.rows(problem.forced)[1], dense_last) if len(problem.forced) else start
    pool = np.setdiff1d(np.concatenate([near[:_WALK_VERTICES], dense_last[-_WALK_VERTICES:]]), start)
    vertices = np.concatenate([start, pool]).astype(np.int32)
    indptr, indices, _ = renumber(*problem.graph, vertices)
    best = np.arange(len(start), dtype=np.int32)
    for turn, spent in enumerate(range(0, effort, 10 * SLICE_EFFORT)):
        if run.halted() or run.lower == run.upper:
            break
        best = np.concatenate([np.arange(len(problem.forced)), best[best >= len(problem.forced)]]).astype(np.int32)
        share = min(10 * SLICE_EFFORT, effort - spent)
        best = local.improve(indptr, indices, best, len(problem.forced), problem.k, share, 1000 * seed + turn, seed > 1)
        run.offer(problem.admissible_part(vertices[best]))


def estimate(problem: Problem, run: Run) -> None:
    """The `heuristic` method."""
    peeled = first_peel(problem, run)
    if run.lower < run.upper:
        improve(problem, run, peeled)
        run.tighten(run.upper, len(peeled.survivors(problem.k, run.lower)))


def improve(problem: Problem, run: Run, peeled: Peeled) -> None:
    run.control.report("Looking for a large group")
    arranged = Arrangement.of(problem, peeled.survivors(problem.k, run.lower), large=True)
    peel_subproblems(problem, run, arranged, arranged.roots, slices=8)
    survivors = peeled.survivors(problem.k, run.lower)
    walk(problem, run, survivors, min(4 * SLICE_EFFORT, 50_000 * len(survivors)))
