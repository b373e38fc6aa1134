"""Each analysis's answer as JSON, and back. On the way back, every group in it is checked against its network."""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice, product
from typing import Any, NamedTuple

import numpy as np

from kplex_core.analysis import over_time
from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.cohesion import Cohesion
from kplex_core.analysis.comparison import ComparedModel, SweepPoint
from kplex_core.analysis.key_players import KeyPlayers, Removal
from kplex_core.analysis.main_groups import NO_GROUP, MainGroups, Role, named_groups
from kplex_core.analysis.maxima import Maxima, problem_of
from kplex_core.analysis.partitions import Partition, check_parts
from kplex_core.analysis.summary import p_text, size_text
from kplex_core.analysis.trust import Robustness, Significance
from kplex_core.network.network import Network
from kplex_core.solver import checker, steps
from kplex_core.solver.biplex import TwoModeProblem
from kplex_core.solver.problem import Problem
from kplex_core.solver.result import Result
from kplex_core.store.encoding import a, decode_result, encode_result, require, several
from kplex_core.store.questions import Question
from kplex_core.wording import counted

Arguments = Mapping[str, Any]


class Codec(NamedTuple):
    encode: Callable[[Any], object]
    decode: Callable[[Any, Network, Arguments], Any]
    verdict: Callable[[Any], str]  # for a list of saved work


def _result(saved: Any, network: Network, asked: Arguments) -> Result:
    result = decode_result(saved, network)
    same = all(getattr(result, name) == asked[name] for name in ("k", "method", "at_least") if name in asked)
    require(same and result.is_plex, "a result answers another question than its own")
    return result


def _run(saved: Any, network: Network, asked: Arguments) -> Result:
    result = _result(saved, network, asked)
    same = all(
        (getattr(result, name) or None) == (asked.get(name) or None)
        for name in ("include", "exclude", "connected", "at_least")
    )
    require(same, "a result answers another question than its own")
    return result


def _check_groups(problem: Problem, network: Network, groups: Sequence[Sequence[Any]], what: str) -> None:
    places, sizes = [network.places(group) for group in groups], np.array([len(group) for group in groups], int)
    require(sizes.all() and list(map(len, places)) == sizes.tolist(), "a group is empty, or holds an actor twice")
    require(not groups or problem.are_groups(np.concatenate(places), sizes), f"a group is no {what}")


def _groups(saved: Any) -> tuple[tuple[str, ...], ...]:
    return tuple(several(str, group) for group in a(list, saved))


def _listing(saved: Any, network: Network, asked: Arguments) -> list[tuple[str, ...]]:
    groups, k, nobody = _groups(saved), asked["k"], steps.NO_VERTICES
    if "at_least" in asked:
        _check_groups(TwoModeProblem.of(network, k, asked["at_least"], nobody, nobody), network, groups, f"{k}-biplex")
    else:
        _check_groups(Problem(network.graph, k, nobody, nobody), network, groups, f"{k}-plex")
    require(all(len(group) >= asked.get("min_size", 1) for group in groups), "a group is too small")
    return list(groups)


def _encode_main_groups(found: MainGroups) -> object:
    held = np.flatnonzero(found.group_of != NO_GROUP)
    rows = [held.tolist(), found.group_of[held].tolist(), found.role_of[held].tolist()]
    return {"complete": found.complete, **dict(zip(("places", "groups", "roles"), rows, strict=True))}


def _main_groups(saved: Any, network: Network, asked: Arguments) -> MainGroups:
    held, groups, roles = (np.array(several(int, saved[name]), int) for name in ("places", "groups", "roles"))
    is_known = (held >= 0) & (groups >= 0) & (groups < network.n_actors) & (roles > Role.NONE) & (roles <= max(Role))
    require(is_known.all(), "a main group names an unknown actor or role")
    group_of, role_of = np.full(network.n_actors, NO_GROUP), np.zeros(network.n_actors, np.int8)
    group_of[held], role_of[held] = groups, roles
    found = named_groups(network, asked["k"], asked["min_size"], a(bool, saved["complete"]), group_of, role_of)
    cores = _listing([list(group.core) for group in found.groups], network, asked)
    for places in (network.places(core) for core in cores if len(core) < 2 * found.k - 1):
        require(len(checker.component(network.graph, places, places[0])) == len(places), "a core is in pieces")
    owners, reached = network.graph.rows(around := np.flatnonzero(role_of > Role.CORE))
    tied = np.bincount(owners[group_of[reached] == group_of[around[owners]]], minlength=len(around))
    require(tied.all(), "a member of a main group has no tie to it")
    return found


