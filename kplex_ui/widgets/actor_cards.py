"""One actor, in a few lines."""

import streamlit as st

from kplex_core import Network
from kplex_core.wording import counted
from kplex_ui.widgets.text import literal


def actor_card(network: Network, place: int, role: str = "") -> None:
    st.text(str(network.actors[place]))
    degree = len(network.graph.row(place))
    facts = [
        role,
        counted(degree, "tie"),
        *(f"{name}: {value}" for name, value in network.attributes_of(place).items()),
    ]
    st.caption(literal(" · ".join(fact[:100] for fact in facts[:14] if fact)))


def clicked_actor(network: Network, place: int | None) -> None:
    if place is not None:
        with st.container(border=True, gap="xsmall"):
            actor_card(network, place)
