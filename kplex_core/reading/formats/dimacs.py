"""DIMACS graphs, as text and in the binary form."""

import re
from dataclasses import replace

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import quoted

BINARY_START = re.compile(rb"(\d{1,7}) ?\r?\n(?=[cp][ \t\r\n])")


def read(data: bytes, options: ReadOptions) -> Records:
    builder = Builder()
    declared, listed, line = _read_lines(data, builder)
    # Colouring benchmarks declare each edge once and list it twice, or the other way round.
    if declared not in (listed, 2 * listed) and listed != 2 * declared:
        raise text.expected(line, f"the {declared:,} ties that the p line declares", f"{listed:,} ties")
    records = builder.records("DIMACS")
    return (
        replace(records, weights=records.weights / 2)
        if listed == 2 * declared and records.weights is not None
        else records
    )


def _read_lines(data: bytes, builder: Builder) -> tuple[int, int, int]:
    """Returns the ties declared, the ties listed, and the last line's number."""
    declared, listed, line, strays = None, 0, 1, list[str]()
    for line, content in text.content_lines(data, ("c", "%", "#")):
        kind, *words = content.split()
        n = len(builder.names)
        if kind == "p" and declared is None and len(words) == 3:
            builder.numbered_actors(text.whole(words[1], line, "the number of actors"), line, len(data))
            declared = text.whole(words[2], line, "the number of ties")
        elif declared is None:
            raise text.expected(line, "a line such as “p edge 34 78”", content)
        elif kind in ("e", "a") and len(words) in (2, 3):
            weight = text.number(words[2], line) if len(words) == 3 else 1
            builder.tie(text.vertex(words[0], line, n), text.vertex(words[1], line, n), weight, kind == "a")
            listed += 1
        elif kind == "n" and len(words) == 2:
            builder.describe(text.vertex(words[0], line, n), "weight", text.typed(words[1]))
        elif listed >= declared and kind not in ("e", "a", "p"):
            strays.append(f"Ignored line {line:,}, after the ties: {quoted(content)}.")
        elif kind not in ("d", "v", "x"):
            raise text.expected(line, "a tie such as “e 1 2”", content)
    if declared is None:
        raise text.expected(line, "a line such as “p edge 34 78”")
    builder.notes += strays[:3]
    return declared, listed, line


def read_binary(data: bytes, options: ReadOptions) -> Records:
    """A preamble's length, the preamble, then row i of the lower triangle in i // 8 + 1 bytes."""
    start = BINARY_START.match(data)
    if not start:
        raise InputError("Line 1: expected the length of a binary DIMACS preamble.")
    end = start.end() + int(start[1])
    builder = Builder()
    _read_lines(data[start.end() : end].decode("latin-1").encode(), builder)
    n = len(builder.names)
    offsets = np.concatenate([[0], np.cumsum(np.arange(n) // 8 + 1)])
    if len(data) - end != offsets[-1]:
        raise InputError(
            f"Byte {end:,}: expected {offsets[-1]:,} bytes of ties for {n:,} actors, "
            f"but found {max(0, len(data) - end):,}."
        )
    bits = np.flatnonzero(np.unpackbits(np.frombuffer(data, np.uint8, offset=end)))
    rows = np.searchsorted(8 * offsets, bits, side="right") - 1
    columns = bits - 8 * offsets[rows]
    if (columns > rows).any():
        raise InputError(f"Row {rows[np.argmax(columns > rows)] + 1:,}: expected no tie above the diagonal.")
    records = builder.records("DIMACS binary")
    return replace(
        records, sources=rows.astype(np.int32), targets=columns.astype(np.int32), weights=None, directed=False
    )
