"""The plotly charts."""

import html
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from kplex_core import Result
from kplex_core.drawing import BLUE, GREY, ORANGE
from kplex_core.network import Array
from kplex_core.wording import duration
from kplex_ui.session.page_run import SavableChart
from kplex_ui.widgets import name_codes
from kplex_ui.widgets.text import chart_text

_MOST_BARS = 60
_ROOM = 0.35
_SCRIPT = (files("kplex_ui.figures") / "chart_files.js").read_text("utf-8")
_BUTTONS = '<p><button value="svg">SVG</button><button value="png">PNG</button></p>'
_BUTTON_STYLE = """
p { margin: 0; display: flex; gap: 0.5rem; }
button {
  padding: 0.4rem 0.75rem; font: 1rem var(--st-font); color: var(--st-text-color); background: none; cursor: pointer;
  border: 1px solid var(--st-border-color); border-radius: var(--st-base-radius);
}
"""
_LEAST_SECONDS_BY_TIME = 0.1


def show(
    figure: go.Figure,
    key: str,
    height: int = 280,
    title: str = "",
    name_file: Callable[[str], str] | None = None,
    on_click: Callable[[Any], None] | None = None,
) -> None:
    """With a `title` and `name_file`, which puts the question before a name, the Download menu offers the chart.

    `on_click` gets the `customdata` of the point that is clicked.
    """

    def clicked() -> None:
        points = st.session_state[key].selection.points if key in st.session_state else []
        if on_click and points and "customdata" in points[-1]:
            on_click(points[-1]["customdata"])

    legend = {"orientation": "h", "y": 1.02, "yanchor": "bottom", "x": 0, "traceorder": "normal"}
    margin = {"l": 10, "r": 10, "t": figure.layout.margin.t or 10, "b": 10}
    figure.update_layout(height=height, margin=margin, legend=legend)
    on_select: Any = clicked if on_click else "ignore"
    st.plotly_chart(figure, key=key, config={"displayModeBar": False}, on_select=on_select, selection_mode="points")
    if name_file and not (name_codes.is_on() and _may_name_someone(figure)):
        st.session_state["tab"].page.charts.append(SavableChart(key, title, name_file(key)))


def offer_to_save(chart: SavableChart) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(chart.title, width=300)
        buttons = st.components.v2.component("chart_files", html=_BUTTONS, css=_BUTTON_STYLE, js=_SCRIPT)
        buttons(data={"chart": chart.key, "name": chart.file_name}, key=f"save-{chart.key}", width=150)


def _may_name_someone(figure: go.Figure) -> bool:
    """A chart is saved in the browser as it is shown, so one with a name cannot be coded."""
    layout = figure.layout
    if layout.yaxis.ticktext:  # such an axis lists actors
        return True
    texts = [layout.xaxis.title.text, layout.yaxis.title.text, *(layout.xaxis.ticktext or ())]
    texts += [trace.name for trace in figure.data] + [note.text for note in layout.annotations]
    shown = [html.unescape(text) for text in texts if text]
    return any(text.endswith("…") for text in shown) or name_codes.could_name_an_actor(shown)


def whole_ticks(low: float, high: float) -> dict[str, object]:
    """Sizes and counts have no halves."""
    return {"dtick": 1} if high - low <= 8 else {}


def _time_axis(result: Result) -> tuple[Array, dict[str, object]]:
    """Where most of the change comes early in a long run, a logarithmic axis keeps it visible.

    Either kind leaves room on the right for the last value.
    """
    seconds = np.array([point.seconds for point in result.trace])
    if seconds[-1] < _LEAST_SECONDS_BY_TIME:  # the clock then shows only the machine's noise
        steps = np.arange(len(seconds))
        axis: dict[str, object] = {"title": f"Step ({duration(seconds[-1])} in all)", **whole_ticks(0, len(steps))}
        return steps, {**axis, "range": [0, (1 + _ROOM) * max(1, steps[-1])]}
    if seconds[-1] >= 1 and np.median(seconds) < seconds[-1] / 20:
        times = np.maximum(seconds, 1e-3)
        first, last = np.log10(times[[0, -1]])
        axis = {"title": "Time in seconds (logarithmic)", "type": "log", "dtick": 1, "exponentformat": "none"}
        return times, {**axis, "range": [first, last + _ROOM * (last - first)]}
    unit, factor = ("milliseconds", 1000) if seconds[-1] < 1 else ("seconds", 1)
    return seconds * factor, {"title": f"Time in {unit}", "range": [0, (1 + _ROOM) * seconds[-1] * factor]}


def _label(figure: go.Figure, time: float, value: int, text: str, colour: str, position: str = "middle right") -> None:
    figure.add_scatter(
        x=[time],
        y=[value],
        text=[f" {text}"],
        mode="markers+text",
        textposition=position,
        cliponaxis=False,
        marker={"color": colour, "size": 8},
        showlegend=False,
        hoverinfo="skip",
    )


