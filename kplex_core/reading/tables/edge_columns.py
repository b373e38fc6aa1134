"""Which columns of an edge list hold the two ends, the weight and the relation."""

import re
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Guess
from kplex_core.reading.columns import find_role, has_role
from kplex_core.reading.options import NONE, ReadOptions
from kplex_core.reading.tables.ends import displaced_ends, is_predicate
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.text import as_number, is_whole
from kplex_core.wording import listed, quoted, unique_names

_DIRECTIONS = {"directed", "undirected", "mutual", "mixed", ""}
_MOST_COLUMNS = 200


class EdgeColumns(NamedTuple):
    source: int
    target: int
    weight: int | None
    relation: int | None
    direction: int | None  # Gephi's Type column


def choose(header: Row | None, body: list[Row], options: ReadOptions) -> tuple[EdgeColumns, list[Guess]]:
    width = min(_MOST_COLUMNS, max(2, *(row.width for row in [*body, *filter(None, [header])])))
    given = [header.cell(column) if header else "" for column in range(width)]
    titles = list(unique_names([title or f"column {index}" for index, title in enumerate(given, 1)], []))
    samples = [[row.cell(column) for row in body if row.cell(column)] for column in range(width)]

    def chosen(option: str, guess: int | None) -> int | None:
        value = getattr(options, option)
        return guess if value is None else _column(value, titles, option)

    source, target = _ends(given, samples, body)
    source, target = chosen("source_column", source), chosen("target_column", target)
    if source is None or target is None or source == target:
        raise InputError("source_column and target_column must be two different columns.")
    free = [column for column in range(width) if column not in (source, target)]
    kind, named = find_role(given, "type"), find_role(given, "relation")
    if named is None and (source, target) == (0, 2) and is_predicate(samples[1]):
        named = 1
    directions = kind is not None and {cell.lower() for cell in samples[kind]} <= _DIRECTIONS
    weight = chosen("weight_column", _weight(given, samples, free, max(source, target)))
    relation = chosen("relation_column", named if named is not None or directions else kind)
    if weight in (source, target) or relation in (source, target):
        raise InputError("A column that holds the actors cannot also hold the weight or the relation.")

    optional = (NONE, *(titles[column] for column in free))
    guesses = [
        Guess(option, question, NONE if column is None else titles[column], choices)
        for option, question, column, choices in (
            ("weight_column", "Which column is the strength of a tie?", weight, optional),
            ("relation_column", "Which column names the kind of tie?", relation, optional),
            ("source_column", "Which column holds the first actor?", source, tuple(titles)),
            ("target_column", "Which column holds the second actor?", target, tuple(titles)),
        )
    ]
    return EdgeColumns(source, target, weight, relation, kind if directions else None), guesses if free else []


def _column(value: str, titles: list[str], option: str) -> int | None:
    if value == NONE:
        return None
    for spellings, wanted in ((titles, value), ([title.casefold() for title in titles], value.casefold())):
        if wanted in spellings:
            return spellings.index(wanted)
    if is_whole(value) and 1 <= int(value) <= len(titles):
        return int(value) - 1
    raise InputError(f"{option}: the table has no column {quoted(value)}. It has {listed(titles, 12)}.")


def _ends(titles: list[str], samples: list[list[str]], body: list[Row]) -> tuple[int | None, int | None]:
    source, target = find_role(titles, "source"), find_role(titles, "target")
    if source is not None and target is not None:
        return source, target
    if (displaced := displaced_ends(body)) and not any(has_role(titles[end], "weight") for end in displaced):
        return displaced
    # R and pandas write row numbers under an empty title; a sheet may start in its second column.
    usable = [
        column
        for column, title in enumerate(titles)
        if samples[column] and (title or not any(titles)) and not has_role(title, "weight")
    ]
    return (usable[0], usable[1]) if len(usable) > 1 else (0, 1)


def _weight(titles: list[str], samples: list[list[str]], free: list[int], last_end: int) -> int | None:
    named = find_role(titles, "weight")
    if named in free:
        return named
    for column in free:
        values = [as_number(re.sub(r"[.,](?=\d{3}[.,])", "", cell)) for cell in samples[column]]
        numbers = [value for value in values if value is not None]
        if column > last_end and 2 * len(numbers) > len(values) and not has_role(titles[column], "not weight"):
            # Among many columns, a number under an unknown title may measure anything.
            plausible = column == last_end + 1 or len(free) <= 2
            return column if plausible and not _look_like_times(numbers) else None
    return None


def _look_like_times(numbers: list[float]) -> bool:
    """Years, dates such as 20010911, or seconds since 1970."""
    return all(1800 <= value <= 2100 and value.is_integer() for value in numbers) or min(numbers) >= 1e7
