"""Workbooks: one sheet of ties, and perhaps one of actors, as NodeXL's and Gephi's users keep them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, partial

from kplex_core.errors import InputError
from kplex_core.network.records import Doubt, Records
from kplex_core.reading import attributes, containers, parts
from kplex_core.reading.containers import Container
from kplex_core.reading.formats import nodexl, workbook_cells
from kplex_core.reading.formats.workbook_cells import UNCOMPUTED, Worksheet
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.parts import Part
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.tables.table import Fit
from kplex_core.reading.text import LineError, at_line
from kplex_core.wording import quoted

_TIE_SHEETS = ("edges", "edge list", "edgelist", "ties", "links", "connections")
_ACTOR_SHEETS = ("vertices", "nodes", "actors", "attributes", "elements")
_LARGE_CELLS = 100_000
_RECALCULATE = "Open the workbook in a spreadsheet and save it, so that its formulas are computed."


def read(data: bytes, options: ReadOptions) -> Records:
    sheets = workbook_cells.read(data)
    shown = _shown(sheets)
    tie_name, actor_name = _named(shown, _TIE_SHEETS), _named(shown, _ACTOR_SHEETS)
    is_nodexl = tie_name is not None and _is_nodexl(sheets[tie_name])
    actors = sheets[actor_name].rows if actor_name and len(sheets) > 1 else []

    def read_sheet(name: str, options: ReadOptions) -> Records:
        ties, notes = sheets[name].rows, list(sheets[name].notes)
        if _is_nodexl(sheets[name]):
            ties = nodexl.without_drawing(ties, actors, notes)[0]
        if sheets[name].is_hidden:
            notes.append(f"Read the sheet {quoted(name)}, which is hidden.")
        with _errors_in(name):
            records = _with_formulas_checked(choosing.read(Sheet("a workbook", ties), options), ties)
        return replace(records, notes=(*notes, *records.notes))

    def part(name: str, sheet: Worksheet) -> Part:
        is_worked_out = is_nodexl and not _is_nodexl(sheet)  # NodeXL fills further sheets with its own results
        return Part(
            name,
            read=partial(read_sheet, name),
            fit=cache(lambda: Fit.NO if parts.is_prose(sheet.rows) else choosing.fit_of(Sheet("", sheet.rows))),
            rows=lambda: sheet.rows,
            is_large=len(sheet.rows) * len(sheet.rows[0].cells) > _LARGE_CELLS,
            is_set_aside=name not in shown or is_worked_out or parts.is_named_like_prose(name),
        )

    def rank(part: Part) -> tuple[int, ...]:
        if part.name == tie_name:
            return (Fit.SURE + 1,)
        fit = Fit.NO if parts.is_named_like_prose(part.name) else part.fit()
        is_like_actors = parts.is_named_like_actors(part.name) and fit < Fit.SURE
        return (
            fit > Fit.NO and part.name != actor_name,
            part.name in shown,
            not part.is_set_aside,
            not is_like_actors,
            fit > Fit.POSSIBLE,
        )

    def describe(records: Records) -> Records:
        ties = next((sheet.rows for sheet in shown.values() if _is_nodexl(sheet)), None)
        rows = nodexl.without_drawing(ties, actors, [])[1] if ties else actors
        with _errors_in(actor_name or ""):
            return attributes.attach(records, rows)[0] if len(rows) > 1 else records

    every = [part(name, sheet) for name, sheet in sheets.items()]
    every = [each._replace(describe=describe) if each.name == actor_name else each for each in every]
    return containers.read(Container("workbook", "sheet", every, rank), options)


def _is_nodexl(sheet: Worksheet) -> bool:
    return any(row.cells[:2] == ["Vertex 1", "Vertex 2"] for row in sheet.rows[:3])


def _shown(sheets: dict[str, Worksheet]) -> dict[str, Worksheet]:
    return {name: sheet for name, sheet in sheets.items() if not sheet.is_hidden} or sheets


def actor_rows(data: bytes) -> list[Row]:
    sheets = _shown(workbook_cells.read(data))
    tables = (
        name for name, sheet in sheets.items() if not parts.is_named_like_prose(name) and len(sheet.rows[0].cells) > 1
    )
    return sheets[_named(sheets, _ACTOR_SHEETS) or next(tables, next(iter(sheets)))].rows


def _with_formulas_checked(records: Records, rows: list[Row]) -> Records:
    line = next((row.line for row in rows if UNCOMPUTED in row.cells), None)
    if line is None:
        return records
    if any(str(actor).startswith(UNCOMPUTED) for actor in records.actors) or UNCOMPUTED in records.relations:
        raise at_line(line, f"expected a name, but found {UNCOMPUTED}.", UNCOMPUTED)
    question = f"Do the formulas, such as in row {line:,}, matter? They have no stored value, and were left out. "
    return replace(records, doubts=(*records.doubts, Doubt(f"formulas:{line}", question + _RECALCULATE, {})))


@contextmanager
def _errors_in(sheet: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problem = str(error)
        if isinstance(error, LineError) and error.line:
            problem = f"row {error.line:,}: {error.problem}"
            if UNCOMPUTED in error.found:
                problem += f" {_RECALCULATE}"
        raise type(error)(f"In the sheet {quoted(sheet)}: {problem}") from None


def _named(sheets: dict[str, Worksheet], names: tuple[str, ...]) -> str | None:
    return next((title for name in names for title in sheets if title.strip().lower() == name), None)
