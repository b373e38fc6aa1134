"""What a browser tab has open. It lives in the server, so a reload finds it again."""

import secrets
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from kplex_core import Control, Network, Result
from kplex_core.reading import find_sample
from kplex_core.store import StoreError
from kplex_ui.loading.carry_over import staleness
from kplex_ui.loading.loader import LoadedWork, Loader
from kplex_ui.loading.opening import OpenNetwork, Recipe, UserFile, prepare
from kplex_ui.session import last_place
from kplex_ui.session.analyses import Analyses, key_of
from kplex_ui.session.jobs import Job
from kplex_ui.session.page_run import PageRun
from kplex_ui.session.settings import Setting, Settings
from kplex_ui.session.workspace import RecordedAnswer, Workspace


@dataclass
class Runs:
    """The search for a largest group that is under way, and the last one that ended."""

    job: Job[RecordedAnswer] | None = None
    last: RecordedAnswer | None = None
    error: str = ""

    def take_finished(self) -> None:
        if self.job and self.job.finished:
            self.last, self.error = self.job.value or self.last, self.job.error
            self.job = None


class Tab:
    """It holds the parts, and passes what one has finished on to the others."""

    def __init__(self, workspace: Workspace, opened: OpenNetwork) -> None:
        self.id = secrets.token_urlsafe(9)
        self.workspace = workspace
        self.loader = Loader(workspace, opened)
        self.settings = Settings()
        self.runs = Runs()
        self.analyses = Analyses(workspace, self.id)
        self.page = PageRun()
        self._saved_place: object = None

    def copy(self) -> "Tab":
        """It shares the jobs that are under way, and from then on goes its own way."""
        twin = Tab(self.workspace, self.opened)
        twin.loader, twin.runs, twin.page = replace(self.loader), replace(self.runs), PageRun(self.page.route)
        twin.settings, twin._saved_place = self.settings.copy(), self._saved_place
        twin.analyses.jobs.update(self.analyses.jobs)
        twin.analyses.given.update(self.analyses.given)
        return twin

    @property
    def opened(self) -> OpenNetwork:
        return self.loader.opened

    @property
    def network(self) -> Network:
        return self.opened.network

    @property
    def result(self) -> Result | None:
        return self.runs.last.value if self.runs.last else None

    def setting(self, name: str, default: object, about: object = None) -> Setting:
        """One that is `about` a network or an answer holds for that alone."""
        return self.settings.get(name, default, about)

    def note(self, network: Network, name: str, default: object) -> Setting:
        """A setting that is saved with the network, and travels in its study file."""
        value = self.workspace.notes(network).get(name, default)
        return Setting(name, value, partial(self.workspace.set_note, network, name))

    def open(self, title: str, change: Callable[[Recipe], Recipe]) -> None:
        """Open the network that the changed recipe describes."""
        self.settle()
        recipe, before = change(self.loader.recipe), self.opened
        self.load(title, lambda control: LoadedWork(prepare(recipe, before, control)), recipe)

    def read(self, file: UserFile) -> None:
        self.open("Reading the file", lambda recipe: recipe.with_file(file))

    def load(self, title: str, work: Callable[[Control], LoadedWork], recipe: Recipe | None = None) -> None:
        picks = self.settings.about(self.opened.actor_set)
        self.loader.start(title, work, recipe, has_picks=bool(picks.get("include") or picks.get("exclude")))

    def close_network(self) -> None:
        self.loader.opened, self.analyses.jobs = first_network(), {}
        self.loader.drop_failure()

    def has_news(self) -> bool:
        return self.loader.has_ended or bool(self.runs.job and self.runs.job.finished)

    def settle(self) -> None:
        """Take in what has finished."""
        if loaded := self.loader.take_loaded():
            self._take_in(loaded)
        self.runs.take_finished()

    def _take_in(self, loaded: LoadedWork) -> None:
        if not (loaded.opened and loaded.opened.tried):
            # Finished answers would keep the networks that they are about in memory.
            self.analyses.forget_finished()
        self.analyses.given = {}
        if loaded.page:  # a study may have brought new notes
            self.workspace.forget_notes(self.workspace.history.id_of(self.network))
        self.settings.general.update(loaded.settings.general)
        self.settings.about(self.network).update(loaded.settings.of_network)
        self.settings.about(self.opened.actor_set).update(loaded.settings.of_actors)
        if loaded.answer and loaded.answer.entry.question.is_run:
            self.runs.last = loaded.answer
        elif loaded.answer:
            self.analyses.given[key_of(loaded.answer.network, loaded.answer.entry.question)] = loaded.answer
        # A new reading with the same ties takes the last run over, since its doubts may now be settled.
        run = self.runs.last
        if run and not staleness(run.network, self.network):
            self.runs.last = RecordedAnswer(run.entry, self.network, replace(run.value, network=self.network))

    def save_place(self) -> None:
        place = last_place.describe(self.page.route, self.settings, self.opened, self.runs.last)
        has_done_nothing = self.page.route == "network" and not (place["settings"] or self.loader.just_loaded)
        is_first_look = self._saved_place is None and has_done_nothing  # which should leave no file
        is_reopening = self.loader.is_resuming and self.loader.job
        if (place, self.network) != self._saved_place and not is_first_look and not is_reopening:
            self.workspace.save(self.workspace.history.save_place, self.network, place)
        self._saved_place = place, self.network

    def resume(self) -> None:
        history = self.workspace.history
        self.workspace.flush()
        with suppress(StoreError):  # an unreadable store opens the karate club, as a first visit does
            if place := history.last_place():
                self.loader.is_resuming = True
                self.load("Opening your last work", partial(last_place.reopen, history, place))


def first_network() -> OpenNetwork:
    return replace(prepare(Recipe.of_sample(find_sample("karate")), None, Control()), is_first_sight=True)
