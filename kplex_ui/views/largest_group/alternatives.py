"""Is the largest group the only one?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from kplex_core import Result
from kplex_core.analysis import Maxima, equal_groups_sentence, findings
from kplex_core.declarations.listing import MAXIMAL_KPLEXES
from kplex_core.exports import tables
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls, data_tables, download_buttons, file_names, progress
from kplex_ui.widgets.text import literal


def choose(tab: Tab, result: Result) -> tuple[Result, Maxima | None]:
    """Says how many equally large groups there are. Returns the result with the one that the user steps to."""
    if result.status != "optimal":
        return result, None
    maxima = progress.answer(
        tab,
        ("maxima", result),
        f"Looking for groups as large, for {file_names.question(result.network, result.k)}",
        partial(findings.equal_groups, result),
        chore=True,
    )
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
    data_tables.table(tables.presence(maxima))
    name = file_names.result_file_name(result, "largest-groups.csv")
    download_buttons.export(
        tab,
        MAXIMAL_KPLEXES.exporter(list(maxima.groups), result.network),
        "groups",
        name,
        label="Download these groups (CSV)",
    )
