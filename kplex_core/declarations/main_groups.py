"""The main groups."""

from dataclasses import replace
from typing import Any

import numpy as np

from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.main_groups import NO_GROUP, MainGroup, MainGroups, Role, main_groups, named_groups
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import MIN_CORE_SIZE, TIME_LIMIT, Arguments, K
from kplex_core.declarations.listing import decode_listing
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_groups import GroupsExporter
from kplex_core.network.network import Network
from kplex_core.solver import checker
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.wording import counted


def _encode(found: MainGroups) -> object:
    held = np.flatnonzero(found.group_of != NO_GROUP)
    rows = [held.tolist(), found.group_of[held].tolist(), found.role_of[held].tolist()]
    return {"complete": found.complete, **dict(zip(("places", "groups", "roles"), rows, strict=True))}


def _decode(saved: Any, network: Network, asked: Arguments) -> MainGroups:
    held, groups, roles = (np.array(values_of(int, saved[name]), int) for name in ("places", "groups", "roles"))
    is_known = (held >= 0) & (groups >= 0) & (groups < network.n_actors) & (roles > Role.NONE) & (roles <= max(Role))
    require(is_known.all(), "a main group names an unknown actor or role")
    group_of, role_of = np.full(network.n_actors, NO_GROUP), np.zeros(network.n_actors, np.int8)
    group_of[held], role_of[held] = groups, roles
    found = named_groups(network, asked["k"], asked["min_size"], value_of(bool, saved["complete"]), group_of, role_of)
    cores = decode_listing([list(group.core) for group in found.groups], network, asked)
    for places in (network.places(core) for core in cores if len(core) < 2 * found.k - 1):
        require(len(checker.component(network.graph, places, places[0])) == len(places), "a core is in pieces")
    owners, reached = network.graph.rows(around := np.flatnonzero(role_of > Role.CORE))
    tied = np.bincount(owners[group_of[reached] == group_of[around[owners]]], minlength=len(around))
    require(tied.all(), "a member of a main group has no tie to it")
    return found


def _coded(found: MainGroups, codes: Codes) -> MainGroups:
    return replace(
        found,
        network=codes.network_like(found.network),
        groups=tuple(MainGroup(codes.actors(group.core), codes.actors(group.periphery)) for group in found.groups),
        group_of=codes.reordered(found.group_of),
        role_of=codes.reordered(found.role_of),
    )


def _verdict(found: MainGroups) -> str:
    held = int((found.group_of != NO_GROUP).sum())
    return f"{counted(len(found.groups), 'group')} holding {counted(held, 'actor')}"


MAIN_GROUPS = Analysis[MainGroups](
    function=main_groups,
    title="Main groups",
    arguments=(K, MIN_CORE_SIZE, TIME_LIMIT),
    printed="[group.members for group in answer.groups]",
    encode=_encode,
    decode=_decode,
    verdict=_verdict,
    coded=_coded,
    own_exporter=lambda found: GroupsExporter(Profiles(found)),
    exported_type=MainGroups,
)
