"""A page's main CSV button and its Download menu, which holds the choice of codes in place of names."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import streamlit as st

from kplex_core import Network
from kplex_core.exports import FOR_PRINT, NETWORK_FILES, Exporter, attributes_left_out
from kplex_core.wording import first_few, quoted
from kplex_ui.figures import charts, map_view
from kplex_ui.session.page_run import Offer
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, controls, download_buttons, name_codes, progress
from kplex_ui.widgets.text import literal


def offer(
    tab: Tab,
    exporter: Exporter,
    name_file: Callable[[str], str],
    main: str | None = None,
    labels: Mapping[str, str] | None = None,
    picture: Hashable = None,
) -> None:
    """Put an answer's files in the page's Download menu: all of them, or those with `labels`.

    The `main` kind gets a button beside the menu instead. `picture` changes whenever the exported picture does.
    """
    if labels is None:
        kinds = [kind for kind in exporter.kinds if exporter.has_rows(kind)]
        if not exporter.question():  # a workbook would not say what was asked
            kinds.remove("xlsx")
        labels = {kind: exporter.label(kind) for kind in kinds}
    tab.page.offers.append(Offer(exporter, labels, name_file, main, picture))


def show_toolbar(tab: Tab) -> None:
    offers = tab.page.offers
    if not offers or tab.page.toolbar is None:
        return
    emphasis = "secondary" if tab.page.route == "network" else "primary"  # there, nothing has been found yet
    with tab.page.toolbar:
        for each in offers:
            if each.main:
                _button(tab, each, each.main, f"{each.labels[each.main]} (CSV)", type=emphasis)
        label = "Download, with codes" if name_codes.is_on() else "Download"
        with st.popover(label, icon=":material/download:", key="download-menu"), st.container(width=560):
            _show_menu(tab, offers)


def _button(tab: Tab, offer: Offer, kind: str, label: str, **options: Any) -> None:
    ending = f"{kind}.csv" if kind in offer.exporter.tables else f".{kind}"
    remarks = answers.remarks(tab, name_codes.is_on())
    download_buttons.export(tab, offer.exporter, kind, offer.name_file(ending), label, remarks, **options)


def _show_menu(tab: Tab, offers: Sequence[Offer]) -> None:
    with st.container(gap="xsmall"):
        _choose_codes(tab, offers[0].exporter.network)
    files = [(each, kind) for each in offers for kind in each.labels if kind != each.main]
    sections = {
        "Tables": [file for file in files if file[1] not in (*FOR_PRINT, *NETWORK_FILES)],
        "For a paper": [file for file in files if file[1] in FOR_PRINT],
        "The whole network, for other programs": [file for file in files if file[1] in NETWORK_FILES],
    }
    for title, section in sections.items():
        if section:
            with st.container(gap="xxsmall"):
                st.caption(title)
                with st.container(horizontal=True, gap="xsmall"):
                    for each, kind in section:
                        _button(tab, each, kind, each.labels[kind], icon=None)
                if tab.page.has_map and section[0][1] in FOR_PRINT:
                    controls.switch(map_view.only_in_view(tab), "Pictures of only the part of the map that is in view")
    if tab.page.charts:
        with st.container(gap="xxsmall"):
            st.caption("The charts on the page")
            for chart in tab.page.charts:
                charts.offer_to_save(chart)
    with st.container(gap="xsmall"):
        _show_cautions(tab, offers[0])
        why = (
            "Otherwise a name that starts with =, +, - or @ gets an apostrophe in front, so that Excel does not run it."
        )
        controls.switch(download_buttons.exact_csv(tab), "Write names exactly in CSV files", help=why)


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


def _show_cautions(tab: Tab, offer: Offer) -> None:
    """Codes are plain letters and digits, which every format can hold."""
    exporter, kinds = offer.exporter, [kind for kind in ("png", "dl") if kind in offer.labels]
    if name_codes.is_on() or not kinds:
        return
    key = ("cautions", exporter.network, offer.picture)
    cautions = progress.answer(tab, key, "Checking the names", lambda _: list(map(exporter.caution, kinds)), chore=True)
    for caution in filter(None, cautions or ()):
        st.caption(f":material/warning: {literal(caution)}")
