"""Graphviz's DOT, parsed by pydot. Graphviz itself is never run."""

import re
import threading
from functools import partial
from itertools import accumulate, product
from typing import Any

from pydot import dot_parser
from pyparsing import ParseBaseException

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import containers, text
from kplex_core.reading.builder import Builder
from kplex_core.reading.containers import Container
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.parts import Part
from kplex_core.reading.tie_data import TieData
from kplex_core.wording import unique_names

_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_DEFAULTS = ("node", "edge", "graph")
_DEEPEST = 8  # pydot's time doubles with each level
_lock = threading.Lock()  # its parser is one shared object


_Defaults = dict[str, dict[str, str]]  # for nodes, for edges and for the graph


def read(data: bytes, options: ReadOptions) -> Records:
    graphs = _parse(data.decode())
    if len(graphs) == 1:
        return _read_graph(graphs[0], options)
    names = [_unquoted(graph.get_name()) or f"graph {number}" for number, graph in enumerate(graphs, 1)]
    parts = [
        Part(name, partial(_read_graph, graph)) for name, graph in zip(unique_names(names, []), graphs, strict=True)
    ]
    return containers.read(Container("file", "graph", parts), options)


def _read_graph(graph: Any, options: ReadOptions) -> Records:
    reader = _Reader(graph.get_type().lower() == "digraph", bool(graph.obj_dict["strict"]))
    reader.read(graph.obj_dict, {kind: {} for kind in _DEFAULTS}, ())
    ties = TieData(reader.builder, "Edge")
    for number, (source, target, values) in enumerate(reader.edges, 1):
        ties.add(source, target, reader.directed and values.get("dir") not in ("none", "both"), values, number)
    ties.finish(options)
    reader.builder.name_from("label", "name_")
    return reader.builder.records("Graphviz DOT")


class _Reader:
    """A default holds for what first appears after it, until its subgraph ends. A strict graph repeats no edge."""

    def __init__(self, directed: bool, strict: bool) -> None:
        self.builder, self.directed, self._strict = Builder(), directed, strict
        self.edges: list[tuple[int, int, dict[str, str]]] = []
        self._known: dict[tuple[int, ...], dict[str, str]] = {}
        self._subgraphs: dict[tuple[object, ...], tuple[_Defaults, dict[int, None]]] = {}

    def read(self, graph: Any, outer: _Defaults, path: tuple[object, ...]) -> list[int]:
        """Returns the actors of a graph or subgraph. One that is opened again by its name goes on where it ended."""
        path = (*path, _unquoted(graph["name"]) or len(self._subgraphs))
        own, members = self._subgraphs.setdefault(path, ({kind: {} for kind in _DEFAULTS}, {}))
        defaults = {kind: outer[kind] | own[kind] for kind in _DEFAULTS}
        last_end, targets = None, list[int]()
        for statement in _statements(graph):
            values = {
                name: _unquoted(str(value)) for name, value in statement["attributes"].items() if value is not None
            }
            if "nodes" in statement:
                members |= dict.fromkeys(self.read(statement, defaults, path))
            elif statement["type"] == "edge":
                first, second = statement["points"]
                # In a chain, a subgraph ends one edge and starts the next, but is written once.
                sources = targets if first is last_end else self._end(first, defaults, path)
                last_end, targets = second, self._end(second, defaults, path)
                members |= dict.fromkeys([*sources, *targets])
                for source, target in product(sources, targets):
                    self._add_edge(source, target, defaults["edge"], values)
            elif (kind := statement["name"].lower()) in _DEFAULTS:
                own[kind] |= values
                defaults[kind] |= values
            else:
                members[place := self._actor(statement["name"], defaults)] = None
                self._describe(place, values)
        return list(members)

    def _end(self, end: Any, defaults: _Defaults, path: tuple[object, ...]) -> list[int]:
        """An edge may end at a subgraph, which stands for all of its nodes."""
        return [self._actor(end, defaults)] if isinstance(end, str) else self.read(end, defaults, path)

    def _actor(self, written: str, defaults: _Defaults) -> int:
        is_new = _id(written) not in self.builder.places
        place = self.builder.actor(_id(written))
        if is_new:  # a label that many share names none of them
            self._describe(place, {name: value for name, value in defaults["node"].items() if name != "label"})
        return place

    def _describe(self, place: int, values: dict[str, str]) -> None:
        for name, value in values.items():
            if value != "\\N":
                self.builder.describe(place, name, value if name in ("label", "name_") else text.typed(value))

    def _add_edge(self, source: int, target: int, defaults: dict[str, str], values: dict[str, str]) -> None:
        pair = (source, target) if self.directed else tuple(sorted((source, target)))
        if self._strict and pair in self._known:
            self._known[pair] |= values
        else:
            self._known[pair] = defaults | values
            self.edges.append((source, target, self._known[pair]))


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


def _statements(graph: Any) -> list[Any]:
    """Nodes, edges, defaults and subgraphs, in the file's order."""
    found = [item for kind in ("nodes", "edges", "subgraphs") for items in graph[kind].values() for item in items]
    return sorted(found, key=lambda item: item.get("sequence") or 0)


def _id(written: str) -> str:
    """Without the port that may follow a colon."""
    quoted = re.match(_QUOTED, written)
    return _unquoted(quoted[0]) if quoted else written.partition(":")[0]


def _unquoted(written: str) -> str:
    return written[1:-1].replace('\\"', '"').replace("\\\n", "") if re.fullmatch(_QUOTED, written, re.S) else written
