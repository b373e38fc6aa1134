"""A result that answers another question than the open one says so."""

import streamlit as st

from kplex_core import Result
from kplex_core.wording import listed
from kplex_ui.loading.carry_over import staleness
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import running
from kplex_ui.widgets.text import literal


def show(tab: Tab, result: Result) -> None:
    place, network = st.container(), tab.network
    if not (difference := staleness(result.network, network)):
        return
    absent = [actor for actor in (*result.include, *result.exclude) if actor not in network.place_of]
    question = running.question_of(result)
    question |= {name: [actor for actor in question[name] if actor not in absent] for name in ("include", "exclude")}
    dropped = f" The open network has no {listed(absent)}, so a new run will not ask about them." if absent else ""
    place.warning(literal(difference + dropped), icon=":material/history:")
    place.button(
        "Run again on the open network",
        icon=":material/refresh:",
        on_click=running.start,
        args=(tab, network),
        kwargs=question,
        disabled=bool(tab.loader.job),
        help=literal(running.obstacle(tab)) or None,
    )
