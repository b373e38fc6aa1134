"""JSON with a list of nodes and a list of links, in any of the dialects of `json_dialects`."""

import json
import re
from functools import cache
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Doubt, Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.formats.json_dialects import Lists, lists_in
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData
from kplex_core.reading.titles import find_role
from kplex_core.wording import quoted

_STRUCTURE = re.compile(rb'"(?:[^"\\]|\\.)*+"?|[\[\]{}]')
_NO_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_NESTED = ("data", "attributes", "metadata", "properties")
_MOST_FIELDS = 200
_KEYS = ("id", "key", "_id", "name", "label")
_NAMES = _KEYS[3:]
_LIKE_AN_ID = re.compile(r"(id|key|code|nr|no|number|index|idx)$", re.IGNORECASE)


def read(data: bytes, options: ReadOptions) -> Records:
    return read_lists(lists_in(_parse(data)), options)


def read_lists(lists: Lists, options: ReadOptions) -> Records:
    format, listed_nodes, listed_links, directed, relation_names = lists
    nodes, links, builder = list(map(fields_of, listed_nodes)), listed_links, Builder()
    if set(map(type, links)) != {dict} or not set(_NESTED).isdisjoint(chain.from_iterable(set(map(tuple, links)))):
        links = list(map(fields_of, links))
    sources, targets, columns = _columns(links)
    mentioned = dict.fromkeys(chain.from_iterable(zip(sources, targets, strict=True)))
    key = _key(nodes, set(mentioned))
    for position, node in enumerate(nodes):
        _read_node(builder, node, key, position)
    first = _first_position(builder, set(mentioned), declared=key not in _NAMES)
    place = {end: builder.actor(_text(end)) if first is None else end - first for end in mentioned}.__getitem__
    directions = [directed] * len(links)
    if directed and ("undirected" in columns or "direction" in columns):
        directions = [
            not (link.get("undirected") or link.get("direction") in ("undirected", "mutual")) for link in links
        ]
    values = {_text(name): _with_whole_characters(column) for name, column in columns.items() if name != "undirected"}
    ties = TieData(builder, "Link")
    ties.add_all(list(map(place, sources)), list(map(place, targets)), directions, values, range(1, len(links) + 1))
    ties.finish(options, relation_names)
    builder.name_from("label", "name")
    return builder.records(format)


def _columns(links: list[dict[str, Any]]) -> tuple[list[Any], list[Any], dict[str, list[Any]]]:
    """The links' two ends, and their other fields. Where all name their ends alike, no link is looked at alone."""
    shapes = dict.fromkeys(map(tuple, links))
    names = {
        tuple(None if (at := find_role(shape, role)) is None else shape[at] for role in ("source", "target"))
        for shape in shapes
    }
    ends = names.pop() if len(names) == 1 else (None,)
    sides = [] if None in ends else [list(map(itemgetter(str(end)), links)) for end in ends]
    if not sides or not set(map(type, chain(*sides))) <= {int, str}:
        pairs = [_take_ends(link, number) for number, link in enumerate(links, 1)]
        sides, shapes, ends = [[pair[side] for pair in pairs] for side in (0, 1)], dict.fromkeys(map(tuple, links)), ()
    others = [name for name in dict.fromkeys(chain.from_iterable(shapes)) if name not in ends][:_MOST_FIELDS]
    return sides[0], sides[1], {name: [link.get(name) for link in links] for name in others}


def _with_whole_characters(values: list[Any]) -> list[Any]:
    return (
        [_text(value) if isinstance(value, str) else value for value in values]
        if str in set(map(type, values))
        else values
    )


def _depth(data: bytes) -> int:
    marks = np.frombuffer(re.sub(rb"(?s)\\.", b"", data).translate(None, _NO_STRUCTURE), np.uint8)
    brackets = marks[~np.logical_xor.accumulate(marks == ord('"')) & (marks != ord('"'))]
    return int(np.cumsum(np.where(np.isin(brackets, list(b"[{")), 1, -1)).max(initial=0))


def _refuse_deep_nesting(data: bytes) -> None:
    depth = 0
    for mark in _STRUCTURE.finditer(data) if _depth(data) > limits.NESTING else ():  # only to name the line
        depth += (mark[0] in b"[{") - (mark[0] in b"]}")
        if depth > limits.NESTING:
            line = data.count(b"\n", 0, mark.start()) + 1
            limits.refuse_above(limits.NESTING, depth, f"Line {line:,}: levels of nesting")


def _parse(data: bytes) -> Any:
    _refuse_deep_nesting(data)
    return _loaded(data, 1, "JSON")


