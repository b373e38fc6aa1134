"""Matrix Market, in coordinate and array form. A matrix that is not square is two-mode."""

from collections.abc import Iterator

import numpy as np

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions


def read(data: bytes, options: ReadOptions) -> Records:
    line, banner = next(text.content_lines(data))
    kinds = banner.lower().replace(",", " ").split()[2:]
    if len(kinds) < 3 or kinds[0] not in ("coordinate", "array") or kinds[1] == "complex":
        raise text.expected(line, "a banner such as “%%MatrixMarket matrix coordinate real general”", banner)
    lines = text.content_lines(data, "%")
    line, content = next(lines, (line, ""))
    sizes = [text.whole(word, line, "the numbers of rows, columns and entries") for word in content.split()]
    symmetry = kinds[2]
    if len(sizes) != 2 + (kinds[0] == "coordinate") or (symmetry != "general" and sizes[0] != sizes[1]):
        raise text.expected(line, "the numbers of rows, columns and entries", content)
    rows, columns = sizes[:2]
    offset = rows if rows != columns else 0
    builder = Builder()
    builder.numbered_actors(offset + columns, line, len(data))
    if offset:
        builder.names[rows:] = (f"column {number}" for number in range(1, columns + 1))
        builder.first_mode = np.arange(rows + columns) < rows
    cells, entries = _array_cells(rows, columns, symmetry), 0
    for line, content in lines:
        words, entries = content.split(), entries + 1
        if kinds[0] == "array":
            if (cell := next(cells, None)) is None or len(words) != 1:
                raise text.expected(line, "one value on each line, and no more than the matrix holds", content)
        elif len(words) < 2 + (kinds[1] != "pattern"):
            raise text.expected(line, "a row, a column and a value", content)
        else:
            cell, words = (text.vertex(words[0], line, rows), text.vertex(words[1], line, columns)), words[2:]
        weight = text.number(words[0], line) if words else 1
        if weight or kinds[0] == "coordinate":
            builder.tie(cell[0], offset + cell[1], weight, symmetry not in ("symmetric", "hermitian") and not offset)
            if symmetry == "skew-symmetric":
                builder.tie(cell[1], cell[0], -weight)
    if next(cells, None) if kinds[0] == "array" else entries != sizes[2]:
        raise text.expected(line, "as many entries as the header declares", f"{entries:,} entries")
    return builder.records("Matrix Market")


def _array_cells(rows: int, columns: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """Column by column; of a symmetric matrix only the lower triangle."""
    for column in range(columns):
        first = 0 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        yield from ((row, column) for row in range(first, rows))
