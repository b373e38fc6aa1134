"""A study file: one network and all the work on it, as a zip of JSON and plain arrays. It is data, and is never run."""

import io
import json
import math
import re
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.network import Network
from kplex_core.reading import archives
from kplex_core.reading.options import OPTION_NAMES
from kplex_core.store import checks, encoding, items
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.store.database import StoreError
from kplex_core.store.entries import Label, SavedAnswer, SavedNetwork, Source
from kplex_core.store.history import History
from kplex_core.store.questions import Question
from kplex_core.wording import quoted

FORMAT = 2
_MANIFEST = "kplex-study.json"


class Study(NamedTuple):
    network: Network
    source: Source | None
    answers: list[tuple[SavedAnswer, Network, Any]]
    notes: dict[str, Any]
    left_out: int  # answers that were damaged where the file was made
    may_lack_more: bool  # whether that store had other damage too, which could have hidden any item


def study_of(history: History, saved: SavedNetwork, with_source: bool = True) -> bytes:
    network, answers, left_out = history.open_network(saved.id, saved.rules), [], 0
    parts, source = encoding.encode_records(network.records), None
    contents = history.contents()
    may_lack_more = bool(contents.damaged)
    try:
        source = history.source(saved.id) if with_source else None
    except StoreError:
        may_lack_more = True
    for entry in [entry for entry in contents.answers if entry.network == saved.id]:
        try:
            answer = history.open_answer(entry.id)[2]
        except StoreError:
            left_out += 1
            continue
        about = {name: getattr(entry, name) for name in ("id", "started", "finished", "label")}
        about |= {"question": entry.question.as_json(), "rules": encoding.encode_rules(entry.rules)}
        answers.append({**about, "answer": entry.question.analysis.encode(answer)})
    manifest = {
        "format": FORMAT,
        "parts": list(parts),
        "rules": encoding.encode_rules(saved.rules),
        "source": source and {"name": source.name, "options": source.options},
        "notes": history.notes(saved.id),
        "answers": answers,
        "left_out": left_out,
        "may_lack_more": may_lack_more,
    }
    files = {_MANIFEST: json.dumps(manifest).encode(), **{_file_of(name): part for name, part in parts.items()}}
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in (files | ({"source": source.content} if source else {})).items():
            archive.writestr(name, content)
    return packed.getvalue()


def _file_of(part: str) -> str:
    return f"network/{part}.{'json' if part in encoding.JSON_PARTS else 'npy'}"


def is_study(content: bytes) -> bool:
    return content.startswith(b"PK\3\4") and _MANIFEST.encode() in content[:100]


def open_study(history: History, content: bytes, name: str) -> Study:
    """All of it is checked, and then saved in one step. The analyst's own answers and notes stay as they are."""
    study = read(content, name)
    owner = history.id_of(study.network)
    own_notes = history.notes(owner)
    with history.changing() as connection:
        history.put_network(connection, study.network, study.source, is_chosen=True)
        for saved, network, answer in study.answers:
            identifier = saved.id if saved.question.is_run else history.answer_id(network, saved.question)
            own = history.entry(connection, identifier)
            if own and own.network != owner:
                identifier = f"{saved.id}-{owner[:8]}"
                own = history.entry(connection, identifier)
            label = _both(own.label, saved.label) if own else saved.label
            if (
                own
                and (own.finished or not saved.finished)
                and (item := items.find(connection, owner, f"answer/{own.id}"))
            ):
                items.amend(connection, item, label=label)
            else:
                history.put_answer(connection, network, replace(saved, id=identifier, label=label), answer)
        for key, value in study.notes.items():
            if key in own_notes:
                value = (
                    _both(Label(*own_notes[key]), value) if key.startswith(("group/", "community/")) else own_notes[key]
                )
            items.put(connection, owner, f"note/{key}", {"value": value})
    return study


def _both(own: Label, theirs: Label) -> Label:
    """Their name, if it differs, and their note go below the analyst's own note."""
    name = own.name or theirs.name
    their_words = [theirs.note] if theirs.name == name else [theirs.name, theirs.note]
    new_words = [text for text in their_words if text not in own.note]
    return Label(name, "\n".join(filter(None, [own.note, *new_words])))


