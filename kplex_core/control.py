"""Watching and stopping a computation from another thread."""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kplex_core.solver.result import Result


class Control:
    """Pass one as `control=` to a long computation, to follow it or to stop it.

    `step` says what is going on, and `done` of `total` how far it has come.
    """

    def __init__(self) -> None:
        self.step = ""
        self.done = 0
        self.total = 0
        self._stop = threading.Event()
        self._snapshot: Callable[[], Result] | None = None

    def stop(self) -> None:
        """Make the computation return what it has, within a second."""
        self._stop.set()

    @property
    def stopped(self) -> bool:
        return self._stop.is_set()

    def best_so_far(self) -> "Result | None":
        """What a search for a largest group would return if it were stopped now."""
        return self._snapshot() if self._snapshot else None

    def _report(self, step: str, done: int = 0, total: int = 0) -> None:
        self.step, self.done, self.total = step, done, total

    def _inner(self) -> "Control":
        """For a part of the computation: it stops with the whole, and keeps its progress to itself."""
        inner = Control()
        inner._stop = self._stop
        return inner
