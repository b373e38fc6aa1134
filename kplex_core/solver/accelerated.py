"""The `auto` method: the loop in peeling order, with the bitset search as its subproblem solver."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver import heuristics
from kplex_core.solver.handover import Handover
from kplex_core.solver.loop import STRICT, Bar, Loop, Outcome, Pool
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.run import Run
from kplex_core.solver.search.tasks import SLICE_EFFORT, Search
from kplex_core.solver.search.workspace import MAXIMUM, Goal

# When members need this few neighbours, the search without bitsets wins beyond this width.
_FEW_NEIGHBOURS, _WIDEST_IF_FEW = 4, 1024
# When a group was found depends on timing, any root may replace it with an equal one.
_ANY_ROOT = -1
_MOST_ENTRIES_IF_BRIEF = 4_000_000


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


class _Phase:
    def __init__(self, problem: Problem, run: Run, peeled: Peeled, large: bool) -> None:
        self.problem, self.run, self.peeled = problem, run, peeled
        self.floor = problem.small if large else 0
        self.tie_root = STRICT
        arranged = Arrangement.of(problem, peeled.survivors(problem.k, self.bar().size), large)
        np.minimum(arranged.graph.bounds, run.upper, out=arranged.graph.bounds)
        few = not large and run.upper - problem.k <= _FEW_NEIGHBOURS
        widest = min(heuristics.WIDEST, _WIDEST_IF_FEW) if few else heuristics.WIDEST
        goal = Goal(MAXIMUM, problem.k, arranged.forced, problem.connected, run.upper, widest)
        self.arranged, self.solver = arranged, Search(arranged.graph, goal)
        self.loop = Loop(arranged.roots, arranged.graph.bounds)

    def bar(self) -> Bar:
        return Bar(max(self.run.lower, self.floor), self.tie_root)

    def _survivors(self) -> Array:
        return self.peeled.survivors(self.problem.k, self.run.lower)

    def search(self, pool: Pool) -> Iterator[bool]:
        """Until the pool takes over, every step is the same on every run. Most runs end before that."""
        run = self.run
        for outcome in islice(self.loop.run(self.solver, INLINE, self.bar, run.halted), 1):
            self._take_in(outcome)
            self.tie_root = STRICT
        if self.loop.bound() <= self.bar().size:
            run.tighten(self.floor)
            return
        yield True
        if self.floor or self.problem.k == 1:
            heuristics.peel_subproblems(self.problem, run, self.arranged, slices=1)
        heuristics.walk(self.problem, run, self._survivors(), SLICE_EFFORT // 2)
        handover = Handover(self.problem, run)
        for outcome in self.loop.run(self.solver, pool, self.bar, run.halted):
            self._take_in(outcome)
            before = run.lower
            stalled = handover.consider(self._survivors, run.control.total - run.control.done)
            # Once the bounds meet, the search goes on only to settle which root wins.
            if run.lower == run.upper and (stalled or self.tie_root == STRICT):
                return
            if run.lower > before:
                self.tie_root = _ANY_ROOT
        self._take_in(Outcome())
        if 0 <= self.tie_root < STRICT:
            self._settle_members()

    def _take_in(self, outcome: Outcome) -> None:
        run = self.run
        for group in outcome.groups:
            if run.offer(self.arranged.vertices[group], if_equal=outcome.root > self.tie_root):
                self.tie_root = outcome.root
        run.subproblems += outcome.subproblems
        run.nodes += outcome.nodes
        settled = run.lower >= self.floor or not len(self.problem.forced)
        in_play = len(self._survivors()) if settled else None
        run.tighten(max(self.loop.bound(), self.floor), in_play)
        total = len(self.arranged.roots)
        run.control.report("Searching subproblems", total - self.loop.open_roots(self.bar().size), total)

    def _settle_members(self) -> None:
        """The winning root is the same on every run, but which of its optima came up depends on
        timing. So search it again, alone, and take the first."""
        run, bar = self.run, Bar(self.run.lower - 1, STRICT)
        solver = replace(self.solver, goal=self.solver.goal._replace(ceiling=run.lower))
        loop = Loop(range(self.tie_root, self.tie_root + 1), self.arranged.graph.bounds)
        for outcome in loop.run(solver, INLINE, lambda: bar, run.halted):
            if outcome.groups:
                run.offer(self.arranged.vertices[outcome.groups[0]], if_equal=True)
                return
