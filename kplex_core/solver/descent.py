"""Rules out sizes from the top down, so that the upper bound falls while a hard search goes on.

The search proper must refute every size above the best group's at once, and learns nothing until it ends. Refuting a
size well above that is far easier, since the same rules then prune nearly everything.
"""

from collections.abc import Iterator

from kplex_core.solver.loop import STRICT, Bar, Loop, Outcome, Solver
from kplex_core.solver.pools import INLINE
from kplex_core.solver.run import Run

FIRST_SECONDS = 0.3
_FIRST_SLICES = 5
_SHARE = 0.02  # of the slices of the search proper
_STEPS_IN_THE_GAP = 8


class Descent:
    """It offers no group, and stays above every size that it knows, so it has no say in the members."""

    def __init__(self, run: Run, solver: Solver, loop: Loop, floor: int) -> None:
        self.run, self.solver, self.loop = run, solver, loop
        self.known = floor  # no size up to this one is for it to rule out
        self.slices = 0
        self._allowance = float(_FIRST_SLICES)
        self._work = self._descend()

    def take_turn(self) -> None:
        """Call it after each slice of the search proper, once its outcome has been taken in."""
        if self.run.seconds < FIRST_SECONDS:
            return
        self._allowance += _SHARE
        while self.slices + 1 <= self._allowance and next(self._work, None):
            self.slices += 1

    def _descend(self) -> Iterator[Outcome]:
        run = self.run
        while (gap := run.upper - max(run.lower, self.known)) > 1 and not run.halted():
            bar = Bar(run.upper - max(1, gap // _STEPS_IN_THE_GAP), STRICT)
            yield from self._rule_out_above(bar)

    def _rule_out_above(self, bar: Bar) -> Iterator[Outcome]:
        """What the search proper has finished holds nothing above the best group, so only the rest is searched."""
        rest = self.loop.copy()
        for outcome in rest.run(self.solver, INLINE, lambda: bar, self.run.halted):
            if outcome.groups:
                self.known = len(outcome.groups[-1])
                return
            if outcome.left:
                yield outcome
            if self.run.upper <= bar.size or self.run.lower >= bar.size:
                return
        if rest.bound() <= bar.size:
            self.run.tighten(bar.size)
