"""xlsx workbooks: one sheet of ties, and perhaps one of actors, as NodeXL and Gephi's users keep them."""

import datetime
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import openpyxl

from kplex_core.errors import InputError
from kplex_core.network.records import Guess, Records
from kplex_core.reading import attributes
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import table
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.wording import counted, listed, plain_number, quoted

_TIE_SHEETS = ("edges", "edge list", "edgelist", "ties", "links", "connections")
_ACTOR_SHEETS = ("vertices", "nodes", "actors", "attributes", "elements")
_NODEXL_DRAWING = {
    "color", "width", "style", "opacity", "visibility", "shape", "size", "image file", "tooltip", "layout order",
    "locked?", "polar r", "polar angle", "id", "dynamic filter", "add your own columns here", "reciprocated?", "label",
    "label fill color", "label position", "label text color", "label font size", "x", "y",
}  # fmt: skip


class _Worksheet(Sheet):
    def __init__(self, rows: list[Row]) -> None:
        super().__init__("a workbook")
        self._rows = rows

    def rows(self) -> Iterator[Row]:
        return iter(self._rows)


def read(data: bytes, options: ReadOptions) -> Records:
    sheets = _read_sheets(data)
    name = (
        options.part
        or _named(sheets, _TIE_SHEETS)
        or next((name for name in sheets if name.lower() not in _ACTOR_SHEETS), next(iter(sheets)))
    )
    if name not in sheets:
        raise InputError(f"The workbook has no sheet {quoted(name)} with content. It has {listed(sheets)}.")
    ties, actor_name = sheets[name], _named(sheets, _ACTOR_SHEETS)
    actors = sheets[actor_name] if actor_name and actor_name != name else []
    notes: list[str] = []
    if any(row.cells[:2] == ["Vertex 1", "Vertex 2"] for row in ties[:3]):
        ties, actors = _nodexl(ties, actors, notes)
    with _errors_in(name):
        records = table.read(_Worksheet(ties), options)
    records = replace(records, notes=(*notes, *records.notes))
    if actor_name and len(actors) > 1:
        with _errors_in(actor_name):
            records = attributes.attach(records, actors)
    part = (Guess("part", "Which sheet holds the ties?", name, tuple(sheets)),) if len(sheets) > 1 else ()
    return replace(records, guesses=part + records.guesses)


def actor_rows(data: bytes) -> list[Row]:
    sheets = _read_sheets(data)
    return sheets[_named(sheets, _ACTOR_SHEETS) or next(iter(sheets))]


@contextmanager
def _errors_in(sheet: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"In the sheet {quoted(sheet)}: {str(error).replace('Line', 'row', 1)}") from None


def _read_sheets(data: bytes) -> dict[str, list[Row]]:
    """The rows of every sheet that has any. openpyxl parses through defusedxml, so entities are refused."""
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: rows for sheet in book.worksheets if (rows := list(_rows(sheet)))}
    except MemoryError:
        raise
    except Exception as error:  # a damaged workbook can fail in any part of openpyxl
        raise InputError(
            f"The workbook is damaged ({quoted(error)}). Open it in a spreadsheet and save it again."
        ) from None
    if not sheets:
        raise InputError("The workbook is empty.")
    return sheets


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # the declared extent is often wrong, and may be vast
    rows, width, margin = [], 0, 2**14
    for line, values in zip(range(1, 2**20 + 1), sheet.iter_rows(values_only=True), strict=False):
        if (row := Row(line, [_text(value) for value in values])).width:
            rows.append(Row(line, row.cells[: row.width]))
            width, margin = max(width, row.width), min(margin, row.cells.index(next(filter(None, row.cells))))
    # Trailing blanks are cells too, unless filling them in would outgrow the file.
    padded = width * len(rows) <= 1000 * sum(len(row.cells) for row in rows)
    return (Row(line, cells[margin:] + [""] * (width - len(cells)) * padded) for line, cells in rows)


def _text(value: object) -> str:
    if isinstance(value, float):
        return plain_number(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()


def _named(sheets: dict[str, list[Row]], names: tuple[str, ...]) -> str | None:
    return next((title for name in names for title in sheets if title.strip().lower() == name), None)


def _nodexl(ties: list[Row], actors: list[Row], notes: list[str]) -> tuple[list[Row], list[Row]]:
    """Leave out what NodeXL's Visibility column says to skip, and the columns that only steer its drawing."""
    ties, skipped_ties = _nodexl_table(ties, "Vertex 1")
    actors, skipped_actors = _nodexl_table(actors, "Vertex")
    gone = {row.cells[0] for row in skipped_actors}
    kept = [row for row in ties if gone.isdisjoint(row.cells[:2])]
    if dropped := len(skipped_ties) + len(ties) - len(kept):
        notes.append(f"Left out {counted(dropped, 'tie')} and {counted(len(gone), 'actor')} that NodeXL marks as Skip.")
    return kept, actors


def _nodexl_table(rows: list[Row], first_title: str) -> tuple[list[Row], list[Row]]:
    start = next((index for index, row in enumerate(rows[:3]) if row.cells[0] == first_title), None)
    if start is None:
        return rows, []
    titles = [title.lower() for title in rows[start].cells]
    columns = [column for column, title in enumerate(titles) if title and title not in _NODEXL_DRAWING]
    visibility = titles.index("visibility") if "visibility" in titles else len(titles)
    shown: list[Row] = []
    skipped: list[Row] = []
    for row in rows[start:]:
        if row.cells[0]:
            kept = Row(row.line, [row.cell(column) for column in columns])
            (skipped if row.cell(visibility).lower() in ("skip", "0") else shown).append(kept)
    return shown, skipped
