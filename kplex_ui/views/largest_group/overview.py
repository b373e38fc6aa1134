"""The top of the Results page: one sentence, and the picture."""

from functools import partial

import streamlit as st

from kplex_core import Result
from kplex_core.analysis import Cliques, Group, conditions, headline, largest_cliques, network_title
from kplex_core.drawing import Map, Picture, result_map, result_picture
from kplex_core.exports import ResultExporter, tables
from kplex_core.solver import METHODS
from kplex_core.wording import counted, duration, listed
from kplex_ui.figures import map_view, network_view
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import running
from kplex_ui.widgets import actor_cards, controls, download_buttons, file_names, progress
from kplex_ui.widgets.text import literal

MAP = "result-map"
_SCOPES = {"group": "The group", "neighbours": "With neighbours", "network": "Whole network"}
_MOST_NAMED = 5


def show_headline(tab: Tab, result: Result) -> Cliques | None:
    heading = st.container(gap="xsmall")
    title, cliques = f"Finding the cliques of {network_title(result.network)}", None
    if not result.at_least:
        cliques = progress.answer(tab, ("cliques", result), title, partial(largest_cliques, result), chore=True)
    heading.header(literal(headline(result, cliques.largest if cliques else None)), anchor=False)
    facts = [result.network.name, result.network.rules_text, f"k = {result.k}", *conditions(result)]
    heading.caption(literal(" · ".join([*facts, METHODS[result.method], duration(result.seconds)])))
    if result.network.is_two_mode and not result.at_least:
        heading.warning("A k-plex counts two actors of one kind as strangers, so this group says little. Run it again.")
    if result.status == "optimal" and not result.at_least and 0 < result.size < 2 * result.k - 1:
        heading.info(
            f"A group this small says little: any {result.k} actors form a {result.group_name}, tied or not, and "
            f"below {2 * result.k - 1} members it may fall into pieces. Try a smaller k."
        )
    if result.status in ("stopped", "time_limit", "heuristic") and result.size:
        method = "auto" if result.method == "heuristic" else result.method
        # A bound from a study file is only the file's word, so a new run does not build on it.
        start = result.members if tab.runs.last and tab.runs.last.entry.imported else result
        question = running.question_of(result) | {"method": method, "start": start}
        why = "Searches again from this group and the bound already proved, within the Solve page's time limit."
        st.button(
            "Go on from this group", on_click=running.start, args=(tab, result.network), kwargs=question, help=why
        )
    return cliques


def show_picture(tab: Tab, result: Result, cliques: Cliques | None) -> Picture | Map | None:
    network, beside = result.network, cliques.maxima.groups if cliques and result.k > 1 else ()
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        scope = controls.tabs(tab.setting("scope", "group"), "Show", list(_SCOPES), _SCOPES.__getitem__)
        name = file_names.result_file_name(result, "members.csv")
        download_buttons.export(
            tab, ResultExporter(result, cliques), "members", name, label="Download members (CSV)", type="primary"
        )
    key = network, result.members, result.group_name, beside, scope
    picture: Picture | Map | None
    with st.container():  # what follows keeps its place, and so the browser need not build it again
        if scope == "network":
            picture = chart = map_view.prepared(
                tab, key, lambda: result_map(network, result.members, result.group_name, beside)
            )
            clicked = map_view.show(tab, chart, MAP, 520, actors=True) if chart else None
        else:
            picture = progress.picture(tab, key, lambda: result_picture(result, beside, scope == "neighbours"))
            clicked = network_view.show(picture, "group", 470) if picture else None
    cards = [
        *([] if clicked is None else [partial(_show_actor, tab, result, clicked)]),
        partial(_show_missing_ties, result),
        *([partial(_show_cliques, result, cliques)] if cliques else []),
    ]
    for column, fill in zip(st.columns(len(cards), border=True), cards, strict=True):
        with column.container(gap="xsmall"):
            fill()
    hint = st.empty()
    if clicked is None:
        hint.caption("Click an actor in the picture to ask for the largest group with or without them.")
    return picture


def _show_actor(tab: Tab, result: Result, place: int) -> None:
    actor = result.network.actors[place]
    actor_cards.actor_card(result.network, place, "A member" if actor in result.members else "Not a member")
    question = {"k": result.k, "connected": result.connected, "at_least": result.at_least}
    others = [excluded for excluded in result.exclude if excluded != actor]
    st.button(
        "Largest group with this actor",
        on_click=running.start,
        args=(tab, result.network),
        kwargs={**question, "include": [actor], "exclude": others},
    )
    if actor in result.members:
        st.button(
            "Largest group without them",
            on_click=running.start,
            args=(tab, result.network),
            kwargs={**question, "exclude": [*others, actor]},
        )


def _show_missing_ties(result: Result) -> None:
    tied, missing = tables.count_pairs(result)
    if not missing:
        st.markdown(f"**The group lacks no tie:** it is a {'biclique' if result.at_least else 'clique'}.")
        return
    between = " between the two kinds" if result.at_least else ""
    st.markdown(f"**The group lacks {counted(missing, 'tie')}** of {tied + missing:,}{between}.")
    if missing <= _MOST_NAMED:
        st.text("\n".join(f"{first} – {second}" for first, second in tables.strangers(result).to_numpy()))


def _show_cliques(result: Result, cliques: Cliques) -> None:
    groups, size = cliques.maxima.groups, cliques.largest.size
    how_many = counted(len(groups), "largest clique") if cliques.largest.status == "optimal" else "one clique"
    st.markdown(
        f"**{'' if cliques.maxima.complete else 'At least '}{how_many}** of {counted(size, 'member')}, "
        "where everyone is tied to everyone."
    )
    for number, clique in enumerate(groups[:3] if result.k > 1 else (), 1):
        st.caption(literal(f"Clique {number}: {_beside_group(clique, result)}."))


def _beside_group(clique: Group, result: Result) -> str:
    """The shorter description: how it differs from the group, or who is in it."""
    without = [actor for actor in result.members if actor not in clique]
    outside = [actor for actor in clique if actor not in result.members]
    if len(without) + len(outside) >= len(clique):
        return listed(clique)
    changes = [f"{word} {listed(actors, 3)}" for word, actors in (("without", without), ("with", outside)) if actors]
    return f"the group {', and '.join(changes) or 'itself'}"
