"""One user's jobs and saved work. On their own machine there is one; on a shared server, one for each visitor."""

import contextlib
import hashlib
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from kplex_core import Control, Network, Result, folders, max_biplex, max_kplex
from kplex_core.solver import thread_count
from kplex_core.store import History, StoreError
from kplex_ui.jobs import Job, Queue

_Value = TypeVar("_Value")
_CHECKPOINT_SECONDS = 1.0
_AT_ONCE = max(4, thread_count(None) // 2)
# Opening and drawing have a queue of their own, so that long searches never keep a page from showing.
_SEARCHES, _CHORES = Queue(_AT_ONCE), Queue(_AT_ONCE)
_workspaces: WeakValueDictionary[Path, "Workspace"] = WeakValueDictionary()
_lock = threading.Lock()


def stop(job: Job[Any]) -> None:
    _SEARCHES.stop(job)
    _CHORES.stop(job)


def workspace_of(visitor: str | None) -> "Workspace":
    """A visitor's folder is named by a hash, so the disk does not hold their key."""
    folder = folders.home()
    if visitor is not None:
        folder = folder / "visitors" / hashlib.sha256(visitor.encode()).hexdigest()[:32]
    with _lock:
        return _workspaces.setdefault(folder, Workspace(folder))


class Workspace:
    """A failure to save never stops the work. It is kept in `saving_error`, for the pages to show."""

    def __init__(self, folder: Path) -> None:
        self.history = History(folder / "history.sqlite")
        self.saving_error = ""
        self.unfinished: set[str] = set()  # runs that this process is still working on
        self._jobs: list[Job[Any]] = []

    def start(self, title: str, work: Callable[[Control], _Value], chore: bool = False) -> Job[_Value]:
        self.running()  # lets go of the finished jobs
        job = (_CHORES if chore else _SEARCHES).submit(title, work)
        self._jobs.append(job)
        return job

    def running(self) -> list[Job[Any]]:
        for job in [job for job in self._jobs if job.finished]:
            with contextlib.suppress(ValueError):  # another thread has just removed it
                self._jobs.remove(job)
        return list(self._jobs)

    def save_network(self, network: Network) -> None:
        with self._saving():
            self.history.save_network(network)

    def solve(self, network: Network, question: dict[str, Any], control: Control) -> Result:
        """Solve, and save the run as it goes, so that a crash loses at most a second of it."""
        identifier, started, ended, added = secrets.token_hex(8), time.time(), threading.Event(), False

        def save(result: Result, finished: bool) -> None:
            nonlocal added
            with self._saving():
                if added:
                    self.history.update_run(identifier, result, finished)
                else:
                    self.history.add_run(identifier, started, result, finished)
                added = True

        def keep_saving() -> None:
            while not ended.wait(_CHECKPOINT_SECONDS if added else _CHECKPOINT_SECONDS / 4):
                if best := control.best_so_far():
                    save(best, finished=False)

        self.unfinished.add(identifier)
        saver = threading.Thread(target=keep_saving, name="kplex-save", daemon=True)
        saver.start()
        try:
            try:
                result = (max_biplex if "at_least" in question else max_kplex)(network, **question, control=control)
            finally:
                ended.set()
                saver.join()
            save(result, finished=True)
        finally:
            self.unfinished.discard(identifier)
        return result

    @contextlib.contextmanager
    def _saving(self) -> Iterator[None]:
        try:
            yield
            self.saving_error = ""
        except StoreError as error:
            self.saving_error = str(error)
