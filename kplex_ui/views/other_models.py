"""The k-plex beside the other models of a cohesive group."""

import streamlit as st

from kplex_core.analysis import size_text
from kplex_core.declarations.compare_models import COMPARE_MODELS, models_table
from kplex_core.drawing import group_picture
from kplex_core.store import Question
from kplex_core.wording import counted
from kplex_ui.figures import network_view
from kplex_ui.session.tab import Tab
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import actor_cards, answers, controls, data_tables, download_buttons, file_names, progress


def show(tab: Tab, k: int) -> None:
    network = tab.network
    compared = answers.answer(tab, network, Question.of("compare_models", k=k, time_limit=5))
    if not compared:
        return
    plex, club = compared[0], compared[min(4, len(compared) - 1)]
    st.header(
        f"The {plex.result.group_name} has {size_text(plex.result)} members at {plex.cohesion.density:.1%} density; "
        f"the {club.result.group_name} has {size_text(club.result)} at {club.cohesion.density:.1%}.",
        anchor=False,
    )
    st.caption(
        "Looser models give larger groups that hold together less well. A range means that five seconds gave no proof, "
        "and *not measured* that a group was too large to measure in that time."
    )
    data_tables.table(
        models_table(compared)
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
    file_name = file_names.file_name(network, k, "models.csv")
    download_buttons.export(
        tab, COMPARE_MODELS.exporter(compared, network), "models", file_name, label="Download the comparison (CSV)"
    )
    names = [row.result.group_name for row in compared]
    drawn = controls.choice(tab.setting("model", 0), "Draw", range(len(names)), names.__getitem__, width=260)
    name, members = names[drawn], compared[drawn].result.members
    picture = progress.picture(
        tab, (network, name, members), lambda: group_picture(network, members, name, strangers=False)
    )
    if picture:
        actor_cards.clicked_actor(network, network_view.show(picture, "model", 420))


VIEW = View(id="other-models", page="compare", title="Other models", show=show, answers=any_of("compare_models"))
