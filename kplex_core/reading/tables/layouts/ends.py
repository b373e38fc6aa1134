"""Which two columns of an edge list hold the actors."""

import re
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from kplex_core.reading.tables import cells
from kplex_core.reading.tables.column import Column
from kplex_core.reading.tables.table import Table
from kplex_core.reading.titles import titled_ends

_MOST_CANDIDATES = 30


class Ends(NamedTuple):
    source: Column
    target: Column
    by_title: bool = False
    rival: "Ends | None" = None  # the pair that a reader would expect, if only the numbers speak against it


def find(table: Table) -> Ends:
    """By their titles; otherwise the first two that could be actors, unless two others clearly share more of them."""
    columns = table.columns
    titles = table.header.cells if table.header else []
    without_times = ["" if title.lower() in ("start", "end") else title for title in titles]
    if titled := titled_ends(without_times) or titled_ends(titles):
        ends = Ends(columns[titled[0]], columns[titled[1]], by_title=True)
        if not any(end.is_dates or (end.is_fractional and end.has_role("time")) for end in ends[:2]) and not (
            ends.source.title.lower() == "start" and len(columns) > 3  # start and end are more often times
        ):
            return ends
    candidates = _candidates(table)
    usual = Ends(candidates[0], candidates[1])
    best = Ends(*max(combinations(candidates, 2), key=lambda pair: kinship(*pair)))
    if best == usual or not are_alike(best) or kinship(*best[:2]) < 2 * kinship(*usual[:2]):
        return usual
    if not best.source.is_numeric:
        return best if not are_alike(usual) or usual.source.is_numeric else usual
    # Numbers meet by chance: a weight of 3 is also an id.
    if not are_convincing(best) or (are_alike(usual) and not usual.source.is_numeric):
        return usual
    if table.titled:
        return best if _have_twin_titles(best) and usual.source.is_numeric else best._replace(rival=usual)
    lead = usual.source
    numbered = lead.is_key or lead.cells == sorted(lead.cells, key=lambda cell: (len(cell), cell))
    apart = 10 * len(lead.values & usual.target.values) <= len(lead.values)
    return best._replace(rival=usual) if numbered and apart and lead.is_numeric else usual


def are_convincing(ends: Ends) -> bool:
    """Two ratings share their few values too, but are often equal in one row, as the ends of a tie are not."""
    source, target = ends[:2]
    shared, loops = len(source.values & target.values), sum(map(str.__eq__, source.cells, target.cells))
    if not source.is_numeric:
        return shared > 1 and 10 * loops <= len(source.cells)
    if _have_twin_titles(ends) and shared > 3 and 8 * loops <= len(source.cells) and not source.has_zero:
        return True
    return 4 * shared >= len(source.values | target.values) and shared > 2 and 50 * loops <= len(source.cells)


def kinship(first: Column, second: Column) -> float:
    """How many values two columns share, weighed by how much of them that is. A copy of a column is no other end."""
    shared = len(first.values & second.values)
    if not shared or 2 * sum(map(str.__eq__, first.cells, second.cells)) > len(first.cells):
        return 0
    return shared * shared / len(first.values | second.values)


def are_alike(ends: Ends) -> bool:
    return kinship(ends.source, ends.target) >= (0.75 if ends.source.is_numeric else 1e-9)


def _have_twin_titles(ends: Ends) -> bool:
    """Such as sponsor_id and cosponsor_id, or pupil_a and pupil_b."""
    first, second = ({*re.findall(r"[^\W\d_]{2,}", end.title.lower())} for end in ends[:2])
    return bool(first & second)


def _candidates(table: Table) -> list[Column]:
    """Each test sets columns aside only as long as two are left."""
    columns, titled = table.columns[:_MOST_CANDIDATES], table.titled
    unlike_actors: tuple[Callable[[Column], bool], ...] = (
        lambda column: not column.values,
        lambda column: column.is_dates,
        lambda column: titled and not column.title and column.index == 0,  # row names
        lambda column: column.has_role("weight", "time", "wave"),
        lambda column: column.has_role("opening", "closing") and column.is_numeric,
        lambda column: column.is_fractional and column.index > 1,
        lambda column: column.is_fractional,
        lambda column: column.is_flag and (titled or column.index > 1),
        lambda column: column.has_role("trait", "relation", "type"),
        lambda column: titled and len(columns) > 3 and len(column.values) < 4 and len(column.cells) > 100,
        lambda column: column.has_role("record") and cells.count_up(column.cells) and len(column.cells) > 3,
    )
    for test in unlike_actors:
        if len(kept := [column for column in columns if not test(column)]) >= 2:
            columns = kept
    constant_lead = (
        titled and len(columns) > 2 and len(columns[0].values) == 1 and columns[0].has_role("setting", "record")
    )
    return columns[constant_lead:]
