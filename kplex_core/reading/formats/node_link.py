"""Node-link JSON, as d3, networkx, graphology and Cytoscape write it."""

import json
import re
from typing import Any

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.columns import find_role
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import quoted

_STRUCTURE = re.compile(rb'"(?:[^"\\]|\\.)*+"?|[\[\]{}]')


def read(data: bytes, options: ReadOptions) -> Records:
    document = _parse(data)
    for wrapper in ("elements", "graph"):
        if isinstance(document, dict) and "nodes" not in document and isinstance(document.get(wrapper), dict):
            document = document[wrapper]
    if isinstance(document, list):
        document = {"links": document}
    links = document.get("links", document.get("edges")) if isinstance(document, dict) else None
    if not isinstance(links, list):
        raise InputError("Line 1: expected node-link JSON, with a list of “links” or “edges”.")
    nodes = document.get("nodes", [])
    if isinstance(nodes, dict):
        nodes = [{"id": key, **_fields(node)} for key, node in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError("Line 1: expected “nodes” to be a list.")
    builder = Builder()
    keyed = [_read_node(builder, _fields(node), position) for position, node in enumerate(nodes)]
    ties = [_fields(link) for link in links]
    ends = [_ends(tie, number) for number, tie in enumerate(ties, 1)]
    # Old d3 files refer to nodes by position, whatever ids these have.
    by_position = all(type(end) is int and 0 <= end < len(nodes) for pair in ends for end in pair) and not (
        all(keyed) and all(str(end) in builder.places for pair in ends for end in pair)
    )
    directed = document.get("directed") is not False and _fields(document.get("options")).get("type") != "undirected"
    for number, (tie, pair) in enumerate(zip(ties, ends, strict=True), 1):
        source, target = (end if by_position else builder.actor(_text(end)) for end in pair)
        weight, relation = _value(tie, "weight"), _value(tie, "relation")
        if (value := 1 if weight is None else text.as_number(str(weight))) is None:
            raise InputError(f"Link {number:,}: expected a number for the weight, but found {quoted(weight)}.")
        kind = -1 if relation is None else builder.relation(_text(relation))
        builder.tie(source, target, value, directed and not tie.get("undirected"), kind)
    builder.name_from("label", "name")
    return builder.records("node-link JSON")


def _parse(data: bytes) -> Any:
    depth = 0
    for mark in _STRUCTURE.finditer(data):
        depth += (mark[0] in b"[{") - (mark[0] in b"]}")
        if depth > limits.NESTING:
            line = data.count(b"\n", 0, mark.start()) + 1
            limits.refuse_above(limits.NESTING, depth, f"Line {line:,}: levels of nesting")
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno:,}: expected complete, valid JSON ({error.msg}).") from None
    except ValueError:
        raise InputError("Line 1: expected valid JSON, but a number has thousands of digits.") from None


def _fields(item: Any) -> dict[str, Any]:
    """An object with its nested `data` or `attributes` lifted. A pair is a link, and a lone value an id."""
    if isinstance(item, list):
        return dict(zip(("source", "target", "weight"), item, strict=False))
    if not isinstance(item, dict):
        return {"id": item}
    nested = [item[name] for name in ("data", "attributes", "metadata") if isinstance(item.get(name), dict)]
    return {name: value for fields in (*nested, item) for name, value in fields.items()}


def _text(value: Any) -> str:
    """JSON can spell half of a character, which no file or page could hold."""
    return str(value).encode(errors="replace").decode()


def _read_node(builder: Builder, fields: dict[str, Any], position: int) -> bool:
    """Returns whether the node has an id of its own."""
    key = next((name for name in ("id", "key") if fields.get(name) is not None), None)
    if key:
        place = builder.declare(_text(fields[key]), f"Node {position + 1:,}")
    else:
        name = _text(fields.get("name", position))
        place = builder.actor((position,) if name in builder.places else name, name)
    for name, value in fields.items():
        if name != key and not isinstance(value, dict | list):
            builder.describe(place, _text(name), _text(value) if isinstance(value, str) else value)
    return key is not None


def _value(tie: dict[str, Any], role: str) -> Any:
    names = list(tie)
    return None if (found := find_role(names, role)) is None else tie[names[found]]


def _ends(tie: dict[str, Any], number: int) -> list[Any]:
    ends = [_value(tie, role) for role in ("source", "target")]
    ends = [end.get("id", end.get("index")) if isinstance(end, dict) else end for end in ends]
    if None in ends:
        raise InputError(f"Link {number:,}: expected a source and a target, but found {quoted(tie)}.")
    return ends
