"""Rows of text cells, whether they come from delimited text or from a workbook."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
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


class Sheet(ABC):
    def __init__(self, format: str, decimal_comma_usual: bool = False) -> None:
        self.format = format
        self.decimal_comma_usual = decimal_comma_usual
        self.guesses: list[Guess] = []
        self.notes: list[str] = []
        self.comment_count = 0

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """Every row that is not empty, from the top, with its cells stripped."""

    def fast_columns(self, first_line: int, width: int, wanted: list[int]) -> list[Any] | None:
        """The wanted columns as Arrow strings, if every row from `first_line` is plain and `width` wide."""
        return None
