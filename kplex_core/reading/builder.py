"""Collects actors and ties as a reader meets them."""

from array import array
from collections.abc import Hashable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import Guess, Records
from kplex_core.wording import counted, quoted, unique_names

_MOST_ATTRIBUTE_CELLS = 200_000_000


class Builder:
    """An actor has an id, by which the file refers to it, and a name, which need not be unique."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.notes: list[str] = []
        self.guesses: list[Guess] = []
        self.first_mode: Array | None = None
        self.places: dict[Hashable, int] = {}
        self._declared: set[int] = set()
        self._declared_in_part: set[int] = set()
        self._parts: list[tuple[str, int]] = []  # a name, and how many ties had been listed at its end
        self._attributes: dict[str, dict[int, object]] = {}
        self._relations: dict[str, int] = {}
        self._sources, self._targets, self._relation_of = array("i"), array("i"), array("i")
        self._weights, self._directed = array("d"), array("b")

    def actor(self, identifier: Hashable, name: str | None = None) -> int:
        place = self.places.get(identifier)
        if place is None:
            place = self.places[identifier] = len(self.names)
            self.names.append(str(identifier) if name is None else name)
        return place

    def declare(self, identifier: str, where: str) -> int:
        """Add an actor from the file's list of actors, where an id may stand only once."""
        place = self.actor(identifier)
        if place in self._declared_in_part:
            raise InputError(f"{where}: expected a new id, but {quoted(identifier)} was used before.")
        self._declared.add(place)
        self._declared_in_part.add(place)
        return place

    def end_part(self, name: str) -> None:
        """A file's several graphs become relations, and each may list the same actors again."""
        self._declared_in_part.clear()
        self._parts.append((name, len(self._sources)))

    def numbered_actors(self, count: int, line: int, file_bytes: int) -> None:
        """Add the actors 1 to `count`, which a header declares."""
        limit = min(limits.ACTORS, max(limits.UNMENTIONED_ACTORS, file_bytes))
        limits.refuse_above(limit, count, f"Line {line:,}: declared actors")
        self.names.extend(map(str, range(1, count + 1)))

    def describe(self, place: int, attribute: str, value: object) -> None:
        if value is not None and value != "":
            self._attributes.setdefault(attribute, {})[place] = value

    def name_from(self, *attributes: str) -> None:
        """Take the actors' names from the first of these attributes that exists, in any letter case."""
        present = {name.casefold(): name for name in self._attributes}
        if chosen := next((present[name] for name in attributes if name in present), None):
            for place, name in self._attributes.pop(chosen).items():
                self.names[place] = str(name).strip() or self.names[place]

    def relation(self, name: str) -> int:
        return self._relations.setdefault(name, len(self._relations))

    def tie(self, source: int, target: int, weight: float = 1, directed: bool = True, relation: int = -1) -> None:
        self._sources.append(source)
        self._targets.append(target)
        self._weights.append(weight)
        self._directed.append(directed)
        self._relation_of.append(relation)

    def records(self, format: str) -> Records:
        n = len(self.names)
        limits.refuse_above(_MOST_ATTRIBUTE_CELLS, n * len(self._attributes), "Actors times attributes")
        if self._declared and (undeclared := n - len(self._declared)):
            self.notes.append(f"Added {counted(undeclared, 'actor')} that only the ties mention.")
        relation_of = np.array(self._relation_of, np.int32)
        for (_, start), (name, end) in pairwise([("", 0), *self._parts] if len(self._parts) > 1 else []):
            if (unnamed := relation_of[start:end] < 0).any():
                relation_of[start:end][unnamed] = self.relation(name)
        if self._relations and (relation_of < 0).any():
            relation_of[relation_of < 0] = self.relation("(unnamed)")
        records = Records(
            actors=unique_names(self.names, self.notes),
            sources=np.array(self._sources, np.int32),
            targets=np.array(self._targets, np.int32),
            weights=np.array(self._weights, float),
            directed=np.array(self._directed, bool),
            relations=tuple(self._relations),
            relation_of=relation_of if self._relations else None,
            attributes={name: [values.get(i) for i in range(n)] for name, values in self._attributes.items()},
            first_mode=self.first_mode,
            format=format,
            notes=tuple(self.notes),
            guesses=tuple(self.guesses),
        )
        if self.first_mode is None:
            return replace(records, first_mode=two_modes_from_attribute(records))
        return records


def two_modes_from_attribute(records: Records) -> Array | None:
    """networkx marks the modes in `bipartite`, igraph in `type`. Every tie must join the two."""
    for name in ("bipartite", "type", "mode"):
        values = [str(value) for value in records.attributes.get(name, ())]
        if len(set(values)) == 2:
            first = np.array(values) == min(values)
            if (first[records.sources] != first[records.targets]).all():
                return np.asarray(first)
    return None
