"""A row for each actor, and the selected one beside it."""

import unicodedata
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from kplex_core import Control, max_kplex
from kplex_core.analysis import ActorCohesion, Profiles, chance, cohesion_sentence, size_text
from kplex_core.drawing import Map, group_picture, groups_map
from kplex_core.exports import GroupsExporter, group_tables
from kplex_core.store import Question
from kplex_core.wording import quoted, unique_names
from kplex_ui.figures import map_view
from kplex_ui.session import selection
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.groups import finding, tabs
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_cards,
    answers,
    controls,
    data_tables,
    details,
    downloads,
    file_names,
    layout,
    progress,
)
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

_MOST_ROWS = 20_000
_GROUPS = {"their-largest-k-plex": "Their largest k-plex", "their-main-group": "Their main group"}
_COLUMNS = """
- **Degree** is the number of an actor's ties.
- **k-core** is c if the actor is among actors who each have c ties to the others.
- **Largest {k}-plex** is the size of the largest connected one that holds the actor.
- **Group** and **role** are as on Groups, with a minimum core size of {least}. Main groups do not overlap, so an actor
  whose {k}-plex draws on an earlier group may be in none.
- *(chance?)* beside a role marks a group that could be chance. {chance}
- **Community** is as on Groups too, and is given only if it stands out from chance.
- **Other groups reached** counts the main groups, but their own, in which the actor has a tie.

In downloads, the first two are called *ties* and *core number*.
"""


class _Rows(NamedTuple):
    """The index is each actor's place, and those in the largest groups come first."""

    table: pd.DataFrame
    searchable: pd.Series


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with layout.controls_row(tab):
        sought = controls.text(tab.setting("find-actor", "", about=network), "Find an actor", width=240)
    with st.container():
        scores = answers.answer(tab, network, Question.of("actor_cohesion", k=k))
        if not (scores and (profiles := finding.find(tab, k))):
            return
        key = ("actors", scores, profiles)
        if not (rows := progress.answer(tab, key, "Listing the actors", partial(_rows, scores, profiles), chore=True)):
            return
    with st.container(gap="xxsmall"):
        st.header(cohesion_sentence(scores), anchor=False)
        st.caption(f"{profiles.sentence()} Tick a row to see that actor, and click a title to sort.")
        finding.asking(tab, k).show_offers([profiles.found])
        if not profiles.found.complete:
            st.warning("The search for main groups was stopped, so some actors lack their group.")
    found = _matching(rows, sought)
    main, panel = layout.main_and_panel(0.56)
    if len(found):
        with main:
            place = _pick_actor(tab, profiles, found, hash((id(rows), sought)), is_search=bool(sought.strip()))
        with panel.container(gap="xsmall"):
            _show_actor(tab, profiles, place)
    else:
        main.info(literal(f"No actor's name contains {quoted(sought)}."))
    columns = _COLUMNS.format(k=k, least=profiles.found.min_size, chance=chance.MEANING)
    details.show(tab, "every-actor", {"columns": Detail("What the columns mean", partial(st.markdown, columns))})

    exporter = GroupsExporter(profiles, scores, given_map=partial(_map_as_seen, tab, profiles))
    labels = {"actors": "Actors", **{kind: exporter.label(kind) for kind in ("xlsx", "gexf", "graphml")}}
    downloads.offer(
        tab, exporter, partial(file_names.groups_file_name, network, k, profiles.found.min_size), "actors", labels
    )


def _map_as_seen(tab: Tab, profiles: Profiles) -> Map:
    by_ties = map_view.is_by_ties(tab, profiles.network, finding.MAP)
    return map_view.as_seen(tab, groups_map(profiles, "groups", by_ties), finding.MAP)


def _plain(name: str) -> str:
    """A search ignores case and accents."""
    folded = name.strip().casefold()
    if folded.isascii():
        return folded
    return "".join(letter for letter in unicodedata.normalize("NFKD", folded) if not unicodedata.combining(letter))


def _rows(scores: ActorCohesion, profiles: Profiles, _: Control) -> _Rows:
    table = group_tables.actors(scores.network, profiles, scores)
    table = table.sort_values([table.columns[3], "ties"], ascending=False, kind="stable")
    table["group"] = table["group"].astype("Int64").where(table["group"] > 0)
    table["community"] = table["community"].astype("Int64").where(table.pop("community beyond chance") == "yes")
    could_be_chance = table.pop("group beyond chance") == "no"
    table["role"] = table["role"].where(~could_be_chance, table["role"] + " (chance?)")
    titles = unique_names([table.columns[0], "degree", "k-core", *table.columns[3:]], [])
    return _Rows(table.set_axis(titles, axis=1), table["actor"].map(_plain))


def _matching(rows: _Rows, sought: str) -> pd.DataFrame:
    """An exact match comes first."""
    if not sought.strip():
        return rows.table
    found = rows.table[rows.searchable.str.contains(_plain(sought), regex=False)]
    return found.iloc[(rows.searchable[found.index] != _plain(sought)).to_numpy().argsort(kind="stable")]


def _pick_actor(tab: Tab, profiles: Profiles, found: pd.DataFrame, version: int, is_search: bool) -> int:
    """The selected actor; or else the best match of a search, or the best-tied member of the selected group."""
    network = profiles.network
    place = selection.actor_in(tab, network)
    if is_search and place not in found.index:
        selection.select_actor(tab, network, place := int(found.index[0]))
    elif place is None and (group := selection.group_in(tab, profiles)) is not None:
        place = profiles.anchor(group)
    shown = found.head(_MOST_ROWS)
    if place is not None and place not in shown.index:
        shown = pd.concat([found.loc[[place]], shown])
    place = data_tables.pick_row(
        shown, Setting("actor", place, partial(selection.select_actor, tab, network)), version, 530
    )
    if len(found) > _MOST_ROWS:
        st.caption(f"It shows the first {_MOST_ROWS:,} of {len(found):,}; search and download cover them all.")
    return place


def _show_actor(tab: Tab, profiles: Profiles, place: int) -> None:
    network, k, group = profiles.network, profiles.found.k, int(profiles.found.group_of[place])
    actor = network.actors[place]
    with st.container(border=True, gap="xxsmall"):
        actor_cards.actor_card(network, place, profiles.title(group) if group >= 0 else "In no main group")
    whose = tab.setting("whose-group", "their-largest-k-plex")
    with st.container():
        shows_main_group = (
            group >= 0 and controls.tabs(whose, "Show", list(_GROUPS), _GROUPS.__getitem__) == "their-main-group"
        )
    if shows_main_group:
        st.markdown(literal(f"{quoted(actor)} is in {profiles.title(group)}. {profiles.why(place)}."))
        tabs.draw_group(tab, profiles, group, 340)
        return
    result = progress.answer(
        tab,
        ("group-of", network, k, place),
        f"Finding the group of {quoted(actor)}",
        lambda control: max_kplex(network, k, include=[actor], connected=True, control=control),
    )
    if not (result and result.size):
        return
    noun = "member" if result.upper_bound == 1 else "members"
    st.markdown(literal(f"The largest connected {k}-plex with {quoted(actor)} has {size_text(result)} {noun}."))
    if picture := map_view.prepared(tab, result, lambda: group_picture(network, result.members, result.group_name)):
        map_view.show(tab, picture, "actor-group", 340)


VIEW = View(id="every-actor", page="actors", title="Every actor", show=show, answers=any_of("actor_cohesion"))
