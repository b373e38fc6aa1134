"""Collects actors and ties as a reader meets them."""

from array import array
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.network.timeline import Timeline
from kplex_core.reading.titles import plural_kinds
from kplex_core.wording import counted, quoted, unique_names

_MOST_ATTRIBUTE_CELLS = 200_000_000


class Builder:
    """An actor has an id, by which the file refers to it, and a name, which need not be unique."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.notes: list[str] = []
        self.guesses: list[Guess] = []
        self.doubts: list[Doubt] = []
        self.first_mode: Array | None = None
        self.timeline: Timeline | None = None
        self.places: dict[Hashable, int] = {}
        self._declared: set[int] = set()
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
        if place in self._declared:
            raise InputError(f"{where}: expected a new id, but {quoted(identifier)} was used before.")
        self._declared.add(place)
        return place

    def numbered_actors(self, count: int, line: int, file_bytes: int) -> None:
        """Add the actors 1 to `count`, which a header declares."""
        limit = min(limits.ACTORS, max(limits.UNMENTIONED_ACTORS, file_bytes))
        limits.refuse_above(limit, count, f"Line {line:,}: declared actors")
        self.names.extend(map(str, range(1, count + 1)))

    def describe(self, place: int, attribute: str, value: object) -> None:
        if value is not None and value != "":
            self._attributes.setdefault(attribute, {})[place] = value

    def forget(self, attribute: str) -> None:
        self._attributes.pop(attribute, None)

    def name_from(self, *attributes: str) -> None:
        """Name the actors by the one of these attributes, in any letter case, that tells most of them apart."""
        present = {name.casefold(): name for name in self._attributes}
        distinct = {
            present[name]: len(set(self._attributes[present[name]].values())) for name in attributes if name in present
        }
        # A few namesakes do not count against the format's first choice. A class such as "Person" does.
        chosen = next((name for name in distinct if 5 * distinct[name] >= 4 * max(distinct.values())), None)
        if chosen and (distinct[chosen] > 1 or len(self._attributes[chosen]) < 3):
            for place, name in self._attributes.pop(chosen).items():
                self.names[place] = str(name).strip() or self.names[place]
            for copy in [name for name in distinct if self._attributes.get(name) == dict(enumerate(self.names))]:
                del self._attributes[copy]

    def relation(self, name: str) -> int:
        return self._relations.setdefault(name, len(self._relations))

    def tie(self, source: int, target: int, weight: float = 1, directed: bool = True, relation: int = -1) -> None:
        if not directed and source > target:  # so that a repeat adds up, whichever way round it is written
            source, target = target, source
        self._sources.append(source)
        self._targets.append(target)
        self._weights.append(weight)
        self._directed.append(directed)
        self._relation_of.append(relation)

    def ties(
        self, sources: Array, targets: Array, weights: Array, directed: Array | bool, relations: Array | int
    ) -> None:
        swap = ~np.asarray(directed) & (sources > targets)
        ends = np.where(swap, targets, sources), np.where(swap, sources, targets)
        stores: list[array[Any]] = [self._sources, self._targets, self._weights, self._directed, self._relation_of]
        for store, values in zip(stores, (*ends, weights, directed, relations), strict=True):
            store.frombytes(np.broadcast_to(values, len(sources)).astype(store.typecode).tobytes())

    def records(self, format: str) -> Records:
        n = len(self.names)
        limits.refuse_above(_MOST_ATTRIBUTE_CELLS, n * len(self._attributes), "Actors times attributes")
        if self._declared and (undeclared := n - len(self._declared)):
            self.notes.append(f"Added {counted(undeclared, 'actor')} that only the ties mention.")
        relation_of = np.array(self._relation_of, np.int32)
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
            timeline=self.timeline,
            format=format,
            notes=tuple(self.notes),
            guesses=tuple(self.guesses),
            doubts=tuple(self.doubts),
        )
        return with_modes_from_attribute(records) if self.first_mode is None else records


def with_modes_from_attribute(records: Records) -> Records:
    """networkx marks the modes in `bipartite`, igraph in `type`. Every tie must join the two."""
    for name in ("bipartite", "type", "mode"):
        values = [str(value) for value in records.attributes.get(name, ())]
        if len(set(values)) == 2:
            first = np.array(values) == min(values)
            if (first[records.sources] != first[records.targets]).all():
                return replace(records, first_mode=first, mode_names=plural_kinds(min(values), max(values)))
    return records
