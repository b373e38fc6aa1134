"""Titles that take two rows: headings above them, or questions or units below them."""

import re
from typing import NamedTuple

from kplex_core.reading.tables import cells, heading
from kplex_core.reading.tables.column import Column, columns_of
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import loose
from kplex_core.reading.titles import has_role

_ROWS_TO_JUDGE = 300
_UNIT = re.compile(
    r"[(\[].*[)\]]|(in )?(%|#|n|s|secs?|seconds|mins?|minutes|h|hours|days|years|km|kg|eur|usd|count|number|text"
    r"|string|int(eger)?|float|double|numeric|units?|times|per \w+)",
    re.IGNORECASE,
)


class Titles(NamedTuple):
    row: Row
    below: Row | None = None  # the questions or units
    extra_rows: int = 0  # how many rows after the first are no data


def find(rows: list[Row], known_titled: bool | None) -> Titles:
    """For a table whose first row may hold titles."""
    first = rows[0]
    if known_titled is False or len(rows) < 3:
        return Titles(first)
    second, body = rows[1], rows[2:_ROWS_TO_JUDGE]
    if body[0].cells[0].startswith('{"ImportId"'):  # Qualtrics adds a third row, of its own ids
        return Titles(first, second, 2)
    if len(body) < 2 or any(map(cells.is_number, first.cells)):
        return Titles(first)
    columns = columns_of(second, body)[:200]
    if _completes(first, columns):
        return Titles(_joined(first, second), None, 1)
    if _describes(first, columns) and (known_titled or heading.has_titles([first, *body]) or _asks(columns)):
        return Titles(first, second, 1)
    return Titles(first)


def _completes(first: Row, columns: list[Column]) -> bool:
    """A heading spans several columns, and the second row tells those apart. Other columns have one title only."""
    spanned = [column for column in columns[1:] if column.title and not first.cell(column.index)]
    single = [column for column in columns if first.cell(column.index) and "" not in column.spellings]
    if not spanned or not set(first.cells).isdisjoint(value for column in columns for value in column.values):
        return False
    labels = [column.title for column in columns if column.title]
    names_twice = len(set(labels)) < len(labels) and heading.has_titles(
        [Row(0, [c.title for c in columns]), *columns[0].rows]
    )
    return names_twice or any(column.title in ("", first.cell(column.index)) for column in single)


def _joined(first: Row, second: Row) -> Row:
    titles, above = [], ""
    for index in range(max(len(first.cells), len(second.cells))):
        own = second.cell(index)
        above = first.cell(index) or (above if own else "")
        titles.append(" - ".join(dict.fromkeys(filter(None, (above, own)))))
    return Row(first.line, titles)


def _describes(first: Row, columns: list[Column]) -> bool:
    """The second row holds words that never return, and something shows that they are no names."""
    worded = [column for column in columns if column.title and not cells.is_missing(column.title)]
    words = {column.title for column in worded}
    if (
        not words
        or any(map(cells.is_number, words))
        or 6 * sum(bool(words & column.spellings) for column in columns) > len(columns)
    ):
        return False
    if _asks(columns) or any(loose(column.title) == loose(first.cell(column.index)) for column in worded):
        return True
    if len(worded) == 1 and worded[0].index == 0:  # pandas gives the name of a matrix's rows a line of its own
        return len(columns) > 3 and has_role(worded[0].title, "source", "id") and columns[1].is_numeric
    measures = [c for c in worded if (c.is_dates or c.is_numeric) and not cells.is_value(c.title)]
    measures = [column for column in measures if not cells.is_date_or_time(column.title)]
    has_roles = sum(has_role(word, "source", "target", "actor", "id", "label", "nomination") for word in words) > 1
    is_unit = any(_UNIT.fullmatch(column.title) or column.has_role("weight", "amount") for column in measures)
    return (
        is_unit
        or len(measures) > 1
        or (has_roles and not any(map(cells.is_date_or_time, words)) and _all_plain(columns))
    )


def _all_plain(columns: list[Column]) -> bool:
    """No actor below is itself called like a title, as user1 or friend2 are."""
    return not any(
        has_role(value.rstrip("0123456789_ "), "source", "target", "actor", "id", "nomination")
        for column in columns[:3]
        for value in column.values
    )


def _asks(columns: list[Column]) -> bool:
    """Questions stand above columns that hold none."""
    asking = [column for column in columns if re.search(r"\w\?|: - ", column.title) and " " in column.title]
    return (
        sum(not any((" " in value and len(value) > 40) or "?" in value for value in column.values) for column in asking)
        > 1
    )
