"""A doubtful reading, put as a question until the analyst has answered it."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from kplex_core import Network
from kplex_core.network import Doubt
from kplex_ui.opening import Origin, Recipe
from kplex_ui.state import Tab
from kplex_ui.text import literal


def ask(tab: Tab) -> None:
    """One at a time, since an answer may do away with the others."""
    with st.container():
        if not (doubts := open_doubts(tab, tab.network)):
            return
        doubt, has_file = doubts[0], isinstance(tab.opened.recipe.source, Origin)
        more = f" (The first of {len(doubts)} questions.)" * (len(doubts) > 1)
        st.warning(literal(doubt.question + more), icon=":material/help:")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Keep this reading", on_click=_keep, args=(tab, doubt), disabled=bool(tab.loading))
            if doubt.other and has_file:
                label = literal(doubt.other_reading)
                st.button(label, on_click=_answer, args=(tab, doubt.other), disabled=bool(tab.loading))
            elif doubt.other:
                st.caption("For the other reading, open the file again.")


def remind(tab: Tab, network: Network) -> None:
    with st.container():
        if doubts := open_doubts(tab, network):
            text = f"Answers rest on a reading of the file that you have not confirmed. {doubts[0].question}"
            st.warning(literal(text), icon=":material/help:")
            if network is tab.network:
                st.page_link("pages/network.py", label="Settle it on the Network page", icon=":material/arrow_forward:")


def open_doubts(tab: Tab, network: Network) -> list[Doubt]:
    settled = (*tab.setting("settled", ()).value, *tab.note(network, "settled", ()).value)
    return [doubt for doubt in network.records.doubts if doubt.question not in settled]


def _keep(tab: Tab, doubt: Doubt) -> None:
    """An answer that an option can hold becomes part of the saved network, and of the command that repeats it."""
    source = tab.opened.recipe.source
    if doubt.keep and isinstance(source, Origin):
        _answer(tab, doubt.keep)
    else:  # for other readings of the file in this tab, and for good with this one
        for setting in (tab.setting("settled", ()), tab.note(tab.network, "settled", ())):
            setting.change((*setting.value, doubt.question))


def _answer(tab: Tab, options: Mapping[str, str]) -> None:
    def answered(recipe: Recipe) -> Recipe:
        source = recipe.source
        return (
            recipe.with_file(replace(source, options={**source.options, **options}))
            if isinstance(source, Origin)
            else recipe
        )

    tab.open("Reading the file", answered)
