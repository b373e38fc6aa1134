"""Size and membership as k grows, and as the weight threshold rises."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import SweepPoint, size_text
from kplex_core.declarations.sweep import SWEEP
from kplex_core.network import BOTH_WAYS
from kplex_core.store import Question
from kplex_core.wording import plain_number
from kplex_ui.figures import charts, group_charts
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab
from kplex_ui.views.network import tie_rules
from kplex_ui.views.view import View
from kplex_ui.widgets import (
    answers,
    controls,
    data_tables,
    details,
    downloads,
    file_names,
    layout,
    progress,
)
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal


def show(tab: Tab, k: int) -> None:
    network, (offered, usual) = tab.network, _thresholds(tab)
    with layout.controls_row(tab):
        largest = tab.setting("largest-k", max(5, min(k, 30)))
        most, thresholds = controls.number(largest, "Largest k", 2, 30, width=125), usual
        if len(offered) > 1:
            chosen, terms = tab.setting("thresholds", usual, about=network), network.terms

            def name_of(threshold: float) -> str:
                return f"{threshold + 1:g}" if terms.is_count else plain_number(threshold)

            label = tie_rules.threshold_label(network)
            thresholds = sorted(controls.several(chosen, label, offered, format_func=name_of, width=320)) or usual
    question = Question.of("sweep", ks=tuple(range(1, most + 1)), thresholds=tuple(each or None for each in thresholds))
    with st.container():
        unfiltered = progress.with_rules(tab, replace(network.rules, weight_above=None))
        points = unfiltered and answers.answer(tab, unfiltered, question)
    if not points:
        return
    _show_sizes(network, points)
    details.show(
        tab, "other-k-and-thresholds", {"joining": Detail("Who joins when", partial(_show_membership, tab, points))}
    )
    file_name = file_names.file_name(network, None, f"k1-to-{most}-sweep.csv")
    downloads.offer(tab, SWEEP.exporter(points, network), lambda _: file_name, "sweep")


def _thresholds(tab: Tab) -> tuple[list[float], list[float]]:
    """Those to offer, and those to start with.

    These are the paper's; or else the one in force, and two that keep a half and a quarter of its ties.
    """
    weights, current = tab.network.candidate_weights, float(tab.network.rules.weight_above or 0)
    weights = weights[:: 1 + len(weights) // 50_000]
    values, kept = np.unique(weights)[:-1], weights[weights > current]
    stricter = np.quantile(kept, [0.5, 0.75], method="lower").tolist() if len(kept) else []
    usual = sorted({current, *(threshold for threshold in stricter if threshold in values)})
    spread = values if len(values) <= 30 else np.quantile(values, np.linspace(0, 1, 30) ** 2, method="lower")
    paper = [float(threshold) for threshold in tab.opened.sample.thresholds] if tab.opened.sample else []
    reopened = tab.setting("thresholds", [], about=tab.network).value
    offered = sorted({0.0, current, *paper, *reopened, *usual, *spread.tolist()})
    return offered, paper or [*usual, *offered[offered.index(usual[-1]) + 1 :]][:3]


def _label(point: SweepPoint) -> str:
    if not point.weight_above:
        return "all ties"
    return point.result.network.terms.threshold(point.weight_above)


def _show_sizes(network: Network, points: Sequence[SweepPoint]) -> None:
    first = [point.result for point in points if point.weight_above == points[0].weight_above]
    st.header(
        literal(
            f"With {_label(points[0])}, the largest group has {size_text(first[0])} at k = 1, and "
            f"{size_text(first[-1])} at k = {first[-1].k}."
        ),
        anchor=False,
    )
    caption = "A finding that holds across settings is the safer one. A range means that the run ended without proof."
    if network.merged.uneven and not network.rules.projection:
        caption += f" A pair listed in both directions is weighed as on Network: {BOTH_WAYS[network.rules.weighing]}."
    st.caption(caption)
    rows: dict[str, dict[str, object]] = {}
    for point in points:
        row = rows.setdefault(_label(point), {"ties kept": _label(point), "ties": f"{point.result.network.n_ties:,}"})
        row[f"k = {point.result.k}"] = size_text(point.result)
    lines = {label: [point.result for point in points if _label(point) == label] for label in rows}
    main, panel = layout.main_and_panel(0.5)
    with main:
        name_file = partial(file_names.file_name, network, None)
        charts.show(group_charts.sizes_by_k(lines), "sweep-sizes", 340, "Sizes by k", name_file)
    with panel:
        data_tables.table(pd.DataFrame(rows.values()))


class _Series(NamedTuple):
    """Points that differ in one setting."""

    title: str
    points: list[SweepPoint]
    columns: list[str]


def _series(points: Sequence[SweepPoint]) -> dict[str, _Series]:
    series = {}
    for threshold in dict.fromkeys(point.weight_above for point in points):
        own = [point for point in points if point.weight_above == threshold]
        columns = [f"k = {point.result.k}" for point in own]
        series[f"above-{threshold or 0:g}"] = _Series(f"As k grows, with {_label(own[0])}", own, columns)
    if len(series) > 1:
        for k in dict.fromkeys(point.result.k for point in points):
            own = [point for point in points if point.result.k == k]
            series[f"k-{k}"] = _Series(f"As the threshold rises, at k = {k}", own, list(map(_label, own)))
    return series


def _show_membership(tab: Tab, points: Sequence[SweepPoint]) -> None:
    series = _series(points)
    chosen = next(iter(series))
    if len(series) > 1:
        setting = tab.setting("joining", chosen)
        chosen = controls.choice(setting, "Show who joins", list(series), lambda id: series[id].title, width=360)
    maxima = [point.maxima for point in series[chosen].points]
    figure, shown, everyone = group_charts.presence(tab.network, maxima, series[chosen].columns)
    cut = f" It shows the {shown} actors who appear most, of {everyone}." if shown < everyone else ""
    st.caption(f"Dark blue: in every largest group. Light blue: in at least one.{cut}")
    height = charts.rows_height(shown)
    with st.container(height=min(height + 20, 600), border=False):
        charts.show(figure, "sweep-members", height, "Who joins when", partial(file_names.file_name, tab.network, None))


def _settings_for(question: Question, network: Network) -> SavedSettings:
    thresholds = [float(threshold or 0) for threshold in question.arguments.get("thresholds", [None])]
    return SavedSettings({"largest-k": question.arguments["ks"][-1]}, {"thresholds": thresholds})


VIEW = View(
    id="other-k-and-thresholds",
    page="compare",
    title="Other k and thresholds",
    show=show,
    answers=lambda question: question.function == "sweep" and "relations" not in question.arguments,
    settings_for=_settings_for,
    uses_k=False,
)
