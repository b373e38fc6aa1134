"""One actor: who they are, and who is around them."""

from collections import Counter

import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import Parts, Profiles
from kplex_core.exports import actor_tables
from kplex_core.wording import counted, only_if
from kplex_ui.session import selection
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import data_tables, progress
from kplex_ui.widgets.text import literal

_VIEWS_WITHOUT_A_CARD = ("connection", "key-players")
_MOST_FACTS = 14
_MOST_PARTS_TOLD = 4
_MOST_CONTACTS = 5000


def heading(network: Network, place: int, role: str = "") -> None:
    actor, shown_by = network.actors[place], network.records.naming.attribute
    st.text(network.name_of(actor))
    attributes = (f"{name}: {value}" for name, value in network.attributes_of(place).items() if name != shown_by)
    facts = [only_if(shown_by, f"id {actor}"), role, f"degree {len(network.graph.row(place)):,}", *attributes]
    st.caption(literal(" · ".join(fact[:160] for fact in facts[:_MOST_FACTS] if fact)))


def belonging(profiles: Profiles, place: int) -> str:
    """Their main group, and their community if it stands out."""
    group, community = int(profiles.part_of[place]), int(profiles.communities.standing_part_of[place])
    text = profiles.title(group) if group >= 0 else "In no main group"
    return f"{text}; {profiles.communities.names[community]}" if community >= 0 else text


def contacts_of(tab: Tab, parts: Parts, place: int) -> pd.DataFrame | None:
    def work(_: object) -> pd.DataFrame:
        return actor_tables.contacts(parts.network, place, parts)

    return progress.answer(tab, ("contacts", parts, place), "Listing the contacts", work, chore=True)


def show_contacts(tab: Tab, parts: Parts, place: int, height: int) -> None:
    table = contacts_of(tab, parts, place)
    if table is None:
        return
    if table.empty:
        st.markdown("They have no ties.")
        return
    counts = Counter(table[parts.noun].dropna().tolist()).most_common()
    told = [f"{count:,} in {parts.noun.capitalize()} {number}" for number, count in counts[:_MOST_PARTS_TOLD]]
    if others := len(table) - sum(count for _, count in counts[:_MOST_PARTS_TOLD]):
        told.append(f"{others:,} elsewhere" if told else f"none in a {parts.noun} that stands out")
    st.caption(f"{counted(len(table), 'contact')}: {', '.join(told)}. Click one to go on to them.")
    data_tables.of_actors(
        tab, parts.network, table.head(_MOST_CONTACTS), "contacts", height=min(height, 38 + 35 * len(table))
    )


def selected_actor(tab: Tab, network: Network) -> None:
    place = selection.actor_in(tab, network)
    with st.container():
        if place is not None:
            with st.container(border=True, gap="xxsmall"):
                heading(network, place)


def link_to_card(tab: Tab) -> None:
    """From any page, to all that is known of the selected actor."""
    place, view = selection.actor_in(tab, tab.network), tab.setting("actors-view", "")
    last_seen = tab.setting("actor-last-seen", None, about=tab.network)
    if tab.page.route == "actors":
        last_seen.change(place)
    elif place is not None:
        if place != last_seen.value and view.value in _VIEWS_WITHOUT_A_CARD:
            view.change("every-actor")
        st.caption("Selected actor's card")
        name = literal(tab.network.name_of(tab.network.actors[place])[:60])
        st.page_link("pages/actors.py", label=name, icon=":material/badge:")
