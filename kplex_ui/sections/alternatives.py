"""Is the largest group the only one?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from kplex_core import Result
from kplex_core.analysis import Maxima, equal_groups_sentence, findings
from kplex_core.exports import analysis_tables as tables
from kplex_core.exports import coded_answers
from kplex_ui import controls, download_buttons, naming, waiting, widgets
from kplex_ui.controls import Setting
from kplex_ui.state import Tab
from kplex_ui.text import literal


def choose(tab: Tab, result: Result) -> tuple[Result, Maxima | None]:
    """Says how many equally large groups there are. Returns the result with the one that the user steps to."""
    if result.status != "optimal":
        return result, None
    maxima = waiting.answer(
        tab, ("maxima", result), f"Looking for groups as large, for {naming.question(result.network, result.k)}",
        partial(findings.equal_groups, result), chore=True,
    )  # fmt: skip
    if not maxima:
        return result, None
    count = len(maxima.groups)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(literal(equal_groups_sentence(result, maxima)), width="stretch")
        if count == 1:
            return result, maxima
        with st.container(horizontal=True, vertical_alignment="center", width=210):
            number = controls.number(
                _shown(tab, result, maxima), "Which of them to show", 1, count, label_visibility="collapsed", width=130
            )
            st.caption(f"of {count:,}", width="content")
    return replace(result, members=maxima.groups[number - 1]), maxima


def _shown(tab: Tab, result: Result, maxima: Maxima) -> Setting:
    setting = tab.setting("group", 1, about=result)
    return setting._replace(value=min(setting.value, len(maxima.groups)))


def show_everyone(tab: Tab, result: Result, maxima: Maxima | None) -> None:
    if not maxima or len(maxima.groups) < 2:
        return
    st.subheader("Who is in the equally large groups?")
    how_many = f"all {len(maxima.groups):,}" if maxima.complete else f"the first {len(maxima.groups):,}"
    how_many = "all" if maxima.is_settled and not maxima.complete else how_many
    st.caption(f"Across {how_many} of them. An actor who is in only some could be swapped for another.")
    widgets.table(tables.presence(maxima))
    name = naming.result_file_name(result, "largest-groups.csv")
    download_buttons.table(
        tab,
        "Download these groups (CSV)",
        name,
        tables.groups,
        list(maxima.groups),
        coded_answers.listing,
        result.network,
    )
