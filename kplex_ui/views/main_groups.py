"""The network's main groups, one of them in full, and the ties between them."""

import hashlib
import json
from collections.abc import Container
from functools import partial

import pandas as pd
import streamlit as st

from kplex_core import Control, Network
from kplex_core.analysis import MainGroups, Profiles
from kplex_core.declarations.main_groups import MAIN_GROUPS
from kplex_core.drawing import groups_map, main_group_picture
from kplex_core.exports import GroupsExporter, Table, TablesExporter, group_tables
from kplex_core.store import Label, Question
from kplex_core.wording import counted
from kplex_ui.figures import map_view, network_view
from kplex_ui.session.settings import SavedSettings, Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import details
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_cards,
    answers,
    controls,
    data_tables,
    download_buttons,
    downloads,
    file_names,
    progress,
)
from kplex_ui.widgets.text import literal

MAP = "groups-map"
_MOST_PAIRS = 200
_STEPS = """
1. The largest connected k-plex among the actors who are still free becomes a core.
2. Free actors join it if they are tied to at least half of it, and by a share of their ties that is twice
   what chance would give, or 25 points more.
3. If the core and those who joined, a *knot*, have as many ties to an earlier group as among themselves (and again
   that far above chance), they become part of that group. Otherwise they start a new one.
4. When no core is left, each free actor joins the group that has at least two, and a third, of their ties.
   Everyone else is in no group.
"""


def smallest_core(tab: Tab) -> Setting:
    return tab.setting("smallest-core", 4)


def find(tab: Tab, k: int) -> Profiles | None:
    network = tab.network
    if not (found := answers.answer(tab, network, Question.of("main_groups", k=k, min_size=smallest_core(tab).value))):
        return None
    labels = {name: Label(*label) for name, label in tab.workspace.notes(network).items() if name.startswith("group/")}

    def describe(control: Control) -> Profiles:
        profiles = Profiles(found, {index: labels[name] for index, name in _label_names(found, labels)})
        control.report(f"Describing {counted(len(profiles.names), 'group')}")
        return profiles

    return progress.answer(tab, ("profiles", found, *labels.items()), "Describing the groups", describe, chore=True)


def _label_name(found: MainGroups, group: int) -> str:
    """A label belongs to a core, so it never slides onto another group when a setting changes."""
    core = json.dumps(sorted(map(str, found.groups[group].core)))
    return f"group/{hashlib.sha256(core.encode()).hexdigest()[:16]}"


def _label_names(found: MainGroups, labels: Container[str]) -> list[tuple[int, str]]:
    names = (_label_name(found, group) for group in range(len(found.groups) if labels else 0))
    return [(group, name) for group, name in enumerate(names) if name in labels]


def show(tab: Tab, k: int) -> None:
    if profiles := find(tab, k):
        st.header(profiles.sentence(), anchor=False)
    if not (profiles and profiles.count):
        if profiles and profiles.found.complete:
            st.info("Try a larger k, or a smaller core.")
        choose_smallest_core(tab)
        return
    st.caption(
        f"Each group has a *core*, proved to be a largest connected {k}-plex among the actors that no earlier group "
        "holds, and a *periphery* of actors who are attached to it. Nobody is in two groups."
    )
    if not profiles.found.complete:
        st.warning("The search was stopped. These cores are proved, but later groups and some members are missing.")
    with st.container():
        chart = map_view.show_groups(tab, profiles, MAP)
    name_file = partial(file_names.groups_file_name, tab.network, k, profiles.found.min_size)
    group = data_tables.pick_row(
        group_tables.groups(profiles), tab.setting("group", 0, about=profiles.found), id(profiles), 330
    )
    st.caption(
        "Tick a row, or click the map, to see that group below. *Density* is the share of its pairs who are tied. "
        "*Share of ties inside* is how many of its members' ties stay within it. "
        "The *most central* members have most ties inside it."
    )
    with st.expander("How the groups are made"):
        st.markdown(_STEPS)
        choose_smallest_core(tab)
    _show_group(tab, profiles, group, name_file(f"group-{group + 1}.csv"))
    _show_agreement(profiles)
    if profiles.count > 1:
        with controls.fold("Who ties the groups together?") as is_open:
            if is_open:
                _show_between(profiles)
    downloads.show(
        tab,
        GroupsExporter(profiles, given_map=lambda: map_view.as_seen(tab, chart or groups_map(profiles), MAP)),
        name_file,
        profiles,
    )


def choose_smallest_core(tab: Tab) -> None:
    controls.number(smallest_core(tab), "Smallest core", 1, width=200, help="The fewest members that start a group.")


def draw_group(tab: Tab, profiles: Profiles, group: int) -> None:
    if picture := progress.picture(
        tab, (profiles, group), lambda: main_group_picture(profiles, group), "group-picture"
    ):
        actor_cards.clicked_actor(profiles.network, network_view.show(picture, "main-group", 400))


def _show_group(tab: Tab, profiles: Profiles, group: int, file_name: str) -> None:
    members, table = profiles.found.groups[group], group_tables.members(profiles, group)
    parts = f"a core of {len(members.core):,}, and {len(members.periphery) or 'nobody'} around it"
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        st.subheader(literal(f"{profiles.names[group]}: {parts}"), anchor=False, width="content")
        label = tab.note(profiles.network, _label_name(profiles.found, group), Label())
        with st.container(horizontal=True, width="content"):
            with st.popover("Name or note", icon=":material/edit_note:"):
                answers.edit_label(label.name, Label(*label.value), label.change)
            one_group = {"members": Table("Members", partial(_members, group))}
            exporter = TablesExporter(profiles.network, profiles.found, one_group, MAIN_GROUPS.coded)
            download_buttons.export(
                tab, exporter, "members", file_name, label="Download this group (CSV)", type="primary"
            )
    if note := Label(*label.value).note:
        st.text(note)
    with st.container():
        draw_group(tab, profiles, group)
    data_tables.table(table.drop(columns="group"), height=min(400, 38 + 35 * len(table)))
    details.show_contrasts(profiles.contrasts(group))
    details.show_guarantees(tab, profiles.core_result(group), "What is guaranteed of its core")


def _members(group: int, found: MainGroups) -> pd.DataFrame:
    return group_tables.members(Profiles(found), group)


def _show_between(profiles: Profiles) -> None:
    if not (pairs := len(profiles.ties_between)):
        st.markdown("No tie runs between two groups.")
        return
    cut = f" It shows {_MOST_PAIRS} of {pairs:,} pairs; the download has them all." if pairs > _MOST_PAIRS else ""
    st.caption(f"The ties between each pair of groups, and the actors who have most of them.{cut}")
    data_tables.table(group_tables.between(profiles, _MOST_PAIRS), height=min(250, 38 + 35 * pairs))


def _show_agreement(profiles: Profiles) -> None:
    if profiles.agreements:
        st.subheader("Do the groups follow an attribute?")
        lines = (
            f"- {literal(name)}: {within:.0%} of the pairs within a group have the same value, "
            f"against {overall:.0%} of all pairs"
            for name, within, overall in profiles.agreements[:8]
        )
        st.markdown("\n".join(lines))


def settings_for(question: Question, network: Network) -> SavedSettings:
    return SavedSettings({"k": question.arguments["k"], "smallest-core": question.arguments["min_size"]})


VIEW = View(
    id="main-groups",
    page="subgroups",
    title="Main groups",
    show=show,
    answers=any_of("main_groups"),
    settings_for=settings_for,
)
