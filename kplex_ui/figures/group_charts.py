"""Charts about several groups at once."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from scipy.cluster.hierarchy import dendrogram

from kplex_core import Network, Result
from kplex_core.analysis import Maxima, Overlap
from kplex_core.drawing import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY
from kplex_core.network import Array
from kplex_ui.figures.charts import EMPTY_CELL, grid, name_axis, whole_ticks
from kplex_ui.widgets.text import chart_text

_MOST_ROWS = 60
_LINES = ((BLUE, "circle"), (ORANGE, "square"), (GREEN, "diamond"), (PINK, "triangle-up"), (RED, "x"))


def ranking(actors: Sequence[Hashable], counts: Array, title: str) -> go.Figure:
    bars = go.Bar(x=counts, orientation="h", marker_color=BLUE, hoverinfo="x")
    x_axis = {"title": title, **whole_ticks(0, counts.max())}
    return go.Figure(bars).update_layout(xaxis=x_axis, yaxis=name_axis(actors, autorange="reversed"))


def co_membership(overlap: Overlap) -> go.Figure:
    tree = dendrogram(overlap.linkage(), no_plot=True)
    actors = [overlap.actors[leaf] for leaf in tree["leaves"]]
    hover = [[f"{chart_text(row)} · {chart_text(column)}" for column in actors] for row in actors]
    cells = go.Heatmap(
        z=overlap.co_membership[np.ix_(tree["leaves"], tree["leaves"])],
        zmin=0,
        colorscale=[[0, "#EEF4F8"], [0.4, SKY], [1, "#003A5C"]],
        text=hover,
        hovertemplate="%{text}: %{z}<extra></extra>",
        colorbar={"title": "Groups<br>shared", "thickness": 12, "len": 0.5},
    )
    # One line with gaps, since a line for each branch is slow to draw. scipy puts leaf i at 5 + 10 i.
    xs, ys = (np.pad(tree[axis], ((0, 0), (0, 1)), constant_values=np.nan).ravel() for axis in ("icoord", "dcoord"))
    line = {"color": GREY, "width": 1.5}
    figure = go.Figure(cells).add_scatter(
        x=(xs - 5) / 10, y=ys, yaxis="y2", mode="lines", line=line, hoverinfo="skip", showlegend=False
    )
    return figure.update_layout(
        xaxis=name_axis(actors, range=[-0.5, len(actors) - 0.5], tickangle=-90),
        yaxis=name_axis(actors, autorange="reversed", domain=[0, 0.8]),
        yaxis2={"domain": [0.81, 1], "visible": False},
    )


def sizes_by_k(lines: Mapping[str, Sequence[Result]]) -> go.Figure:
    figure = go.Figure()
    for index, (name, results) in enumerate(lines.items()):
        colour, symbol = _LINES[index % len(_LINES)]
        marker = {"color": colour, "symbol": symbol, "size": 8}
        figure.add_scatter(
            x=[result.k for result in results],
            y=[result.size for result in results],
            name=chart_text(name),
            marker=marker,
            mode="lines+markers",
        )
    largest = max(result.size for results in lines.values() for result in results)
    y_axis = {"title": "Largest group", "rangemode": "tozero", **whole_ticks(0, largest)}
    return figure.update_layout(xaxis={"title": "k", "dtick": 1}, yaxis=y_axis)


def presence(network: Network, maxima: Sequence[Maxima], columns: Sequence[str]) -> tuple[go.Figure, int, int]:
    """Actors by settings, in order of joining. Also returns how many actors it shows, and of how many."""
    levels = [dict.fromkeys(each.in_any, 1) | dict.fromkeys(each.always or (), 2) for each in maxima]
    totals: Counter[Hashable] = Counter()
    for level in levels:
        totals.update(level)
    actors = [actor for actor, _ in totals.most_common(_MOST_ROWS)]
    actors.sort(key=lambda actor: [-level.get(actor, 0) for level in levels])
    values = np.array([[level.get(actor, 0) for level in levels] for actor in actors])
    meanings = [("in none found", EMPTY_CELL), ("in at least one largest group", SKY), ("in every largest group", BLUE)]
    return grid(values, network.names_of(actors), columns, meanings), len(actors), len(totals)


def shares(table: pd.DataFrame) -> go.Figure:
    figure = go.Figure()
    for column, colour, pattern in zip(table.columns[1:], (BLUE, ORANGE), ("", "/"), strict=False):
        marker = {"color": colour, "pattern_shape": pattern}
        figure.add_bar(
            x=table[column],
            name=f"Stays in a largest {column}",
            orientation="h",
            marker=marker,
            hoverinfo="x",
            showlegend=True,
        )
    x_axis = {"title": "Share of trials", "range": [0, 1], "tickformat": ".0%"}
    return figure.update_layout(xaxis=x_axis, yaxis=name_axis(list(table["actor"]), autorange="reversed"))