def parse_lines(data: bytes) -> list[tuple[int, Any]]:
    """The value in each line, with the line's number."""
    _refuse_deep_nesting(data)
    return [
        (line, _loaded(content, line, "JSON in each line of JSON Lines")) for line, content in text.content_lines(data)
    ]


def _loaded(content: bytes | str, line: int, what: str) -> Any:
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {line + error.lineno - 1:,}: expected complete, valid {what} ({error.msg}).") from None
    except ValueError:
        raise InputError(f"Line {line:,}: expected valid JSON, but a number has thousands of digits.") from None


def fields_of(item: Any) -> dict[str, Any]:
    """An object with its nested `data` or `attributes` lifted. A pair is a link, and a lone value an id."""
    if isinstance(item, list):
        return dict(zip(("source", "target", "weight"), item, strict=False))
    if not isinstance(item, dict):
        return {"id": item}
    nested = [item[name] for name in _NESTED if isinstance(item.get(name), dict)]
    return {name: value for fields in (*nested, item) for name, value in fields.items()}


def _text(value: Any) -> str:
    """JSON has one type of number, and can spell half of a character, which no file or page could hold."""
    return str(_whole(value)).encode(errors="replace").decode()


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _key(nodes: list[dict[str, Any]], mentioned: set[Any]) -> str:
    """The field by which the links refer to the nodes: a usual one, unless another names more of their ends."""
    ends = set(map(_text, mentioned))

    @cache
    def values(key: str) -> set[str]:
        return {_text(node[key]) for node in nodes if node.get(key) is not None}

    usual = max(filter(values, _KEYS), key=lambda key: len(ends & values(key)), default="name")
    if ends <= values(usual):
        return usual
    # Small numbers may be positions, and then a rank or a size meets them by chance.
    may_be_positions = all(type(end) is int and 0 <= end < len(nodes) for end in mentioned)
    others = [
        key
        for key in list(dict.fromkeys(chain.from_iterable(nodes)))[:_MOST_FIELDS]
        if len(values(key)) == len(nodes) and 2 * len(ends & values(key)) > len(ends)
        if not may_be_positions or (_LIKE_AN_ID.search(key) and ends <= values(key))
    ]
    others.sort(key=lambda key: not _LIKE_AN_ID.search(key))
    return max([usual, *others], key=lambda key: len(ends & values(key)))


def _read_node(builder: Builder, fields: dict[str, Any], key: str, position: int) -> None:
    if key not in _NAMES and fields.get(key) is not None:
        place = builder.declare(_text(fields.pop(key)), f"Node {position + 1:,}")
    else:
        name = _text(fields.get(key, fields.get("name", position)))
        place = builder.actor((position,) if name in builder.places else name, name)
    for name, value in fields.items():
        if not isinstance(value, dict | list):
            builder.describe(place, _text(name), _text(value) if isinstance(value, str) else value)


def _first_position(builder: Builder, mentioned: set[Any], declared: bool) -> int | None:
    """Old d3 files refer to nodes by position, whatever ids these have. None if the links use ids."""
    n = len(builder.names)
    if not mentioned or not n or any(type(end) is not int for end in mentioned):
        return None
    known = sum(str(end) in builder.places for end in mentioned)
    if (known == len(mentioned) and (declared or max(mentioned) >= n)) or (declared and known and max(mentioned) >= n):
        return None
    if min(mentioned) >= 0 and max(mentioned) < n:
        return 0
    if min(mentioned) >= 1 and max(mentioned) == n:
        question = "Do the links count the nodes from 1? They were read so, since counting from 0 runs past the last."
        builder.doubts.append(Doubt("links-count-from-1", question, {}))
        return 1
    if known:
        return None
    raise InputError(f"Expected links between the {n:,} nodes, but one refers to node {max(mentioned, key=abs):,}.")


def _id_in(node: dict[str, Any]) -> Any:
    """A link may hold a copy of each of its nodes."""
    keys = ("id", "index", *filter(_LIKE_AN_ID.search, node), *_NAMES)
    return next((node[key] for key in keys if key in node), None)


def _take_ends(link: dict[str, Any], number: int) -> list[Any]:
    names = list(link)
    found = [find_role(names, role) for role in ("source", "target")]
    ends = [None if index is None else link[names[index]] for index in found]
    ends = [_id_in(end) if isinstance(end, dict) else end for end in ends]
    if any(end is None or isinstance(end, dict | list) for end in ends):
        raise InputError(f"Link {number:,}: expected a source and a target, but found {quoted(link)}.")
    for index in found:
        del link[names[index or 0]]
    return [str(end) if isinstance(end, bool) else _whole(end) for end in ends]  # or true would be 1
