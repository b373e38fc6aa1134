"""Networks and tie rules as JSON and arrays. Field names are spelt out here, so that renaming code changes no format.

What is decoded may come from a stranger's file, so it is checked.
"""

import base64
import hashlib
import io
import json
import math
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from kplex_core import limits
from kplex_core.network.graph import Array
from kplex_core.network.records import Doubt, Guess, Note, Origin, Records, id_of_note
from kplex_core.network.subset import Subset
from kplex_core.network.ties import BOTH_WAYS, TieRules
from kplex_core.network.timeline import Timeline
from kplex_core.reading.options import LAYOUTS, OPTION_NAMES, command_words
from kplex_core.store.checks import require, texts_by_name, value_of, values_of
from kplex_core.store.earlier_networks import ids_of_earlier_network

# Each array, with the kinds of number that it may hold.
_ARRAYS = {"sources": "i", "targets": "i", "weights": "fi", "directed": "b", "relation_of": "i", "first_mode": "b"}
_SPELLS = {"entries": "i", "first": "i", "last": "i", "weights": "f"}
_LATER_LAYOUTS = ("roster", "member-lists")
_HASHED_PARTS = ("about", *_ARRAYS, *(f"spells-{name}" for name in _SPELLS))
# "ids" is no part of a network's hash, so that a file opened again finds the work that an earlier release saved on it.
PARTS = (*_HASHED_PARTS, "ids")
JSON_PARTS = ("about", "ids")
_TEXTS = ("format", "name", "credit")
_LISTS = ("relations", "notes")
_RULES = ("relation", "mutual", "projection", "weight_above", "period")
_DAYS = -719_162, 2_932_896  # the years 1 to 9999


def packed(content: object) -> bytes:
    return zlib.compress(json.dumps(content).encode(), 1)


def unpacked(content: bytes) -> Any:
    return json.loads(zlib.decompress(content))


def fields_of(source: object, names: Any) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}


def encode_records(records: Records) -> dict[str, bytes]:
    about = {
        **fields_of(records, _TEXTS + _LISTS),
        "arguments": command_words(records.origin),
        "actors": list(records.actors),
        "attributes": {name: list(values) for name, values in records.attributes.items()},
        "guesses": [(guess.option, guess.question, guess.value, _stored_choices(guess)) for guess in records.guesses],
        "first_rows": records.first_rows,
    }
    # What format 1 lacked is left out where it is empty, so that a network keeps the id that it had there.
    later = {
        "doubts": [(doubt.question, doubt.keep, doubt.other, doubt.other_reading) for doubt in records.doubts],
        "mode_names": records.mode_names,
        "is_dated": records.timeline and records.timeline.is_dated,
    }
    parts = {"about": json.dumps(about | {name: value for name, value in later.items() if value}).encode()}
    parts["ids"] = json.dumps(_ids_of(records)).encode()
    spells = fields_of(records.timeline, _SPELLS) if records.timeline else {}
    for name, array in (fields_of(records, _ARRAYS) | {f"spells-{name}": spells[name] for name in spells}).items():
        if array is not None:
            np.save(stream := io.BytesIO(), array, allow_pickle=False)
            parts[name] = stream.getvalue()
    return parts


def _stored_choices(guess: Guess) -> tuple[str, ...]:
    """They are part of the hash, and a new layout must not change the id of every table."""
    if guess.option != "layout":
        return guess.choices
    return tuple(choice for choice in guess.choices if choice not in _LATER_LAYOUTS)


def _guess(option: str, question: str, value: str, choices: tuple[str, ...]) -> Guess:
    return Guess(option, question, value, tuple(LAYOUTS) if option == "layout" else choices)


def _ids_of(records: Records) -> dict[str, object]:
    return {
        "origin": records.origin
        and fields_of(records.origin, ("file", "sample", "options", "actor_table", "actor_column")),
        "notes": list(map(id_of_note, records.notes)),
        "doubts": [doubt.id for doubt in records.doubts],
    }


def _origin(saved: Any) -> Origin | None:
    if saved is None:
        return None
    options = texts_by_name(saved["options"])
    require(options.keys() <= {*OPTION_NAMES}, "the file was read with an unknown option")
    file, sample, table, column = (
        value_of(str, saved[name]) for name in ("file", "sample", "actor_table", "actor_column")
    )
    return Origin(file, sample, options, table, column)


