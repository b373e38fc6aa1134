"""A group by ties in either direction may flatter. Beside it stands the answer by mutual ties."""

from dataclasses import replace
from typing import Any

import streamlit as st

from kplex_core import Control, Result, max_kplex
from kplex_core.analysis import size_text
from kplex_core.network import TieRules
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import running
from kplex_ui.widgets import group_facts, progress

_SECONDS = 3


def show(tab: Tab, result: Result) -> None:
    network = result.network
    joins_waves = network.rules.relation is None and len(network.relations) > 1
    rules = replace(network.rules, mutual=True, same_wave=joins_waves)

    def compare(control: Control) -> tuple[str, Result]:
        asked: dict[str, Any] = {"include": result.include, "exclude": result.exclude, "connected": result.connected}
        mutual = max_kplex(network.with_rules(rules), result.k, time_limit=_SECONDS, control=control, **asked)
        return group_facts.returned_sentence(network, network.places(result.members)), mutual

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if not (found := progress.answer(tab, ("mutual", result), "Counting the returned ties", compare, chore=True)):
            return
        sentence, mutual = found
        answer = f"the largest has {size_text(mutual)}" if mutual.upper_bound > result.k else "there is no real group"
        ties = f"ties returned within one {network.terms.relation}" if joins_waves else "mutual ties alone"
        st.caption(f"{sentence} By {ties}, {answer}.", width="content")
        if network is tab.network:
            arguments = (tab, rules, mutual, result)
            st.button("Use mutual ties", icon=":material/sync_alt:", type="tertiary", on_click=_switch, args=arguments)


def _switch(tab: Tab, rules: TieRules, mutual: Result, result: Result) -> None:
    tab.open("Applying the tie rules", lambda recipe: replace(recipe, rules=rules))
    tab.settle()
    network = tab.network if tab.network.rules == rules else mutual.network
    running.start(tab, network, **running.question_of(result))
