"""The Network page, from top to bottom."""

from functools import partial

import streamlit as st

from kplex_core import Network
from kplex_core.drawing import network_map
from kplex_core.exports import Table, TablesExporter, tables
from kplex_ui.figures import charts, map_view
from kplex_ui.session.tab import Tab
from kplex_ui.views.network import guesses, source, subsets, tie_rules, welcome, what_was_read
from kplex_ui.widgets import (
    actor_measures,
    details,
    doubts,
    downloads,
    file_names,
    layout,
    shown_names,
)
from kplex_ui.widgets.details import Detail

_MAP = "network-map"
_TABLES = {
    "ties": Table("Ties", tables.all_ties),
    "actors": Table[Network]("Actors", lambda network: tables.actors(network, {})),
}


def show(tab: Tab) -> None:
    network = tab.network
    layout.page_top(tab, "k-plex Explorer" if tab.opened.is_first_sight else "Network")
    with st.container():
        if tab.opened.is_first_sight:
            welcome.show(tab)
    choices, view = st.columns([2, 3], gap="medium")
    with choices.container(gap="xsmall"):
        source.choose(tab, source.choose_way(tab))
        what_was_read.show_counts(tab)
        tie_rules.show(tab)
        subsets.show(tab)
        shown_names.choose(tab, 260)
    with view.container(gap="xsmall"):
        doubts.ask(tab)
        with st.container():
            _show_map(tab)
        with st.container(horizontal=True):
            st.page_link("pages/results.py", label="Next: find the largest k-plex", icon=":material/arrow_forward:")
            st.page_link("pages/subgroups.py", label="Or see the main groups", icon=":material/arrow_forward:")
        tie_rules.show_weights(tab)
    _show_details(tab)
    exporter = TablesExporter(network, network, _TABLES, lambda _, codes: codes.network)
    downloads.offer(tab, exporter, partial(file_names.file_name, network, None), "ties")


def _show_map(tab: Tab) -> None:
    network = tab.network
    if chart := actor_measures.sized_map(tab, _MAP, network, lambda: network_map(network)):
        map_view.show(tab, chart, _MAP, 430, more_sizes=actor_measures.more_sizes(tab))


def _show_details(tab: Tab) -> None:
    tabs = {
        "reading": Detail("How it was read", partial(_show_reading, tab)),
        "degrees": Detail("Degrees", partial(_show_degrees, tab.network)),
    }
    details.show(tab, "network", tabs)


def _show_reading(tab: Tab) -> None:
    what_was_read.show_steps(tab)
    guesses.show(tab)


def _show_degrees(network: Network) -> None:
    st.caption("An actor's *degree* is their number of ties.")
    figure = charts.histogram(network.degrees, "Degree", "Actors")
    charts.show(figure, "degrees", 320, "Degrees", partial(file_names.file_name, network, None))
