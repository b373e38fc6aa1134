"""What surrounds every page: the navigation, the open network and the running jobs."""

import threading
import time
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from typing import Literal

import streamlit as st

from kplex_core.analysis import network_counts
from kplex_core.solver import warmup
from kplex_ui.figures import vis_library
from kplex_ui.pages import FORMER_ROUTES, OPENING_PAGES, PAGES
from kplex_ui.session import hosting, tabs
from kplex_ui.session.page_run import PageRun
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import stop
from kplex_ui.widgets import actor_cards, downloads, layout, name_codes, part_in_force, progress, shown_names
from kplex_ui.widgets.text import literal

# A Material icon would be fetched from another host when used as the favicon.
_ICON = (files("kplex_ui") / "icon.svg").read_text("utf-8")
_LOGO = (files("kplex_ui") / "logo.svg").read_text("utf-8")
# The theme has no setting for either. Wide margins leave a laptop no room for a panel beside the picture, and a page
# that shrinks while a tab fills would jump.
_STYLE = """<style>
[data-testid=stMainBlockContainer] { padding-left: 2rem; padding-right: 2rem; padding-bottom: 2rem; }
[data-testid=stTabs] { min-height: 28rem; }
</style>"""
_PATIENCE_SECONDS = 0.6
_script = threading.local()


def run() -> None:
    st.set_page_config(page_title="k-plex Explorer", page_icon=_ICON, layout="wide", initial_sidebar_state=230)
    st.html(_STYLE)
    st.logo(_LOGO, size="medium")
    warmup.start()
    tab = tabs.current_tab()
    has_seen_failure = bool(tab.loader.error) and tab.page.route in OPENING_PAGES
    tab.settle()
    page = _navigation(tab)
    route = FORMER_ROUTES.get(page.url_path, page.url_path or "network")
    if has_seen_failure and route != tab.page.route:
        tab.loader.drop_failure()
    tab.page = PageRun(route, patient_until=time.monotonic() + _PATIENCE_SECONDS)
    tab.analyses.stop_watching()
    shown_names.apply(tab)
    _script.tab = tab
    with st.sidebar:
        tabs.mark_address(tab)
        vis_library.send()
        _open_network(tab)
        selected_actor = st.empty()
        if tab.loader.error and route not in OPENING_PAGES:
            st.error("What you last chose could not be opened. The Network page says why.")
        if tab.workspace.running() or tab.runs.job or tab.loader.job or not warmup.is_ready():
            st.fragment(_activity, run_every=1)(tab)
    with st.container():
        if tab.workspace.saving_error:
            message = f"Your work is not being saved, but you can go on and download it. {tab.workspace.saving_error}"
            st.warning(literal(message), icon=":material/save:")
    try:
        _show(tab, page.run)
        with selected_actor.container(gap="xxsmall"):  # last, since the page may have changed the selection
            actor_cards.link_to_card(tab)
    finally:
        _script.tab = None


def _navigation(tab: Tab) -> st.Page:
    pages = []
    for route, (title, icon) in PAGES.items():
        is_listed = route != "waves" or tab.network.has_waves
        visibility: Literal["visible", "hidden"] = "visible" if is_listed else "hidden"
        script, symbol = f"pages/{route}.py", f":material/{icon}:"
        pages.append(st.Page(script, title=title, icon=symbol, default=route == "network", visibility=visibility))
    for former, route in FORMER_ROUTES.items():
        pages.append(st.Page(f"pages/{former}.py", title=PAGES[route].title, visibility="hidden"))
    return st.navigation(pages)


def _show(tab: Tab, run_page: Callable[[], None]) -> None:
    """Saved work leads to its own page. Resuming does so only from the front page, since an address is a wish too."""
    loader, route = tab.loader, tab.page.route
    if loader.is_resuming and loader.job:
        progress.follow(loader.job, until_stopped=True)
        return
    loaded, may_leave = loader.just_loaded, route == "network" or not loader.is_resuming
    loader.is_resuming = False
    if loaded and loaded.page not in ("", route) and may_leave:
        loader.just_loaded = replace(loaded, page="") if loaded.news else None
        layout.go_to(loaded.page)
        return
    tab.save_place()  # first, since a click can interrupt the page at any point
    loader.just_loaded = None
    with st.container():
        if loaded and loaded.news:
            st.success(literal(loaded.news), icon=":material/check_circle:")
        if route != "history":
            part_in_force.show(tab)
    run_page()
    downloads.show_toolbar(tab)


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
    if tab.loader.is_resuming and tab.loader.job:
        return
    st.caption("Open network")
    st.markdown(f"**{literal(network.name.strip())}**")
    st.caption(literal(network_counts(network)))
    if name_codes.is_on():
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