def _cohesion(saved: Any, network: Network, asked: Arguments) -> ActorCohesion:
    sizes, bounds = (several(int, saved[name]) for name in ("sizes", "bounds"))
    most = np.minimum(network.degrees + min(asked["k"], network.n_actors), network.n_actors).tolist()
    fits = all(1 <= size <= bound <= limit for size, bound, limit in zip(sizes, bounds, most, strict=True))
    require(fits, "an actor's group is larger than their ties allow")
    lower, upper = (dict(zip(network.actors, side, strict=True)) for side in (sizes, bounds))
    return ActorCohesion(lower, upper, sizes == bounds, network, asked["k"])


def _encode_plan(plan: KeyPlayers) -> object:
    removals = [(step.budget, step.actors, step.size, step.lower_bound) for step in plan.removals]
    others = {"alternatives": plan.alternatives, "is_only_choice": plan.is_only_choice}
    return {"remaining": encode_result(plan.remaining), "removals": removals, **others}


def _plan(saved: Any, network: Network, asked: Arguments) -> KeyPlayers:
    remaining, others = _result(saved["remaining"], network, asked), _groups(saved["alternatives"])
    removals = tuple(
        Removal(a(int, budget), several(str, actors), a(int, size), a(int, bound))
        for budget, actors, size, bound in saved["removals"]
    )
    network.places(actor for actors in (*others, *(step.actors for step in removals)) for actor in actors)
    last = removals[-1]
    fits = last.actors == remaining.exclude and last.size == remaining.upper_bound and last.budget <= asked["budget"]
    require(fits and all(len(step.actors) <= step.budget for step in removals), "the key players contradict themselves")
    only = a(bool, saved["is_only_choice"])
    return KeyPlayers(remaining.exclude, remaining, last.lower_bound, removals, others, only, asked["budget"])


def _partition(saved: Any, network: Network, asked: Arguments) -> Partition:
    split = Partition(_groups(saved["parts"]), a(int, saved["lower_bound"]))
    places = [[network.place_of[actor] for actor in part] for part in split.parts]
    check_parts(network.graph, asked["k"], asked["cokplexes"], places)
    require(all(places) and split.lower_bound <= len(places), "a partition contradicts its own bound")
    return split


def _encode_point(point: SweepPoint) -> object:
    maxima = point.maxima
    return {
        "result": encode_result(point.result),
        "groups": maxima.groups,
        "complete": maxima.complete,
        "witnesses": maxima.witnesses,
    }


def _sweep(saved: Any, network: Network, asked: Arguments) -> tuple[SweepPoint, ...]:
    points: list[SweepPoint] = []
    settings = product(asked.get("relations", [None]), asked.get("thresholds", [None]), asked["ks"])
    for each, (wave, threshold, k) in zip(saved, islice(settings, len(saved)), strict=True):
        same_ties = points and (points[-1].relation, points[-1].weight_above) == (wave, threshold)
        ruled = points[-1].result.network if same_ties else network.wave(wave).filter_ties(threshold)
        result, witnesses = _run(each["result"], ruled, {"k": k}), each["witnesses"]
        maxima = Maxima(
            _groups(each["groups"]), a(bool, each["complete"]), None if witnesses is None else _groups(witnesses)
        )
        groups = maxima.groups + (maxima.witnesses or ())
        require({len(group) for group in groups} <= {result.size}, "equally large groups differ in size")
        _check_groups(problem_of(result), ruled, groups, result.group_name)
        points.append(SweepPoint(threshold, result, maxima, wave))
    return tuple(points)


def _over_time(saved: Any, network: Network, asked: Arguments) -> over_time.GroupsOverTime:
    waves = asked["relations"]
    found = [
        _main_groups(each, network.wave(wave), asked) for each, wave in zip(saved, waves[: len(saved)], strict=True)
    ]
    return over_time.followed(network, waves, found)


