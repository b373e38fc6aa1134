"""One part of a container, such as a sheet or a file, and what it holds beside the network that was read."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import waves
from kplex_core.reading.attributes import TableOfActors
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Fit
from kplex_core.reading.titles import titled_ends

_PROSE_NAME = re.compile(
    r"read[\W_]?me|licen[cs]e|code[\W_]?book|data[\W_]?dictionary|change[\W_]?log|features\.json$"
    r"|^(notes?|about|info|instructions|legend|description|documentation|metadata|variables)(\.\w+)?$",
    re.IGNORECASE,
)
_ACTORS_NAME = re.compile(r"node|vert(ex|ices)|(?<![a-z])actors|attr|people|demograph|covariat", re.IGNORECASE)
_TIES_NAME = re.compile(r"edge|(^|/)out\.|(?<![a-z])ties|links|\.##h$", re.IGNORECASE)
_SMALL_WORDS = re.compile(r"\b(the|of|and|is|are|in|to|for|with|der|die|und|les?|la|de|et|het|el)\b")
_MOST_TIES_COMPARED = 200_000
_TIES_BEYOND_CHANCE = 20


class Part(NamedTuple):
    name: str
    read: Callable[[ReadOptions], Records]
    fit: Callable[[], Fit] = lambda: Fit.SURE  # how much it looks like a network, at a glance
    rows: Callable[[], list[Row]] = list  # as a table of actors; none if it is no table
    title: str = ""  # as a wave, if that is not its name
    is_large: bool = False  # then it is not read merely to see what it holds
    is_set_aside: bool = False  # such as a README or a hidden sheet
    within: str = ""  # another part, which reads this one together with its siblings
    describe: Callable[[Records], Records] | None = None  # if the format itself says that it describes the actors


class Holds(Enum):
    NOTHING = auto()
    ACTORS = auto()
    TIES = auto()


class Finding(NamedTuple):
    holds: Holds
    records: Records | None = None  # if it holds ties, and could be read


def is_named_like_prose(name: str) -> bool:
    return bool(_PROSE_NAME.search(name.rpartition("/")[2].strip()))


def is_named_like_ties(name: str) -> bool:
    return bool(_TIES_NAME.search(name))


def is_named_like_actors(name: str) -> bool:
    own = re.split(r"[/$]", name)[-1]
    return bool(_ACTORS_NAME.search(own)) and not is_named_like_ties(own)


def are_a_series(name: str, other: str) -> bool:
    """Such as wave1.csv and wave2.csv. Sheet1 and Sheet2, or the elements 1 and 2, say nothing of their content."""
    pattern = re.sub(r"\d+", "0", name)
    is_automatic = re.fullmatch(r"(?i)(.*\$|sheet|tabelle|feuil|hoja|blad|foglio|planilha|table) ?0|0", pattern)
    return pattern == re.sub(r"\d+", "0", other) and not is_automatic


def is_prose(rows: Sequence[Row]) -> bool:
    lines = [" ".join(row.cells) for row in rows[:20]]
    sentences = sum(len(line.split()) > 5 and bool(_SMALL_WORDS.search(line)) for line in lines)
    return 3 * sentences > len(lines) and not any(titled_ends(row.cells) for row in rows[:3] if row.cells[1:])


def examine(part: Part, beside: Records, is_in_series: bool) -> Finding:
    """What a part holds. One that is named like the network's next wave holds ties, however it reads."""
    unread = Finding(Holds.TIES if is_in_series else Holds.NOTHING)
    try:
        fit = part.fit()
    except InputError:
        return unread
    if part.is_large:
        if is_named_like_actors(part.name) and fit < Fit.SURE and not is_in_series:
            return Finding(Holds.ACTORS)
        return Finding(Holds.TIES) if fit > Fit.POSSIBLE else unread
    try:
        records = part.read(ReadOptions())
    except TableOfActors:
        return Finding(Holds.ACTORS)
    except InputError:
        return Finding(Holds.TIES) if fit == Fit.SURE else unread
    if is_in_series:
        return Finding(Holds.TIES, records)
    if describes_actors(part, fit, records, beside):
        return Finding(Holds.ACTORS)
    if fit <= Fit.POSSIBLE or not len(records.sources) or _is_a_copy(records, beside):
        return Finding(Holds.NOTHING)
    return Finding(Holds.TIES, records)


def describes_actors(part: Part, fit: Fit, records: Records, beside: Records) -> bool:
    """Nearly any table can be read as ties, such as one of ids and departments."""
    if fit == Fit.SURE:
        return False
    if not lists_ties(records):
        return is_named_like_actors(part.name)
    rows, targets = len(records.sources), (records.actors[place] for place in records.targets[:100].tolist())
    are_values = records.first_mode is not None or all(str(target).isdecimal() for target in targets)
    has_row_for_each = rows == len(beside.actors) > 2 * len(records.actors) or len(np.unique(records.sources)) == rows
    if is_named_like_actors(part.name):
        return has_row_for_each or not waves.share_actors(records.actors, beside.actors)
    return has_row_for_each and are_values


def lists_ties(records: Records) -> bool:
    return any(guess.option == "layout" and guess.value == "edges" for guess in records.guesses)


def could_be_waves(first: Records, second: Records) -> bool:
    """Where actors are only counted off, as the rows of a matrix, another count means other actors."""

    def is_counted_off(records: Records) -> bool:
        return not lists_ties(records) and all(actor == str(number) for number, actor in enumerate(records.actors, 1))

    if len(first.actors) != len(second.actors) and is_counted_off(first) and is_counted_off(second):
        return False
    return waves.share_actors(first.actors, second.actors)


def _is_a_copy(records: Records, original: Records) -> bool:
    """The same network in another form, perhaps without its weights, or with numbers for its names."""
    if max(len(records.sources), len(original.sources)) > _MOST_TIES_COMPARED:
        return False
    ties, known = _ties(records), _ties(original)
    if ties.keys() == known.keys():
        return ties == known or {1} in (set(ties.values()), set(known.values()))
    degrees = [sorted(Counter(actor for pair in pairs for actor in pair).values()) for pairs in (ties, known)]
    return len(ties) >= _TIES_BEYOND_CHANCE and degrees[0] == degrees[1] and set(records.actors) != set(original.actors)


def _ties(records: Records) -> dict[frozenset[Hashable], float]:
    weights = np.ones(len(records.sources)) if records.weights is None else records.weights
    ties: dict[frozenset[Hashable], float] = {}
    for source, target, weight in zip(
        records.sources.tolist(), records.targets.tolist(), weights.tolist(), strict=True
    ):
        if weight > 0 and source != target:
            pair = frozenset((records.actors[source], records.actors[target]))
            ties[pair] = max(weight, ties.get(pair, 0))
    return ties
