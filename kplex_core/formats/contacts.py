"""Tables with one actor in each row, followed by their contacts: one in each cell, or all in one."""

import re
from collections.abc import Iterator

from kplex_core.formats.builder import Builder
from kplex_core.formats.sheet import Row
from kplex_core.formats.text import expected
from kplex_core.records import Records

_MARKS = (";", "|", "\n", ",")
_MOST_COLUMNS = 50
_NUMBER = re.compile(r"\d+,\d+|\d{1,3}(,\d{3})+")  # a weight, however the actors are numbered


def read_across(rows: Iterator[Row]) -> Records:
    builder = Builder()
    for line, (first, *others) in rows:
        if not first:
            raise expected(line, "an actor's name in the first column", " ".join(others))
        source = builder.actor(first)
        for other in filter(None, others):
            builder.tie(source, builder.actor(other))
    return builder.records("")


def read_listed(rows: Iterator[Row], head: list[Row]) -> Records:
    column, mark = find_lists(head) or (1, None)
    return read_across(Row(row.line, [row.cells[0], *_pieces(row.cell(column), mark)]) for row in rows)


def find_lists(rows: list[Row]) -> tuple[int, str] | None:
    """The column whose cells list several of the first column's actors, and the mark between those."""
    actors = {row.cells[0] for row in rows}
    for column in range(1, min(_MOST_COLUMNS, max(row.width for row in rows))):
        for mark in _MARKS:
            lists = {cell for row in rows if mark in (cell := row.cell(column)) and cell not in actors}
            pieces = [piece for cell in lists for piece in _pieces(cell, mark)]
            known = sum(piece in actors for piece in pieces)
            if 2 * known >= len(pieces) > 2 and not all(map(_NUMBER.fullmatch, lists)):
                return column, mark
        if 2 * sum(row.cell(column) in actors for row in rows) > len(rows):
            break  # an edge list, whatever else its rows mention
    return None


def has_titles(rows: list[Row]) -> bool:
    """Titles have no name in common with the rows below."""
    column, mark = find_lists(rows) or (1, None)
    first, *below = ({row.cells[0], *_pieces(row.cell(column), mark)} - {""} for row in rows)
    return len(first) == 2 and all(first.isdisjoint(names) for names in below)


def _pieces(cell: str, mark: str | None) -> list[str]:
    return [piece.strip() for piece in cell.split(mark or next((mark for mark in _MARKS if mark in cell), ";"))]
