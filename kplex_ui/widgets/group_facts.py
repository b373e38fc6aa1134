"""What is guaranteed of a group, and who is in it."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Network, Result
from kplex_core.analysis import Contrast, findings, measures
from kplex_core.exports import tables
from kplex_core.network import Array
from kplex_core.wording import counted, only_if
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import (
    data_tables,
    progress,
)
from kplex_ui.widgets.text import literal

_MOST_ATTRIBUTES = 20


def promises_of(tab: Tab, result: Result) -> pd.DataFrame | None:
    key, title = ("promises", result.network, result.group_name, result.members), "Measuring the group"
    promises = progress.answer(tab, key, title, partial(findings.promises, result), chore=True)
    return tables.promises(promises) if promises else None


def show_guarantees(result: Result, promises: pd.DataFrame | None) -> None:
    size = "with as many of each kind" if result.at_least else f"of {result.size} members"
    st.caption(
        f"Every {result.group_name} {size} has these properties, by theorem. "
        "Only ties inside the group count, as in a member's *degree*. The *diameter* is the most steps between "
        "two members, and *connectivity* is the fewest members whose loss splits the group. "
        "What is *not measured* would take over a few seconds, and holds all the same."
    )
    if promises is not None:
        data_tables.text_table(promises.rename(columns={"This group": "Measured"}))


def show_contrasts(contrasts: Sequence[Contrast], most: int = _MOST_ATTRIBUTES) -> None:
    st.markdown("\n".join(f"- {literal(contrast)}" for contrast in contrasts[:most]))


def returned_sentence(network: Network, places: Array) -> str:
    """For directed ties. A group by ties in either direction may hold someone who names nobody in it."""
    part_of = np.full(network.n_actors, -1)
    part_of[places] = 0
    sent, _, returned = measures.directions(network, part_of)
    ties, silent = int(sent.sum() - returned.sum() // 2), int((sent[places] == 0).sum())
    sentence = f"Of its {counted(ties, 'tie')}, {counted(int(returned.sum()) // 2, 'is', 'are')} returned"
    if network.rules.relation is None and len(network.relations) > 1:
        sentence += f" in some {network.terms.relation}"
    return (
        sentence + only_if(silent and ties, f"; {counted(silent, 'member sends', 'members send')} none inside it") + "."
    )
