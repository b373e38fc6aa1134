"""The network split into parts."""

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Control, Network, partition
from kplex_core.analysis import Partition
from kplex_core.drawing import Picture, classes_picture
from kplex_core.exports import analysis_tables as tables
from kplex_core.wording import counted
from kplex_ui import naming, network_view, waiting, widgets
from kplex_ui.state import Tab

_MOST_LISTED = 500


def show(tab: Tab, k: int, cokplexes: bool) -> None:
    network, name = tab.network, f"{'co-' * cokplexes}{k}-plex"
    answer = waiting.answer(
        tab,
        ("partition", network, k, cokplexes),
        f"Splitting the network for {naming.question(network, k)}",
        lambda control: _split(network, k, cokplexes, control),
    )
    if not answer:
        return
    split, picture = answer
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
    widgets.clicked_actor(network, network_view.show(picture, "partition", 480))
    rows = [
        (number, len(part), ", ".join(map(str, part[:100])) + ", …" * (len(part) > 100))
        for number, part in enumerate(split.parts[:_MOST_LISTED], 1)
    ]
    widgets.table(pd.DataFrame(rows, columns=["part", "size", "members"]))
    if len(split.parts) > _MOST_LISTED:
        st.caption(f"The table shows the {_MOST_LISTED} largest parts; the download has them all.")
    widgets.csv_button(
        tab,
        "Download the parts (CSV)",
        lambda: tables.groups(split.parts, "part"),
        naming.file_name(network, k, "strangers.csv" if cokplexes else "parts.csv"),
    )


def _split(network: Network, k: int, cokplexes: bool, control: Control) -> tuple[Partition, Picture]:
    split = partition(network, k, cokplexes, control=control)
    part_of = np.zeros(network.n_actors, int)
    for index, part in enumerate(split.parts):
        part_of[network.places(part)] = index
    names = [f"Part {number}" for number in range(1, len(split.parts) + 1)]
    return split, classes_picture(network, part_of, names, "Smaller parts")
