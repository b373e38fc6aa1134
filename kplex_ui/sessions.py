"""Which tab a browser's session is, and whose."""

import secrets
import threading
from collections import OrderedDict
from dataclasses import replace
from importlib.resources import files
from weakref import WeakKeyDictionary

import streamlit as st

from kplex_ui import hosting, server
from kplex_ui.state import Tab, first_network
from kplex_ui.workspace import workspace_of

_MOST_TABS = 24
_tabs: OrderedDict[str, Tab] = OrderedDict()
_lock = threading.Lock()
_SCRIPT = (files("kplex_ui") / "sessions.js").read_text("utf-8")


def current_tab(page: str) -> Tab:
    """A new session copies the tab named in its address, so a duplicated tab goes its own way. Otherwise it resumes."""
    is_new = False
    with _lock:
        if "tab" not in st.session_state:
            workspace, earlier = workspace_of(_visitor()), _tabs.get(st.query_params.get("tab", ""))
            own = earlier and earlier.workspace is workspace
            st.session_state["tab"] = _copy(earlier) if earlier and own else Tab(workspace, first_network())
            is_new = not own
        tab: Tab = st.session_state["tab"]
        if tab.page != page and tab.page in ("Network", "History"):  # where a failure is shown
            tab.drop_failure()
        if page != "Solve":
            st.session_state["awaiting-result"] = False
        tab.page, _tabs[tab.id] = page, tab
        _tabs.move_to_end(tab.id)
        for idle in [other for other in _tabs.values() if not other.solving][:-_MOST_TABS]:
            del _tabs[idle.id]
    if is_new:
        tab.resume()
    _while_connected(tab.id, tab)
    with st.sidebar:
        mark = st.components.v2.component("address", js=_SCRIPT)
        mark(data={"tab": tab.id, "page": page}, key="address")
    return tab


@st.cache_resource(scope="session", on_release=Tab.stop_watching, show_spinner=False)
def _while_connected(identifier: str, _tab: Tab) -> Tab:
    """Streamlit releases this when the browser's tab closes, and has no other way to tell of that."""
    return _tab


def _visitor() -> str | None:
    if hosting.is_local():
        return None
    return server.known_visitor(st.context.cookies) or server.new_visitor()


def _copy(tab: Tab) -> Tab:
    about = WeakKeyDictionary({subject: dict(settings) for subject, settings in tab.settings_about.items()})
    settings, analyses = dict(tab.settings), dict(tab.analyses)
    return replace(
        tab,
        settings=settings,
        settings_about=about,
        analyses=analyses,
        given=dict(tab.given),
        asked=set(tab.asked),
        id=secrets.token_urlsafe(9),
    )
