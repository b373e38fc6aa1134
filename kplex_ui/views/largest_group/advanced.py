"""The solver's own settings: its threads, or the paper's switches."""

from dataclasses import asdict
from typing import Any

import streamlit as st

from kplex_core import BranchAndCut
from kplex_core.solver import CUT_FAMILIES, FORMULATIONS, thread_count
from kplex_ui.session import hosting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls

_SWITCHES = {
    "scip_cuts": "SCIP's own cuts as well",
    "peeling": "Peeling: first remove actors with too few ties",
    "fixing": "Non-dominated fixing: rule out strangers to k chosen members",
    "warm_start": "Start from the quick estimate, and not from a greedy clique",
}
_ROWS = {"k-plex": "1-plex: one row for each actor", "edge": "Edge: one row for each pair of strangers"}


def show(tab: Tab, method: str, k: int) -> dict[str, Any]:
    """The arguments of `max_kplex` that the section sets. It shows only what the method uses."""
    if method in ("ipbc", "pbc"):
        with st.expander("The paper's cuts and switches"):
            return {"options": _branch_and_cut(tab, k)}
    if method == "auto" and not hosting.scheduler():
        cores = thread_count(None)
        return {"threads": controls.number(tab.setting("threads", cores), "Threads", 1, cores, width=200)}
    return {}


def _branch_and_cut(tab: Tab, k: int) -> BranchAndCut:
    defaults = _widget_values(BranchAndCut())
    settings = {name: tab.setting(name, default) for name, default in defaults.items()}
    st.caption("A *cut* is an inequality that every k-plex obeys. Adding it tightens the solver's bound.")
    with st.container(horizontal=True):
        st.button(
            "Use the paper's settings",
            on_click=tab.settings.general.update,
            args=(_widget_values(BranchAndCut.paper()),),
        )
        st.button("Use the best measured settings", on_click=tab.settings.general.update, args=(defaults,))
    cuts = controls.several(settings["cuts"], "Families of cuts", CUT_FAMILIES, st.pills, selection_mode="multi")
    unused = {"disabled": True, "help": "Choose a family of cuts first."} if not cuts else {}
    with st.container(horizontal=True):
        every = controls.number(settings["cut_every"], "Nodes between rounds", 1, 10**6, **unused)
        start = controls.number(settings["start_value"], "Least starting value", 0.0, 1.0, step=0.05, **unused)
        most = controls.number(settings["cuts_per_round"], "Most cuts in a round", 1, 1000, **unused)
    switches = {name: controls.switch(settings[name], label, st.toggle) for name, label in _SWITCHES.items()}
    formulation = "k-plex"
    if k == 1:
        formulation = controls.choice(settings["formulation"], "Formulation", FORMULATIONS, _ROWS.__getitem__, st.radio)
    return BranchAndCut(cuts, every, start, most, formulation=formulation, **switches)


def _widget_values(options: BranchAndCut) -> dict[str, Any]:
    return {**asdict(options), "cuts": list(options.cuts)}
