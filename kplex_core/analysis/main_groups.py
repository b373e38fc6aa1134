"""A network's main groups: distinct, each a proved core with a periphery."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from kplex_core.analysis import cores
from kplex_core.control import Control, Deadline
from kplex_core.errors import whole_number
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import warmup
from kplex_core.wording import counted, first_few

RULE = (
    "Actors join a core if they are tied to half of it, well above what chance would give. A smaller knot joins a "
    "group if it has as many ties to it as inside itself, again well above chance. Anyone left joins the group that "
    "has a third of their ties, and at least two."
)
NO_GROUP = -1
_ENOUGH_ABOVE_CHANCE = 0.25


class Role(IntEnum):
    """How an actor came into their group."""

    NONE = 0
    CORE = 1
    HALF_OF_CORE = 2
    IN_A_KNOT = 3
    THIRD_OF_TIES = 4


@dataclass(frozen=True)
class MainGroup:
    """The core is a largest connected k-plex among the actors that no earlier group holds."""

    core: tuple[Hashable, ...]
    periphery: tuple[Hashable, ...]

    @property
    def members(self) -> tuple[Hashable, ...]:
        return self.core + self.periphery


@dataclass(frozen=True, eq=False)
class MainGroups:
    """The largest core comes first. Unless `complete`, each core is still proved, but later groups are missing."""

    groups: tuple[MainGroup, ...] = field(repr=False)
    complete: bool
    network: Network
    k: int
    min_size: int
    group_of: Array = field(repr=False)  # for each actor, an index into `groups`, or NO_GROUP
    role_of: Array = field(repr=False)

    def __repr__(self) -> str:
        sizes = first_few([len(group.members) for group in self.groups], 10)
        state = "complete" if self.complete else "cut short"
        return f"<MainGroups: k = {self.k}, {counted(len(self.groups), 'group')} [{sizes}], {state}>"


@warmup.early
def main_groups(
    network: NetworkLike,
    k: int = 2,
    min_size: int = 4,
    time_limit: float | None = None,
    *,
    control: Control | None = None,
) -> MainGroups:
    """Groups that do not overlap, each a proved core with a periphery.

    A core is a largest connected k-plex among the actors that no earlier group holds.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        min_size: The fewest members of a core.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `groups`, largest core first, each with `core`, `periphery` and `members`. Unless `complete`, each core is
        still proved, but later groups are missing.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> [len(group.core) for group in kp.main_groups(karate).groups]
        [6, 4, 4]
    """
    network, k, min_size = as_network(network), whole_number("k", k), whole_number("min_size", min_size)
    control = Deadline(time_limit, control).control
    cores.prepare(network, control)
    deadline, gathering = Deadline(time_limit, control), _Gathering(network.graph)
    for core in cores.successive(network, min(k, network.n_actors + 1), min_size, gathering.free, deadline):
        gathering.add(core)
        control.report(f"Found {len(gathering.volumes):,} groups; now at cores of {len(core):,}")
    complete = not deadline.reached
    if complete:  # until then, those who are left may belong to a later group
        gathering.attach_leftovers()
    return named_groups(network, k, min_size, complete, gathering.group_of, gathering.role_of)


class _Gathering:
    """A group's volume is the sum of its members' degrees. By chance, ties reach it in proportion to that."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self.degrees = graph, graph.degrees
        self.free = np.ones(graph.n, bool)
        self.group_of, self.role_of = np.full(graph.n, NO_GROUP), np.zeros(graph.n, np.int8)
        self.volumes: list[int] = []

    def _beats_chance(self, ties: Array | int, volume: Array | int, other_volume: int) -> Array:
        """Twice the share, where that can be had: a group with half of all ties could never draw it."""
        chance = other_volume / max(1, len(self.graph.indices))
        return np.asarray(ties >= volume * min(2 * chance, chance + _ENOUGH_ABOVE_CHANCE))

    def add(self, core: Array) -> None:
        self.free[core] = False
        reached = self.graph.rows(core)[1]
        near, ties = np.unique(reached[self.free[reached]], return_counts=True)
        close = (2 * ties >= len(core)) & (ties >= 2)
        around = near[close & self._beats_chance(ties, self.degrees[near], self.degrees[core].sum())]
        knot = np.concatenate([core, around])
        self.free[around] = False
        if (group := self._host(knot)) is None:
            group, self.role_of[core], self.role_of[around] = len(self.volumes), Role.CORE, Role.HALF_OF_CORE
            self.volumes.append(0)
        else:
            self.role_of[knot] = Role.IN_A_KNOT
        self.group_of[knot] = group
        self.volumes[group] += int(self.degrees[knot].sum())

    def _host(self, knot: Array) -> int | None:
        """The earlier group of which the knot is only a part, if there is one."""
        reached = self.graph.rows(knot)[1]
        groups = self.group_of[reached]
        groups, ties = np.unique(groups[groups != NO_GROUP], return_counts=True)
        if not len(groups) or 2 * ties.max() < np.isin(reached, knot).sum():
            return None
        group = int(groups[ties.argmax()])
        return group if self._beats_chance(int(ties.max()), len(reached), self.volumes[group]) else None

    def attach_leftovers(self) -> None:
        """Round after round, each among the neighbours of those who joined last."""
        waiting = np.flatnonzero(self.free & (self.degrees >= 2))
        while len(waiting) and self.volumes:
            owners, reached = self.graph.rows(waiting)
            groups = self.group_of[reached]
            pairs, ties = np.unique((owners * len(self.volumes) + groups)[groups != NO_GROUP], return_counts=True)
            actors, groups = waiting[pairs // len(self.volumes)], pairs % len(self.volumes)
            order = np.lexsort((-ties, actors))
            best = order[np.unique(actors[order], return_index=True)[1]]
            best = best[(ties[best] >= 2) & (3 * ties[best] >= self.degrees[actors[best]])]
            joining = actors[best]
            self.group_of[joining], self.role_of[joining], self.free[joining] = groups[best], Role.THIRD_OF_TIES, False
            waiting = np.unique(self.graph.rows(joining)[1])
            waiting = waiting[self.free[waiting]]


def named_groups(
    network: Network, k: int, min_size: int, complete: bool, group_of: Array, role_of: Array
) -> MainGroups:
    held = np.flatnonzero(group_of != NO_GROUP)
    keys = 2 * group_of[held] + (role_of[held] != Role.CORE)
    ends = np.cumsum(np.bincount(keys, minlength=2 * (group_of.max(initial=NO_GROUP) + 1)))
    parts = [network.named(part) for part in np.split(held[np.argsort(keys, kind="stable")], ends)[:-1]]
    groups = tuple(map(MainGroup, parts[::2], parts[1::2]))
    return MainGroups(groups, complete, network, k, min_size, group_of, role_of)
