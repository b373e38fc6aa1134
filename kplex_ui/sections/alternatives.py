"""Is the largest group the only one?"""

from dataclasses import replace

import streamlit as st

from kplex_core import Result, all_maxima
from kplex_core.analysis.listing import Maxima
from kplex_core.exports import analysis_tables as tables
from kplex_core.wording import counted, listed
from kplex_ui import waiting, widgets
from kplex_ui.state import Tab
from kplex_ui.text import literal

_SECONDS = 5


def choose(tab: Tab, result: Result) -> tuple[Result, Maxima | None]:
    """Says how many equally large groups there are. Returns the result with the one that the user steps to."""
    if result.status != "optimal":
        return result, None
    maxima = waiting.answer(
        tab, ("maxima", result), "Looking for other groups as large",
        lambda control: all_maxima(result, time_limit=_SECONDS, control=control), chore=True,
    )  # fmt: skip
    if not maxima:
        return result, None
    count = len(maxima.groups)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(literal(_sentence(result, maxima)), width="stretch")
        if count == 1:
            return result, maxima
        stepper = st.container(horizontal=True, vertical_alignment="center", width=210)
        key = f"group-{id(result)}"
        number = stepper.number_input(
            "Which of them to show", 1, count, key=key, label_visibility="collapsed", width=130
        )
        stepper.caption(f"of {count:,}", width="content")
    return replace(result, members=maxima.groups[number - 1]), maxima


def _sentence(result: Result, maxima: Maxima) -> str:
    count, always = len(maxima.groups), maxima.in_all
    if always is None:
        return f"There may be others: at least {counted(count, 'group')} of this size, and the listing was cut short."
    if count == 1:
        return f"It is the only {result.group_name} of this size."
    who = f"{counted(len(always), 'actor is', 'actors are')} in all of them" if always else "Nobody is in all of them"
    names = f": {listed(always)}" if 0 < len(always) <= 3 else ""
    return f"There are {count:,} equally large groups. {who}{names}."


def show_everyone(tab: Tab, result: Result, maxima: Maxima | None) -> None:
    if not maxima or len(maxima.groups) < 2:
        return
    st.subheader("Who is in the equally large groups?")
    how_many = f"all {len(maxima.groups):,}" if maxima.complete else f"the first {len(maxima.groups):,}"
    st.caption(f"Across {how_many} of them. An actor who is in only some could be swapped for another.")
    widgets.table(tables.presence(maxima))
    name = widgets.file_name(result.network, f"k{result.k}-largest-groups.csv")
    widgets.csv_button(tab, "Download these groups (CSV)", lambda: tables.groups(maxima.groups), name)
