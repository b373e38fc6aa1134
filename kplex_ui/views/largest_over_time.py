"""The largest k-plex, from wave to wave."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import pandas as pd
import streamlit as st

from kplex_core.analysis import SweepPoint, over_time, size_text
from kplex_core.wording import counted, first_few, only_if
from kplex_ui.figures import charts, group_charts
from kplex_ui.widgets import (
    data_tables,
)
from kplex_ui.widgets.text import literal

_MOST_NAMED = 12


def show(points: Sequence[SweepPoint], unit: str, name_file: Callable[[str], str]) -> None:
    st.subheader(literal(_sentence(points, unit)), anchor=False)
    with st.container(height=430 if len(points) > 8 else "content", border=False):
        data_tables.text_table(_table(points))
    st.caption(
        "Those who *stayed* are in every largest group, then and now. Those who *left* were in every one and are now "
        "in none; those who *joined*, the reverse. For the *unclear*, it depends on which of the equal groups is taken."
        " *None* means no group of more than k, since any k actors form a k-plex."
    )
    maxima = [
        point.maxima if over_time.has_group(point) else replace(point.maxima, groups=(), witnesses=())
        for point in points
    ]
    if any(map(over_time.has_group, points)):
        figure, shown, everyone = group_charts.presence(
            points[0].result.network, maxima, [str(point.relation) for point in points]
        )
        cut = only_if(shown < everyone, f" It shows the {shown} actors who appear most, of {everyone}.")
        st.caption(f"Dark blue: in every largest group. Light blue: in at least one.{cut}")
        charts.show(figure, "wave-members", charts.rows_height(shown), "Who is in the largest k-plex", name_file)


def _sentence(points: Sequence[SweepPoint], unit: str) -> str:
    real, k, kind = list(filter(over_time.has_group, points)), points[0].result.k, points[0].result.group_name
    if not real:
        return f"There is never a {kind} of more than {counted(k, 'member')}, and any {k} would form one."
    *earlier, last = (size_text(point.result) for point in real)
    sizes = [point.result.size for point in real]
    if len({*earlier, last}) == 1:
        trend = last
    elif len(real) <= 6:
        trend = f"{', '.join(earlier)} and then {last}"
    else:
        trend = f"between {min(sizes)} and {max(sizes)}"
    if len(real) < len(points):
        return f"In {len(real)} of {len(points)} {unit}s, the largest {kind} has {trend} members. The others have none."
    staying = set.intersection(*(set(point.maxima.always or ()) for point in points))
    if staying:
        who = f"{counted(len(staying), 'actor stays', 'actors stay')} in it throughout."
    elif all(len(point.maxima.groups) == 1 and point.maxima.complete for point in points):
        who = "Nobody stays in it throughout."
    else:
        who = f"Nobody is in every largest group of every {unit}."
    if not all(point.maxima.is_settled for point in points):
        who = "There was no time to settle who stays in it."
    return f"The largest {kind} has {trend} members. {who}"


def _table(points: Sequence[SweepPoint]) -> pd.DataFrame:
    rows = []
    for point, change in zip(points, [None, *(over_time.turnover(*pair) for pair in pairwise(points))], strict=True):
        size, equals = size_text(point.result), len(point.maxima.groups)
        if equals > 1:
            size += f" ({equals:,} equal)" if point.maxima.complete else f" (at least {equals:,} equal)"
        row = {"": point.relation, "ties": f"{point.result.network.n_ties:,}"}
        row["largest group"] = size if over_time.has_group(point) else "none"
        if change:
            names_of = point.result.network.names_of
            row |= {kind: _some(names_of(getattr(change, kind))) for kind in ("stayed", "joined", "left")}
            row["unclear"] = only_if(change.unclear, f"{len(change.unclear):,}")
        rows.append(row)
    table = pd.DataFrame(rows).fillna("")
    return table.drop(columns="unclear") if "unclear" in table and not table["unclear"].any() else table


def _some(actors: Sequence[object]) -> str:
    names = first_few([str(actor)[:40] for actor in actors], _MOST_NAMED)
    return only_if(actors, f"{len(actors):,}: {names}")
