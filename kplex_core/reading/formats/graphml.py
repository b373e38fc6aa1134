"""GraphML, as Gephi, yEd, igraph and networkx write it."""

from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import markup, text
from kplex_core.reading.builder import Builder
from kplex_core.reading.columns import find_role
from kplex_core.reading.markup import Element
from kplex_core.reading.options import ReadOptions

_YED_LABELS = ("NodeLabel", "Label.Text")


class _Key(NamedTuple):
    name: str
    kind: str


class _Reader:
    def __init__(self) -> None:
        self.builder = Builder()
        self.keys: dict[str, dict[str, _Key]] = {"node": {}, "edge": {}}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.graphs = 0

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
            self.graphs += 1
            self.builder.end_part(element.attributes.get("id") or f"graph {self.graphs}")

    def _declare_key(self, element: Element) -> None:
        identifier = element.required("id")
        key = _Key(element.attributes.get("attr.name", identifier), element.attributes.get("attr.type", "string"))
        for owner in self.keys:
            if element.attributes.get("for", "all") in (owner, "all"):
                self.keys[owner][identifier] = key
                for default in element.find("default"):
                    self.defaults[owner][identifier] = default.text

    def _values(self, element: Element) -> dict[_Key, str]:
        values = dict(self.defaults[element.tag])
        values.update((data.required("key"), data.text) for data in element.children if data.tag == "data")
        keys = self.keys[element.tag]
        return {keys.get(key, _Key(key, "string")): value for key, value in values.items() if value}

    def _read_node(self, element: Element) -> None:
        place = self.builder.declare(element.required("id"), f"Line {element.line:,}")
        for key, value in self._values(element).items():
            self.builder.describe(place, key.name, markup.typed_value(value, key.kind))
        drawn = next((label.text for tag in _YED_LABELS for label in element.find(tag) if label.text), None)
        self.builder.describe(place, "label", drawn)

    def _read_edge(self, element: Element) -> None:
        values = {key.name: value for key, value in self._values(element).items()}
        # A "value" may be any text. A "weight" that is no number is an error.
        names = [name for name in values if name.lower() != "value" or text.as_number(values[name]) is not None]
        weight, relation = find_role(names, "weight"), find_role(names, "relation")
        directed = element.attributes.get("directed")
        self.builder.tie(
            self.builder.actor(element.required("source")),
            self.builder.actor(element.required("target")),
            1 if weight is None else text.number(values[names[weight]], element.line),
            element.inherited("edgedefault") != "undirected" if directed is None else directed in ("true", "1"),
            -1 if relation is None else self.builder.relation(values[names[relation]]),
        )


def read(data: bytes, options: ReadOptions) -> Records:
    reader = _Reader()
    markup.walk(data, ("key", "node", "edge", "hyperedge", "graph"), reader.visit)
    if not reader.graphs:
        raise InputError("Line 1: expected a <graph> inside <graphml>, but the file has none.")
    reader.builder.name_from("label", "name", "v_name", "v_label")
    return reader.builder.records("GraphML")
