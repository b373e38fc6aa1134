"""Is this my data, read rightly?"""

from functools import partial

import streamlit as st

from kplex_core.drawing import network_picture
from kplex_ui import charts, naming, network_view, shell, waiting, widgets
from kplex_ui.sections import doubts, guessing, reading, source, tie_rules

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
    reading.what_was_read(tab)
with view:
    doubts.ask(tab)
    if picture := waiting.picture(tab, network, lambda: network_picture(network)):
        widgets.clicked_actor(network, network_view.show(picture, "network", 440))

guessing.show(tab)
tie_rules.show(tab)

st.subheader("How many ties does each actor have?")
degrees = charts.histogram(network.degrees, "Number of ties (degree)", "Actors")
charts.show(degrees, "degrees", 240, partial(naming.file_name, network, None))
