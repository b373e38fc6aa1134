"""The layout by groups. Each group is a disc with its core in the middle, and nobody else stands in it."""

from typing import NamedTuple

import numpy as np

from kplex_core.analysis.main_groups import places_by_part
from kplex_core.drawing import embedding, map_layout, spreading
from kplex_core.drawing.map_layout import Layout
from kplex_core.network.graph import Array, Graph

_PULL_WITHIN_A_GROUP = 2
_PULL_BETWEEN_COMMUNITIES = 0.5
_ROOM_AROUND_A_COMMUNITY = 1.1
_SQUEEZE = (0.89, 0.76)  # before the last flow, which closes the gaps between communities and leaves the map wide
_MOST_ASSIGNED_AT_ONCE = 400
_MOST_ON_ONE_RING = 14
# These three are in units of the members' spacing.
_RIM = 0.75
_CORE_RIM = 0.5
_GAP = 0.45  # around each disc


class GroupLayout(NamedTuple):
    layout: Layout
    discs: dict[int, tuple[float, float, float, float]]  # by group: x, y, its radius and its core's
    spacing: float


def lay_out(graph: Graph, group_of: Array, is_core: Array, community_of: Array) -> GroupLayout:
    """Give only the groups and communities that are beyond chance: this layout makes anything look like groups."""
    from scipy.sparse.csgraph import connected_components

    low, high = graph.edges()
    strengths = embedding.overlaps(graph, low, high)
    strengths[(group_of[low] == group_of[high]) & (group_of[low] >= 0)] *= _PULL_WITHIN_A_GROUP
    strengths[community_of[low] != community_of[high]] *= _PULL_BETWEEN_COMMUNITIES
    rank, component = embedding.ranks(low, high, strengths), connected_components(graph.matrix(), directed=False)[1]
    is_main = (np.bincount(component) > map_layout.MOST_ON_A_RING) | (np.bincount(component, group_of >= 0) > 0)
    is_main = is_main[component] & (graph.degrees > 0)
    place, kept, by_ties = np.cumsum(is_main) - 1, is_main[low], np.zeros((graph.n, 2))
    by_ties[is_main] = embedding.embed(
        int(is_main.sum()), place[low[kept]], place[high[kept]], strengths[kept], rank[:, kept]
    )

    groups = {
        group: members for group, members in enumerate(places_by_part(group_of, group_of.max() + 1)) if len(members)
    }
    loose = np.flatnonzero(is_main & (group_of < 0))
    loose_area = 2.1 + 3 * np.exp(-graph.n / 300)  # few actors get room for their names
    loose_areas = loose_area * np.clip(graph.degrees[loose] / (2 * graph.degrees.mean()), 1, 6)  # and so do hubs
    spacing = _spacing(len(loose) * loose_area, int(np.count_nonzero(group_of >= 0)), graph.n)
    ties_to_core = np.bincount(low, is_core[high], graph.n) + np.bincount(high, is_core[low], graph.n)
    positions, radii = np.zeros((graph.n, 2)), np.zeros((len(groups), 2))
    middles = np.array([np.median(by_ties[members], axis=0) for members in groups.values()]).reshape(-1, 2)
    reaches = np.array([_radius(int(is_core[members].sum()), len(members)) for members in groups.values()])
    areas = np.concatenate([1.12 * np.pi * ((reaches + _RIM + _GAP) * spacing) ** 2, loose_areas])
    homes = np.concatenate([[community_of[members[0]] for members in groups.values()], community_of[loose]]).astype(int)
    points = spreading.spread(_by_community(np.concatenate([middles, by_ties[loose]]), areas, homes), areas)
    centres = spreading.apart(points[: len(groups)], (reaches + _RIM + _GAP) * spacing) if groups else middles
    positions[loose] = spreading.on_free_sites(points[len(groups) :], centres, (reaches + _RIM) * spacing + 0.9)
    for index, members in enumerate(groups.values()):
        positions[members] = centres[index]
    pulls = _pulls(graph, positions, group_of, by_ties, groups)
    for index, members in enumerate(groups.values()):
        members = members[np.lexsort((-ties_to_core[members], ~is_core[members]))]
        core = int(is_core[members].sum())
        positions[members] += spacing * _on_rings(pulls[members], _rings(core, len(members)), core)
        radii[index] = spacing * (reaches[index] + _RIM), spacing * (_radius(core, core) + _CORE_RIM)

    shift = _pack_the_rest(graph, positions, is_main, component, centres, radii[:, 0])
    discs = {group: tuple(row) for group, row in zip(groups, np.hstack([centres + shift, radii]).tolist(), strict=True)}
    return GroupLayout(Layout.of(positions, low, high, rank), discs, spacing)


