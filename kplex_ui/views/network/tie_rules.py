"""Choosing which pairs count as tied."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from kplex_core import Network
from kplex_core.network import BOTH_WAYS, TIMES_LISTED, TieRules, silence_notes
from kplex_core.wording import counted, plain_number
from kplex_ui.figures import charts
from kplex_ui.loading.opening import Recipe
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.network import guesses
from kplex_ui.widgets import controls, file_names, layout, progress, two_modes
from kplex_ui.widgets.text import chart_text, literal


def show(tab: Tab) -> None:
    network, rules, records = tab.network, tab.network.rules, tab.network.records
    st.subheader("Which pairs count as tied?")
    choices, chart = st.columns([2, 3], gap="medium")
    weights = network.candidate_weights
    weighted = bool(len(weights) and weights.min() != weights.max()) or rules.weight_above is not None
    # A list that gives each tie once has directions only in name, and none of its ties would be mutual.
    one_way_only = not network.merged.two_way and np.all(records.directed)
    directed = rules.mutual or bool(np.any(records.directed) and not one_way_only)
    is_alike_both_ways = not network.merged.uneven and rules.both_ways is None and (rules.mutual or not weighted)
    weighable = bool(network.merged.two_way) and not is_alike_both_ways and rules.projection is None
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
            _choose_direction(tab)
        if records.first_mode is not None:
            two_modes.choose(tab, "Two kinds of actor")
        has_measures = guesses.choose_weight(tab)
        if weighable:
            _choose_both_ways(tab)
        if weighted:
            threshold(tab)
        if not (
            weighted
            or has_measures
            or directed
            or units
            or records.first_mode is not None
            or len(network.relations) > 1
        ):
            st.caption("Nothing to choose: each tie is listed once, and all have the same weight and kind.")
    if weighted:
        with chart:
            title = chart_text(network.measure[:1].upper() + network.measure[1:])
            figure = progress.answer(
                tab,
                ("weights", network),
                "Counting the weights",
                lambda _: charts.histogram(weights, title, "Ties", rules.weight_above),
                chore=True,
            )
            if figure:
                charts.show(figure, "weights", 220, partial(file_names.file_name, network, None))


def _choose_direction(tab: Tab) -> None:
    network, rules = tab.network, tab.loader.recipe.rules
    has_waves = len(network.relations) > 1
    names = {False: "Either one names the other", True: "Both name each other (mutual)"}
    controls.choice(_rule(tab, "mutual", False), "Direction", list(names), names.__getitem__, st.radio)
    if not has_waves:
        return
    if rules.mutual and rules.relation is None:
        controls.switch(_rule(tab, "same_wave", False), "Both must do so in the same wave or relation")
    key, title = ("returned", network), "Counting the returned ties"
    for sentence in progress.answer(tab, key, title, lambda _: _on_returned_ties(network), chore=True) or ():
        st.caption(literal(sentence))


def _on_returned_ties(network: Network) -> list[str]:
    rules, sentences = replace(network.rules, weight_above=None, projection=None), []
    if rules.mutual and rules.relation is None:
        ever, at_once = (network.with_rules(replace(rules, same_wave=strict)).n_ties for strict in (False, True))
        sentences.append(
            f"{counted(ever, 'pair')} named each other at some time, {at_once:,} of them in the same wave."
        )
    return sentences + silence_notes(network.records, rules.relation)


def _choose_both_ways(tab: Tab) -> None:
    setting = _rule(tab, "both_ways", tab.loader.recipe.rules.weighing)
    why = "If Ana calls Ben for 5 minutes and he calls her for 3, that is 8 added up, and 5 by the heavier direction."
    label = "The weight of a pair with ties in both directions"
    controls.choice(setting, label, list(BOTH_WAYS), lambda way: BOTH_WAYS[way].capitalize(), help=why)


def _apply(tab: Tab, rule: str, value: Any) -> None:
    """Where several waves are joined, "mutual" starts on the stricter rule."""

    def changed(recipe: Recipe) -> Recipe:
        rules = replace(recipe.rules, **{rule: value})
        if rule in ("mutual", "relation"):
            joins_waves = rules.relation is None and len(tab.network.relations) > 1
            rules = replace(rules, same_wave=rules.mutual and joins_waves)
        return replace(recipe, rules=rules)

    tab.open("Applying the tie rules", changed)


def _offer_waves(tab: Tab) -> None:
    if st.button("Compare them, one after the other", icon=":material/arrow_forward:"):
        tab.settings.general.pop("compare-view", None)  # they are its first view
        layout.go_to("compare")


def _rule(tab: Tab, rule: str, off: object) -> Setting:
    """`off` is what the widget shows when the rule is not in force."""

    def change(value: object) -> None:
        _apply(tab, rule, value or getattr(TieRules(), rule))

    return Setting(rule, getattr(tab.loader.recipe.rules, rule) or off, change)


def threshold_label(network: Network) -> str:
    if network.measure == TIMES_LISTED:
        return "Keep pairs that are listed more times than"
    measure = "a weight" if network.measure == "weight" else network.measure
    return literal(f"Keep ties with {measure} above")


def threshold(tab: Tab) -> None:
    network, sample, weights = tab.network, tab.opened.sample, tab.network.candidate_weights
    step = 1.0 if (weights[:10_000] == weights[:10_000].round()).all() else 0.1
    rule = _rule(tab, "weight_above", 0)
    if network.rules.projection:
        two_modes.least_shared(tab)
    else:
        label = threshold_label(network)
        controls.number(rule._replace(value=float(rule.value)), label, 0.0, step=step, format="%g")
    paper = (
        f" The paper uses {', '.join(map(plain_number, sample.thresholds))}." if sample and sample.thresholds else ""
    )
    st.caption(f"Keeps {network.n_ties:,} of {counted(len(weights), 'tie')}.{paper}")
