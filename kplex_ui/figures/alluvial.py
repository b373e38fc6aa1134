"""Groups as bars in a column for each wave, and their members as bands from one column to the next."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from kplex_core.analysis import GroupsOverTime, over_time
from kplex_core.drawing import group_colour
from kplex_core.wording import counted
from kplex_ui.widgets.text import chart_text

MOST_GROUPS = 10  # of each wave
_MOST_TICKS = 14
_MOST_LABELLED_WAVES = 16
_OUTLINE = {"color": "#555555", "width": 3}
_EASING = (1 - np.cos(np.linspace(0, np.pi, 16))) / 2


def chart(followed: GroupsOverTime, names: Sequence[str], selected: int) -> go.Figure:
    """`names` are by number. The bars of the `selected` number get an outline."""
    sizes = [
        dict(sorted(enumerate(len(group.members) for group in found.groups), key=lambda each: -each[1])[:MOST_GROUPS])
        for found in followed.found
    ]
    gap = max(1, *(sum(column.values()) for column in sizes)) / 40
    shapes: dict[tuple[bool, str], list[tuple[list[float], list[float]]]] = defaultdict(list)
    tips: list[tuple[float, float, str, str]] = []
    before: dict[int, float] = {}
    outlines = []
    half = min(0.13, 0.02 * len(sizes))  # of a bar's width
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
            shapes[False, group_colour(old - 1)].append(([*xs, *xs[::-1]], [*ys, *(ys + shared)[::-1]]))
            tips.append(
                (
                    wave - 0.5,
                    ys.mean() + shared / 2,
                    "",
                    chart_text(f"{counted(shared, 'actor')}: {names[old - 1]} to {names[new - 1]}"),
                )
            )
            leaving[source] += shared
            arriving[target] += shared
        for group, top in tops.items():
            number, left, right, end = (
                followed.numbers[wave][group],
                wave - half,
                wave + half,
                top + column[group],
            )
            shapes[True, group_colour(number - 1)].append(([left, right, right, left], [top, top, end, end]))
            if number == selected:
                outlines.append({"type": "rect", "x0": left, "x1": right, "y0": top, "y1": end, "line": _OUTLINE})
            label = str(number) if column[group] > 1.5 * gap and len(sizes) <= _MOST_LABELLED_WAVES else ""
            tips.append(
                (wave, (top + end) / 2, label, chart_text(f"{names[number - 1]}: {counted(column[group], 'member')}"))
            )
        before = tops
    return _figure(shapes, tips, followed.waves).update_layout(shapes=outlines)


def _figure(
    shapes: dict[tuple[bool, str], list[tuple[list[float], list[float]]]],
    tips: list[tuple[float, float, str, str]],
    waves: tuple[str, ...],
) -> go.Figure:
    """One trace for all shapes of a colour, since plotly is slow with hundreds."""
    figure = go.Figure()
    for (is_bar, colour), outlines in sorted(shapes.items()):
        xs, ys = (
            [value for outline in outlines for value in (*outline[axis], outline[axis][0], None)] for axis in (0, 1)
        )
        figure.add_scatter(
            x=xs,
            y=ys,
            mode="lines",
            line_width=0,
            fill="toself",
            fillcolor=colour,
            opacity=1 if is_bar else 0.35,
            hoverinfo="skip",
        )
    x, y, labels, texts = zip(*tips, strict=True)
    font = {"color": "white", "weight": "bold"}
    figure.add_scatter(x=x, y=y, mode="text", text=labels, textfont=font, hovertext=texts, hoverinfo="text")
    ticks = range(0, len(waves), 1 + len(waves) // (_MOST_TICKS + 1))
    x_axis = {
        "tickvals": list(ticks),
        "ticktext": [chart_text(waves[tick], 26).replace(" of ", " of<br>") for tick in ticks],
        "side": "top",
    }
    return figure.update_layout(
        showlegend=False,
        xaxis={**x_axis, "showgrid": False, "zeroline": False, "range": [-0.45, len(waves) - 0.55], "automargin": True},
        yaxis={"visible": False, "autorange": "reversed"},
    )
