"""Several files or sheets on the same actors, as the waves of one network."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import Records
from kplex_core.wording import in_natural_order, quoted, unique_names


def share_actors(actors: Collection[Hashable], others: Collection[Hashable]) -> bool:
    """Whether enough are the same for two waves of one network."""
    return 5 * len(set(actors).intersection(others)) >= min(len(actors), len(others))


def joined(parts: Mapping[str, Records]) -> Records:
    """Each part becomes a relation. Actors are matched by name."""
    if not parts:
        raise InputError("Expected a network in at least one of the parts.")
    parts = {name: parts[name] for name in in_natural_order(list(parts))}
    place: dict[Hashable, int] = {}
    places, relations, relation_of = [], list[str](), []
    for name, part in parts.items():
        if not share_actors(place, part.actors):
            raise InputError(
                f"{quoted(name)} has other actors than {quoted(next(iter(parts)))}, so they are not waves."
            )
        places.append(np.array([place.setdefault(actor, len(place)) for actor in part.actors], np.int32))
        own = np.zeros(len(part.sources), np.int32) if part.relation_of is None else part.relation_of
        relation_of.append(own + len(relations))
        relations += [f"{kind}, {name}" for kind in part.relations] if len(part.relations) > 1 else [name]
    pairs, notes = list(zip(parts.values(), places, strict=True)), list[str]()
    attributes: dict[str, list[object]] = {}
    for part, own in reversed(pairs):  # so that the earliest value stands
        for title, values in part.attributes.items():
            column = attributes.setdefault(title, [None] * len(place))
            for index, value in zip(own.tolist(), values, strict=True):
                column[index] = column[index] if value is None else value
    first = pairs[0][0]
    return replace(
        first,
        actors=list(place),
        sources=np.concatenate([own[part.sources] for part, own in pairs]),
        targets=np.concatenate([own[part.targets] for part, own in pairs]),
        weights=np.concatenate([np.ones(len(p.sources)) if p.weights is None else p.weights for p in parts.values()]),
        directed=np.concatenate([np.broadcast_to(part.directed, len(part.sources)) for part in parts.values()]),
        relations=tuple(unique_names(relations, notes)),
        relation_of=np.concatenate(relation_of).astype(np.int32),
        attributes=attributes,
        first_mode=_common_modes(pairs, len(place)),
        timeline=None,
        notes=tuple(f"In {quoted(name)}: {note}" for name, part in parts.items() for note in part.notes),
        doubts=tuple({(*doubt.keep,) or doubt.id: doubt for p in parts.values() for doubt in p.doubts}.values()),
    )


def _common_modes(pairs: list[tuple[Records, Array]], count: int) -> Array | None:
    first_mode, second_mode = np.zeros((2, count), bool)
    for part, own in pairs:
        if part.first_mode is None:
            return None
        first_mode[own[part.first_mode]] = second_mode[own[~part.first_mode]] = True
    return None if (first_mode & second_mode).any() else np.asarray(first_mode)
