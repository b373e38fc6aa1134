"""A table with one tie in each row. Whole columns are handled by Arrow, not tie by tie."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kplex_core import limits
from kplex_core.network.graph import Array
from kplex_core.network.records import Guess, Records
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import edge_columns, numbering
from kplex_core.reading.tables.shape import Shape
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.text import as_number, expected
from kplex_core.wording import counted, quoted, unique_names

_ROWS_PER_CHUNK = 100_000
_MANY_CELLS = 4_000_000  # enough to be worth compiling for
_NETWORKX_DATA = re.compile(r"\{.*?(?:'weight': ?([^\s,}]+).*)?\}$")


def read(sheet: Sheet, head: list[Row], shape: Shape, options: ReadOptions) -> Records:
    first = shape.skip_rows + shape.header
    header = head[shape.skip_rows] if shape.header else None
    body = [_plain(row) for row in head[first:]]
    if not body:
        raise expected(head[-1].line, "ties below the column titles")
    if header and all(row.width == len(header.cells) + 1 for row in body):
        header = _with_missing_title(header, body)
    columns, guesses = edge_columns.choose(header, body, options)
    wanted = {role: column for role, column in columns._asdict().items() if column is not None}

    def rows() -> Iterator[Row]:
        return map(_plain, islice(sheet.rows(), first, None))

    def line_of(weight: str) -> int:
        return next((row.line for row in rows() if row.cell(wanted["weight"]) == weight), body[0].line)

    options.announce("Reading the rows")
    width = len(body[0].cells)
    regular = body == head[first:] and max(wanted.values()) < width <= len((header or body[0]).cells)
    arrays = sheet.fast_columns(body[0].line, width, list(wanted.values())) if regular else None
    cells = dict(zip(wanted, arrays or _gather(rows(), list(wanted.values()), header), strict=True))
    del arrays
    limits.refuse_above(limits.TIES, len(cells["source"]), "Listed ties")

    options.announce("Numbering the actors")
    records, complete = _actors_and_ends(cells, two_mode=shape.layout == "two-mode-edges")
    records = replace(records, guesses=tuple(guesses))
    if "weight" in cells:
        records = _with_weights(records, cells["weight"], complete, sheet, options, line_of)
    if "relation" in cells:
        names, which = _encode(cells["relation"])
        records = replace(records, relations=tuple(name or "(unnamed)" for name in names), relation_of=which[complete])
    if "direction" in cells:
        kinds, which = _encode(cells["direction"])
        directed = np.array([kind.lower() not in ("undirected", "mutual") for kind in kinds])
        records = replace(records, directed=directed[which[complete]])
    return records


def _actors_and_ends(cells: dict[str, Any], two_mode: bool) -> tuple[Records, Any]:
    """Takes the two columns out of `cells`, to free their text. Also returns the index of the complete rows."""
    names, codes = _encode(
        pa.chunked_array(cells.pop("source").chunks + cells.pop("target").chunks, pa.string()), names=True
    )
    pa.default_memory_pool().release_unused()
    notes: list[str] = []
    sources, targets = np.split(codes, 2)
    names, sources, targets, complete = _without_blanks(names, sources, targets, notes)
    if two_mode:
        names, sources, targets = _separate_modes(names, sources, targets, notes)
    modes = _senders_if_apart(len(names), sources, targets)
    return Records(names, sources, targets, directed=not two_mode, first_mode=modes, notes=tuple(notes)), complete


def _with_weights(
    records: Records, column: Any, complete: Any, sheet: Sheet, options: ReadOptions, line_of: Callable[[str], int]
) -> Records:
    spellings, which = _encode(column)
    guesses, notes = list(records.guesses), list(records.notes)
    comma = _decimal_comma(spellings, sheet, options, guesses)
    weights = np.array([_parse_weight(spelling, comma) for spelling in spellings], float)[which]
    if np.isnan(weights).any():
        found = spellings[which[np.argmax(np.isnan(weights))]]
        wanted = "a number for the weight (or set the weight column to none)"
        raise expected(line_of(found), wanted, found)
    if "" in spellings and (blank := int((which[complete] == spellings.index("")).sum())):
        notes.append(f"Gave the weight 1 to {counted(blank, 'tie')} whose weight is blank.")
    return replace(records, weights=weights[complete], notes=tuple(notes), guesses=tuple(guesses))


def _with_missing_title(header: Row, body: list[Row]) -> Row:
    """R gives its column of row numbers no title. Otherwise it is the last column that lacks one."""
    numbered = all(row.cells[0] == str(number) for number, row in enumerate(body, 1))
    return Row(header.line, ["", *header.cells] if numbered else [*header.cells, ""])


def _plain(row: Row) -> Row:
    """networkx writes a tie's data as `{'weight': 2}`; keep the weight alone."""
    if row.cell(2).startswith("{") and (data := _NETWORKX_DATA.match(" ".join(row.cells[2:])[:1000])):
        return Row(row.line, [*row.cells[:2], data[1] or ""])
    return row


