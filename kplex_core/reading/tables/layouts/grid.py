"""The frame of a matrix: which row and column hold its labels, and which columns hold values."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from kplex_core.reading.tables import cells
from kplex_core.reading.tables.cells import TOTAL
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import loose, plain_spaces
from kplex_core.reading.titles import stem

_LABEL_COLUMNS_TRIED = 12
_ROWS_TO_JUDGE = 200


@dataclass
class Grid:
    """`columns` are all but the labels and the totals. `valued` are those of them that hold values."""

    header: Row | None
    body: list[Row]
    label: int | None
    columns: list[int]
    totals: list[str]

    @cached_property
    def row_names(self) -> list[str]:
        names = [] if self.label is None else [plain_spaces(row.cell(self.label)) for row in self.body]
        return names if any(names) else []

    def title(self, column: int) -> str:
        return plain_spaces(self.header.cell(column)) if self.header else ""

    def spellings(self, column: int) -> set[str]:
        return self._spellings[column] if column < len(self._spellings) else {""}

    @cached_property
    def _spellings(self) -> list[set[str]]:
        return [set(column) for column in zip_longest(*(row.cells for row in self.body), fillvalue="")]

    @cached_property
    def valued(self) -> list[int]:
        """A stray word among the values is a mistake in a matrix, and not a column of words."""
        words = {cell for cell in set().union(*map(self.spellings, self.columns)) if not cells.is_value(cell)}
        return [
            column
            for column in self.columns
            if words.isdisjoint(self.spellings(column))
            or 3 * sum(row.cell(column) in words for row in self.body) <= len(self.body)
        ]

    def shared_names(self) -> list[str]:
        """The names of both a row and a column, unless the two sides only count."""
        titles = [self.title(column) for column in self.valued]
        counting = are_automatic(titles) and are_automatic(self.row_names)
        return [] if counting else sorted(set(titles).intersection(self.row_names) - {""})

    def holds_values(self, columns: Iterable[int]) -> bool:
        sample = Counter(row.cell(column) for column in columns for row in self.body[:50])
        return (
            3 * sum(count for cell, count in sample.items() if not cells.is_value(cell)) <= sample.total() - sample[""]
        )

    def has_empty_diagonal(self, columns: list[int]) -> bool:
        """Or one of missing answers, or one that is the same throughout, and so says nothing either."""
        diagonal = {row.cell(column) for row, column in zip(self.body, columns, strict=False)}
        return all(cells.is_nothing(cell) or cell in ("9", "10", "99") for cell in diagonal) or (
            len(diagonal) == 1 and len(columns) > 4 and self.is_symmetric(columns)
        )

    def is_symmetric(self, columns: list[int]) -> bool:
        def same(first: str, second: str) -> bool:
            return first == second or (cells.is_nothing(first) and cells.is_nothing(second))

        corner = list(enumerate(columns[: min(100, len(self.body))]))
        return all(same(self.body[i].cell(b), self.body[j].cell(a)) for i, a in corner for j, b in corner[:i])

    def share_empty(self, columns: list[int]) -> float:
        sample = Counter(row.cell(column) for row in self.body[:100] for column in columns[:100])
        return sum(count for cell, count in sample.items() if cells.is_nothing(cell)) / max(1, sample.total())

    def is_binary(self, columns: list[int]) -> bool:
        return all(map(cells.is_flag, set().union(*map(self.spellings, columns))))


def frame(rows: list[Row], titled: bool | None) -> Grid:
    titled = _has_titles(rows) if titled is None else titled
    header, body = rows[0] if titled else None, rows[titled:]
    width = max((len(row.cells) for row in body), default=0)
    if header and len(header.cells) == width - 1 and header.cells[0] and any(row.width == width for row in body):
        header = Row(header.line, ["", *header.cells])  # R leaves out the corner
    totals = []
    margins = bool(header and body and header.cells[-1:] == body[-1].cells[:1] == ["All"])  # as pandas calls them
    if len(body) > 2 and (margins or TOTAL.fullmatch(body[-1].cells[0])):
        totals, body = [body[-1].cells[0]], body[:-1]
    filled = max((row.width for row in body), default=0)
    width = max(header.width, min(filled, len(header.cells))) if header else _untitled_width(body)
    if header and width > 2 and (margins or TOTAL.fullmatch(header.cells[width - 1])):
        totals, width = [*totals, header.cells[width - 1]], width - 1
    header = header and _without_prefix(header, body)
    label = _label_column(header, body[: max(_ROWS_TO_JUDGE, 2 * width)], width)
    skipped = {label} | ({0} if header and not header.cells[0] else set())  # row numbers before the names
    if header and label is None and len(body) < width:
        body = _with_empty_rows(header, body, width)
    return Grid(header, body, label, [column for column in range(width) if column not in skipped], totals)


def _with_empty_rows(header: Row, body: list[Row], width: int) -> list[Row]:
    """Without names, someone who did not answer leaves an empty line. It counts if that makes the matrix square."""
    by_line = {row.line: row for row in body}
    if 4 * len(body) < 3 * width or body[-1].line - header.line != width:
        return body
    return [by_line.get(line) or Row(line, [""] * width) for line in range(header.line + 1, header.line + 1 + width)]


def are_automatic(labels: list[str]) -> bool:
    """Labels that a program made up, such as 1, 2, 3 or V1, V2, V3."""
    stems = {stem(label) for label in labels}
    numbers = [label[len(stem(label)) :].lstrip(" ._-#") for label in labels]
    generic = len(stems) == 1 and loose(stems.pop()) in ("", "v", "x", "var", "col", "column", "row", "id", "node", "n")
    return generic and cells.count_up(numbers)


def _without_prefix(header: Row, body: list[Row]) -> Row:
    """Survey tools and Stata put a word before each actor's name: Q1_Ana, tie204, or "Whom do you ask? [Ana]"."""
    titles = [cell.removesuffix("]") for cell in header.cells]
    for column in range(min(4, len(titles)) if 2 < len(body) < len(titles) else 0):
        names = [row.cell(column) for row in body]
        if len(set(names) - {""}) < len(names) or set(names) <= set(titles) or are_automatic(names):
            continue
        for prefix in {title.removesuffix(names[0]) for title in titles if title.endswith(names[0])} - {""}:
            if {prefix + name for name in names} <= set(titles):
                return Row(header.line, [title.removeprefix(prefix) for title in titles])
    return header


