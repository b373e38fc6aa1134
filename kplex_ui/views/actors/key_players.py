"""Whose removal shrinks the largest group most."""

from collections.abc import Hashable, Sequence

import plotly.graph_objects as go
import streamlit as st

from kplex_core import Network
from kplex_core.declarations.key_players import CAUTION, KEY_PLAYERS, alternatives_sentence, headline, removals_table
from kplex_core.drawing import BLUE, ORANGE
from kplex_core.store import Question
from kplex_ui.figures import charts
from kplex_ui.session.tab import Tab
from kplex_ui.views.view import View, any_of, same_names
from kplex_ui.widgets import answers, controls, data_tables, details, downloads, file_names, layout
from kplex_ui.widgets.text import chart_text, literal

_ABOUT = (
    "*Key players* are the few actors whose removal leaves the smallest largest k-plex. Each row of the table is one "
    "choice of at most that many. Other actors may do as well, and a later row need not include an earlier one's."
)


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with layout.controls_row(tab):
        budget = controls.number(tab.setting("budget", 3), "Actors to remove, at most", 1, 50, width=190)
    with st.container():
        plan = answers.answer(tab, network, Question.of("key_players", k=k, budget=budget))
    if not plan:
        return

    def name_file(ending: str) -> str:
        return file_names.file_name(network, k, file_names.joined(f"remove-{budget}", ending))

    with st.container(gap="xxsmall"):
        st.header(literal(headline(plan)), anchor=False)
        untested = "A random network has key players too. Under Checks, Chance tells whether the group stands out."
        st.caption(literal(f"{alternatives_sentence(plan)} {untested}"))
    main, panel = layout.main_and_panel(0.5)
    with main:
        charts.show(_chart(network, plan.removals, k), "key-players", 360, "The size left", name_file)
    with panel:
        table = removals_table(plan)
        data_tables.text_table(
            table.drop(columns=table.columns[2]) if plan.is_optimal else table,
            height=330 if len(table) > 7 else "content",
        )
        st.info(CAUTION, icon=":material/balance:")
    details.show(tab, "key-players", details.about(_ABOUT))
    downloads.offer(tab, KEY_PLAYERS.exporter(plan, network), name_file, "key-players")


def _chart(network: Network, removals: Sequence[tuple[int, Sequence[Hashable], int, int]], k: int) -> go.Figure:
    budgets, actors, sizes, bounds = zip(*removals, strict=True)
    names = [chart_text(", ".join(network.names_of(removed)) or "nobody", 80) for removed in actors]
    figure = go.Figure()
    figure.add_scatter(
        x=budgets,
        y=sizes,
        text=names,
        name="After the best removal found",
        mode="lines+markers",
        marker={"color": BLUE, "size": 9},
        hovertemplate="%{y} left without %{text}<extra></extra>",
    )
    if sizes != bounds:
        line = {"color": ORANGE, "dash": "dash"}
        figure.add_scatter(x=budgets, y=bounds, name="No removal leaves fewer", mode="lines", line=line)
    y_axis = {"title": f"Largest {k}-plex left", "range": [0, 1.1 * sizes[0]], **charts.whole_ticks(0, sizes[0])}
    return figure.update_layout(xaxis={"title": "Actors removed", **charts.whole_ticks(0, budgets[-1])}, yaxis=y_axis)


VIEW = View(
    id="key-players",
    page="actors",
    title="Key players",
    show=show,
    answers=any_of("key_players"),
    settings_for=same_names("k", "budget"),
)
