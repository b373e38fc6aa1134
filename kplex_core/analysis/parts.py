"""What there is to say about the parts of a network, be they main groups or communities."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from kplex_core.analysis import communities
from kplex_core.analysis.composition import Attributes, Contrast
from kplex_core.analysis.gathering import NO_GROUP
from kplex_core.analysis.main_groups import MainGroups
from kplex_core.analysis.matching import Match
from kplex_core.network.graph import Array
from kplex_core.wording import counted, only_if, shortened, shortened_apart

Labels: TypeAlias = Mapping[int, tuple[str, str]]  # the analyst's name and note for some parts
_MOST_NAMED = 3
_CLEARLY_MORE = 0.2
_LONGEST_IN_A_NAME = 22


class Bridge(NamedTuple):
    """The ties between two parts, and the actors with most of them."""

    first: int
    second: int
    ties: int
    carriers: list[tuple[int, int]]


def numbered_name(noun: str, number: int, own_name: Sequence[str]) -> str:
    return f"{noun.capitalize()} {number}" + only_if(own_name, f" ({' · '.join(own_name)})")


class Parts:
    """Parts are given by their index, and actors by their place in the network."""

    level: ClassVar[communities.Level]  # which is also their noun in the plural
    noun: ClassVar[str]

    def __init__(
        self, found: MainGroups, part_of: Array, beyond_chance: Array, labels: Labels, attributes: Attributes | None
    ) -> None:
        self.found, self.network, self.labels = found, found.network, labels
        self.part_of, self.beyond_chance, self.count = part_of, beyond_chance, len(beyond_chance)
        self.attributes = attributes or Attributes(self.network)
        self.held = np.flatnonzero(part_of != NO_GROUP)
        owners, self.reached = self.network.graph.rows(self.held)
        self.owners = self.held[owners]  # with `reached`, the two ends of each tie that a member has
        self.is_inside = part_of[self.owners] == part_of[self.reached]
        self.ties_inside = np.bincount(self.owners[self.is_inside], minlength=self.network.n_actors)
        self.sizes = np.bincount(part_of[self.held], minlength=self.count)

    def _sum(self, values: Array) -> Array:
        return np.bincount(self.part_of[self.held], values[self.held], self.count)

    @cached_property
    def densities(self) -> Array:
        return np.asarray(self._sum(self.ties_inside) / np.maximum(1, self.sizes * (self.sizes - 1)))

    @cached_property
    def shares_inside(self) -> Array:
        """Of the ties that a part's members have, each counted once."""
        inside = self._sum(self.ties_inside) / 2
        return np.asarray(inside / np.maximum(1, self._sum(self.network.degrees) - inside))

    @cached_property
    def modularity(self) -> float:
        """Of the parts that are beyond chance, with every other actor standing alone."""
        return communities.modularity(self.network.graph, self.standing_part_of)

    @cached_property
    def standing_part_of(self) -> Array:
        """As `part_of`, but only for the parts that stand out from chance."""
        return np.where(np.append(self.beyond_chance, False)[self.part_of], self.part_of, NO_GROUP)

    @cached_property
    def members(self) -> list[Array]:
        """Of each part, those with most ties inside it first."""
        keys = -self.network.degrees[self.held], -self.ties_inside[self.held], self.part_of[self.held]
        return np.split(self.held[np.lexsort(keys)], np.cumsum(self.sizes))[:-1]

    def anchor(self, part: int) -> int:
        """A member who stands for the part where its number means nothing."""
        return int(self.members[part][0])

    @cached_property
    def matches(self) -> dict[str, Match]:
        """Each attribute beside the parts that are beyond chance, the closest first."""
        found = {name: Match(classes, self.standing_part_of) for name, classes in self.attributes.classes.items()}
        return dict(sorted(found.items(), key=lambda item: -item[1].excess))

    def contrasts(self, part: int) -> list[Contrast]:
        return self.attributes.contrasts(self.members[part])

    @cached_property
    def own_names(self) -> list[tuple[str, ...]]:
        """The analyst's name, or else an attribute's value, or else the two best-tied members.

        A value that would name several parts comes with a member. One that could be chance gets no name from us.
        """
        values = list(map(self.value_for_a_name, range(self.count)))
        uses = Counter(values)
        leaders = [[self.typical(part)] if value else self.leaders(part) for part, value in enumerate(values)]
        everyone = [name for pair in leaders for name in pair]
        short = dict(zip(everyone, shortened_apart(everyone, _LONGEST_IN_A_NAME), strict=True))
        names: list[tuple[str, ...]] = []
        for part, value in enumerate(values):
            given, members = self.labels.get(part, ("", ""))[0], tuple(short[name] for name in leaders[part])
            if given:
                names.append((given,))
            elif value:
                names.append((shortened(value, 2 * _LONGEST_IN_A_NAME), *members[: uses[value] > 1]))
            else:
                names.append(members)
        return names

    def typical(self, part: int) -> str:
        """The name of the member with most ties inside it. One with many elsewhere may be its odd one out."""
        members = self.members[part]
        return min(self.network.names_at(members[self.ties_inside[members] == self.ties_inside[members[0]]]))

    def leaders(self, part: int) -> list[str]:
        """The names of its two best-tied members, if it is beyond chance."""
        if not self.beyond_chance[part]:
            return []
        members = self.members[part]
        degrees = self.network.degrees[members]
        best = members[degrees >= np.sort(degrees)[-2:].min()].tolist()
        ranked = sorted(
            (-self.network.degrees[place], self.network.name_of(self.network.actors[place])) for place in best
        )
        return [name for _, name in ranked[:2]]

    @cached_property
    def names(self) -> list[str]:
        """Such as "Group 2 (class 4B)"."""
        return [numbered_name(self.noun, number, own) for number, own in enumerate(self.own_names, 1)]

    def title(self, part: int) -> str:
        """Its name, with a warning if it needs one."""
        return self.names[part] + only_if(not self.beyond_chance[part], ", which could be chance")

    def value_for_a_name(self, part: int) -> str:
        """Only if most of the part has that value of the closest attribute, and far less of the network.

        A part that mixes two values is named after both, or it would put many members under the wrong one.
        """
        closest = next(iter(self.matches), None)
        if closest is None or self.matches[closest].excess <= 0.1 or not self.beyond_chance[part]:
            return ""
        if not (usual := self.attributes.contrast(closest, self.members[part])):
            return ""
        classes, having = self.attributes.classes[closest], {usual.value: usual.having or 0}
        having.update([usual.runner_up] if usual.runner_up else [])
        overall = sum(classes.counts[classes.values.index(value)] for value in having) / classes.counts.sum()
        if sum(having.values()) / self.sizes[part] <= max(0.5, overall + _CLEARLY_MORE):
            return ""
        speaks_for_itself = all(isinstance(value, str) and len(value) > 1 and not value.isdigit() for value in having)
        return only_if(not speaks_for_itself, f"{closest} ") + " and ".join(map(str, having))

    def sentence(self) -> str:
        """Only those that are beyond chance are a finding."""
        standing = int(self.beyond_chance.sum())
        others = self.count - standing
        if not standing:
            return f"No {self.noun} stands out from chance" + only_if(others, f"; {others:,} could be chance") + "."
        subject = counted(standing, f"{self.noun} stands", f"{self.level} stand")
        return f"{subject} out from chance" + only_if(others, f"; {others:,} more could be chance") + "."

    def coverage(self) -> str:
        """Of those that stand out, if any does."""
        held, everyone = np.count_nonzero(self.standing_part_of != NO_GROUP), counted(self.network.n_actors, "actor")
        subject = "It holds" if self.beyond_chance.sum() == 1 else "They hold"
        if not self.beyond_chance.all():
            subject = "The one that stands out holds" if self.beyond_chance.sum() == 1 else "Those that stand out hold"
        return only_if(held, f"{subject} {held:,} of {everyone}, with a modularity of {self.modularity:.2f}.")

    @cached_property
    def _crossing(self) -> tuple[Array, Array]:
        """Each end of each tie between parts: the pair of parts as one number, and the actor. Sorted by pair."""
        own, other = self.part_of[self.owners], self.part_of[self.reached]
        crossing = (own != other) & (other != NO_GROUP)
        keys = (np.minimum(own, other) * self.count + np.maximum(own, other))[crossing]
        order = np.argsort(keys, kind="stable")
        return keys[order], self.owners[crossing][order]

    @cached_property
    def ties_between(self) -> Array:
        """Rows of two parts and their number of ties: the most first."""
        pairs, ends = np.unique(self._crossing[0], return_counts=True)
        rows = np.column_stack([*np.divmod(pairs, max(1, self.count)), ends // 2])
        return np.asarray(rows[np.argsort(-ends, kind="stable")])

    def bridges(self, most: int | None = None) -> list[Bridge]:
        keys, actors = self._crossing
        found = []
        for first, second, ties in self.ties_between[:most].tolist():
            start = int(np.searchsorted(keys, first * self.count + second))
            carriers = Counter(actors[start : start + 2 * ties].tolist()).most_common(_MOST_NAMED)
            found.append(Bridge(first, second, ties, carriers))
        return found
