"""A second opinion on a proved result, from the other exact method."""

import streamlit as st

from kplex_core import Result
from kplex_core.solver import METHODS
from kplex_core.store import Question
from kplex_core.wording import duration
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers

_SECONDS = 600


def show(tab: Tab, result: Result) -> None:
    if result.status != "optimal" or result.at_least:
        return
    other = "ipbc" if result.method in ("auto", "heuristic") else "auto"
    asked = Question.of_result(result).arguments | {"method": other, "time_limit": _SECONDS}
    label, why = f"Confirm with {METHODS[other]}", "Solves again from the start, with a different search."
    if not answers.asked_for(tab, result.network, question := Question.of("max_kplex", **asked), label, why):
        return
    if second := answers.answer(tab, result.network, question):
        if second.status == "optimal" and second.size == result.size:
            st.success(f"Confirmed: {METHODS[other]} also proves {result.size}, in {duration(second.seconds)}.")
        elif second.size <= result.size <= second.upper_bound:
            st.info(f"Not finished, but in agreement so far: between {second.size} and {second.upper_bound}.")
        else:
            st.error(
                f"The methods disagree: the other gives {second.size} to {second.upper_bound}. Please report this."
            )
