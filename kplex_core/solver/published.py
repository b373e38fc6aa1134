"""The paper's methods: IPBC (Algorithm 2) and PBC, with branch-and-cut as the subproblem solver."""

from dataclasses import dataclass

import numpy as np

from kplex_core.network.graph import Array, Graph
from kplex_core.solver import heuristics
from kplex_core.solver.loop import STRICT, Bar, Loop, Outcome, Task
from kplex_core.solver.mip.branch_and_cut import Request, maximise
from kplex_core.solver.mip.instance import Instance
from kplex_core.solver.mip.memory import refuse_if_too_large
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Peeled, Problem
from kplex_core.solver.run import Run


def ipbc(problem: Problem, run: Run, options: BranchAndCut) -> None:
    _start(problem, run, options)
    graph = problem.graph
    reachable = problem.within_reach(large=True)
    order = np.flatnonzero(reachable)
    order = order[np.argsort(-graph.degrees[order], kind="stable")]
    bounds = np.full(graph.n, run.upper)
    if options.peeling:
        peeled = Peeled.of(graph, reachable)
        bounds[peeled.order] = peeled.cores + problem.k
    # Once a forced vertex is deleted, no later subproblem can contain it.
    last = min(np.flatnonzero(np.isin(order, problem.forced)), default=len(order) - 1)
    roots = range(last + 1 if reachable[problem.forced].all() else 0)
    solver = _TwoStepSolver(problem, run, options, order, bounds[order])
    loop = Loop(roots, solver.bounds)
    for _ in loop.run(solver, INLINE, lambda: Bar(run.lower, STRICT), run.halted):
        waiting = loop.open_roots(run.lower)
        run.tighten(max(loop.bound(), problem.small), waiting if run.lower >= problem.small else None)
        run.control.report("Solving subproblems by branch-and-cut", len(roots) - waiting, len(roots))
    run.tighten(max(loop.bound(), problem.small))
    if run.lower < run.upper and not run.halted():
        run.control.report("Ruling out small, scattered groups")
        solve_whole(problem, run, options)


def pbc(problem: Problem, run: Run, options: BranchAndCut) -> None:
    _start(problem, run, options)
    run.control.report("Solving by branch-and-cut")
    if run.lower < run.upper:
        solve_whole(problem, run, options)


def solve_whole(problem: Problem, run: Run, options: BranchAndCut) -> None:
    """One peel, and one branch-and-cut on what is left, under the bound reached so far."""
    vertices = _peel(problem, problem.within_reach(large=False), run.lower, options)
    run.tighten(len(vertices), len(vertices))
    run.tighten(_branch_and_cut(problem, run, options, vertices, root=None, elsewhere=0))


def _start(problem: Problem, run: Run, options: BranchAndCut) -> None:
    """Line 3: a greedy maximal clique. Where k-plexes must be small, peeling's k-plex saves a large model."""
    peeled = Peeled.of(problem.graph, problem.allowed())
    run.offer(problem.admissible_part(_greedy_clique(problem.graph, problem.allowed())))
    if run.lower < problem.small:
        run.offer(problem.admissible_part(peeled.last_kplex(problem.k)[-problem.small :]))
    run.tighten(int(peeled.cores[-1]) + problem.k)
    if options.warm_start and run.lower < run.upper:
        _start_below_the_estimate(problem, run, peeled)


def _start_below_the_estimate(problem: Problem, run: Run, peeled: Peeled) -> None:
    """One member short. Peeling then removes nearly as much, and branch-and-cut still finds the optimum itself."""
    estimate = run.nested(problem.check, run.upper)
    estimate.offer(run.members)
    heuristics.improve(problem, estimate, peeled)
    spare = np.setdiff1d(estimate.members, problem.forced)[:1]
    run.offer(problem.admissible_part(np.setdiff1d(estimate.members, spare)))


def _greedy_clique(graph: Graph, allowed: Array) -> Array:
    clique, candidates, degrees = [], np.flatnonzero(allowed), graph.degrees
    while len(candidates):
        clique.append(candidates[np.argmax(degrees[candidates])])
        candidates = np.intersect1d(candidates, graph.row(clique[-1]), assume_unique=True)
    return np.array(clique, np.int64)


def _peel(problem: Problem, mask: Array, size: int, options: BranchAndCut) -> Array:
    """Algorithm 1: remove vertices of degree at most size − k, until there is none."""
    if not options.peeling:
        return np.flatnonzero(mask)
    return np.sort(Peeled.of(problem.graph, mask, size + 1 - problem.k).survivors(problem.k, size))


@dataclass(frozen=True)
class _TwoStepSolver:
    """Lines 5 to 14, for the first root of a task that may beat the bar."""

    problem: Problem
    run: Run
    options: BranchAndCut
    order: Array
    bounds: Array

    def __call__(self, task: Task, bar: Bar) -> Outcome:
        roots = task.roots[int(np.argmax(task.of(self.bounds) > bar.size)) :]
        root, later = int(self.order[roots[0]]), roots[1:]
        undeleted = np.zeros(self.problem.graph.n, bool)
        undeleted[self.order[roots[0] :]] = True
        vertices = _peel(self.problem, self.problem.graph.ball(root, 2, undeleted), bar.size, self.options)
        elsewhere = max(self.problem.small, int(Task(later).of(self.bounds).max()) if later else 0)
        if _branch_and_cut(self.problem, self.run, self.options, vertices, root, elsewhere) > self.run.lower:
            later = roots  # cut short, so it stays open
        return Outcome(left=[Task(later)] if later else [])


def _branch_and_cut(
    problem: Problem, run: Run, options: BranchAndCut, vertices: Array, root: int | None, elsewhere: int
) -> int:
    """Search `vertices` for a better k-plex with the root. Returns a bound on what is still unseen there.

    `elsewhere` bounds every k-plex that this call does not cover.
    """
    fixed = problem.forced if root is None else np.union1d(problem.forced, [root])
    if len(vertices) <= run.lower or not np.isin(fixed, vertices).all():
        return 0
    connected = problem.connected and run.lower < problem.small
    refuse_if_too_large(problem.graph, vertices, options.formulation, connected)
    request = Request(
        Instance.for_kplex(problem.graph.dense(vertices), problem.k),
        fixed=np.searchsorted(vertices, fixed).tolist(),
        at_least=run.lower + 1,
        at_most=min(run.upper, len(vertices)),
        connected=connected,
        found=lambda chosen: run.offer(vertices[chosen]),
        bounded=lambda bound: run.tighten(max(bound, elsewhere)),
        halted=run.halted,
        seconds=run.seconds_left,
    )
    bound, call = maximise(request, options)
    run.calls.append(call._replace(actor=None if root is None else str(run.question.network.actors[root])))
    return bound
