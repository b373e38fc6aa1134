"""One run's bounds, which are true at every moment, and the supervision that lets it end at any moment."""

import atexit
import math
import threading
import time
from collections.abc import Callable, Hashable, Iterable
from contextvars import copy_context
from dataclasses import replace

import numpy as np

from kplex_core.control import Control, as_control
from kplex_core.errors import InputError, seconds_allowed
from kplex_core.network.graph import Array
from kplex_core.solver.result import Call, Result, Status, TracePoint, Work

_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.3
_at_work: dict[threading.Thread, "Run"] = {}


class ClusterLost(InputError):
    """The machines that were searching are gone. What they had found and proved still holds."""


class Run:
    """`question` is a result without an answer. `check` raises unless a group meets the definition.

    With `checks_on_reading`, a group that is beaten before anyone reads it is never checked: the larger one vouches
    for its size. That suits only a quick check, since the last one may fall after the time limit.
    """

    def __init__(
        self,
        question: Result,
        check: Callable[[Array], None],
        time_limit: float | None,
        control: Control | None,
        checks_on_reading: bool = False,
    ) -> None:
        self.control = as_control(control)
        self._best = self._checked = np.zeros(0, np.int64)
        self.upper = question.upper_bound
        self.in_play = question.network.n_actors
        self.subproblems = self.nodes = 0
        self.calls: list[Call] = []
        self.question = question
        self._check, self._checks_on_reading = check, checks_on_reading
        self._limit = seconds_allowed(time_limit)
        self._patience, self._enough = math.inf, 0
        self._trace: list[TracePoint] = []
        self._lock = threading.Lock()
        self._started = time.perf_counter()
        self._ended: float | None = None

    @property
    def members(self) -> Array:
        best = self._best
        if self._checks_on_reading and best is not self._checked:
            self._check(best)
            self._checked = best
        return best

    @property
    def lower(self) -> int:
        return len(self._best)

    @property
    def seconds(self) -> float:
        return (self._ended or time.perf_counter()) - self._started

    @property
    def seconds_left(self) -> float:
        return self._limit - self.seconds

    def settle_for(self, size: int, after_seconds: float) -> None:
        """From then on, a group of this size ends the run, proved or not."""
        self._patience, self._enough = after_seconds, size

    def halted(self) -> bool:
        if self.control.stopped or self._ended is not None:
            return True
        seconds = self.seconds
        return seconds >= self._limit or (seconds >= self._patience and self.lower >= self._enough)

    def nested(self, check: Callable[[Array], None], upper: int) -> "Run":
        """Bounds for a question that arises within this run, and ends when it does."""
        left = max(0, self.seconds_left) if not self.halted() else 0
        return Run(replace(self.question, upper_bound=upper), check, left, self.control.inner())

    def offer(self, members: Array, if_equal: bool = False) -> bool:
        """Take a group if it is larger than the best so far, and say whether it was taken."""
        if len(members) + if_equal <= self.lower:
            return False
        if not self._checks_on_reading:
            self._check(members)
        with self._lock:
            if len(members) > self.upper:
                raise AssertionError(f"A group of {len(members)} breaks the bound of {self.upper}.")
            self._best = np.sort(members)
            self._record()
        return True

    def begin_with(self, members: Array) -> None:
        """The user's own group, which may be wrong."""
        try:
            if len(members) and self._checks_on_reading:
                self._check(members)
            self.offer(members)
        except AssertionError:
            raise InputError(
                f"The group to start from is not a {self.question.model} that meets this request."
            ) from None

    def keep_bound_of(self, earlier: object) -> None:
        """What an earlier result proved still holds, if it was about the same ties and the same request."""
        if isinstance(earlier, Result) and _is_same_question(earlier, self.question):
            self.tighten(earlier.upper_bound)

    def tighten(self, bound: int, in_play: int | None = None) -> None:
        """Record that no group is larger than both `bound` and the best so far."""
        with self._lock:
            self.upper = min(self.upper, max(self.lower, bound))
            self.in_play = min(self.in_play, self.in_play if in_play is None else max(in_play, self.lower))
            self._record()

    def _record(self) -> None:
        point = TracePoint(self.seconds, self.lower, self.upper, self.in_play)
        last = self._trace[-1] if self._trace else None
        if not last or point[1:3] != last[1:3] or point.actors < 0.97 * last.actors:
            self._trace.append(point)

    def result(self, unproved: Status = "stopped") -> Result:
        with self._lock:
            last = TracePoint(self.seconds, self.lower, self.upper, self.in_play)
            return replace(
                self.question,
                members=self.question.network.named(self.members),
                upper_bound=self.upper,
                status="optimal" if self.lower == self.upper else unproved,
                seconds=last.seconds,
                trace=(*self._trace, last),
                work=Work(self.subproblems, self.nodes, tuple(self.calls)),
            )

    def supervise(self, work: Callable[[], object], opening: Callable[[], bool] = lambda: True) -> Result:
        """Do `work` in a thread of its own, so that no phase of it can delay Stop, Ctrl-C or the limit.

        A thread takes longer to start than most runs take in all. So a brief `opening` runs in this one,
        and says whether there is work left.
        """
        failures: list[BaseException] = []
        finished = None
        self.control.snapshot = self.result
        try:
            if self.lower < self.upper and not self.halted() and opening():
                finished = self._start(work, failures)
                while not self.halted() and not finished.wait(_POLL_SECONDS):
                    pass
        except KeyboardInterrupt:
            self.control.stop()
        unproved: Status = "stopped" if self.control.stopped else "time_limit" if self.halted() else "heuristic"
        if finished:
            finished.wait(_GRACE_SECONDS)
        self._ended = time.perf_counter()
        if failures and not isinstance(failures[0], ClusterLost):
            raise failures[0]
        result = self.result("stopped" if failures else unproved)
        if failures and result.status == "stopped":
            result = replace(result, reason=str(failures[0]))
        self.control.snapshot = lambda: result
        return result

    def _start(self, work: Callable[[], object], failures: list[BaseException]) -> threading.Event:
        finished = threading.Event()

        def guarded() -> None:
            try:
                work()
            except BaseException as error:
                failures.append(error)
            finally:
                del _at_work[thread]
                finished.set()

        thread = threading.Thread(target=copy_context().run, args=(guarded,), name="kplex-run", daemon=True)
        _at_work[thread] = self
        thread.start()
        return finished


def members_of(start: Result | Iterable[Hashable]) -> Iterable[Hashable]:
    return start.members if isinstance(start, Result) else start


def _is_same_question(first: Result, second: Result) -> bool:
    def request(result: Result) -> tuple[object, ...]:
        modes = result.network.in_first_mode.tobytes() if result.at_least else None
        return (
            result.model,
            result.k,
            set(result.include),
            set(result.exclude),
            result.connected,
            result.at_least,
            modes,
        )

    one, other = first.network, second.network
    same_ties = one is other or (one.actors == other.actors and all(map(np.array_equal, one.graph, other.graph)))
    return same_ties and request(first) == request(second)


@atexit.register
def _wind_down() -> None:
    """Native solvers must not call back into an interpreter that is shutting down."""
    for thread, run in list(_at_work.items()):
        run.control.stop()
        thread.join(2)
