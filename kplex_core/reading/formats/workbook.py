"""Workbooks: one sheet of ties, and perhaps one of actors, as NodeXL's and Gephi's users keep them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from kplex_core.errors import InputError
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.reading import attributes, waves
from kplex_core.reading.formats import nodexl, workbook_cells
from kplex_core.reading.formats.workbook_cells import UNCOMPUTED, Worksheet
from kplex_core.reading.options import ALL, ReadOptions
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.tables.table import Fit
from kplex_core.reading.text import LineError, at_line
from kplex_core.wording import listed, quoted

_TIE_SHEETS = ("edges", "edge list", "edgelist", "ties", "links", "connections")
_ACTOR_SHEETS = ("vertices", "nodes", "actors", "attributes", "elements")
_PROSE_SHEETS = ("read me", "readme", "read_me", "notes", "about", "info", "codebook", "instructions", "legend")
_RECALCULATE = "Open the workbook in a spreadsheet and save it, so that its formulas are computed."


def read(data: bytes, options: ReadOptions) -> Records:
    sheets = workbook_cells.read(data)
    actor_name, is_waves = _named(sheets, _ACTOR_SHEETS), options.part == ALL and ALL not in sheets
    name = (
        options.part
        or _named(sheets, _TIE_SHEETS)
        or max(sheets, key=lambda name: len(sheets) > 1 and _merit(name, sheets[name]))
    )
    if name not in sheets and not is_waves:
        raise InputError(f"The workbook has no sheet {quoted(name)} with content. It has {listed(sheets)}.")
    actors = sheets[actor_name].rows if actor_name and actor_name != name else []
    if is_waves:
        networks = (title for title, sheet in sheets.items() if _merit(title, sheet)[::2] == (True, True))
        records = waves.joined({title: _read_sheet(title, sheets[title], options) for title in networks})
    else:
        ties, notes = sheets[name]
        if any(row.cells[:2] == ["Vertex 1", "Vertex 2"] for row in ties[:3]):
            ties, actors = nodexl.without_drawing(ties, actors, notes)
        records = _read_sheet(name, Worksheet(ties, notes), options)
    if actor_name and len(actors) > 1:
        with _errors_in(actor_name):
            records = attributes.attach(records, actors)[0]
    if len(sheets) == 1:
        return records
    part = Guess("part", "Which sheet holds the ties?", name, (*sheets, ALL))
    doubts = () if options.part or _named(sheets, _TIE_SHEETS) else _other_sheet(sheets, name)
    return replace(records, guesses=(part, *records.guesses), doubts=doubts + records.doubts)


def _read_sheet(name: str, sheet: Worksheet, options: ReadOptions) -> Records:
    with _errors_in(name):
        records = _with_formulas_checked(choosing.read(Sheet("a workbook", sheet.rows), options), sheet.rows)
    return replace(records, notes=(*sheet.notes, *records.notes))


def _other_sheet(sheets: dict[str, Worksheet], name: str) -> tuple[Doubt, ...]:
    if (
        other := next((other for other in sheets if other != name and all(_merit(other, sheets[other]))), None)
    ) is None:
        return ()
    if series := waves.doubt_if_a_series(name, [name, other], "sheet"):
        return series
    question = f"Is the sheet {quoted(name)} the network that you mean? The sheet {quoted(other)} holds one too."
    return (Doubt(f"other-sheet:{name}", question, {"part": name}, {"part": other}, f"Read the sheet {quoted(other)}"),)


def actor_rows(data: bytes) -> list[Row]:
    sheets = workbook_cells.read(data)
    tables = (
        name for name, sheet in sheets.items() if name.lower() not in _PROSE_SHEETS and len(sheet.rows[0].cells) > 1
    )
    return sheets[_named(sheets, _ACTOR_SHEETS) or next(tables, next(iter(sheets)))].rows


def _merit(name: str, sheet: Worksheet) -> tuple[bool, bool, bool]:
    """Whether it is not prose or called like something else, and how much it looks like a network."""
    top, fit = sheet.rows[:20], choosing.fit_of(Sheet("", sheet.rows))
    is_prose = 2 * sum(len(cell.split()) > 5 for row in top for cell in row.cells) > len(top)
    return (
        name.strip().lower() not in (*_ACTOR_SHEETS, *_PROSE_SHEETS) and not is_prose,
        fit > Fit.POSSIBLE,
        fit > Fit.NO,
    )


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
