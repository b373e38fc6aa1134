"""The choice to replace names by codes. It holds for every download, on every page."""

import streamlit as st

from kplex_ui.controls import Setting


def setting() -> Setting:
    chosen: Setting = st.session_state["tab"].setting("codes", False)
    return chosen


def is_on() -> bool:
    return bool(setting().value)
