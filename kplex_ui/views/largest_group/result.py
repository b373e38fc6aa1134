"""Who is in the tightest group, and what does that prove?"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from kplex_core import Result
from kplex_core.analysis import (
    MAIN_PROPERTIES,
    Cliques,
    Maxima,
    conditions,
    equal_groups_sentence,
    findings,
    headline,
    largest_cliques,
    meaning_of_k,
    network_title,
    size_caution,
)
from kplex_core.declarations.listing import MAXIMAL_KPLEXES
from kplex_core.drawing import Map, result_map, result_picture
from kplex_core.exports import ResultExporter
from kplex_core.solver import METHODS
from kplex_core.wording import duration, only_if
from kplex_ui.figures import map_view
from kplex_ui.session import selection
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import RecordedAnswer
from kplex_ui.views.largest_group import cliques as clique_choice
from kplex_ui.views.largest_group import request, returned, running, staleness, tabs
from kplex_ui.views.view import View, same_names
from kplex_ui.widgets import (
    actor_cards,
    answers,
    controls,
    data_tables,
    details,
    doubts,
    downloads,
    file_names,
    group_facts,
    introduction,
    layout,
    progress,
)
from kplex_ui.widgets.text import literal

_MAP = "result-map"
_SCOPES = {"group": "The group", "neighbours": "With neighbours", "network": "Whole network"}


def show_page(tab: Tab) -> None:
    layout.page_top(tab, "Largest k-plex")
    request.show(tab)
    show(tab, tab.setting("k", 2).value)


def show(tab: Tab, k: int) -> None:
    with st.container():
        if tab.runs.error:
            st.error(literal(f"The last run failed. {tab.runs.error}"), icon=":material/error:")
    if tab.runs.job:
        running.watch(tab.runs.job)
    elif tab.runs.last:
        _show_run(tab, tab.runs.last, k)
    else:
        doubts.remind(tab, tab.network)
        introduction.show_definition(tab.network.is_two_mode)
        st.markdown(f"With k = {k}: {meaning_of_k(k, tab.network.is_two_mode)} Press **Run** to find the largest.")
        st.page_link("pages/history.py", label="Or reopen an earlier run", icon=":material/history:")


def _show_run(tab: Tab, run: RecordedAnswer, k: int) -> None:
    result: Result = run.value
    with st.container():
        answers.show_origin(tab, run, partial(running.repeat, tab, run))
        staleness.show(tab, result)
        doubts.remind(tab, result.network)
    heading = st.container(gap="xxsmall")
    with st.container():
        cliques, maxima = _cliques(tab, result), _equal_groups(tab, result)
    with heading:
        _show_headline(tab, run, cliques, maxima, k)
    if not result.size:
        advice = "Change the request under **More**, or k, and press **Run** again."
        details.show(tab, "largest-group", details.about(advice))
        return
    main, panel = layout.main_and_panel()
    with main.container(gap="xsmall"):
        with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
            scope = controls.tabs(tab.setting("scope", "group"), "Show", list(_SCOPES), _SCOPES.__getitem__)
            shown = _choose_among_equals(tab, result, maxima)
        picture = _show_picture(tab, shown, cliques, clique_choice.chosen(tab, result, cliques), scope)
        if cliques and result.k > 1:
            clique_choice.choose(tab, result, shown, cliques)
    with panel.container(gap="xsmall"):
        with st.container():
            promises = _show_main_guarantees(tab, shown)
        running.show_bounds(result, "bounds", partial(file_names.result_file_name, result))
        _show_selected_actor(tab, shown)
    tabs.show(tab, result, shown, cliques, maxima, promises)
    _offer_downloads(tab, shown, cliques, maxima, picture)


def _cliques(tab: Tab, result: Result) -> Cliques | None:
    if result.at_least or not result.size:
        return None
    title = f"Finding the cliques of {network_title(result.network)}"
    return progress.answer(tab, ("cliques", result), title, partial(largest_cliques, result), chore=True)


def _equal_groups(tab: Tab, result: Result) -> Maxima | None:
    """Where any k actors would do, it means nothing how many groups are as large."""
    if result.status != "optimal" or result.size <= result.k:
        return None
    title = f"Looking for groups as large, for {file_names.question(result.network, result.k)}"
    return progress.answer(tab, ("maxima", result), title, partial(findings.equal_groups, result), chore=True)


def _show_headline(tab: Tab, run: RecordedAnswer, cliques: Cliques | None, maxima: Maxima | None, k: int) -> None:
    result: Result = run.value
    network = result.network
    st.header(literal(headline(result, cliques.largest if cliques else None)), anchor=False)
    facts = [network.name, *network.rule_phrases, f"k = {result.k}", *conditions(result)]
    caption = " · ".join([*facts, METHODS[result.method], duration(result.seconds)]) + "."
    if maxima:
        caption += f" {equal_groups_sentence(result, maxima)}"
    st.caption(literal(caption) + only_if(k != result.k, f" **Press Run for k = {k}.**"))
    if network.is_directed and not network.rules.mutual and result.size and not result.at_least:
        returned.show(tab, result)
    if network.is_two_mode and not result.at_least:
        st.warning("A k-plex counts two actors of one kind as strangers, so this group says little. Run it again.")
    if caution := size_caution(result):
        st.info(literal(caution))
    if result.status in ("stopped", "time_limit", "heuristic") and result.size:
        method = "auto" if result.method == "heuristic" else result.method
        # A bound from a study file is only the file's word, so a new run does not build on it.
        start = result.members if run.entry.imported else result
        question = running.question_of(result) | {"method": method, "start": start}
        why = "Searches again from this group and the bound already proved, within the time limit under More."
        st.button("Go on from this group", on_click=running.start, args=(tab, network), kwargs=question, help=why)


def _choose_among_equals(tab: Tab, result: Result, maxima: Maxima | None) -> Result:
    """The result, with the one of its equally large groups that the analyst steps to."""
    if not maxima or len(maxima.groups) == 1:
        return result
    count = len(maxima.groups)
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.caption("Equally large:", width="content")
        setting = tab.setting("group", 1, about=result)
        number = controls.number(setting, "Which of them to show", 1, count, label_visibility="collapsed", width=125)
        st.caption(f"of {count:,}", width="content")
    return replace(result, members=maxima.groups[number - 1])


def _show_picture(tab: Tab, result: Result, cliques: Cliques | None, lit: Sequence[Hashable], scope: str) -> Map | None:
    network, beside = result.network, cliques.maxima.groups if cliques and result.k > 1 else ()
    key = network, result.members, result.group_name, beside, lit, scope
    with st.container(gap="xxsmall"):  # what follows keeps its place, and so the browser need not build it again
        if scope == "network":
            chart = map_view.prepared(
                tab, key, lambda: result_map(network, result.members, result.group_name, beside, lit)
            )
            if chart:
                map_view.show(tab, chart, _MAP, 400)
                st.caption("A large map opens on the group. **Fit** shows all of it.")
            return chart
        picture = map_view.prepared(tab, key, lambda: result_picture(result, beside, scope == "neighbours", lit))
        if picture:
            map_view.show(tab, picture, "group", 400)
        return picture


def _show_main_guarantees(tab: Tab, result: Result) -> pd.DataFrame | None:
    promises = group_facts.promises_of(tab, result)
    if promises is not None:
        main = promises[promises.iloc[:, 0].isin(MAIN_PROPERTIES)].iloc[:, :3]
        data_tables.text_table(main.set_axis(["By theorem", "Promised", "Measured"], axis=1))
    return promises


def _show_selected_actor(tab: Tab, result: Result) -> None:
    network = result.network
    place = selection.actor_in(tab, network)
    if place is None:
        st.caption("Click an actor in the picture to ask for the largest group with or without them.")
        return
    actor = network.actors[place]
    question = {"k": result.k, "connected": result.connected, "at_least": result.at_least}
    others = [excluded for excluded in result.exclude if excluded != actor]
    with st.container(border=True, gap="xxsmall"):
        actor_cards.heading(network, place, "A member" if actor in result.members else "Not a member")
        with st.container(horizontal=True, gap="xsmall"):
            with_them = {**question, "include": [actor], "exclude": others}
            st.button("Largest group with them", on_click=running.start, args=(tab, network), kwargs=with_them)
            if actor in result.members:
                without_them = {**question, "exclude": [*others, actor]}
                st.button("Without them", on_click=running.start, args=(tab, network), kwargs=without_them)


def _offer_downloads(
    tab: Tab, result: Result, cliques: Cliques | None, maxima: Maxima | None, picture: Map | None
) -> None:
    def offer_list(groups: Maxima, label: str, ending: str) -> None:
        exporter = MAXIMAL_KPLEXES.exporter(list(groups.groups), result.network)
        downloads.offer(tab, exporter, lambda _: name_file(ending), labels={"groups": label})

    name_file = partial(file_names.result_file_name, result)
    exporter = ResultExporter(result, cliques, picture, maxima, restyle=partial(map_view.as_seen, tab, key=_MAP))
    downloads.offer(tab, exporter, name_file, "members", picture=picture)
    if cliques and result.k > 1:
        offer_list(cliques.maxima, "The largest cliques", "largest-cliques.csv")
    if maxima and len(maxima.groups) > 1:
        offer_list(maxima, "Equally large groups", "largest-groups.csv")


VIEW = View(
    id="largest-group",
    page="results",
    title="Largest k-plex",
    show=show,
    answers=lambda question: question.is_run,
    settings_for=same_names("k"),
)
