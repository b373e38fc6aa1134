"""Every download of an answer, and the choice of codes in place of names."""

from collections.abc import Callable, Hashable

import streamlit as st

from kplex_core import Network
from kplex_core.exports import FOR_PRINT, NETWORK_FILES, Exporter, attributes_left_out
from kplex_core.wording import first_few, quoted
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, controls, download_buttons, name_codes, progress
from kplex_ui.widgets.text import literal


def show(tab: Tab, exporter: Exporter, name_file: Callable[[str], str], picture: Hashable = None) -> None:
    """`picture` changes whenever the exported picture does."""
    st.subheader("Downloads")
    with st.container():
        _choose_codes(tab, exporter.network)
    remarks = answers.remarks(tab, name_codes.is_on())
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
                ending = f"{kind}.csv" if kind in exporter.tables else f".{kind}"
                download_buttons.export(tab, exporter, kind, name_file(ending), remarks)
    with st.container():
        _show_cautions(tab, exporter, picture)
    controls.switch(
        download_buttons.exact_csv(tab),
        "Write names exactly in CSV files",
        help="Otherwise a name that starts with =, +, - or @ gets an apostrophe in front, "
        "so that Excel does not run it.",
    )


def _choose_codes(tab: Tab, network: Network) -> None:
    why = (
        "In every download, on every page. Attributes that could name an actor are left out, and so are charts "
        "with names. Someone who knows the ties may still recognise an actor."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        if not controls.switch(name_codes.setting(), "Replace names by codes", help=why):
            return
        download_buttons.key(tab, network)
    if not network.attributes:
        return
    key, title = ("left-out", network.records), "Checking the attributes for names"
    left_out = progress.answer(tab, key, title, lambda _: attributes_left_out(network), chore=True)
    if left_out is None:
        return
    if harmless := [title for title in network.attributes if title not in left_out]:
        st.caption(
            "These attributes stay in coded files. Untick any that could give someone away, such as an address, or "
            "the name of someone outside the network."
        )
        with st.container(horizontal=True):
            for title in harmless:
                controls.switch(_stays(tab, network, title), literal(f"{title} ({_examples(network, title)})"))
    if left_out:
        reasons = "; ".join(f"{quoted(title)}, as {reason}" for title, reason in left_out.items())
        st.caption(literal(f"Left out: {reasons}."))


def _examples(network: Network, title: str) -> str:
    values = dict.fromkeys(str(value)[:24] for value in network.attributes[title][:1000] if value is not None)
    return first_few(list(values), 2)


def _stays(tab: Tab, network: Network, title: str) -> Setting:
    def change(stays: bool) -> None:
        withheld = name_codes.withheld(tab, network)
        others = [other for other in withheld.value if other != title]
        withheld.change(others if stays else [*others, title])

    return Setting(f"stays-{title}", title not in name_codes.withheld(tab, network).value, change)


def _show_cautions(tab: Tab, exporter: Exporter, picture: Hashable) -> None:
    """Codes are plain letters and digits, which every format can hold."""

    def find(_: object) -> list[str]:
        return [exporter.caution(kind) for kind in ("png", "dl") if kind in exporter.kinds]

    if not name_codes.is_on():
        key = ("cautions", exporter.network, picture)
        for caution in filter(None, progress.answer(tab, key, "Checking the names", find, chore=True) or ()):
            st.caption(f":material/warning: {literal(caution)}")