def _encode_model(model: ComparedModel) -> object:
    measured = model.cohesion
    diameter = -1 if measured.diameter == np.inf else measured.diameter  # JSON has no infinity
    return {
        "result": encode_result(model.result),
        "cohesion": (measured.density, measured.least_degree, diameter, measured.connectivity),
    }


def _models(saved: Any, network: Network, asked: Arguments) -> tuple[ComparedModel, ...]:
    models: list[ComparedModel] = []
    for each in saved:
        result = decode_result(each["result"], network) if models else _run(each["result"], network, asked)
        density, least, diameter, connectivity = each["cohesion"]
        diameter = diameter and (np.inf if a(float, diameter) < 0 else diameter)
        measured = Cohesion(
            result.size, a(float, density), a(int, least), diameter, connectivity and a(int, connectivity)
        )
        shared = set(models[0].result.members if models else result.members).intersection(result.members)
        models.append(ComparedModel(result, measured, len(shared)))
    return tuple(models)


def _significance(saved: Any, network: Network, asked: Arguments) -> Significance:
    bounds = tuple((a(int, lower), a(int, upper)) for lower, upper in saved["bounds"])
    fits = len(bounds) <= asked["trials"] and all(0 <= lower <= upper <= network.n_actors for lower, upper in bounds)
    require(fits, "a trial contradicts its own bounds")
    return Significance(_run(saved["observed"], network, asked), bounds)


def _robustness(saved: Any, network: Network, asked: Arguments) -> Robustness:
    shares = {actor: a(float, share) for actor, share in saved["shares"].items()}
    require(all(0 <= share <= 1 for share in shares.values()), "a share is not between 0 and 1")
    network.places(shares)
    return Robustness(asked["k"], shares, a(int, saved["solved"]), a(int, saved["unsolved"]))


def _sizes(results: Sequence[Result]) -> str:
    sizes = [result.size for result in results]
    return f"{counted(len(sizes), 'group')} of {min(sizes, default=0):,} to {max(sizes, default=0):,} members"


def verdict(question: Question, answer: object) -> str:
    return CODECS[question.function].verdict(answer)


_RUN = Codec(encode_result, _run, lambda result: f"{size_text(result)} members")
_LISTING = Codec(list, _listing, lambda groups: f"{counted(len(groups), 'group')} listed")
CODECS = {
    "max_kplex": _RUN,
    "max_biplex": _RUN,
    "maximal_kplexes": _LISTING,
    "maximal_biplexes": _LISTING,
    "main_groups": Codec(
        _encode_main_groups,
        _main_groups,
        lambda found: (
            f"{counted(len(found.groups), 'group')} holding {counted(int((found.group_of >= 0).sum()), 'actor')}"
        ),
    ),
    "actor_cohesion": Codec(
        lambda scores: {"sizes": list(scores.sizes.values()), "bounds": list(scores.bounds.values())},
        _cohesion,
        lambda scores: f"groups of up to {max(scores.sizes.values(), default=0):,}",
    ),
    "key_players": Codec(_encode_plan, _plan, lambda plan: f"from {plan.removals[0].size} to {plan.remaining.size}"),
    "partition": Codec(
        lambda split: {"parts": split.parts, "lower_bound": split.lower_bound},
        _partition,
        lambda split: counted(len(split.parts), "part"),
    ),
    "sweep": Codec(
        lambda points: list(map(_encode_point, points)), _sweep, lambda points: _sizes([p.result for p in points])
    ),
    "groups_over_time": Codec(
        lambda followed: list(map(_encode_main_groups, followed.found)), _over_time, over_time.tally
    ),
    "compare_models": Codec(
        lambda models: list(map(_encode_model, models)), _models, lambda models: _sizes([m.result for m in models])
    ),
    "significance": Codec(
        lambda test: {"observed": encode_result(test.observed), "bounds": test.bounds},
        _significance,
        p_text,
    ),
    "robustness": Codec(
        lambda test: {"shares": dict(test.shares), "solved": test.solved, "unsolved": test.unsolved},
        _robustness,
        lambda test: f"members stay {sum(test.shares.values()) / max(1, len(test.shares)):.0%} of the time",
    ),
}
