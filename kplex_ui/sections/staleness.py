"""A result that answers another question than the open one says so."""

import numpy as np
import streamlit as st

from kplex_core import Network, Result
from kplex_core.analysis import network_title
from kplex_core.wording import listed
from kplex_ui.sections import running
from kplex_ui.state import Tab
from kplex_ui.text import literal


def show(tab: Tab, result: Result) -> None:
    place, network = st.container(), tab.network
    if not (difference := _difference(result.network, network)):
        return
    absent = [actor for actor in (*result.include, *result.exclude) if actor not in network.place_of]
    question = {name: [a for a in getattr(result, name) if a not in absent] for name in ("include", "exclude")}
    question |= {name: getattr(result, name) for name in ("k", "method", "connected", "options")}
    dropped = f" The open network has no {listed(absent)}, so a new run will not ask about them." * bool(absent)
    place.warning(literal(difference + dropped), icon=":material/history:")
    place.button(
        "Run again on the open network", icon=":material/refresh:", on_click=running.start, args=(tab, network),
        kwargs=question, disabled=bool(tab.loading), help=literal(running.obstacle(tab)) or None,
    )  # fmt: skip


def _difference(solved: Network, current: Network) -> str:
    if solved is current:
        return ""
    if solved.name != current.name:
        return f"This result is for another network: {network_title(solved)}. Now open: {network_title(current)}."
    if solved.rules != current.rules:
        return f"This result is for other tie rules: {solved.rules}. The rules are now: {current.rules}."
    if solved.actors != current.actors or not all(map(np.array_equal, solved.graph, current.graph)):
        return f"This result is for an earlier reading or version of {solved.name}, with other actors or ties."
    if solved.attributes != current.attributes:
        return "This result was found before the table of actors changed. The ties are the same, the attributes not."
    return ""
