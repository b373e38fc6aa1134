"""All that is known of one actor, in the panel beside a table."""

from collections.abc import Callable

import streamlit as st

from kplex_core import max_kplex
from kplex_core.analysis import Parts, Profiles, size_text
from kplex_core.drawing import GREY, Picture, contacts_picture, group_colours, group_picture
from kplex_core.wording import quoted
from kplex_ui.figures import map_view
from kplex_ui.session.tab import Tab
from kplex_ui.views.groups import tabs
from kplex_ui.widgets import actor_cards, controls, part_in_force, progress
from kplex_ui.widgets.text import literal

_SIDES = {
    "contacts": "Contacts",
    "picture": "Picture",
    "their-largest-k-plex": "Largest k-plex",
    "their-main-group": "Main group",
}
_HEIGHT = 360


def show(tab: Tab, profiles: Profiles, place: int, parts: Parts | None = None) -> None:
    """The contacts are sorted into `parts`, which by default are the main groups."""
    with st.container(border=True, gap="xxsmall"):
        actor_cards.heading(profiles.network, place, actor_cards.belonging(profiles, place))
    with st.container():
        side = controls.tabs(tab.setting("whose-group", "contacts"), "Show", list(_SIDES), _SIDES.__getitem__)
    shows: dict[str, Callable[[Tab, Profiles, int], None]] = {
        "contacts": lambda *_: actor_cards.show_contacts(tab, parts or profiles, place, _HEIGHT),
        "picture": _draw_contacts,
        "their-largest-k-plex": _show_largest,
        "their-main-group": _show_main_group,
    }
    with st.container(gap="xsmall"):
        shows[side](tab, profiles, place)
    if profiles.network.degrees[place]:
        st.button(
            "Analyse only those within two steps",
            icon=":material/filter_alt:",
            type="tertiary",
            on_click=lambda: part_in_force.change(tab, part_in_force.around(profiles.network, place, 2)),
        )


def _draw_contacts(tab: Tab, profiles: Profiles, place: int) -> None:
    if (table := actor_cards.contacts_of(tab, profiles, place)) is None:
        return

    def draw() -> Picture:
        colours, contacts = group_colours(profiles), table.index.to_numpy(int)
        own_colours = [colours.get(group, GREY) for group in profiles.part_of[contacts].tolist()]
        return contacts_picture(profiles.network, place, contacts, own_colours)

    st.caption("Their contacts, coloured as the groups are on their map. Click one to go on to them.")
    if picture := map_view.prepared(tab, ("contacts", profiles, place), draw):
        map_view.show(tab, picture, "contacts-picture", _HEIGHT)


def _show_main_group(tab: Tab, profiles: Profiles, place: int) -> None:
    name, group = quoted(profiles.network.name_of(profiles.network.actors[place])), int(profiles.part_of[place])
    if group < 0:
        st.markdown(literal(f"{name} is in no main group."))
        return
    st.markdown(literal(f"{name} is in {profiles.title(group)}. {profiles.why(place)}."))
    tabs.draw_group(tab, profiles, group, _HEIGHT - 20)


def _show_largest(tab: Tab, profiles: Profiles, place: int) -> None:
    network, k = profiles.network, profiles.found.k
    actor = network.actors[place]
    name = quoted(network.name_of(actor))
    result = progress.answer(
        tab,
        ("group-of", network, k, place),
        f"Finding the group of {name}",
        lambda control: max_kplex(network, k, include=[actor], connected=True, control=control),
    )
    if not (result and result.size):
        return
    noun = "member" if result.upper_bound == 1 else "members"
    st.markdown(literal(f"The largest connected {k}-plex with {name} has {size_text(result)} {noun}."))
    if picture := map_view.prepared(tab, result, lambda: group_picture(network, result.members, result.group_name)):
        map_view.show(tab, picture, "actor-group", _HEIGHT - 20)
