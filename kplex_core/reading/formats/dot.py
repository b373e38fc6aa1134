"""Graphviz's DOT, parsed by pydot. Graphviz itself is never run."""

import re
import threading
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from pydot import dot_parser
from pyparsing import ParseBaseException

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData

_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_DEFAULTS = ("node", "edge", "graph")
_DEEPEST = 8  # pydot's time doubles with each level
_lock = threading.Lock()  # its parser is one shared object


def read(data: bytes, options: ReadOptions) -> Records:
    graphs, builder = _parse(data.decode()), Builder()
    if len(graphs) > 1:
        builder.notes.append(f"Read the first of the file's {len(graphs):,} graphs.")
    ties, directed, statements = TieData(builder, "Edge"), graphs[0].get_type() == "digraph", graphs[0].obj_dict
    for statement in _statements(statements):
        values = {name: _unquoted(str(value)) for name, value in statement["attributes"].items() if value is not None}
        if statement["type"] == "edge":
            for source in _ids(statement["points"][0]):
                for target in _ids(statement["points"][1]):
                    one_way = directed and values.get("dir") not in ("none", "both")
                    ties.add(builder.actor(source), builder.actor(target), one_way, values, len(ties) + 1)
        elif statement["name"].lower() not in _DEFAULTS:
            place = builder.actor(_id(statement["name"]))
            for name, value in values.items():
                builder.describe(
                    place, name, None if value == "\\N" else value if name in ("label", "name_") else text.typed(value)
                )
    ties.finish(options)
    builder.name_from("label", "name_")
    return builder.records("Graphviz DOT")


def _parse(source: str) -> list[Any]:
    braces = re.findall(rf"{_QUOTED}|([{{}}])", source)
    depth = max(accumulate((brace == "{") - (brace == "}") for brace in braces), default=0)
    limits.refuse_above(_DEEPEST, depth, "Levels of nesting")
    # pydot takes an attribute with one of these names for an argument of its own.
    source = re.sub(
        rf"({_QUOTED})|\b(name|src|dst|self|obj_dict)(?=\s*=)", lambda found: found[1] or found[2] + "_", source
    )
    try:
        with _lock:
            return list(dot_parser.GraphParser.parser.parse_string(source, parse_all=True))
    except ParseBaseException as error:
        raise text.expected(error.lineno, "a statement of the DOT language", error.line.strip()) from None
    except (RecursionError, AssertionError, TypeError, ValueError, AttributeError):
        raise InputError("Line 1: expected a graph in the DOT language.") from None


def _statements(graph: Any) -> Iterator[Any]:
    """Nodes and edges in the file's order, and those of its subgraphs."""
    found = [item for kind in ("nodes", "edges", "subgraphs") for items in graph[kind].values() for item in items]
    for statement in sorted(found, key=lambda item: item.get("sequence") or 0):
        if "nodes" in statement:
            yield from _statements(statement)
            continue
        for end in statement.get("points", ()):
            yield from () if isinstance(end, str) else _statements(end)
        yield statement


def _ids(end: Any) -> list[str]:
    """An edge may end at a subgraph, which stands for all of its nodes."""
    if isinstance(end, str):
        return [_id(end)]
    inner = (point for item in _statements(end) for point in item.get("points", [item.get("name")]))
    return list(dict.fromkeys(name for point in inner if point not in _DEFAULTS for name in _ids(point)))


def _id(written: str) -> str:
    """Without the port that may follow a colon."""
    quoted = re.match(_QUOTED, written)
    return _unquoted(quoted[0]) if quoted else written.partition(":")[0]


def _unquoted(written: str) -> str:
    return written[1:-1].replace('\\"', '"').replace("\\\n", "") if re.fullmatch(_QUOTED, written, re.S) else written
