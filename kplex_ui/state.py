"""What a browser tab has open. It lives in the server, so a refresh finds it again."""

import re
import secrets
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from kplex_core import Control, Network, Result
from kplex_core.jobs import Job
from kplex_core.samples import find_sample
from kplex_ui import hosting
from kplex_ui.opening import Opened, open_sample
from kplex_ui.workspace import Workspace, stop, workspace_of

_Value = TypeVar("_Value")
_MOST_TABS = 24
_MOST_ANALYSES = 40
_tabs: OrderedDict[str, "Tab"] = OrderedDict()
_lock = threading.Lock()
_COOKIE = "kplex_visitor"

_MARK_ADDRESS = """
export default function ({ data }) {
  const address = new URL(window.location.href);
  address.searchParams.set("tab", data.tab);
  window.history.replaceState(window.history.state, "", address);
  const secure = window.location.protocol === "https:" ? "; secure" : "";
  if (data.cookie) document.cookie = `${data.cookie}; path=/; max-age=31536000; samesite=lax${secure}`;
}
"""


@dataclass
class Tab:
    workspace: Workspace
    opened: Opened
    loading: Job[Opened] | None = None
    solving: Job[Result] | None = None
    result: Result | None = None
    load_error: str = ""
    solve_error: str = ""
    # Widgets that show the network's own settings put this in their keys, and so start afresh with it.
    edition: int = 0
    settings: dict[str, Any] = field(default_factory=dict)
    analyses: dict[Hashable, Job[Any]] = field(default_factory=dict)
    _started: dict[str, Hashable] = field(default_factory=dict, init=False)
    id: str = field(default_factory=lambda: secrets.token_urlsafe(9))

    @property
    def network(self) -> Network:
        return self.opened.network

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
            if not arrived or arrived.network._records is not self.network._records:
                self.edition += 1
            self.opened = arrived or self.opened
            self.result = (arrived and arrived.result) or self.result
            if arrived:
                # Answers about other networks would keep those in memory.
                self.analyses = {key: job for key, job in self.analyses.items() if not job.finished}
        if (solving := self.solving) and solving.finished:
            self.solving, self.solve_error = None, solving.error
            self.result = solving.value or self.result

    def close_network(self) -> None:
        self.opened, self.analyses = _first_network(), {}
        self.settings["attempt"] = None
        self.edition += 1

    def load(self, title: str, work: Callable[[Control], Opened]) -> None:
        if self.loading:
            stop(self.loading)

        def open_and_save(control: Control) -> Opened:
            opened = work(control)
            if not control.stopped:
                control._report("Saving it to the history", control.total, control.total)
                workspace.save_network(opened.network)
                opened.network._places(opened.network.actors[:1])  # indexes the names now, and not during a click
            return opened

        workspace = self.workspace
        self.loading, self.load_error = workspace.start(title, open_and_save, chore=True), ""
        self.loading.wait(0.4)

    def analyse(self, key: Hashable, title: str, work: Callable[[Control], _Value], chore: bool) -> Job[_Value]:
        """The job that answers `key`, started now unless it is remembered."""
        job = self.analyses.pop(key, None)
        if job is None:
            self._abandon(title)
            job = self.workspace.start(title, work, chore)
            self._started[title] = key
        self.analyses[key] = job
        while len(self.analyses) > _MOST_ANALYSES:
            stop(self.analyses.pop(next(iter(self.analyses))))
        return job

    def _abandon(self, title: str) -> None:
        """The same question with other settings makes this tab's unfinished answer to it useless."""
        earlier = self._started.get(title)
        if earlier in self.analyses and not self.analyses[earlier].finished:
            stop(self.analyses.pop(earlier))

    def forget(self, key: Hashable) -> None:
        self.analyses.pop(key, None)

    def remembered(self, key: str, default: object) -> str:
        """A widget key whose value survives other pages and a refresh."""
        if key not in st.session_state:
            st.session_state[key] = self.settings.get(key, default)
        self.settings[key] = st.session_state[key]
        return key


def current_tab(page: str) -> Tab:
    """A new session copies the tab named in its address, so a duplicated tab goes its own way."""
    with _lock:
        if "tab" not in st.session_state:
            st.session_state["visitor"] = visitor = None if hosting.is_local() else _visitor()
            workspace, earlier = workspace_of(visitor), _tabs.get(st.query_params.get("tab", ""))
            own = earlier and earlier.workspace is workspace
            st.session_state["tab"] = _copy(earlier) if earlier and own else Tab(workspace, _first_network())
        tab: Tab = st.session_state["tab"]
        _tabs[tab.id] = tab
        _tabs.move_to_end(tab.id)
        for idle in [other for other in _tabs.values() if not other.solving][:-_MOST_TABS]:
            del _tabs[idle.id]
    cookie = st.session_state["visitor"] and f"{_COOKIE}={st.session_state['visitor']}"
    with st.sidebar:
        mark = st.components.v2.component("address", js=_MARK_ADDRESS)
        mark(data={"tab": tab.id, "page": page, "cookie": cookie}, key="address")
    return tab


def _first_network() -> Opened:
    return open_sample(find_sample("karate"), Control())


def _visitor() -> str:
    """The key to a private workspace. It lives in a cookie, never in an address that could be passed on."""
    known = st.context.cookies.get(_COOKIE, "")
    return known if re.fullmatch("[0-9a-f]{48}", known) else secrets.token_hex(24)


def _copy(tab: Tab) -> Tab:
    return replace(tab, settings=dict(tab.settings), analyses=dict(tab.analyses), id=secrets.token_urlsafe(9))
