"""One user's jobs and saved work. On their own machine there is one; on a shared server, one for each visitor."""

import contextlib
import hashlib
import logging
import secrets
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar
from weakref import WeakValueDictionary

from kplex_core import Control, Network, Result, folders, max_biplex, max_kplex
from kplex_core.solver import thread_count
from kplex_core.store import History, Label, Question, SavedAnswer, StoreError
from kplex_ui.session.jobs import Job, Queue

_Value = TypeVar("_Value")
_CHECKPOINT_SECONDS = 1.0
_LEAST_SECONDS_IF_STOPPED = 2  # less work than this is not worth a line in History
_AT_ONCE = max(4, thread_count(None) // 2)
# Opening and drawing have a queue of their own, so that long searches never keep a page from showing.
_SEARCHES, _CHORES = Queue(_AT_ONCE), Queue(_AT_ONCE)
_workspaces: WeakValueDictionary[Path, "Workspace"] = WeakValueDictionary()
_lock = threading.Lock()
_log = logging.getLogger(__name__)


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


class RecordedAnswer(NamedTuple):
    """An answer, and its entry in History."""

    entry: SavedAnswer
    network: Network
    value: Any


class Workspace:
    """A failure to save never stops the work. It is kept in `saving_error`, for the pages to show."""

    def __init__(self, folder: Path) -> None:
        self.history = History(folder / "history.sqlite")
        self.saving_error = ""
        self.unfinished: set[str] = set()  # runs that this process is still working on
        self._labels: dict[str, Label] = {}
        self._notes: dict[str, dict[str, Any]] = {}  # by network, and the same for all of the user's tabs
        self._jobs: list[Job[Any]] = []
        self._writer = ThreadPoolExecutor(1, "kplex-save")

    def start(
        self, title: str, work: Callable[[Control], _Value], chore: bool = False, unasked_in: str | None = None
    ) -> Job[_Value]:
        """`unasked_in` is the tab whose page started the work by itself. It ends when no tab shows it any more."""
        self.running()  # lets go of the finished jobs
        if chore:
            job = _CHORES.submit(title, work, self)
        else:
            job = _SEARCHES.submit(title, work, self, lane=unasked_in, needs_watching=unasked_in is not None)
        self._jobs.append(job)
        return job

    def running(self) -> list[Job[Any]]:
        for job in [job for job in self._jobs if job.finished]:
            with contextlib.suppress(ValueError):  # another thread has just removed it
                self._jobs.remove(job)
        return list(self._jobs)

    def save(self, write: Callable[..., object], *arguments: Any) -> None:
        """In the order of asking, and with no page waiting for the disk."""

        def attempt() -> None:
            try:
                write(*arguments)
                if (
                    write != self.history.save_place
                ):  # so small a write may succeed on a disk that is too full for the work
                    self.saving_error = ""
            except StoreError as error:
                self.saving_error = str(error)
            except Exception as error:
                _log.exception("Saving failed")
                self.saving_error = f"Something went wrong inside the program ({type(error).__name__})."

        self._writer.submit(attempt)

    def flush(self) -> None:
        self._writer.submit(int).result()

    def label_of(self, entry: SavedAnswer) -> Label:
        return self._labels.get(entry.id, entry.label)

    def label(self, entry: SavedAnswer, label: Label) -> None:
        self._labels[entry.id] = label
        self.save(self.history.label_answer, entry.id, label)

    def notes(self, network: Network) -> dict[str, Any]:
        owner = self.history.id_of(network)
        if owner not in self._notes:
            saved = {}
            with contextlib.suppress(StoreError):
                saved = self.history.notes(owner)
            self._notes.setdefault(owner, saved)
        return self._notes[owner]

    def set_note(self, network: Network, name: str, value: object) -> None:
        self.notes(network)[name] = value
        self.save(self.history.save_note, network, name, value)

    def forget_notes(self, owner: str) -> None:
        """After the store has changed by other means."""
        self.flush()
        self._notes.pop(owner, None)

    def delete(self, answers: list[str], networks: list[str], damaged: bool = False) -> None:
        self.save(self.history.delete, answers, networks, damaged)
        self.forget_labels()
        for owner in networks:
            self.forget_notes(owner)

    def forget_labels(self) -> None:
        """After the store has changed by other means."""
        self.flush()
        self._labels.clear()

    def has_answer(self, network: Network, question: Question) -> bool:
        with contextlib.suppress(StoreError):
            entry = self.history.find_answer(self.history.answer_id(network, question))
            return bool(entry and entry.finished)
        return False

    def answer(self, network: Network, question: Question, afresh: bool, control: Control) -> RecordedAnswer:
        """The saved answer, or else a new one, which is saved. A damaged one is worked out again."""
        entry = SavedAnswer(self.history.answer_id(network, question), question, time.time())
        with contextlib.suppress(StoreError):
            if not afresh and self.has_answer(network, question):
                return RecordedAnswer(*self.history.open_answer(entry.id, network))
            entry = replace(entry, label=(self.history.find_answer(entry.id) or entry).label)
        value = question.ask(network, control)
        entry = replace(entry, finished=not control.stopped)
        if entry.finished or time.time() - entry.started > _LEAST_SECONDS_IF_STOPPED:
            self.save(self.history.save_answer, network, entry, value)
        return RecordedAnswer(entry, network, value)

    def solve(
        self, network: Network, question: dict[str, Any], control: Control, label: Label | None = None
    ) -> RecordedAnswer:
        """Solve, and save the run as it goes, so that a crash loses at most a second of it."""
        identifier, started, ended, added = secrets.token_hex(8), time.time(), threading.Event(), False

        def save(result: Result, finished: bool) -> RecordedAnswer:
            nonlocal added
            entry = SavedAnswer(identifier, Question.of_result(result), started, finished, label=label or Label())
            self.save(self.history.save_answer, network, entry, result, added)
            added = True
            return RecordedAnswer(entry, network, result)

        def keep_saving() -> None:
            while not ended.wait(_CHECKPOINT_SECONDS if added else _CHECKPOINT_SECONDS / 4):
                if best := control.best_so_far():
                    save(best, finished=False)
                    self.flush()  # or checkpoints would pile up on a slow disk

        self.unfinished.add(identifier)
        saver = threading.Thread(target=keep_saving, name="kplex-checkpoint", daemon=True)
        saver.start()
        try:
            try:
                result = (max_biplex if "at_least" in question else max_kplex)(network, **question, control=control)
            finally:
                ended.set()
                saver.join()
            return save(result, finished=True)
        finally:
            self._writer.submit(self.unfinished.discard, identifier)