def bounds(result: Result) -> go.Figure:
    times, axis = _time_axis(result)
    lower, upper = [point.lower for point in result.trace], [point.upper for point in result.trace]
    figure = go.Figure()
    figure.add_scatter(
        x=times, y=lower, name="Lower bound: best found", line={"shape": "hv", "color": BLUE, "width": 3}, mode="lines"
    )
    figure.add_scatter(
        x=times,
        y=upper,
        name="Upper bound",
        line={"shape": "hv", "color": ORANGE, "dash": "dash"},
        mode="lines",
        fill="tonexty",
        fillcolor="rgba(230, 159, 0, 0.16)",
    )
    top = result.charted_size
    if result.size == result.upper_bound:
        _label(figure, times[-1], result.size, f"{result.size:,}, proved", BLUE)
    else:
        _label(figure, times[-1], result.size, f"{result.size:,}", BLUE, "bottom right")
        _label(figure, times[-1], result.upper_bound, f"{result.upper_bound:,}", ORANGE, "top right")
    actors = [point.actors for point in result.trace]
    figure.add_scatter(
        x=times,
        y=actors,
        yaxis="y2",
        name="Actors left by peeling",
        mode="lines",
        fill="tozeroy",
        line={"shape": "hv", "color": GREY, "width": 2},
    )
    _label(figure, times[-1], actors[-1], f"{actors[-1]:,}", GREY, "top right")
    figure.data[-1].yaxis = "y2"
    return figure.update_layout(
        xaxis={**axis, "anchor": "y2"},
        yaxis={"title": "Size", "domain": [0.33, 1], "range": [0, top * 1.08], **whole_ticks(0, top)},
        yaxis2={
            "title": "Actors",
            "domain": [0, 0.24],
            "range": [0, 1.1 * actors[0]],
            "tickvals": [0, actors[0]],
            "tickformat": ",d",
        },
        hovermode="x unified",
    )


def histogram(values: Array, x_title: str, y_title: str, above: float | None = None) -> go.Figure:
    """Counted here, so that the browser gets a few bars and not every value. Bars up to `above` are grey."""
    centres, counts = np.unique(values, return_counts=True)
    if len(centres) > _MOST_BARS:
        whole = bool((centres == centres.round()).all())
        step = np.ceil((centres[-1] - centres[0] + 1) / _MOST_BARS)
        edges = centres[0] - 0.5 + step * np.arange(_MOST_BARS + 1) if whole else _MOST_BARS
        counts, edges = np.histogram(centres, edges, weights=counts)
        centres = (edges[1:] + edges[:-1]) / 2
    colours = [GREY if above is not None and centre <= above else BLUE for centre in centres]
    figure = go.Figure(go.Bar(x=centres, y=counts, marker_color=colours, hovertemplate="%{x}: %{y:,}<extra></extra>"))
    most = counts.max(initial=0)
    y_axis = (
        {"title": f"{y_title} (logarithmic)", "type": "log", "dtick": 1}
        if most > 500
        else {"title": y_title, **whole_ticks(0, most)}
    )
    integral = len(centres) and (centres == centres.round()).all()
    x_axis = {"title": x_title, **(whole_ticks(centres[0], centres[-1]) if integral else {})}
    return figure.update_layout(xaxis=x_axis, yaxis=y_axis)


def name_axis(names: Sequence[object], most: int = 60, **more: object) -> dict[str, object]:
    """Positions carry the names as labels, so plotly never takes one for a number or a date."""
    shown = list(range(0, len(names), 1 + len(names) // (most + 1)))
    labels = [chart_text(names[index], 26) for index in shown]
    return {"tickvals": shown, "ticktext": labels, "showgrid": False, "zeroline": False, "automargin": True, **more}


def grid(
    values: Array, rows: Sequence[object], columns: Sequence[object], meanings: Sequence[tuple[str, str]]
) -> go.Figure:
    """A matrix of a few kinds of cell. `meanings` holds the words and the colour for 0, 1, and so on."""
    scale = [[(index + end) / len(meanings), colour] for index, (_, colour) in enumerate(meanings) for end in (0, 1)]
    hover = [
        [
            f"{chart_text(row)} · {chart_text(column)}: {meanings[value][0]}"
            for column, value in zip(columns, line, strict=True)
        ]
        for row, line in zip(rows, values.tolist(), strict=True)
    ]
    cells = go.Heatmap(
        z=values,
        zmin=-0.5,
        zmax=len(meanings) - 0.5,
        colorscale=scale,
        showscale=False,
        xgap=int(len(columns) <= 60),
        ygap=int(len(rows) <= 60),
        text=hover,
        hoverinfo="text",
    )
    return go.Figure(cells).update_layout(
        xaxis=name_axis(columns, 30, side="top"), yaxis=name_axis(rows, autorange="reversed")
    )


EMPTY_CELL = "rgba(140, 150, 160, 0.15)"


def adjacency(adjacent: Array, rows: Sequence[object], columns: Sequence[object]) -> go.Figure:
    """Of one mode, or the incidence of two."""
    kinds = np.where(adjacent, 1, 2) * (~np.eye(len(rows), dtype=bool) if rows == columns else 1)
    figure = grid(kinds, rows, columns, [("the same actor", EMPTY_CELL), ("tied", BLUE), ("not tied", ORANGE)])
    return figure.update_layout(
        xaxis={"constrain": "domain", "tickangle": -90}, yaxis=name_axis(rows, 30, scaleanchor="x", constrain="domain")
    )


def rows_height(rows: int) -> int:
    return 110 + 19 * rows
