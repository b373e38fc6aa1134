"""A row for each actor, and the selected one beside it."""

import unicodedata
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from kplex_core import Control
from kplex_core.analysis import ActorCohesion, Profiles, chance, cohesion_sentence, estimate_note
from kplex_core.drawing import Map, groups_map
from kplex_core.exports import GroupsExporter, actor_tables, group_tables, tables
from kplex_core.store import Question
from kplex_core.wording import quoted, unique_names
from kplex_ui.figures import map_view
from kplex_ui.session import selection
from kplex_ui.session.settings import SavedSettings, Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.actors import card
from kplex_ui.views.groups import finding
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_measures,
    answers,
    controls,
    data_tables,
    details,
    downloads,
    file_names,
    layout,
    progress,
    shown_names,
)
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

_MOST_ROWS = 20_000
_COLUMNS = """
- **Degree** is the number of an actor's ties.
- **Betweenness** is the share of all shortest paths between others that pass through the actor.
- **Group** and **role** are as on Groups, with a minimum core size of {least}. *(chance?)* marks a group that could be
  chance. {chance} **Community** is given only if it stands out.
- **Largest {k}-plex** is the size of the largest connected one that holds the actor. Main groups do not overlap, so
  an actor whose {k}-plex draws on an earlier group may be in none.
- **k-core** is c if the actor is among actors who each have c ties to the others.
- **Sent**, **received** and **returned** count directed ties: those from the actor, to them, and both.
- A **cut-point** is an actor whose loss would cut others off. A **component** is a piece of the network with no tie to
  the rest, and number 1 is the largest.
- **Other groups reached** counts the main groups, but their own, in which the actor has a tie.

In downloads, degree and k-core are called *ties* and *core number*.
"""


class _Rows(NamedTuple):
    """The index is each actor's place, and those in the largest groups come first."""

    table: pd.DataFrame
    searchable: pd.Series


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with layout.controls_row(tab):
        sought = controls.text(tab.setting("find-actor", "", about=network), "Find an actor", width=200)
        shown_names.choose(tab)
    with st.container():
        scores = answers.answer(tab, network, Question.of("actor_cohesion", k=k))
        if not (scores and (profiles := finding.find(tab, k))) or (measures := actor_measures.of_network(tab)) is None:
            return
        key, work = ("actors", scores, profiles, id(measures)), partial(_rows, scores, profiles, measures)
        if not (rows := progress.answer(tab, key, "Listing the actors", work, chore=True)):
            return
    with st.container(gap="xxsmall"):
        st.header(cohesion_sentence(scores), anchor=False)
        advice = "Tick a row to see that actor, and click a title to sort."
        st.caption(f"{profiles.sentence()} {estimate_note(measures)} {advice}")
        finding.asking(tab, k).show_offers([profiles.found])
        if not profiles.found.complete:
            st.warning("The search for main groups was stopped, so some actors lack their group.")
    found = _matching(rows, sought)
    main, panel = layout.main_and_panel(0.54)
    if len(found):
        with main:
            place = _pick_actor(tab, profiles, rows, found, sought.strip())
        with panel.container(gap="xsmall"):
            card.show(tab, profiles, place)
    else:
        main.info(literal(f"No actor's name or id contains {quoted(sought)}."))
    columns = _COLUMNS.format(k=k, least=profiles.found.min_size, chance=chance.MEANING)
    details.show(tab, "every-actor", {"columns": Detail("What the columns mean", partial(st.markdown, columns))})

    exporter = GroupsExporter(profiles, scores, given_map=partial(_map_as_seen, tab, profiles), measures=measures)
    labels = {"actors": "Actors", **{kind: exporter.label(kind) for kind in ("xlsx", "gexf", "graphml")}}
    name_file = partial(file_names.groups_file_name, network, k, profiles.found.min_size)
    downloads.offer(tab, exporter, name_file, "actors", labels)


def _map_as_seen(tab: Tab, profiles: Profiles) -> Map:
    by_ties = map_view.is_by_ties(tab, profiles.network, finding.MAP)
    return map_view.as_seen(tab, groups_map(profiles, "groups", by_ties), finding.MAP)


def _plain(name: str) -> str:
    """A search ignores case and accents."""
    folded = name.strip().casefold()
    if folded.isascii():
        return folded
    return "".join(letter for letter in unicodedata.normalize("NFKD", folded) if not unicodedata.combining(letter))


def _rows(scores: ActorCohesion, profiles: Profiles, measures: pd.DataFrame, _: Control) -> _Rows:
    network, more = scores.network, actor_tables.measure_columns(measures)
    table = group_tables.actors(network, profiles, scores, more)
    size, betweenness = table.columns[3], next(iter(more))
    table = table.sort_values([size, "ties"], ascending=False, kind="stable")
    table["group"] = table["group"].astype("Int64").where(table["group"] > 0)
    table["community"] = table["community"].astype("Int64").where(table.pop("community beyond chance") == "yes")
    could_be_chance = table.pop("group beyond chance") == "no"
    table["role"] = table["role"].where(~could_be_chance, table["role"] + " (chance?)")
    table[betweenness] = table[betweenness].round(4)
    searchable = pd.Series(
        [f"\n{_plain(actor)}\n{_plain(network.name_of(actor))}\n" for actor in table["actor"]], table.index
    )
    first = ["actor", "ties", betweenness, "group", "role", size]
    table = tables.with_names(table[[*first, *table.columns.drop(first)]], network)
    titles = [{"ties": "degree", "core number": "k-core"}.get(title, title) for title in table.columns]
    return _Rows(table.set_axis(unique_names(titles, []), axis=1), searchable.astype(object))


def _matching(rows: _Rows, sought: str) -> pd.DataFrame:
    """By name or by id. An exact match comes first."""
    if not sought.strip():
        return rows.table
    found = rows.table[rows.searchable.str.contains(_plain(sought), regex=False)]
    is_exact = rows.searchable[found.index].str.contains(f"\n{_plain(sought)}\n", regex=False)
    return found.iloc[(~is_exact).to_numpy().argsort(kind="stable")]


def _pick_actor(tab: Tab, profiles: Profiles, rows: _Rows, found: pd.DataFrame, sought: str) -> int:
    """The selected actor; or else the best match of a new search, or the best-tied member of the selected group."""
    network, last_search = profiles.network, tab.setting("last-search", "", about=profiles.network)
    place = selection.actor_in(tab, network)
    if sought and (place is None or (sought != last_search.value and place not in found.index)):
        selection.select_actor(tab, network, place := int(found.index[0]))
    elif place is None and (group := selection.group_in(tab, profiles)) is not None:
        place = profiles.anchor(group)
    last_search.change(sought)
    shown = found.head(_MOST_ROWS)
    if place is not None and place not in shown.index:  # such as a contact of the one who was searched for
        shown = pd.concat([rows.table.loc[[place]], shown])
    setting = Setting("actor", place, partial(selection.select_actor, tab, network))
    place = data_tables.pick_row(shown, setting, (id(rows), sought, len(shown), shown.index[0]), 530)
    if len(found) > _MOST_ROWS:
        st.caption(f"It shows the first {_MOST_ROWS:,} of {len(found):,}; search and download cover them all.")
    return place


VIEW = View(
    id="every-actor",
    page="actors",
    title="Every actor",
    show=show,
    answers=any_of("actor_cohesion", "actor_measures"),
    settings_for=lambda question, _: SavedSettings({"k": question.arguments["k"]} if "k" in question.arguments else {}),
)