def _untitled_width(body: list[Row]) -> int:
    """A last column of blanks counts only if it makes the matrix square."""
    filled, cut = (max(widths, default=0) for widths in ([row.width for row in body], [len(row.cells) for row in body]))
    return len(body) if filled <= len(body) <= cut else filled


def _has_titles(rows: list[Row]) -> bool:
    first, body = rows[0].cells[: rows[0].width], rows[1:]
    if not body or len(first) < 2:
        return False
    if not all(map(cells.is_value, first[1:])):
        return True
    distinct = len(set(first[1:])) == len(first) - 1
    starts = [loose(row.cells[0]) for row in body]
    if not first[0]:
        return distinct and any(starts)
    if not cells.is_value(first[0]):  # above a column of numbers, or before a row of them that counts
        return distinct and (all(map(cells.is_number, starts)) or (len(first) > 3 and cells.count_up(first[1:])))
    # All numbers. A symmetric matrix also repeats its first row down its first column, so that alone says nothing.
    even = len({len(row.cells) for row in body}) == 1
    counting = len(first) > 3 and (cells.count_up(first) or cells.count_up(first[1:]))
    named = len(first) > 2 and list(map(loose, first)) == starts
    if not even or len(body) != len(first) or len(first) < 4:
        return distinct and even and (counting or named)
    # One row too many for a square. If an id was typed twice, the ids must at least be unlike the values.
    unlike = 4 * len(set(first)) > 3 * len(first) and all(set(first).isdisjoint(row.cells) for row in body)
    return unlike or (distinct and (counting or named or len(set(first)) == len(first)))


def _label_column(header: Row | None, body: list[Row], width: int) -> int | None:
    def labels(column: int) -> list[str]:
        return [row.cell(column) for row in body]

    starts = labels(0)
    worded = 2 * sum(not cells.is_value(start) for start in starts) > len(starts)
    if header is None:
        numbered = width == len(body) + 1 > 3 and len(set(starts)) == len(starts)
        return 0 if worded or numbered or (not any(starts) and width == len(body) + 1) else None
    titles = set(map(loose, header.cells)) - {""}
    tried = list(dict.fromkeys([*range(min(width, _LABEL_COLUMNS_TRIED)), width - 1]))
    matches = {
        column: {loose(label) for label in labels(column) if not cells.is_number(label)} & titles for column in tried
    }
    best = max(tried, key=lambda column: len(matches[column]))
    if len(matches[best]) > max(1, len(body) // 3):
        return best
    keys = [c for c in tried if len(set(labels(c))) == len(body) and not any(map(cells.is_value, labels(c)))]
    if len(keys) == 1 and not worded and header.cells[0] and len(set(starts)) < len(starts):
        return keys[0]
    square = width == len(body) and loose(header.cells[0]) not in ("", "unnamed0", "id", "name", "from", "ego")
    if (
        worded
        or not header.cells[0]
        or (len(set(starts)) == len(starts) and (not square or starts[0] == header.cell(1)))
    ):
        return 0
    return None
