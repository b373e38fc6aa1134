"""What was read: the counts, and each step that led to them."""

import streamlit as st

from kplex_core.wording import counted, listed
from kplex_ui.session.tab import Tab
from kplex_ui.widgets.text import literal


def show_counts(tab: Tab) -> None:
    network = tab.network
    isolates = int((network.degrees == 0).sum())
    with st.container(horizontal=True, gap="medium"):
        st.metric(
            "Actors", f"{network.n_actors:,}", width="content", help="The people, words or things in the network."
        )
        st.metric("Ties", f"{network.n_ties:,}", width="content", help="Pairs that are linked, after the tie rules.")
        st.metric("Isolates", f"{isolates:,}", width="content", help="Actors without a tie.")
    with st.container():
        if tab.opened.lookalikes:
            st.warning(literal(tab.opened.lookalikes), icon=":material/person_search:")
        if not network.n_ties:
            st.warning("There are no ties, so no group can be cohesive. Check the tie rules, and how it was read.")


def show_steps(tab: Tab) -> None:
    network = tab.network
    steps = [f"Read as: {network.records.format}.", *network.notes]
    if network.attributes:
        steps.append(
            f"Kept {counted(len(network.attributes), 'attribute')} of the actors: {listed(network.attributes)}."
        )
    st.markdown("\n".join(f"- {literal(step)}" for step in steps))
    if sample := tab.opened.sample:
        st.caption(literal(f"{sample.credit}. Licence: {sample.licence}."))
