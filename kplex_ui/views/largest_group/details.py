"""The parts of the Results page below the picture."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Result
from kplex_core.analysis import Attributes, Contrast, findings
from kplex_core.exports import tables
from kplex_core.wording import counted, duration
from kplex_ui.figures import charts
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls, data_tables, file_names, progress
from kplex_ui.widgets.text import literal

_MOST_IN_MATRIX = 150
_MOST_ATTRIBUTES = 8
_LEAST_SECONDS_TO_CHART = 0.1


def show_guarantees(tab: Tab, result: Result, heading: str = "What is guaranteed") -> None:
    st.subheader(heading)
    size = "with as many of each kind" if result.at_least else f"of {result.size} members"
    st.caption(
        f"Every {result.group_name} {size} has these properties, by theorem. "
        "Only ties inside the group count, as in a member's *degree*. The *diameter* is the most steps between "
        "two members, and *connectivity* is the fewest members whose loss splits the group."
    )
    key, title = ("promises", result.network, result.group_name, result.members), "Measuring the group"
    if promises := progress.answer(tab, key, title, partial(findings.promises, result), chore=True):
        st.table(tables.promises(promises), hide_index=True, border="horizontal")
        if any(promise.measured is None for promise in promises):
            st.caption("The group is too large to measure in a few seconds. The promises hold all the same.")


def show_composition(tab: Tab, result: Result) -> None:
    network = result.network
    if network.attributes:
        attributes = progress.answer(
            tab, ("attributes", network), "Counting", lambda _: Attributes(network), chore=True
        )
        show_contrasts(attributes.contrasts(network.places(result.members)) if attributes else [])


def show_contrasts(contrasts: Sequence[Contrast]) -> None:
    if not contrasts:
        return
    lines = [f"- {literal(contrast)}" for contrast in contrasts]
    st.subheader("Who is in it?")
    st.markdown("\n".join(lines[:_MOST_ATTRIBUTES]))
    if lines[_MOST_ATTRIBUTES:]:
        st.expander("More attributes").markdown("\n".join(lines[_MOST_ATTRIBUTES:]))
    st.caption("This is a description, not a statistical test.")


def show_members(result: Result) -> None:
    st.subheader("Members")
    others = "members of the other kind" if result.at_least else "other members"
    st.caption(f"*Strangers inside* are the {others} with whom an actor has no tie.")
    data_tables.table(tables.members(result))
    with controls.fold("Who is tied to whom, as a matrix") as is_open:
        if is_open:
            _show_matrix(result)


def _show_matrix(result: Result) -> None:
    network, places = result.network, result.network.places(result.members)
    rows = columns = places[:_MOST_IN_MATRIX]
    if result.at_least:
        rows, columns = (places[network.in_first_mode[places] == mode][:_MOST_IN_MATRIX] for mode in (True, False))
    shown = np.union1d(rows, columns)
    cut = f" It shows {len(shown)} of the members." if len(shown) < result.size else ""
    st.caption(f"Blue is a tie, and orange is none.{cut}")
    adjacent = network.graph.dense(shown)[np.ix_(np.searchsorted(shown, rows), np.searchsorted(shown, columns))]
    figure = charts.adjacency(adjacent, network.named(rows), network.named(columns))
    charts.show(figure, "adjacency", min(720, 240 + 16 * len(rows)), partial(file_names.result_file_name, result))


def show_progress(result: Result) -> None:
    """After a run of a moment the charts show nothing, and are folded away."""
    if result.seconds < _LEAST_SECONDS_TO_CHART:
        with controls.fold(f"How the answer was reached, in {duration(result.seconds)}") as is_open:
            if is_open:
                _show_bounds(result)
            _show_work(result)
    else:
        st.subheader("How the answer was reached")
        _show_bounds(result)
        with st.expander("Advanced: what the solver did"):
            _show_work(result)


def _show_bounds(result: Result) -> None:
    st.caption("The largest size lies in the shaded gap. Where the lines meet, it is proved.")
    charts.show(charts.bounds(result), "bounds", 250, partial(file_names.result_file_name, result))
    st.caption("*Peeling* sets aside actors with too few ties to be in a larger group.")
    charts.show(charts.peeling(result), "peeling", 190, partial(file_names.result_file_name, result))


def _show_work(result: Result) -> None:
    work = result.work
    if result.status == "optimal" and not (work.subproblems or work.calls):
        st.markdown("Counting ties was enough to rule out a larger group, so no search was needed.")
        return
    st.markdown(
        f"In {duration(result.seconds)}, the bitset search took {counted(work.subproblems, 'subproblem')} and "
        f"{counted(work.nodes, 'node')}. Branch-and-cut took {counted(len(work.calls), 'call')} and "
        f"{counted(sum(call.nodes for call in work.calls), 'node')}."
    )
    if work.calls:
        st.markdown(
            "Cuts added: " + (", ".join(f"{count:,} {family}" for family, count in work.cuts.items()) or "none") + "."
        )
        rows = [
            {
                "fixed actor": call.actor or "(none)",
                "actors in the subproblem": call.actors,
                "nodes": call.nodes,
                "seconds": round(call.seconds, 3),
                **{f"{family} cuts": count for family, count in call.cuts.items()},
                "solved": call.closed,
            }
            for call in work.calls
        ]
        data_tables.table(pd.DataFrame(rows))
