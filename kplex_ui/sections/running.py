"""Starting a run, and watching it."""

from functools import partial
from typing import Any

import streamlit as st

from kplex_core import Network, Result
from kplex_core.jobs import Job
from kplex_ui import charts, hosting, waiting
from kplex_ui.state import Tab

USUAL_TIME_LIMIT = 300


def start(tab: Tab, network: Network, **question: Any) -> None:
    """Most runs end within the moment that this waits, and then lead straight to their result."""
    if question.get("method", "auto") == "auto":
        question["scheduler"] = hosting.scheduler()
    question["time_limit"] = tab.settings.get("time-limit", USUAL_TIME_LIMIT) or None
    title = f"k = {question['k']} on {network.name}"
    tab.solving = tab.workspace.start(title, partial(tab.workspace.solve, network, question))
    tab.solve_error = ""
    st.session_state["awaiting-result"] = True
    tab.solving.wait(0.3)


def watch(job: Job[Result]) -> None:
    @st.fragment(run_every=0.5)
    def poll() -> None:
        if job.finished:
            st.rerun()
        waiting.progress(job)
        if best := job.control.best_so_far():
            removed = best.network.n_actors - best.trace[-1].actors
            with st.container(horizontal=True):
                st.metric("Largest group found", best.size)
                st.metric("No group can be larger than", best.upper_bound)
                st.metric("Actors peeled away", f"{removed:,}", help="They have too few ties to be in a larger group.")
            charts.show(charts.bounds(best), "live-bounds")
            st.caption("The answer is proved when the two lines meet. You can leave this page; the run goes on.")

    poll()
