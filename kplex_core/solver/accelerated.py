"""The `auto` method: the loop in peeling order, with the bitset search as its subproblem solver."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver import heuristics
from kplex_core.solver.descent import Descent
from kplex_core.solver.handover import Handover
from kplex_core.solver.loop import STRICT, Outcome, Pool
from kplex_core.solver.phase import Phase
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.run import Run
from kplex_core.solver.search.tasks import SLICE_EFFORT
from kplex_core.solver.search.workspace import MAXIMUM

# When members need this few neighbours, the search without bitsets wins beyond this width.
_FEW_NEIGHBOURS, _WIDEST_IF_FEW = 4, 1024
_MOST_ENTRIES_IF_BRIEF = 4_000_000
_FEW_ROOTS = 300


def solve(problem: Problem, run: Run, pool: Pool) -> Iterator[bool]:
    """Large k-plexes first, since they lie within two steps of their root. Small ones only if there is none.

    It pauses before anything that may take long, and has ended once it is exhausted.
    """
    if len(problem.graph.indices) > _MOST_ENTRIES_IF_BRIEF:
        yield True
    peeled = heuristics.first_peel(problem, run)
    if run.upper > max(run.lower, problem.small) and not run.halted():
        nearby = Peeled.of(problem.graph, problem.within_reach(large=True)) if len(problem.forced) else peeled
        yield from _Phase(problem, run, nearby, large=True).search(pool)
    if run.upper > run.lower and not run.halted():
        yield from _Phase(problem, run, peeled, large=False).search(pool)


class _Phase(Phase):
    def __init__(self, problem: Problem, run: Run, peeled: Peeled, large: bool) -> None:
        self.problem, self.peeled = problem, peeled
        floor = problem.small if large else 0
        arranged = Arrangement.of(problem, peeled.survivors(problem.k, max(run.lower, floor)), large, peeled)
        np.minimum(arranged.graph.bounds, run.upper, out=arranged.graph.bounds)
        few = not large and run.upper - problem.k <= _FEW_NEIGHBOURS
        widest = min(heuristics.WIDEST, _WIDEST_IF_FEW) if few else heuristics.WIDEST
        super().__init__(run, arranged, problem.goal(MAXIMUM, arranged, run.upper, widest), floor)

    def _survivors(self) -> Array:
        return self.peeled.survivors(self.problem.k, self.run.lower)

    def search(self, pool: Pool) -> Iterator[bool]:
        """Until the pool takes over, every step is the same on every run. Most runs end before that."""
        run, is_large = self.run, self.floor or self.problem.k == 1
        if is_large and len(self.arranged.roots) > _FEW_ROOTS and not len(self.problem.forced):
            knot = heuristics.knot(self.arranged, self.problem.k)
            heuristics.peel_subproblems(self.problem, run, self.arranged, knot, slices=1)
        for outcome in islice(self.loop.run(self.solver, INLINE, self.bar, run.halted), 1):
            self.take_in(outcome)
            self.tie_root = STRICT
        if self.loop.bound() <= self.bar().size:
            run.tighten(self.floor)
            return
        yield True
        if is_large:
            heuristics.peel_subproblems(self.problem, run, self.arranged, self.arranged.roots, slices=1)
        heuristics.walk(self.problem, run, self._survivors(), SLICE_EFFORT // 2)
        descent = Descent(run, self.solver, self.loop, self.floor)
        handover = Handover(self.problem, run, descent)
        for outcome in self.loop.run(self.solver, pool, self.bar, run.halted):
            self.take_in(outcome)
            descent.take_turn()
            before = run.lower
            stalled = handover.consider(self._survivors, run.control.total - run.control.done)
            # Once the bounds meet, the search goes on only to settle which root wins.
            if run.lower == run.upper and (stalled or self.tie_root == STRICT):
                return
            if run.lower > before:
                # Finding its equal again, only to settle the members, can take far longer than the proof.
                self.tie_root = STRICT
        self.take_in(Outcome())
        self.settle_members()

    def take_in(self, outcome: Outcome) -> None:
        super().take_in(outcome)
        settled = self.run.lower >= self.floor or not len(self.problem.forced)
        self.run.tighten(max(self.loop.bound(), self.floor), len(self._survivors()) if settled else None)
