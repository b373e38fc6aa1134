"""Reads any table with one actor in each row and the actors whom they name."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from kplex_core.network.records import Records
from kplex_core.reading.tables import cells, names
from kplex_core.reading.tables.column import Column
from kplex_core.reading.tables.names import NOBODY, Mentions
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import plain_id
from kplex_core.reading.tables.table import Table, ends_in_total
from kplex_core.reading.text import expected, typed
from kplex_core.wording import quoted


class Answer(NamedTuple):
    contact: str
    relation: str = ""


def read(
    table: Table,
    key: int,
    answers: Callable[[Row], Iterable[Answer]],
    traits: Sequence[Column] = (),
    within: Column | None = None,
    titled: bool | None = None,
) -> Records:
    """Each row is listed once with no contact, so that those who name nobody are actors too."""
    rows = [row for row in table.rows(table.titled if titled is None else titled) if not table.repeats_the_titles(row)]
    if ends_in_total(rows):
        table.notes.append(f"Left out the last row, {quoted(max(rows.pop().cells))}.")
    places: dict[str, int] = {}
    relations: dict[str, int] = {}
    for row in rows:
        if not row.cell(key):
            raise expected(row.line, "an actor's name before the contacts", " ".join(row.cells))
        places.setdefault(row.cell(key), len(places))
    listed = [(number, places[row.cell(key)], NOBODY, 0) for number, row in enumerate(rows)]
    listed += [
        (
            number,
            places[row.cell(key)],
            places.setdefault(contact, len(places)),
            relations.setdefault(kind, len(relations)),
        )
        for number, row in enumerate(rows)
        for contact, kind in answers(row)
        if contact
    ]
    row_of, sources, targets, relation_of = np.array(listed, np.int32).reshape(-1, 4).T
    mentions = Mentions(list(places), sources, targets)
    names.resolve(table, mentions, roster=True)
    if within:
        names.separate(mentions, [row.cell(within.index) for row in rows], row_of)
    own_row = dict(zip(mentions.sources[: len(rows)].tolist(), rows, strict=True))
    attributes = {
        column.name: [_trait(own_row.get(place), column) for place in range(len(mentions.names))]
        for column in traits
        if column.values and column.title
    }
    tied, several = (mentions.sources != NOBODY) & (mentions.targets != NOBODY), len(relations) > 1
    return Records(
        mentions.names,
        mentions.sources[tied],
        mentions.targets[tied],
        directed=True,
        relations=tuple(relations) if several else (),
        relation_of=relation_of[tied] if several else None,
        attributes=attributes,
    )


def _trait(row: Row | None, column: Column) -> object:
    cell = row.cell(column.index) if row else ""
    return None if column.is_numeric and cells.is_missing(cell) else typed(cell)


def choose_like_people(key: Column, columns: Sequence[Column], slips: float = 0.1) -> bool:
    """People seldom name themselves, or one contact twice. Scores and ratings do both all the time."""
    given = repeats = 0
    for own, *others in zip(key.cells, *(column.cells for column in columns), strict=True):
        chosen = [plain_id(cell) for cell in others if cell and not names.is_code(cell)]
        given, repeats = given + len(chosen), repeats + len(chosen) - len(set(chosen) - {plain_id(own)})
    return given > 0 and repeats <= slips * given


def share_known(key: Column, columns: Sequence[Column]) -> float:
    """The share of the contacts in these columns who have a row of their own."""
    contacts = {value for column in columns for value in column.values if not names.is_code(value)}
    return len(contacts & key.values) / max(1, len(contacts))


def are_narrow(key: Column, columns: list[Column]) -> bool:
    """Everyone has an age or a sex, and they span few of the ids."""
    span = max(key.numbers, default=0) - min(key.numbers, default=0)
    numeric = key.is_numeric and all(column.numbers and "" not in column.spellings for column in columns)
    return numeric and all(max(c.numbers) - min(c.numbers) <= max(1, span / 3) for c in columns) and len(key.cells) > 7
