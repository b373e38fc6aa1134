"""The network split into k-plexes, or into sets of near-strangers."""

import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.declarations.partition import PARTITION
from kplex_core.drawing import parts_map
from kplex_core.store import Question
from kplex_core.wording import counted, first_few
from kplex_ui.figures import map_view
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
)

_MOST_LISTED = 500
_KINDS = {False: "k-plexes", True: "co-k-plexes (near-strangers)"}
_ABOUT = (
    "A *partition* puts every actor into exactly one part, with as few parts as can be. It suits a task such as "
    "forming teams. To describe a network, the main groups say more, since they leave out the actors who belong "
    "nowhere."
)


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with layout.controls_row(tab):
        cokplexes = controls.choice(
            tab.setting("into-strangers", False), "Split into", list(_KINDS), _KINDS.__getitem__, width=250
        )
    with st.container():
        split = answers.answer(tab, network, Question.of("partition", k=k, cokplexes=cokplexes))
    if not split:
        return
    name = f"co-{k}-plex" if cokplexes else f"{k}-plex"
    if split.is_minimum:
        proof = "proved to be the fewest possible"
    else:
        proof = f"not proved the fewest; at least {split.lower_bound:,} are needed"
    with st.container(gap="xxsmall"):
        st.header(f"The network splits into {counted(len(split.parts), 'part')}, each a {name}, {proof}.", anchor=False)
        if cokplexes:
            st.caption(f"In a *co-k-plex* each member has at most {counted(k - 1, 'tie')} to the others.")
        else:
            st.caption(
                f"Every actor is in one part. Any {counted(k, 'actor')} form a {name}, so the smallest are leftovers."
            )
    main, panel = layout.main_and_panel()
    with main:
        if chart := map_view.prepared(tab, (network, split.parts), lambda: parts_map(network, split.parts)):
            map_view.show(tab, chart, "parts-map")
    with panel.container(gap="xsmall"):
        rows = [
            (number, len(part), first_few(network.names_of(part[:101]), 100))
            for number, part in enumerate(split.parts[:_MOST_LISTED], 1)
        ]
        data_tables.table(pd.DataFrame(rows, columns=["part", "size", "members"]))
        if len(split.parts) > _MOST_LISTED:
            st.caption(f"The table shows the {_MOST_LISTED} largest parts; the download has them all.")
        actor_cards.selected_actor(tab, network)
    details.show(tab, "partitions", details.about(_ABOUT))
    file_name = file_names.file_name(network, k, "strangers.csv" if cokplexes else "parts.csv")
    downloads.offer(tab, PARTITION.exporter(split, network), lambda _: file_name, "parts")


def _settings_for(question: Question, network: Network) -> SavedSettings:
    return SavedSettings({"k": question.arguments["k"], "into-strangers": question.arguments["cokplexes"]})


VIEW = View(
    id="partitions",
    page="subgroups",
    title="Partitions",
    show=show,
    answers=any_of("partition"),
    settings_for=_settings_for,
)
