"""The network split into parts."""

from functools import partial

import pandas as pd
import streamlit as st

from kplex_core.drawing import parts_map
from kplex_core.exports import analysis_tables as tables
from kplex_core.exports import coded_answers
from kplex_core.store import Question
from kplex_core.wording import counted
from kplex_ui import download_buttons, map_view, naming, saved, widgets
from kplex_ui.state import Tab

_MOST_LISTED = 500


def show(tab: Tab, k: int, cokplexes: bool) -> None:
    network, name = tab.network, f"{'co-' * cokplexes}{k}-plex"
    split = saved.answer(tab, network, Question.of("partition", k=k, cokplexes=cokplexes))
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
    rows = [
        (number, len(part), ", ".join(map(str, part[:100])) + ", …" * (len(part) > 100))
        for number, part in enumerate(split.parts[:_MOST_LISTED], 1)
    ]
    widgets.table(pd.DataFrame(rows, columns=["part", "size", "members"]))
    if len(split.parts) > _MOST_LISTED:
        st.caption(f"The table shows the {_MOST_LISTED} largest parts; the download has them all.")
    file_name = naming.file_name(network, k, "strangers.csv" if cokplexes else "parts.csv")
    make_table = partial(tables.groups, kind="part")
    download_buttons.table(
        tab, "Download the parts (CSV)", file_name, make_table, list(split.parts), coded_answers.listing
    )
