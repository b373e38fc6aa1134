"""Tables on a page."""

import secrets
from typing import Any

import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.exports import tables
from kplex_ui.session import selection
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets.text import literal

_ROWS_MEASURED = 500
_MOST_LETTERS_MEASURED = 40


def table(frame: pd.DataFrame, **options: Any) -> Any:
    """Attribute columns may mix types, which Arrow refuses, so such a column is shown as text."""
    shown = frame.copy()
    for name in shown.columns[shown.dtypes == "object"]:
        numeric = all(isinstance(value, int | float) and abs(value) < 2**53 for value in shown[name].dropna())
        shown[name] = (
            shown[name].infer_objects() if numeric else ["" if value is None else str(value) for value in shown[name]]
        )
    # Pinned columns keep their own width, which leaves the room to a list of members.
    narrow = {name: st.column_config.Column(pinned=True) for name in shown.columns[:2]}
    config = narrow if shown.columns[-1] == "members" else _widths(shown)
    return st.dataframe(shown, hide_index=True, placeholder="", column_config=config, **options)


def _widths(frame: pd.DataFrame) -> dict[str, Any]:
    """Left alone, a table sizes its columns by most of their cells, and cuts the few longer ones."""
    widths = {}
    for title, column in frame.head(_ROWS_MEASURED).items():
        if pd.api.types.is_string_dtype(column) and len(column):
            letters = max(len(str(title)), int(column.fillna("").str.len().max()))
            if letters <= _MOST_LETTERS_MEASURED:
                widths[str(title)] = st.column_config.Column(width=18 + round(6.6 * letters))
    return widths


def of_actors(tab: Tab, network: Network, frame: pd.DataFrame, name: str, **options: Any) -> None:
    """For a table with a column "actor". A click on a row selects that actor."""
    key = f"{name}-{hash((id(network), selection.state(tab)))}"  # a new key clears the mark of the last click

    def clicked() -> None:
        if key in st.session_state and (cells := st.session_state[key].selection.cells):
            selection.select_actor(tab, network, network.place_of.get(frame["actor"].iloc[cells[0][0]]))

    table(tables.with_names(frame, network), key=key, on_select=clicked, selection_mode="single-cell", **options)


def pick_row(frame: pd.DataFrame, setting: Setting, version: object, height: int = 250, must_tick: bool = True) -> int:
    """A table in which one row is ticked. The setting holds its label; `version` changes with the rows.

    If it holds no row's label, the first is ticked; or, without `must_tick`, none.
    """
    is_elsewhere = not must_tick and setting.value is not None and setting.value not in frame.index
    label = int(setting.value if is_elsewhere or setting.value in frame.index else frame.index[0])
    key, shown = st.session_state.get("ticked", ("", None))
    if shown != (version, label):  # only a new key makes a table take a new selection
        st.session_state["ticked"] = (key := f"rows-{secrets.token_hex(4)}"), (version, label)

    def ticked() -> None:
        if key in st.session_state and (rows := st.session_state[key].selection.rows):
            chosen = int(frame.index[rows[0]])
            if chosen != label:  # a table may report its first selection late, after a click elsewhere
                setting.change(chosen)
                st.session_state["ticked"] = key, None if is_elsewhere else (version, chosen)

    table(
        frame,
        key=key,
        on_select=ticked,
        selection_mode="single-row" if is_elsewhere else "single-row-required",
        selection_default=None if is_elsewhere else {"selection": {"rows": [frame.index.get_loc(label)]}},
        height=min(height, 38 + 35 * len(frame)),
    )
    return label


def text_table(frame: pd.DataFrame, **options: Any) -> None:
    """For a few rows whose long cells must wrap."""
    st.table(frame.map(literal), hide_index=True, border="horizontal", **options)
