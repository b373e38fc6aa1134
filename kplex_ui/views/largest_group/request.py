"""The row in which the largest k-plex is asked for."""

from types import SimpleNamespace
from typing import Any

import streamlit as st

from kplex_core.analysis import conditions
from kplex_core.solver import METHODS
from kplex_core.wording import only_if
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import advanced, running
from kplex_ui.widgets import (
    actor_picker,
    controls,
    layout,
    two_modes,
)
from kplex_ui.widgets.text import literal

_EXPLANATIONS = {
    "auto": "IPBC finds the largest and proves it. This fast form runs SCIP's branch-and-cut only if it stalls.",
    "ipbc": "The exact method as published in 2006: SCIP's branch-and-cut on each actor's surroundings.",
    "pbc": "Proved, by one run of SCIP's branch-and-cut. For small networks.",
    "heuristic": "No proof and no branch-and-cut: a large group at once, with an upper bound.",
}
_METHODS_HELP = "\n\n".join(
    [
        "IPBC is iterative peel-and-branch-and-cut: it drops actors with too few ties, and searches the rest.",
        *(f"**{METHODS[method]}.** {text}" for method, text in _EXPLANATIONS.items()),
    ]
)


def show(tab: Tab) -> None:
    network, row = tab.network, layout.controls_row(tab)
    with row:
        k = controls.k(tab.setting("k", 2), network.is_two_mode)
        request = _choose_kind_of_group(tab, k)
        more = "Actors to include or leave out, a time limit, and the solver's switches."
        with st.popover("More", icon=":material/tune:", key="more", help=more), st.container(width=520):
            request |= _choose_more(tab, k, request.get("method"))
        obstacle = running.obstacle(tab)
        if st.button("Run", type="primary", icon=":material/play_arrow:", disabled=bool(obstacle), width=110):
            running.start(tab, network, None, k=k, **request)
            tab.settle()
            tab.save_place()
            if tab.runs.job:
                st.rerun()
        asked = conditions(SimpleNamespace(network=network, **{**request, "at_least": None}))
        next_run = only_if(asked, f"The next run is for a group: {', '.join(asked)}.")
        st.caption(literal(obstacle or next_run or _EXPLANATIONS.get(request.get("method", ""), "")), width=330)


def _choose_kind_of_group(tab: Tab, k: int) -> dict[str, Any]:
    network = tab.network
    if network.records.first_mode is not None:
        two_modes.choose(tab, "A group of", width=250)
    if network.is_two_mode:
        at_least = two_modes.least_sizes(tab, k)
        two_modes.offer_one_kind(tab)
        return {"at_least": at_least}
    if network.rules.projection:
        two_modes.least_shared(tab, width=190)
    setting = tab.setting("method", "auto")
    method = controls.choice(setting, "Method", list(METHODS), METHODS.__getitem__, help=_METHODS_HELP, width=220)
    return {"method": method, "at_least": None}


def _choose_more(tab: Tab, k: int, method: str | None) -> dict[str, Any]:
    request = actor_picker.conditions(tab)
    why = "At the limit you get the best group so far, and how far it could be from the largest. 0 means no limit."
    controls.number(running.time_limit(tab), "Time limit in seconds", 0, 10**7, step=30, help=why, width=200)
    return request | advanced.show(tab, method, k) if method else request
