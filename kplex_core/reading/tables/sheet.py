"""Rows of text cells, whether they come from delimited text, a workbook or a data frame."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from kplex_core.network.records import Guess


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def width(self) -> int:
        """The number of cells up to the last one that holds something."""
        width = len(self.cells)
        while width and not self.cells[width - 1]:
            width -= 1
        return width

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet:
    titled: bool | None = None  # whether the first row holds titles, if the format knows
    decimal_comma_usual = False
    blank_is_missing = False  # and not just left out

    def __init__(self, format: str, rows: Iterable[Row] = ()) -> None:
        self.format = format
        self.guesses: list[Guess] = []
        self.comment_count = 0
        self._rows = list(rows)

    def rows(self) -> Iterator[Row]:
        """Every row that is not empty, from the top, with its cells stripped."""
        return iter(self._rows)

    def could_have_rows(self, count: int) -> bool:
        """A quick test of whether about so many rows follow the first."""
        return len(self._rows) == count + 1

    def fast_columns(self, first_line: int, width: int, wanted: list[int]) -> list[Any] | None:
        """The wanted columns as Arrow strings, if every row from `first_line` is plain and `width` wide."""
        return None

    def marks_as_text(self, word: str) -> bool:
        """Whether the source tells this word from a missing value, as R does by quoting a name "NA"."""
        return False
