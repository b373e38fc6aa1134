"""Tables on a page."""

import secrets
from typing import Any

import pandas as pd
import streamlit as st

from kplex_ui.session.settings import Setting
from kplex_ui.widgets.text import literal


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
    config = narrow if shown.columns[-1] == "members" else None
    return st.dataframe(shown, hide_index=True, placeholder="", column_config=config, **options)


def pick_row(frame: pd.DataFrame, setting: Setting, version: object, height: int = 250) -> int:
    """A table in which one row is always ticked. The setting holds its label; `version` changes with the rows."""
    label = int(setting.value if setting.value in frame.index else frame.index[0])
    key, shown = st.session_state.get("ticked", ("", None))
    if shown != (version, label):  # only a new key makes a table take a new selection
        st.session_state["ticked"] = (key := f"rows-{secrets.token_hex(4)}"), (version, label)

    def ticked() -> None:
        if key in st.session_state and (rows := st.session_state[key].selection.rows):
            setting.change(chosen := int(frame.index[rows[0]]))
            st.session_state["ticked"] = key, (version, chosen)

    table(
        frame,
        key=key,
        on_select=ticked,
        selection_mode="single-row-required",
        selection_default={"selection": {"rows": [frame.index.get_loc(label)]}},
        height=min(height, 38 + 35 * len(frame)),
    )
    return label


def text_table(frame: pd.DataFrame, **options: Any) -> None:
    """For a few rows whose long cells must wrap."""
    st.table(frame.map(literal), hide_index=True, border="horizontal", **options)
