"""The actors who have ties into several groups that stand out from chance.

Betweenness alone misses them wherever random ties offer other short paths.
"""

from typing import NamedTuple

import numpy as np

from kplex_core.analysis.matching import cross_counts
from kplex_core.analysis.parts import Parts
from kplex_core.wording import counted, only_if, quoted

_FIRM = 2  # ties into a group; a single one is often luck
_MOST_TOLD = 4


class Broker(NamedTuple):
    place: int
    ties_into: list[tuple[int, int]]  # each part and the ties into it, the most first

    @property
    def firm_parts(self) -> int:
        return sum(ties >= _FIRM for _, ties in self.ties_into)


def brokers(parts: Parts) -> list[Broker]:
    """Ranked by the parts into which they have two ties or more, then by their ties outside their main one.

    Of equals, the one with fewer ties in all comes first, since those ties are less likely to be luck.
    """
    is_standing = parts.standing_part_of[parts.owners] >= 0
    rows = cross_counts(parts.reached[is_standing], parts.part_of[parts.owners[is_standing]])
    rows = rows[np.bincount(rows[:, 0], minlength=1)[rows[:, 0]] > 1]
    found: dict[int, Broker] = {}
    for place, part, ties in rows[np.argsort(-rows[:, 2], kind="stable")].tolist():
        found.setdefault(place, Broker(place, [])).ties_into.append((part, ties))
    network, degrees = parts.network, parts.network.degrees

    def rank(broker: Broker) -> tuple[int, int, int, str]:
        outside = sum(ties for _, ties in broker.ties_into[1:])
        return -broker.firm_parts, -outside, int(degrees[broker.place]), str(network.actors[broker.place])

    return sorted(found.values(), key=rank)


def why(broker: Broker, parts: Parts) -> str:
    """Such as "4 ties into Group 1 and 2 into Group 2; a member of neither"."""
    noun, own = parts.noun.capitalize(), parts.standing_part_of[broker.place]
    told = [
        f"{counted(ties, 'tie') if not index else ties} into {noun} {part + 1}" + only_if(part == own, " (their own)")
        for index, (part, ties) in enumerate(broker.ties_into[:_MOST_TOLD])
    ]
    if len(broker.ties_into) > _MOST_TOLD:
        told.append(f"some into {len(broker.ties_into) - _MOST_TOLD:,} more")
    return f"{', '.join(told[:-1])} and {told[-1]}" + only_if(own < 0, "; a member of none")


def headline(found: list[Broker], parts: Parts) -> str:
    if parts.beyond_chance.sum() < 2:
        return f"Fewer than two {parts.level} stand out from chance, so nobody can stand between them."
    firm = [broker for broker in found if broker.firm_parts > 1]
    if not firm:
        return f"Nobody has two ties or more into each of two {parts.level}."
    first = parts.network.name_of(parts.network.actors[firm[0].place])
    if len(firm) == 1:
        return f"Only {quoted(first)} has two or more ties into each of several {parts.level}."
    return f"{len(firm):,} actors have two or more ties into each of several {parts.level}, led by {quoted(first)}."
