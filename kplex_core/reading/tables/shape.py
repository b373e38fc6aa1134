"""Guesses the shape of a table from its first rows: title, layout and header."""

from collections import Counter
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Guess
from kplex_core.reading.columns import find_role, has_role
from kplex_core.reading.options import LAYOUTS, ReadOptions
from kplex_core.reading.tables.contacts import find_lists, has_titles
from kplex_core.reading.tables.ends import displaced_ends, is_date_or_time
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.text import are_numbers, as_number

_MOST_TITLE_ROWS = 10
_ENOUGH_TIES = 12
MARKS = {"x": 1.0, "true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0, "": 0.0, "-": 0.0, ".": 0.0}


class Shape(NamedTuple):
    skip_rows: int
    layout: str
    header: bool

    def guesses(self) -> list[Guess]:
        skips = tuple(map(str, range(max(self.skip_rows, _MOST_TITLE_ROWS) + 1)))
        return [
            Guess("layout", "How is the table laid out?", self.layout, LAYOUTS),
            Guess("header", "Does the first row hold column titles?", "yes" if self.header else "no", ("yes", "no")),
            Guess("skip_rows", "How many title rows stand above the table?", str(self.skip_rows), skips),
        ]


def guess_shape(head: list[Row], options: ReadOptions) -> Shape:
    skip = _title_rows(head) if options.skip_rows is None else int(options.skip_rows[:9])
    rows = head[skip:]
    if not rows:
        raise InputError("Expected rows of ties, but the table is empty.")
    layout = options.layout or _layout(rows)
    if options.header is not None:
        return Shape(skip, layout, options.header == "yes")
    if layout.endswith("matrix"):
        return Shape(skip, layout, _has_column_labels(rows))
    if layout == "adjacency":
        return Shape(skip, layout, _titles_an_adjacency_list(rows))
    if layout == "lists":
        return Shape(skip, layout, has_titles(rows))
    return Shape(skip, layout, _has_header(rows))


def names_both_ends(row: Row) -> bool:
    return all(find_role(row.cells[:100], role) is not None for role in ("source", "target"))


def _is_header(rows: list[Row], index: int) -> bool:
    """Names such as v1 and v2 could be titles or actors. Actors turn up again, or have siblings."""
    row = rows[index]
    if not names_both_ends(row):
        return False
    ends = [row.cells[find_role(row.cells, role) or 0] for role in ("source", "target")]
    others = {cell for other in rows if other.cells != row.cells for cell in other.cells[:100]}
    stem = ends[0][:-1]
    if stem != ends[1][:-1]:
        return not others.issuperset(ends)
    described = any(has_role(cell, "weight") for cell in row.cells)
    return described or not any(cell[:-1] == stem for cell in others)


def _title_rows(rows: list[Row]) -> int:
    for index in range(min(len(rows), _MOST_TITLE_ROWS + 1)):
        if _is_header(rows, index):
            return index
    lone = next((index for index, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), 0)
    if 0 < lone <= _MOST_TITLE_ROWS:
        below = {cell for row in rows[lone:] for cell in row.cells}
        # A single short word is more likely an actor without ties.
        if all(" " in max(row.cells) and max(row.cells) not in below for row in rows[:lone]):
            return lone
        if _matrix_layout(rows[lone:]) and _has_column_labels(rows[lone:]):
            return lone
    widths = {row.width for row in rows[1:]}
    if widths == {2} and rows[0].width == 3 and rows[0].cells[0] == rows[0].cells[1] and are_numbers(rows[0].cells):
        return 1  # the sizes of a Matrix Market file that has lost its banner
    # Spaces cut a title into more cells than the rows below it have.
    if len(rows) > 3 and len(widths) == 1 and rows[0].width > rows[1].width and not are_numbers(rows[0].cells):
        below = {cell for row in rows[1:] for cell in row.cells}
        return int(below.isdisjoint(rows[0].cells) and len(rows[0].cells) > len(rows[1].cells))
    return 0


def _matrix_values(cells: list[str]) -> bool:
    return all(cell.lower() in MARKS or cell == "NA" or as_number(cell) is not None for cell in cells)


def _has_column_labels(rows: list[Row]) -> bool:
    first = rows[0].cells
    if not first[0] or not _matrix_values(first[1:]):
        return not _matrix_values(first) or _labels_match(rows) or len(set(first)) == len(first) > 2
    # A symmetric matrix of numbers also repeats its first row down its first column.
    counting = first[1:] == [str(number) for number in range(1, len(first))] and len(first) > 3
    return _labels_match(rows) and (counting or len(first) < len(rows[1].cells))


def _labels_match(rows: list[Row]) -> bool:
    """Whether the rows' names are among the first row's cells, as in a one-mode matrix."""
    titles = {cell.casefold() for cell in rows[0].cells}
    names = [row.cells[0].casefold() for row in rows[1:]]
    distinct = len(set(names)) == len(names) and len(titles) >= rows[0].width - 1
    return len(names) > 1 and distinct and 2 * sum(name in titles for name in names) > len(names)


def label_column(header: Row, body: list[Row]) -> int | None:
    """The column that repeats the words of the header, wherever it stands."""
    titles = {cell for cell in header.cells if cell and as_number(cell) is None}
    if len(body) < 2 or titles.isdisjoint(body[0].cells):
        return None
    column = next(column for column, cell in enumerate(body[0].cells) if cell in titles)
    names = {row.cell(column) for row in body}
    return column if len(names) == len(body) and names <= titles else None


def _zero_diagonal(rows: list[Row], width: int) -> bool:
    """For rows that could be the start of a square matrix."""
    return min(width, 3) <= len(rows) <= width and all(as_number(row.cell(i)) == 0 for i, row in enumerate(rows))


def _matrix_layout(rows: list[Row]) -> str | None:
    first, body = rows[0], rows[1:]
    # A stray word among the values is an error in a matrix, not a sign of another layout.
    cells = [cell for row in body for cell in row.cells if cell]
    if label_column(first, body) is not None and 3 * sum(as_number(cell) is not None for cell in cells) > len(cells):
        return "matrix"
    if not body or not all(_matrix_values(row.cells[1:]) for row in body):
        return None
    width = max(len(row.cells) for row in body)
    even = all(len(row.cells) == width for row in body)
    values = [cell for row in body for cell in row.cells[1:]]
    mostly_blank_or_binary = 2 * sum(cell in ("0", "1") or cell.lower() in MARKS for cell in values) > len(values)
    names = [row.cells[0] for row in body]
    all_numbers = are_numbers(first.cells) and are_numbers(names)
    if width > 2 and _labels_match(rows) and (not all_numbers or (even and len(first.cells) == width - 1)):
        return "matrix"
    titles_only = even and len(first.cells) == width > 2 and are_numbers(names) and not all_numbers
    if titles_only and _zero_diagonal(body, width):
        return "matrix"  # as pandas writes one without its index
    if all_numbers:
        if not even or len(first.cells) != width or width < 3:
            return None
        zero_diagonal = _zero_diagonal(rows, width)
        binary = {cell for row in rows for cell in row.cells} <= {"0", "1"}
        if len(rows) == width and (zero_diagonal or binary or width > 4):
            return "matrix"
        return ("matrix" if zero_diagonal else "two-mode-matrix") if width > 3 and (binary or zero_diagonal) else None
    if len(set(names)) < len(names) or are_numbers(first.cells[:1]) or width < 3:
        return None
    if _matrix_values(first.cells[1:]) and first.cells[0]:
        return "matrix" if even and len(rows) == width - 1 else None
    if (not first.cells[0] and not are_numbers(names)) or (mostly_blank_or_binary and even and width > 3):
        return "matrix" if are_numbers(names) and len(names) == width - 1 else "two-mode-matrix"
    return None


def _layout(rows: list[Row]) -> str:
    if _is_header(rows, 0):
        return "edges"
    if find_lists(rows):
        return "lists"
    if matrix := _matrix_layout(rows):
        return matrix
    if not rows[0].cells[0]:
        return "edges"
    if _titles_an_adjacency_list(rows):
        return "adjacency"
    if displaced_ends(rows[1:]):
        return "edges"
    starts = [row.cells[0] for row in rows]
    widths = Counter(row.width for row in rows if row.width > 1)
    actors = {cell for row in rows for cell in row.cells[:2]}
    beyond = [cell for row in rows for cell in row.cells[2:] if cell]
    if not beyond or any(cell.startswith("{") for cell in beyond):
        return "edges"
    named = not are_numbers(beyond)
    if named and 2 * sum(cell in actors for cell in beyond) >= len(beyond):
        return "adjacency"
    if not named and not are_numbers(starts[1:]):
        return "edges"
    once_each = len(set(starts)) == len(starts)
    return "adjacency" if len(widths) > 2 - once_each and not _has_header(rows) else "edges"


def _titles_an_adjacency_list(rows: list[Row]) -> bool:
    """A survey's titles: name, friend 1, friend 2, ..."""
    stems = {cell.rstrip("0123456789") for cell in rows[0].cells[1:]}
    numbered = rows[0].width > 2 and len(stems) == 1 and all(cell[-1:].isdigit() for cell in rows[0].cells[1:])
    below = {cell.rstrip("0123456789") for row in rows[1:] for cell in row.cells}
    return numbered and stems != {""} and stems.isdisjoint(below) and len(rows) > 1


def _has_header(rows: list[Row]) -> bool:
    first, body = rows[0], rows[1:]
    if _is_header(rows, 0) or (body and body[0].cells[0] in ("0", "1") and not first.cells[0] and first.width > 2):
        return True
    ends = displaced_ends(body) or (0, 1)
    titles = [first.cell(end) for end in ends]
    pairs = [[row.cell(end) for end in ends] for row in body]
    if not body or any(cell in titles for pair in pairs for cell in pair if cell):
        return False
    for column, title in enumerate(first.cells[:100]):
        below = [row.cell(column) for row in body if row.cell(column)]
        if title and below and not any(map(str.isdigit, title)) and all(map(is_date_or_time, below)):
            return True
        if title and below and as_number(title) is None and are_numbers(below):
            return True
    return (
        all(has_role(title, "actor") for title in titles)
        or any(has_role(cell, "weight") for cell in first.cells[2:100])
        or _is_the_only_lone_pair(titles, pairs)
    )


def _is_the_only_lone_pair(titles: list[str], pairs: list[list[str]]) -> bool:
    """Among many ties that hang together, two words that never return are titles, in whatever language."""
    mentions = Counter(cell for pair in pairs for cell in pair)
    stems = {cell.rstrip("0123456789") for cell in mentions}
    worded = all(len(title) > 2 and title[0].isalpha() and title.rstrip("0123456789") not in stems for title in titles)
    return worded and len(pairs) >= _ENOUGH_TIES and all(max(map(mentions.__getitem__, pair)) > 1 for pair in pairs)
