"""A table as a network: an edge list, an adjacency list or a matrix."""

from dataclasses import replace
from itertools import islice

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.columns import has_role
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import contacts, edge_list, matrix
from kplex_core.reading.tables.shape import guess_shape, names_both_ends
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.text import expected
from kplex_core.wording import counted, listed, quoted

_HEAD_ROWS = 200
_HEAD_CELLS = 200_000
_LAYOUT_NAMES = {"edges": "edge list", "adjacency": "adjacency list", "lists": "lists of contacts", "matrix": "matrix"}


def read(sheet: Sheet, options: ReadOptions) -> Records:
    head = _head(sheet)
    shape = guess_shape(head, options)
    if shape.layout in ("edges", "adjacency") and not (
        options.layout or options.source_column or names_both_ends(head[shape.skip_rows])
    ):
        _refuse_table_of_actors(head[shape.skip_rows :])
    rows = islice(sheet.rows(), shape.skip_rows, None)
    if shape.layout.endswith("edges"):
        records = edge_list.read(sheet, head, shape, options)
    elif shape.layout == "adjacency":
        records = contacts.read_across(islice(rows, shape.header, None))
    elif shape.layout == "lists":
        records = contacts.read_listed(islice(rows, shape.header, None), head[shape.skip_rows :])
    else:
        records = matrix.read(rows, shape)
    if not len(records.sources) and shape.layout in ("edges", "adjacency", "lists"):
        last = head[-1]
        raise expected(last.line, "a tie: two names with a comma, a tab or a space between", " ".join(last.cells))
    notes = list(sheet.notes)
    if sheet.comment_count:
        notes.append(f"Skipped {counted(sheet.comment_count, 'comment line')}.")
    if shape.skip_rows:
        title = quoted(" ".join(head[0].cells).strip())
        notes.append(f"Skipped {counted(shape.skip_rows, 'row')} above the table, starting with {title}.")
    return replace(
        records,
        format=f"{_LAYOUT_NAMES[shape.layout.removeprefix('two-mode-')]} in {sheet.format}",
        notes=(*notes, *records.notes),
        guesses=(*shape.guesses(), *records.guesses, *sheet.guesses),
        first_rows=tuple(tuple(cell[:100] for cell in row.cells[:12]) for row in head[:8]),
    )


def _head(sheet: Sheet) -> list[Row]:
    head, cells = [], 0
    for row in islice(sheet.rows(), _HEAD_ROWS):
        head.append(row)
        cells += len(row.cells)
        if cells > _HEAD_CELLS and len(head) > 4:
            break
    if not head:
        raise InputError("Line 1: expected rows of ties, but the file has none.")
    return head


def _refuse_table_of_actors(rows: list[Row]) -> None:
    """It is easily picked by mistake, beside the table of ties, and would tie each id to its own name."""
    header, ids = rows[0], [row.cells[0] for row in rows]
    if has_role(header.cell(0), "id") and has_role(header.cell(1), "label") and len(set(ids)) == len(ids):
        raise InputError(
            f"Line {header.line:,}: expected ties, but {listed(header.cells[:2])} are the titles of a table of actors. "
            "Open the file of ties, and add this one as its attributes. If it does hold ties, choose its layout."
        )
