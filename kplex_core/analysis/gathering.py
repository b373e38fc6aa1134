"""How actors gather round cores into main groups. Each comes in by their own ties."""

from enum import IntEnum

import numpy as np

from kplex_core.network.graph import Array, Graph

RULE = (
    "Actors join a core if they are tied to half of it. Where a smaller knot is closely tied to an earlier group, "
    "those of it join who then have a third of their ties in that group. Last, anyone joins who has most of their "
    "ties in a group, or a third, if that is more than luck explains. Each needs two ties to those who were there "
    "before, and a share well above what chance would give."
)
# Groups that a former release saved were made by this one.
FORMER_RULE = (
    "Actors join a core if they are tied to half of it, well above what chance would give. A smaller knot joins a "
    "group if it has as many ties to it as inside itself, again well above chance. Anyone left joins the group that "
    "has a third of their ties, and at least two."
)
NO_GROUP = -1
_ENOUGH_ABOVE_CHANCE = 0.25
_FEWEST_TIES = 2
_MOST_LUCK = 0.02
_MANY_TIES = 3  # two ties that are not most of an actor's own are often luck


class Role(IntEnum):
    """How an actor came into their group. The numbers are saved."""

    NONE = 0
    CORE = 1
    HALF_OF_CORE = 2
    IN_A_KNOT = 3
    THIRD_OF_TIES = 4  # by the former rule only
    LAST = 5


class Gathering:
    """A group's volume is the sum of its members' degrees. By chance, ties reach it in proportion to that."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.degrees = graph, graph.degrees
        self.free = np.ones(graph.n, bool)
        self.group_of, self.role_of = np.full(graph.n, NO_GROUP), np.zeros(graph.n, np.int8)
        self._volumes: list[int] = []

    def add(self, core: Array) -> bool:
        """Returns whether the core starts a group. Otherwise some of it has joined an earlier one."""
        around = self._tied_to_half_of(core)
        knot = np.concatenate([core, around])
        host = self._host(knot)
        if host is not None:
            joins = self._who_joins(knot, host)
            if joins[: len(core)].any():
                self._admit(knot[joins], host, Role.IN_A_KNOT)
                return False
        self._volumes.append(0)
        self._admit(core, len(self._volumes) - 1, Role.CORE)
        self._admit(around, len(self._volumes) - 1, Role.HALF_OF_CORE)
        return True

    def attach_leftovers(self) -> None:
        """Each needs two ties to those who were in the group before, so nobody hangs on latecomers alone."""
        actors, groups, ties = self._ties_to_groups(np.flatnonzero(self.free & (self.degrees >= _FEWEST_TIES)))
        may_join = np.full(self.graph.n, NO_GROUP)
        is_anchored = _is_sole_most(actors, ties) & (ties >= _FEWEST_TIES)
        may_join[actors[is_anchored]] = groups[is_anchored]
        waiting = actors[is_anchored]
        while len(waiting):
            actors, groups, ties = self._ties_to_groups(waiting)
            joins = (groups == may_join[actors]) & _is_sole_most(actors, ties) & self._suffices(actors, groups, ties)
            joining = actors[joins]
            self.group_of[joining], self.role_of[joining], self.free[joining] = groups[joins], Role.LAST, False
            near = np.unique(self.graph.rows(joining)[1])
            waiting = near[self.free[near] & (may_join[near] != NO_GROUP)]

    def _ties_to_groups(self, actors: Array) -> tuple[Array, Array, Array]:
        """An entry for each actor and each group that they are tied to, with the number of those ties."""
        owners, reached = self.graph.rows(actors)
        groups, count = self.group_of[reached], max(1, len(self._volumes))
        pairs, ties = np.unique((owners * count + groups)[groups != NO_GROUP], return_counts=True)
        return actors[pairs // count], pairs % count, ties

    def _suffices(self, actors: Array, groups: Array, ties: Array) -> Array:
        from scipy.special import bdtrc

        degrees, volumes = self.degrees[actors], np.array(self._volumes, int)[groups]
        is_enough = (2 * ties > degrees) | ((ties >= _MANY_TIES) & (3 * ties >= degrees))
        by_luck = bdtrc(ties - 1, degrees, volumes / max(1, len(self.graph.indices)))
        is_no_luck = (by_luck <= _MOST_LUCK) | (ties == degrees) | ((ties >= _MANY_TIES) & (2 * ties > degrees))
        return np.asarray(is_enough & is_no_luck & self._beats_chance(ties, degrees, volumes))

    def _admit(self, actors: Array, group: int, role: Role) -> None:
        self.free[actors], self.group_of[actors], self.role_of[actors] = False, group, role
        self._volumes[group] += int(self.degrees[actors].sum())

    def _beats_chance(self, ties: Array | int, volume: Array | int, other_volume: Array | int) -> Array:
        """Twice the share, where that can be had: a group with half of all ties could never draw it."""
        chance = other_volume / max(1, len(self.graph.indices))
        is_well_above = ties >= volume * np.minimum(2 * chance, chance + _ENOUGH_ABOVE_CHANCE)
        return np.asarray(is_well_above & (ties >= _FEWEST_TIES))

    def _tied_to_half_of(self, core: Array) -> Array:
        reached = self.graph.rows(core)[1]
        near, ties = np.unique(reached[self.free[reached] & ~np.isin(reached, core)], return_counts=True)
        is_close = (2 * ties >= len(core)) & self._beats_chance(ties, self.degrees[near], self.degrees[core].sum())
        return np.asarray(near[is_close])

    def _host(self, knot: Array) -> int | None:
        """The earlier group of which the knot is only a part, if there is one."""
        reached = self.graph.rows(knot)[1]
        groups = self.group_of[reached]
        groups, ties = np.unique(groups[groups != NO_GROUP], return_counts=True)
        if not len(groups) or 2 * ties.max() < np.isin(reached, knot).sum():
            return None
        group = int(groups[ties.argmax()])
        return group if self._beats_chance(int(ties.max()), len(reached), self._volumes[group]) else None

    def _who_joins(self, knot: Array, host: int) -> Array:
        """A mask of those who are tied to the host, and have a third of their ties in it once they have all joined."""
        owners, reached = self.graph.rows(knot)
        degrees, direct = self.degrees[knot], np.bincount(owners[self.group_of[reached] == host], minlength=len(knot))
        joins = direct > 0
        while True:
            ties = direct + np.bincount(owners[np.isin(reached, knot[joins])], minlength=len(knot))
            still = joins & (3 * ties >= degrees) & self._beats_chance(ties, degrees, self._volumes[host])
            if (still == joins).all():
                return joins
            joins = still


def _is_sole_most(actors: Array, ties: Array) -> Array:
    """A mask of the entries with more ties than every other entry of their actor."""
    most = np.zeros(actors.max(initial=0) + 1, int)
    np.maximum.at(most, actors, ties)
    leads = ties == most[actors]
    return np.asarray(leads & (np.bincount(actors[leads], minlength=len(most))[actors] == 1))
