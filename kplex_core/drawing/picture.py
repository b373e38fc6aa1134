"""What a picture shows: which actors, where, in which role, and what it leaves out."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kplex_core.analysis.cohesion import missing_ties
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.main_groups import Role as Belonging
from kplex_core.control import Control
from kplex_core.drawing import layout
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.solver import warmup
from kplex_core.solver.problem import Peeled
from kplex_core.wording import counted

MOST_ACTORS = 2000
_MOST_TIES = 4000
_MOST_PULLING = 25_000
_MOST_WITH_ALL_TIES = 70
_MOST_MEMBERS = 400
_MOST_NEIGHBOURS = 120
_MOST_BESIDE = 20
# Okabe and Ito's colours, which readers with any colour vision can tell apart.
BLUE, ORANGE, GREEN, RED, PINK, SKY, YELLOW, GREY = (
    "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#F0E442", "#8C96A0",
)  # fmt: skip
_COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY, RED, YELLOW)
_SHAPES = ("dot", "square", "triangle")


class Role(NamedTuple):
    label: str
    shape: str
    colour: str
    prominent: bool = True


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
    members: int = 0
    spaced: bool = False  # whether the layout leaves room for the name of every prominent actor
    left_out: str = ""

    @property
    def names(self) -> list[str]:
        return [str(actor) for actor in self.network.named(self.places)]


def group_picture(
    network: Network,
    members: Sequence[Hashable],
    name: str,
    cliques: Sequence[Sequence[Hashable]] = (),
    scope: str = "group",
    strangers: bool = True,
) -> Picture:
    """A group beside the maximum cliques. The scope widens from "group" to "neighbours" to "network"."""
    graph, everyone = network.graph, network.places(members)
    group, notes = everyone[:_MOST_MEMBERS], []
    if len(everyone) > len(group):
        notes.append(f"Shows {len(group)} of the {len(everyone):,} members.")
    in_cliques = network.places(actor for clique in cliques for actor in clique)
    group = group[np.argsort(np.isin(group, in_cliques), kind="stable")[::-1]]
    beside = in_cliques[~np.isin(in_cliques, everyone)]
    if scope != "network" and len(beside) > _MOST_BESIDE:
        notes.append(f"Shows {_MOST_BESIDE} of the {len(beside):,} clique members outside the group.")
        beside = beside[:_MOST_BESIDE]
    places = np.concatenate([group, beside[:_MOST_MEMBERS]])
    if scope == "network":
        places = _densest(graph, places, notes)
    elif scope == "neighbours":
        places = np.concatenate([places, _closest_neighbours(graph, group, np.concatenate([everyone, beside]), notes)])
    ties = _ties(graph, places, len(group))
    if scope == "network":
        positions = _by_forces(places, ties)
    else:
        positions = _around_ring(graph, places, len(group), len(beside))
        if (among_neighbours := ties[:, 1] >= len(group) + len(beside)).sum() > _MOST_NEIGHBOURS:
            ties = ties[~among_neighbours]
            notes.append("Leaves out the ties among the neighbours.")
    ties = _drawn(ties, notes)
    roles = (
        Role("Other actor", "dot", GREY, prominent=False),
        Role(f"In the {name}" + " only" * bool(len(cliques)), "dot", BLUE),
        Role("In a largest clique only", "square", ORANGE),
        Role(f"In the {name} and a largest clique", "diamond", GREEN),
    )
    role_of = np.isin(places, everyone) + 2 * np.isin(places, in_cliques)
    missing = missing_ties(graph, group)[: _MOST_TIES * strangers]
    return Picture(
        network, places, positions, roles, role_of, ties, missing, len(group), scope != "network", " ".join(notes)
    )


def network_picture(network: Network, classes: Array | None = None, roles: Sequence[Role] = ()) -> Picture:
    """The whole network, or its densest cores. `classes` gives each actor's index in `roles`."""
    notes: list[str] = []
    places = _densest(network.graph, np.zeros(0, np.int64), notes)
    ties = _ties(network.graph, places, 0)
    if classes is None and network.is_two_mode and network.records.first_mode is not None:
        classes = 1 - network.records.first_mode
        roles = (Role("Mode 1", "dot", BLUE, False), Role("Mode 2", "square", ORANGE, False))
    role_of = np.zeros(len(places), int) if classes is None else classes[places]
    roles = tuple(roles) or (Role("Actor", "dot", BLUE, False),)
    positions, ties = _by_forces(places, ties), _drawn(ties, notes)
    return Picture(network, places, positions, roles, role_of, ties, np.zeros((0, 2), int), left_out=" ".join(notes))


def classes_picture(network: Network, class_of: Array, names: Sequence[str], rest: str) -> Picture:
    """The first classes each have a mark of their own. The others, and those below 0, are the `rest`."""
    marks = [(shape, colour) for shape in _SHAPES for colour in _COLOURS]
    roles = [Role(name, *mark, prominent=False) for name, mark in zip(names, marks, strict=False)]
    classes = np.where((class_of < 0) | (class_of >= len(roles)), len(roles), class_of)
    return network_picture(network, classes, [*roles, Role(rest, "dot", GREY, prominent=False)])


def groups_picture(profiles: Profiles) -> Picture:
    rest = "A later group, or none" if profiles.count > len(_SHAPES) * len(_COLOURS) else "In no group"
    return classes_picture(profiles.network, profiles.found.group_of, profiles.names, rest)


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
    positions, ties = _around_ring(graph, places, len(core), len(periphery) * named), _drawn(ties, notes)
    roles = (Role("Core", "dot", BLUE), Role("Periphery", "triangle", SKY, named))
    role_of, missing = (np.arange(len(places)) >= len(core)).astype(int), missing_ties(graph, core)[:_MOST_TIES]
    return Picture(profiles.network, places, positions, roles, role_of, ties, missing, len(core), True, " ".join(notes))


def _densest(graph: Graph, first: Array, notes: list[str]) -> Array:
    if graph.n <= MOST_ACTORS:
        order = np.argsort(-graph.degrees, kind="stable")
    else:
        warmup.wait(Control())
        order = Peeled.densest(graph, at_least=MOST_ACTORS).order[: -MOST_ACTORS - 1 : -1]
        notes.append(f"Shows the {MOST_ACTORS:,} actors of the densest cores, of {graph.n:,}.")
    return np.concatenate([first, order[~np.isin(order, first)]])[:MOST_ACTORS]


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


def _by_forces(places: Array, ties: Array) -> Array:
    return layout.springs(len(places), *ties[:_MOST_PULLING].T)


def _around_ring(graph: Graph, places: Array, members: int, beside: int) -> Array:
    """The members on a ring, the cliques' other actors on an arc beside it, the neighbours further out."""
    ring = layout.ring(members)
    arc = layout.arc(beside) * [0.3, 1] + [2.1, 0]
    pulls = graph.dense(places)[members + beside :, :members] @ ring
    if beside:
        pulls[:, 0] = -1
    return np.concatenate([ring, arc, layout.wings(pulls, 2.0)])
