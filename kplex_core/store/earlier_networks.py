"""Networks from store formats 1 and 2 and study format 1, which kept words where later ones keep ids.

The words matched here are those of the released formats, and so never change.
"""

import re
from collections.abc import Mapping
from typing import Any

from kplex_core.network.records import ACTOR_TABLE_NOTE, DATE_ORDER_NOTE
from kplex_core.store.checks import values_of

_ACTOR_TABLE = re.compile("Matched .* to the table of attributes by its column “(.*?)”")
_DATE_ORDER = "Read the dates in"


def ids_of_earlier_network(about: Mapping[str, Any]) -> dict[str, Any]:
    notes = values_of(str, about["notes"])
    return {
        "origin": _origin(values_of(str, about["arguments"]), notes),
        "notes": list(map(_id_of, notes)),
        "doubts": [question for question, *_ in about.get("doubts", ())],
    }


def _id_of(note: str) -> str:
    if _ACTOR_TABLE.match(note):
        return ACTOR_TABLE_NOTE
    return DATE_ORDER_NOTE if note.startswith(_DATE_ORDER) else ""


def _origin(words: tuple[str, ...], notes: tuple[str, ...]) -> dict[str, Any] | None:
    if not words:
        return None
    source, flags, values = words[0], words[1::2], words[2::2]
    options = {flag.removeprefix("--").replace("-", "_"): value for flag, value in zip(flags, values, strict=True)}
    table = options.pop("attributes", "")
    columns = [found[1] for note in notes if (found := _ACTOR_TABLE.match(note))]
    is_sample = source.startswith("sample:") and len(words) == 1
    return {
        "file": "" if is_sample else source,
        "sample": source.removeprefix("sample:") if is_sample else "",
        "options": options,
        "actor_table": table,
        "actor_column": columns[-1] if table and columns else "",
    }
