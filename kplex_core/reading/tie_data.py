"""The attributes of a file's ties, and which of them are the weight and the relation."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import compress
from typing import Any

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import Guess
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import NONE, ReadOptions
from kplex_core.reading.text import UNKNOWN_NUMBERS, as_number
from kplex_core.reading.titles import find_role, has_role, instead_of_constant
from kplex_core.wording import counted, listed, quoted

_MOST_ATTRIBUTES = 200
_NESTED = (dict, list)


class TieData:
    """Holds the ties until all are known, since one attribute must be the weight of every tie or of none."""

    def __init__(self, builder: Builder, unit: str = "Line") -> None:
        self._builder, self._unit = builder, unit
        self._sources, self._targets, self._directed, self._places = (list[int]() for _ in range(4))
        self._columns: dict[str, dict[int, object]] = {}

    def __len__(self) -> int:
        return len(self._sources)

    def add(self, source: int, target: int, directed: bool, values: Mapping[str, object], place: int) -> None:
        """`place` is the tie's line or number, for a message."""
        tie = len(self._sources)
        for name, value in values.items():
            if value is not None and value != "" and not isinstance(value, _NESTED):
                self._columns.setdefault(name, {})[tie] = value
        self._sources.append(source)
        self._targets.append(target)
        self._directed.append(directed)
        self._places.append(place)

    def add_all(
        self,
        sources: list[int],
        targets: list[int],
        directed: list[bool],
        columns: Mapping[str, list[Any]],
        places: Iterable[int],
    ) -> None:
        """The same for many ties, a column at a time."""
        for name, values in columns.items():
            column = dict(enumerate(values, len(self)))
            if not set(map(type, values)) <= {int, float, str} or "" in values:
                column = {
                    tie: value
                    for tie, value in column.items()
                    if value not in (None, "") and not isinstance(value, _NESTED)
                }
            if column:
                self._columns.setdefault(name, {}).update(column)
        self._sources += sources
        self._targets += targets
        self._directed += directed
        self._places += places

    def finish(self, options: ReadOptions, relation_names: tuple[str, ...] = ()) -> str | None:
        """Hands the ties to the builder, and returns the attribute that gave the weights.

        `relation_names` are the format's own words for the kind of tie.
        """
        builder, names = self._builder, list(self._columns)[:_MOST_ATTRIBUTES]
        numbers = {name: _numbers(list(self._columns[name].values())) for name in names}
        numeric = [name for name in names if not np.isnan(numbers[name]).all()]
        # A "value" may be any text. A "weight" with a word among its numbers is an error.
        sound = [name for name in numeric if name.lower() == "weight" or not self._strays(name, numbers[name])]
        own = [name for name in relation_names if name in names]
        weight = self._chosen(options, "weight_column", _with_role(sound, "weight"))
        if weight and options.weight_column is None:
            weight = self._varying_instead(weight, {name: numbers[name] for name in sound})
        relation = self._chosen(options, "relation_column", own[0] if own else _with_role(names, "relation"))
        if numeric or weight:
            question = "Which attribute is the strength of a tie?"
            builder.guesses.append(Guess("weight_column", question, weight or NONE, (NONE, *numeric)))
        if kinds := [name for name in names if name == relation or name not in numeric]:
            question = "Which attribute names the kind of tie?"
            builder.guesses.append(Guess("relation_column", question, relation or NONE, (NONE, *kinds)))
        kind_of, relations = np.full(len(self), -1), self._columns.get(relation or "", {})
        kind_of[list(relations)] = list(map(builder.relation, map(str, relations.values())))
        ends = np.array(self._sources, np.int32), np.array(self._targets, np.int32)
        builder.ties(*ends, self._weights(weight, numbers), np.array(self._directed, bool), kind_of)
        return weight

    def _varying_instead(self, weight: str, numbers: Mapping[str, Array]) -> str:
        """Many programs write a weight of 1 beside the real measure. Where ties repeat, though, those 1s count them."""
        if (numbers[weight] != numbers[weight][0]).any():
            return weight
        for name, values in numbers.items():
            is_measure = has_role(name, "weight", "amount") and len(values) == len(self) and (values > 0).all()
            if is_measure and np.ptp(values) and len(set(zip(self._sources, self._targets, strict=True))) == len(self):
                self._builder.notes.append(instead_of_constant(name, weight))
                return name
        return weight

    def _chosen(self, options: ReadOptions, option: str, guess: str | None) -> str | None:
        given: str | None = getattr(options, option)
        if given is None or given == NONE:
            return None if given else guess
        if given not in self._columns:
            raise InputError(
                f"{option}: the ties have no attribute {quoted(given)}. They have {listed(self._columns) or NONE}."
            )
        return given

    def _strays(self, name: str, numbers: Array) -> list[int]:
        column = self._columns[name]
        ties = compress(column, np.isnan(numbers).tolist())
        return [tie for tie in ties if str(column[tie]).lower() not in UNKNOWN_NUMBERS]

    def _weights(self, name: str | None, known: Mapping[str, Array]) -> Array:
        weights = np.full(len(self), np.nan)
        if name is not None:
            values = self._columns[name]
            weights[list(values)] = numbers = known[name] if name in known else _numbers(list(values.values()))
            if strays := self._strays(name, numbers):
                place, found = self._places[strays[0]], quoted(values[strays[0]])
                raise InputError(f"{self._unit} {place:,}: expected a number for the weight, but found {found}.")
            if blank := int(np.isnan(weights).sum()):
                self._builder.notes.append(f"Gave the weight 1 to {counted(blank, 'tie')} whose weight is blank.")
        return np.where(np.isnan(weights), 1, weights)


def _numbers(values: list[Any]) -> Array:
    """NaN where a value is no finite number."""
    if set(map(type, values)) <= {int, float}:
        with suppress(OverflowError):
            numbers = np.array(values, float)
            return np.where(np.isfinite(numbers), numbers, np.nan)
    texts = list(map(str, values))
    return np.array(list(map({text: as_number(text) for text in set(texts)}.get, texts)), float)


def _with_role(names: list[str], role: str) -> str | None:
    return None if (found := find_role(names, role)) is None else names[found]
