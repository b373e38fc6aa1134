"""The main groups."""

from dataclasses import replace
from typing import Any, get_args

import numpy as np

from kplex_core.analysis.communities import Division, Level
from kplex_core.analysis.gathering import NO_GROUP, Role
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.main_groups import MainGroups, assessed, main_groups
from kplex_core.control import Deadline
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import MIN_CORE_SIZE, PATIENCE, TIME_LIMIT, Arguments, K
from kplex_core.declarations.listing import decode_listing
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_groups import GroupsExporter
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.solver import checker
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.wording import counted, only_if


def _encode(found: MainGroups) -> object:
    held, (community_of, beyond_chance, lead) = np.flatnonzero(found.group_of != NO_GROUP), found.division
    in_one = np.flatnonzero(community_of != NO_GROUP)
    return {
        "complete": found.complete,
        "places": held.tolist(),
        "groups": found.group_of[held].tolist(),
        "roles": found.role_of[held].tolist(),
        "upper_bounds": list(found.upper_bounds),
        "beyond_chance": found.beyond_chance.tolist(),
        "by_former_rule": found.by_former_rule,
        "communities": {
            "places": in_one.tolist(),
            "groups": community_of[in_one].tolist(),
            "beyond_chance": beyond_chance.tolist(),
            "lead": lead,
        },
    }


def _decode(saved: Any, network: Network, asked: Arguments) -> MainGroups:
    """Groups that a former release saved have no marks, bounds or communities, and get them here."""
    group_of, role_of = _part_of(saved, network), np.zeros(network.n_actors, np.int8)
    roles = np.array(values_of(int, saved["roles"]), int)
    require(((roles > Role.NONE) & (roles <= max(Role))).all(), "a main group names an unknown actor or role")
    role_of[np.array(saved["places"], int)] = roles
    cores = np.bincount(group_of[role_of == Role.CORE], minlength=group_of.max(initial=NO_GROUP) + 1)
    found = MainGroups(
        network,
        asked["k"],
        asked["min_size"],
        value_of(bool, saved["complete"]),
        group_of,
        role_of,
        upper_bounds=tuple(cores.tolist()),
        beyond_chance=np.zeros(len(cores), bool),
        division=Division.none(network.n_actors),
        by_former_rule=True,
    )
    _check_groups(found, asked)
    if "communities" not in saved:
        return assessed(found, Deadline(None))
    bounds, marks = values_of(int, saved["upper_bounds"]), np.array(values_of(bool, saved["beyond_chance"]), bool)
    require(len(bounds) == len(marks) == len(cores) and (cores <= bounds).all(), "a core breaks its own bound")
    division, is_former = _decode_division(saved["communities"], found), value_of(bool, saved["by_former_rule"])
    return replace(found, upper_bounds=bounds, beyond_chance=marks, division=division, by_former_rule=is_former)


def _part_of(saved: Any, network: Network) -> Array:
    places, parts = (np.array(values_of(int, saved[name]), int) for name in ("places", "groups"))
    is_known = (places >= 0) & (parts >= 0) & (parts < network.n_actors)
    require(is_known.all(), "a main group names an unknown actor or role")
    part_of = np.full(network.n_actors, NO_GROUP)
    part_of[places] = parts
    return part_of


def _check_groups(found: MainGroups, asked: Arguments) -> None:
    network, group_of = found.network, found.group_of
    cores = decode_listing([list(group.core) for group in found.groups], network, asked)
    for places in (network.places(core) for core in cores if len(core) < 2 * found.k - 1):
        require(len(checker.component(network.graph, places, places[0])) == len(places), "a core is in pieces")
    owners, reached = network.graph.rows(around := np.flatnonzero(found.role_of > Role.CORE))
    tied = np.bincount(owners[group_of[reached] == group_of[around[owners]]], minlength=len(around))
    require(tied.all(), "a member of a main group has no tie to it")


def _decode_division(saved: Any, found: MainGroups) -> Division:
    community_of, marks = _part_of(saved, found.network), np.array(values_of(bool, saved["beyond_chance"]), bool)
    groups, communities = np.unique([found.group_of, community_of], axis=1)
    communities = communities[groups != NO_GROUP]
    require(len(communities) == len(found.groups), "a community splits a main group")
    numbered = list(range(len(marks)))
    has_groups = np.setdiff1d(communities, [NO_GROUP]).tolist() == numbered
    require(has_groups and community_of.max(initial=NO_GROUP) < len(marks), "a community holds no main group")
    require(saved["lead"] in get_args(Level) and (marks.any() or saved["lead"] == "groups"), "a level is unknown")
    return Division(community_of, marks, saved["lead"])


def _coded(found: MainGroups, codes: Codes) -> MainGroups:
    return replace(
        found,
        network=codes.network_like(found.network),
        group_of=codes.reordered(found.group_of),
        role_of=codes.reordered(found.role_of),
        division=found.division._replace(community_of=codes.reordered(found.division.community_of)),
    )


def _verdict(found: MainGroups) -> str:
    count, unproved = int(found.beyond_chance.sum()), len(found.unproved)
    others = only_if(count < len(found.groups), f", and {len(found.groups) - count:,} more")
    return f"{counted(count, 'group')} beyond chance{others}" + only_if(unproved, f"; {unproved:,} not proved")


MAIN_GROUPS = Analysis[MainGroups](
    function=main_groups,
    title="Main groups",
    arguments=(K, MIN_CORE_SIZE, TIME_LIMIT, PATIENCE),
    printed="[group.members for group in answer.groups if group.beyond_chance]",
    encode=_encode,
    decode=_decode,
    verdict=_verdict,
    coded=_coded,
    own_exporter=lambda found: GroupsExporter(Profiles(found)),
    exported_type=MainGroups,
)
