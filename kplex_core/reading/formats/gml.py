"""GML: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData

_TOKEN = re.compile(r'"[^"]*"|#[^\n]*|[\[\]\n"]|[^\s\[\]"]+')
_FIRST_EDGE = re.compile(r"(?m)^[ \t]*edge\s+\[\s")
_ENTITY = re.compile(r"&#?\w{1,10};")


class _Entry(NamedTuple):
    key: str
    value: "str | list[_Entry]"
    line: int


def read(data: bytes, options: ReadOptions) -> Records:
    content = data.decode()
    if regular := _regular_edges(content):
        with suppress(InputError, KeyError):  # read token by token, it will say what is wrong, and where
            return _read(*regular, options)
    return _read(content, {}, options)


def _regular_edges(content: str) -> tuple[str, dict[str, list[str]]] | None:
    """Most files end in edges with the same plain fields. Returns the file without those, and their columns."""
    if not (first := _FIRST_EDGE.search(content)) or any(mark in content[first.start() :] for mark in '"#&'):
        return None
    *words, closing = (edges := content[first.start() :]).split()
    length = words.index("]") + 1 if "]" in words else 0
    if closing != "]" or length % 2 == 0 or len(words) % length:
        return None
    count = len(words) // length
    is_regular = all(words[at::length].count(words[at]) == count for at in (1, *range(0, length, 2)))
    columns = {words[at]: words[at + 1 :: length] for at in range(2, length - 1, 2)}
    if not is_regular or (edges.count("["), edges.count("]")) != (count, count + 1) or "directed" in columns:
        return None
    return content[: first.start()] + "]", columns


def _read(content: str, edges: dict[str, list[str]], options: ReadOptions) -> Records:
    entries = _parse(_tokens(content))
    graphs = [entry.value for entry in entries if entry.key.lower() == "graph"]
    if not graphs or isinstance(graphs[0], str):
        raise text.expected(1, "“graph [”")
    builder = Builder()
    ties = TieData(builder)
    if len(graphs) > 1:
        builder.notes.append(f"Read the first of the file's {len(graphs):,} graphs.")
    directed = _fields(graphs[0]).get("directed") == "1"
    for fields, line in _items(graphs[0], "node"):
        if "id" not in fields:
            raise text.expected(line, "an id in this node", " ".join(fields))
        place = builder.declare(fields.pop("id"), f"Line {line:,}")
        for key, value in fields.items():
            builder.describe(place, key, value if key.lower() in ("label", "name") else text.typed(value))
    for fields, line in _items(graphs[0], "edge"):
        for end in ("source", "target"):
            if fields.get(end) not in builder.places:
                raise text.expected(line, f"a node's id as this edge's {end}", fields.get(end, ""))
        source, target = builder.places[fields.pop("source")], builder.places[fields.pop("target")]
        ties.add(source, target, fields.pop("directed", "01"[directed]) == "1", fields, line)
    if edges and graphs[0] is entries[-1].value:
        sources, targets = (list(map(builder.places.__getitem__, edges.pop(end))) for end in ("source", "target"))
        ties.add_all(sources, targets, [directed] * len(sources), edges, [1] * len(sources))
    ties.finish(options)
    builder.name_from("label", "name")
    return builder.records("GML")


def _tokens(content: str) -> Iterator[tuple[str, int]]:
    line = 1
    for match in _TOKEN.finditer(content):
        token = match[0]
        if token == '"':
            raise text.expected(line, "a closing quotation mark")
        if token[0] not in "#\n":
            yield token, line
        line += token.count("\n")


def _parse(tokens: Iterator[tuple[str, int]]) -> list[_Entry]:
    open_lists: list[list[_Entry]] = [[]]
    line = 1
    for key, line in tokens:
        if key == "]" and len(open_lists) > 1:
            open_lists.pop()
            continue
        if key[0] in '[]"':
            raise text.expected(line, "a key such as node, id or label", key)
        value, _ = next(tokens, (None, line))
        if value is None or value == "]":
            raise text.expected(line, f"a value after “{key[:40]}”", value)
        if value == "[":
            limits.refuse_above(limits.NESTING, len(open_lists), f"Line {line:,}: levels of nesting")
            inner: list[_Entry] = []
            open_lists[-1].append(_Entry(key, inner, line))
            open_lists.append(inner)
        else:
            unescaped = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value.strip('"'))
            open_lists[-1].append(_Entry(key, unescaped, line))
    if len(open_lists) > 1:
        raise text.expected(line, "a closing “]”")
    return open_lists[0]


def _fields(entries: list[_Entry]) -> dict[str, str]:
    return {key: value for key, value, _ in entries if isinstance(value, str)}


def _items(graph: list[_Entry], kind: str) -> Iterator[tuple[dict[str, str], int]]:
    return ((_fields(value), line) for key, value, line in graph if key == kind and not isinstance(value, str))
