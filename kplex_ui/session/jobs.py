"""Background work that belongs to the process, so that it outlives any page or browser tab."""

import logging
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable
from copy import copy
from typing import Any, Generic, NamedTuple, TypeVar

from kplex_core import Control, InputError

_Value = TypeVar("_Value")
GRACE_SECONDS = 10.0  # long enough for a reload, or a glance at another page
_GRACE_SECONDS_IF_OTHERS_WAIT = 0.7
_PATROL_SECONDS = 0.2
_log = logging.getLogger(__name__)


class Job(Generic[_Value]):
    """Once `finished`, it has a `value`, or an `error` in words, or neither if it was stopped in the queue.

    A job that `needs_watching` was not asked for in so many words, and ends when no tab shows it any more.
    """

    def __init__(self, title: str, work: Callable[[Control], _Value], needs_watching: bool = False) -> None:
        self.title = title
        self.control = Control()
        self.value: _Value | None = None
        self.error = ""
        self.refusal: InputError | None = None  # if bad input was the cause
        self.started: float | None = None
        self.needs_watching = needs_watching
        self.was_abandoned = False
        self.is_second_try = False  # after an earlier one was abandoned
        self._watchers: set[str] = set()
        self._last_watched = time.monotonic()
        self._work: Callable[[Control], _Value] | None = work
        self._finished = threading.Event()

    def watch(self, tab_id: str) -> None:
        self._watchers.add(tab_id)

    def stop_watching(self, tab_id: str) -> None:
        if tab_id in self._watchers:
            self._last_watched = time.monotonic()
            self._watchers.discard(tab_id)

    def keep_going(self) -> None:
        self.needs_watching = False

    @property
    def seconds_unwatched(self) -> float:
        return 0 if self._watchers else time.monotonic() - self._last_watched

    @property
    def finished(self) -> bool:
        return self._finished.is_set()

    def wait(self, seconds: float) -> bool:
        return self._finished.wait(seconds)

    def _run(self) -> None:
        self.started = time.monotonic()
        try:
            self.value = self._work(self.control) if self._work else None
        except InputError as error:
            self.error, self.refusal = str(error), copy(error)  # without the traceback, which holds the whole file
        except MemoryError:
            self.error = "The computer ran out of memory. Try a smaller network, or stricter tie rules."
        except Exception as error:
            _log.exception("A background job failed")
            self.error = (
                f"Something went wrong inside the program ({type(error).__name__}: {error}). Your data is unchanged."
            )
        finally:
            self._work = None
            self._finished.set()


class _Ticket(NamedTuple):
    job: Job[Any]
    owner: Hashable
    lane: Hashable


class Queue:
    """Runs `limit` jobs at once, shared fairly among their owners.

    A lane with no job running may always start one, even above the limit, so nobody waits for another's work.
    The threads are daemons, unlike an executor's, so a long run never keeps the server from closing.
    """

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._running: list[_Ticket] = []
        self._waiting: list[_Ticket] = []
        self._is_patrolling = False
        self._lock = threading.Lock()

    def submit(
        self,
        title: str,
        work: Callable[[Control], _Value],
        owner: Hashable = None,
        lane: Hashable = None,
        needs_watching: bool = False,
    ) -> Job[_Value]:
        job = Job(title, work, needs_watching)
        with self._lock:
            self._waiting.append(_Ticket(job, owner, (owner, lane)))
            self._start_what_may()
            if needs_watching and not self._is_patrolling:
                self._is_patrolling = True
                threading.Thread(target=self._patrol, name="kplex-patrol", daemon=True).start()
        return job

    def stop(self, job: Job[Any]) -> None:
        job.control.stop()
        with self._lock:
            for ticket in [ticket for ticket in self._waiting if ticket.job is job]:
                self._waiting.remove(ticket)
                job._finished.set()

    def _start_what_may(self) -> None:
        while True:
            busy_lanes = {ticket.lane for ticket in self._running}
            has_room = len(self._running) < self._limit
            ready = [ticket for ticket in self._waiting if has_room or ticket.lane not in busy_lanes]
            if not ready:
                return
            shares = Counter(ticket.owner for ticket in self._running)
            ticket = min(ready, key=lambda ticket: shares[ticket.owner])
            self._waiting.remove(ticket)
            self._running.append(ticket)
            threading.Thread(target=self._work, args=(ticket,), name="kplex-job", daemon=True).start()

    def _work(self, ticket: _Ticket) -> None:
        ticket.job._run()
        with self._lock:
            self._running.remove(ticket)
            self._start_what_may()

    def _patrol(self) -> None:
        """Ends the jobs that nobody watches, and sooner if others are waiting."""
        while True:
            time.sleep(_PATROL_SECONDS)
            with self._lock:
                jobs = [ticket.job for ticket in (*self._running, *self._waiting) if ticket.job.needs_watching]
                grace = _GRACE_SECONDS_IF_OTHERS_WAIT if self._waiting else GRACE_SECONDS
                if not jobs:
                    self._is_patrolling = False
                    return
            for job in jobs:
                if job.seconds_unwatched > grace and not job.control.stopped:
                    job.was_abandoned = True
                    self.stop(job)
