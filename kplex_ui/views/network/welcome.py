"""What a first visit sees: what this is, and where to start."""

import streamlit as st

from kplex_ui.session.tab import Tab
from kplex_ui.views.network import source
from kplex_ui.widgets import introduction

_STARTS = {"911": "9/11 network", "erdos-1997-1": "Erdős collaborators", "reuters": "Reuters news"}


def show(tab: Tab) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", border=True):
        introduction.show_picture()
        with st.container(gap="xsmall"):
            st.markdown(
                "Finds the cohesive groups in a network as **k-plexes**, cliques that forgive missing ties (dashed), "
                "and proves which is the largest. Start with:"
            )
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                for identifier, label in _STARTS.items():
                    st.button(label, on_click=source.open_sample, args=(tab, identifier))
                way = tab.setting("way", "sample")
                st.button("Your own file", icon=":material/upload:", on_click=way.change, args=("upload",))
