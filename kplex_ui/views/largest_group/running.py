"""Starting a run, and watching it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from kplex_core import Network, Result
from kplex_core.store import Label
from kplex_core.wording import counted, first_few
from kplex_ui.figures import charts
from kplex_ui.session import hosting
from kplex_ui.session.jobs import Job
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import RecordedAnswer
from kplex_ui.widgets import file_names, layout, progress
from kplex_ui.widgets.text import literal

_MOST_NAMED = 300


def time_limit(tab: Tab) -> Setting:
    return tab.setting("time-limit", 300)


def obstacle(tab: Tab) -> str:
    """Why no run can start now."""
    if tab.runs.job:
        return "A run is under way. Stop it, or wait for it to end."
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
    tab.runs.job.wait(0.3)


def question_of(result: Result) -> dict[str, Any]:
    asked = ("k", "method", "include", "exclude", "connected", "options", "at_least")
    return {name: getattr(result, name) for name in asked}


def repeat(tab: Tab, run: RecordedAnswer) -> None:
    start(tab, run.network, tab.workspace.label_of(run.entry), **question_of(run.value))


def show_bounds(result: Result, key: str, name_file: Callable[[str], str] | None = None) -> None:
    charts.show(charts.bounds(result), key, 290, "The bounds", name_file)
    first, left = result.network.n_actors, result.trace[-1].actors
    st.caption(
        f"Where the bounds meet, the size is proved. *Peeling* set aside those with too few ties, and left {left:,} of "
        f"{counted(first, 'actor')}."
    )


def watch(job: Job[RecordedAnswer]) -> None:
    """The plot stands where it will in the answer."""

    @st.fragment(run_every=0.5)
    def poll() -> None:
        if job.finished:
            st.rerun()
        best = job.control.best_so_far()
        if best and best.size:
            sentence = f"So far, a {best.group_name} of {best.size:,}; none can have more than {best.upper_bound:,}."
        else:
            sentence = "Searching."
        st.header(sentence, anchor=False)
        st.caption(literal(f"For {job.title}. You can leave this page; the run goes on."))
        main, panel = layout.main_and_panel()
        with panel:
            progress.progress(job)
            if best:
                show_bounds(best, "live-bounds")
        if best:
            with main.container(border=True, height=400):
                st.markdown("**The best group so far**")
                st.markdown(literal(first_few(best.network.names_of(best.members), _MOST_NAMED)))

    poll()
