"""Every download of an answer. A file is made only when its button is pressed."""

import mimetypes
from collections.abc import Callable
from functools import partial

import streamlit as st

from kplex_core.exports import FOR_PRINT, KINDS, NETWORK_FILES, Codes, Exporter, to_csv
from kplex_ui import coding, controls, saved
from kplex_ui.state import Tab


def show(tab: Tab, exporter: Exporter, name_file: Callable[[str], str]) -> None:
    st.subheader("Downloads")
    exact = tab.setting("exact-csv", False)
    with st.container(horizontal=True, vertical_alignment="center"):
        why = (
            "In every download, on every page. Attributes that could name an actor are left out, and so are charts "
            "with names. Someone who knows the ties may still recognise an actor."
        )
        if controls.switch(coding.setting(), "Replace names by codes", help=why):
            st.download_button(
                "The key to the codes (keep it private)", lambda: to_csv(Codes(exporter.network).key(), exact.value),
                "private-key-to-the-codes.csv", "text/csv", icon=":material/key:", on_click="ignore",
            )  # fmt: skip
            st.caption("Attributes that could name an actor are left out.")
    remarks = saved.remarks(tab, coding.is_on())
    rows = {
        "For a paper": FOR_PRINT,
        "Tables, as CSV or one workbook": (*filter(exporter.has_rows, exporter.tables), "xlsx"),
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
                    partial(_make, exporter, kind, exact.value, coding.is_on(), remarks),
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


def _make(exporter: Exporter, kind: str, exact: bool, coded: bool, remarks: list[tuple[str, str]]) -> bytes:
    exporter = exporter.coded(Codes(exporter.network)) if coded else exporter
    exporter.remarks = remarks
    return exporter.make(kind, exact)
