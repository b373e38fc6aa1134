"""The network's main groups on a map, with the selected one beside it."""

import hashlib
import json
from collections.abc import Container
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Control, Network
from kplex_core.analysis import MainGroups, Profiles
from kplex_core.declarations.main_groups import MAIN_GROUPS
from kplex_core.drawing import groups_map, main_group_picture
from kplex_core.exports import GroupsExporter, Table, TablesExporter, group_tables
from kplex_core.store import Label, Question
from kplex_core.wording import counted, first_few, only_if
from kplex_ui.figures import map_view, network_view
from kplex_ui.session import selection
from kplex_ui.session.settings import SavedSettings, Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_cards,
    answers,
    controls,
    data_tables,
    details,
    downloads,
    file_names,
    group_facts,
    layout,
    progress,
)
from kplex_ui.widgets.details import Detail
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
   Everyone else is in no group, and nobody is in two.
"""


def minimum_core_size(tab: Tab) -> Setting:
    return tab.setting("smallest-core", 4)


def find(tab: Tab, k: int, is_shown: bool = True) -> Profiles | None:
    network = tab.network
    question = Question.of("main_groups", k=k, min_size=minimum_core_size(tab).value)
    if not (found := answers.answer(tab, network, question, is_shown)):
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


def choose_minimum_core_size(tab: Tab) -> None:
    with layout.controls_row(tab):
        why = "The fewest members that start a group."
        controls.number(minimum_core_size(tab), "Minimum core size", 1, width=160, help=why)


def show(tab: Tab, k: int) -> None:
    choose_minimum_core_size(tab)
    with st.container():
        profiles = find(tab, k)
    if not profiles:
        return
    with st.container(gap="xxsmall"):
        st.header(profiles.sentence(), anchor=False)
        if not profiles.count:
            if profiles.found.complete:
                st.info("Try a larger k, or a lower minimum core size.")
            return
        st.caption(
            f"Each has a proved {k}-plex as its *core* (filled marks), and a *periphery* attached to it (hollow)."
        )
        if not profiles.found.complete:
            st.warning("The search was stopped. These cores are proved, but later groups and some members are missing.")
    group = selection.group_in(tab, profiles) or 0
    main, panel = layout.main_and_panel()
    with main.container():
        chart = map_view.show_groups(tab, profiles, MAP)
    with panel.container(gap="xsmall"):
        chosen = Setting("group", group, partial(selection.select_group, tab, profiles))
        table = group_tables.groups(profiles)[["group", "size", "core"]]
        data_tables.pick_row(table, chosen, id(profiles), 250)
        _show_summary(tab, profiles, group)
        actor_cards.selected_actor(tab, profiles.network)
    _show_details(tab, profiles, group)

    name_file = partial(file_names.groups_file_name, tab.network, k, profiles.found.min_size)
    exporter = GroupsExporter(profiles, given_map=lambda: map_view.as_seen(tab, chart or groups_map(profiles), MAP))
    downloads.offer(tab, exporter, name_file, "members", picture=profiles)
    one_group = {f"group-{group + 1}": Table(f"Members of Group {group + 1} alone", partial(_members, group))}
    downloads.offer(tab, TablesExporter(profiles.network, profiles.found, one_group, MAIN_GROUPS.coded), name_file)


def _members(group: int, found: MainGroups) -> pd.DataFrame:
    return group_tables.members(Profiles(found), group)


def _show_summary(tab: Tab, profiles: Profiles, group: int) -> None:
    members, label = (
        profiles.found.groups[group],
        tab.note(profiles.network, _label_name(profiles.found, group), Label()),
    )
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        st.subheader(literal(profiles.names[group]), anchor=False, width="content")
        with st.popover("Name it", icon=":material/edit_note:", type="tertiary"):
            answers.edit_label(label.name, Label(*label.value), label.change)
    st.markdown(
        f"A core of {len(members.core):,}, and {len(members.periphery) or 'nobody'} around it. Its density is "
        f"{profiles.densities[group]:.0%}, and {profiles.shares_inside[group]:.0%} of its members' ties stay within it."
    )
    central = profiles.network.named(profiles.members[group][:3])
    if np.ptp(profiles.ties_inside[profiles.members[group]]):
        st.markdown(literal(f"Most ties inside it: {first_few(central, 3)}."))
    if note := Label(*label.value).note:
        st.text(note)
    group_facts.show_contrasts(profiles.contrasts(group), most=3)


def _show_details(tab: Tab, profiles: Profiles, group: int) -> None:
    tabs = {
        "members": Detail("Members", partial(_show_members, tab, profiles, group)),
        "guarantees": Detail("Guarantees", partial(_show_guarantees, tab, profiles, group)),
    }
    if profiles.agreements or profiles.contrasts(group):
        tabs["attributes"] = Detail("Attributes", partial(_show_attributes, profiles, group))
    if profiles.count > 1:
        tabs["between"] = Detail("Ties between groups", partial(_show_between, profiles))
    tabs["measures"] = Detail("All groups", partial(_show_measures, profiles))
    tabs["method"] = Detail("How they are made", partial(st.markdown, _STEPS))
    details.show(tab, "main-groups", tabs)


def draw_group(tab: Tab, profiles: Profiles, group: int, height: int = 400) -> None:
    if picture := progress.picture(
        tab, (profiles, group), lambda: main_group_picture(profiles, group), "group-picture"
    ):
        network_view.show(tab, picture, "main-group", height)


def _show_members(tab: Tab, profiles: Profiles, group: int) -> None:
    picture, table = st.columns(2, gap="medium")
    with picture:
        draw_group(tab, profiles, group)
    with table:
        members = group_tables.members(profiles, group).drop(columns="group")
        data_tables.table(members, height=min(420, 38 + 35 * len(members)))


def _show_guarantees(tab: Tab, profiles: Profiles, group: int) -> None:
    core = profiles.core_result(group)
    st.markdown(literal(f"These are about the core of {profiles.names[group]}, and not its periphery."))
    group_facts.show_guarantees(core, group_facts.promises_of(tab, core))


def _show_attributes(profiles: Profiles, group: int) -> None:
    st.markdown(f"**Who is in {literal(profiles.names[group])}?**")
    group_facts.show_contrasts(profiles.contrasts(group))
    if profiles.agreements:
        st.markdown("**Do the groups follow an attribute?**")
        lines = (
            f"- {literal(name)}: {within:.0%} of the pairs within a group have the same value, "
            f"against {overall:.0%} of all pairs"
            for name, within, overall in profiles.agreements[:8]
        )
        st.markdown("\n".join(lines))
    st.caption("This is a description, not a statistical test.")


def _show_between(profiles: Profiles) -> None:
    if not (pairs := len(profiles.ties_between)):
        st.markdown("No tie runs between two groups.")
        return
    cut = only_if(pairs > _MOST_PAIRS, f" It shows {_MOST_PAIRS} of {pairs:,} pairs; the download has them all.")
    st.caption(f"The ties between each pair of groups, and the actors who have most of them.{cut}")
    data_tables.table(group_tables.between(profiles, _MOST_PAIRS))


def _show_measures(profiles: Profiles) -> None:
    st.caption(
        "*Density* is the share of a group's pairs who are tied. *Share of ties inside* is how many of its members' "
        "ties stay within it. The *most central* members have most ties inside it."
    )
    data_tables.table(group_tables.groups(profiles))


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
