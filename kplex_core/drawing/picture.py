"""What a picture of one group shows: which actors, where, in which role, and what it leaves out."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kplex_core.analysis.cohesion import missing_ties
from kplex_core.analysis.gathering import Role as Belonging
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.drawing import ring_layout
from kplex_core.drawing.description import Look, Map, Ring
from kplex_core.drawing.styles import BLUE, GREEN, GREY, ORANGE, RED, Colouring, Role, Sizing, TieStyle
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
_MOST_CONTACTS = 36
_MOST_WITH_ARROWS = 150


@dataclass(frozen=True, eq=False)
class Picture(Map):
    """It remembers what was asked of it, so that it can be drawn again with codes."""

    with_neighbours: bool = False
    lit: tuple[Hashable, ...] = ()  # the one clique that is marked, if not all are


class _Points(NamedTuple):
    """The first `members` of the `places` are the group."""

    places: Array
    positions: Array
    members: int
    roles: Sequence[Role]
    role_of: Array


def _picture(
    network: Network, points: _Points, ties: Array, missing: Array, notes: list[str], in_a_clique: Array | None = None
) -> Picture:
    places, positions, members, roles, role_of = points
    inner = float(np.clip(12 / (members + 1), 0.25, 0.9))
    in_a_clique = np.zeros(len(ties), bool) if in_a_clique is None else in_a_clique
    tie_styles = [
        TieStyle(GREY, float(np.clip(12 / np.sqrt(len(ties) + 1), 0.2, 0.6)), 0.7),
        TieStyle(GREY, inner, 1.5 * inner + 0.3),
        TieStyle(ORANGE, 1, 2 if in_a_clique.sum() < 30 else 1.3, "Tie in a clique"),
        TieStyle(RED, 1, 2 if len(missing) < 30 else 1, "Missing tie", is_dashed=True),
    ]
    style_of = np.where(in_a_clique, 2, ties.max(axis=1, initial=0) < members)
    is_large = np.array([role.prominent for role in roles])[role_of] | (np.arange(len(places)) < members)
    shares = np.where(is_large, np.clip(30 / (members + 1), 0.42, 1), np.clip(6 / np.sqrt(len(places) + 1), 0.25, 0.6))
    on_the_left = int((positions[:members, 0] < 0).sum())
    return Picture(
        network,
        places,
        positions,
        np.concatenate([ties, missing]),
        np.concatenate([style_of, np.full(len(missing), 3)]),
        tie_styles,
        [Colouring("", "", roles, role_of)],
        [Sizing("", "", shares)],
        left_out=" ".join(notes),
        ring=Ring(members, max(on_the_left, members - on_the_left)),
        look=Look(arrows=not network.rules.mutual and len(ties) <= _MOST_WITH_ARROWS),
    )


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
    places, columns = np.concatenate([group, outside]), ring_layout.columns(*map(len, sides))
    positions = np.concatenate(
        [columns, ring_layout.wings(graph.dense(places)[len(group) :, : len(group)] @ columns, 2.0)]
    )
    ties = _ties(graph, places, len(group))
    if neighbours:
        ties = ties[ties[:, 1] < len(group)]
        notes.append("Leaves out the ties among the neighbours.")
    role_of, ties = ~in_first[places] + 2 * (np.arange(len(places)) >= len(group)), _drawn(ties, notes)
    missing = missing_ties(graph, group, in_first)
    points = _Points(places, positions, len(group), roles_of_modes(network), role_of)
    return replace(_picture(network, points, ties, missing, notes), with_neighbours=neighbours)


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
    picture = _picture(
        network, _Points(places, positions, len(group), roles, role_of), ties, missing, notes, in_a_clique
    )
    return replace(picture, with_neighbours=neighbours, lit=tuple(lit))


def roles_beside_cliques(name: str, has_cliques: bool, is_one: bool = False) -> tuple[Role, ...]:
    """The index is 1 for the group, plus 2 for a clique."""
    clique = "the chosen clique" if is_one else "a largest clique"
    return (
        Role("Other actor", "dot", GREY, prominent=False),
        Role(f"In the {name} only" if has_cliques else f"In the {name}", "dot", BLUE),
        Role(f"In {clique} only", "square", ORANGE),
        Role(f"In the {name} and {clique}", "diamond", GREEN),
    )


def main_group_picture(profiles: Profiles, group: int, colour: str = BLUE) -> Picture:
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
    roles = (Role("", "dot", colour), Role("", "dot", colour, named))
    role_of, missing = (np.arange(len(places)) >= len(core)).astype(int), missing_ties(graph, core)[:_MOST_TIES]
    picture = _picture(profiles.network, _Points(places, positions, len(core), roles, role_of), ties, missing, notes)
    return replace(picture, hollow=role_of > 0)


def contacts_picture(network: Network, place: int, contacts: Array, colours: Sequence[str]) -> Picture:
    """The actor in the middle of a ring of their contacts, who come in the order and the colours given."""
    shown, notes = contacts[:_MOST_CONTACTS], []
    if len(shown) < len(contacts):
        notes.append(f"Shows the first {len(shown)} of {len(contacts):,} contacts.")
    places = np.append(shown, place)
    positions = np.concatenate([ring_layout.ring(len(shown)) + (len(shown) == 1), [(1e-6, 0)]])
    roles = [
        *(Role("", "dot", colour) for colour in colours[: len(shown)]),
        Role(network.names_at(places)[-1], "star", RED, False),
    ]
    ties = _ties(network.graph, places, len(places))
    picture = _picture(
        network, _Points(places, positions, len(shown), roles, np.arange(len(places))), ties, ties[:0], notes
    )
    is_own = (ties == len(shown)).any(axis=1)
    shares = np.append(picture.sizing.shares[:-1], 1)
    tie_styles = [TieStyle(GREY, 0.35, 0.8), TieStyle(GREY, 0.9, 1.5)]
    return replace(picture, tie_style_of=is_own.astype(int), tie_styles=tie_styles, sizings=[Sizing("", "", shares)])


def paths_picture(network: Network, paths: Sequence[Sequence[Hashable]], colour_of: Callable[[int], str]) -> Picture:
    """Shortest paths from left to right, with a column for each step."""
    layers = [network.places(path[step] for path in paths) for step in range(len(paths[0]))]
    places, xs = np.concatenate(layers), np.linspace(-1, 1, len(layers))
    positions = np.concatenate(
        [
            np.column_stack([np.full(len(layer), x), ring_layout.arc(len(layer))[:, 1]])
            for x, layer in zip(xs, layers, strict=True)
        ]
    )
    point_of = {actor: point for point, actor in enumerate(network.named(places))}
    ties = np.unique([(point_of[one], point_of[other]) for path in paths for one, other in pairwise(path)], axis=0)
    ends = (0, len(places) - 1)
    roles = [
        Role("", "star" if point in ends else "dot", colour_of(place)) for point, place in enumerate(places.tolist())
    ]
    picture = _picture(
        network, _Points(places, positions, len(places), roles, np.arange(len(places))), ties, ties[:0], []
    )
    return replace(picture, ring=Ring(len(places), 3 * max(map(len, layers)), is_chain=True))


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
    ring = ring_layout.ring(members)
    arc = ring_layout.arc(beside) * [0.8, 1] + [1.55, 0]
    pulls = graph.dense(places)[members + beside :, :members] @ ring
    if beside:
        pulls[:, 0] = -1
    return np.concatenate([ring, arc, ring_layout.wings(pulls, 2.0)])
