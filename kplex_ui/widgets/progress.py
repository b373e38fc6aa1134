"""Showing a background job until it has an answer."""

import time
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import streamlit as st

from kplex_core import Control, Network
from kplex_core.network import TieRules
from kplex_core.wording import duration
from kplex_ui.session.analyses import Key
from kplex_ui.session.jobs import Job
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import stop
from kplex_ui.widgets.text import literal

_Value = TypeVar("_Value")
Meanwhile: TypeAlias = Callable[[Control], None]  # shows what a job has found so far


def progress(job: Job[Any]) -> None:
    """A bar and a Stop button."""
    control = job.control
    if job.started is None:
        text = "Waiting for other jobs to finish"
    else:
        share = f": {control.done:,} of {control.total:,}" if control.total else ""
        text = f"{control.step or job.title}{share} ({duration(max(1, time.monotonic() - job.started))})"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(min(1.0, control.done / control.total) if control.total else 0.0, literal(text))
        st.button("Stop", icon=":material/stop:", key=f"stop-{id(job)}", on_click=stop, args=(job,))
        if job.needs_watching:
            why = "This started by itself, so it ends soon after you leave the page. Press this to let it finish."
            st.button("Go on if I leave", key=f"keep-{id(job)}", help=why, on_click=job.keep_going)
    if job.needs_watching and job.is_second_try:
        st.caption("This had stopped while no page showed it, and has started again.")


def follow(job: Job[Any], until_stopped: bool = False, meanwhile: Meanwhile | None = None) -> None:
    """Show progress, and run the page again when the job ends or, `until_stopped`, is told to."""

    @st.fragment(run_every=0.4)
    def poll() -> None:
        if job.finished or (until_stopped and job.control.stopped):
            st.rerun()
        progress(job)
        if meanwhile:
            meanwhile(job.control)

    poll()


def answer(
    tab: Tab,
    key: Key,
    title: str,
    work: Callable[[Control], _Value],
    chore: bool = False,
    meanwhile: Meanwhile | None = None,
) -> _Value | None:
    """The work's value, once there is one. Until then, and if it fails, the page says so in its place.

    A chore is short, and does not queue behind searches.
    """
    fresh = key not in tab.analyses.jobs
    job = tab.analyses.job_for(key, title, work, chore)
    if not job.wait(tab.page.patient_until - time.monotonic() if fresh else 0):
        follow(job, meanwhile=meanwhile)
        return None
    if job.error:
        st.error(literal(job.error), icon=":material/error:")
    elif job.control.stopped:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(literal(f"Stopped before the end: {title}."))
            st.button("Start again", key=f"again-{id(job)}", on_click=tab.analyses.start_again, args=(key,))
    return job.value


def with_rules(tab: Tab, rules: TieRules) -> Network | None:
    """The open network under other tie rules."""
    network = tab.network
    if rules == network.rules:
        return network
    return answer(tab, ("rules", network, rules), "Choosing the ties", lambda _: network.with_rules(rules), chore=True)
