"""What there is to say about main groups: their measures and names, and the ties between them."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kplex_core.analysis.composition import Agreement, Attributes, Contrast
from kplex_core.analysis.main_groups import NO_GROUP, MainGroups, Role
from kplex_core.network.graph import Array
from kplex_core.solver.result import Result
from kplex_core.wording import counted

_MOST_NAMED = 3
_CLEARLY_MORE = 0.2


class Bridge(NamedTuple):
    """The ties between two groups, and the actors with most of them."""

    first: int
    second: int
    ties: int
    carriers: list[tuple[int, int]]


class Profiles:
    """Groups are given by their index, and actors by their place in the network."""

    def __init__(self, found: MainGroups, labels: Mapping[int, tuple[str, str]] | None = None) -> None:
        self.labels = labels or {}  # the analyst's name and note for some groups
        self.found, self.network, self.count = found, found.network, len(found.groups)
        self.held = np.flatnonzero(found.group_of != NO_GROUP)
        self._owners, self._reached = self.network.graph.rows(self.held)
        self._owners = self.held[self._owners]
        inside = found.group_of[self._owners] == found.group_of[self._reached]
        n = self.network.n_actors
        self.ties_inside = np.bincount(self._owners[inside], minlength=n)
        self.ties_to_core = np.bincount(self._owners[inside & (found.role_of[self._reached] == Role.CORE)], minlength=n)
        self.sizes = np.bincount(found.group_of[self.held], minlength=self.count)

    def _sum(self, values: Array) -> Array:
        return np.bincount(self.found.group_of[self.held], values[self.held], self.count)

    @property
    def densities(self) -> Array:
        return np.asarray(self._sum(self.ties_inside) / np.maximum(1, self.sizes * (self.sizes - 1)))

    @property
    def shares_inside(self) -> Array:
        """Of the ties that a group's members have, each counted once."""
        inside = self._sum(self.ties_inside) / 2
        return np.asarray(inside / np.maximum(1, self._sum(self.network.degrees) - inside))

    @cached_property
    def members(self) -> list[Array]:
        """Of each group, those with most ties inside it first."""
        order = np.lexsort(
            (-self.network.degrees[self.held], -self.ties_inside[self.held], self.found.group_of[self.held])
        )
        return np.split(self.held[order], np.cumsum(self.sizes))[:-1]

    @cached_property
    def attributes(self) -> Attributes:
        return Attributes(self.network)

    @cached_property
    def agreements(self) -> list[Agreement]:
        return self.attributes.agreements(self.found.group_of)

    def contrasts(self, group: int) -> list[Contrast]:
        return self.attributes.contrasts(self.members[group])

    @cached_property
    def names(self) -> list[str]:
        """A group takes a value as its name only if most of it has that value, and far less of the network."""
        closest = self.agreements[0].attribute if self.agreements and self.agreements[0].excess > 0.1 else None
        names = [f"Group {number}" for number in range(1, self.count + 1)]
        for group in range(self.count if closest else 0):
            for attribute, value, having, _, overall, _ in self.contrasts(group):
                if attribute == closest and (having or 0) / self.sizes[group] > max(0.5, overall + _CLEARLY_MORE):
                    names[group] += (
                        f" ({value})" if isinstance(value, str) and len(value) > 1 else f" ({attribute} {value})"
                    )
        for group, (name, _) in self.labels.items():
            names[group] = f"Group {group + 1} ({name})" if name else names[group]
        return names

    def anchor(self, group: int) -> int:
        """The core's best-tied member, who stands for the group where its number means nothing."""
        members = self.members[group]
        return int(members[self.found.role_of[members] == Role.CORE][0])

    def sentence(self) -> str:
        found, everyone = self.found, counted(self.network.n_actors, "actor")
        if not self.count and found.complete:
            return f"No {found.min_size} actors form a connected {found.k}-plex, so there is no group."
        first = "" if found.complete else "The first " if self.count else "So far, "
        return f"{first}{counted(self.count, 'group holds', 'groups hold')} {len(self.held):,} of {everyone}."

    def why(self, place: int) -> str:
        """Why an actor belongs to their group."""
        core = len(self.found.groups[self.found.group_of[place]].core)
        ties = f"{self.ties_inside[place]:,} of their {counted(int(self.network.degrees[place]), 'tie')}"
        reasons = {
            Role.CORE: f"In the core, and tied to {self.ties_to_core[place]:,} of its other {core - 1:,}",
            Role.HALF_OF_CORE: f"Joined first, being tied to {self.ties_to_core[place]:,} of the core's {core:,}",
            Role.IN_A_KNOT: f"Joined with a smaller knot that is closely tied to the group; has {ties} in the group",
            Role.THIRD_OF_TIES: f"Joined last, having {ties} in the group",
        }
        return reasons[Role(self.found.role_of[place])]

    def core_result(self, group: int) -> Result:
        """The core as a proved answer, for its guarantees and its picture."""
        core = self.found.groups[group].core
        return Result(core, len(core), "optimal", 0, self.network, self.found.k, "auto", connected=True)

    @cached_property
    def groups_reached(self) -> Array:
        """For each actor, the number of groups other than their own in which they have a tie."""
        groups = self.found.group_of[self._owners]
        outward = groups != self.found.group_of[self._reached]
        pairs = np.unique(self._reached[outward].astype(np.int64) * self.count + groups[outward])
        return np.bincount(pairs // max(1, self.count), minlength=self.network.n_actors)

    @cached_property
    def _crossing(self) -> tuple[Array, Array]:
        """Each end of each tie between groups: the pair of groups as one number, and the actor. Sorted by pair."""
        own, other = self.found.group_of[self._owners], self.found.group_of[self._reached]
        crossing = (own != other) & (other != NO_GROUP)
        keys = (np.minimum(own, other) * self.count + np.maximum(own, other))[crossing]
        order = np.argsort(keys, kind="stable")
        return keys[order], self._owners[crossing][order]

    @cached_property
    def ties_between(self) -> Array:
        """Rows of two groups and their number of ties, the most first."""
        pairs, ends = np.unique(self._crossing[0], return_counts=True)
        rows = np.column_stack([*np.divmod(pairs, max(1, self.count)), ends // 2])
        return np.asarray(rows[np.argsort(-ends, kind="stable")])

    def bridges(self, most: int | None = None, group: int | None = None) -> list[Bridge]:
        rows, (keys, actors) = self.ties_between, self._crossing
        found = []
        for first, second, ties in (rows if group is None else rows[(rows[:, :2] == group).any(axis=1)])[
            :most
        ].tolist():
            start = int(np.searchsorted(keys, first * self.count + second))
            carriers = Counter(actors[start : start + 2 * ties].tolist()).most_common(_MOST_NAMED)
            found.append(Bridge(first, second, ties, carriers))
        return found
