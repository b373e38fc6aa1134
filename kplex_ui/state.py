"""What a browser tab has open. It lives in the server, so a refresh finds it again."""

import secrets
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeAlias, TypeVar
from weakref import WeakKeyDictionary

from kplex_core import Control, InputError, Network, Result
from kplex_core.reading import find_sample
from kplex_core.store import Question, StoreError
from kplex_ui import reopening
from kplex_ui.carrying import staleness
from kplex_ui.controls import Setting
from kplex_ui.jobs import Job
from kplex_ui.opening import Opened, Recipe, prepare, source_of, with_cast_of
from kplex_ui.reopening import Arrival, carry_notes
from kplex_ui.workspace import Kept, Workspace, stop

_Value = TypeVar("_Value")
# The kind of analysis, and then all that its answer depends on.
Key: TypeAlias = tuple[Hashable, ...]
_MOST_ANALYSES = 40
_PRIVATE = ("pasted", "path", "settled", "deleted")


@dataclass
class Tab:
    workspace: Workspace
    opened: Opened
    loading: Job[Arrival] | None = None
    solving: Job[Kept] | None = None
    run: Kept | None = None
    arrival: Arrival | None = None  # which has just opened, until a page has acted on it
    is_resuming: bool = False
    desk: object = None  # as it was last saved
    on_page: list[Kept] = field(default_factory=list)  # the answers that this run of the page shows
    given: dict[Key, Kept | None] = field(default_factory=dict)  # from History, or None to work it out afresh
    load_error: str = ""
    load_refusal: InputError | None = None
    solve_error: str = ""
    attempt: Recipe | None = None  # what is being opened, or has just failed to open
    page: str = ""
    patient_until: float = 0  # how long this run of the page waits for new jobs before it shows their progress
    settings: dict[str, Any] = field(default_factory=dict)
    settings_about: WeakKeyDictionary[Any, dict[str, Any]] = field(default_factory=WeakKeyDictionary)
    analyses: dict[Key, Job[Any]] = field(default_factory=dict)
    asked: set[Key] = field(default_factory=set)  # the analyses that the analyst started with a button
    _started: dict[Hashable, Key] = field(default_factory=dict, init=False)
    id: str = field(default_factory=lambda: secrets.token_urlsafe(9))

    @property
    def network(self) -> Network:
        return self.opened.network

    @property
    def result(self) -> Result | None:
        return self.run.value if self.run else None

    @property
    def recipe(self) -> Recipe:
        """What the analyst last chose, so that a second choice builds on a first that is still at work."""
        return self.attempt if self.attempt and self.loading else self.opened.recipe

    def has_news(self) -> bool:
        return self._load_is_over() or bool(self.solving and self.solving.finished)

    def _load_is_over(self) -> bool:
        """A reader ends only between its steps, so a stopped one is not waited for."""
        return bool(self.loading and (self.loading.finished or self.loading.control.stopped))

    def settle(self) -> None:
        """Take in what has finished. A failure leaves the open network and the last result as they were."""
        if (loading := self.loading) and self._load_is_over():
            self.loading = None
            arrived, self.load_error = (None, "") if loading.control.stopped else (loading.value, loading.error)
            self.attempt, self.load_refusal = self.attempt if self.load_error else None, loading.refusal
            if arrived:
                self._arrive(arrived)
        if (solving := self.solving) and solving.finished:
            self.solving, self.solve_error = None, solving.error
            self.run = solving.value or self.run

    def _arrive(self, arrival: Arrival) -> None:
        self.opened, self.arrival = arrival.opened or self.opened, arrival
        if not (arrival.opened and arrival.opened.tried):  # answers about other networks would keep those in memory
            self.analyses = {key: job for key, job in self.analyses.items() if not job.finished}
        self.given = {}
        if arrival.page:  # a study may have brought new notes
            self.workspace.forget_notes(self.workspace.history.id_of(self.network))
        self.settings.update(arrival.settings)
        self.settings_about.setdefault(self.network, {}).update(arrival.of_network)
        self.settings_about.setdefault(self.opened.cast, {}).update(arrival.of_cast)
        if (kept := arrival.answer) and kept.entry.question.is_run:
            self.run = kept
        elif kept:
            self.given[key_of(kept.network, kept.entry.question)] = kept
        if self.run and not staleness(self.run.network, self.network):  # whose doubts may now be settled
            self.run = Kept(self.run.entry, self.network, replace(self.run.value, network=self.network))

    def close_network(self) -> None:
        self.opened, self.analyses = first_network(), {}
        self.drop_failure()

    def drop_failure(self) -> None:
        if self.load_error:
            self.attempt, self.load_error = None, ""

    def open(self, title: str, change: Callable[[Recipe], Recipe]) -> None:
        self.settle()
        recipe = change(self.recipe)
        before = self.opened
        self.load(title, lambda control: Arrival(prepare(recipe, before, control)), recipe)

    def load(self, title: str, work: Callable[[Control], Arrival], recipe: Recipe | None = None) -> None:
        if self.loading:
            stop(self.loading)

        def open_and_save(control: Control) -> Arrival:
            if not (arrival := work(control)).opened or control.stopped:
                return arrival
            opened = with_cast_of(before, arrival.opened, picked)
            if opened.cast is before.cast and opened.network.records is not before.network.records:
                opened = carry_notes(workspace, before, opened)
            control.report("Saving it to the history", control.total, control.total)
            workspace.save(workspace.history.save_network, opened.network, source_of(opened, before))
            opened.network.places(opened.network.actors[:1])  # indexes the names now, and not during a click
            workspace.flush()
            return replace(arrival, opened=opened)

        workspace, before = self.workspace, self.opened
        picked = any(self.setting(name, [], about=before.cast).value for name in ("include", "exclude"))
        self.attempt = recipe
        self.loading, self.load_error = workspace.start(title, open_and_save, chore=True), ""
        self.loading.wait(0.4)

    def analyse(self, key: Key, title: str, work: Callable[[Control], _Value], chore: bool) -> Job[_Value]:
        """The job that answers `key`, started now unless it is remembered."""
        job = self.analyses.pop(key, None)
        if job is None or job.was_abandoned:
            self._abandon(key[0])
            job = self.workspace.start(title, work, chore, unasked_in=None if key in self.asked else self.id)
            self.asked.discard(key)
            self._started[key[0]] = key
        job.watch(self.id)
        self.analyses[key] = job
        while len(self.analyses) > _MOST_ANALYSES:
            stop(self.analyses.pop(next(iter(self.analyses))))
        return job

    def _abandon(self, kind: Hashable) -> None:
        """The same question with other settings makes this tab's unfinished answer to it useless."""
        earlier = self._started.get(kind, ())
        if earlier in self.analyses and not self.analyses[earlier].finished:
            stop(self.analyses.pop(earlier))

    def start_again(self, key: Key) -> None:
        self.analyses.pop(key, None)
        self.asked.add(key)

    def stop_watching(self) -> None:
        """Each run of a page then watches again what it still shows."""
        for job in self.workspace.running():
            job.stop_watching(self.id)

    def setting(self, name: str, default: object, about: object = None) -> Setting:
        """It survives other pages and a refresh. One that is `about` a network or a result holds for that alone."""
        settings = self.settings if about is None else self.settings_about.setdefault(about, {})
        return Setting(name, settings.get(name, default), partial(settings.__setitem__, name))

    def note(self, network: Network, name: str, default: object) -> Setting:
        """A setting that is saved with the network, and travels in its study file."""
        value = self.workspace.notes(network).get(name, default)
        return Setting(name, value, partial(self.workspace.set_note, network, name))

    def save_desk(self) -> None:
        """Free text is kept only with the network that it is about, so that it is deleted with that."""
        general = {name: value for name, value in self.settings.items() if name not in _PRIVATE}
        own = {"network": self.network, "cast": self.opened.cast}
        desk = {
            "page": self.page.lower(),
            "settings": general,
            "own": {name: dict(self.settings_about.get(subject, {})) for name, subject in own.items()},
            "run": self.run and self.run.entry.id,
        }
        # A first visit that changes nothing leaves no file.
        is_untouched = self.desk is None and self.page == "Network" and not (general or self.arrival)
        if (desk, self.network) != self.desk and not is_untouched and not (self.is_resuming and self.loading):
            self.workspace.save(self.workspace.history.save_desk, self.network, desk)
        self.desk = desk, self.network

    def resume(self) -> None:
        history = self.workspace.history
        self.workspace.flush()
        with suppress(StoreError):  # then the app starts as on its first day
            if desk := history.desk():
                self.is_resuming = True
                self.load("Opening your last work", partial(reopening.desk, history, desk))


def key_of(network: Network, question: Question) -> Key:
    return question.function, network, question


def first_network() -> Opened:
    return prepare(Recipe.of_sample(find_sample("karate")), None, Control())
