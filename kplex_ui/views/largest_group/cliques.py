"""The largest cliques, beside the k-plex."""

import pandas as pd
import streamlit as st

from kplex_core import Result
from kplex_core.analysis import Cliques, Group
from kplex_core.wording import counted, first_few
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import (
    controls,
    data_tables,
)
from kplex_ui.widgets.text import literal

_MOST_BUTTONS = 6
_MOST_WRAPPED = 40
_MOST_NAMED = 12


def chosen(tab: Tab, result: Result, cliques: Cliques | None) -> Group:
    """The clique that is lit up, or none if all are."""
    number = _setting(tab, result).value
    return cliques.maxima.groups[number - 1] if cliques and 0 < number <= len(cliques.maxima.groups) else ()


def _setting(tab: Tab, result: Result) -> Setting:
    return tab.setting("clique", 0, about=result)


def count_text(cliques: Cliques) -> str:
    size = counted(cliques.largest.size, "member")
    if cliques.largest.status != "optimal":
        return f"A clique of {size}, the largest found"
    count = counted(len(cliques.maxima.groups), "largest clique")
    return f"{count} of {size}" if cliques.maxima.complete else f"At least {count} of {size}"


def choose(tab: Tab, result: Result, shown: Result, cliques: Cliques) -> None:
    def name_of(number: int) -> str:
        return f"Clique {number}" if number else "All"

    numbers, setting = range(len(cliques.maxima.groups) + 1), _setting(tab, result)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{count_text(cliques)}:**", width="content")
        if len(numbers) <= _MOST_BUTTONS:
            controls.tabs(setting, "Clique to light up", numbers, name_of)
        else:
            controls.choice(setting, "Clique to light up", numbers, name_of, label_visibility="collapsed", width=150)
    clique = chosen(tab, result, cliques)
    st.caption(literal(_comparison(clique, shown)) if clique else "Choose one to light it up.")


def _comparison(clique: Group, result: Result) -> str:
    shared = result.network.names_of(actor for actor in clique if actor in result.members)
    outside = result.network.names_of(actor for actor in clique if actor not in result.members)
    if not shared:
        return f"It shares nobody with the {result.group_name}. Its members: {first_few(outside, _MOST_NAMED)}."
    sentence = f"It shares {len(shared):,} with the {result.group_name}: {first_few(shared, _MOST_NAMED)}."
    return f"{sentence} Outside it: {first_few(outside, _MOST_NAMED)}." if outside else sentence


def show_all(result: Result, cliques: Cliques) -> None:
    st.caption(f"{count_text(cliques)}. In a clique, everyone is tied to everyone.")
    members = set(result.members)
    rows = [
        (number, len(members.intersection(clique)), ", ".join(result.network.names_of(clique)))
        for number, clique in enumerate(cliques.maxima.groups, 1)
    ]
    table = pd.DataFrame(rows, columns=["clique", f"shared with the {result.group_name}", "members"])
    if len(table) <= _MOST_WRAPPED:
        data_tables.text_table(table)
    else:
        data_tables.table(table)
