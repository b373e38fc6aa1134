"""One column of a table's first rows, and what kind of thing it holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, name_lists
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import plain_id
from kplex_core.reading.text import as_number
from kplex_core.reading.titles import has_role
from kplex_core.wording import unique_names

_MOST_COLUMNS = 1000


@dataclass(eq=False)
class Column:
    index: int
    title: str
    name: str  # unique, and never empty
    rows: list[Row]

    def has_role(self, *roles: str) -> bool:
        return has_role(self.title, *roles)

    @cached_property
    def cells(self) -> list[str]:
        return [row.cell(self.index) for row in self.rows]

    @cached_property
    def spellings(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def values(self) -> set[str]:
        """The distinct cells that hold something, with 2.0 as 2."""
        return {plain_id(cell) for cell in self.spellings if cell and not cells.is_missing(cell)}

    @cached_property
    def numbers(self) -> list[float]:
        return [number for value in self.values if (number := cells.parse_number(value, False)) is not None]

    @cached_property
    def is_numeric(self) -> bool:
        """A stray word among numbers is a mistake, and does not make it a column of words."""
        numbers = {value for value in self.spellings if cells.is_number(value)}
        filled = sum(bool(cell) and not cells.is_missing(cell) for cell in self.cells)
        return 3 * sum(cell in numbers for cell in self.cells) >= 2 * filled > 0

    @cached_property
    def is_flag(self) -> bool:
        """Only yes and no, in any spelling."""
        return bool(self.values) and all(map(cells.is_flag, self.spellings))

    @cached_property
    def has_zero(self) -> bool:
        return any(map(cells.is_nothing, self.values))

    @cached_property
    def is_dates(self) -> bool:
        return 4 * sum(map(cells.is_date_or_time, self.values)) >= 3 * len(self.values) > 0

    @cached_property
    def is_fractional(self) -> bool:
        return self.is_numeric and any(
            not (as_number(value) or 0.0).is_integer() for value in self.values if "." in value
        )

    @cached_property
    def is_years(self) -> bool:
        return self.is_numeric and all(1800 <= number <= 2100 and number.is_integer() for number in self.numbers)

    @cached_property
    def list_mark(self) -> str | None:
        """What separates the names, if its cells are lists of them."""
        return name_lists.mark_of(self.spellings, self.has_role("authors", "members"))

    @cached_property
    def is_key(self) -> bool:
        """Whether every row has its own value."""
        return len(self.spellings - {""}) == len(self.cells)


def columns_of(header: Row | None, body: list[Row]) -> list[Column]:
    width = min(_MOST_COLUMNS, max([2, *(row.width for row in body), header.width if header else 0]))
    titles = [header.cell(index) if header else "" for index in range(width)]
    names = unique_names([title or f"column {number}" for number, title in enumerate(titles, 1)], [])
    return [Column(index, titles[index], names[index], body) for index in range(width)]


def option_value(columns: Sequence[Column]) -> str:
    """How an option names these columns."""
    plain = len(columns) == 1 or not any("," in column.name for column in columns)
    return ", ".join(column.name if plain else str(column.index + 1) for column in columns) or NONE
