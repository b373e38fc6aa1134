"""JSON Lines: one actor or tie in each line. Without lines for actors, the records are the rows of a table."""

from typing import Any, NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.formats import node_link
from kplex_core.reading.formats.json_dialects import Lists
from kplex_core.reading.leftovers import Leftover, accounted
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.frames import text_of
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.titles import has_role, titled_ends

_FORMAT = "JSON Lines"
_ACTOR, _TIE = "actor", "tie"
_KINDS = dict.fromkeys(("node", "nodes", "vertex", "actor", "entity"), _ACTOR)
_KINDS |= dict.fromkeys(("edge", "edges", "link", "tie", "relationship", "relation"), _TIE)
_MOST_COLUMNS = 200


class _Record(NamedTuple):
    line: int
    fields: dict[str, Any]
    kind: str | None


def read(data: bytes, options: ReadOptions) -> Records:
    items = node_link.parse_lines(data)
    if all(isinstance(item, list) for _, item in items):
        return choosing.read(Sheet(_FORMAT, (Row(line, list(map(_cell, item))) for line, item in items)), options)
    records = [_record(line, item) for line, item in items]
    if not any(record.kind == _TIE for record in records):
        return _read_table(records, options)
    others = [record for record in records if record.kind != _TIE]
    actors = [record for record in others if record.kind == _ACTOR or _has_id(record)]
    ties, listed = [record for record in records if record.kind == _TIE], {record.line for record in actors}
    unused = [Leftover("line", str(record.line)) for record in others if record.line not in listed]
    if not actors and all(_has_plain_ends(record) for record in ties):
        return accounted(_read_table(ties, options), unused)
    directed = not any(record.fields.get("directed") is False for record in others)
    nodes, links = ([record.fields for record in kind] for kind in (actors, ties))
    return accounted(node_link.read_lists(Lists(_FORMAT, nodes, links, directed, ("type", "label")), options), unused)


def _record(line: int, item: Any) -> _Record:
    """A line may say what it is, as in {"type": "edge", …} or {"edge": {…}}. Otherwise a tie is known by its ends."""
    if not isinstance(item, dict):
        raise text.expected(line, "an object in braces, as in the other lines of JSON Lines", str(item))
    if any(isinstance(item.get(name), list) for name in ("links", "edges")) and "nodes" in item:
        raise text.at_line(line, "expected one actor or tie in each line of JSON Lines, but found a whole network.")
    kind = None
    if len(item) == 1 and (word := next(iter(item))) in _KINDS and isinstance(item[word], dict):
        kind, item = _KINDS[word], item[word]
    for name in ("type", "_type", "kind", "record", "record_type", "element", "group"):
        if kind is None and (kind := _KINDS.get(str(item.get(name)).lower())):
            item = {other: value for other, value in item.items() if other != name}
    fields = node_link.fields_of(item)
    return _Record(line, fields, kind or (_TIE if titled_ends(list(fields)) else None))


def _has_id(record: _Record) -> bool:
    """A line with one end is a tie that lacks the other, and not a line of settings."""
    if any(name.lower().endswith(("id", "key", "name")) or has_role(name, "label") for name in record.fields):
        return True
    if any(name in record.fields for name in ("source", "target", "from", "to")):
        raise text.expected(record.line, "a source and a target", str(record.fields))
    return False


def _has_plain_ends(record: _Record) -> bool:
    return not any(isinstance(value, dict) and has_role(name, "source") for name, value in record.fields.items())


def _read_table(records: list[_Record], options: ReadOptions) -> Records:
    plain = (name for record in records for name, value in record.fields.items() if not isinstance(value, dict))
    titles = list(dict.fromkeys(plain))[:_MOST_COLUMNS]
    if len(titles) < 2:
        raise InputError("Line 1: expected the two actors of a tie in each line of JSON Lines.")
    rows = (Row(record.line, [_cell(record.fields.get(title)) for title in titles]) for record in records)
    sheet = Sheet(_FORMAT, [Row(0, list(map(_cell, titles))), *(row for row in rows if any(row.cells))])
    sheet.titled = True
    return choosing.read(sheet, options)


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(filter(None, map(_cell, value)))
    return _cell(value.get("name", value.get("id"))) if isinstance(value, dict) else text_of(value).strip()
