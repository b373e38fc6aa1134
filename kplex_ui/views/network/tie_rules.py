"""Choosing which pairs count as tied."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from kplex_core import Network
from kplex_core.network import BOTH_WAYS, TIMES_LISTED, TieRules, silence_notes
from kplex_core.wording import counted, plain_number
from kplex_ui.figures import charts
from kplex_ui.loading.opening import Recipe
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views.network import guesses
from kplex_ui.widgets import controls, file_names, progress, two_modes
from kplex_ui.widgets.text import chart_text, literal


def _is_weighted(network: Network) -> bool:
    weights = network.candidate_weights
    return bool(len(weights) and weights.min() != weights.max()) or network.rules.weight_above is not None


def show(tab: Tab) -> None:
    network, rules, records = tab.network, tab.network.rules, tab.network.records
    st.subheader("Which pairs count as tied?", anchor=False)
    with st.container(horizontal=True):
        _choose_wave(tab)
    if network.has_directions:
        _choose_direction(tab)
    if records.first_mode is not None:
        two_modes.choose(tab, "Two modes, or kinds of actor")
    has_measures = guesses.choose_weight(tab)
    is_alike_both_ways = (
        not network.merged.uneven and rules.both_ways is None and (rules.mutual or not _is_weighted(network))
    )
    if network.merged.two_way and not is_alike_both_ways and rules.projection is None:
        _choose_both_ways(tab)
    if _is_weighted(network):
        threshold(tab)
    elif not (has_measures or network.has_directions or network.has_waves or records.first_mode is not None):
        st.caption("Nothing to choose: each tie is listed once, and all have the same weight and kind.")


def show_weights(tab: Tab) -> None:
    network = tab.network
    if not _is_weighted(network):
        return
    title = chart_text(network.measure[:1].upper() + network.measure[1:])
    draw = partial(charts.histogram, network.candidate_weights, title, "Pairs", network.rules.weight_above)
    if figure := progress.answer(tab, ("weights", network), "Counting the weights", lambda _: draw(), chore=True):
        charts.show(figure, "weights", 190, "Weights", partial(file_names.file_name, network, None))


def _choose_wave(tab: Tab) -> None:
    network, timeline, noun = tab.network, tab.network.records.timeline, tab.network.terms.relation
    if len(network.relations) > 1:
        relations = ["", *network.relations[:1000]]
        controls.choice(
            _rule(tab, "relation", ""), noun.capitalize(), relations, lambda name: name or f"All {noun}s, joined"
        )
    if timeline and timeline.units:
        periods = ["", *(period for unit in timeline.units for period in network.periods(unit))]
        controls.choice(_rule(tab, "period", ""), "Time", periods, lambda name: name or "All of it")


def _choose_direction(tab: Tab) -> None:
    network, rules = tab.network, tab.loader.recipe.rules
    has_waves = len(network.relations) > 1
    names = {False: "A tie in either direction", True: "A tie in both directions (mutual)"}
    controls.choice(_rule(tab, "mutual", False), "Direction", list(names), names.__getitem__, st.radio)
    if not has_waves:
        return
    if rules.mutual and rules.relation is None:
        controls.switch(_rule(tab, "same_wave", False), f"Both must do so in the same {network.terms.relation}")
    key, title = ("returned", network), "Counting the returned ties"
    for sentence in progress.answer(tab, key, title, lambda _: _on_returned_ties(network), chore=True) or ():
        st.caption(literal(sentence))


def _on_returned_ties(network: Network) -> list[str]:
    rules, sentences = replace(network.rules, weight_above=None, projection=None), []
    if rules.mutual and rules.relation is None:
        ever, at_once = (network.with_rules(replace(rules, same_wave=strict)).n_ties for strict in (False, True))
        sentences.append(
            f"{counted(ever, 'pair')} named each other at some time, "
            f"{at_once:,} of them in the same {network.terms.relation}."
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


def _rule(tab: Tab, rule: str, off: object) -> Setting:
    """`off` is what the widget shows when the rule is not in force."""

    def change(value: object) -> None:
        _apply(tab, rule, value or getattr(TieRules(), rule))

    return Setting(rule, getattr(tab.loader.recipe.rules, rule) or off, change)


def threshold_label(network: Network) -> str:
    if network.terms.is_count:
        return literal(f"Minimum {network.measure}")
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
