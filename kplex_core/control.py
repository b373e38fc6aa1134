"""Watching and stopping a computation from another thread."""

import threading
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from kplex_core.errors import instance_of, seconds_allowed

if TYPE_CHECKING:
    from kplex_core.solver.result import Result


class Control:
    """Pass one as `control=` to a long computation, to follow it or to stop it.

    `step` says what is going on, and `done` of `total` how far it has come.

    Example:
        >>> import threading
        >>> import kplex_core as kp
        >>> control = kp.Control()
        >>> threading.Timer(0.1, control.stop).start()
        >>> kp.max_kplex(kp.hamming_graph(8, 4), k=3, control=control).status
        'stopped'
    """

    def __init__(self) -> None:
        self.step = ""
        self.done = 0
        self.total = 0
        self._stop = threading.Event()
        self.snapshot: Callable[[], Result] | None = None
        self.interim: Sequence[Any] = ()  # the findings so far, where a computation makes many

    def stop(self) -> None:
        """Make the computation return what it has, within two seconds.

        Example:
            >>> import kplex_core as kp
            >>> control = kp.Control()
            >>> control.stop()
            >>> control.stopped
            True
        """
        self._stop.set()

    @property
    def stopped(self) -> bool:
        return self._stop.is_set()

    def best_so_far(self) -> "Result | None":
        """What a search for a largest group would return if it were stopped now.

        Returns:
            A `Result`, or None if no such search has begun.

        Example:
            >>> import kplex_core as kp
            >>> control = kp.Control()
            >>> result = kp.max_kplex(kp.load_sample("karate"), control=control)
            >>> control.best_so_far().size
            6
        """
        return self.snapshot() if self.snapshot else None

    def __repr__(self) -> str:
        state = "stopped" if self.stopped else self.step or "nothing reported yet"
        return f"<Control: {state}, {self.done:,} of {self.total:,}>" if self.total else f"<Control: {state}>"

    def report(self, step: str, done: int = 0, total: int = 0) -> None:
        self.step, self.done, self.total = step, done, total

    def inner(self) -> "Control":
        """For a part of the computation: it stops with the whole, and keeps its progress to itself."""
        inner = Control()
        inner._stop = self._stop
        return inner


def as_control(control: object) -> Control:
    return Control() if control is None else instance_of("control", control, Control)


class Deadline:
    """A time limit that starts now, and Stop. Calling it says whether either has come."""

    def __init__(self, time_limit: float | None, control: Control | None = None) -> None:
        self.control = as_control(control)
        self.reached = False  # whether a call has ever said so, and so cut some work short
        self._end = time.perf_counter() + seconds_allowed(time_limit)

    @property
    def seconds_left(self) -> float:
        return 0 if self.control.stopped else max(0, self._end - time.perf_counter())

    def __call__(self) -> bool:
        self.reached = not self.seconds_left
        return self.reached