def _gather(rows: Iterator[Row], wanted: list[int], header: Row | None) -> list[Any]:
    chunks: list[list[Any]] = [[] for _ in wanted]
    last = None
    widths: set[int] = set()
    while batch := list(islice(rows, _ROWS_PER_CHUNK)):
        for row in batch:
            if header and row.width > len(header.cells):
                what = f"{len(header.cells):,} cells, as in the header (a name with the delimiter in it needs quotes)"
                raise expected(row.line, what, " | ".join(row.cells))
            if last:
                widths.add(len(last.cells))
            last = row
        for chunk, column in zip(chunks, wanted, strict=True):
            chunk.append(pa.array([row.cell(column) for row in batch], pa.string()))
    if last and len(widths) == 1 and len(last.cells) <= max(wanted) < min(widths):
        raise expected(last.line, f"{min(widths):,} cells, as in every row above", " ".join(last.cells))
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks]


def _encode(column: Any, names: bool = False) -> tuple[list[str], Array]:
    """The distinct stripped texts, and for each cell which of them it holds."""
    if not len(column):
        return [], np.zeros(0, np.int32)
    if numbered := names and len(column) >= _MANY_CELLS and numbering.number(column):
        spellings, codes = numbered
    else:
        encoded = pc.dictionary_encode(column)
        codes = np.concatenate([np.from_dlpack(chunk.indices) for chunk in encoded.chunks])  # `to_numpy` imports pandas
        spellings = encoded.chunks[-1].dictionary
    stripped = pc.utf8_trim_whitespace(spellings)
    if stripped.equals(spellings):
        return spellings.to_pylist(), codes
    merged = pc.dictionary_encode(stripped)
    return merged.dictionary.to_pylist(), np.from_dlpack(merged.indices)[codes]


def _without_blanks(names: list[str], sources: Array, targets: Array, notes: list[str]) -> tuple[Any, ...]:
    """A row with one name lists an actor without a tie. Also returns the index of the complete rows."""
    if "" not in names:
        return names, sources, targets, ...
    blank = names.index("")
    complete = (sources != blank) & (targets != blank)
    if lone := int(((sources == blank) != (targets == blank)).sum()):
        notes.append(f"Took {counted(lone, 'row')} with only one name as an actor without that tie.")
    sources, targets = sources[complete], targets[complete]
    del names[blank]
    return names, sources - (sources > blank), targets - (targets > blank), complete


def _separate_modes(names: list[str], sources: Array, targets: Array, notes: list[str]) -> tuple[Any, ...]:
    """Person 1 and event 1 are different actors."""
    shared = np.intersect1d(sources, targets)
    renumbered = np.arange(len(names), dtype=np.int32)
    renumbered[shared] = len(names) + np.arange(len(shared))
    return unique_names(names + [names[place] for place in shared], notes), sources, renumbered[targets]


def _senders_if_apart(n: int, sources: Array, targets: Array) -> Array | None:
    """If nobody stands in both columns, the list may be two-mode, and can be projected."""
    receives = np.zeros(n, bool)
    receives[targets] = True
    return None if receives[sources].any() else ~receives


def _decimal_comma(spellings: list[str], sheet: Sheet, options: ReadOptions, guesses: list[Guess]) -> bool:
    """1,5 has a decimal comma and 1.5 a point. Only 1,234 and 1.234 could be either."""
    marked = [spelling for spelling in spellings if "," in spelling or "." in spelling]
    telling = next((text for text in marked if not re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})", text)), None)
    if telling is not None:
        last = max(",.", key=telling.rfind)
        comma = (last == ",") == (telling.count(last) == 1)
    else:
        comma = sheet.decimal_comma_usual and any("," in text for text in marked)
    if options.decimal:
        comma = options.decimal == "comma"
    if options.decimal or (telling is None and marked and (sheet.decimal_comma_usual or "," in marked[0])):
        question = f"Which mark starts the decimals{f' in {quoted(marked[0])}' if marked else ''}?"
        guesses.append(Guess("decimal", question, "comma" if comma else "point", ("point", "comma")))
    return comma


def _parse_weight(spelling: str, decimal_comma: bool) -> float | None:
    if not spelling:
        return 1
    grouping = "." if decimal_comma else ","
    if re.match(rf"-?[1-9]\d{{0,2}}([{grouping}\s']\d{{3}})+(?!\d)", spelling):
        spelling = re.sub(rf"[{grouping}\s']", "", spelling)
    return as_number(spelling)
