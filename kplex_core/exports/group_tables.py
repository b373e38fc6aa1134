"""Main groups, communities and actors' scores as tables. Parts are numbered from 1, and 0 is none."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.comparison import core_numbers
from kplex_core.analysis.gathering import Role
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.main_groups import MainGroups
from kplex_core.analysis.parts import Parts
from kplex_core.exports.tables import actor_table, directions_inside
from kplex_core.network.graph import Array
from kplex_core.network.network import Network

_MOST_CENTRAL = 3


def yes_or_no(marks: Array, part_of: Array | None = None) -> Array:
    """For each part; or with `part_of` for each actor, and empty for one who is in no part."""
    words = np.array([*("yes" if mark else "no" for mark in marks), ""], object)
    return np.asarray(words[:-1] if part_of is None else words[part_of])


def roles(found: MainGroups) -> Array:
    kinds = (found.role_of != Role.NONE).astype(int) + (found.role_of == Role.CORE)
    return np.asarray(np.array(["none", "periphery", "core"], object)[kinds])


def membership(profiles: Profiles) -> dict[str, Array]:
    return {"group": profiles.part_of + 1, "role": roles(profiles.found)}


def marks(found: MainGroups) -> dict[str, Array]:
    """For each actor, how far to believe their group, and their community."""
    community_of, beyond_chance, _ = found.division
    columns = {"group beyond chance": yes_or_no(found.beyond_chance, found.group_of)}
    if found.unproved:
        columns["core proved"] = yes_or_no(np.array([group.is_proved for group in found.groups]), found.group_of)
    return columns | {"community": community_of + 1, "community beyond chance": yes_or_no(beyond_chance, community_of)}


def members(profiles: Profiles, group: int | None = None) -> pd.DataFrame:
    """Of one group, or of all with those beyond chance first. Each core comes before its periphery."""
    places = np.concatenate([np.zeros(0, int), *profiles.members]) if group is None else profiles.members[group]
    found, groups = profiles.found, profiles.part_of[places]
    places = places[np.lexsort((found.role_of[places] != Role.CORE, groups, ~found.beyond_chance[groups]))]
    columns: dict[str, Sequence[object] | Array] = {name: every[places] for name, every in membership(profiles).items()}
    columns |= _ties(profiles, places)
    columns["why a member"] = [profiles.why(place) for place in places.tolist()]
    columns |= directions_inside(profiles.network, profiles.part_of, places)
    columns |= {name: every[places] for name, every in marks(found).items()}
    return actor_table(profiles.network, places, columns)


def community_members(profiles: Profiles, community: int | None = None) -> pd.DataFrame:
    parts = profiles.communities
    places = np.concatenate([np.zeros(0, int), *parts.members]) if community is None else parts.members[community]
    known = marks(profiles.found) | membership(profiles)
    columns: dict[str, Sequence[object] | Array] = {"community": known.pop("community")[places], **_ties(parts, places)}
    columns |= {name: known[name][places] for name in dict.fromkeys(["group", "role", *known])}
    return actor_table(profiles.network, places, columns)


def _ties(parts: Parts, places: Array) -> dict[str, Array]:
    inside = parts.ties_inside[places]
    return {"ties inside": inside, "ties outside": parts.network.degrees[places] - inside}


def groups(profiles: Profiles) -> pd.DataFrame:
    found, table = profiles.found, _measures(profiles)
    table.insert(2, "core", [len(group.core) for group in found.groups])
    table["core at most"] = found.upper_bounds
    table["community"] = [int(found.division.community_of[members[0]]) + 1 for members in profiles.members]
    return table


def communities(profiles: Profiles) -> pd.DataFrame:
    table = _measures(profiles.communities)
    numbers = ([group + 1 for group in community.groups] for community in profiles.found.communities)
    table["main groups"] = ["; ".join(map(str, each)) for each in numbers]
    return table


def _measures(parts: Parts) -> pd.DataFrame:
    central = [parts.network.names_at(places[:_MOST_CENTRAL]) for places in parts.members]
    notes = [parts.labels.get(part, ("", ""))[1] for part in range(parts.count)]
    return pd.DataFrame(
        {
            parts.noun: parts.names,
            "size": parts.sizes,
            "density": parts.densities.round(3),
            "share of ties inside": parts.shares_inside.round(3),
            "most central members": ["; ".join(names) for names in central],
            **({"note": notes} if any(notes) else {}),
            "beyond chance": yes_or_no(parts.beyond_chance),
        }
    )


def between(parts: Parts, most: int | None = None) -> pd.DataFrame:
    network, rows = parts.network, []
    for first, second, ties, carriers in parts.bridges(most):
        named = "; ".join(
            f"“{network.name_of(network.actors[place])}” of {parts.noun} {parts.part_of[place] + 1} has {count:,}"
            for place, count in carriers
        )
        both = "yes" if parts.beyond_chance[[first, second]].all() else "no"
        rows.append((parts.names[first], parts.names[second], ties, named, both))
    titles = [parts.noun, f"other {parts.noun}", "ties", "who has most of them", "both beyond chance"]
    return pd.DataFrame(rows, columns=titles)


def scores(network: Network, profiles: Profiles | None, cohesion: ActorCohesion | None) -> dict[str, Array]:
    """Where the search was cut short, the titles say so."""
    columns = {"ties": network.degrees, "core number": core_numbers(network)}
    if cohesion:
        title, sizes = f"largest {cohesion.k}-plex", np.array(list(cohesion.sizes.values()), int)
        bounds = np.array(list(cohesion.bounds.values()), int)
        columns |= {title: sizes} if cohesion.complete else {f"{title}, at least": sizes, f"{title}, at most": bounds}
    if profiles:
        columns |= membership(profiles) | {"other groups reached": profiles.groups_reached} | marks(profiles.found)
    return columns


def actors(
    network: Network, profiles: Profiles | None, cohesion: ActorCohesion | None, more: dict[str, Array] | None = None
) -> pd.DataFrame:
    return actor_table(network, np.arange(network.n_actors), {**scores(network, profiles, cohesion), **(more or {})})
