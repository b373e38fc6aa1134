"""What a map of a network shows: which actors or groups, where, and what it leaves out."""

import zlib
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from kplex_core.analysis.communities import Level
from kplex_core.analysis.gathering import Role as Belonging
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.over_time import GroupsOverTime
from kplex_core.analysis.parts import Parts
from kplex_core.control import Control
from kplex_core.drawing import styles
from kplex_core.drawing.map_layout import Layout, lay_out
from kplex_core.drawing.picture import roles_beside_cliques, roles_of_modes
from kplex_core.drawing.regions import Region, regions_of
from kplex_core.drawing.styles import Colouring, Sizing
from kplex_core.network.graph import Array, from_edges
from kplex_core.network.network import Network
from kplex_core.solver import warmup
from kplex_core.solver.problem import Peeled
from kplex_core.wording import counted, only_if, unique_names

MOST_ACTORS = 5000
MOST_DRAWN_TIES = 15_000
DEGREE = "Degree"
LARGEST_GROUP = "Largest group"
MAIN_GROUP = "Main group"
_MOST_OF_A_LARGE_NETWORK = 2000
_MOST_GROUPS = 150
_LONGEST_FIRM_TIE = 16  # longer ones, to outlying members, would cross out the other groups
_FIRM_TIES = 3  # of each actor, where there are no groups to go by
_Style = TypeVar("_Style", Colouring, Sizing)
_layouts: WeakKeyDictionary[Network, tuple[Array, Layout]] = WeakKeyDictionary()
_wave_layouts: WeakKeyDictionary[GroupsOverTime, tuple[Array, Layout, str, str]] = WeakKeyDictionary()
_NOTHING = np.zeros(0, int)


@dataclass(frozen=True, eq=False)
class Map:
    """Its points are the actors at `places`, the best connected first, or else groups.

    The first colouring and sizing are in use. Maps with the same `frame` have the same points.
    """

    network: Network
    places: Array
    positions: Array
    ties: Array
    firm: Array  # the ties that are drawn clearly
    colourings: Sequence[Colouring]
    sizings: Sequence[Sizing]
    frame: str
    left_out: str
    group_of: Array
    peripheral: Array
    group_names: Sequence[str] = ()
    regions: Sequence[Region] = ()
    bands: Array | None = None  # between groups, the number of ties that each line stands for
    level: Level = "groups"
    members: Sequence[Array] = field(default=(), repr=False)  # of each group, if the points are groups
    focus: Sequence[int] = ()  # the points on which it opens, if they would be a speck in the whole

    @property
    def names(self) -> list[str]:
        """A group goes by its number and its most central member."""
        if self.shows_groups:
            return [f"G{number}: {self.network.actors[members[0]]}" for number, members in enumerate(self.members, 1)]
        return list(map(str, self.network.named(self.places)))

    @property
    def texts(self) -> list[str]:
        """All that a printed figure may write."""
        colouring = self.colourings[0]
        legend = [colouring.title, *(role.label for role in colouring.roles), self.sizings[0].legend]
        return [*self.names, *self.group_names, *legend]

    @property
    def shows_groups(self) -> bool:
        return self.bands is not None

    @property
    def _keys(self) -> list[int]:
        """What each point stands for in any map of this frame: an actor's place, or a group's index."""
        return list(range(len(self.positions))) if self.shows_groups else list(self.places.tolist())

    def by_point(self, moved: Mapping[str, Sequence[float]]) -> dict[str, Sequence[float]]:
        return {str(point): moved[str(key)] for point, key in enumerate(self._keys) if str(key) in moved}

    def by_key(self, moved: Mapping[str, Sequence[float]]) -> dict[str, Sequence[float]]:
        return {str(key): moved[str(point)] for point, key in enumerate(self._keys) if str(point) in moved}

    def as_seen(self, colour: str, size: str, moved: Mapping[str, Sequence[float]]) -> "Map":
        positions = self.positions.copy()
        for point, position in self.by_point(moved).items():
            positions[int(point)] = position
        colourings, sizings = _first(self.colourings, colour), _first(self.sizings, size)
        return replace(self, positions=positions, colourings=colourings, sizings=sizings)


def _first(options: Sequence[_Style], title: str) -> list[_Style]:
    return sorted(options, key=lambda option: option.title != title)


def is_large(network: Network) -> bool:
    return int(np.count_nonzero(network.degrees)) > MOST_ACTORS


def network_map(network: Network) -> Map:
    return _of_actors(network, *_arranged(network))


