"""Size and membership as k grows, and as the weight threshold rises."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import SweepPoint, size_text
from kplex_core.exports import analysis_tables as tables
from kplex_core.exports import coded_answers
from kplex_core.network import BOTH_WAYS
from kplex_core.store import Question
from kplex_core.wording import plain_number
from kplex_ui import charts, controls, download_buttons, group_charts, naming, saved, waiting, widgets
from kplex_ui.sections import tie_rules
from kplex_ui.state import Tab
from kplex_ui.text import literal


def show(tab: Tab, k: int) -> None:
    network, answer_place = tab.network, st.container()
    offered, usual = _thresholds(tab)
    with st.container(horizontal=True):
        largest = tab.setting("largest-k", max(5, min(k, 30)))
        most, thresholds = controls.number(largest, "Largest k", 2, 30, width=160), usual
        if len(offered) > 1:
            chosen = tab.setting("thresholds", usual, about=network)
            label = tie_rules.threshold_label(network)
            thresholds = sorted(controls.several(chosen, label, offered, format_func=plain_number)) or usual

    with answer_place:
        question = Question.of(
            "sweep", ks=tuple(range(1, most + 1)), thresholds=tuple(each or None for each in thresholds)
        )
        unfiltered = waiting.with_rules(tab, replace(network.rules, weight_above=None))
        points = unfiltered and saved.answer(tab, unfiltered, question)
        if points:
            _show_sizes(network, points)
    if points:
        _show_membership(tab, points)
        file_name = naming.file_name(network, None, f"k1-to-{most}-sweep.csv")
        download_buttons.table(
            tab, "Download sizes and members (CSV)", file_name, tables.sweep, points, coded_answers.sweep
        )


def _thresholds(tab: Tab) -> tuple[list[float], list[float]]:
    """Those to offer, and those to start with: the paper's, or the one in force and two above it."""
    weights, current = tab.network.candidate_weights, float(tab.network.rules.weight_above or 0)
    values = np.unique(weights[:: 1 + len(weights) // 50_000])[:-1]
    spread = values if len(values) <= 30 else np.quantile(values, np.linspace(0, 1, 30) ** 2, method="lower")
    paper = [float(threshold) for threshold in tab.opened.sample.thresholds] if tab.opened.sample else []
    reopened = tab.setting("thresholds", [], about=tab.network).value
    offered = sorted({0.0, current, *paper, *reopened, *spread.tolist()})
    return offered, paper or offered[offered.index(current) :][:3]


def _label(point: SweepPoint) -> str:
    if not point.weight_above:
        return "all ties"
    return f"{point.result.network.measure} above {plain_number(point.weight_above)}"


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
    widgets.table(pd.DataFrame(rows.values()))
    lines = {label: [point.result for point in points if _label(point) == label] for label in rows}
    charts.show(group_charts.sizes_by_k(lines), "sweep-sizes", 240, partial(naming.file_name, network, None))


def _show_membership(tab: Tab, points: Sequence[SweepPoint]) -> None:
    st.subheader("Who joins when?")
    labels = list(dict.fromkeys(map(_label, points)))
    views = {f"As k grows, with {label}": [point for point in points if _label(point) == label] for label in labels}
    if len(labels) > 1:
        for k in dict.fromkeys(point.result.k for point in points):
            views[f"As the threshold rises, at k = {k}"] = [point for point in points if point.result.k == k]
    view = next(iter(views))
    if len(views) > 1:
        view = controls.choice(tab.setting("joining", view), "Show who joins", list(views), width=360)
    columns = [f"k = {point.result.k}" if view.startswith("As k") else _label(point) for point in views[view]]
    figure, shown, everyone = group_charts.presence([point.maxima for point in views[view]], columns)
    cut = f" It shows the {shown} actors who appear most, of {everyone}." if shown < everyone else ""
    st.caption(f"Dark blue: in every largest group. Light blue: in at least one.{cut}")
    charts.show(figure, "sweep-members", charts.rows_height(shown), partial(naming.file_name, tab.network, None))
