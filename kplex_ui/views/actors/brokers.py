"""Who stands between the groups."""

from functools import partial

import pandas as pd
import streamlit as st

from kplex_core.analysis import Parts, brokers, estimate_note
from kplex_core.declarations.key_players import CAUTION
from kplex_core.exports import GroupsExporter, actor_tables, tables
from kplex_core.wording import only_if
from kplex_ui.session import selection
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.actors import card
from kplex_ui.views.groups import finding
from kplex_ui.views.view import View
from kplex_ui.widgets import actor_measures, data_tables, details, downloads, file_names, layout, progress
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

_MOST_ROWS = 500
_MOST_BY_BETWEENNESS = 100
_ABOUT = """
The list holds everyone with a tie into two or more of the {level} that stand out from chance. Those with two ties or
more into most {level} come first, since a single tie is often luck. Among equals it goes by their ties outside the
{noun} to which they have most.

*Betweenness* is the textbook's measure of a broker: the share of all shortest paths between others that pass through
an actor. It misses a go-between of two {level} where random contacts offer other short paths, so both are shown.
"""


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with st.container():
        if not (profiles := finding.find(tab, k)) or (measures := actor_measures.of_network(tab)) is None:
            return
        parts = profiles.at(profiles.found.lead)
        key = ("brokers", parts, id(measures))
        if not (ranked := progress.answer(tab, key, "Ranking", lambda _: _ranked(parts, measures), chore=True)):
            return
    sentence, table = ranked
    with st.container(gap="xxsmall"):
        st.header(literal(sentence), anchor=False)
        st.caption(
            f"{CAUTION} {estimate_note(measures)}" + only_if(len(table) > _MOST_ROWS, " The download has them all.")
        )
    if len(table):
        main, panel = layout.main_and_panel(0.54)
        selected = selection.actor_in(tab, network)
        with main:
            setting = Setting("broker", selected, partial(selection.select_actor, tab, network))
            first = data_tables.pick_row(table.head(_MOST_ROWS), setting, id(table), 530, must_tick=False)
        with panel.container(gap="xsmall"):
            last = tab.setting("last-broker", int(table.index[0]), about=parts)
            if first in table.index:
                last.change(first)
            else:
                label, back = f"Back to {network.name_of(network.actors[last.value])}", (tab, network, last.value)
                st.button(
                    literal(label),
                    icon=":material/arrow_back:",
                    type="tertiary",
                    on_click=selection.select_actor,
                    args=back,
                )
            card.show(tab, profiles, first, parts)
    about = _ABOUT.format(level=parts.level, noun=parts.noun)
    tabs = {"betweenness": Detail("By betweenness", partial(_show_betweenness, tab, measures)), **details.about(about)}
    details.show(tab, "brokers", tabs)
    name_file = partial(file_names.groups_file_name, network, k, profiles.found.min_size)
    downloads.offer(tab, GroupsExporter(profiles, measures=measures), name_file, "brokers", {"brokers": "Brokers"})


def _ranked(parts: Parts, measures: pd.DataFrame) -> tuple[str, pd.DataFrame]:
    table = actor_tables.ranked_brokers(parts, measures)
    table = table.iloc[:, [0, 1, 4]].set_axis(["actor", "why", "betweenness rank"], axis=1)
    return brokers.headline(brokers.brokers(parts), parts), tables.with_names(table, parts.network)


def _show_betweenness(tab: Tab, measures: pd.DataFrame) -> None:
    top = measures.nlargest(_MOST_BY_BETWEENNESS, "betweenness")
    columns = {
        "actor": list(map(str, top.index)),
        "betweenness": top["betweenness"].round(4).to_numpy(),
        "degree": top["ties"].to_numpy(),
        "cut-point": ["yes" if is_one else "" for is_one in top["cut_point"]],
    }
    st.caption(
        "Those on most shortest paths between others. A *cut-point* is an actor whose loss would cut others off."
    )
    data_tables.of_actors(tab, tab.network, pd.DataFrame(columns), "by-betweenness")


VIEW = View(id="brokers", page="actors", title="Brokers", show=show, answers=lambda question: False)
