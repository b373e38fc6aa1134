"""Every download of a result. A file is made only when its button is pressed."""

import mimetypes
from functools import partial

import streamlit as st

from kplex_core.exports import KINDS, TABLES, Exporter
from kplex_ui import controls, naming
from kplex_ui.state import Tab

_ROWS = {
    "For a paper": ("html", "svg", "png"),
    "Tables, as CSV or one workbook": (*TABLES, "xlsx"),
    "The whole network, for other programs": ("gexf", "graphml", "net", "clu", "dl"),
}


def show(tab: Tab, exporter: Exporter) -> None:
    result = exporter.result
    st.subheader("Downloads")
    exact = tab.setting("exact-csv", False)
    for title, kinds in _ROWS.items():
        st.caption(title)
        with st.container(horizontal=True, gap="xsmall"):
            for kind in kinds:
                label, extension = KINDS[kind]
                name = naming.result_file_name(result, f"{kind * (kind in TABLES)}.{extension}")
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
