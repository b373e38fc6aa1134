"""Format 1 of networks and results. Field names are spelt out here, so that renaming code cannot change the format."""

import hashlib
import io
import json
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from kplex_core.network.network import Network
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.network.ties import TieRules
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Call, Result, TracePoint, Work

_ARRAYS = ("sources", "targets", "weights", "directed", "relation_of", "first_mode")
_TEXTS = ("format", "name", "credit")
_LISTS = ("relations", "notes", "arguments")
_RULES = ("relation", "mutual", "projection", "weight_above", "period")
_RESULT = ("upper_bound", "status", "seconds", "k", "method", "model", "connected", "reason")
_ACTOR_SETS = ("members", "include", "exclude")
_OPTIONS = ("cuts", "cut_every", "start_value", "cuts_per_round", "scip_cuts", "peeling", "fixing", "formulation")


def _fields(source: object, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def encode_records(records: Records) -> Iterator[tuple[str, bytes]]:
    """Named parts, each compressed by zlib, whose checksum also reveals damage."""
    about = {
        **_fields(records, _TEXTS + _LISTS),
        "actors": list(records.actors),
        "attributes": {name: list(values) for name, values in records.attributes.items()},
        "guesses": [(guess.option, guess.question, guess.value, guess.choices) for guess in records.guesses],
        "first_rows": records.first_rows,
    }
    if records.doubts:  # optional, so that every release reads format 1
        about["doubts"] = [(doubt.question, doubt.keep, doubt.other, doubt.other_reading) for doubt in records.doubts]
    yield "about", zlib.compress(json.dumps(about).encode(), 1)
    for name, array in _fields(records, _ARRAYS).items():
        if array is not None:
            stream = io.BytesIO()
            np.save(stream, array, allow_pickle=False)
            # Large arrays of actors' numbers barely shrink, and would take seconds to try.
            yield name, zlib.compress(stream.getbuffer(), level=int(stream.tell() < 2**22))


def identifier(parts: dict[str, bytes]) -> str:
    """A hash of the content, and so a checksum too."""
    digests = (hashlib.sha256(parts[name]).digest() for name in ("about", *_ARRAYS) if name in parts)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:32]


def decode_records(parts: dict[str, bytes]) -> Records:
    about = json.loads(zlib.decompress(parts["about"]))
    arrays = {
        name: np.load(io.BytesIO(zlib.decompress(parts[name])), allow_pickle=False) for name in _ARRAYS if name in parts
    }
    plain: dict[str, Any] = {name: about[name] for name in _TEXTS} | {name: tuple(about[name]) for name in _LISTS}
    return Records(
        actors=about["actors"],
        attributes=about["attributes"],
        guesses=tuple(
            Guess(option, question, value, tuple(choices)) for option, question, value, choices in about["guesses"]
        ),
        doubts=tuple(Doubt(*doubt) for doubt in about.get("doubts", ())),
        first_rows=tuple(map(tuple, about["first_rows"])),
        **arrays,
        **plain,
    )


def encode_rules(rules: TieRules) -> str:
    return json.dumps(_fields(rules, _RULES))


def decode_rules(text: str) -> TieRules:
    return TieRules(*map(({"period": None} | json.loads(text)).__getitem__, _RULES))


def encode_result(result: Result) -> str:
    work = result.work
    return json.dumps(
        {
            **_fields(result, _RESULT + _ACTOR_SETS),
            "options": result.options and _fields(result.options, _OPTIONS),
            "trace": [(point.seconds, point.lower, point.upper, point.actors) for point in result.trace],
            "at_least": result.at_least,
            "subproblems": work.subproblems,
            "nodes": work.nodes,
            "calls": [
                (call.actor, call.actors, call.nodes, call.seconds, call.cuts, call.closed) for call in work.calls
            ],
        }
    )


def decode_result(text: str, network: Network) -> Result:
    saved = json.loads(text)
    plain: dict[str, Any] = {name: saved[name] for name in _RESULT} | {name: tuple(saved[name]) for name in _ACTOR_SETS}
    return Result(
        network=network,
        at_least=tuple(saved["at_least"]) if saved.get("at_least") else None,
        options=BranchAndCut(*map(saved["options"].__getitem__, _OPTIONS)) if saved["options"] else None,
        trace=tuple(TracePoint(*point) for point in saved["trace"]),
        work=Work(saved["subproblems"], saved["nodes"], tuple(Call(*call) for call in saved["calls"])),
        **plain,
    )
