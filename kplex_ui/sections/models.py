"""The k-plex beside the other models of a cohesive group."""

import streamlit as st

from kplex_core import compare_models
from kplex_core.analysis.picture import group_picture
from kplex_core.analysis.summary import size_text
from kplex_core.exports import analysis_tables as tables
from kplex_core.wording import counted
from kplex_ui import network_view, waiting, widgets
from kplex_ui.state import Tab


def show(tab: Tab, k: int) -> None:
    network = tab.network
    compared = waiting.answer(
        tab,
        ("models", network, k),
        "Solving each model",
        lambda control: compare_models(network, k, 5, control=control),
    )
    if not compared:
        return
    plex, club = compared[0], compared[min(4, len(compared) - 1)]
    st.header(
        f"The {plex.result.group_name} has {size_text(plex.result)} members at {plex.cohesion.density:.1%} density; "
        f"the {club.result.group_name} has {size_text(club.result)} at {club.cohesion.density:.1%}.",
        anchor=False,
    )
    st.caption(
        "Looser models give larger groups that hold together less well. A range means that five seconds gave no proof."
    )
    widgets.table(
        tables.models(compared)
        .drop(columns=["upper bound", "members"])
        .assign(
            size=[size_text(row.result) for row in compared],
            density=[f"{row.cohesion.density:.1%}" for row in compared],
        )
    )
    steps = counted(k, "step")
    st.markdown(
        "- A **clique** lacks no tie. A **core** asks only for a least number of ties inside the group.\n"
        f"- In a **distance-{k} clique** any two members are at most {steps} apart, perhaps through outsiders. "
        f"In a **{k}-club** the steps stay inside the group.\n"
        f"- A **co-{k}-plex** is the opposite of cohesive: each member has at most {counted(k - 1, 'tie')} to "
        f"the others.\n"
        "- *Density* is the share of pairs that are tied, *least degree* the fewest ties of any member, "
        "*diameter* the most "
        "steps between two members, and *connectivity* the fewest members whose loss splits the group."
    )
    widgets.csv_button(
        tab,
        "Download the comparison (CSV)",
        lambda: tables.models(compared),
        widgets.file_name(network, f"k{k}-models.csv"),
    )
    groups = {row.result.group_name: row.result.members for row in compared}
    name = st.selectbox("Draw", list(groups), width=260)
    picture = waiting.picture(
        tab, (network, name, groups[name]), lambda: group_picture(network, groups[name], name, strangers=False)
    )
    if picture:
        widgets.clicked_actor(network, network_view.show(picture, "model", 420))
