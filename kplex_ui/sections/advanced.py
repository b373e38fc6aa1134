"""The Solve page's Advanced section."""

from dataclasses import asdict
from typing import Any

import streamlit as st

from kplex_core import BranchAndCut
from kplex_core.solver.mip.options import CUT_FAMILIES, FORMULATIONS
from kplex_core.solver.pools import thread_count
from kplex_ui import hosting
from kplex_ui.state import Tab


def controls(tab: Tab, method: str, k: int) -> dict[str, Any]:
    """The arguments of `max_kplex` that the section sets. It shows only what the method uses."""
    with st.expander("Advanced"):
        if method in ("ipbc", "pbc"):
            return {"options": _branch_and_cut(tab, k)}
        st.caption("The cuts and other switches of branch-and-cut appear here for the two methods that use them.")
        if method == "auto" and not hosting.scheduler():
            cores = thread_count(None)
            return {"threads": st.number_input("Threads", 1, cores, key=tab.remembered("threads", cores), width=200)}
    return {}


def _branch_and_cut(tab: Tab, k: int) -> BranchAndCut:
    defaults = _widget_values(BranchAndCut())

    def key(name: str) -> str:
        return tab.remembered(name, defaults[name])

    st.caption("A *cut* is an inequality that every k-plex obeys. Adding it tightens the solver's bound.")
    with st.container(horizontal=True):
        st.button(
            "Use the paper's settings", on_click=st.session_state.update, args=(_widget_values(BranchAndCut.paper()),)
        )
        st.button("Use the best measured settings", on_click=st.session_state.update, args=(defaults,))
    cuts = st.pills("Families of cuts", CUT_FAMILIES, selection_mode="multi", key=key("cuts"))
    every, start, most = st.columns(3)
    return BranchAndCut(
        cuts=cuts,
        cut_every=every.number_input("Nodes between rounds", 1, 10**6, key=key("cut_every"), disabled=not cuts),
        start_value=start.number_input(
            "Least starting value", 0.0, 1.0, step=0.05, key=key("start_value"), disabled=not cuts
        ),
        cuts_per_round=most.number_input("Most cuts in a round", 1, 1000, key=key("cuts_per_round"), disabled=not cuts),
        scip_cuts=st.toggle("SCIP's own cuts as well", key=key("scip_cuts")),
        peeling=st.toggle("Peeling: first remove actors with too few ties", key=key("peeling")),
        fixing=st.toggle("Non-dominated fixing: rule out strangers to k chosen members", key=key("fixing")),
        formulation=_formulation(key("formulation")) if k == 1 else "k-plex",
    )


def _formulation(key: str) -> str:
    names = {"k-plex": "1-plex: one row for each actor", "edge": "Edge: one row for each pair of strangers"}
    return st.radio("Formulation", FORMULATIONS, format_func=names.__getitem__, key=key)


def _widget_values(options: BranchAndCut) -> dict[str, Any]:
    return {**asdict(options), "cuts": list(options.cuts)}
