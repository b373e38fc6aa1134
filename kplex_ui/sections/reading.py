"""What was read, and what was guessed."""

import pandas as pd
import streamlit as st

from kplex_core.wording import counted, listed
from kplex_ui import widgets
from kplex_ui.sections.source import guess_control
from kplex_ui.state import Tab
from kplex_ui.text import literal


def what_was_read(tab: Tab) -> None:
    network = tab.network
    isolated = int((network.degrees == 0).sum())
    with st.container(horizontal=True, gap="medium"):
        st.metric(
            "Actors", f"{network.n_actors:,}", width="content", help="The people, words or things in the network."
        )
        st.metric(
            "Ties", f"{network.n_ties:,}", width="content", help="Pairs of actors that are linked, after the tie rules."
        )
        st.metric("Without a tie", f"{isolated:,}", width="content")
    steps = [f"Read as: {network._records.format}.", *network.notes]
    if network.attributes:
        steps.append(
            f"Kept {counted(len(network.attributes), 'attribute')} of the actors: {listed(network.attributes)}."
        )
    st.markdown("\n".join(f"- {literal(step)}" for step in steps))
    if tab.opened.lookalikes:
        st.warning(literal(tab.opened.lookalikes), icon=":material/person_search:")
    if not network.n_ties:
        st.warning("There are no ties, so no group can be cohesive. Check the guesses and the tie rules.")


def guesses(tab: Tab) -> None:
    network, origin = tab.network, tab.opened.origin
    if not origin or not network.guesses:
        return
    st.subheader("Was it read rightly?")
    rows, controls = st.columns([2, 3], gap="medium")
    with rows:
        st.caption("The file's first rows")
        first = pd.DataFrame(network._records.first_rows, dtype=object)
        widgets.table(first.rename(columns=lambda column: f"column {column + 1}"))
    columns = controls.columns(2)
    for index, guess in enumerate(network.guesses):
        with columns[index % 2]:
            guess_control(tab, origin, guess, "guess")
