"""Every maximal k-plex or biplex, and how they overlap."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from kplex_core import Control, Network, max_kplex, maximal_kplexes, overlap
from kplex_core.analysis import Group, Overlap, of_each_mode
from kplex_core.declarations.listing import MAXIMAL_KPLEXES, MOST_COLUMNS
from kplex_core.drawing import BLUE, biplex_picture, group_picture
from kplex_core.store import Question
from kplex_core.wording import counted, only_if
from kplex_ui.figures import charts, group_charts, map_view
from kplex_ui.session import selection
from kplex_ui.session.settings import SavedSettings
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
    layout,
    progress,
    two_modes,
)
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

_MOST_GROUPS = 2000
_MOST_CHARTED = 50
_USEFUL_COUNT = 10


class _Sizes(NamedTuple):
    largest: int
    useful: int  # the highest minimum size that still gives a list


def _sizes(network: Network, k: int, control: Control) -> _Sizes:
    """Groups of under 2k − 1 members may be in pieces, so the list stops above those if it can."""
    best = max_kplex(network, k, time_limit=3, control=control)
    floor = max(1, min(best.size, max(3, 2 * k - 1)))
    if best.status != "optimal":  # a hard network, on which any listing is slow
        return _Sizes(best.size, max(floor, best.size - 1))
    largest_ones = list(maximal_kplexes(network, k, floor, limit=_USEFUL_COUNT, control=control))
    return _Sizes(best.size, len(largest_ones[-1]) if largest_ones else floor)


def show(tab: Tab, k: int) -> None:
    network = tab.network
    if network.is_two_mode:
        least = two_modes.least_sizes(tab, k)
        question = Question.of("maximal_biplexes", k=k, limit=_MOST_GROUPS, at_least=least)
        kind, sizes = f"{k}-biplex", f"at least {of_each_mode(network, least)}"
        ending, advice = "at-least-{}-and-{}".format(*least), "Ask for fewer, or raise k."
    else:
        title = f"Finding how large the groups get, for {file_names.question(network, k)}"
        with st.container():
            found = progress.answer(tab, ("size", network, k), title, partial(_sizes, network, k))
        if found is None:
            return
        with layout.controls_row(tab):
            minimum = controls.number(
                tab.setting(f"least-{k}", found.useful, about=network), "Minimum size", 1, width=150
            )
        question = Question.of("maximal_kplexes", k=k, limit=_MOST_GROUPS, min_size=minimum)
        kind, sizes, ending = f"{k}-plex", f"{minimum} or more members", f"minimum-size-{minimum}"
        advice = f"The largest found has {counted(found.largest, 'member')}. Choose that many or fewer."
    with st.container():
        groups = answers.answer(tab, network, question)
    if groups is None:
        return
    is_complete = len(groups) < _MOST_GROUPS and answers.is_finished(tab)
    with st.container(gap="xxsmall"):
        count = counted(len(groups), f"maximal {kind}", f"maximal {kind}es")
        st.header(literal(f"{count} of {sizes}." if is_complete else f"At least {count} of {sizes}."), anchor=False)
        caption = (
            "A group is *maximal* when nobody else can join it. These are not told from chance: a random network has "
            "many too."
        )
        if groups and not is_complete:
            caption += (
                f" The list was cut at {len(groups):,}. It holds the largest: none left out is larger than its last."
            )
        st.caption(caption)
    if groups:
        _show_groups(
            tab, groups, ending, lambda last: file_names.file_name(network, k, file_names.joined(ending, last))
        )
    elif is_complete:
        st.info(advice)


def _show_groups(tab: Tab, groups: list[Group], listing: str, name_file: Callable[[str], str]) -> None:
    network, (main, panel) = tab.network, layout.main_and_panel(0.5)
    place = selection.actor_in(tab, network)
    holding = (index for index, group in enumerate(groups) if place is not None and network.actors[place] in group)
    named: list[Group] = [tuple(network.names_of(group)) for group in groups]
    rows = [(number, len(group), ", ".join(map(str, group))) for number, group in enumerate(named, 1)]
    with main:
        ticked = tab.setting(f"listed-{len(groups)}-{listing}", None, about=network)
        if ticked.value is None:  # it opens on the selected actor's group, and stays there when another is selected
            ticked = ticked._replace(value=next(holding, 0))
            ticked.change(ticked.value)
        index = data_tables.pick_row(pd.DataFrame(rows, columns=["no.", "size", "members"]), ticked, id(groups), 460)
    with panel.container(gap="xsmall"):
        st.subheader(f"No. {index + 1}, with {counted(len(groups[index]), 'member')}", anchor=False)
        draw = biplex_picture if network.is_two_mode else partial(group_picture, name="group")
        with st.container():
            if picture := map_view.prepared(tab, (network, groups[index]), lambda: draw(network, groups[index])):
                map_view.show(tab, picture, "subgroup", 380)
        actor_cards.selected_actor(tab, network)
    tabs = {}
    if len(groups) > 1:
        tabs["ranking"] = Detail("Who is in most groups", partial(_show_ranking, named, name_file))
        tabs["membership"] = Detail("Who is in which", partial(_show_membership, named, name_file))
        tabs["together"] = Detail("Co-membership", partial(_show_co_membership, named, name_file))
    details.show(tab, "overlapping-groups", tabs)
    exporter = MAXIMAL_KPLEXES.exporter(groups, network)
    labels = dict(exporter.tables)
    if len({actor for group in groups for actor in group}) > MOST_COLUMNS:
        for kind in ("membership", "co-membership"):
            labels[kind] += f" (the {MOST_COLUMNS:,} actors who are in most groups)"
    downloads.offer(tab, exporter, name_file, "groups", labels)


def _show_ranking(groups: list[Group], name_file: Callable[[str], str]) -> None:
    shown = overlap(groups, 15)
    ranking = group_charts.ranking(shown.actors, shown.membership.sum(axis=0), "Groups")
    charts.show(ranking, "bridges", charts.rows_height(len(shown.actors)), "Who is in most groups", name_file)


def _show_membership(groups: list[Group], name_file: Callable[[str], str]) -> None:
    shown = overlap(groups[:_MOST_CHARTED], _MOST_CHARTED)
    cells, meanings = shown.membership.T.astype(int), [("not a member", charts.EMPTY_CELL), ("a member", BLUE)]
    figure = charts.grid(cells, shown.actors, range(1, cells.shape[1] + 1), meanings).update_xaxes(title="Group")
    st.caption(f"A filled cell marks a member, in the {counted(cells.shape[1], 'largest group')}.{_cut(shown)}")
    charts.show(figure, "membership", charts.rows_height(len(cells)), "Who is in which group", name_file)


def _show_co_membership(groups: list[Group], name_file: Callable[[str], str]) -> None:
    shown = overlap(groups, _MOST_CHARTED)
    st.caption(
        "Darker cells are pairs who share more groups. "
        f"The tree, a *dendrogram*, joins the closest actors first.{_cut(shown)}"
    )
    height = 200 + charts.rows_height(len(shown.actors))
    charts.show(group_charts.co_membership(shown), "together", height, "Co-membership", name_file)


def _cut(shown: Overlap) -> str:
    return only_if(len(shown.actors) == _MOST_CHARTED, f" It shows the {_MOST_CHARTED} actors who are in most groups.")


def _settings_for(question: Question, network: Network) -> SavedSettings:
    asked = question.arguments
    settings = SavedSettings({"k": asked["k"]}, of_actors=two_modes.settings_for(question))
    if "min_size" in asked:
        settings.of_network[f"least-{asked['k']}"] = asked["min_size"]
    return settings


VIEW = View(
    id="overlapping-groups",
    page="subgroups",
    title="Overlapping groups",
    show=show,
    answers=any_of("maximal_kplexes", "maximal_biplexes"),
    settings_for=_settings_for,
    takes_two_modes=True,
)
