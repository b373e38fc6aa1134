"""Every download of an answer. A file is made only when its button is pressed."""

import mimetypes
from collections.abc import Callable
from functools import partial

import streamlit as st

from kplex_core.exports import FOR_PRINT, KINDS, NETWORK_FILES, Exporter
from kplex_ui import controls
from kplex_ui.state import Tab


def show(tab: Tab, exporter: Exporter, name_file: Callable[[str], str]) -> None:
    st.subheader("Downloads")
    exact = tab.setting("exact-csv", False)
    rows = {
        "For a paper": FOR_PRINT,
        "Tables, as CSV or one workbook": (*exporter.tables, "xlsx"),
        "The whole network, for other programs": NETWORK_FILES,
    }
    for title, kinds in rows.items():
        if kinds[0] not in exporter.kinds:
            continue
        st.caption(title)
        with st.container(horizontal=True, gap="xsmall"):
            for kind in kinds:
                label, extension = KINDS[kind]
                name = name_file(f"{kind * (extension == 'csv')}.{extension}")
                st.download_button(
                    label,
                    partial(exporter.make, kind, exact.value),
                    name,
                    mimetypes.guess_type(name)[0] or "application/octet-stream",
                    icon=":material/download:",
                    on_click="ignore",
                )
    controls.switch(
        exact,
        "Write names exactly in CSV files",
        help="Otherwise a name that starts with =, +, - or @ gets an apostrophe in front, "
        "so that Excel does not run it.",
    )
