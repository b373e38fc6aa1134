"""Is this my data, read rightly?"""

from functools import partial

import streamlit as st

from kplex_core import main_groups
from kplex_core.analysis import Profiles
from kplex_core.drawing import is_large, network_map
from kplex_ui import shell
from kplex_ui.figures import charts, map_view
from kplex_ui.views.network import guesses, source, tie_rules, what_was_read
from kplex_ui.widgets import doubts, file_names, progress

SECONDS_FOR_GROUPS = 6

tab = shell.enter()
network = tab.network

with st.container(horizontal=True, vertical_alignment="center"):
    st.title("Network", anchor=False)
    st.page_link("pages/subgroups.py", label="Next: see the main groups", icon=":material/arrow_forward:")
    st.page_link("pages/solve.py", label="Or find the largest group", icon=":material/arrow_forward:")

way = source.choose_way(tab)
choice, view = st.columns([4, 5], gap="medium")
with choice:
    source.choose(tab, way)
    what_was_read.what_was_read(tab)
with view:
    doubts.ask(tab)
    if not is_large(network) or network.is_two_mode:
        if chart := map_view.prepared(tab, network, lambda: network_map(network)):
            map_view.show(tab, chart, "network-map", 400)
    elif profiles := progress.answer(
        tab,
        ("first-groups", network),
        "Finding the groups to draw",
        lambda control: Profiles(main_groups(network, time_limit=SECONDS_FOR_GROUPS, control=control)),
        chore=True,
    ):
        map_view.show_groups(tab, profiles, "network-map", 400)

guesses.show(tab)
tie_rules.show(tab)

st.subheader("How many ties does each actor have?")
degrees = charts.histogram(network.degrees, "Number of ties (degree)", "Actors")
charts.show(degrees, "degrees", 240, partial(file_names.file_name, network, None))
