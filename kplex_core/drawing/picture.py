"""What a picture of one group shows: which actors, where, in which role, and what it leaves out."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from kplex_core.analysis.cohesion import missing_ties
from kplex_core.analysis.gathering import Role as Belonging
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.drawing import layout
from kplex_core.drawing.styles import BLUE, GREEN, GREY, ORANGE, SKY, Role
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.solver.result import Result
from kplex_core.wording import counted

_MOST_TIES = 4000
_MOST_WITH_ALL_TIES = 70
_MOST_MEMBERS = 400
_MOST_OF_A_MODE = 60
_MOST_NEIGHBOURS = 120
_MOST_BESIDE = 20


@dataclass(frozen=True, eq=False)
class Picture:
    """Actors are numbered by their position in `places`. The first `members` of them are the group."""

    network: Network
    places: Array
    positions: Array
    roles: tuple[Role, ...]
    role_of: Array
    ties: Array
    missing: Array
    members: int
    left_out: str
    with_neighbours: bool = False
    lit: tuple[Hashable, ...] = ()  # the one clique that is marked, if not all are
    in_a_clique: Array | None = None  # a mask of the ties to draw as a clique's

    @property
    def names(self) -> list[str]:
        return [str(actor) for actor in self.network.named(self.places)]

    @property
    def texts(self) -> list[str]:
        """All that a printed figure may write."""
        named = (name for name, role in zip(self.names, self.role_of, strict=True) if self.roles[role].prominent)
        return [*named, *(role.label for role in self.roles)]

    @property
    def rows(self) -> int:
        """How many members' names stand one above the other."""
        on_the_left = int((self.positions[: self.members, 0] < 0).sum())
        return max(on_the_left, self.members - on_the_left)


def result_picture(
    result: Result, cliques: Sequence[Sequence[Hashable]] = (), neighbours: bool = False, lit: Sequence[Hashable] = ()
) -> Picture:
    if result.at_least:
        return biplex_picture(result.network, result.members, neighbours)
    return group_picture(result.network, result.members, result.group_name, cliques, neighbours, result.is_plex, lit)


def biplex_picture(network: Network, members: Sequence[Hashable], neighbours: bool = False) -> Picture:
    """The modes face each other in two columns."""
    graph, in_first, everyone, notes = network.across_modes.graph, network.in_first_mode, network.places(members), []
    sides = [everyone[in_first[everyone] == mode][:_MOST_OF_A_MODE] for mode in (True, False)]
    if len(group := np.concatenate(sides)) < len(everyone):
        notes.append(f"Shows {len(group)} of the {len(everyone):,} members.")
    outside = _closest_neighbours(graph, group, everyone, notes) if neighbours else group[:0]
    places, columns = np.concatenate([group, outside]), layout.columns(*map(len, sides))
    positions = np.concatenate([columns, layout.wings(graph.dense(places)[len(group) :, : len(group)] @ columns, 2.0)])
    ties = _ties(graph, places, len(group))
    if neighbours:
        ties = ties[ties[:, 1] < len(group)]
        notes.append("Leaves out the ties among the neighbours.")
    role_of, ties = ~in_first[places] + 2 * (np.arange(len(places)) >= len(group)), _drawn(ties, notes)
    missing = missing_ties(graph, group, in_first)
    return Picture(
        network,
        places,
        positions,
        roles_of_modes(network),
        role_of,
        ties,
        missing,
        len(group),
        " ".join(notes),
        neighbours,
    )


def roles_of_modes(network: Network) -> tuple[Role, ...]:
    """The index is 1 for the second mode, plus 2 outside the group."""
    first, second = network.mode_names
    return (
        Role(f"The group's {first}", "dot", BLUE),
        Role(f"The group's {second}", "square", ORANGE),
        Role(f"Other {first}", "dot", GREY, prominent=False),
        Role(f"Other {second}", "square", GREY, prominent=False),
    )


