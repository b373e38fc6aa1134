"""One pass of the loop in search of a maximum, with the same members on any number of threads."""

from dataclasses import replace

from kplex_core.solver.loop import STRICT, Bar, Loop, Outcome
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Arrangement
from kplex_core.solver.run import Run
from kplex_core.solver.search.tasks import Search
from kplex_core.solver.search.workspace import Goal


class Phase:
    """It looks only for groups of more than `floor` members."""

    def __init__(self, run: Run, arranged: Arrangement, goal: Goal, floor: int) -> None:
        self.run, self.arranged, self.floor = run, arranged, floor
        self.tie_root = STRICT
        self.solver, self.loop = Search(arranged.graph, goal), Loop(arranged.roots, arranged.graph.bounds)

    def bar(self) -> Bar:
        return Bar(max(self.run.lower, self.floor), self.tie_root)

    def take_in(self, outcome: Outcome) -> None:
        run, total = self.run, len(self.arranged.roots)
        for group in outcome.groups:
            if run.offer(self.arranged.vertices[group], if_equal=outcome.root > self.tie_root):
                self.tie_root = outcome.root
        run.subproblems += outcome.subproblems
        run.nodes += outcome.nodes
        run.control.report("Searching subproblems", total - self.loop.open_roots(self.bar().size), total)

    def settle_members(self) -> None:
        """The winning root is the same on every run, but which of its optima came up depends on
        timing. So search it again, alone, and take the first."""
        if not 0 <= self.tie_root < STRICT:
            return
        run, bar = self.run, Bar(self.run.lower - 1, STRICT)
        solver = replace(self.solver, goal=self.solver.goal._replace(ceiling=run.lower))
        loop = Loop(range(self.tie_root, self.tie_root + 1), self.arranged.graph.bounds)
        for outcome in loop.run(solver, INLINE, lambda: bar, run.halted):
            if outcome.groups:
                run.offer(self.arranged.vertices[outcome.groups[0]], if_equal=True)
                return
