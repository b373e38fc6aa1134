"""What a browser tab has open. It lives in the server, so a refresh finds it again."""

import re
import secrets
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.resources import files
from typing import Any, TypeAlias, TypeVar
from weakref import WeakKeyDictionary

import streamlit as st

from kplex_core import Control, InputError, Network, Result
from kplex_core.reading import find_sample
from kplex_ui import hosting
from kplex_ui.carrying import staleness
from kplex_ui.controls import Setting
from kplex_ui.jobs import Job
from kplex_ui.opening import Opened, Recipe, prepare, with_cast_of
from kplex_ui.workspace import Workspace, stop, workspace_of

_Value = TypeVar("_Value")
# The kind of analysis, and then all that its answer depends on.
Question: TypeAlias = tuple[Hashable, ...]
_MOST_TABS = 24
_MOST_ANALYSES = 40
_tabs: OrderedDict[str, "Tab"] = OrderedDict()
_lock = threading.Lock()
_COOKIE = "kplex_visitor"
_SCRIPT = (files("kplex_ui") / "state.js").read_text("utf-8")


@dataclass
class Tab:
    workspace: Workspace
    opened: Opened
    loading: Job[Opened] | None = None
    solving: Job[Result] | None = None
    result: Result | None = None
    load_error: str = ""
    load_refusal: type[InputError] | None = None
    solve_error: str = ""
    attempt: Recipe | None = None  # what is being opened, or has just failed to open
    page: str = ""
    settings: dict[str, Any] = field(default_factory=dict)
    settings_about: WeakKeyDictionary[Any, dict[str, Any]] = field(default_factory=WeakKeyDictionary)
    analyses: dict[Question, Job[Any]] = field(default_factory=dict)
    _started: dict[Hashable, Question] = field(default_factory=dict, init=False)
    id: str = field(default_factory=lambda: secrets.token_urlsafe(9))

    @property
    def network(self) -> Network:
        return self.opened.network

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
            self.opened = arrived or self.opened
            self.result = (arrived and arrived.result) or self.result
            if arrived and self.result and not staleness(self.result.network, arrived.network):
                self.result = replace(self.result, network=arrived.network)  # whose doubts may now be settled
            if arrived:
                # Answers about other networks would keep those in memory.
                self.analyses = {key: job for key, job in self.analyses.items() if not job.finished}
        if (solving := self.solving) and solving.finished:
            self.solving, self.solve_error = None, solving.error
            self.result = solving.value or self.result

    def close_network(self) -> None:
        self.opened, self.analyses = _first_network(), {}
        self.drop_failure()

    def drop_failure(self) -> None:
        if self.load_error:
            self.attempt, self.load_error = None, ""

    def open(self, title: str, change: Callable[[Recipe], Recipe]) -> None:
        self.settle()
        recipe = change(self.recipe)
        self.load(title, partial(prepare, recipe, self.opened), recipe)

    def load(self, title: str, work: Callable[[Control], Opened], recipe: Recipe | None = None) -> None:
        if self.loading:
            stop(self.loading)

        def open_and_save(control: Control) -> Opened:
            opened = with_cast_of(before, work(control), picked)
            if not control.stopped:
                control.report("Saving it to the history", control.total, control.total)
                workspace.save_network(opened.network)
                opened.network.places(opened.network.actors[:1])  # indexes the names now, and not during a click
            return opened

        workspace, before = self.workspace, self.opened
        picked = any(self.setting(name, [], about=before.cast).value for name in ("include", "exclude"))
        self.attempt = recipe
        self.loading, self.load_error = workspace.start(title, open_and_save, chore=True), ""
        self.loading.wait(0.4)

    def analyse(self, key: Question, title: str, work: Callable[[Control], _Value], chore: bool) -> Job[_Value]:
        """The job that answers `key`, started now unless it is remembered."""
        job = self.analyses.pop(key, None)
        if job is None:
            self._abandon(key[0])
            job = self.workspace.start(title, work, chore)
            self._started[key[0]] = key
        self.analyses[key] = job
        while len(self.analyses) > _MOST_ANALYSES:
            stop(self.analyses.pop(next(iter(self.analyses))))
        return job

    def _abandon(self, kind: Hashable) -> None:
        """The same question with other settings makes this tab's unfinished answer to it useless."""
        earlier = self._started.get(kind, ())
        if earlier in self.analyses and not self.analyses[earlier].finished:
            stop(self.analyses.pop(earlier))

    def forget(self, key: Question) -> None:
        self.analyses.pop(key, None)

    def setting(self, name: str, default: object, about: object = None) -> Setting:
        """It survives other pages and a refresh. One that is `about` a network or a result holds for that alone."""
        settings = self.settings if about is None else self.settings_about.setdefault(about, {})
        return Setting(name, settings.get(name, default), partial(settings.__setitem__, name))


def current_tab(page: str) -> Tab:
    """A new session copies the tab named in its address, so a duplicated tab goes its own way."""
    with _lock:
        if "tab" not in st.session_state:
            st.session_state["visitor"] = visitor = None if hosting.is_local() else _visitor()
            workspace, earlier = workspace_of(visitor), _tabs.get(st.query_params.get("tab", ""))
            own = earlier and earlier.workspace is workspace
            st.session_state["tab"] = _copy(earlier) if earlier and own else Tab(workspace, _first_network())
        tab: Tab = st.session_state["tab"]
        if tab.page != page and tab.page in ("Network", "History"):  # where a failure is shown
            tab.drop_failure()
        if page != "Solve":
            st.session_state["awaiting-result"] = False
        tab.page, _tabs[tab.id] = page, tab
        _tabs.move_to_end(tab.id)
        for idle in [other for other in _tabs.values() if not other.solving][:-_MOST_TABS]:
            del _tabs[idle.id]
    cookie = st.session_state["visitor"] and f"{_COOKIE}={st.session_state['visitor']}"
    with st.sidebar:
        mark = st.components.v2.component("address", js=_SCRIPT)
        mark(data={"tab": tab.id, "page": page, "cookie": cookie}, key="address")
    return tab


def _first_network() -> Opened:
    return prepare(Recipe.of_sample(find_sample("karate")), None, Control())


def _visitor() -> str:
    """The key to a private workspace. It lives in a cookie, never in an address that could be passed on."""
    known = st.context.cookies.get(_COOKIE, "")
    return known if re.fullmatch("[0-9a-f]{48}", known) else secrets.token_hex(24)


def _copy(tab: Tab) -> Tab:
    about = WeakKeyDictionary({subject: dict(settings) for subject, settings in tab.settings_about.items()})
    settings, analyses = dict(tab.settings), dict(tab.analyses)
    return replace(tab, settings=settings, settings_about=about, analyses=analyses, id=secrets.token_urlsafe(9))
