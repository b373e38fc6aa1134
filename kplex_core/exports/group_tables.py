"""Main groups and actors' scores as tables. Groups are numbered from 1, and 0 is none."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.comparison import core_numbers
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.main_groups import Role
from kplex_core.exports.tables import actor_table
from kplex_core.network.graph import Array
from kplex_core.network.network import Network

_MOST_CENTRAL = 3


def membership(profiles: Profiles) -> dict[str, Array]:
    roles = profiles.found.role_of
    kinds = (roles != Role.NONE).astype(int) + (roles == Role.CORE)
    return {"group": profiles.found.group_of + 1, "role": np.array(["none", "periphery", "core"], object)[kinds]}


def members(profiles: Profiles, group: int | None = None) -> pd.DataFrame:
    """Of one group or of all, each core before its periphery."""
    places = np.concatenate([np.zeros(0, int), *profiles.members]) if group is None else profiles.members[group]
    found = profiles.found
    places = places[np.lexsort((found.role_of[places] != Role.CORE, found.group_of[places]))]
    columns: dict[str, Sequence[object] | Array] = {name: every[places] for name, every in membership(profiles).items()}
    columns["ties inside"] = profiles.ties_inside[places]
    columns["ties outside"] = profiles.network.degrees[places] - profiles.ties_inside[places]
    columns["why a member"] = [profiles.why(place) for place in places.tolist()]
    return actor_table(profiles.network, places, columns)


def groups(profiles: Profiles) -> pd.DataFrame:
    central = [profiles.network.named(places[:_MOST_CENTRAL]) for places in profiles.members]
    notes = [profiles.labels.get(group, ("", ""))[1] for group in range(profiles.count)]
    return pd.DataFrame(
        {
            "group": profiles.names,
            "size": profiles.sizes,
            "core": [len(group.core) for group in profiles.found.groups],
            "density": profiles.densities.round(3),
            "share of ties inside": profiles.shares_inside.round(3),
            "most central members": ["; ".join(map(str, actors)) for actors in central],
            **({"note": notes} if any(notes) else {}),
        }
    )


def between(profiles: Profiles, most: int | None = None, group: int | None = None) -> pd.DataFrame:
    actors, group_of, rows = profiles.network.actors, profiles.found.group_of, []
    for first, second, ties, carriers in profiles.bridges(most, group):
        named = "; ".join(
            f"“{actors[place]}” of group {group_of[place] + 1} has {count:,}" for place, count in carriers
        )
        rows.append((profiles.names[first], profiles.names[second], ties, named))
    return pd.DataFrame(rows, columns=["group", "other group", "ties", "who has most of them"])


def agreement(profiles: Profiles) -> pd.DataFrame:
    rows = [(name, round(within, 3), round(overall, 3)) for name, within, overall in profiles.agreements]
    return pd.DataFrame(rows, columns=["attribute", "shared by two of a group", "shared by any two"])


def scores(network: Network, profiles: Profiles | None, cohesion: ActorCohesion | None) -> dict[str, Array]:
    """Where the search was cut short, the titles say so."""
    columns = {"ties": network.degrees, "core number": core_numbers(network)}
    if cohesion:
        title, sizes = f"largest {cohesion.k}-plex", np.array(list(cohesion.sizes.values()), int)
        bounds = np.array(list(cohesion.bounds.values()), int)
        columns |= {title: sizes} if cohesion.complete else {f"{title}, at least": sizes, f"{title}, at most": bounds}
    if profiles:
        columns |= membership(profiles) | {"other groups reached": profiles.groups_reached}
    return columns


def actors(network: Network, profiles: Profiles | None, cohesion: ActorCohesion | None) -> pd.DataFrame:
    return actor_table(network, np.arange(network.n_actors), dict(scores(network, profiles, cohesion)))
