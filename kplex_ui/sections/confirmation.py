"""A second opinion on a proved result, from the other exact method."""

import streamlit as st

from kplex_core import Control, Result, max_kplex
from kplex_core.solver import METHODS
from kplex_core.wording import duration
from kplex_ui import naming, waiting
from kplex_ui.state import Tab

_SECONDS = 600


def show(tab: Tab, result: Result) -> None:
    if result.status != "optimal" or result.at_least:
        return
    other, key = "ipbc" if result.method in ("auto", "heuristic") else "auto", ("confirmation", result)

    def solve_again(control: Control) -> Result:
        return max_kplex(
            result.network, result.k, other, _SECONDS,
            include=result.include, exclude=result.exclude, connected=result.connected, control=control,
        )  # fmt: skip

    label, why = f"Confirm with {METHODS[other]}", "Solves again from the start, with a different search."
    if not waiting.asked_for(tab, key, label, why):
        return
    if second := waiting.answer(tab, key, f"Confirming {naming.question(result.network, result.k)}", solve_again):
        if second.status == "optimal" and second.size == result.size:
            st.success(f"Confirmed: {METHODS[other]} also proves {result.size}, in {duration(second.seconds)}.")
        elif second.size <= result.size <= second.upper_bound:
            st.info(f"Not finished, but in agreement so far: between {second.size} and {second.upper_bound}.")
        else:
            st.error(
                f"The methods disagree: the other gives {second.size} to {second.upper_bound}. Please report this."
            )
