"""Several matrices on the same actors, one below the other. Each is a relation."""

from collections.abc import Iterator
from functools import partial

from kplex_core.network.records import Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.tables import cells
from kplex_core.reading.tables.layouts import matrix, matrix_cells
from kplex_core.reading.tables.layouts.grid import Grid, frame
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Fit, Reading, Table
from kplex_core.reading.text import expected
from kplex_core.wording import unique_names

_Named = tuple[str, Grid]


def judge(table: Table) -> Reading:
    grids = _grids(table, table.top, whole=table.is_whole)
    fit = min(matrix.fit(grid) for _, grid in grids[:5]) if len(grids) > 1 else Fit.NO
    if fit and not grids[0][1].row_names:
        # Without names, a long matrix of actors by events looks the same, but for the diagonals.
        plain = all(grid.has_empty_diagonal(grid.valued) for _, grid in grids) and len(grids[0][1].body) > 3
        fit = Fit.NO if not plain else Fit.SURE if grids[0][1].is_symmetric(grids[0][1].valued) else Fit.LIKELY
    return Reading(fit, partial(_read, table), bool(grids and grids[0][1].header))


def _grids(table: Table, rows: list[Row], whole: bool) -> list[_Named]:
    start = 0 if table.options.skip_rows is None else table.skipped
    for split in (_at_headings, _by_size):
        blocks = list(split(rows[start:] if split is _at_headings else rows[table.skipped :], table.known_titled))
        if len(blocks := blocks if whole else blocks[:-1]) > 1:
            return blocks if len({len(grid.body) for _, grid in blocks}) == 1 or blocks[0][1].row_names else []
    return []


def _at_headings(rows: list[Row], titled: bool | None) -> Iterator[_Named]:
    """Each matrix has a line of its own above it, or repeats the titles."""
    name, block = "", list[Row]()
    for row in rows:
        heading = len(words := list(filter(None, row.cells))) == 1 and not cells.is_value(words[0])
        again = block and row.cells[1:] == block[0].cells[1:] and len(set(row.cells)) == len(row.cells) > 2
        if block and (heading or again):
            if len(block) < 3:
                return
            yield name, frame(block, titled)
            name, block = "", []
        if heading:
            name = words[0]
        else:
            block.append(row)
    if block:
        yield name, frame(block, titled)


def _by_size(rows: list[Row], titled: bool | None) -> Iterator[_Named]:
    """Nothing parts the matrices, but a column may name them."""
    whole = frame(rows[: 3 + len(rows[0].cells)], titled)
    header, body = rows[: bool(whole.header)], rows[bool(whole.header) :]
    names = {row.cell(whole.label or 0) for row in body}
    size = len(whole.columns) if whole.label is None else len(names)
    if size < 3 or size > len(rows[0].cells):
        return
    for start in range(0, len(body), size):
        block = body[start : start + size]
        column = next((c for c in (0, 1) if whole.label == 1 - c and len({row.cell(c) for row in block}) == 1), None)
        if column is None or len(whole.columns) <= size:
            yield "", frame(header + block, bool(header))
        else:
            without = [Row(row.line, row.cells[:column] + row.cells[column + 1 :]) for row in header + block]
            yield block[0].cell(column), frame(without, bool(header))


def _read(table: Table) -> Records:
    grids, builder = _grids(table, list(table.sheet.rows()), whole=True), Builder()
    if not grids:
        raise expected(table.head[-1].line, "two or more square matrices of one size")
    relations = unique_names([name or f"matrix {number}" for number, (name, _) in enumerate(grids, 1)], [])
    placed = [
        matrix.place(table, builder, grid, builder.relation(relation))
        for relation, (_, grid) in zip(relations, grids, strict=True)
    ]
    matrix_cells.add(table, builder, placed)
    return builder.records("")
