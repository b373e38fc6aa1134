"""Background work that belongs to the process, so that it outlives any page or browser tab."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from kplex_core import Control, InputError

_Value = TypeVar("_Value")
_log = logging.getLogger(__name__)


class Job(Generic[_Value]):
    """Once `finished`, it has a `value`, or an `error` in words, or neither if it was stopped in the queue."""

    def __init__(self, title: str, work: Callable[[Control], _Value]) -> None:
        self.title = title
        self.control = Control()
        self.value: _Value | None = None
        self.error = ""
        self.refusal: type[InputError] | None = None  # the kind of bad input, if that was the cause
        self.started: float | None = None
        self._work: Callable[[Control], _Value] | None = work
        self._finished = threading.Event()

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
            self.error, self.refusal = str(error), type(error)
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


class Queue:
    """Runs at most `limit` jobs at once, and the rest in order of arrival.

    The threads are daemons, unlike an executor's, so a long run never keeps the server from closing.
    """

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._workers = 0
        self._waiting: deque[Job[Any]] = deque()
        self._lock = threading.Lock()

    def submit(self, title: str, work: Callable[[Control], _Value]) -> Job[_Value]:
        job = Job(title, work)
        with self._lock:
            self._waiting.append(job)
            if self._workers < self._limit:
                self._workers += 1
                threading.Thread(target=self._work, name="kplex-job", daemon=True).start()
        return job

    def stop(self, job: Job[Any]) -> None:
        job.control.stop()
        with self._lock:
            if job in self._waiting:
                self._waiting.remove(job)
                job._finished.set()

    def _work(self) -> None:
        while True:
            with self._lock:
                if not self._waiting:
                    self._workers -= 1
                    return
                job = self._waiting.popleft()
            job._run()
