"""XGMML, Cytoscape's XML."""

from kplex_core.network.records import Records
from kplex_core.reading import markup
from kplex_core.reading.builder import Builder
from kplex_core.reading.markup import Element
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData


def read(data: bytes, options: ReadOptions) -> Records:
    builder = Builder()
    ties = TieData(builder)

    def visit(element: Element) -> None:
        own = element.attributes
        if any(name.endswith("href") for name in own):  # a group mentions its members again
            return
        if element.tag == "node":
            place = builder.declare(own.get("id") or element.required("label"), f"Line {element.line:,}")
            for name, value in {"name": own.get("name"), **_values(element), "label": own.get("label")}.items():
                builder.describe(place, name, value)
        else:
            source, target = (builder.actor(element.required(end)) for end in ("source", "target"))
            directed = own.get("cy:directed", element.inherited("directed")) in ("1", "true")
            ties.add(source, target, directed, {"weight": own.get("weight"), **_values(element)}, element.line)

    markup.walk(data, ("node", "edge"), visit)
    ties.finish(options)
    builder.name_from("label", "name")
    return builder.records("XGMML")


def _values(element: Element) -> dict[str, object]:
    listed = (child.attributes for child in element.children if child.tag == "att")
    return {
        att["name"]: markup.typed_value(att["value"], att.get("type", "").replace("real", "double"))
        for att in listed
        if "name" in att and "value" in att
    }
