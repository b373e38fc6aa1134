"""A network's main groups, each a core with a periphery, and the communities that they lie in."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from kplex_core.analysis import chance, communities, cores, louvain
from kplex_core.analysis.communities import Division, Level
from kplex_core.analysis.gathering import NO_GROUP, Gathering, Role
from kplex_core.control import Control, Deadline
from kplex_core.errors import seconds_allowed, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import warmup
from kplex_core.wording import counted, first_few


@dataclass(frozen=True)
class MainGroup:
    """No connected k-plex among the actors that no earlier group holds is larger than `upper_bound`."""

    core: tuple[Hashable, ...]
    periphery: tuple[Hashable, ...]
    upper_bound: int
    beyond_chance: bool

    @property
    def members(self) -> tuple[Hashable, ...]:
        return self.core + self.periphery

    @property
    def is_proved(self) -> bool:
        return len(self.core) == self.upper_bound


@dataclass(frozen=True)
class Community:
    """`groups` are indices into the main groups."""

    members: tuple[Hashable, ...]
    groups: tuple[int, ...]
    beyond_chance: bool


@dataclass(frozen=True, eq=False, repr=False)
class MainGroups:
    """The largest core comes first. Unless `complete`, later groups or the communities are missing."""

    network: Network
    k: int
    min_size: int
    complete: bool
    group_of: Array  # for each actor, an index into `groups`, or NO_GROUP
    role_of: Array
    upper_bounds: Sequence[int]
    beyond_chance: Array  # a mask of the groups
    division: Division
    by_former_rule: bool = False

    @cached_property
    def groups(self) -> tuple[MainGroup, ...]:
        halves = np.where(self.group_of == NO_GROUP, NO_GROUP, 2 * self.group_of + (self.role_of != Role.CORE))
        named = list(map(self.network.named, places_by_part(halves, 2 * len(self.upper_bounds))))
        return tuple(map(MainGroup, named[::2], named[1::2], self.upper_bounds, self.beyond_chance.tolist()))

    @cached_property
    def communities(self) -> tuple[Community, ...]:
        community_of, beyond_chance, _ = self.division
        found = []
        for places, is_beyond in zip(places_by_part(community_of, len(beyond_chance)), beyond_chance, strict=True):
            groups = np.setdiff1d(self.group_of[places], [NO_GROUP])
            found.append(Community(self.network.named(places), tuple(groups.tolist()), bool(is_beyond)))
        return tuple(found)

    @property
    def lead(self) -> Level:
        return self.division.lead

    @property
    def unproved(self) -> list[int]:
        """The groups whose cores were taken as found."""
        return [index for index, group in enumerate(self.groups) if not group.is_proved]

    def __repr__(self) -> str:
        sizes = first_few([len(group.members) for group in self.groups], 10)
        groups = f"{counted(len(self.groups), 'group')} [{sizes}], {self.beyond_chance.sum():,} beyond chance"
        return f"<MainGroups: k = {self.k}, {groups}, {'complete' if self.complete else 'cut short'}>"


def places_by_part(part_of: Array, count: int) -> list[Array]:
    held = np.flatnonzero(part_of != NO_GROUP)
    ends = np.cumsum(np.bincount(part_of[held], minlength=count))
    return np.split(held[np.argsort(part_of[held], kind="stable")], ends)[:-1]


@warmup.early
def main_groups(
    network: NetworkLike,
    k: int = 2,
    min_size: int = 4,
    time_limit: float | None = None,
    patience: float | None = None,
    *,
    control: Control | None = None,
) -> MainGroups:
    """Groups that do not overlap, each a core with a periphery, and the communities that they lie in.

    A core is a largest connected k-plex among the actors that no earlier group holds.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        min_size: The fewest members of a core.
        time_limit: Seconds for the whole search, or None for no limit.
        patience: Seconds that one core may take before the best found so far is accepted. None proves every core.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `groups`, largest core first, each with `core`, `periphery`, `members`, `beyond_chance` and the `upper_bound`
        on its core's size; `communities`, each with `members`, `groups` and `beyond_chance`; and `lead`, which is
        "groups" or "communities", whichever describes the network better. Unless `complete`, later groups or the
        communities are missing.

    Example:
        >>> import kplex_core as kp
        >>> found = kp.main_groups(kp.load_sample("karate"))
        >>> [(len(group.core), group.beyond_chance) for group in found.groups]
        [(6, False), (4, False), (4, False)]
        >>> found.lead, [(len(community.members), community.beyond_chance) for community in found.communities]
        ('communities', [(17, True), (17, True)])
    """
    network, k, min_size = as_network(network), whole_number("k", k), whole_number("min_size", min_size)
    seconds_for_one = seconds_allowed(patience, "patience")
    control = Deadline(time_limit, control).control
    _prepare(network, k, min_size, control)
    deadline, gathering = Deadline(time_limit, control), Gathering(network.graph)
    so_far: list[MainGroup] = []
    control.interim = so_far
    search = cores.successive(
        network, min(k, network.n_actors + 1), min_size, gathering.free, deadline, seconds_for_one
    )
    for core, bound in search:
        if gathering.add(core):
            so_far.append(MainGroup(network.named(core), (), bound, False))
        control.report(f"Found {counted(len(so_far), 'group')}; now at cores of {len(core):,}")
    complete = not deadline.reached
    if complete:  # until then, those who are left may belong to a later group
        gathering.attach_leftovers()
    bounds, nobody = tuple(group.upper_bound for group in so_far), Division.none(network.n_actors)
    found = MainGroups(
        network, k, min_size, complete, gathering.group_of, gathering.role_of, bounds, np.zeros(0, bool), nobody
    )
    return assessed(found, deadline)


def assessed(found: MainGroups, deadline: Deadline) -> MainGroups:
    """With each group's mark of chance, and with the communities if all groups are there."""
    network = found.network
    marks = chance.beyond_chance(network.graph, found.group_of, found.role_of)
    if not found.complete:
        return replace(found, beyond_chance=marks)
    deadline.control.report("Finding the communities")
    division = communities.divide(network, found.group_of, marks, deadline)
    return replace(found, beyond_chance=marks, division=division, complete=not deadline.reached)


def _prepare(network: Network, k: int, min_size: int, control: Control) -> None:
    cores.prepare(network, k, min_size, control)
    if warmup.is_ready():
        louvain.compile_kernels()
