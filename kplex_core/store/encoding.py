"""Networks and results as JSON and arrays. Field names are spelt out here, so that renaming code changes no format.

What is decoded may come from a stranger's file, so it is checked. Anything amiss raises one of `SIGNS_OF_DAMAGE`.
"""

import hashlib
import io
import json
import math
import zlib
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, get_args

import numpy as np

from kplex_core import limits
from kplex_core.analysis.distance_groups import is_close
from kplex_core.analysis.maxima import problem_of
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.network.ties import BOTH_WAYS, TieRules
from kplex_core.network.timeline import Timeline
from kplex_core.reading.options import OPTION_NAMES, flag
from kplex_core.solver import checker
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import BIPLEX, Call, Result, Status, TracePoint, Work
from kplex_core.solver.solve import METHODS

SIGNS_OF_DAMAGE = (
    zlib.error, ValueError, LookupError, TypeError, AttributeError, AssertionError, OverflowError, RecursionError,
    EOFError,
)  # fmt: skip
# Each array, with the kinds of number that it may hold.
_ARRAYS = {"sources": "i", "targets": "i", "weights": "fi", "directed": "b", "relation_of": "i", "first_mode": "b"}
_SPELLS = {"entries": "i", "first": "i", "last": "i", "weights": "f"}
PARTS = ("about", *_ARRAYS, *(f"spells-{name}" for name in _SPELLS))
_TEXTS = ("format", "name", "credit")
_LISTS = ("relations", "notes", "arguments")
_RULES = ("relation", "mutual", "projection", "weight_above", "period")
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
_DAYS = -719_162, 2_932_896  # the years 1 to 9999
_Kind = TypeVar("_Kind")


def require(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(what)


def a(kind: type[_Kind], value: Any) -> _Kind:
    """JSON does not tell 2.0 from 2."""
    require(type(value) is kind or (kind is float and type(value) is int), f"expected a value of type {kind.__name__}")
    require(not isinstance(value, int | float) or abs(value) < 2**63, "a number is too large")
    return value  # type: ignore[no-any-return]


def several(kind: type[_Kind], values: Any) -> tuple[_Kind, ...]:
    require(isinstance(values, list | tuple), "expected a list")
    if set(map(type, values)) <= {kind} and kind is str:
        return tuple(values)
    return tuple(a(kind, value) for value in values)


def texts_by_name(mapping: Any) -> dict[str, str]:
    return dict(zip(mapping, several(str, list(a(dict, mapping).values())), strict=True))


def moment(seconds: Any) -> float:
    require(0 <= a(float, seconds) < 2**33, "that is no date")
    return float(seconds)


def packed(content: object) -> bytes:
    return zlib.compress(json.dumps(content).encode(), 1)


def unpacked(content: bytes) -> Any:
    return json.loads(zlib.decompress(content))


def _fields(source: object, names: Any) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def encode_records(records: Records) -> dict[str, bytes]:
    about = {
        **_fields(records, _TEXTS + _LISTS),
        "actors": list(records.actors),
        "attributes": {name: list(values) for name, values in records.attributes.items()},
        "guesses": [(guess.option, guess.question, guess.value, guess.choices) for guess in records.guesses],
        "first_rows": records.first_rows,
    }
    # What format 1 lacked is left out where it is empty, so that a network keeps the id that it had there.
    later = {
        "doubts": [(doubt.question, doubt.keep, doubt.other, doubt.other_reading) for doubt in records.doubts],
        "mode_names": records.mode_names,
        "is_dated": records.timeline and records.timeline.is_dated,
    }
    parts = {"about": json.dumps(about | {name: value for name, value in later.items() if value}).encode()}
    spells = _fields(records.timeline, _SPELLS) if records.timeline else {}
    for name, array in (_fields(records, _ARRAYS) | {f"spells-{name}": spells[name] for name in spells}).items():
        if array is not None:
            np.save(stream := io.BytesIO(), array, allow_pickle=False)
            parts[name] = stream.getvalue()
    return parts


def compressed(parts: Mapping[str, bytes]) -> dict[str, bytes]:
    """Large arrays of actors' numbers barely shrink, and would take seconds to try."""
    return {name: zlib.compress(part, int(name == "about" or len(part) < 2**22)) for name, part in parts.items()}


def identifier(parts: Mapping[str, bytes]) -> str:
    """A hash of the compressed parts."""
    digests = (hashlib.sha256(parts[name]).digest() for name in PARTS if name in parts)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:32]


def _array(content: bytes, kinds: str) -> Array:
    """NumPy's own loader would first reserve whatever room the header asks for."""
    stream = io.BytesIO(content)
    require(np.lib.format.read_magic(stream) == (1, 0), "an array is of an unknown version")
    shape, _, dtype = np.lib.format.read_array_header_1_0(stream)
    require(dtype.kind in kinds and len(shape) <= 1, "an array holds other things than numbers")
    array = np.frombuffer(content, dtype, offset=stream.tell()).reshape(shape).astype(dtype.newbyteorder("="))
    require(dtype.kind != "f" or np.isfinite(array).all(), "a weight is not a number")
    return array.view(np.uint8) != 0 if dtype.kind == "b" else array


def _within(array: Array, length: int, low: int, end: int) -> bool:
    return array.shape == (length,) and (not length or low <= array.min() <= array.max() < end)


