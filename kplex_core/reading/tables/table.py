"""A table as the layouts see it, and what a layout says about it."""

from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.reading.options import NONE, ReadOptions
from kplex_core.reading.tables import count_line, heading, second_titles
from kplex_core.reading.tables.cells import TOTAL, is_value
from kplex_core.reading.tables.column import Column, columns_of
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.text import at_line, is_whole
from kplex_core.wording import listed, quoted

_HEAD_ROWS = 3000


class Fit(IntEnum):
    NO = 0
    POSSIBLE = 1
    LIKELY = 2
    SURE = 3
    STATED = 4  # by titles that leave no other reading


class Reading(NamedTuple):
    """A layout's verdict. `read` works, or says why not, even where the fit is NO: the user may insist."""

    fit: Fit
    read: Callable[[], Records]
    titled: bool


class Use(NamedTuple):
    """What a layout made of the columns. The attributes are kept, but may hold ties too."""

    source: Column
    contacts: Sequence[Column]
    attributes: Sequence[Column] = ()
    weights: Sequence[Column] = ()
    times: Sequence[Column] = ()
    others: Sequence[Column] = ()


def ends_in_total(rows: list[Row]) -> bool:
    """Whether the last row has nothing but that word and numbers."""
    words = [cell for cell in rows[-1].cells if not is_value(cell)] if len(rows) > 2 else []
    return len(words) == 1 and bool(TOTAL.fullmatch(words[0])) and not any(words[0] in row.cells for row in rows[:-1])


class Table:
    """`head` holds the first rows below any title: enough to judge by, and all of a square matrix.

    A layout leaves its notes, guesses, doubts and use of the columns here as it reads.
    """

    def __init__(self, sheet: Sheet, options: ReadOptions) -> None:
        self.sheet, self.options = sheet, options
        self.notes: list[str] = []
        self.guesses: list[Guess] = []
        self.doubts: list[Doubt] = []
        self.use: Use | None = None  # None where every column is used, as in a matrix
        rows = sheet.rows()
        self.top = list(islice(rows, _HEAD_ROWS))
        if not self.top:
            raise at_line(1, "expected rows of ties, but the file has none.")
        self.top += islice(rows, max(0, len(self.top[-1].cells) + 20 - _HEAD_ROWS))
        self.is_whole = next(rows, None) is None
        self.has_count_line = False
        if options.skip_rows is not None:
            self.skipped = int(options.skip_rows[:9])
        elif sheet.titled is None:
            self.has_count_line = options.header != "yes" and count_line.starts_with_counts(sheet, self.top)
            self.skipped = 1 if self.has_count_line else heading.title_rows(self.top)
        else:
            self.skipped = 0
        below = self.top[self.skipped :]
        if not below:
            raise InputError("Expected rows of ties, but the table is empty.")
        self.known_titled = sheet.titled if options.header is None else options.header == "yes"
        self.titles = second_titles.find(below, self.known_titled)
        if self.titles.extra_rows:
            self.known_titled = True
        self.head = [self.titles.row, *below[1 + self.titles.extra_rows :]]

    def rows(self, skip: int = 0) -> Iterator[Row]:
        if self.is_whole:
            return islice(self.head, skip, None)
        rest = islice(self.sheet.rows(), self.skipped + 1 + self.titles.extra_rows, None)
        return islice(chain([self.titles.row], rest), skip, None)

    @cached_property
    def titled(self) -> bool:
        """Whether the first row holds titles, if the rows are records and not a matrix."""
        return heading.has_titles(self.head) if self.known_titled is None else self.known_titled

    @cached_property
    def body(self) -> list[Row]:
        rows = self.head[self.titled :]
        return rows[:-1] if self.is_whole and ends_in_total(rows) else rows

    @cached_property
    def header(self) -> Row | None:
        return heading.aligned(self.head[0], self.body) if self.titled else None

    @cached_property
    def columns(self) -> list[Column]:
        return columns_of(self.header, self.body)

    def repeats_the_titles(self, row: Row) -> bool:
        """As where several files were joined into one."""
        return self.titled and row.cells == self.head[0].cells

    def chosen(self, option: str, guess: list[Column]) -> list[Column]:
        """The columns that an option names by title or number, with commas between; otherwise the guess."""
        value: str | None = getattr(self.options, option)
        if value is None or value == NONE:
            return guess if value is None else []
        if whole := self._column(value):
            return [whole]
        found = [column for part in value.split(",") if (column := self._column(part.strip()))]
        if len(found) <= value.count(","):
            names = listed((column.name for column in self.columns), 12)
            raise InputError(f"{option}: the table has no column {quoted(value)}. It has {names}.")
        return list(dict.fromkeys(found))

    def _column(self, value: str) -> Column | None:
        named = (column for same in (str, str.casefold) for column in self.columns if same(column.name) == same(value))
        numbered = self.columns[int(value) - 1] if is_whole(value) and 1 <= int(value) <= len(self.columns) else None
        return next(named, numbered)

    def guess(self, option: str, question: str, value: str, choices: list[str]) -> None:
        self.guesses.append(Guess(option, question, value, tuple(dict.fromkeys([*choices, value]))))

    def doubt(self, question: str, option: str, value: str, other: str = "", other_reading: str = "") -> None:
        if doubt := self.in_doubt(question, option, value, other, other_reading):
            self.doubts.append(doubt)

    def in_doubt(
        self, question: str, option: str, value: str, other: str = "", other_reading: str = ""
    ) -> Doubt | None:
        """What the user has said is not in doubt."""
        if getattr(self.options, option) is not None:
            return None
        return Doubt(f"{option}:{value}", question, {option: value}, {option: other} if other else {}, other_reading)
