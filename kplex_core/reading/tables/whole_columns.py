"""Whole columns of a long table. Arrow handles them, so that no step is taken row by row."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kplex_core import limits
from kplex_core.network.graph import Array
from kplex_core.reading.tables import numbering
from kplex_core.reading.tables.cells import TOTAL
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Table
from kplex_core.reading.text import expected

_ROWS_PER_CHUNK = 100_000
_MANY_CELLS = 4_000_000  # enough to be worth compiling for


class Coded(NamedTuple):
    """The distinct stripped texts of a column, and for each cell which of them it holds."""

    texts: list[str]
    codes: Array


def load(table: Table, needed: list[int], optional: list[int]) -> dict[int, Any]:
    body, header, wanted = table.body, table.header, needed + optional
    width = len(body[0].cells)
    regular = max(wanted) < width <= len((header or body[0]).cells)
    arrays = table.sheet.fast_columns(body[0].line, width, wanted) if regular else None
    arrays = arrays or _gather(table.rows(table.titled), wanted, max(needed), header)
    limits.refuse_above(limits.TIES, len(arrays[0]), "Listed ties")
    return dict(zip(wanted, arrays, strict=True))


def _gather(rows: Iterator[Row], wanted: list[int], last_needed: int, header: Row | None) -> list[Any]:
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
    if (
        last
        and len(widths) == 1
        and len(last.cells) <= last_needed < min(widths)
        and not TOTAL.fullmatch(last.cells[0])
    ):
        raise expected(last.line, f"{min(widths):,} cells, as in every row above", " ".join(last.cells))
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks]


def encode(*columns: Any) -> Coded:
    """The columns one after the other."""
    column = pa.chunked_array([chunk for each in columns for chunk in each.chunks], pa.string())
    if not len(column):
        return Coded([], np.zeros(0, np.int32))
    if numbered := len(columns) > 1 and len(column) >= _MANY_CELLS and numbering.number(column):
        spellings, codes = numbered
        del column, columns  # their memory goes before that of the names comes
        release_memory()
    else:
        encoded = pc.dictionary_encode(column)
        codes = np.concatenate([np.from_dlpack(chunk.indices) for chunk in encoded.chunks])  # `to_numpy` imports pandas
        spellings = encoded.chunks[-1].dictionary
    stripped = pc.utf8_trim_whitespace(spellings)
    if stripped.equals(spellings):
        return Coded(spellings.to_pylist(), codes)
    merged = pc.dictionary_encode(stripped)
    return Coded(merged.dictionary.to_pylist(), np.from_dlpack(merged.indices)[codes])


def release_memory() -> None:
    pa.default_memory_pool().release_unused()
