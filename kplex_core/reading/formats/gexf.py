"""GEXF 1.1 to 1.3, Gephi's format. A tie counts for the whole network if it ever existed."""

from dataclasses import replace

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import markup, text
from kplex_core.reading.builder import Builder
from kplex_core.reading.formats.gexf_times import Times
from kplex_core.reading.markup import Element
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData

_TIMED = {"start", "end", "startopen", "endopen", "timestamp"}
_TIMED_TIE = {*_TIMED, "timestamps", "intervals"}


class _Reader:
    def __init__(self) -> None:
        self.builder = Builder()
        self.ties = TieData(self.builder)
        self.columns: dict[str, dict[str, tuple[str, str]]] = {"node": {}, "edge": {}}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.graphs, self.times = 0, Times()

    def visit(self, element: Element) -> None:
        if element.tag == "attribute":
            owner, identifier = "edge" if element.inherited("class") == "edge" else "node", element.required("id")
            self.columns[owner][identifier] = (
                element.attributes.get("title", identifier),
                element.attributes.get("type", ""),
            )
            self.defaults[owner].update((identifier, default.text) for default in element.find("default"))
        elif element.tag == "node":
            self._read_node(element)
        elif element.tag == "edge":
            self._read_edge(element)
        else:
            self.graphs += 1
            if element.attributes.get("mode") == "dynamic":
                self.builder.notes.append("The network changes over time; every tie that ever existed counts.")

    def _values(self, element: Element) -> list[tuple[str, str, str]]:
        """Title, type and value. An attribute that changes over time appears once for each period."""
        given = [
            (value.attributes.get("for") or value.required("id"), value.attributes.get("value", ""))
            for value in element.find("attvalue")
        ]
        usual = self.defaults[element.tag].keys() - {identifier for identifier, _ in given}
        given += [(identifier, self.defaults[element.tag][identifier]) for identifier in sorted(usual)]
        return [(*self.columns[element.tag].get(identifier, (identifier, "")), value) for identifier, value in given]

    def _read_node(self, element: Element) -> None:
        place = self.builder.declare(element.required("id"), f"Line {element.line:,}")
        self.builder.names[place] = element.attributes.get("label", "").strip() or self.builder.names[place]
        self.times.actors[place] = self.times.note(element)
        for title, kind, value in self._values(element):
            self.builder.describe(place, title, markup.typed_value(value, kind))

    def _read_edge(self, element: Element) -> None:
        own = element.attributes
        source, target = self.builder.actor(element.required("source")), self.builder.actor(element.required("target"))
        directed = (own.get("type") or element.inherited("defaultedgetype")) == "directed"
        data: dict[str, object] = {"weight": own.get("weight"), "kind": own.get("kind")}
        if not element.children and not self.defaults["edge"] and _TIMED_TIE.isdisjoint(own):  # as most ties are
            self.ties.add(source, target, directed, data, element.line)
            self.times.add_lasting_tie(source, target)
            return
        values = self._values(element)
        for title, _, value in values:
            data["weight" if title.lower() == "weight" else title] = value or data.get(title)
        if len(weights := [value for title, _, value in values if title.lower() == "weight" and value]) > 1:
            data["weight"] = max(text.number(weight, element.line) for weight in weights)
        self.ties.add(source, target, directed, data, element.line)
        changing = [
            value
            for value in element.find("attvalue")
            if value.attributes.get("value") and not _TIMED.isdisjoint(value.attributes)
            if self.columns["edge"].get(name := value.attributes.get("for", ""), (name,))[0].lower() == "weight"
        ]
        self.times.add_tie(element, source, target, changing)


def read(data: bytes, options: ReadOptions) -> Records:
    reader = _Reader()
    markup.walk(data, ("attribute", "node", "edge", "graph"), reader.visit)
    if not reader.graphs:
        raise InputError("Line 1: expected a <graph> inside <gexf>, but the file has none.")
    weight = reader.ties.finish(options, ("kind",))
    records, notes = reader.builder.records("GEXF"), list[str]()
    assert records.weights is not None
    timeline = reader.times.timeline(records.weights.tolist(), weight == "weight", notes)
    return replace(records, timeline=timeline, notes=(*records.notes, *notes))
