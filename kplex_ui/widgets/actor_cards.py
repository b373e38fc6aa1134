"""One actor, in a few lines."""

import streamlit as st

from kplex_core import Network
from kplex_ui.session import selection
from kplex_ui.session.tab import Tab
from kplex_ui.widgets.text import literal

_MOST_FACTS = 14


def actor_card(network: Network, place: int, role: str = "") -> None:
    st.text(str(network.actors[place]))
    attributes = (f"{name}: {value}" for name, value in network.attributes_of(place).items())
    facts = [role, f"degree {len(network.graph.row(place)):,}", *attributes]
    st.caption(literal(" · ".join(fact[:100] for fact in facts[:_MOST_FACTS] if fact)))


def selected_actor(tab: Tab, network: Network) -> None:
    place = selection.actor_in(tab, network)
    with st.container():
        if place is not None:
            with st.container(border=True, gap="xxsmall"):
                actor_card(network, place)
