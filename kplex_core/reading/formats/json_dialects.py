"""Finds the list of nodes and the list of links in each program's JSON."""

from typing import Any, NamedTuple

from kplex_core.errors import InputError


class Lists(NamedTuple):
    format: str
    nodes: list[Any]
    links: list[Any]
    directed: bool = True
    relation_names: tuple[str, ...] = ()


def lists_in(document: Any) -> Lists:
    if isinstance(document, list) and any(_list(aspect, "nodes") for aspect in document):
        return _cx(document)
    if isinstance(document, list):
        document = {"elements": document} if any(_object(item, "data") for item in document) else {"links": document}
    if "items" in (network := _object(document, "network")):
        return Lists("VOSviewer JSON", _list(network, "items"), _list(network, "links"), directed=False)
    if elements := _list(document, "elements"):
        if "connections" in document:
            return Lists("Kumu JSON", elements, _list(document, "connections"), True, ("type", "connection type"))
        is_edge = [{"source", "target"} <= _object(element, "data").keys() for element in elements]
        nodes, edges = (
            [item for item, edge in zip(elements, is_edge, strict=True) if edge == kind] for kind in (False, True)
        )
        return Lists("Cytoscape.js JSON", nodes, edges)
    return _node_link(document)


def _object(holder: Any, name: str) -> dict[str, Any]:
    found = holder.get(name) if isinstance(holder, dict) else None
    return found if isinstance(found, dict) else {}


def _list(holder: Any, name: str) -> list[Any]:
    found = holder.get(name) if isinstance(holder, dict) else None
    return found if isinstance(found, list) else []


def _node_link(document: Any) -> Lists:
    for wrapper in ("elements", "graph"):
        if _object(document, wrapper) and "nodes" not in document:
            document = document[wrapper]
    if rows := _list(document, "adjacency"):  # networkx lists each node's links, and an undirected one twice
        pairs = zip(_list(document, "nodes"), rows, strict=False)
        ends = ((node, link) for node, row in pairs if isinstance(node, dict) and isinstance(row, list) for link in row)
        found = [
            {**link, "source": node.get("id"), "target": link.get("id")}
            for node, link in ends
            if isinstance(link, dict)
        ]
        return Lists("networkx JSON", _list(document, "nodes"), found)
    links = document.get("links", document.get("edges")) if isinstance(document, dict) else None
    if not isinstance(links, list):
        raise InputError("Line 1: expected node-link JSON, with a list of “links” or “edges”.")
    nodes = document.get("nodes", [])
    if isinstance(nodes, dict):
        nodes = [{**(node if isinstance(node, dict) else {}), "id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError("Line 1: expected “nodes” to be a list.")
    directed = document.get("directed") is not False and _object(document, "options").get("type") != "undirected"
    return Lists("node-link JSON", nodes, links, directed)


def _cx(aspects: list[Any]) -> Lists:
    """CX keeps attributes in aspects of their own. CX2 keeps them in "v", perhaps under short aliases."""

    def items(name: str) -> list[dict[str, Any]]:
        return [item for aspect in aspects for item in _list(aspect, name) if isinstance(item, dict)]

    def gathered(kind: str, own: dict[str, str]) -> list[dict[str, Any]]:
        declared = {
            name: about
            for item in items("attributeDeclarations")
            for name, about in _object(item, kind + "s").items()
            if isinstance(about, dict)
        }
        aliases = {str(about.get("a", name)): name for name, about in declared.items()}
        defaults = {name: about["v"] for name, about in declared.items() if "v" in about}
        described: dict[str, dict[str, Any]] = {}
        for attribute in items(kind + "Attributes"):
            described.setdefault(str(attribute.get("po")), {})[str(attribute.get("n"))] = attribute.get("v")
        return [
            defaults
            | {aliases.get(name, name): value for name, value in _object(item, "v").items()}
            | described.get(str(item.get("@id")), {})
            | {name: item[short] for short, name in own.items() if short in item}
            for item in items(kind + "s")
        ]

    nodes = gathered("node", {"@id": "id", "id": "id", "n": "name"})
    return Lists("Cytoscape CX", nodes, gathered("edge", {"s": "source", "t": "target", "i": "interaction"}))
