"""What `auto` does when the search stalls: more local search, and on a dense graph branch-and-cut.

There the linear program's bound is far below the search's, and sometimes closes the gap alone.
"""

from collections.abc import Callable

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver import heuristics
from kplex_core.solver.descent import Descent
from kplex_core.solver.mip.instance import Instance
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.problem import Problem
from kplex_core.solver.run import Run
from kplex_core.solver.search.tasks import SLICE_EFFORT

FIRST_SECONDS = 4.0
_GROWTH = 5
_VERTICES_PER_SECOND = 40  # the first linear program alone takes longer on a larger graph
_COLOURING_SECONDS, _MOST_COLOURED = 0.5, 5000
_MOST_VERTICES = 1500
_LEAST_DENSITY = 0.5
_NEARLY_COMPLETE = 0.98


class Handover:
    def __init__(self, problem: Problem, run: Run, descent: Descent) -> None:
        self.problem, self.run, self.descent = problem, run, descent
        self.lent = 0  # slices of the local search that went to the descent
        self.due, self.rounds = run.seconds + FIRST_SECONDS, 0
        self.coloured, self.open_at_half_time = False, 0

    def consider(self, survivors: Callable[[], Array], open_roots: int) -> bool:
        """Step in if, at the recent pace, the search would need more than twice as long again.

        `survivors` hold every k-plex that beats the best. Returns whether it stepped in.
        """
        run = self.run
        if not self.coloured and run.seconds > _COLOURING_SECONDS:
            self.coloured = True
            self._colour(survivors())
        if run.seconds < self.due / 2 or not self.open_at_half_time:
            self.open_at_half_time = open_roots
        if run.seconds < self.due:
            return False
        if stalled := open_roots > 4 * (self.open_at_half_time - open_roots):
            self._step_in(survivors())
        self.due = (_GROWTH if stalled else 2) * run.seconds
        return stalled

    def _colour(self, survivors: Array) -> None:
        """Inequality (5) for a greedy colouring: each colour supplies at most k members."""
        if len(survivors) <= _MOST_COLOURED:
            graph, colours = self.problem.graph, np.zeros(self.problem.graph.n, np.int64)
            for vertex in survivors[::-1]:
                colours[vertex] = 1 + np.bincount(colours[graph.row(vertex)], minlength=len(survivors) + 1)[1:].argmin()
            self.run.tighten(max(self.problem.small, int(np.minimum(np.bincount(colours)[1:], self.problem.k).sum())))

    def _step_in(self, survivors: Array) -> None:
        run, seconds = self.run, self.run.seconds
        self.rounds += 1
        run.control.report("Looking for a larger group by local search")
        slices = max(1 + int(5 * seconds), 1 + int(10 * seconds) - (self.descent.slices - self.lent))
        self.lent = self.descent.slices
        heuristics.walk(self.problem, run, survivors, slices * SLICE_EFFORT, seed=1 + self.rounds)
        if run.lower < len(survivors) <= _MOST_VERTICES and run.lower < run.upper and not run.halted():
            self._branch_and_cut(np.sort(survivors), patience=max(seconds, len(survivors) / _VERTICES_PER_SECOND))

    def _branch_and_cut(self, vertices: Array, patience: float) -> None:
        """Goes on for as long as either bound keeps moving."""
        from kplex_core.solver.mip.branch_and_cut import Request, maximise

        problem, run = self.problem, self.run
        adjacent = problem.graph.dense(vertices)
        if adjacent.mean() < _LEAST_DENSITY or run.lower < problem.small or not np.isin(problem.forced, vertices).all():
            return
        run.control.report("Tightening the bound by branch-and-cut")
        started, gap = run.seconds, run.upper - run.lower

        def halted() -> bool:
            nonlocal started, gap
            if run.upper - run.lower < 0.9 * gap:
                started, gap = run.seconds, run.upper - run.lower
            return run.halted() or run.lower == run.upper or run.seconds > started + patience

        sparse_rows = adjacent.mean() > _NEARLY_COMPLETE
        request = Request(
            Instance.for_kplex(adjacent, problem.k),
            run.lower + 1,
            run.upper,
            lambda chosen: run.offer(vertices[chosen]),
            run.tighten,
            halted,
            run.seconds_left,
            np.searchsorted(vertices, problem.forced).tolist(),
            full_strength=sparse_rows,
        )
        options = BranchAndCut(
            start_value=0,
            cuts_per_round=len(vertices) // 4 + 1,
            scip_cuts=sparse_rows,
            fixing=False,
            formulation="edge" if sparse_rows and problem.k == 1 else "k-plex",
        )
        run.calls.append(maximise(request, options)[1])
