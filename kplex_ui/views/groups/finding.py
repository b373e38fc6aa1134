"""Getting the open network's main groups, with the names that the analyst gave them. Several pages draw on them."""

import hashlib
import json

import pandas as pd
import streamlit as st

from kplex_core import Control, Network
from kplex_core.analysis import Level, MainGroups, Profiles
from kplex_core.store import Label, Question
from kplex_core.wording import counted, first_few, only_if
from kplex_ui.session.settings import SavedSettings, Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls, data_tables, layout, progress
from kplex_ui.widgets.patience import Asking

MAP = "groups-map"
_PREFIXES = {"groups": "group/", "communities": "community/"}
_MOST_SHOWN_EARLY = 200


def minimum_core_size(tab: Tab) -> Setting:
    return tab.setting("smallest-core", 4)


def choose_minimum_core_size(tab: Tab) -> None:
    with layout.controls_row(tab):
        why = "The fewest members that start a group. A core is always connected, however small."
        controls.number(minimum_core_size(tab), "Minimum core size", 1, width=160, help=why)


def settings_for(question: Question, network: Network) -> SavedSettings:
    return SavedSettings({"k": question.arguments["k"], "smallest-core": question.arguments["min_size"]})


def asking(tab: Tab, k: int) -> Asking:
    return Asking(tab, tab.network, "main_groups", {"k": k, "min_size": minimum_core_size(tab).value})


def find(tab: Tab, k: int, is_shown: bool = True, meanwhile: progress.Meanwhile | None = None) -> Profiles | None:
    if not (found := asking(tab, k).answer(is_shown, meanwhile)):
        return None
    notes, prefixes = tab.workspace.notes(tab.network), tuple(_PREFIXES.values())
    labels = {name: Label(*label) for name, label in notes.items() if name.startswith(prefixes)}

    def labelled(level: Level, count: int) -> dict[int, Label]:
        names = (label_name(found, level, part) for part in range(count if labels else 0))
        return {part: labels[name] for part, name in enumerate(names) if name in labels}

    def describe(control: Control) -> Profiles:
        profiles = Profiles(
            found, labelled("groups", len(found.groups)), labelled("communities", len(found.communities))
        )
        control.report(f"Describing {counted(len(profiles.names) + len(profiles.communities.names), 'group')}")
        return profiles

    return progress.answer(tab, ("profiles", found, *labels.items()), "Describing the groups", describe, chore=True)


def label_name(found: MainGroups, level: Level, part: int) -> str:
    """A label belongs to a core, so it never slides onto another group when a setting changes.

    A community's belongs to the core of its first group.
    """
    group = part if level == "groups" else found.communities[part].groups[0]
    core = json.dumps(sorted(map(str, found.groups[group].core)))
    return _PREFIXES[level] + hashlib.sha256(core.encode()).hexdigest()[:16]


def show_so_far(network: Network, control: Control) -> None:
    rows = [
        (
            f"Group {number}",
            f"{len(group.core):,}" + only_if(not group.is_proved, f" (not proved; at most {group.upper_bound:,})"),
            first_few(network.names_of(group.core), 12),
        )
        for number, group in enumerate(control.interim[:_MOST_SHOWN_EARLY], 1)
    ]
    if rows:
        st.caption("The cores so far. Which groups stand out from chance is known once all are found.")
        data_tables.table(pd.DataFrame(rows, columns=["group", "core", "members"]), height=420)
