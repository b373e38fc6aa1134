"""The network that a tab has open, and the one that it is opening. A failure leaves the open one as it was."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from kplex_core import Control, InputError
from kplex_core.store import StoreError
from kplex_core.wording import counted
from kplex_ui.loading.opening import OpenNetwork, Recipe, source_of, with_actor_set_of
from kplex_ui.session.jobs import Job
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.workspace import RecordedAnswer, Workspace, stop

_SECONDS_BEFORE_PROGRESS = 0.4


@dataclass(frozen=True)
class LoadedWork:
    """A network. If it is saved work, also the page, the settings and the answer with which to show it."""

    opened: OpenNetwork | None
    page: str = ""
    settings: SavedSettings = field(default_factory=SavedSettings)
    answer: RecordedAnswer | None = None
    news: str = ""


@dataclass
class Loader:
    workspace: Workspace
    opened: OpenNetwork
    job: Job[LoadedWork] | None = None
    attempt: Recipe | None = None  # what is being opened, or has just failed to open
    error: str = ""
    refusal: InputError | None = None
    just_loaded: LoadedWork | None = None  # until a page has acted on it
    is_resuming: bool = False  # whether the job is reopening the last place

    @property
    def recipe(self) -> Recipe:
        """What the analyst last chose, so that a second choice builds on a first that is still at work."""
        return self.attempt if self.attempt and self.job else self.opened.recipe

    @property
    def has_ended(self) -> bool:
        """A reader ends only between its steps, so a stopped one is not waited for."""
        return bool(self.job and (self.job.finished or self.job.control.stopped))

    def start(self, title: str, work: Callable[[Control], LoadedWork], recipe: Recipe | None, has_picks: bool) -> None:
        """`has_picks` says whether actors have been picked for a run."""
        if self.job:
            stop(self.job)
        workspace, before = self.workspace, self.opened

        def open_and_save(control: Control) -> LoadedWork:
            loaded = work(control)
            if not loaded.opened or control.stopped:
                return loaded
            opened = with_actor_set_of(before, loaded.opened, has_picks)
            if opened.actor_set is before.actor_set and opened.network.records is not before.network.records:
                opened = _carry_notes(workspace, before, opened)
            control.report("Saving it to the history", control.total, control.total)
            workspace.save(workspace.history.save_network, opened.network, source_of(opened, before))
            opened.network.places(opened.network.actors[:1])  # indexes the names now, and not during a click
            workspace.flush()
            return replace(loaded, opened=opened)

        self.attempt, self.error = recipe, ""
        self.job = workspace.start(title, open_and_save, chore=True)
        self.job.wait(_SECONDS_BEFORE_PROGRESS)

    def take_loaded(self) -> LoadedWork | None:
        """What the job has opened, once it has ended. That is then the open network."""
        job = self.job
        if job is None or not self.has_ended:
            return None
        self.job, self.refusal = None, job.refusal
        loaded, self.error = (None, "") if job.control.stopped else (job.value, job.error)
        if not self.error:
            self.attempt = None
        if loaded:
            self.opened, self.just_loaded = loaded.opened or self.opened, loaded
        return loaded

    def drop_failure(self) -> None:
        if self.error:
            self.attempt, self.error = None, ""


def _carry_notes(workspace: Workspace, before: OpenNetwork, opened: OpenNetwork) -> OpenNetwork:
    """Another reading is saved as another network. The analyst's words go along, and the answers cannot."""
    history, old, new = workspace.history, before.network, opened.network
    workspace.flush()
    with suppress(StoreError):
        for name, value in list(workspace.notes(old).items()):
            if name not in workspace.notes(new) and (old.actors == new.actors or not name.startswith("moved/")):
                workspace.set_note(new, name, value)
        owner = history.id_of(old)
        if owner != history.id_of(new) and (count := sum(each.network == owner for each in history.contents().answers)):
            earlier = counted(count, "earlier analysis stays", "earlier analyses stay")
            return replace(opened, news=f"This is saved as another version of the network. Your {earlier} in History.")
    return opened
