"""Every download button. With codes on, an answer is coded here before any file is made of it."""

import mimetypes
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from kplex_core import Network
from kplex_core.exports import Codes, Exporter, to_csv
from kplex_ui.session import server
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import name_codes


def export(
    tab: Tab, exporter: Exporter, kind: str, name: str, label: str, remarks: Sequence[tuple[str, str]], **options: Any
) -> None:
    exact, codes = exact_csv(tab).value, name_codes.codes_if_on(tab, exporter.network)

    def content() -> bytes:
        chosen = exporter.coded(codes()) if codes else exporter
        chosen.remarks = remarks
        return chosen.make(kind, exact)

    _button(label, content, name, **options)


def key(tab: Tab, network: Network) -> None:
    exact = exact_csv(tab).value
    label, name = "The key to the codes (keep it private)", "private-key-to-the-codes.csv"
    _button(label, lambda: to_csv(Codes(network).key(), exact), name, icon=":material/key:")


def with_real_names(label: str, content: Callable[[], bytes], name: str, **options: Any) -> None:
    """For a file that cannot be coded. With codes on, its button is disabled and has nothing behind it."""
    if name_codes.is_on():
        why = "It holds real names, and downloads now have codes in their place."
        _button(label, bytes, "nothing", disabled=True, help=why, **options)
    else:
        _button(label, content, name, **options)


def exact_csv(tab: Tab) -> Setting:
    return tab.setting("exact-csv", False)


def _button(label: str, content: Callable[[], bytes], name: str, **options: Any) -> None:
    """The file is made only when the button is pressed."""
    media_type = server.for_this_visitor(mimetypes.guess_type(name)[0] or "application/octet-stream")
    options.setdefault("icon", ":material/download:")
    st.download_button(
        label, lambda: server.hold_download(content(), media_type, name), name, media_type, on_click="ignore", **options
    )
