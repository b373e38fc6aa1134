"""Gephi's way to write times in a cell: `<[2011, 2012, 2015]>` for moments, `<[2011, 2013]; [2015, 2016)>` for spans.

A value that changes has its time before it: `<[2011, 1.0]; [2012, 3.0]>`, or `<[2011, 2013, 1.0]>`.
"""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from kplex_core.network.timeline import Timeline
from kplex_core.reading import dates
from kplex_core.reading.tables.column import Column
from kplex_core.reading.tables.table import Table
from kplex_core.reading.tables.whole_columns import Coded
from kplex_core.reading.text import as_number
from kplex_core.wording import quoted

_SET = re.compile(r"<?[\[(][-+\w:. ]+(,[^\[\]()]*)?[\])](;? ?[\[(][^\[\]()]*[\])])*;?>?|<empty>")
_Part = tuple[str, list[str], str]  # the opening bracket, what stands between the commas, and the closing bracket


def fill(column: Column) -> bool:
    is_marked = any(value.startswith("<") for value in column.values) or column.has_role("time")
    return is_marked and bool(column.values) and all(map(_SET.fullmatch, column.values))


def highest(texts: Sequence[str]) -> dict[str, float | None]:
    """Of each weight that changes with time, the highest value."""
    values = {text: [as_number(inside[-1]) for _, inside, _ in _parts(text)] or [as_number(text)] for text in texts}
    return {
        text: 1 if text == "<empty>" else None if None in own else max(filter(None, own), default=0)
        for text, own in values.items()
    }


def timeline(table: Table, column: Column, times: Coded, weights: Coded | None, rows: Any) -> Timeline | None:
    """`rows` picks those that hold a tie. A weight that changes gives a spell for each of its values."""
    own = list(map(_parts, times.texts))
    valued = list(map(_parts, weights.texts)) if weights else []
    is_weight = column.has_role("weight")
    are_spans = is_weight or _are_spans(table, column, own, valued)
    spells: list[tuple[int, dates.Written, float]] = []
    weight_codes = weights.codes[rows].tolist() if weights else None
    for entry, code in enumerate(times.codes[rows].tolist()):
        changes = valued[weight_codes[entry]] if weight_codes else []
        values = [as_number(inside[-1]) or 0 for _, inside, _ in changes]
        for (opening, inside, closing), value in zip(changes, values, strict=True):
            spells.append(
                (entry, (inside[0], inside[:-1][-1] if inside[:-1] else "", opening == "(", closing == ")"), value)
            )
        least = min(
            values, default=(as_number(weights.texts[weight_codes[entry]]) or 1) if weights and weight_codes else 1
        )
        for opening, inside, closing in [] if is_weight else own[code]:
            if are_spans:
                spells.append((entry, (inside[0], inside[-1], opening == "(", closing == ")"), least))
            else:
                spells += [(entry, (moment, moment, False, False), least) for moment in inside]
        if not changes and not own[code]:
            spells.append((entry, ("", "", False, False), least))
    texts = [
        time for time in {time for _, spell, _ in spells for time in spell[:2]} if time and "inf" not in time.lower()
    ]
    spans, is_dated = dates.spans_of(texts)
    if not texts or any(map(math.isnan, spans[:, 0])):
        table.notes.append(f"Left out the times in {quoted(column.name)}, since not all are dates or numbers.")
        return None
    span = dict(zip(texts, spans.tolist(), strict=True))
    entries, first, last, values_then = np.array(
        [(entry, *dates.ends_of(spell, span), value) for entry, spell, value in spells]
    ).T
    return dates.timeline_of(entries, first, last, is_dated, values_then if weights else None)


def _parts(text: str) -> list[_Part]:
    return [
        (opening, [each.strip() for each in inside.split(",")], closing)
        for opening, inside, closing in dates.INTERVAL.findall(text)
    ]


def _are_spans(table: Table, column: Column, own: list[list[_Part]], valued: list[list[_Part]]) -> bool:
    """Two times in brackets could be a span, or two moments. Other cells may tell."""
    if any(len(inside) != 2 for parts in own for _, inside, _ in parts):
        return False
    if lengths := {len(inside) for parts in valued for _, inside, _ in parts}:
        return lengths == {3}
    if "stamp" in column.title.lower():
        return False
    table.notes.append(f"Took each pair of times in {quoted(column.name)} for the start and the end of a tie.")
    return True
