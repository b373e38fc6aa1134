"""What surrounds every page: the navigation, the open network and the running jobs."""

import threading
import time
from dataclasses import replace
from importlib.resources import files

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from kplex_core.solver import warmup
from kplex_core.wording import counted
from kplex_ui import coding, hosting, saved, sessions, vis_library, waiting, widgets
from kplex_ui.state import Tab
from kplex_ui.text import literal
from kplex_ui.workspace import stop

_PAGES = {
    "network": ("Network", "hub"),
    "solve": ("Solve", "play_circle"),
    "results": ("Results", "groups"),
    "subgroups": ("Subgroups", "workspaces"),
    "actors": ("Actors", "person_search"),
    "compare": ("Compare", "compare_arrows"),
    "history": ("History", "history"),
}
# A Material icon would be fetched from another host when used as the favicon.
_ICON = (files("kplex_ui") / "icon.svg").read_text("utf-8")
_PATIENCE_SECONDS = 0.6
_script = threading.local()


def run() -> None:
    st.set_page_config(page_title="k-plex Explorer", page_icon=_ICON, layout="wide", initial_sidebar_state=230)
    pages = [
        st.Page(f"pages/{name}.py", title=title, icon=f":material/{icon}:", default=name == "network")
        for name, (title, icon) in _PAGES.items()
    ]
    page = st.navigation(pages)
    warmup.start()
    tab = sessions.current_tab(page.title)
    tab.settle()
    tab.stop_watching()
    tab.patient_until = time.monotonic() + _PATIENCE_SECONDS
    _script.tab = tab
    with st.sidebar:
        vis_library.send()
        _open_network(tab)
        if tab.load_error and page.title not in ("Network", "History"):
            st.error("What you last chose could not be opened. The Network page says why.")
        if tab.workspace.running() or tab.solving or tab.loading or not warmup.is_ready():
            st.fragment(_activity, run_every=1)(tab)
    with st.container():
        if tab.workspace.saving_error:
            message = f"Your work is not being saved, but you can go on and download it. {tab.workspace.saving_error}"
            st.warning(literal(message), icon=":material/save:")
    try:
        _show(tab, page)
    finally:
        _script.tab = None


def _show(tab: Tab, page: StreamlitPage) -> None:
    """Saved work leads to its own page. Resuming does so only from the front page, since an address is a wish too."""
    if tab.is_resuming and tab.loading:
        return waiting.follow(tab.loading, until_stopped=True)
    arrival, may_leave, tab.on_page = tab.arrival, page.title == "Network" or not tab.is_resuming, []
    tab.is_resuming = False
    if arrival and arrival.page not in ("", page.title.lower()) and may_leave:
        tab.arrival = replace(arrival, page="") if arrival.news else None
        return widgets.go_to(arrival.page)
    tab.save_desk()  # before the page, which any click cuts short
    tab.arrival = None
    with st.container():
        if arrival and arrival.news:
            st.success(literal(arrival.news), icon=":material/check_circle:")
    page.run()
    return saved.show_footer(tab)


def enter() -> Tab:
    """Every page starts here. A first visit straight to a page skips app.py, so this runs the shell instead.

    Pages must not call `st.stop`: it leaves the previous run's fragments polling, which crashes the page.
    """
    tab: Tab | None = getattr(_script, "tab", None)
    if tab is None:
        run()
        st.stop()
    return tab


def _open_network(tab: Tab) -> None:
    network = tab.network
    if tab.is_resuming and tab.loading:
        return
    st.caption("Open network")
    st.markdown(f"**{literal(network.name.strip())}**")
    counts = f"{counted(network.n_actors, 'actor')}, {counted(network.n_ties, 'tie')}"
    st.caption(literal(f"{counts} ({network.rules_text})"))
    if coding.is_on():
        st.caption("Downloads have codes in place of names.")
    if address := hosting.scheduler():
        st.warning(
            literal(
                f"Runs of IPBC, accelerated use the cluster at {address}. The ties leave this machine; the "
                f"names do not."
            )
        )


def _activity(tab: Tab) -> None:
    if not warmup.is_ready():
        st.caption(f":material/hourglass_top: {warmup.ANNOUNCEMENT}")
    for job in tab.workspace.running():
        with st.container(border=True, gap="xsmall"):
            doing = "Stopping" if job.control.stopped else "Running" if job.started else "Waiting"
            st.caption(f"{doing}: {literal(job.title)}")
            if best := job.control.best_so_far():
                st.caption(f"Found {best.size}; at most {best.upper_bound}.")
            st.button("Stop", key=f"halt-{id(job)}", on_click=stop, args=(job,), disabled=job.control.stopped)
    if tab.has_news():
        st.rerun()
