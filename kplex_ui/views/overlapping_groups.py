"""Every maximal k-plex or biplex, and how they overlap."""

from functools import partial

import pandas as pd
import streamlit as st

from kplex_core import Network, max_kplex, overlap
from kplex_core.analysis import Group, Overlap, of_each_mode
from kplex_core.declarations.listing import MAXIMAL_KPLEXES, MOST_COLUMNS
from kplex_core.drawing import BLUE, biplex_picture, group_picture
from kplex_core.store import Question
from kplex_core.wording import counted
from kplex_ui.figures import charts, group_charts, network_view
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_cards,
    answers,
    controls,
    data_tables,
    download_buttons,
    file_names,
    progress,
    two_modes,
)
from kplex_ui.widgets.text import literal

_MOST_GROUPS = 2000
_MOST_CHARTED = 50


def show(tab: Tab, k: int) -> None:
    network, heading = tab.network, st.container()
    least: int | tuple[int, int]
    if network.is_two_mode:
        least = two_modes.least_sizes(tab, k)
        kind, fewest, advice = f"{k}-biplex", f"at least {of_each_mode(network, least)}", "Ask for fewer, or raise k."
    else:
        largest = progress.answer(
            tab,
            ("size", network, k),
            f"Finding how large the groups get, for {file_names.question(network, k)}",
            lambda control: max_kplex(network, k, time_limit=3, control=control).size,
        )
        if largest is None:
            return
        usual = max(1, min(largest, max(largest - 1, 2 * k - 1)))
        least = controls.number(tab.setting(f"least-{k}", usual, about=network), "Fewest members", 1, width=200)
        kind, fewest = f"{k}-plex", f"{least} or more members"
        advice = f"The largest found has {counted(largest, 'member')}. Choose that many or fewer."
    function, fewest_by = ("maximal_biplexes", "at_least") if network.is_two_mode else ("maximal_kplexes", "min_size")
    groups = answers.answer(tab, network, Question.of(function, k=k, limit=_MOST_GROUPS, **{fewest_by: least}))
    if groups is None:
        return
    complete = len(groups) < _MOST_GROUPS and answers.is_finished(tab)
    with heading:
        found = counted(len(groups), f"maximal {kind}", f"maximal {kind}es")
        st.header(literal(f"{'' if complete else 'At least '}{found} of {fewest}."), anchor=False)
        st.caption(
            "A group is *maximal* when nobody else can join it. Groups overlap, and those in many are the bridges."
        )
        if groups and not complete:
            st.info(
                f"The list was cut at {len(groups):,}. It holds the largest: none left out is larger than its last."
            )
    if groups:
        name = file_names.file_name(
            network, k, "at-least-" + "-and-".join(map(str, least if isinstance(least, tuple) else [least]))
        )
        _show_groups(tab, groups, name, f"{k}-{least}")
        if len(groups) > 1:
            _show_overlap(groups, name)
        _offer_matrices(tab, groups, name)
    elif complete:
        st.info(advice)


def _show_groups(tab: Tab, groups: list[Group], name: str, listing: str) -> None:
    network = tab.network
    rows = [(number, len(group), ", ".join(map(str, group))) for number, group in enumerate(groups, 1)]
    index = data_tables.pick_row(
        pd.DataFrame(rows, columns=["group", "size", "members"]),
        tab.setting(f"listed-{listing}", 0, about=network),
        id(groups),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(f"Group {index + 1} is drawn below. Tick another row to draw that one.", width="stretch")
        download_buttons.export(
            tab,
            MAXIMAL_KPLEXES.exporter(groups, network),
            "groups",
            f"{name}-groups.csv",
            label="Download groups (CSV)",
        )
    draw = biplex_picture if network.is_two_mode else partial(group_picture, name="group")
    picture = progress.picture(tab, (network, groups[index]), lambda: draw(network, groups[index]))
    if picture:
        actor_cards.clicked_actor(network, network_view.show(picture, "subgroup", 400))


def _show_overlap(groups: list[Group], name: str) -> None:
    shown, name_file = overlap(groups, _MOST_CHARTED), f"{name}-{{}}".format
    st.subheader("Who belongs to most groups?")
    ranking = group_charts.ranking(shown.actors[:15], shown.membership.sum(axis=0)[:15], "Groups")
    charts.show(ranking, "bridges", charts.rows_height(len(shown.actors[:15])), name_file)

    with controls.fold("Who is in which group?") as is_open:
        if is_open:
            leading = overlap(groups[:_MOST_CHARTED], _MOST_CHARTED)
            cells, meanings = (
                leading.membership.T.astype(int),
                [("not a member", charts.EMPTY_CELL), ("a member", BLUE)],
            )
            figure = charts.grid(cells, leading.actors, range(1, cells.shape[1] + 1), meanings)
            st.caption(
                f"A filled cell marks a member, in the {counted(cells.shape[1], 'largest group')}.{_cut(leading)}"
            )
            charts.show(figure.update_xaxes(title="Group"), "membership", charts.rows_height(len(cells)), name_file)

    if len(shown.actors) > 1:
        with controls.fold("Who goes together? A matrix and a tree") as is_open:
            if is_open:
                st.caption(
                    "Darker cells are pairs who share more groups. "
                    f"The tree, a *dendrogram*, joins the closest actors first.{_cut(shown)}"
                )
                height = 200 + charts.rows_height(len(shown.actors))
                charts.show(group_charts.co_membership(shown), "together", height, name_file)


def _cut(shown: Overlap) -> str:
    return f" It shows the {_MOST_CHARTED} actors who are in most groups." if len(shown.actors) == _MOST_CHARTED else ""


def _offer_matrices(tab: Tab, groups: list[Group], name: str) -> None:
    many = len({actor for group in groups for actor in group}) > MOST_COLUMNS
    cut = f"It holds the {MOST_COLUMNS:,} actors who are in most groups." if many else None
    with st.container(horizontal=True):
        exporter = MAXIMAL_KPLEXES.exporter(groups, tab.network)
        labels = {
            "membership": "Download the group-by-actor matrix (CSV)",
            "co-membership": "Download co-membership (CSV)",
        }
        for kind, label in labels.items():
            download_buttons.export(tab, exporter, kind, f"{name}-{kind}.csv", label=label, help=cut)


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