def result_map(
    network: Network,
    members: Sequence[Hashable],
    name: str,
    cliques: Sequence[Sequence[Hashable]],
    lit: Sequence[Hashable] = (),
) -> Map:
    group, in_cliques = network.places(members), network.places(actor for clique in cliques for actor in clique)
    chart = _of_actors(network, *_arranged(network, np.union1d(group, in_cliques)))
    role_of = np.isin(chart.places, group) + 2 * np.isin(chart.places, network.places(lit) if lit else in_cliques)
    colouring = Colouring(LARGEST_GROUP, roles_beside_cliques(name, bool(cliques), is_one=bool(lit)), role_of)
    if network.is_two_mode and not cliques:
        colouring = Colouring(
            LARGEST_GROUP, roles_of_modes(network), ~network.in_first_mode[chart.places] + 2 * (1 - role_of)
        )
    firm = np.asarray(np.isin(chart.places, group)[chart.ties].all(axis=1))
    order = np.argsort(~firm, kind="stable")
    focus = np.flatnonzero(np.isin(chart.places, np.union1d(group, network.places(lit)))).tolist()
    return replace(
        chart, colourings=[colouring, *chart.colourings], ties=chart.ties[order], firm=firm[order], focus=focus
    )


def parts_map(network: Network, parts: Sequence[Sequence[Hashable]]) -> Map:
    chart, part_of, marked = network_map(network), np.full(network.n_actors, -1), parts[: len(styles.MARKS)]
    for index, part in enumerate(marked):
        part_of[network.places(part)] = index
    labels = [f"Part {number}" for number in range(1, len(marked) + 1)]
    colouring = styles.by_class("Part", part_of[chart.places], labels, "Smaller parts")
    return replace(chart, colourings=[colouring, *chart.colourings])


def groups_map(profiles: Profiles, parts: Parts | None = None) -> Map:
    """Of the actors in their groups or communities; of those alone if the network is large."""
    parts = parts or profiles
    if is_large(profiles.network) and parts.count:
        return _of_groups(parts)
    return _with_groups(network_map(profiles.network), profiles, parts)


