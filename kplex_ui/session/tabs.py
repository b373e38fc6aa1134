"""Which tab a browser's session is, and whose."""

import threading
from collections import OrderedDict
from importlib.resources import files

import streamlit as st

from kplex_ui.session import hosting, server
from kplex_ui.session.analyses import Analyses
from kplex_ui.session.tab import Tab, first_network
from kplex_ui.session.workspace import workspace_of

_MOST_TABS = 24
_tabs: OrderedDict[str, Tab] = OrderedDict()
_lock = threading.Lock()
_SCRIPT = (files("kplex_ui.session") / "sessions.js").read_text("utf-8")


def current_tab() -> Tab:
    """A new session copies the tab named in its address, so a duplicated tab goes its own way. Otherwise it resumes."""
    should_resume = False
    with _lock:
        if "tab" not in st.session_state:
            workspace, earlier = workspace_of(_visitor()), _tabs.get(st.query_params.get("tab", ""))
            if earlier and earlier.workspace is workspace:
                st.session_state["tab"] = earlier.copy()
            else:
                st.session_state["tab"], should_resume = Tab(workspace, first_network()), True
        tab: Tab = st.session_state["tab"]
        _tabs[tab.id] = tab
        _tabs.move_to_end(tab.id)
        for idle in [other for other in _tabs.values() if not other.runs.job][:-_MOST_TABS]:
            del _tabs[idle.id]
    if should_resume:
        tab.resume()
    _while_connected(tab.id, tab.analyses)
    return tab


def mark_address(tab: Tab) -> None:
    """With the tab's id in the address, a reload finds its state."""
    mark = st.components.v2.component("address", js=_SCRIPT)
    mark(data={"tab": tab.id, "page": tab.page.route}, key="address")


@st.cache_resource(scope="session", on_release=Analyses.stop_watching, show_spinner=False)
def _while_connected(identifier: str, _analyses: Analyses) -> Analyses:
    """Streamlit releases this when the browser's tab closes, and has no other way to tell of that."""
    return _analyses


def _visitor() -> str | None:
    if hosting.is_local():
        return None
    return server.known_visitor(st.context.cookies) or server.new_visitor()
