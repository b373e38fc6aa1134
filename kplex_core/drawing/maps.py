"""Maps of a whole network, laid out by its ties: who is on them, where, and what they leave out."""

import zlib
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from kplex_core.control import Control
from kplex_core.drawing import styles
from kplex_core.drawing.description import MOST_DRAWN_TIES, Map
from kplex_core.drawing.map_layout import Layout, lay_out
from kplex_core.drawing.picture import roles_beside_cliques, roles_of_modes
from kplex_core.drawing.styles import Colouring, Sizing
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.solver import warmup
from kplex_core.solver.problem import Peeled
from kplex_core.wording import counted, only_if, unique_names

MOST_ACTORS = 20_000
MOST_WITH_ISOLATES = 5000
DEGREE = "Degree"
LARGEST_GROUP = "Largest group"
_MOST_OF_A_LARGE_NETWORK = 2000
_FIRM_TIES = 3  # of each actor, where there are no groups to go by
_Style = TypeVar("_Style", Colouring, Sizing)
_NOBODY = np.zeros(0, int)


class Arrangement(NamedTuple):
    places: Array
    layout: Layout
    left_out: str
    frame: str


_arrangements: WeakKeyDictionary[Network, Arrangement] = WeakKeyDictionary()


def is_large(network: Network) -> bool:
    """Whether not every actor with a tie can have a place."""
    return int(np.count_nonzero(network.degrees)) > MOST_ACTORS


def network_map(network: Network) -> Map:
    return of_actors(network, by_ties(network))


def result_map(
    network: Network,
    members: Sequence[Hashable],
    name: str,
    cliques: Sequence[Sequence[Hashable]],
    lit: Sequence[Hashable] = (),
) -> Map:
    group, in_cliques = network.places(members), network.places(actor for clique in cliques for actor in clique)
    chart = of_actors(network, by_ties(network, np.union1d(group, in_cliques)))
    in_group = np.isin(chart.places, group)
    roles = roles_beside_cliques(name, bool(cliques), is_one=bool(lit))
    role_of = in_group + 2 * np.isin(chart.places, network.places(lit) if lit else in_cliques)
    if network.is_two_mode and not cliques:
        roles, role_of = roles_of_modes(network), ~network.in_first_mode[chart.places] + 2 * ~in_group
    is_firm = np.asarray(in_group[chart.ties].all(axis=1))
    order = np.argsort(~is_firm, kind="stable")
    return replace(
        chart,
        colourings=distinct([Colouring(LARGEST_GROUP, LARGEST_GROUP, roles, role_of), *chart.colourings]),
        ties=chart.ties[order],
        tie_style_of=is_firm[order].astype(int),
        tie_styles=faint_and_firm(is_firm[order]),
        focus=np.flatnonzero(np.isin(chart.places, np.union1d(group, network.places(lit)))).tolist(),
    )


def parts_map(network: Network, parts: Sequence[Sequence[Hashable]]) -> Map:
    chart, part_of, marked = network_map(network), np.full(network.n_actors, -1), parts[: len(styles.MARKS)]
    for index, part in enumerate(marked):
        part_of[network.places(part)] = index
    labels = [f"Part {number}" for number in range(1, len(marked) + 1)]
    colouring = styles.by_class("Part", part_of[chart.places], labels, "Smaller parts")
    return replace(chart, colourings=distinct([colouring, *chart.colourings]))


def by_ties(network: Network, needed: Array = _NOBODY) -> Arrangement:
    """Of a large network, the actors who are `needed` and those of its densest cores."""
    if is_large(network):
        warmup.wait(Control())
        most = _MOST_OF_A_LARGE_NETWORK
        order = Peeled.densest(network.graph, at_least=most).order[: -most - 1 : -1]
        chosen = np.concatenate([needed, order[~np.isin(order, needed)]])[:most]
        places = best_tied_first(network, chosen)
        note = f"Shows the {len(places):,} actors of the densest cores, of {network.n_actors:,}."
        return Arrangement(places, lay_out(network.graph.induced(places)), note, frame_of(chosen))
    if network not in _arrangements:
        places, note = everyone(network)
        _arrangements[network] = Arrangement(places, lay_out(network.graph.induced(places)), note, "whole")
    return _arrangements[network]


def everyone(network: Network) -> tuple[Array, str]:
    """Those who get a place in a network that is not large, and a note on the others."""
    places = best_tied_first(network, np.flatnonzero(network.degrees >= (network.n_actors > MOST_WITH_ISOLATES)))
    missing = network.n_actors - len(places)
    return places, only_if(missing, f"Leaves out {counted(missing, 'actor')} without ties.")


def best_tied_first(network: Network, places: Array) -> Array:
    """Equals are in no order of the file's, which could give away who is behind a code."""
    places = np.random.default_rng(zlib.crc32(network.degrees[places].astype("<i8").tobytes())).permutation(places)
    return np.asarray(places[np.argsort(-network.degrees[places], kind="stable")])


def frame_of(values: Array) -> str:
    return f"{zlib.crc32(values.astype('<i8').tobytes()):08x}"


def faint_and_firm(is_firm: Array) -> list[styles.TieStyle]:
    firm = int(is_firm[:MOST_DRAWN_TIES].sum())
    return [styles.faint_ties(len(is_firm[:MOST_DRAWN_TIES]) - firm), styles.firm_ties(firm)]


def of_actors(network: Network, arrangement: Arrangement) -> Map:
    places, layout, note, frame = arrangement
    count, degrees = len(places), network.degrees[places].astype(float)
    colourings, sizings = styles.of_attributes(network, places)
    colourings = [styles.uniform(count), styles.by_amount(DEGREE, degrees), *colourings]
    if network.is_two_mode:
        first, second = (name[:1].upper() + name[1:] for name in network.mode_names)
        modes = styles.Role(first, "dot", styles.BLUE, False), styles.Role(second, "square", styles.ORANGE, False)
        colourings.insert(0, Colouring("Kind", "Kind", modes, 1 - network.in_first_mode[places]))
    plain = [styles.sized(DEGREE, degrees), styles.sized("Nothing", np.zeros(count))]
    sizings = [*(plain if count <= 1000 else plain[::-1]), *sizings]  # among thousands, the smallest marks would vanish
    if len(layout.ties) > MOST_DRAWN_TIES:
        note += f" Of {len(layout.ties):,} ties, it draws {MOST_DRAWN_TIES:,} at a time. Zoom in to see the rest."
    is_firm = layout.rank < _FIRM_TIES
    return Map(
        network,
        places,
        layout.positions,
        layout.ties,
        is_firm.astype(int),
        faint_and_firm(is_firm),
        distinct(colourings),
        distinct(sizings),
        frame,
        note.strip(),
    )


def with_sizing(chart: Map, title: str, values: Array) -> Map:
    """`values` are for each actor of the network."""
    return replace(chart, sizings=distinct([*chart.sizings, styles.sized(title, values[chart.places].astype(float))]))


def distinct(options: Sequence[_Style]) -> list[_Style]:
    """An attribute may have the title of one of our own measures."""
    keys, titles = (unique_names([getattr(option, name) for option in options], []) for name in ("key", "title"))
    return [option._replace(key=key, title=title) for option, key, title in zip(options, keys, titles, strict=True)]
