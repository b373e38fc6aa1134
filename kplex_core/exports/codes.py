"""Codes in place of names, for sensitive data. The ties remain, and someone who knows them may recognise an actor.

A coded file is made from a coded copy of the network, never by mending a finished file. The copy is built here, from
nothing, and takes only the text that `screening` has passed.
"""

import hashlib
import re
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from kplex_core.exports.screening import screen_of
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Records, title_of_weights
from kplex_core.network.subset import Subset
from kplex_core.network.ties import TieRules
from kplex_core.wording import unique_names

if TYPE_CHECKING:
    import pandas as pd

_Value = TypeVar("_Value")


def attributes_left_out(network: Network) -> dict[str, str]:
    """The attributes that no coded file holds, each with the reason."""
    return {title: reason for title, reason in screen_of(network.records).reasons.items() if reason}


def names_someone(network: Network, texts: Iterable[str]) -> bool:
    """Whether any of the texts could name one of the network's actors."""
    renamed = {old for old, new in _relation_names(network.records).items() if old != new}
    return any(text in renamed or screen_of(network.records).names_someone(text) for text in texts)


class Codes:
    """The codes follow from the whole source, so they are the same under any tie rules, and a roster cannot give them.

    The coded network lists its actors in the order of their codes, since a file's order is often the alphabet's.
    `withheld` are attributes to leave out although they name nobody.
    """

    def __init__(self, network: Network, withheld: Collection[str] = ()) -> None:
        records = network.records
        order, codes = _secret_order(records), _codes_unlike(records.actors)
        self.code_of = {records.actors[place]: code for place, code in zip(order.tolist(), codes, strict=True)}
        self.relation_names = _relation_names(records)
        self._records = _coded_records(records, order, codes, self.relation_names, withheld)
        self._order = order
        self._networks: dict[TieRules, Network] = {}
        self.network = self.network_like(network)
        self._place = self.network.places([self.code_of[actor] for actor in network.actors])

    def network_like(self, network: Network) -> Network:
        """The coded network under the tie rules of another that comes from the same source."""
        rules = network.rules
        if rules not in self._networks:
            relation = None if rules.relation is None else self.wave(rules.relation)
            # The words for a subset may hold an actor's name, or a value that is left out.
            subset = rules.subset and Subset.of(rules.subset.mask(len(self._order))[self._order])
            self._networks[rules] = Network(self._records, replace(rules, relation=relation, subset=subset))
        return self._networks[rules]

    def wave(self, name: str) -> str:
        """Of a relation or a period. A period's name is the program's own."""
        return self.relation_names.get(name, name)

    def actors(self, actors: Iterable[Hashable]) -> tuple[str, ...]:
        return tuple(sorted(self.code_of[actor] for actor in actors))

    def groups(self, groups: Iterable[Iterable[Hashable]]) -> tuple[tuple[str, ...], ...]:
        """The largest first. Equals go by their codes, since a list of loners is otherwise the roster."""
        return tuple(sorted(map(self.actors, groups), key=lambda group: (-len(group), group)))

    def by_actor(self, values: Mapping[Hashable, _Value]) -> dict[Hashable, _Value]:
        return {self.code_of[actor]: values[actor] for actor in sorted(values, key=self.code_of.__getitem__)}

    def places(self, places: Array) -> Array:
        """Where these actors stand in the coded network."""
        return np.asarray(self._place[places])

    def reordered(self, values: Array) -> Array:
        """A value for each actor, in the order of the coded network."""
        return values[np.argsort(self._place)]

    def key(self) -> "pd.DataFrame":
        """Relations that were named after someone follow the actors."""
        import pandas as pd

        rows = [(code, str(actor)) for actor, code in self.code_of.items()]
        rows += [(new, old) for old, new in self.relation_names.items() if new != old]
        return pd.DataFrame(rows, columns=["code", "actor"])


def _secret(records: Records) -> bytes:
    secret = hashlib.sha256("\0".join(map(str, records.actors)).encode(errors="replace"))
    secret.update(np.concatenate([records.sources, records.targets]).astype("<i8").tobytes())
    return secret.digest()


def _secret_order(records: Records) -> Array:
    # RandomState's numbers never change between releases of numpy, so an old key still fits.
    return np.random.RandomState(np.frombuffer(_secret(records), "<u4")).permutation(len(records.actors))


def _codes_unlike(actors: Sequence[Hashable]) -> list[str]:
    """A01, A02 and so on, with another letter if real ids look like that."""
    width = len(str(len(actors)))
    matches = (re.fullmatch(r"([A-Z]+)[ _-]?\d+", str(actor).upper()) for actor in actors)
    taken = {match[1] for match in matches if match}
    prefixes = ("".join(letters) for length in count(1) for letters in product(ascii_uppercase, repeat=length))
    prefix = next(prefix for prefix in prefixes if prefix not in taken)
    return [f"{prefix}{number:0{width}}" for number in range(1, len(actors) + 1)]


def _relation_names(records: Records) -> dict[str, str]:
    screen, relations = screen_of(records), records.relations
    are_actors = screen.lists_actors("", relations)
    unsafe = [name for name in relations if are_actors or screen.names_someone(name)]
    # Numbered by a hash, since one relation for each actor would follow the roster.
    secret = _secret(records) if unsafe else b""
    unsafe.sort(key=lambda name: hashlib.sha256(secret + name.encode(errors="replace")).digest())
    safe = sorted(set(relations) - set(unsafe), key=relations.index)
    new = unique_names([*safe, *(f"relation {_letters(index)}" for index in range(len(unsafe)))], [])
    return dict(zip([*safe, *unsafe], new, strict=True))


def _letters(index: int) -> str:
    """A, B, and after Z comes AA."""
    rest, last = divmod(index, 26)
    return (_letters(rest - 1) if rest else "") + ascii_uppercase[last]


def _coded_records(
    records: Records, order: Array, codes: Sequence[str], relation_names: Mapping[str, str], withheld: Collection[str]
) -> Records:
    screen, new_place = screen_of(records), np.argsort(order).astype(np.int32)
    staying = [title for title, reason in screen.reasons.items() if not reason and title not in withheld]
    notes = ["Names were replaced by codes."]
    if len(staying) < len(records.attributes):
        notes.append("Attributes that could name an actor were left out.")
    relation_of = records.relation_of
    if relation_of is not None:
        position = {name: index for index, name in enumerate(relation_names)}
        relation_of = np.array([position[name] for name in records.relations], np.int32)[relation_of]
    return Records(
        actors=codes,
        sources=new_place[records.sources],
        targets=new_place[records.targets],
        weights=records.weights,
        directed=records.directed,
        relations=tuple(relation_names.values()),
        relation_of=relation_of,
        attributes={title: [records.attributes[title][place] for place in order.tolist()] for title in staying},
        first_mode=None if records.first_mode is None else records.first_mode[order],
        mode_names=() if any(map(screen.names_someone, records.mode_names)) else records.mode_names,
        timeline=records.timeline,
        notes=tuple(notes),
        guesses=() if screen.names_someone(records.weight_title) else title_of_weights(records.weight_title),
        name="Coded network",
        credit="" if screen.names_someone(re.sub(r"\d", "", records.credit)) else records.credit,
        files=records.files,
    )
