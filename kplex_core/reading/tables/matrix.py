"""A table whose cells are the ties between its rows and its columns."""

import re
from collections import Counter
from collections.abc import Iterator
from unicodedata import normalize

import numpy as np

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.tables.shape import MARKS, Shape, label_column
from kplex_core.reading.tables.sheet import Row
from kplex_core.wording import counted, quoted

_TOTAL = re.compile(r"(grand |row |column )?totals?|sum", re.IGNORECASE)


def read(rows: Iterator[Row], shape: Shape) -> Records:
    header = next(rows) if shape.header else None
    body = list(rows)
    if not body:
        raise text.expected(header.line if header else 1, "the matrix's rows")
    if header and (column := label_column(header, body)):
        header, *body = (
            Row(row.line, [row.cell(column), *row.cells[:column], *row.cells[column + 1 :]]) for row in (header, *body)
        )
    builder = Builder()
    if header:
        header, body = _without_totals(header, body, builder.notes)
    two_mode = shape.layout == "two-mode-matrix"
    row_names, column_names = _names(header, body, two_mode)
    if two_mode:
        builder.names += row_names or [f"row {number}" for number in range(1, len(body) + 1)]
        builder.names += column_names if header else [f"column {name}" for name in column_names]
        builder.first_mode = np.arange(len(builder.names)) < len(body)
        sources = list(range(len(body)))
    else:
        builder.names += row_names if row_names and not header else column_names
        sources = _match_rows(body, row_names if header else [], column_names)
    builder.names = [name or "(unnamed)" for name in builder.names]
    missing = 0
    for source, row in zip(sources, body, strict=True):
        cells = row.cells[bool(row_names) : row.width]
        if len(cells) > len(column_names):
            raise text.expected(row.line, f"at most {len(column_names):,} values", f"{len(cells):,} values")
        for column, cell in enumerate(cells):
            if cell == "NA":
                missing += 1
            elif cell != "0" and (weight := _weight(cell, row.line)):
                builder.tie(source, column + two_mode * len(body), weight, directed=not two_mode)
    widths = [len(row.cells) for row in body]
    if len(set(widths[:-1])) == 1 and widths[-1] < widths[0] and len(body) > 2:
        raise text.expected(body[-1].line, f"{widths[0]:,} cells, as in the rows above", f"{widths[-1]:,} cells")
    if missing:
        builder.notes.append(f"Took {counted(missing, 'missing value')} (NA) as no tie.")
    return builder.records("")


def _without_totals(header: Row, body: list[Row], notes: list[str]) -> tuple[Row, list[Row]]:
    """A pivot table's last row and column add up the others, and would be an actor tied to everyone."""
    if len(body) > 1 and _TOTAL.fullmatch(body[-1].cells[0]):
        notes.append(f"Left out the last row, {quoted(body[-1].cells[0])}.")
        body = body[:-1]
    last = header.width - 1
    if last > 1 and _TOTAL.fullmatch(header.cells[last]):
        notes.append(f"Left out the last column, {quoted(header.cells[last])}.")
        kept = last + (max(len(row.cells) for row in body) > len(header.cells))
        return Row(header.line, header.cells[:last]), [Row(row.line, row.cells[:kept]) for row in body]
    return header, body


def _weight(cell: str, line: int) -> float:
    return MARKS[cell.lower()] if cell.lower() in MARKS else text.number(cell, line, "a number in every cell")


def _names(header: Row | None, body: list[Row], two_mode: bool) -> tuple[list[str], list[str]]:
    """The rows' names, if they have any, and the columns' names or numbers."""
    width = max(len(row.cells) for row in body)
    starts = [row.cells[0] for row in body]
    worded = any(text.as_number(cell) is None and cell.lower() not in MARKS for cell in starts)
    if header is None:
        return starts if worded else [], [str(number) for number in range(1, width + 1 - worded)]
    titles = header.cells[: header.width]
    # R leaves out the corner, so its first row is one cell short.
    cornerless = bool(titles[0]) and len(header.cells) == width - 1
    if cornerless:
        return starts, titles
    if not two_mode and not worded and titles[0] and len(titles) == len(body) == width:
        return [], titles
    if worded or not titles[0] or len(titles) == len(body) + 1 or len(set(starts)) == len(starts) > 2:
        return starts, titles[1:]
    return [], titles


def _match_rows(body: list[Row], row_names: list[str], column_names: list[str]) -> list[int]:
    """Each row's column: by name, and among namesakes by order."""
    if len(body) != len(column_names):
        wanted = f"{len(column_names):,} rows, one for each column (or choose the layout two-mode-matrix)"
        raise text.expected(body[-1].line, wanted, f"{len(body):,} rows")
    if not row_names:
        return list(range(len(body)))
    if Counter(row_names) != Counter(column_names):
        row_names, column_names = (
            [normalize("NFC", name).casefold() for name in names] for names in (row_names, column_names)
        )
    columns: dict[str, list[int]] = {}
    for column, name in reversed(list(enumerate(column_names))):
        columns.setdefault(name, []).append(column)
    places = []
    for row, name in zip(body, row_names, strict=True):
        if not columns.get(name):
            raise text.expected(row.line, "a row named like one of the columns", row.cells[0])
        places.append(columns[name].pop())
    return places