def read(content: bytes, name: str) -> Study:
    try:
        with archives.damage_reported():
            sizes, open_member = archives.members(content, archives.allowed_bytes(content)) or ({}, io.StringIO)

        def file(inner: str) -> bytes:
            require(inner in sizes, f"its part {quoted(inner)} is missing")
            with archives.damage_reported():
                return archives.read_at_most(open_member(inner), sizes[inner])

        if _MANIFEST not in sizes:
            raise InputError("It is not a study file. A study is downloaded from History.")
        return _decoded(json.loads(file(_MANIFEST)), file, name)
    except checks.SIGNS_OF_DAMAGE as error:
        cause = (
            f"{str(error).rstrip('.')}."
            if isinstance(error, InputError)
            else f"It is damaged or has been altered{_cause(error)}."
        )
        raise InputError(f"Cannot open the study {quoted(name)}. {cause} Nothing was taken from it.") from None


def _cause(error: Exception) -> str:
    return f": {str(error)[:200].rstrip('.')}" if type(error) in (ValueError, AssertionError) else ""


def _decoded(manifest: Any, file: Callable[[str], bytes], name: str) -> Study:
    if value_of(int, manifest["format"]) > FORMAT:
        raise InputError(f"It was written by a newer k-plex Explorer (format {manifest['format']}). Update the app.")
    require(manifest["format"] >= 1 and set(manifest["parts"]) <= set(encoding.PARTS), "its format is unknown")
    records = encoding.decode_records({part: file(_file_of(part)) for part in manifest["parts"]})
    network, source, answers = Network(records, encoding.decode_rules(manifest["rules"])), None, []
    if about := manifest["source"]:
        source = Source(file("source"), value_of(str, about["name"]), checks.texts_by_name(about["options"]))
        require(source.options.keys() <= {*OPTION_NAMES}, "its file was read with an unknown option")
    by_rules = {network.rules: network}
    for each in manifest["answers"]:
        question, rules = Question.checked(*each["question"]), encoding.decode_rules(each["rules"])
        require(re.fullmatch(r"[\w-]{1,80}", each["id"], re.ASCII), "an analysis has no id")
        saved = SavedAnswer(
            each["id"],
            question,
            checks.moment(each["started"]),
            value_of(bool, each["finished"]),
            name,
            _label(each["label"]),
        )
        try:
            ruled = by_rules[rules] = by_rules.get(rules) or network.with_rules(rules)
            answers.append((saved, ruled, question.analysis.decode(each["answer"], ruled, question.arguments)))
            question.analysis.verdict(answers[-1][2])
        except checks.SIGNS_OF_DAMAGE as error:
            raise InputError(f"Its analysis {quoted(question, 100)} does not fit its network{_cause(error)}.") from None
    notes = {key: _NOTES[key.partition("/")[0]](value) for key, value in manifest["notes"].items()}
    may_lack_more = value_of(bool, manifest.get("may_lack_more", False))
    return Study(network, source, answers, notes, value_of(int, manifest["left_out"]), may_lack_more)


def _label(saved: Any) -> Label:
    name, note = values_of(str, saved)
    return Label(name, note)


def _positions(saved: Mapping[str, Any]) -> dict[str, tuple[float, ...]]:
    positions = {str(int(place)): values_of(float, spot) for place, spot in saved.items()}
    require(all(len(spot) == 2 and math.hypot(*spot) < 1e6 for spot in positions.values()), "a position is no place")
    return positions


# The kinds of note, by the start of their names.
_NOTES: dict[str, Callable[[Any], object]] = {
    "group": _label,
    "community": _label,
    "style": lambda saved: tuple(_label(saved)),
    "figure": lambda saved: {value_of(str, name): value_of(str, choice) for name, choice in saved.items()},
    "moved": _positions,
    "shown-by": lambda saved: value_of(str, saved),
    "settled": lambda saved: values_of(str, saved),
    "withheld": lambda saved: values_of(str, saved),
}