def compressed(parts: Mapping[str, bytes]) -> dict[str, bytes]:
    """Large arrays of actors' numbers barely shrink, and would take seconds to try."""
    return {name: zlib.compress(part, int(name == "about" or len(part) < 2**22)) for name, part in parts.items()}


def identifier(parts: Mapping[str, bytes]) -> str:
    """A hash of the compressed parts."""
    digests = (hashlib.sha256(parts[name]).digest() for name in _HASHED_PARTS if name in parts)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:32]


def _array(content: bytes, kinds: str) -> Array:
    """NumPy's own loader would first reserve whatever room the header asks for."""
    stream = io.BytesIO(content)
    npy: Any = np.lib.format  # it has types only from NumPy 2.4 on
    require(npy.read_magic(stream) == (1, 0), "an array is of an unknown version")
    shape, _, dtype = npy.read_array_header_1_0(stream)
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
    plain: dict[str, Any] = {name: value_of(str, about[name]) for name in _TEXTS} | arrays
    plain |= {name: values_of(str, about[name]) for name in _LISTS}
    ids = json.loads(parts["ids"]) if "ids" in parts else ids_of_earlier_network(about)
    notes = zip(values_of(str, ids["notes"]), plain["notes"], strict=True)
    plain["notes"] = tuple(Note.of(identifier, text) if identifier else text for identifier, text in notes)
    doubts = zip(values_of(str, ids["doubts"]), about.get("doubts", ()), strict=True)
    records = Records(
        origin=_origin(ids["origin"]),
        actors=list(values_of(str, about["actors"])),
        attributes={name: value_of(list, values) for name, values in about["attributes"].items()},
        guesses=tuple(
            _guess(value_of(str, o), value_of(str, q), value_of(str, v), values_of(str, c))
            for o, q, v, c in about["guesses"]
        ),
        doubts=tuple(
            Doubt(
                identifier, value_of(str, question), texts_by_name(keep), texts_by_name(other), value_of(str, reading)
            )
            for identifier, (question, keep, other, reading) in doubts
        ),
        first_rows=tuple(values_of(str, row) for row in about["first_rows"]),
        mode_names=values_of(str, about.get("mode_names", ())),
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
    if timeline:
        count, (low, high) = len(timeline.entries), _DAYS if timeline.is_dated else (-(10**9), 10**9)
        times = all(_within(side, count, low, high + 1) for side in (timeline.first, timeline.last))
        weights = timeline.weights is None or timeline.weights.shape == (count,)
        require(times and weights and _within(timeline.entries, count, 0, m), "the times are not the ties'")


def encode_rules(rules: TieRules) -> dict[str, Any]:
    """Rules that format 2 lacked are left out unless in force, so that earlier answers and drags keep their keys."""
    later = {"both_ways": rules.both_ways, "same_wave": rules.same_wave, "subset": _encode_subset(rules.subset)}
    return fields_of(rules, _RULES) | {name: value for name, value in later.items() if value}


def decode_rules(saved: Mapping[str, Any]) -> TieRules:
    relation, mutual, projection, above, period = map(saved.__getitem__, _RULES)
    require(projection is None or value_of(int, projection) in (1, 2), "there is no such mode")
    require(above is None or 0 <= value_of(float, above) < math.inf, "the threshold is no number")
    values_of(str, [name for name in (relation, period) if name is not None])
    both_ways, same_wave = saved.get("both_ways"), value_of(bool, saved.get("same_wave", False))
    require(both_ways in (None, *BOTH_WAYS) and (mutual or not same_wave), "a rule about directions is unknown")
    return TieRules(
        relation, value_of(bool, mutual), projection, above, period, both_ways, same_wave, _decode_subset(saved)
    )


def _encode_subset(subset: Subset | None) -> dict[str, Any] | None:
    if subset is None:
        return None
    return {"bits": base64.b64encode(subset.bits).decode(), "words": subset.words, "by_value": subset.by_value}


def _decode_subset(rules: Mapping[str, Any]) -> Subset | None:
    if (saved := rules.get("subset")) is None:
        return None
    bits, by_value = base64.b64decode(value_of(str, saved["bits"]), validate=True), None
    if saved["by_value"] is not None:
        attribute, value = values_of(str, saved["by_value"])
        by_value = attribute, value
    return Subset(bits, value_of(str, saved["words"]), by_value)
