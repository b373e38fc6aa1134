"""Groups as bars in a column for each wave, and their members as bands from one column to the next."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from kplex_core.analysis import GroupsOverTime, over_time
from kplex_core.wording import counted
from kplex_ui.widgets.text import chart_text

MOST_GROUPS = 10  # of each wave
_MOST_NAMED = 14
_MOST_TICKS = 14
_MOST_LABELLED_WAVES = 16
_OUTLINE = {"color": "#555555", "width": 3}
_EASING = (1 - np.cos(np.linspace(0, np.pi, 16))) / 2


class _Shape(NamedTuple):
    is_bar: bool
    colour: str
    xs: list[float]
    ys: list[float]


class _Spot(NamedTuple):
    """The middle of a bar or a band, where the pointer finds it."""

    x: float
    y: float
    label: str
    tip: str
    number_and_wave: tuple[int, int]


class Groups(NamedTuple):
    """By number, less 1. `labels` are the lines to write beside a group's first bar, and may be left empty."""

    names: Sequence[str]
    labels: Sequence[Sequence[str]]
    colours: Sequence[str]


def chart(followed: GroupsOverTime, titles: Sequence[str], groups: Groups, selected: int) -> go.Figure:
    """`titles` are of the waves. The bars of the `selected` number get an outline."""
    names, labels, colours = groups
    written: dict[int, dict[str, object]] = {}
    sizes = [
        dict(sorted(enumerate(len(group.members) for group in found.groups), key=lambda each: -each[1])[:MOST_GROUPS])
        for found in followed.found
    ]
    gap = max(1, *(sum(column.values()) for column in sizes)) / 40
    half = min(0.2, 0.03 * len(sizes))  # of a bar's width
    shapes, spots, outlines = list[_Shape](), list[_Spot](), []
    before: dict[int, float] = {}
    for wave, column in enumerate(sizes):
        bands = over_time.flows(*followed.found[wave - 1 : wave + 1]).tolist() if wave else []
        bands = [(source, target, shared) for source, target, shared in bands if source in before and target in column]
        # Each group stands where most of its members come from, so few bands cross.
        origin = {target: before[source] for source, target, _ in reversed(bands)}
        order = sorted(column, key=lambda group: origin.get(group, np.inf))
        tops = dict(zip(order, np.cumsum([0.0, *(column[group] + gap for group in order)]).tolist(), strict=False))
        leaving, arriving = dict(before), dict(tops)
        for source, target, shared in sorted(bands, key=lambda band: (before[band[0]], tops[band[1]])):
            xs = np.linspace(wave - 1 + half, wave - half, len(_EASING))
            ys = leaving[source] + (arriving[target] - leaving[source]) * _EASING
            old, new = followed.numbers[wave - 1][source], followed.numbers[wave][target]
            shapes.append(_Shape(False, colours[old - 1], [*xs, *xs[::-1]], [*ys, *(ys + shared)[::-1]]))
            tip = f"{counted(shared, 'actor')}: {names[old - 1]} to {names[new - 1]}"
            spots.append(_Spot(wave - 0.5, ys.mean() + shared / 2, "", chart_text(tip), (old, wave - 1)))
            leaving[source] += shared
            arriving[target] += shared
        for group, top in tops.items():
            number, size = followed.numbers[wave][group], column[group]
            left, right, end = wave - half, wave + half, top + size
            shapes.append(_Shape(True, colours[number - 1], [left, right, right, left], [top, top, end, end]))
            if number == selected:
                outlines.append({"type": "rect", "x0": left, "x1": right, "y0": top, "y1": end, "line": _OUTLINE})
            if labels and labels[number - 1] and number not in written and size > 1.5 * gap:
                is_before = wave in (0, len(sizes) - 1)
                text = "<br>".join(chart_text(line, 22) for line in labels[number - 1])
                place = {"x": left if is_before else right, "xanchor": "right" if is_before else "left"}
                written[number] = {
                    "text": text,
                    "y": (top + end) / 2,
                    "showarrow": False,
                    "font": {"size": 11},
                    **place,
                }
            label = str(number) if size > 1.5 * gap and len(sizes) <= _MOST_LABELLED_WAVES else ""
            tip = f"{names[number - 1]}: {counted(size, 'member')}"
            spots.append(_Spot(wave, (top + end) / 2, label, chart_text(tip), (number, wave)))
        before = tops
    room = 0.25 * len(titles) if written else 0  # for the names before the first bars
    figure = _figure(shapes, spots, titles).update_xaxes(range=[-0.45 - room, len(titles) - 0.55])
    return figure.update_layout(shapes=outlines, annotations=list(written.values())[:_MOST_NAMED])


def _figure(shapes: list[_Shape], spots: list[_Spot], titles: Sequence[str]) -> go.Figure:
    """One trace for all shapes of a colour, since plotly is slow with hundreds."""
    figure, alike = go.Figure(), defaultdict(list)
    for shape in shapes:
        alike[shape.is_bar, shape.colour].append(shape)
    for (is_bar, colour), outlines in sorted(alike.items()):
        figure.add_scatter(
            x=[value for shape in outlines for value in (*shape.xs, shape.xs[0], None)],
            y=[value for shape in outlines for value in (*shape.ys, shape.ys[0], None)],
            mode="lines",
            line_width=0,
            fill="toself",
            fillcolor=colour,
            opacity=1 if is_bar else 0.35,
            hoverinfo="skip",
        )
    x, y, labels, tips, targets = zip(*spots, strict=True)
    font = {"color": "white", "weight": "bold"}
    figure.add_scatter(
        x=x,
        y=y,
        mode="markers+text",
        marker={"size": 24, "color": "rgba(0,0,0,0)"},
        text=labels,
        textfont=font,
        unselected={"textfont": {"color": "white"}},
        hovertext=tips,
        hoverinfo="text",
        customdata=targets,
    )
    ticks = range(0, len(titles), 1 + len(titles) // (_MOST_TICKS + 1))
    x_axis = {
        "tickvals": list(ticks),
        "ticktext": [chart_text(titles[tick], 26).replace(" of ", " of<br>") for tick in ticks],
        "side": "top",
    }
    return figure.update_layout(
        showlegend=False,
        xaxis={**x_axis, "showgrid": False, "zeroline": False, "automargin": True},
        yaxis={"visible": False, "autorange": "reversed"},
    )
