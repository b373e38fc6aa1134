"""The k-plex beside the other models of a cohesive group."""

from functools import partial

import streamlit as st

from kplex_core.analysis import size_text
from kplex_core.declarations.compare_models import COMPARE_MODELS, models_table
from kplex_core.drawing import group_picture
from kplex_core.store import Question
from kplex_core.wording import counted
from kplex_ui.figures import map_view
from kplex_ui.session.tab import Tab
from kplex_ui.views.view import View, any_of
from kplex_ui.widgets import (
    actor_cards,
    answers,
    data_tables,
    details,
    downloads,
    file_names,
    layout,
)
from kplex_ui.widgets.details import Detail


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with st.container():
        compared = answers.answer(tab, network, Question.of("compare_models", k=k, time_limit=5))
    if not compared:
        return
    plex, club = compared[0], compared[min(4, len(compared) - 1)]
    with st.container(gap="xxsmall"):
        st.header(
            f"The {plex.result.group_name} has {size_text(plex.result)} members at {plex.cohesion.density:.1%} "
            f"density; the {club.result.group_name} has {size_text(club.result)} at {club.cohesion.density:.1%}.",
            anchor=False,
        )
        st.caption("Looser models give larger groups that hold together less well. Tick a row to draw that one.")
    main, panel = layout.main_and_panel(0.56)
    with main:
        table = models_table(compared).drop(columns=["upper bound", "members"])
        table["size"] = [size_text(row.result) for row in compared]
        table["density"] = [f"{row.cohesion.density:.1%}" for row in compared]
        drawn = compared[data_tables.pick_row(table, tab.setting("model", 0), id(compared), 300)].result
        st.caption(
            "A range means that five seconds gave no proof, and *not measured* that a group was too large to measure."
        )
    with panel.container(gap="xsmall"):
        name, members = drawn.group_name, drawn.members
        with st.container():
            picture = map_view.prepared(
                tab, (network, name, members), lambda: group_picture(network, members, name, strangers=False)
            )
            if picture:
                map_view.show(tab, picture, "model", 400)
        actor_cards.selected_actor(tab, network)
    details.show(tab, "other-models", {"terms": Detail("What the terms mean", partial(_explain, k))})
    downloads.offer(
        tab, COMPARE_MODELS.exporter(compared, network), partial(file_names.file_name, network, k), "models"
    )


def _explain(k: int) -> None:
    st.markdown(
        "- A **clique** lacks no tie. A **k-core** asks only for a least number of ties inside the group.\n"
        f"- In a **distance-{k} clique** any two members are at most {counted(k, 'step')} apart, perhaps through "
        f"outsiders. In a **{k}-club** the steps stay inside the group.\n"
        f"- A **co-{k}-plex** is the opposite of cohesive: each member has at most {counted(k - 1, 'tie')} to "
        "the others.\n"
        "- *Density* is the share of pairs that are tied, *least degree* the fewest ties of any member, *diameter* the "
        "most steps between two members, and *connectivity* the fewest members whose loss splits the group."
    )


VIEW = View(id="other-models", page="compare", title="Other models", show=show, answers=any_of("compare_models"))
