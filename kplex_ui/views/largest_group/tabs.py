"""The tabs below the largest k-plex."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Result
from kplex_core.analysis import Attributes, Cliques, Maxima, equal_groups_sentence
from kplex_core.exports import tables
from kplex_core.wording import counted, duration, only_if
from kplex_ui.figures import charts
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import cliques as clique_choice
from kplex_ui.views.largest_group import confirmation
from kplex_ui.widgets import (
    data_tables,
    details,
    file_names,
    group_facts,
    progress,
)
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

_MOST_IN_MATRIX = 150
_MOST_MISSING_NAMED = 8


def show(
    tab: Tab,
    result: Result,
    shown: Result,
    cliques: Cliques | None,
    maxima: Maxima | None,
    promises: pd.DataFrame | None,
) -> None:
    """`shown` is the result with the one of its equally large groups that the picture has."""
    tabs = {"members": Detail("Members", partial(_show_members, tab, shown))}
    if cliques and result.k > 1:
        tabs["cliques"] = Detail("Cliques", partial(clique_choice.show_all, shown, cliques))
    if maxima and len(maxima.groups) > 1:
        tabs["equals"] = Detail("Equally large groups", partial(_show_equals, tab, result, maxima))
    tabs["guarantees"] = Detail("Guarantees", partial(group_facts.show_guarantees, shown, promises))
    if result.network.attributes:
        tabs["attributes"] = Detail("Attributes", partial(_show_attributes, tab, shown))
    tabs["matrix"] = Detail("Matrix", partial(_show_matrix, shown))
    tabs["solver"] = Detail("Solver", partial(_show_solver, tab, result))
    details.show(tab, "largest-group", tabs)


def _show_members(tab: Tab, result: Result) -> None:
    tied, missing = tables.count_pairs(result)
    if not missing:
        st.markdown(f"**The group lacks no tie:** it is a {'biclique' if result.at_least else 'clique'}.")
    else:
        between = only_if(result.at_least, " between the two kinds")
        sentence = f"**The group lacks {counted(missing, 'tie')}** of {tied + missing:,}{between}"
        if missing <= _MOST_MISSING_NAMED:
            pairs = (" – ".join(result.network.names_of(pair)) for pair in tables.strangers(result).to_numpy())
            sentence += f": {literal('; '.join(pairs))}"
        st.markdown(f"{sentence}.")
    data_tables.of_actors(tab, result.network, tables.members(result), "members")
    others = "members of the other kind" if result.at_least else "other members"
    st.caption(f"*Strangers inside* are the {others} with whom an actor has no tie.")


def _show_equals(tab: Tab, result: Result, maxima: Maxima) -> None:
    sentence = equal_groups_sentence(result, maxima, result.size)
    st.markdown(literal(f"{sentence} An actor who is in only some could be swapped for another."))
    data_tables.of_actors(tab, result.network, tables.presence(maxima), "presence")


def _show_attributes(tab: Tab, result: Result) -> None:
    network = result.network
    attributes = progress.answer(tab, ("attributes", network), "Counting", lambda _: Attributes(network), chore=True)
    if attributes and (contrasts := attributes.contrasts(network.places(result.members))):
        group_facts.show_contrasts(contrasts)
        st.caption("This is a description, not a statistical test.")
    elif attributes:
        st.caption("No attribute can describe a group: each is the same for everyone, or differs for everyone.")


def _show_matrix(result: Result) -> None:
    network, places = result.network, result.network.places(result.members)
    rows = columns = places[:_MOST_IN_MATRIX]
    if result.at_least:
        rows, columns = (places[network.in_first_mode[places] == mode][:_MOST_IN_MATRIX] for mode in (True, False))
    shown = np.union1d(rows, columns)
    cut = f" It shows {len(shown)} of the members." if len(shown) < result.size else ""
    st.caption(f"Blue is a tie, and orange is none.{cut}")
    adjacent = network.graph.dense(shown)[np.ix_(np.searchsorted(shown, rows), np.searchsorted(shown, columns))]
    figure = charts.adjacency(adjacent, network.names_at(rows), network.names_at(columns))
    charts.show(
        figure,
        "adjacency",
        min(720, 240 + 16 * len(rows)),
        "Who is tied to whom",
        partial(file_names.result_file_name, result),
    )


def _show_solver(tab: Tab, result: Result) -> None:
    _show_work(result)
    confirmation.show(tab, result)


def _show_work(result: Result) -> None:
    work = result.work
    if result.status == "optimal" and not (work.subproblems or work.calls):
        st.markdown("Counting ties was enough to rule out a larger group, so neither a search nor SCIP was needed.")
        return
    st.markdown(
        f"In {duration(result.seconds)}, the bitset search took {counted(work.subproblems, 'subproblem')} and "
        f"{counted(work.nodes, 'node')}. SCIP's branch-and-cut took {counted(len(work.calls), 'call')} and "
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
