"""Tables with one actor in each row, followed by their contacts: one in each cell, or all in one."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from kplex_core.network.records import Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.text import expected

_MARKS = (";", "|", "\n", ",")
_MOST_COLUMNS = 20
_NUMBER = re.compile(r"\d+,\d+|\d{1,3}(,\d{3})+")  # a weight, however the actors are numbered


def read_across(rows: Iterator[Row]) -> Records:
    builder = Builder()
    for line, (first, *others) in rows:
        if not first:
            raise expected(line, "an actor's name before the contacts", " ".join(others))
        source = builder.actor(first)
        for other in filter(None, others):
            builder.tie(source, builder.actor(other))
    return builder.records("")


class _Lists(NamedTuple):
    actors: int = 0
    contacts: int = 1
    mark: str | None = None

    def names(self, row: Row) -> list[str]:
        return [row.cell(self.actors), *_pieces(row.cell(self.contacts), self.mark)]


def read_listed(rows: Iterator[Row], head: list[Row]) -> Records:
    lists = find_lists(head) or _Lists()
    return read_across(Row(row.line, lists.names(row)) for row in rows)


def find_lists(rows: list[Row]) -> _Lists | None:
    """A column whose cells list several of another column's actors, as in the answers to a survey."""
    width = min(_MOST_COLUMNS, max(row.width for row in rows))
    columns = [{row.cell(column) for row in rows} - {""} for column in range(width)]
    for contacts, mark in product(range(width), _MARKS):
        lists = {cell for cell in columns[contacts] if mark in cell and not _NUMBER.fullmatch(cell)}
        for actors in range(width if lists else 0):
            pieces = [piece for cell in lists - columns[actors] for piece in _pieces(cell, mark)]
            if 2 * sum(piece in columns[actors] for piece in pieces) >= len(pieces) > 2:
                found = _Lists(actors, contacts, mark)
                return None if _is_edge_list(rows, columns, found) else found
    return None


def _is_edge_list(rows: list[Row], columns: list[set[str]], lists: _Lists) -> bool:
    """It has a second column of the same actors, or its lists are labels such as "Ana|Ben" for the row's own tie."""
    others = (cells for column, cells in enumerate(columns) if column not in (lists.actors, lists.contacts))
    labels = sum(actor in contacts for actor, *contacts in map(lists.names, rows))
    return 2 * labels > len(rows) or any(2 * len(cells & columns[lists.actors]) > len(cells) for cells in others)


def has_titles(rows: list[Row]) -> bool:
    """Titles have no name in common with the rows below."""
    lists = find_lists(rows) or _Lists()
    first, *below = (set(lists.names(row)) - {""} for row in rows)
    return len(first) == 2 and all(first.isdisjoint(names) for names in below)


def _pieces(cell: str, mark: str | None) -> list[str]:
    return [piece.strip() for piece in cell.split(mark or next((mark for mark in _MARKS if mark in cell), ";"))]
