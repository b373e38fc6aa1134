"""Passes on SCIP's solutions and bounds as they come, and interrupts it when asked."""

import math
from collections.abc import Callable
from typing import Any

from pyscipopt import SCIP_EVENTTYPE, Eventhdlr

_TOLERANCE = 1e-4


def rounded_down(bound: float) -> int:
    return math.floor(max(min(bound, 2**40), -(2**40)) + _TOLERANCE)


class Recorder(Eventhdlr):
    """SCIP swallows an exception in a callback, so the first is kept in `failure`."""

    def __init__(
        self, solved: Callable[[Any], object], bounded: Callable[[float], object], halted: Callable[[], bool]
    ) -> None:
        self.solved, self.bounded, self.halted = solved, bounded, halted
        self.failure: Exception | None = None

    def eventinit(self) -> None:
        kinds = SCIP_EVENTTYPE
        for kind in (kinds.BESTSOLFOUND, kinds.NODESOLVED, kinds.LPEVENT, kinds.PRESOLVEROUND, kinds.ROWADDEDLP):
            self.model.catchEvent(kind, self)

    def eventexec(self, event: Any) -> None:
        try:
            if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
                self.solved(self.model.getBestSol())
            elif event.getType() != SCIP_EVENTTYPE.PRESOLVEROUND:
                self.bounded(self.model.getDualbound())
        except Exception as error:
            self.failure = self.failure or error
        if self.failure or self.halted():
            self.model.interruptSolve()

    def optimise(self, model: Any) -> None:
        model.includeEventhdlr(self, "recorder", "reports progress")
        model.optimizeNogil()
        if self.failure:
            raise self.failure