def _by_community(points: Array, areas: Array, community_of: Array) -> Array:
    """Each community first finds room as one disc, and its points then fill that disc."""
    points = spreading.lying_wide(points, areas)
    communities = [members for members in places_by_part(community_of, community_of.max() + 1) if len(members)]
    if not communities:
        return spreading.in_an_ellipse(points, areas)
    others = np.flatnonzero(community_of < 0)
    needs = np.array([_ROOM_AROUND_A_COMMUNITY * areas[members].sum() for members in communities])
    middles = [np.average(points[members], axis=0, weights=areas[members]) for members in communities]
    every_area = np.concatenate([needs, areas[others]])
    spread = spreading.spread(
        spreading.in_an_ellipse(np.concatenate([middles, points[others]]), every_area), every_area
    )
    radii, placed = np.sqrt(needs / np.pi), np.zeros_like(points)
    centres, placed[others] = spreading.apart(spread[: len(needs)], 0.92 * radii), spread[len(needs) :]
    for members, centre, radius in zip(communities, centres, radii, strict=True):
        placed[members] = centre + spreading.in_an_ellipse(points[members], areas[members], aspect=1)
        spans = placed[others] - centre
        placed[others] = centre + spans * np.maximum(1, radius / np.maximum(np.hypot(*spans.T), 1e-9))[:, None]
    return np.asarray(placed * _SQUEEZE)


def _spacing(loose_area: float, members: int, actors: int) -> float:
    """Where most actors are loose, the groups are drawn larger, or they would be specks."""
    widest = np.clip(1.3 + actors / 250, 1.6, 6)
    return float(np.clip(np.sqrt(loose_area / (1.1 * max(1, members))), 1.6, widest))


def _rings(core: int, members: int) -> list[tuple[float, int]]:
    """The radius of each ring, and how many stand on it. A small core has one ring, on which every tie can be seen."""
    rings: list[tuple[float, int]] = []
    if core <= _MOST_ON_ONE_RING:
        rings.append((0.55 / np.sin(np.pi / core) if core > 1 else 0, core))
    for total in (core, members):
        while (left := total - sum(count for _, count in rings)) > 0:
            radius = 1 + (rings[-1][0] if rings else 0)
            rings.append((radius, min(left, int(6 * radius))))
    return rings


def _radius(core: int, members: int) -> float:
    return _rings(core, members)[-1][0]


def _pulls(graph: Graph, positions: Array, group_of: Array, by_ties: Array, groups: dict[int, Array]) -> Array:
    """Where each member leans: as in the embedding, with each group turned to face its ties to the outside."""
    owners, reached = graph.rows(np.arange(graph.n))
    spans = positions[reached] - positions[owners]
    spans /= np.maximum(np.hypot(*spans.T), 1e-9)[:, None] * graph.degrees[owners, None]
    pulls = np.column_stack([np.bincount(owners, part, graph.n) for part in spans.T])
    for members in groups.values():
        offsets = by_ties[members] - by_ties[members].mean(axis=0)
        offsets /= max(float(np.hypot(*offsets.T).mean()), 1e-9)
        left, _, right = np.linalg.svd(offsets.T @ pulls[members])  # Procrustes
        pulls[members] = offsets @ left @ right
    return pulls


def _on_rings(pulls: Array, rings: list[tuple[float, int]], core: int) -> Array:
    """The first `core` take the inner sites, and the others the outer. Each stands as near as can be to their pull."""
    from scipy.optimize import linear_sum_assignment

    sites = np.concatenate([radius * np.exp(2j * np.pi * (np.arange(count) + 0.5) / count) for radius, count in rings])
    wishes, spots = pulls @ [1, 1j], np.zeros(len(pulls), complex)
    shares = max(1, (len(pulls) - core) // _MOST_ASSIGNED_AT_ONCE)
    for members in (np.arange(core), *np.array_split(np.arange(core, len(pulls)), shares)):
        gains = (wishes[members, None] * sites[members].conj()).real
        spots[members] = sites[members][linear_sum_assignment(gains, maximize=True)[1]]
    return np.column_stack([spots.real, spots.imag])


def _pack_the_rest(
    graph: Graph, positions: Array, is_main: Array, component: Array, centres: Array, radii: Array
) -> Array:
    """Tiny pieces and isolates go beside and below. Returns how far the rest has moved for that."""
    tiny = np.where(is_main | (graph.degrees == 0), -1, component)
    pieces = sorted(filter(len, places_by_part(tiny, tiny.max() + 1)), key=len, reverse=True)
    for piece in pieces:
        positions[piece] = map_layout.ring(len(piece))
    corners = np.concatenate([centres - radii[:, None], centres + radii[:, None], np.zeros((1, 2))])
    everything = np.concatenate([positions, corners])
    main = np.concatenate([np.flatnonzero(is_main), np.arange(graph.n, len(everything))])
    map_layout.pack(everything, [main, *pieces], np.flatnonzero(graph.degrees == 0))
    positions[:] = everything[: graph.n]
    return np.asarray(everything[-1])