def group_picture(
    network: Network,
    members: Sequence[Hashable],
    name: str,
    cliques: Sequence[Sequence[Hashable]] = (),
    neighbours: bool = False,
    strangers: bool = True,
    lit: Sequence[Hashable] = (),
) -> Picture:
    """A group beside the maximum cliques. Marking one as `lit` moves nobody, unless there is no room for all."""
    graph, everyone = network.graph, network.places(members)
    group, notes = everyone[:_MOST_MEMBERS], []
    if len(everyone) > len(group):
        notes.append(f"Shows {len(group)} of the {len(everyone):,} members.")
    in_cliques = network.places(actor for clique in cliques for actor in clique)
    group = group[np.argsort(np.isin(group, in_cliques), kind="stable")[::-1]]
    beside = in_cliques[~np.isin(in_cliques, everyone)]
    if len(beside) > _MOST_BESIDE:
        notes.append(f"Shows {_MOST_BESIDE} of the {len(beside):,} clique members outside the group.")
        beside = beside[np.argsort(~np.isin(beside, network.places(lit)), kind="stable")][:_MOST_BESIDE]
    places = np.concatenate([group, beside])
    if neighbours:
        places = np.concatenate([places, _closest_neighbours(graph, group, np.concatenate([everyone, beside]), notes)])
    ties, positions = _ties(graph, places, len(group)), _around_ring(graph, places, len(group), len(beside))
    if (among_neighbours := ties[:, 1] >= len(group) + len(beside)).sum() > _MOST_NEIGHBOURS:
        ties = ties[~among_neighbours]
        notes.append("Leaves out the ties among the neighbours.")
    ties, roles = _drawn(ties, notes), roles_beside_cliques(name, bool(cliques), is_one=bool(lit))
    role_of = np.isin(places, everyone) + 2 * np.isin(places, network.places(lit) if lit else in_cliques)
    missing = missing_ties(graph, group)[:_MOST_TIES] if strangers else ties[:0]
    in_a_clique = np.zeros(len(ties), bool)
    for clique in [lit] if lit else cliques:
        in_a_clique |= np.isin(places, network.places(clique))[ties].all(axis=1)
    if not lit:  # within the group, nearly every tie would be marked
        in_a_clique &= ties.max(axis=1, initial=0) >= len(group)
    note = " ".join(notes)
    return Picture(
        network, places, positions, roles, role_of, ties, missing, len(group), note, neighbours, tuple(lit), in_a_clique
    )


def roles_beside_cliques(name: str, has_cliques: bool, is_one: bool = False) -> tuple[Role, ...]:
    """The index is 1 for the group, plus 2 for a clique."""
    clique = "the chosen clique" if is_one else "a largest clique"
    return (
        Role("Other actor", "dot", GREY, prominent=False),
        Role(f"In the {name} only" if has_cliques else f"In the {name}", "dot", BLUE),
        Role(f"In {clique} only", "square", ORANGE),
        Role(f"In the {name} and {clique}", "diamond", GREEN),
    )


def main_group_picture(profiles: Profiles, group: int) -> Picture:
    """The core on a ring. Beside it the periphery, named if it is small."""
    graph, members, notes = profiles.network.graph, profiles.members[group], []
    in_core = profiles.found.role_of[members] == Belonging.CORE
    core, periphery = np.sort(members[in_core][:_MOST_MEMBERS]), members[~in_core][:_MOST_NEIGHBOURS]
    places, named = np.concatenate([core, periphery]), len(periphery) <= _MOST_BESIDE
    if len(places) < len(members):
        notes.append(f"Shows the {len(places)} of {len(members):,} members with most ties inside the group.")
    ties = _ties(graph, places, len(core))
    if (in_periphery := ties[:, 1] >= len(core)).sum() > _MOST_NEIGHBOURS:
        ties = ties[~in_periphery]
        notes.append("Leaves out the ties within the periphery.")
    positions, ties = _around_ring(graph, places, len(core), len(periphery) if named else 0), _drawn(ties, notes)
    roles = (Role("Core", "dot", BLUE), Role("Periphery", "triangle", SKY, named))
    role_of, missing = (np.arange(len(places)) >= len(core)).astype(int), missing_ties(graph, core)[:_MOST_TIES]
    return Picture(profiles.network, places, positions, roles, role_of, ties, missing, len(core), " ".join(notes))


def _closest_neighbours(graph: Graph, group: Array, shown: Array, notes: list[str]) -> Array:
    reached = graph.rows(group)[1]
    neighbours, ties = np.unique(reached[~np.isin(reached, shown)], return_counts=True)
    if len(neighbours) > _MOST_NEIGHBOURS:
        notes.append(f"Shows the {_MOST_NEIGHBOURS} of {len(neighbours):,} neighbours with most ties into the group.")
    return neighbours[np.argsort(-ties, kind="stable")[:_MOST_NEIGHBOURS]]


def _ties(graph: Graph, places: Array, members: int) -> Array:
    """In order of importance: the group's own, then a random one of each actor in turn."""
    pairs = np.random.default_rng(0).permutation(np.argwhere(np.tril(graph.dense(places))))
    pairs = pairs[np.argsort(pairs[:, 0], kind="stable")]
    turn = np.searchsorted(pairs[:, 0], pairs[:, 0], side="right") - np.arange(len(pairs))
    return pairs[np.argsort(np.where(pairs[:, 0] < min(members, _MOST_WITH_ALL_TIES), 0, turn), kind="stable")]


def _drawn(ties: Array, notes: list[str]) -> Array:
    if len(ties) > _MOST_TIES:
        notes.append(f"Draws {_MOST_TIES:,} of the {counted(len(ties), 'tie')} between the actors shown.")
    return ties[:_MOST_TIES]


def _around_ring(graph: Graph, places: Array, members: int, beside: int) -> Array:
    """The members on a ring, the cliques' other actors on an arc beside it, the neighbours further out."""
    ring = layout.ring(members)
    arc = layout.arc(beside) * [0.8, 1] + [1.55, 0]
    pulls = graph.dense(places)[members + beside :, :members] @ ring
    if beside:
        pulls[:, 0] = -1
    return np.concatenate([ring, arc, layout.wings(pulls, 2.0)])