def opened_group(profiles: Profiles, parts: Parts, group: int) -> Map:
    """One group of a large network, and the outsiders who are closest to it."""
    network, members = profiles.network, parts.members[group][:_MOST_OF_A_LARGE_NETWORK]
    reached = network.graph.rows(members)[1]
    outsiders, ties = np.unique(reached[parts.part_of[reached] != group], return_counts=True)
    closest = outsiders[np.argsort(-ties, kind="stable")[: 10 + len(members) // 4]]
    note = (
        f"Shows {len(members):,} of the {parts.sizes[group]:,} members of {parts.noun} {group + 1}, and the "
        f"{len(closest):,} of its {counted(len(outsiders), 'neighbour')} with most ties into it."
    )
    places = np.concatenate([members, closest])
    chart = _of_actors(network, *_laid_out(network, places), note, _frame_of(places))
    return _with_groups(chart, profiles, parts, only=group)


def wave_map(followed: GroupsOverTime, wave: int, names: Sequence[str] = ()) -> Map:
    """One wave's ties and groups, with every actor where the map of all waves together has them."""
    if followed not in _wave_layouts:
        held = sum((found.group_of >= 0).astype(int) for found in followed.found)
        needed = np.argsort(-np.asarray(held), kind="stable")[: np.count_nonzero(held)]
        _wave_layouts[followed] = _arranged(followed.network, needed)
    (places, layout, note, frame), profiles = _wave_layouts[followed], Profiles(followed.found[wave])
    order = np.argsort(-profiles.network.degrees[places], kind="stable")  # the first get their names written first
    ties = np.column_stack(profiles.network.graph.induced(places[order]).edges())
    layout = Layout(layout.positions[order], ties, np.zeros(len(ties), int))
    chart = _of_actors(profiles.network, places[order], layout, note, frame).as_seen("", DEGREE, {})
    return _with_groups(chart, profiles, profiles, numbers=followed.numbers[wave], names=names)


def _arranged(network: Network, needed: Array = _NOTHING) -> tuple[Array, Layout, str, str]:
    """The places, their layout, a note on who is left out, and the frame."""
    n = network.n_actors
    if is_large(network):
        warmup.wait(Control())
        most = _MOST_OF_A_LARGE_NETWORK
        order = Peeled.densest(network.graph, at_least=most).order[: -most - 1 : -1]
        places = np.concatenate([needed, order[~np.isin(order, needed)]])[:most]
        note = f"Shows the {len(places):,} actors of the densest cores, of {n:,}."
        return *_laid_out(network, places), note, _frame_of(places)
    if network not in _layouts:
        _layouts[network] = _laid_out(network, np.flatnonzero(network.degrees >= (n > MOST_ACTORS)))
    missing = n - len(_layouts[network][0])
    return *_layouts[network], only_if(missing, f"Leaves out {counted(missing, 'actor')} without ties."), "whole"


def _frame_of(values: Array) -> str:
    return f"{zlib.crc32(values.astype('<i8').tobytes()):08x}"


def _laid_out(network: Network, places: Array) -> tuple[Array, Layout]:
    """Equals are in no order of the file's, which could give away who is behind a code."""
    places = np.random.default_rng(zlib.crc32(network.degrees[places].astype("<i8").tobytes())).permutation(places)
    places = places[np.argsort(-network.degrees[places], kind="stable")]
    return places, lay_out(network.graph.induced(places))


def _of_actors(network: Network, places: Array, layout: Layout, note: str, frame: str) -> Map:
    count, degrees = len(places), network.degrees[places].astype(float)
    colourings, sizings = styles.of_attributes(network, places)
    colourings = [styles.uniform(count), styles.by_amount(DEGREE, degrees), *colourings]
    if network.is_two_mode:
        first, second = (name[:1].upper() + name[1:] for name in network.mode_names)
        modes = styles.Role(first, "dot", styles.BLUE, False), styles.Role(second, "square", styles.ORANGE, False)
        colourings.insert(0, Colouring("Kind", modes, 1 - network.in_first_mode[places]))
    plain = [styles.sized(DEGREE, degrees), styles.sized("Nothing", np.zeros(count))]
    sizings = [*(plain if count <= 1000 else plain[::-1]), *sizings]  # among thousands, the smallest marks would vanish
    if len(layout.ties) > MOST_DRAWN_TIES:
        note += f" Draws the {MOST_DRAWN_TIES:,} best-embedded of {len(layout.ties):,} ties."
    return Map(
        network,
        places,
        layout.positions,
        layout.ties,
        layout.rank < _FIRM_TIES,
        _distinct(colourings),
        _distinct(sizings),
        frame,
        note.strip(),
        np.full(count, -1),
        np.zeros(count, bool),
    )


def _distinct(options: Sequence[_Style]) -> list[_Style]:
    titles = unique_names([option.title for option in options], [])
    return [option._replace(title=title) for option, title in zip(options, titles, strict=True)]


def _with_groups(
    chart: Map,
    profiles: Profiles,
    parts: Parts,
    only: int | None = None,
    numbers: Sequence[int] = (),
    names: Sequence[str] = (),
) -> Map:
    """Groups with `numbers` go by those, and so keep their colour from wave to wave. `names` are by number."""
    role_of = profiles.found.role_of[chart.places]
    group_of = (parts.standing_part_of if only is None else np.where(parts.part_of == only, only, -1))[chart.places]
    reached = profiles.groups_reached[chart.places].astype(float)
    if numbers:
        group_of = np.array([*numbers, 0])[group_of] - 1
        names = names[: max(numbers)] or [f"Group {number}" for number in range(1, max(numbers) + 1)]
    else:
        names = parts.names[: group_of.max(initial=-1) + 1]
    ends = group_of[chart.ties]
    lengths = np.hypot(*(chart.positions[chart.ties[:, 0]] - chart.positions[chart.ties[:, 1]]).T)
    colourings = [
        styles.by_class(
            MAIN_GROUP, group_of, names, f"In no {parts.noun} that stands out" if only is None else "Outside the group"
        ),
        *chart.colourings,
    ]
    return replace(
        chart,
        firm=(ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0) & (lengths < _LONGEST_FIRM_TIE),
        colourings=_distinct([*colourings, styles.by_amount("Other groups reached", reached)]),
        sizings=_distinct([*chart.sizings, styles.sized("Other groups reached", reached)]),
        group_of=group_of,
        peripheral=(role_of != Belonging.CORE) & (group_of >= 0),
        group_names=names,
        regions=regions_of(chart.positions, group_of),
        level=parts.level,
    )


def _of_groups(parts: Parts) -> Map:
    count, between = min(parts.count, _MOST_GROUPS), parts.ties_between
    between = between[between[:, 1] < count]
    low, high, ties = between[np.lexsort((between[:, 1], between[:, 0]))].T
    sizes, names = parts.sizes[:count], parts.names[:count]
    graph = from_edges(count, low.astype(np.int32), high.astype(np.int32))
    layout = lay_out(graph, ties / np.sqrt(sizes[low] * sizes[high]))
    lines = layout.ties[layout.rank < _FIRM_TIES]
    bands = ties[np.searchsorted(low * count + high, lines[:, 0] * count + lines[:, 1])]
    measures = {"Density": parts.densities[:count], "Share of ties inside": parts.shares_inside[:count]}
    which = f"the first {count:,} of {parts.count:,} groups" if count < parts.count else counted(count, "group")
    note = (
        f"Each shape is a group, named by its most central member, with lines for its strongest ties. Shows {which}"
        f"{'' if parts.found.complete else ' found so far'}, and leaves out the "
        f"{parts.network.n_actors - int(sizes.sum()):,} actors who are in none of the groups shown."
    )
    own = styles.by_class(MAIN_GROUP, np.arange(count), names, "")
    own = own._replace(roles=[role._replace(shape="dot", label="") for role in own.roles])
    return Map(
        parts.network,
        _NOTHING,
        layout.positions,
        lines,
        np.zeros(len(lines), bool),
        [own, *(styles.by_amount(title, values) for title, values in measures.items())],
        [styles.sized("Members", sizes.astype(float))],
        _frame_of(parts.part_of),
        note,
        np.arange(count),
        np.zeros(count, bool),
        names,
        bands=bands,
        level=parts.level,
        members=parts.members[:count],
    )


def tie_opacities(firm: Array) -> tuple[float, float]:
    """Of the firm ties and of the others. The more there are, the fainter each."""
    clear, faint = int(firm.sum()), int((~firm).sum())
    return float(np.clip(18 / np.sqrt(clear + 1), 0.22, 0.65)), float(np.clip(4.5 / np.sqrt(faint + 1), 0.07, 0.4))
