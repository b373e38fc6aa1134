"""Maps of the main groups and their communities. Only those beyond chance get an area."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from kplex_core.analysis.communities import Level
from kplex_core.analysis.gathering import Role as Belonging
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.main_groups import MainGroups
from kplex_core.analysis.matching import cross_counts
from kplex_core.analysis.over_time import GroupsOverTime
from kplex_core.analysis.parts import Parts
from kplex_core.drawing import embedding, group_layout, map_layout, maps, regions, styles
from kplex_core.drawing.description import Area, Look, Map, Tier
from kplex_core.drawing.map_layout import Layout
from kplex_core.drawing.maps import Arrangement
from kplex_core.drawing.styles import Colouring, Role
from kplex_core.network.graph import Array
from kplex_core.wording import counted

BY_PART = "Main group"  # the key of the colouring by the level in view
_MOST_OF_A_LARGE_NETWORK = 8000
_LONGEST_FIRM_TIE = 16  # in the layout by ties; longer ones, to outlying members, would cross out the other groups
_FEWEST_TIES_FOR_BANDS = 25
_BANDS_OF_EACH_GROUP = 2
_MOST_HUBS = 14
_TIMES_THE_MEAN_DEGREE = 4


class _ByGroups(NamedTuple):
    arrangement: Arrangement
    discs: Mapping[int, tuple[float, float, float, float]]
    spacing: float


_by_groups: WeakKeyDictionary[MainGroups, _ByGroups] = WeakKeyDictionary()
_of_waves: WeakKeyDictionary[GroupsOverTime, Arrangement] = WeakKeyDictionary()


def has_layout_by_groups(profiles: Profiles) -> bool:
    return bool(profiles.beyond_chance.any() or profiles.communities.beyond_chance.any())


def groups_map(profiles: Profiles, level: Level | None = None, by_ties: bool = False) -> Map:
    """On the level that leads, unless another is given."""
    parts, is_by_groups = profiles.at(level or profiles.found.lead), not by_ties and has_layout_by_groups(profiles)
    arrangement, discs, spacing = _laid_out(profiles) if is_by_groups else (_by_ties(profiles), {}, 1)
    chart = maps.of_actors(profiles.network, arrangement)
    group_of, community_of = (each.standing_part_of[chart.places] for each in (profiles, profiles.communities))
    colours = regions.colours_apart(chart.positions, group_of)
    if is_by_groups:
        groups = [Area(group, colour, discs[group][:2], *discs[group][2:]) for group, colour in colours.items()]
    else:
        groups = regions.outlines(chart.positions, group_of, colours)
    around = {area.part: int(profiles.communities.standing_part_of[profiles.members[area.part][0]]) for area in groups}
    colours = regions.colours_apart(
        chart.positions, community_of, {around[area.part]: area.colour for area in groups[::-1]}
    )
    discs_within = [(area, around[area.part]) for area in groups if is_by_groups]
    communities = regions.outlines(chart.positions, community_of, colours, discs_within)
    if parts.level == "communities":
        groups = [area._replace(colour=colours.get(around[area.part], styles.GREY)) for area in groups]
    tiers = {
        each.level: Tier(each.part_of[chart.places], *names_of(each), areas)
        for each, areas in ((profiles, groups), (profiles.communities, communities))
    }
    chart = _with_tiers(replace(chart, spacing=spacing, level=parts.level), profiles, tiers)
    return _with_hubs(_with_bands(chart, group_of)) if is_by_groups else chart


def names_of(parts: Parts) -> tuple[list[str], list[tuple[str, ...]]]:
    """The titles and labels of a tier."""
    return list(map(parts.title, range(parts.count))), parts.own_names


def group_colours(profiles: Profiles) -> dict[int, str]:
    """Of the groups that are beyond chance, as on their map."""
    if not profiles.beyond_chance.any():
        return {}
    places, layout, *_ = _laid_out(profiles).arrangement
    return regions.colours_apart(layout.positions, profiles.standing_part_of[places])


def wave_map(
    followed: GroupsOverTime, wave: int, titles: Sequence[str], labels: Sequence[Sequence[str]], colours: Sequence[str]
) -> Map:
    """One wave's ties and groups, with every actor where the map of all waves together has them.

    Groups go by their lasting numbers, which less 1 are the indices of `titles`, `labels` and `colours`.
    """
    if followed not in _of_waves:
        held = np.sum([found.group_of >= 0 for found in followed.found], axis=0)
        _of_waves[followed] = maps.by_ties(followed.network, np.argsort(-held, kind="stable")[: np.count_nonzero(held)])
    (places, layout, note, frame), profiles = _of_waves[followed], Profiles(followed.found[wave])
    order = np.argsort(-profiles.network.degrees[places], kind="stable")  # the first get their names written first
    ties = np.column_stack(profiles.network.graph.induced(places[order]).edges())
    layout = Layout(layout.positions[order], ties, np.zeros(len(ties), int))
    chart = maps.of_actors(profiles.network, Arrangement(places[order], layout, note, frame))
    part_of = followed.number_of(wave)[chart.places] - 1
    sizes = np.bincount(part_of[part_of >= 0], minlength=len(titles))
    standing = sorted((number - 1 for number in followed.standing if sizes[number - 1]), key=lambda part: -sizes[part])
    areas = regions.outlines(chart.positions, part_of, {part: colours[part] for part in standing})
    chart = replace(chart, look=Look(size=maps.DEGREE))
    return _with_tiers(chart, profiles, {"groups": Tier(part_of, titles, labels, areas)})


def _laid_out(profiles: Profiles) -> _ByGroups:
    found, network = profiles.found, profiles.network
    if found not in _by_groups:
        places, note = _first_groups(profiles) if maps.is_large(network) else maps.everyone(network)
        group_of, community_of = (parts.standing_part_of[places] for parts in (profiles, profiles.communities))
        is_core = found.role_of[places] == Belonging.CORE
        layout, discs, spacing = group_layout.lay_out(network.graph.induced(places), group_of, is_core, community_of)
        frame = f"groups-{maps.frame_of(np.concatenate([places, group_of, community_of]))}"
        _by_groups[found] = _ByGroups(Arrangement(places, layout, note, frame), discs, spacing)
    return _by_groups[found]


def _by_ties(profiles: Profiles) -> Arrangement:
    network = profiles.network
    if not (maps.is_large(network) and has_layout_by_groups(profiles)):
        return maps.by_ties(network)
    places, note = _first_groups(profiles)
    return Arrangement(places, map_layout.lay_out(network.graph.induced(places)), note, maps.frame_of(places))


def _first_groups(profiles: Profiles) -> tuple[Array, str]:
    """For a network too large to show whole. Of a single huge group, it takes those with most ties inside."""
    marks = profiles.beyond_chance if profiles.beyond_chance.any() else np.ones(profiles.count, bool)
    groups = np.flatnonzero(marks)
    groups = groups[: max(1, int(np.searchsorted(np.cumsum(profiles.sizes[groups]), _MOST_OF_A_LARGE_NETWORK)))]
    places = np.concatenate([profiles.members[group] for group in groups])[:_MOST_OF_A_LARGE_NETWORK]
    everyone = counted(profiles.network.n_actors, "actor")
    note = f"Of {everyone}, it shows the {len(places):,} in the first {counted(len(groups), 'group')}."
    return maps.best_tied_first(profiles.network, places), note


def _with_tiers(chart: Map, profiles: Profiles, tiers: Mapping[Level, Tier]) -> Map:
    chart = replace(chart, tiers=tiers)
    tier, noun = tiers[chart.level], profiles.at(chart.level).noun
    roles = [*(Role("", "dot", area.colour, False) for area in tier.areas)]
    roles.append(Role(f"In no {noun} that stands out", "dot", styles.GREY, False))
    role_of_part = np.full(len(tier.titles) + 1, len(tier.areas))
    role_of_part[[area.part for area in tier.areas]] = np.arange(len(tier.areas))
    by_part = Colouring(BY_PART, noun.capitalize(), roles, role_of_part[tier.part_of])
    reached = profiles.groups_reached[chart.places].astype(float)
    ends = np.where(chart.has_area(chart.level), tier.part_of, -1)[chart.ties]
    lengths = np.hypot(*(chart.positions[chart.ties[:, 0]] - chart.positions[chart.ties[:, 1]]).T)
    is_firm = (ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0) & (lengths < _LONGEST_FIRM_TIE)
    return replace(
        chart,
        tie_style_of=is_firm.astype(int),
        tie_styles=maps.faint_and_firm(is_firm),
        colourings=maps.distinct([by_part, *chart.colourings, styles.by_amount("Other groups reached", reached)]),
        sizings=maps.distinct([*chart.sizings, styles.sized("Other groups reached", reached)]),
        hollow=chart.has_area("groups") & (profiles.found.role_of[chart.places] != Belonging.CORE),
    )


def _with_bands(chart: Map, group_of: Array) -> Map:
    """From afar, the ties between two groups are one band, and those of loose actors lie behind the discs."""
    ends = np.sort(group_of[chart.ties], axis=1)
    is_inside, is_between = (
        (ends[:, 0] >= 0) & (ends[:, 0] == ends[:, 1]),
        (ends[:, 0] >= 0) & (ends[:, 0] != ends[:, 1]),
    )
    loose = styles.faint_ties(int((ends[:, 0] < 0).sum()))._replace(from_afar="behind", follows_ends=True)
    between, bands = styles.faint_ties(int(is_between.sum()) // 4), chart.bands
    if is_between.sum() >= _FEWEST_TIES_FOR_BANDS:
        between, bands = between._replace(from_afar="banded"), _strongest(cross_counts(*ends[is_between].T))
    tie_styles = [loose, between, styles.firm_ties(int(is_inside.sum()))]
    return replace(chart, tie_style_of=is_between + 2 * is_inside, tie_styles=tie_styles, bands=bands)


def _with_hubs(chart: Map) -> Map:
    """The best-tied actors often meet by chance, and so have no disc. Yet a reader looks for them first."""
    degrees = chart.network.degrees[chart.places]
    is_hub = ~chart.has_area("groups") & (degrees >= _TIMES_THE_MEAN_DEGREE * degrees[degrees > 0].mean())
    return replace(chart, hubs=np.flatnonzero(is_hub[: 3 * _MOST_HUBS])[:_MOST_HUBS].tolist())


def _strongest(bands: Array) -> Array:
    """Each group's heaviest few. All of them would be as much of a tangle as the ties."""
    if len(bands) <= _FEWEST_TIES_FOR_BANDS:
        return bands
    rank = embedding.ranks(bands[:, 0], bands[:, 1], bands[:, 2].astype(float)).min(axis=0)
    return np.asarray(bands[(rank < _BANDS_OF_EACH_GROUP) & (bands[:, 2] > 1)])
