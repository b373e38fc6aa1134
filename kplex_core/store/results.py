"""A `Result` as JSON, and back. On the way back its group is checked against its definition."""

from collections.abc import Callable, Mapping
from typing import Any, get_args

from kplex_core.analysis.distance_groups import is_close
from kplex_core.analysis.maxima import problem_of
from kplex_core.network.network import Network
from kplex_core.solver import checker
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import BIPLEX, Call, Result, Status, TracePoint, Work
from kplex_core.solver.solve import METHODS
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.store.encoding import fields_of

_RESULT = ("upper_bound", "status", "seconds", "k", "method", "model", "connected", "reason")
_ACTOR_SETS = ("members", "include", "exclude")
_OPTIONS = (
    "cuts",
    "cut_every",
    "start_value",
    "cuts_per_round",
    "scip_cuts",
    "peeling",
    "fixing",
    "formulation",
    "warm_start",
)


def encode_result(result: Result) -> dict[str, Any]:
    work = result.work
    return {
        **fields_of(result, (*_RESULT, *_ACTOR_SETS, "at_least")),
        "options": result.options and fields_of(result.options, _OPTIONS),
        "trace": [(point.seconds, point.lower, point.upper, point.actors) for point in result.trace],
        "subproblems": work.subproblems,
        "nodes": work.nodes,
        "calls": [(call.actor, call.actors, call.nodes, call.seconds, call.cuts, call.closed) for call in work.calls],
    }


def outcome_of_run(saved: Mapping[str, Any]) -> dict[str, Any]:
    """What a list of runs shows."""
    require(saved["status"] in get_args(Status), "a run's status is unknown")
    return {
        "members": values_of(str, saved["members"]),
        "upper_bound": value_of(int, saved["upper_bound"]),
        "status": saved["status"],
    }


def decode_result(saved: Mapping[str, Any], network: Network) -> Result:
    """The group is checked against its definition."""
    kinds: tuple[type, ...] = (int, str, float, int, str, str, bool, str)
    plain: dict[str, Any] = {name: value_of(kind, saved[name]) for name, kind in zip(_RESULT, kinds, strict=True)}
    plain |= {name: values_of(str, saved[name]) for name in _ACTOR_SETS}
    calls = (
        Call(
            actor and value_of(str, actor),
            value_of(int, actors),
            value_of(int, nodes),
            value_of(float, seconds),
            {f: value_of(int, cuts[f]) for f in cuts},
            value_of(bool, closed),
        )
        for actor, actors, nodes, seconds, cuts, closed in saved["calls"]
    )
    options, least = saved["options"], saved["at_least"]
    result = Result(
        network=network,
        at_least=least and (value_of(int, least[0]), value_of(int, least[1])),
        options=BranchAndCut(*map(({"warm_start": False} | options).__getitem__, _OPTIONS)).checked(plain["k"])
        if options
        else None,
        trace=tuple(TracePoint(value_of(float, seconds), *values_of(int, sizes)) for seconds, *sizes in saved["trace"]),
        work=Work(value_of(int, saved["subproblems"]), value_of(int, saved["nodes"]), tuple(calls)),
        **plain,
    )
    require(result.method in METHODS and result.status in get_args(Status), "a run's method or status is unknown")
    require(result.k >= (result.model != "k-core") and (result.model == BIPLEX) == bool(least), "a run's k is unknown")
    require(result.upper_bound <= network.n_actors and result.seconds >= 0, "a bound is above the number of actors")
    require(result.trace or not result.size or result.model == "k-core", "a run lacks its bounds")
    require(
        all(point[:3] == (result.seconds, result.size, result.upper_bound) for point in result.trace[-1:])
        and all(point.lower <= result.size and point.upper >= result.upper_bound for point in result.trace),
        "a run contradicts its own bounds",
    )
    network.places(result.include + result.exclude)
    _check_group(result)
    return result


def _check_group(result: Result) -> None:
    graph, places, k = result.network.graph, result.network.places(result.members), result.k
    require(len(places) == result.size, "a group holds an actor twice")
    tests: dict[str, Callable[[], object]] = {
        "k-plex": lambda: problem_of(result).admits(places),
        BIPLEX: lambda: problem_of(result).admits(places),
        "co-k-plex": lambda: checker.is_cokplex(graph, places, k),
        "k-core": lambda: (checker.inner_degrees(graph, places) >= k).all(),
        "k-club": lambda: is_close(graph, places, k, inside=True),
        "distance-k clique": lambda: is_close(graph, places, k, inside=False),
    }
    require(result.model in tests and (not result.size or tests[result.model]()), f"a group is no {result.group_name}")
