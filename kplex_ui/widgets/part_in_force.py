"""The part of the network that every page works on, if one is chosen."""

from dataclasses import replace

import numpy as np
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import Parts
from kplex_core.network import Subset
from kplex_core.wording import counted, quoted
from kplex_ui.session.tab import Tab
from kplex_ui.widgets.text import literal


def change(tab: Tab, subset: Subset | None) -> None:
    tab.open("Choosing the actors", lambda recipe: replace(recipe, rules=replace(recipe.rules, subset=subset)))


def of_group(parts: Parts, part: int) -> Subset:
    """The groups within the part are numbered anew."""
    where = "the earlier part" if parts.network.rules.subset else "the whole network"
    return parts.network.subset_rule(parts.members[part], f"the members of {parts.names[part]} of {where}")


def around(network: Network, place: int, steps: int) -> Subset:
    words = f"those within {counted(steps, 'step')} of {quoted(network.name_of(network.actors[place]))}"
    return network.subset_rule(np.flatnonzero(network.graph.ball(place, steps)), words)


def show(tab: Tab) -> None:
    """It stands above every page."""
    network = tab.network
    if not (subset := network.rules.subset):
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        sentence = literal(f"A part of the network, with {network.n_actors:,} actors: {subset}.")
        st.markdown(f":orange-background[:material/filter_alt: {sentence}]", width="content")
        st.button("Back to everyone", type="tertiary", icon=":material/undo:", on_click=change, args=(tab, None))
