"""The network split into parts."""

from functools import partial

import pandas as pd
import streamlit as st

from kplex_core.declarations.partition import PARTITION
from kplex_core.drawing import parts_map
from kplex_core.store import Question
from kplex_core.wording import counted, first_few
from kplex_ui.figures import map_view
from kplex_ui.session.tab import Tab
from kplex_ui.views.view import View
from kplex_ui.widgets import answers, data_tables, download_buttons, file_names

_MOST_LISTED = 500


def show(tab: Tab, k: int, cokplexes: bool) -> None:
    network, name = tab.network, f"co-{k}-plex" if cokplexes else f"{k}-plex"
    split = answers.answer(tab, network, Question.of("partition", k=k, cokplexes=cokplexes))
    if not split:
        return
    proof = (
        "proved to be the fewest possible"
        if split.is_minimum
        else f"not proved the fewest; at least {split.lower_bound:,} are needed"
    )
    st.header(f"The network splits into {counted(len(split.parts), 'part')}, each a {name}, {proof}.", anchor=False)
    if cokplexes:
        st.caption(
            f"In a *co-k-plex* each member has at most {counted(k - 1, 'tie')} to the others: parts of near-strangers."
        )
    else:
        st.caption(
            f"Every actor is in exactly one part. Any {counted(k, 'actor')} form a {name}, so the smallest "
            f"parts are leftovers."
        )
    if chart := map_view.prepared(tab, (network, split.parts), lambda: parts_map(network, split.parts)):
        map_view.show(tab, chart, "parts-map", 480)
    rows = [(number, len(part), first_few(part, 100)) for number, part in enumerate(split.parts[:_MOST_LISTED], 1)]
    data_tables.table(pd.DataFrame(rows, columns=["part", "size", "members"]))
    if len(split.parts) > _MOST_LISTED:
        st.caption(f"The table shows the {_MOST_LISTED} largest parts; the download has them all.")
    file_name = file_names.file_name(network, k, "strangers.csv" if cokplexes else "parts.csv")
    download_buttons.export(
        tab, PARTITION.exporter(split, network), "parts", file_name, label="Download the parts (CSV)"
    )


INTO_GROUPS = View(
    id="split-into-groups",
    page="subgroups",
    title="Split into groups",
    show=partial(show, cokplexes=False),
    answers=lambda question: question.function == "partition" and not question.arguments["cokplexes"],
)
INTO_STRANGERS = View(
    id="split-into-strangers",
    page="subgroups",
    title="Split into strangers",
    show=partial(show, cokplexes=True),
    answers=lambda question: question.function == "partition" and question.arguments["cokplexes"],
)
