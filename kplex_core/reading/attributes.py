"""A second table that describes the actors: titles in its first row, then one actor in each row."""

from dataclasses import replace

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.records import ACTOR_TABLE_NOTE, Doubt, Note, Records
from kplex_core.reading import text
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import plain_id, plain_spaces
from kplex_core.reading.titles import has_role
from kplex_core.wording import counted, listed, quoted, unique_names


class TableOfActors(text.LineError):
    """A file that was opened as ties, but could serve as the `attributes` of a network."""


def attach(records: Records, rows: list[Row]) -> tuple[Records, str]:
    """Rows are matched to actors by the column that names most of them, whose title is returned too.

    The others are added without ties.
    """
    rows = rows[next((index for index, row in enumerate(rows[:10]) if sum(map(bool, row.cells)) > 1), 0) :]
    if len(rows) < 2:
        raise InputError("Expected column titles, then a row for each actor.")
    header, *body = rows
    titles = unique_names([title or f"column {number}" for number, title in enumerate(header.cells[:1000], 1)], [])
    if all(len(row.cells) == len(header.cells) + 1 and row.cells[-1] for row in body):
        titles = ["row", *titles]  # R gives its row names no title
    place = {str(actor): index for index, actor in enumerate(records.actors)}

    def name_in(row: Row, column: int) -> str:
        cell = row.cell(column)
        return (
            cell if cell in place else plain_id(plain_spaces(cell)) if plain_id(plain_spaces(cell)) in place else cell
        )

    def fit(column: int) -> tuple[int, bool]:
        return len(place.keys() & {name_in(row, column) for row in body[:10_000]}), has_role(titles[column], "id")

    key = max(range(len(titles)), key=fit)
    if not fit(key)[0]:
        raise InputError(f"Expected a column with the network's actors, such as {listed(records.actors[:3])}.")
    described: dict[int, Row] = {}
    for row in body:
        if not row.cell(key):
            raise text.expected(row.line, f"an actor in the column {quoted(titles[key])}", " ".join(row.cells))
        earlier = described.setdefault(place.setdefault(name_in(row, key), len(place)), row)
        if earlier.cells != row.cells:
            raise text.expected(row.line, f"each actor once (see line {earlier.line:,})", row.cell(key))

    added = len(place) - len(records.actors)
    attributes = {name: [*values, *[None] * added] for name, values in records.attributes.items()}
    for column, title in enumerate(titles):
        if column != key and any(row.cell(column) for row in body):
            cells = (described[index].cell(column) if index in described else "" for index in range(len(place)))
            attributes[title] = [text.typed(cell) for cell in cells]
    matched = counted(len(described) - added, "actor")
    note = f"Matched {matched} to the table of attributes by its column {quoted(titles[key])}."
    if added:
        note += f" Added {added:,} that it lists and the ties do not, such as {quoted(list(place)[-1])}."
    if missing := len(place) - len(described):
        note += f" It has no row for {missing:,}."
    doubts = records.doubts
    if min(added, missing) >= max(2, len(records.actors) / 4):
        stranger = next(actor for actor, index in place.items() if index not in described)
        question = (
            f"Does the table of attributes name the actors as the ties do? It adds {added:,} new ones, such as "
            f"{quoted(list(place)[-1])}, and lacks {missing:,}, such as {quoted(stranger)}. "
            "If not, mend the file given as attributes."
        )
        doubts += (Doubt(f"unmatched-actors:{added}:{missing}", question, {}),)
    first_mode = None if records.first_mode is None else np.append(records.first_mode, np.ones(added, bool))
    described_records = replace(
        records,
        actors=list(place),
        attributes=attributes,
        first_mode=first_mode,
        notes=(*records.notes, Note.of(ACTOR_TABLE_NOTE, note)),
        doubts=doubts,
    )
    return described_records, titles[key]
