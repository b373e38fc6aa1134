"""A row for each actor, and the group of the one who is ticked."""

import unicodedata
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from kplex_core import Control, max_kplex
from kplex_core.analysis import ActorCohesion, Profiles, cohesion_sentence, size_text
from kplex_core.drawing import group_picture, groups_map
from kplex_core.exports import GroupsExporter, group_tables
from kplex_core.store import Question
from kplex_core.wording import only_if, quoted
from kplex_ui.figures import map_view, network_view
from kplex_ui.session.tab import Tab
from kplex_ui.views import main_groups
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

_MOST_ROWS = 20_000
_GROUPS = {"their-largest-k-plex": "Their largest k-plex", "their-main-group": "Their main group"}
_COLUMNS = """
- **Core number** is c if the actor is among actors who each have c ties to the others. It is unrelated to the role.
- **Largest {k}-plex** is the size of the largest connected one that holds the actor.
- **Group** and **role** are as on Subgroups, where a group needs a core of at least {least}. Main groups do not
  overlap, so an actor whose {k}-plex draws on an earlier group may be in none.
- **Other groups reached** counts the main groups, but their own, in which the actor has a tie.
"""


class _Rows(NamedTuple):
    """The index is each actor's place, and those in the largest groups come first."""

    table: pd.DataFrame
    searchable: pd.Series


def show(tab: Tab, k: int) -> None:
    network = tab.network
    if not (profiles := main_groups.find(tab, k)):
        return
    scores = answers.answer(tab, network, Question.of("actor_cohesion", k=k))
    rows = scores and progress.answer(
        tab, ("actors", scores, profiles), "Listing the actors", partial(_rows, scores, profiles), chore=True
    )
    if not (scores and rows):
        return
    st.header(cohesion_sentence(scores), anchor=False)
    st.caption(f"With cores of at least {profiles.found.min_size}: {profiles.sentence()}")
    if not profiles.found.complete:
        st.warning("The search for main groups was stopped, so some actors lack their group.")
    name_file = partial(file_names.groups_file_name, network, k, profiles.found.min_size)
    exporter = GroupsExporter(
        profiles, scores, given_map=lambda: map_view.as_seen(tab, groups_map(profiles), main_groups.MAP)
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sought = controls.text(tab.setting("find-actor", "", about=network), "Find an actor", width=320)
        download_buttons.export(
            tab, exporter, "actors", name_file("actors.csv"), label="Download the actors (CSV)", type="primary"
        )
    found = rows.table[rows.searchable.str.contains(_plain(sought), regex=False)] if sought.strip() else rows.table
    found = found.iloc[(rows.searchable[found.index] != _plain(sought)).to_numpy().argsort(kind="stable")]
    if len(found):
        ticked = tab.setting(f"actor-{sought}", None, about=network)
        place = data_tables.pick_row(found.head(_MOST_ROWS), ticked, hash((id(rows), sought)), 390)
        cut = f" It shows the first {_MOST_ROWS:,} of {len(found):,}; search and download cover them all."
        st.caption(
            "Tick a row to draw that actor's group, and click a title to sort." + only_if(len(found) > _MOST_ROWS, cut)
        )
        st.expander("What the columns mean").markdown(_COLUMNS.format(k=k, least=profiles.found.min_size))
        _show_group(tab, profiles, place)
    else:
        st.info(literal(f"No actor's name contains {quoted(sought)}."))
    downloads.show(tab, exporter, name_file)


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
    return _Rows(table, table["actor"].map(_plain))


def _show_group(tab: Tab, profiles: Profiles, place: int) -> None:
    network, k, group = profiles.network, profiles.found.k, int(profiles.found.group_of[place])
    actor, heading = network.actors[place], st.container()
    whose = tab.setting("whose-group", "their-largest-k-plex")
    if group >= 0 and controls.tabs(whose, "Show", list(_GROUPS), _GROUPS.__getitem__) == "their-main-group":
        heading.subheader(literal(f"{quoted(actor)} is in {profiles.names[group]}"), anchor=False)
        st.caption(f"{profiles.why(place)}.")
        main_groups.draw_group(tab, profiles, group)
        return
    result = progress.answer(
        tab,
        ("group-of", network, k, place),
        f"Finding the group of {quoted(actor)}",
        lambda control: max_kplex(network, k, include=[actor], connected=True, control=control),
    )
    if not (result and result.size):
        return
    sentence = f"The largest connected {k}-plex with {quoted(actor)} has {size_text(result)}"
    noun = "member" if result.upper_bound == 1 else "members"
    heading.subheader(literal(f"{sentence} {noun}"), anchor=False)
    if picture := progress.picture(tab, result, lambda: group_picture(network, result.members, result.group_name)):
        actor_cards.clicked_actor(network, network_view.show(picture, "actor-group", 400))


VIEW = View(id="every-actor", page="actors", title="Every actor", show=show, answers=any_of("actor_cohesion"))
