"""Each kind of answer, as it is on the coded network."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from kplex_core.analysis import over_time
from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.comparison import ComparedModel, SweepPoint
from kplex_core.analysis.key_players import KeyPlayers
from kplex_core.analysis.listing import Group
from kplex_core.analysis.main_groups import MainGroup, MainGroups
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.trust import Robustness, Significance
from kplex_core.exports.codes import Codes
from kplex_core.solver.result import Result, Work

_Value = TypeVar("_Value")


def result(answer: Result, codes: Codes) -> Result:
    return replace(
        answer,
        network=codes.network_like(answer.network),
        members=codes.actors(answer.members),
        include=codes.actors(answer.include),
        exclude=codes.actors(answer.exclude),
        reason="",
        work=Work(),
    )


def maxima(answer: Maxima, codes: Codes) -> Maxima:
    """The result's own group stays first."""
    groups = codes.groups(answer.groups[:1]) + codes.groups(answer.groups[1:])
    return replace(answer, groups=groups, witnesses=answer.witnesses and codes.groups(answer.witnesses))


def listing(groups: Sequence[Group], codes: Codes) -> list[Group]:
    return list(codes.groups(groups))


def main_groups(found: MainGroups, codes: Codes) -> MainGroups:
    return replace(
        found,
        network=codes.network_like(found.network),
        groups=tuple(MainGroup(codes.actors(group.core), codes.actors(group.periphery)) for group in found.groups),
        group_of=codes.reordered(found.group_of),
        role_of=codes.reordered(found.role_of),
    )


def _by_actor(values: Mapping[Hashable, _Value], codes: Codes) -> dict[Hashable, _Value]:
    return {codes.code_of[actor]: values[actor] for actor in sorted(values, key=codes.code_of.__getitem__)}


def cohesion(scores: ActorCohesion, codes: Codes) -> ActorCohesion:
    sizes, bounds = _by_actor(scores.sizes, codes), _by_actor(scores.bounds, codes)
    return replace(scores, network=codes.network, sizes=sizes, bounds=bounds)


def key_players(plan: KeyPlayers, codes: Codes) -> KeyPlayers:
    return replace(
        plan,
        actors=codes.actors(plan.actors),
        remaining=result(plan.remaining, codes),
        removals=tuple(removal._replace(actors=codes.actors(removal.actors)) for removal in plan.removals),
        alternatives=codes.groups(plan.alternatives),
    )


def sweep(points: Sequence[SweepPoint], codes: Codes) -> tuple[SweepPoint, ...]:
    return tuple(
        SweepPoint(
            point.weight_above,
            result(point.result, codes),
            maxima(point.maxima, codes),
            point.relation and codes.wave(point.relation),
        )
        for point in points
    )


def groups_over_time(followed: over_time.GroupsOverTime, codes: Codes) -> over_time.GroupsOverTime:
    return replace(
        followed,
        network=codes.network_like(followed.network),
        waves=tuple(map(codes.wave, followed.waves)),
        found=tuple(main_groups(found, codes) for found in followed.found),
        changes=tuple(change._replace(wave=codes.wave(change.wave)) for change in followed.changes),
    )


def models(compared: Sequence[ComparedModel], codes: Codes) -> tuple[ComparedModel, ...]:
    return tuple(replace(model, result=result(model.result, codes)) for model in compared)


def significance(test: Significance, codes: Codes) -> Significance:
    return replace(test, observed=result(test.observed, codes))


def robustness(tests: Sequence[Robustness], codes: Codes) -> list[Robustness]:
    return [replace(test, shares=_by_actor(test.shares, codes)) for test in tests]
