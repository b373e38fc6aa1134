"""A matrix of actors by events."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from kplex_core.network.records import Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.tables.layouts import matrix_cells
from kplex_core.reading.tables.layouts.grid import Grid, are_automatic, frame
from kplex_core.reading.tables.layouts.matrix_cells import Placed
from kplex_core.reading.tables.table import Fit, Reading, Table
from kplex_core.reading.text import expected
from kplex_core.reading.titles import has_role, plural, plural_kinds, stem
from kplex_core.wording import listed


def judge(table: Table) -> Reading:
    grid = frame(table.head, table.known_titled)
    return Reading(_fit(grid), partial(_read, table), bool(grid.header))


def _events(grid: Grid) -> list[int]:
    """Beside columns of ones and zeros, an age is an attribute."""
    return [c for c in grid.valued if not has_role(grid.title(c), "trait") or grid.is_binary([c])]


def _fit(grid: Grid) -> Fit:
    events, names = _events(grid), grid.row_names
    if len(events) < 2 or len(grid.body) < 2 or 2 * len(events) <= len(grid.columns):
        return Fit.NO
    if 10 * len(set(names)) < 9 * len(names) or (not grid.header and len({len(row.cells) for row in grid.body}) > 1):
        return Fit.NO
    if (not grid.header and events != grid.columns) or (grid.header and not names and not grid.is_binary(events)):
        return Fit.NO
    sparse = grid.is_binary(events) or grid.share_empty(events) > 0.4
    cornered = grid.header and not grid.header.cells[0] and names and not are_automatic(names)
    series = grid.header and names and len(events) > 3 and len({stem(grid.title(column)) for column in events}) == 1
    if cornered or series or (sparse and len(events) > 2 + (not grid.header)):
        return Fit.LIKELY
    return Fit.POSSIBLE if len(events) > 4 else Fit.NO


def _doubt(table: Table, grid: Grid, events: list[int]) -> None:
    if len(events) == len(grid.body) > 2 and are_automatic(grid.row_names):
        question = "Are the rows and the columns two kinds of actor? They were read so, but the matrix is square."
        table.doubt(question, "layout", "two-mode-matrix", "matrix", "Read them as the same actors")
    elif (
        not grid.row_names
        and 4 < len(grid.body) < len(events) <= 1.25 * len(grid.body)
        and grid.has_empty_diagonal(events)
    ):
        question = "Are the rows and the columns two kinds of actor? They were read so, but a few rows may be missing."
        table.doubt(question, "layout", "two-mode-matrix")
    elif shared := grid.shared_names():
        question = f"Are the row and the column {listed(shared, 1)} two actors? They were read as two modes."
        table.doubt(question, "layout", "two-mode-matrix", "matrix", "Read them as the same actors")
    elif traits := [grid.title(c) for c in grid.columns if c not in events or has_role(grid.title(c), "trait")]:
        question = f"Are the columns events? They were read so, but {listed(traits, 3)} could head a table of actors."
        table.doubt(question, "layout", "two-mode-matrix")


def _read(table: Table) -> Records:
    grid, builder = frame(list(table.rows()), table.known_titled), Builder()
    if not grid.body:
        raise expected(table.head[0].line, "the matrix's rows")
    events, n = _events(grid) or grid.columns, len(grid.body)
    _doubt(table, grid, events)
    builder.names += [name or "(unnamed)" for name in grid.row_names] or [f"row {number}" for number in range(1, n + 1)]
    builder.names += [grid.title(column) or f"column {number}" for number, column in enumerate(events, 1)]
    builder.first_mode = np.arange(len(builder.names)) < n
    matrix_cells.add(table, builder, [Placed(grid, range(n), {column: n + i for i, column in enumerate(events)})])
    corner = re.split(r"\s*[\\/|×]\s*|\s+by\s+", grid.header.cells[0] if grid.header and grid.row_names else "")
    series = {stem(grid.title(column)) for column in events}
    kinds = plural_kinds(corner[0], corner[1] if len(corner) == 2 else series.pop() if len(series) == 1 else "")
    return replace(builder.records(""), mode_names=kinds or (plural(corner[0]) or "rows", "columns"))
