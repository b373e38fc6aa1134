"""Whose removal shrinks the largest group most."""

import streamlit as st

from kplex_core.analysis import CAUTION, alternatives_sentence, key_players_sentence
from kplex_core.exports import GroupsExporter, group_tables
from kplex_core.store import Question
from kplex_ui import charts, controls, group_charts, naming, saved, widgets
from kplex_ui.sections import downloads
from kplex_ui.state import Tab
from kplex_ui.text import literal


def show(tab: Tab, k: int) -> None:
    network, heading = tab.network, st.container()
    budget = controls.number(tab.setting("budget", 3), "Actors to remove, at most", 1, 50, width=220)
    with heading:
        plan = saved.answer(tab, network, Question.of("key_players", k=k, budget=budget))
        if not plan:
            return
        st.header(literal(key_players_sentence(plan)), anchor=False)
        st.markdown(literal(alternatives_sentence(plan)))
        st.info(CAUTION, icon=":material/balance:")

    def name_file(ending: str) -> str:
        return naming.file_name(network, k, f"remove-{budget}{'-' * (ending[0] != '.')}{ending}")

    charts.show(group_charts.size_left(plan), "key-players", 280, name_file)
    st.caption(
        f"Each row is one {'best' if plan.is_optimal else 'good'} choice of at most that many. Other actors may do "
        "as well, and a later row need not include an earlier one's."
    )
    table = group_tables.key_players(plan)
    widgets.table(table.drop(columns=table.columns[2]) if plan.is_optimal else table)
    downloads.show(tab, GroupsExporter(network, k, plan=plan), name_file)
