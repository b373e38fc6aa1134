"""Choosing which pairs count as tied."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from kplex_core import Network
from kplex_core.graph import Array
from kplex_core.wording import counted, listed, plain_number
from kplex_ui import charts, waiting
from kplex_ui.opening import apply_rules
from kplex_ui.state import Tab


def show(tab: Tab) -> None:
    network, rules, records = tab.network, tab.network.rules, tab.network._records
    st.subheader("Which pairs count as tied?")
    controls, chart = st.columns([2, 3], gap="medium")
    weights = network._candidate_weights
    weighted = bool(len(weights) and weights.min() != weights.max()) or rules.weight_above is not None
    # A list that gives each tie once has directions only in name, and none of its ties would be mutual.
    one_way_only = not network._merged.two_way and np.all(records.directed)
    directed = rules.mutual or bool(np.any(records.directed) and not one_way_only)
    with controls:
        if len(network.relations) > 1:
            choices = ["", *network.relations[:1000]]
            index = choices.index(rules.relation or "")
            st.selectbox(
                "Relation", choices, index, lambda name: name or "All relations, joined", **_bound(tab, "relation")
            )
        if directed:
            names = {False: "Either one names the other", True: "Both name each other (mutual)"}
            st.radio("Direction", list(names), int(rules.mutual), names.__getitem__, **_bound(tab, "mutual"))
        if records.first_mode is not None:
            names_of_modes = _projections(network, records.first_mode)
            st.selectbox(
                "Two kinds of actor", list(names_of_modes), rules.projection or 0, names_of_modes.__getitem__,
                **_bound(tab, "projection"),
                help="A projection keeps one kind, and ties two of them when they share a partner of the other kind.",
            )  # fmt: skip
        if weighted:
            _threshold(tab, weights)
        if not (weighted or directed or records.first_mode is not None or len(network.relations) > 1):
            st.caption("Nothing to choose: each tie is listed once, and all have the same weight and kind.")
    if weighted:
        with chart:
            figure = waiting.answer(
                tab, ("weights", network), "Counting the weights",
                lambda _: charts.histogram(weights, "Weight of a tie", "Ties", rules.weight_above), chore=True,
            )  # fmt: skip
            if figure:
                charts.show(figure, "weights", 220)


def _bound(tab: Tab, rule: str) -> dict[str, Any]:
    """The arguments that make a widget set one rule."""
    key = f"{rule}-{tab.edition}"

    def changed() -> None:
        value = st.session_state[key]
        tab.settle()
        wanted = tab.settings.get("rules-wanted") if tab.loading else None
        change: dict[str, Any] = {rule: value if rule == "mutual" else value or None}
        tab.settings["rules-wanted"] = rules = replace(wanted or tab.network.rules, **change)
        tab.settings["attempt"] = None
        tab.load("Applying the tie rules", partial(apply_rules, tab.opened, rules))

    return {"key": key, "on_change": changed}


def _projections(network: Network, first_mode: Array) -> dict[int, str]:
    names = {0: "Keep both kinds"}
    for mode, mask in ((1, first_mode), (2, ~first_mode)):
        places = np.flatnonzero(mask)
        examples = listed([network._records.actors[place] for place in places[:2]])
        names[mode] = f"Project onto the {len(places):,} such as {examples}"
    return names


def _threshold(tab: Tab, weights: Array) -> None:
    network, sample = tab.network, tab.opened.sample
    step = 1.0 if (weights[:10_000] == weights[:10_000].round()).all() else 0.1
    value = float(network.rules.weight_above or 0)
    st.number_input("Keep ties with a weight above", 0.0, None, value, step, "%g", **_bound(tab, "weight_above"))
    paper = (
        f" The paper uses {', '.join(map(plain_number, sample.thresholds))}." if sample and sample.thresholds else ""
    )
    st.caption(f"Keeps {network.n_ties:,} of {counted(len(weights), 'tie')}.{paper}")
