"""The cells of an xlsx, xls or ods workbook. calamine reads them, and what it cannot see is looked up in the XML."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from kplex_core.errors import InputError
from kplex_core.reading import archives, markup
from kplex_core.reading.formats import native
from kplex_core.reading.markup import Element
from kplex_core.reading.tables.sheet import Row
from kplex_core.wording import counted, plain_number

UNCOMPUTED = "(a formula with no stored value)"
_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f])_")
_ODD_CELL = re.compile(
    rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"([^>]*+)(?<!/)>\s*+(<(?:\w+:)?f\b[^>]*?(?:/>|>[^<]*+</(?:\w+:)?f>))?\s*+'
    rb"(?:<(?:\w+:)?v>([^<]*+))?"
)
# Each starts with a literal, which is many times quicker to search for than a choice among them.
_WORTH_A_LOOK = [re.compile(sign) for sign in (rb"<f\b", rb":f\b", rb't="e"', rb"v>-?\d{16}")]
_Range = tuple[tuple[int, int], tuple[int, int]]


class Worksheet(NamedTuple):
    rows: list[Row]
    notes: list[str]
    is_hidden: bool = False


def read(data: bytes) -> dict[str, Worksheet]:
    """Every sheet that holds something."""
    found = native.read("workbook", data, "workbook")
    with archives.damage_reported():
        package = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        parts = package.namelist() if package else []
        odd = _odd_xlsx_cells(package) if package and "xl/workbook.xml" in parts else {}
        spans = _ods_spans(package.read("content.xml")) if package and "content.xml" in parts else {}
    sheets = {
        name: _worksheet(start, values, [*(merged or ()), *spans.get(name, ())], odd.get(name, {}))._replace(
            is_hidden=hidden
        )
        for name, (start, values, merged, hidden) in found.items()
    }
    if not (sheets := {name: sheet for name, sheet in sheets.items() if sheet.rows}):
        raise InputError("The workbook is empty.")
    return sheets


def _worksheet(
    start: list[int], values: list[list[Any]], merged: list[_Range], odd: dict[tuple[int, int], str]
) -> Worksheet:
    text_of = lru_cache(maxsize=None, typed=True)(_text)  # most cells repeat
    (top, left), grid = start, [list(map(text_of, row)) for row in values]
    width = max([len(grid[0]) if grid else 0, *(column - left + 1 for _, column in odd if column < left + 1000)])
    grid = [row + [""] * (width - len(row)) for row in grid] if odd else grid
    for (row, column), text in odd.items():
        if 0 <= row - top < len(grid) and 0 <= column - left < width:
            grid[row - top][column - left] = text
    # A value merged downwards holds for each row. One merged across is a heading, and is left in its first cell.
    filled = 0
    for (first, column), (last, _) in merged:
        if 0 <= first - top < len(grid) and 0 <= column - left < width:
            for cells in grid[first - top + 1 : last - top + 1]:
                cells[column - left], filled = grid[first - top][column - left], filled + 1
    errors = sum(not text for text in odd.values())
    notes = [f"Filled in {counted(filled, 'merged cell')} from the cell above."] if filled else []
    if errors:
        notes.append(f"Took {counted(errors, 'cell')} with an error such as #N/A as blank.")
    rows = [Row(line, cells) for line, cells in enumerate(grid, top + 1) if any(cells)]
    used = [column for column in range(width) if any(row.cells[column] for row in rows)]
    if used and (used[0], used[-1]) != (0, width - 1):
        rows = [Row(line, cells[used[0] : used[-1] + 1]) for line, cells in rows]
    return Worksheet(rows, notes)


def _text(value: object) -> str:
    if isinstance(value, float):
        return plain_number(value)
    text = str(value)
    return (_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text).strip()


def _odd_xlsx_cells(package: zipfile.ZipFile) -> dict[str, dict[tuple[int, int], str]]:
    """By sheet: errors, formulas that were never computed, and whole numbers too long for a float."""
    book, targets, sheets = package.read("xl/workbook.xml"), {}, list[Element]()
    markup.walk(book, ("sheet",), sheets.append)

    def note_target(link: Element) -> None:
        targets[link.attributes.get("Id")] = posixpath.join("xl", link.attributes.get("Target", "")).lstrip("/")

    markup.walk(package.read("xl/_rels/workbook.xml.rels"), ("Relationship",), note_target)
    odd = {}
    for sheet in sheets:
        target = targets.get(next((value for name, value in sheet.attributes.items() if name.endswith(":id")), ""))
        content = package.read(target or "") if target in package.namelist() else b""
        if any(sign.search(content) for sign in _WORTH_A_LOOK):
            odd[sheet.attributes.get("name", "")] = dict(_odd_cells(content, stale=b"fullCalcOnLoad" in book))
    return odd


def _odd_cells(content: bytes, stale: bool) -> Iterator[tuple[tuple[int, int], str]]:
    cells = _ODD_CELL.findall(content)
    # XlsxWriter stores 0 for every formula, and asks the spreadsheet to compute them on opening.
    zeros = stale and all(value in (b"", b"0") for *_, formula, value in cells if formula)
    for letters, number, attributes, formula, value in cells:
        place = int(number) - 1, sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1
        if formula and (zeros or (not value and b't="str"' not in attributes)):
            yield place, UNCOMPUTED
        elif b't="e"' in attributes:
            yield place, ""
        elif len(value) > 15 and value.lstrip(b"-").isdigit():
            yield place, value.decode()


def _ods_spans(content: bytes) -> dict[str, list[_Range]]:
    spans: dict[str, list[_Range]] = {}
    rows_so_far: dict[str, int] = {}

    def count(element: Element, attribute: str) -> int:
        given = element.attributes.get(f"table:number-{attribute}", "1")
        return int(given) if given.isascii() and given.isdecimal() and len(given) < 9 else 1

    def visit(row: Element) -> None:
        name, column = row.inherited("table:name") or "", 0
        top = rows_so_far.get(name, 0)
        for cell in row.children:
            if (height := count(cell, "rows-spanned")) > 1:
                spans.setdefault(name, []).append(((top, column), (top + height - 1, column)))
            column += count(cell, "columns-repeated")
        rows_so_far[name] = top + count(row, "rows-repeated")

    if b"rows-spanned" in content:
        markup.walk(content, ("table-row",), visit)
    return spans
