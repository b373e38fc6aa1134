"""GraphML, as Gephi, yEd, igraph and networkx write it."""

from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import markup
from kplex_core.reading.builder import Builder
from kplex_core.reading.markup import Element
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData
from kplex_core.wording import quoted, xml_token

_YED_LABELS = ("NodeLabel", "Label.Text")
_NAMES = ("label", "name", "v_name", "v_label")


class _Key(NamedTuple):
    name: str
    kind: str


class _Graph(NamedTuple):
    """An id holds within one graph."""

    nodes: dict[str, dict[str, object]]
    edges: list[tuple[str, str, bool, dict[str, object], int]]


class _Reader:
    def __init__(self) -> None:
        self.keys: dict[str, dict[str, _Key]] = {"node": {}, "edge": {}}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.graphs: list[tuple[str, _Graph]] = []
        self.current = _Graph({}, [])

    def visit(self, element: Element) -> None:
        if element.tag == "key":
            self._declare_key(element)
        elif element.tag == "node":
            self._read_node(element)
        elif element.tag == "edge":
            self._read_edge(element)
        elif element.tag == "hyperedge":
            raise InputError(f"Line {element.line:,}: expected ties between two actors, but found a hyperedge.")
        elif element.parent and element.parent.tag == "graphml":
            self.graphs.append((element.attributes.get("id") or f"graph {len(self.graphs) + 1}", self.current))
            self.current = _Graph({}, [])

    def _declare_key(self, element: Element) -> None:
        identifier = element.required("id")
        name = element.attributes.get("attr.name", identifier)
        # A name can hold no space, so our own files spell it out in the description.
        name = next((note.text for note in element.find("desc") if xml_token(note.text) == name), name)
        for owner in self.keys:
            if element.attributes.get("for", "all") in (owner, "all"):
                self.keys[owner][identifier] = _Key(name, element.attributes.get("attr.type", "string"))
                for default in element.find("default"):
                    self.defaults[owner][identifier] = default.text

    def _values(self, element: Element) -> dict[_Key, str]:
        values = dict(self.defaults[element.tag])
        values.update((data.required("key"), data.text) for data in element.children if data.tag == "data")
        keys = self.keys[element.tag]
        return {keys.get(key, _Key(key, "string")): value for key, value in values.items() if value}

    def _read_node(self, element: Element) -> None:
        if (identifier := element.required("id")) in self.current.nodes:
            raise InputError(f"Line {element.line:,}: expected a new id, but {quoted(identifier)} was used before.")
        values = {key.name: markup.typed_value(value, key.kind) for key, value in self._values(element).items()}
        drawn = next((label.text for tag in _YED_LABELS for label in element.find(tag) if label.text), None)
        self.current.nodes[identifier] = values | ({"label": drawn} if drawn else {})

    def _read_edge(self, element: Element) -> None:
        own = element.attributes.get("directed")
        directed = element.inherited("edgedefault") != "undirected" if own is None else own in ("true", "1")
        values: dict[str, object] = {key.name: value for key, value in self._values(element).items()}
        self.current.edges.append(
            (element.required("source"), element.required("target"), directed, values, element.line)
        )


def read(data: bytes, options: ReadOptions) -> Records:
    reader, builder = _Reader(), Builder()
    markup.walk(data, ("key", "node", "edge", "hyperedge", "graph"), reader.visit)
    if not reader.graphs:
        raise InputError("Line 1: expected a <graph> inside <graphml>, but the file has none.")
    ties, several = TieData(builder), len(reader.graphs) > 1
    for title, graph in reader.graphs:
        # Several graphs are relations. An actor is the same in each by name, or failing that by id.
        keys = _names(graph) if several else {}
        for identifier, values in graph.nodes.items():
            key = keys.get(identifier, identifier)
            place = builder.actor(key, identifier) if several else builder.declare(identifier, "")
            for name, value in values.items():
                builder.describe(place, name, value)
        for source, target, directed, values, line in graph.edges:
            ends = (builder.actor(keys.get(end, end), end) for end in (source, target))
            ties.add(next(ends), next(ends), directed, {"graph": title, **values} if several else values, line)
    ties.finish(options, ("relation", "graph") if several else ())
    builder.name_from(*_NAMES)
    return builder.records("GraphML")


def _names(graph: _Graph) -> dict[str, object]:
    for attribute in _NAMES:
        names = {
            identifier: (value,)
            for identifier, values in graph.nodes.items()
            for name, value in values.items()
            if name.casefold() == attribute
        }
        if len(set(names.values())) == len(graph.nodes):
            return dict(names)
    return {}
