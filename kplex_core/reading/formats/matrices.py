"""Matrices of numbers that come with their labels apart, as UCINET and R keep them."""

from dataclasses import replace
from typing import Any

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import Records
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.wording import plain_number, unique_names


def read(
    format: str, values: Array, rows: list[str], columns: list[str], levels: list[str], options: ReadOptions
) -> Records:
    """`values` holds levels by rows by columns, with NaN for missing. Each level is a table, and a relation."""
    if not values.size:
        raise InputError("Expected a matrix with rows and columns, but it is empty.")
    first = choosing.read(
        _sheet(format, np.asarray((values > 0).any(axis=0)) if len(values) > 1 else values[0], rows, columns), options
    )
    if len(values) == 1:
        return first
    layout = next(guess.value for guess in first.guesses if guess.option == "layout")
    parts = [choosing.read(_sheet(format, level, rows, columns), replace(options, layout=layout)) for level in values]
    if any(list(part.actors) != list(first.actors) for part in parts):
        raise InputError("Expected matrices on the same actors, but their columns hold different kinds of value.")
    names = unique_names(
        [name or f"matrix {number}" for number, name in enumerate(levels or [""] * len(values), 1)], []
    )
    joined: dict[str, Any] = {
        name: np.concatenate([np.broadcast_to(getattr(part, name), part.sources.shape) for part in parts])
        for name in ("sources", "targets", "weights", "directed")
    }
    return replace(
        first,
        **joined,
        relations=tuple(names),
        relation_of=np.repeat(np.arange(len(parts), dtype=np.int32), [len(part.sources) for part in parts]),
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
        doubts=tuple({doubt.question: doubt for part in (first, *parts) for doubt in part.doubts}.values()),
    )


def _sheet(format: str, values: Array, rows: list[str], columns: list[str]) -> Sheet:
    distinct, which = np.unique(values.astype(float), return_inverse=True)
    texts = np.array([plain_number(value) if np.isfinite(value) else "NA" for value in distinct.tolist()], object)
    labels = rows or [str(number) for number in range(1, len(values) + 1)]
    titles = columns or [str(number) for number in range(1, values.shape[1] + 1)]
    body = ([label, *cells] for label, cells in zip(labels, texts[which].reshape(values.shape).tolist(), strict=True))
    sheet = Sheet(format, (Row(line, cells) for line, cells in enumerate([["", *titles], *body], 1)))
    sheet.titled = True
    return sheet
