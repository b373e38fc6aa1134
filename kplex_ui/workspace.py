"""One user's running jobs."""

import contextlib
from collections.abc import Callable
from typing import Any, TypeVar

from kplex_core.control import Control
from kplex_core.jobs import Job, Queue
from kplex_core.solver.pools import thread_count

_Value = TypeVar("_Value")
QUEUE = Queue(limit=max(4, thread_count(None) // 2))


class Workspace:
    def __init__(self) -> None:
        self._jobs: list[Job[Any]] = []

    def start(self, title: str, work: Callable[[Control], _Value]) -> Job[_Value]:
        job = QUEUE.submit(title, work)
        self._jobs.append(job)
        return job

    def running(self) -> list[Job[Any]]:
        for job in [job for job in self._jobs if job.finished]:
            with contextlib.suppress(ValueError):  # another tab has just removed it
                self._jobs.remove(job)
        return list(self._jobs)
