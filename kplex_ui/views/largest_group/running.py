"""Starting a run, and watching it."""

from functools import partial
from typing import Any

import streamlit as st

from kplex_core import Network, Result
from kplex_core.store import Label
from kplex_ui.figures import charts
from kplex_ui.session import hosting
from kplex_ui.session.jobs import Job
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import RecordedAnswer
from kplex_ui.widgets import file_names, progress


def time_limit(tab: Tab) -> Setting:
    return tab.setting("time-limit", 300)


def obstacle(tab: Tab) -> str:
    """Why no run can start now."""
    if tab.runs.job:
        return f"A run is under way, for {tab.runs.job.title}. Stop it, or wait for it to end."
    return "The network is still being opened. You can run as soon as it is." if tab.loader.job else ""


def start(tab: Tab, network: Network, label: Label | None = None, **question: Any) -> None:
    """Most runs end within the moment that this waits, and then lead straight to their result.

    On a two-mode network the question becomes one about biplexes.
    """
    at_least = question.pop("at_least", None)
    if network.is_two_mode:
        fitting = ("k", "include", "exclude", "threads", *(["start"] if at_least else []))
        question = {name: value for name, value in question.items() if name in fitting} | {"at_least": at_least}
    elif question.get("method", "auto") == "auto":
        question["scheduler"] = hosting.scheduler()
    question["time_limit"] = time_limit(tab).value or None
    title = file_names.question(network, question["k"])
    tab.runs.job = tab.workspace.start(title, partial(tab.workspace.solve, network, question, label=label))
    tab.runs.error = ""
    st.session_state["awaiting-result"] = True
    tab.runs.job.wait(0.3)


def question_of(result: Result) -> dict[str, Any]:
    asked = ("k", "method", "include", "exclude", "connected", "options", "at_least")
    return {name: getattr(result, name) for name in asked}


def repeat(tab: Tab, run: RecordedAnswer) -> None:
    start(tab, run.network, tab.workspace.label_of(run.entry), **question_of(run.value))


def watch(job: Job[RecordedAnswer]) -> None:
    @st.fragment(run_every=0.5)
    def poll() -> None:
        if job.finished:
            st.rerun()
        progress.progress(job)
        if best := job.control.best_so_far():
            removed = best.network.n_actors - best.trace[-1].actors
            with st.container(horizontal=True):
                st.metric("Largest group found", best.size)
                st.metric("No group can be larger than", best.upper_bound)
                st.metric("Actors peeled away", f"{removed:,}", help="They have too few ties to be in a larger group.")
            charts.show(charts.bounds(best), "live-bounds")
            st.caption("The answer is proved when the two lines meet. You can leave this page; the run goes on.")

    poll()
