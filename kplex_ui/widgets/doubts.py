"""A doubtful reading, put as a question until the analyst has answered it."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from kplex_core import Network
from kplex_core.network import Doubt
from kplex_ui.loading.opening import Recipe, UserFile
from kplex_ui.session.tab import Tab
from kplex_ui.widgets.text import literal


def ask(tab: Tab) -> None:
    """One at a time, since an answer may do away with the others."""
    with st.container():
        if not (doubts := open_doubts(tab, tab.network)):
            return
        doubt, has_file = doubts[0], isinstance(tab.opened.recipe.source, UserFile)
        more = f" (The first of {len(doubts)} questions.)" if len(doubts) > 1 else ""
        st.warning(literal(doubt.question + more), icon=":material/help:")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Keep this reading", on_click=_keep, args=(tab, doubt), disabled=bool(tab.loader.job))
            if doubt.other and has_file:
                label = literal(doubt.other_reading)
                st.button(label, on_click=_answer, args=(tab, doubt.other), disabled=bool(tab.loader.job))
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
    settled = {*tab.note(network, "settled", ()).value}
    if network is tab.network:
        settled.update(tab.setting("settled", (), about=tab.opened.actor_set).value)
    # Store format 2 kept a settled doubt by its question.
    return [doubt for doubt in network.records.doubts if settled.isdisjoint((doubt.id, doubt.question))]


def _keep(tab: Tab, doubt: Doubt) -> None:
    """An answer that an option can hold becomes part of the saved network, and of the command that repeats it."""
    source = tab.opened.recipe.source
    if doubt.keep and isinstance(source, UserFile):
        _answer(tab, doubt.keep)
    else:  # remembered in the tab, for other readings of the file, and saved with this reading
        for setting in (tab.setting("settled", (), about=tab.opened.actor_set), tab.note(tab.network, "settled", ())):
            setting.change((*setting.value, doubt.id))


def _answer(tab: Tab, options: Mapping[str, str]) -> None:
    def answered(recipe: Recipe) -> Recipe:
        source = recipe.source
        return (
            recipe.with_file(replace(source, options={**source.options, **options}))
            if isinstance(source, UserFile)
            else recipe
        )

    tab.open("Reading the file", answered)