def decode_records(parts: Mapping[str, bytes]) -> Records:
    about, kinds = json.loads(parts["about"]), _ARRAYS | {f"spells-{name}": kind for name, kind in _SPELLS.items()}
    arrays = {name: _array(parts[name], kinds[name]) for name in kinds if name in parts}
    spells: dict[str, Any] = {name: arrays.pop(f"spells-{name}", None) for name in _SPELLS}
    plain: dict[str, Any] = {name: a(str, about[name]) for name in _TEXTS} | arrays
    plain |= {name: several(str, about[name]) for name in _LISTS}
    records = Records(
        actors=list(several(str, about["actors"])),
        attributes={name: a(list, values) for name, values in about["attributes"].items()},
        guesses=tuple(Guess(a(str, o), a(str, q), a(str, v), several(str, c)) for o, q, v, c in about["guesses"]),
        doubts=tuple(
            Doubt(a(str, question), texts_by_name(keep), texts_by_name(other), a(str, reading))
            for question, keep, other, reading in about.get("doubts", ())
        ),
        first_rows=tuple(several(str, row) for row in about["first_rows"]),
        mode_names=several(str, about.get("mode_names", ())),
        timeline=None if spells["entries"] is None else Timeline(**spells, is_dated=bool(about.get("is_dated"))),
        **plain,
    )
    _check_records(records)
    return records


def _check_records(records: Records) -> None:
    n, m, timeline = len(records.actors), len(records.sources), records.timeline
    require(n <= limits.ACTORS and m <= limits.TIES, "the network is above the limits")
    require(len(set(records.actors)) == n, "two actors have one name")
    require(_within(records.sources, m, 0, n) and _within(records.targets, m, 0, n), "a tie names no actor")
    require(records.weights is None or records.weights.shape == (m,), "the weights are not the ties'")
    require(np.shape(records.directed) in ((), (m,)), "the directions are not the ties'")
    relations = records.relation_of
    require(relations is None or _within(relations, m, 0, len(records.relations)), "a tie names no relation")
    require(records.first_mode is None or records.first_mode.shape == (n,), "the modes are not the actors'")
    require(len(records.mode_names) in (0, 2), "the modes' names are not two")
    for values in records.attributes.values():
        require(len(values) == n and not {list, dict} & set(map(type, values)), "an attribute is not the actors'")
    known = {*map(flag, OPTION_NAMES), flag("attributes")}
    require(len(records.arguments) % 2 or not records.arguments, "the file's options are not in pairs")
    require(known.issuperset(records.arguments[1::2]), "the file was read with an unknown option")
    if timeline:
        count, (low, high) = len(timeline.entries), _DAYS if timeline.is_dated else (-(10**9), 10**9)
        times = all(_within(side, count, low, high + 1) for side in (timeline.first, timeline.last))
        weights = timeline.weights is None or timeline.weights.shape == (count,)
        require(times and weights and _within(timeline.entries, count, 0, m), "the times are not the ties'")


def encode_rules(rules: TieRules) -> dict[str, Any]:
    """Rules that format 2 lacked are left out unless in force, so that earlier answers and drags keep their keys."""
    later = {"both_ways": rules.both_ways, "same_wave": rules.same_wave}
    return _fields(rules, _RULES) | {name: value for name, value in later.items() if value}


def decode_rules(saved: Mapping[str, Any]) -> TieRules:
    relation, mutual, projection, above, period = map(saved.__getitem__, _RULES)
    require(projection is None or a(int, projection) in (1, 2), "there is no such mode")
    require(above is None or 0 <= a(float, above) < math.inf, "the threshold is no number")
    several(str, [name for name in (relation, period) if name is not None])
    both_ways, same_wave = saved.get("both_ways"), a(bool, saved.get("same_wave", False))
    require(both_ways in (None, *BOTH_WAYS) and (mutual or not same_wave), "a rule about directions is unknown")
    return TieRules(relation, a(bool, mutual), projection, above, period, both_ways, same_wave)


def encode_result(result: Result) -> dict[str, Any]:
    work = result.work
    return {
        **_fields(result, (*_RESULT, *_ACTOR_SETS, "at_least")),
        "options": result.options and _fields(result.options, _OPTIONS),
        "trace": [(point.seconds, point.lower, point.upper, point.actors) for point in result.trace],
        "subproblems": work.subproblems,
        "nodes": work.nodes,
        "calls": [(call.actor, call.actors, call.nodes, call.seconds, call.cuts, call.closed) for call in work.calls],
    }


def outcome_of_run(saved: Mapping[str, Any]) -> dict[str, Any]:
    """What a list of runs shows."""
    require(saved["status"] in get_args(Status), "a run's status is unknown")
    return {
        "members": several(str, saved["members"]),
        "upper_bound": a(int, saved["upper_bound"]),
        "status": saved["status"],
    }


def decode_result(saved: Mapping[str, Any], network: Network) -> Result:
    """The group is checked against its definition."""
    kinds: tuple[type, ...] = (int, str, float, int, str, str, bool, str)
    plain: dict[str, Any] = {name: a(kind, saved[name]) for name, kind in zip(_RESULT, kinds, strict=True)}
    plain |= {name: several(str, saved[name]) for name in _ACTOR_SETS}
    calls = (
        Call(
            actor and a(str, actor),
            a(int, actors),
            a(int, nodes),
            a(float, seconds),
            {f: a(int, cuts[f]) for f in cuts},
            a(bool, closed),
        )
        for actor, actors, nodes, seconds, cuts, closed in saved["calls"]
    )
    options, least = saved["options"], saved["at_least"]
    result = Result(
        network=network,
        at_least=least and (a(int, least[0]), a(int, least[1])),
        options=BranchAndCut(*map(({"warm_start": False} | options).__getitem__, _OPTIONS)).checked(plain["k"])
        if options
        else None,
        trace=tuple(TracePoint(a(float, seconds), *several(int, sizes)) for seconds, *sizes in saved["trace"]),
        work=Work(a(int, saved["subproblems"]), a(int, saved["nodes"]), tuple(calls)),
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
