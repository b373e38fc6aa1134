"""Choosing which pairs count as tied."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from kplex_core.network import TieRules
from kplex_core.wording import counted, plain_number
from kplex_ui import charts, controls, naming, waiting, widgets
from kplex_ui.controls import Setting
from kplex_ui.sections import two_modes
from kplex_ui.state import Tab


def show(tab: Tab) -> None:
    network, rules, records = tab.network, tab.network.rules, tab.network.records
    st.subheader("Which pairs count as tied?")
    choices, chart = st.columns([2, 3], gap="medium")
    weights = network.candidate_weights
    weighted = bool(len(weights) and weights.min() != weights.max()) or rules.weight_above is not None
    # A list that gives each tie once has directions only in name, and none of its ties would be mutual.
    one_way_only = not network.merged.two_way and np.all(records.directed)
    directed = rules.mutual or bool(np.any(records.directed) and not one_way_only)
    with choices:
        if len(network.relations) > 1:
            relations = ["", *network.relations[:1000]]
            controls.choice(
                _rule(tab, "relation", ""), "Relation", relations, lambda name: name or "All relations, joined"
            )
        if units := records.timeline.units if records.timeline else []:
            periods = ["", *(period for unit in units for period in network.periods(unit))]
            controls.choice(_rule(tab, "period", ""), "Time", periods, lambda name: name or "All of it")
        if units or len(network.relations) > 1:
            _offer_waves(tab)
        if directed:
            names = {False: "Either one names the other", True: "Both name each other (mutual)"}
            controls.choice(_rule(tab, "mutual", False), "Direction", list(names), names.__getitem__, st.radio)
        if records.first_mode is not None:
            two_modes.choose(tab, "Two kinds of actor")
        if weighted:
            threshold(tab)
        if not (weighted or directed or units or records.first_mode is not None or len(network.relations) > 1):
            st.caption("Nothing to choose: each tie is listed once, and all have the same weight and kind.")
    if weighted:
        with chart:
            figure = waiting.answer(
                tab, ("weights", network), "Counting the weights",
                lambda _: charts.histogram(weights, "Weight of a tie", "Ties", rules.weight_above), chore=True,
            )  # fmt: skip
            if figure:
                charts.show(figure, "weights", 220, partial(naming.file_name, network, None))


def _offer_waves(tab: Tab) -> None:
    if st.button("Compare them, one after the other", icon=":material/arrow_forward:"):
        tab.settings.pop("Compare-view", None)  # they are its first view
        widgets.go_to("compare")


def _rule(tab: Tab, rule: str, off: object) -> Setting:
    """`off` is what the widget shows when the rule is not in force."""

    def change(value: object) -> None:
        new: dict[str, Any] = {rule: value or getattr(TieRules(), rule)}
        tab.open("Applying the tie rules", lambda recipe: replace(recipe, rules=replace(recipe.rules, **new)))

    return Setting(rule, getattr(tab.recipe.rules, rule) or off, change)


def threshold(tab: Tab) -> None:
    network, sample, weights = tab.network, tab.opened.sample, tab.network.candidate_weights
    step = 1.0 if (weights[:10_000] == weights[:10_000].round()).all() else 0.1
    rule = _rule(tab, "weight_above", 0)
    if network.rules.projection:
        two_modes.least_shared(tab)
    else:
        label = "Keep ties with a weight above"
        controls.number(rule._replace(value=float(rule.value)), label, 0.0, step=step, format="%g")
    paper = (
        f" The paper uses {', '.join(map(plain_number, sample.thresholds))}." if sample and sample.thresholds else ""
    )
    st.caption(f"Keeps {network.n_ties:,} of {counted(len(weights), 'tie')}.{paper}")
