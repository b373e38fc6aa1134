"""The answers that a tab has, or is working out. They are remembered, so that going back to a view is instant."""

from collections.abc import Callable, Hashable
from typing import Any, TypeAlias, TypeVar

from kplex_core import Control, Network
from kplex_core.store import Question
from kplex_ui.session.jobs import Job
from kplex_ui.session.workspace import RecordedAnswer, Workspace, stop

_Value = TypeVar("_Value")
# The kind of work, and then all that its answer depends on.
Key: TypeAlias = tuple[Hashable, ...]
_MOST_REMEMBERED = 40


def key_of(network: Network, question: Question) -> Key:
    return question.function, network, question


class Analyses:
    def __init__(self, workspace: Workspace, tab_id: str) -> None:
        self.jobs: dict[Key, Job[Any]] = {}  # the one last used comes last
        self.given: dict[Key, RecordedAnswer | None] = {}  # reopened from History, or None to work it out afresh
        self.asked: set[Key] = set()  # those that the analyst has just started with a button
        self._newest_of_kind: dict[Hashable, Key] = {}
        self._workspace, self._tab_id = workspace, tab_id

    def job_for(self, key: Key, title: str, work: Callable[[Control], _Value], chore: bool) -> Job[_Value]:
        """The job that answers `key`, started now unless it is remembered."""
        job = self.jobs.pop(key, None)
        if job is None or job.was_abandoned:
            was_abandoned = job is not None
            self._stop_earlier(key[0])
            job = self._workspace.start(title, work, chore, unasked_in=None if key in self.asked else self._tab_id)
            job.is_second_try = was_abandoned
            self.asked.discard(key)
            self._newest_of_kind[key[0]] = key
        job.watch(self._tab_id)
        self.jobs[key] = job
        while len(self.jobs) > _MOST_REMEMBERED:
            stop(self.jobs.pop(next(iter(self.jobs))))
        return job

    def _stop_earlier(self, kind: Hashable) -> None:
        """The same question with other settings makes this tab's unfinished answer to it useless."""
        earlier = self._newest_of_kind.get(kind, ())
        if earlier in self.jobs and not self.jobs[earlier].finished:
            stop(self.jobs.pop(earlier))

    def start_again(self, key: Key) -> None:
        self.jobs.pop(key, None)
        self.asked.add(key)

    def forget_finished(self) -> None:
        self.jobs = {key: job for key, job in self.jobs.items() if not job.finished}

    def stop_watching(self) -> None:
        """Each run of a page then watches again what it still shows."""
        for job in self._workspace.running():
            job.stop_watching(self._tab_id)
