"""The ties in the cells of a matrix."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from kplex_core.reading.builder import Builder
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, names, weights
from kplex_core.reading.tables.layouts.grid import Grid
from kplex_core.reading.tables.table import Table
from kplex_core.reading.text import expected, typed
from kplex_core.wording import counted, listed

# In Siena's files 9 is a missing answer, 10 a tie that cannot be, and 11 one that must be.
_SIENA = {0, 1, 9, 10, 11}


class Placed(NamedTuple):
    """A grid, with the actor of each row and of each column that holds ties."""

    grid: Grid
    sources: Sequence[int]
    targets: dict[int, int]
    relation: int = -1


def add(table: Table, builder: Builder, matrices: list[Placed]) -> None:
    used = {cell for grid, _, targets, _ in matrices for column in targets for cell in grid.spellings(column)}
    values = weights.parse(table, sorted(used))
    codes = _codes(table, values, matrices) if (given := names.given_codes(table)) is None else given
    if "11" in values and "10" in codes:
        values["11"] = 1
    missing: Counter[str] = Counter()
    for grid, sources, targets, relation in matrices:
        _check_lengths(grid)
        for source, row in zip(sources, grid.body, strict=True):
            for column, cell in enumerate(row.cells):
                if cell in ("0", "") or column not in targets:
                    continue
                if cell in codes or cells.is_missing(cell):
                    missing[cell] += source != targets[column]
                elif (weight := values[cell]) is None:
                    raise expected(row.line, "a number in every cell", cell)
                elif weight:
                    builder.tie(source, targets[column], weight, builder.first_mode is None, relation)
            for column in set(grid.columns) - targets.keys() if len(targets) < len(grid.columns) else ():
                builder.describe(source, grid.title(column) or f"column {column + 1}", typed(row.cell(column)))
    if missing := +missing:
        table.notes.append(f"Took {counted(missing.total(), 'missing value')} ({listed(missing)}) as no tie.")
    if totals := matrices[0].grid.totals:
        table.notes.append(f"Left out the sums under {listed(dict.fromkeys(totals))}.")


def _codes(table: Table, values: dict[str, float | None], matrices: list[Placed]) -> list[str]:
    """Numbers that stand for a missing answer: Siena's, or one such as 99 that fills a row or dwarfs ones and zeros."""
    numbers = {value for value in values.values() if value is not None}
    if numbers <= _SIENA and 1 in numbers:
        codes = [text for text, value in values.items() if value in (9, 10)]
    else:
        suspects = [
            text for text, value in values.items() if value in (9, 10) or ((value or 0) > 10 and names.is_code(text))
        ]
        binary = len(numbers - {0, 1}) == 1 and 1 in numbers
        codes = [code for code in suspects if binary or any(_fills_a_row(code, placed) for placed in matrices)]
    if codes:
        names.offer_codes(table, codes)
        question = (
            f"Is a missing or impossible answer coded as {listed(sorted(codes, key=len))}? That was read as no tie."
        )
        table.doubt(question, "nobody", ", ".join(codes), NONE, "Read it as the strength of a tie")
    return codes


def _fills_a_row(code: str, placed: Placed) -> bool:
    return any(row.cells.count(code) >= max(3, len(placed.targets) - 1) for row in placed.grid.body)


def _check_lengths(grid: Grid) -> None:
    widths, last = {len(row.cells) for row in grid.body[:-1]}, grid.body[-1]
    if len(grid.body) > 2 and len(widths) == 1 and len(last.cells) < min(widths):
        raise expected(last.line, f"{min(widths):,} cells, as in the rows above", f"{len(last.cells):,} cells")
    room = max(grid.columns, default=0) + 1 + bool(grid.totals) + (grid.label or 0) // max(1, len(grid.columns))
    if long := next((row for row in grid.body if row.width > room), None):
        raise expected(long.line, f"at most {room:,} cells", f"{long.width:,} cells")
