"""What `auto` does when the search stalls: more local search, and on a dense graph branch-and-cut.

There the linear program's bound is far below the search's, and sometimes closes the gap alone.
"""

import numpy as np

from kplex_core.graph import Array
from kplex_core.solver import heuristics
from kplex_core.solver.mip.instance import Instance
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.problem import Problem
from kplex_core.solver.run import Run
from kplex_core.solver.search.tasks import SLICE_EFFORT

FIRST_SECONDS = 4.0
_GROWTH = 5
# Later roots are harder, so with this share of them still open the end is not near.
_OPEN_SHARE = 0.3
_MOST_VERTICES = 1500
_LEAST_DENSITY = 0.5
_NEARLY_COMPLETE = 0.98


class Handover:
    def __init__(self, problem: Problem, run: Run) -> None:
        self.problem, self.run = problem, run
        self.due, self.rounds = run.seconds + FIRST_SECONDS, 0

    def is_due(self, open_share: float) -> bool:
        return self.run.seconds >= self.due and open_share > _OPEN_SHARE

    def __call__(self, survivors: Array) -> None:
        """Spend about as long as the search has so far. `survivors` hold every k-plex that beats the best."""
        run, seconds = self.run, max(self.run.seconds, FIRST_SECONDS)
        self.rounds += 1
        run.control._report("Looking for a larger group by local search")
        heuristics.walk(self.problem, run, survivors, int(10 * seconds) * SLICE_EFFORT, seed=1 + self.rounds)
        if run.lower < len(survivors) <= _MOST_VERTICES and run.lower < run.upper and not run.halted():
            self._branch_and_cut(np.sort(survivors), patience=seconds)
        self.due = _GROWTH * max(run.seconds, FIRST_SECONDS)

    def _branch_and_cut(self, vertices: Array, patience: float) -> None:
        """Goes on for as long as either bound keeps moving."""
        from kplex_core.solver.mip.branch_and_cut import Request, maximise

        problem, run = self.problem, self.run
        adjacent = problem.graph.dense(vertices)
        if adjacent.mean() < _LEAST_DENSITY or run.lower < problem.small or not np.isin(problem.forced, vertices).all():
            return
        run.control._report("Tightening the bound by branch-and-cut")
        started, gap = run.seconds, run.upper - run.lower

        def halted() -> bool:
            nonlocal started, gap
            if run.upper - run.lower < 0.9 * gap:
                started, gap = run.seconds, run.upper - run.lower
            return run.halted() or run.lower == run.upper or run.seconds > started + patience

        sparse_rows = adjacent.mean() > _NEARLY_COMPLETE
        request = Request(
            Instance.for_kplex(adjacent, problem.k), run.lower + 1, run.upper, lambda chosen: run.offer(vertices[chosen]),
            run.tighten, halted, run.seconds_left, np.searchsorted(vertices, problem.forced).tolist(), full_strength=sparse_rows,
        )  # fmt: skip
        options = BranchAndCut(
            start_value=0, cuts_per_round=len(vertices) // 4 + 1, scip_cuts=sparse_rows, fixing=False,
            formulation="edge" if sparse_rows and problem.k == 1 else "k-plex",
        )  # fmt: skip
        run.calls.append(maximise(request, options)[1])
