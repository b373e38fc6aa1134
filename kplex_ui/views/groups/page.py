"""The network's main groups or communities on a map, with the selected one beside it."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core.analysis import MainGroups, Parts, Profiles, chance, group_findings
from kplex_core.declarations.main_groups import MAIN_GROUPS
from kplex_core.drawing import Map, groups_map, has_layout_by_groups
from kplex_core.exports import GroupsExporter, Table, TablesExporter, group_tables
from kplex_core.store import Label
from kplex_core.wording import counted, first_few, only_if
from kplex_ui.figures import map_view
from kplex_ui.session import selection
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.groups import finding, tabs
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_cards,
    actor_measures,
    answers,
    controls,
    data_tables,
    downloads,
    file_names,
    group_facts,
    layout,
    part_in_force,
)
from kplex_ui.widgets.text import literal

_LEVELS = {"groups": "Main groups", "communities": "Communities"}


def show(tab: Tab, k: int) -> None:
    finding.choose_minimum_core_size(tab)
    with st.container():
        profiles = finding.find(tab, k, meanwhile=partial(finding.show_so_far, tab.network))
    if not profiles:
        return
    if not profiles.count:
        st.header(profiles.sentence(), anchor=False)
        if profiles.found.complete:
            st.info("Try a larger k, or a lower minimum core size.")
        return
    with st.container(gap="xxsmall"):
        parts = _show_headline(tab, profiles)
        finding.asking(tab, k).show_offers([profiles.found])
        if not profiles.found.complete:
            st.warning("The search was stopped. Later groups, some members and the communities are missing.")
    part = selection.group_or_first(tab, parts)
    main, panel = layout.main_and_panel(0.66)
    with main.container():
        chart = _show_map(tab, profiles, parts, part)
    with panel.container(gap="xsmall"):
        place = selection.actor_in(tab, profiles.network)
        if place is None:
            _show_list(tab, profiles, parts, part)
            _show_summary(tab, profiles, parts, part)
        else:
            _show_actor(tab, profiles, parts, place)
    tabs.show(tab, profiles, parts, part)
    _offer_downloads(tab, profiles, parts, part, chart)


def _show_headline(tab: Tab, profiles: Profiles) -> Parts:
    """With the switch between the two levels. Returns the one in view."""
    found, communities = profiles.found, profiles.communities
    chosen = tab.setting(f"level-{found.k}-{found.min_size}", found.lead, about=found.network)
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        parts = profiles.at(chosen.value)
        st.header(parts.sentence(), anchor=False, width="content")
        if communities.count:
            controls.tabs(chosen, "Level", list(_LEVELS), _LEVELS.__getitem__)
    if parts is communities:
        meaning = "Each joins whole main groups and the actors near them. They are a good guess, and not proved."
    else:
        meaning = f"Each has a {found.k}-plex as its *core*, and may have a *periphery*."
    why = only_if(communities.beyond_chance.any(), profiles.why_it_leads())
    caution = literal(group_findings.projection_caution(profiles))
    st.caption(f"{meaning} {parts.coverage()} {why} {caution}", help=tabs.MODULARITY)
    return parts


def _show_map(tab: Tab, profiles: Profiles, parts: Parts, part: int) -> Map | None:
    by_ties = map_view.is_by_ties(tab, profiles.network, finding.MAP)
    chart = actor_measures.sized_map(
        tab, finding.MAP, (parts, by_ties), lambda: groups_map(profiles, parts.level, by_ties)
    )
    if chart:
        selected = Setting("group", part, partial(selection.select_group, tab, parts))
        map_view.show(
            tab,
            chart,
            finding.MAP,
            520,
            selected,
            has_two_layouts=has_layout_by_groups(profiles),
            more_sizes=actor_measures.more_sizes(tab),
        )
    return chart


def _show_actor(tab: Tab, profiles: Profiles, parts: Parts, place: int) -> None:
    label, nobody = f"Back to the {parts.level}", (tab, profiles.network, None)
    st.button(label, icon=":material/arrow_back:", type="tertiary", on_click=selection.select_actor, args=nobody)
    with st.container(border=True, gap="xxsmall"):
        actor_cards.heading(profiles.network, place, actor_cards.belonging(profiles, place))
    actor_cards.show_contacts(tab, parts, place, 320)


def _show_list(tab: Tab, profiles: Profiles, parts: Parts, part: int) -> None:
    """Those that could be chance have a list of their own. The one in view is the one that holds the selection."""
    marks, select = parts.beyond_chance, partial(selection.select_group, tab, parts)
    if marks.any() and not marks.all():
        titles = {True: f"Stand out ({marks.sum():,})", False: f"Could be chance ({(~marks).sum():,})"}
        in_view = Setting("standing", bool(marks[part]), lambda mark: select(int((marks == mark).argmax())))
        controls.tabs(in_view, "List", list(titles), titles.__getitem__)
    if marks[part] and not marks[0]:
        st.caption(
            f"{parts.noun.capitalize()} 1, with {counted(int(parts.sizes[0]), 'member')}, could be chance.",
            help=chance.METHOD,
        )
    table = pd.DataFrame({"size": parts.sizes, parts.noun: parts.names})  # a long name would push the size out of view
    if parts is profiles and profiles.found.unproved:
        table.insert(1, "core", list(map(profiles.core_text, range(parts.count))))
    data_tables.pick_row(table[marks == marks[part]], Setting("group", part, select), (id(parts), marks[part]), 250)


def _show_summary(tab: Tab, profiles: Profiles, parts: Parts, part: int) -> None:
    found = profiles.found
    label = tab.note(found.network, finding.label_name(found, parts.level, part), Label())
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        st.subheader(literal(parts.names[part]), anchor=False, width="content")
        with st.popover("Name it", icon=":material/edit_note:", type="tertiary"):
            answers.edit_label(label.name, Label(*label.value), label.change)
    if not parts.beyond_chance[part]:
        st.markdown(
            f"**This {parts.noun} could be chance.** {group_findings.part_caution(found.network) or chance.MEANING}"
        )
    if parts is profiles:
        group = found.groups[part]
        rivals = "outside earlier groups" if part else "in the network"
        proof = only_if(group.is_proved, f", proved the largest {rivals}")
        make_up = f"A core of {profiles.core_text(part)}{proof}, and {len(group.periphery) or 'nobody'} around it."
    else:
        groups = found.communities[part].groups
        numbers = first_few([group + 1 for group in groups], 8)
        make_up = f"It has {counted(int(parts.sizes[part]), 'actor')}, and holds these main groups: {numbers}."
    st.markdown(
        f"{make_up} Its density is {parts.densities[part]:.0%}, and {parts.shares_inside[part]:.0%} of its members' "
        "ties stay within it."
    )
    members = parts.members[part]
    if np.ptp(parts.ties_inside[members]):
        st.markdown(literal(f"Best-tied members: {' · '.join(found.network.names_at(members[:3]))}"))
    if found.network.is_directed and not found.network.rules.mutual:
        st.markdown(group_facts.returned_sentence(found.network, members))
    if note := Label(*label.value).note:
        st.text(note)
    if len(members) == found.network.n_actors:
        return
    group_facts.show_contrasts(parts.contrasts(part), most=2)
    st.button(
        f"Analyse only this {parts.noun}",
        icon=":material/filter_alt:",
        type="tertiary",
        on_click=lambda: part_in_force.change(tab, part_in_force.of_group(parts, part)),
    )


def _offer_downloads(tab: Tab, profiles: Profiles, parts: Parts, part: int, chart: Map | None) -> None:
    def members_of_one(found: MainGroups) -> pd.DataFrame:
        table = group_tables.members if parts is profiles else group_tables.community_members
        return table(Profiles(found), part)

    def map_as_seen() -> Map:
        return map_view.as_seen(tab, chart or groups_map(profiles, parts.level), finding.MAP, part)

    found = profiles.found
    name_file = partial(file_names.groups_file_name, tab.network, found.k, found.min_size)
    main = "members" if parts is profiles else "community-members"
    downloads.offer(tab, GroupsExporter(profiles, given_map=map_as_seen), name_file, main, picture=parts)
    one = {f"{parts.noun}-{part + 1}": Table(f"Members of {parts.noun.capitalize()} {part + 1} alone", members_of_one)}
    downloads.offer(tab, TablesExporter(found.network, found, one, MAIN_GROUPS.coded), name_file)


VIEW = View(
    id="main-groups",
    page="subgroups",
    title="Groups and communities",
    show=show,
    answers=any_of("main_groups"),
    settings_for=finding.settings_for,
)
