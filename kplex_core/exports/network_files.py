"""The network for other programs, with the result's membership as an attribute of the actors."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from kplex_core.drawing.description import Map
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import counted, plain_number, quoted, unique_names, xml_text, xml_token

_GRAPHML_TYPES = {bool: "boolean", int: "long", float: "double", np.int32: "int"}
# Readers take attributes with these titles for the actor's id or name.
_RESERVED = ("id", "label", "name", "v_name", "v_label", "pid", "viz", "spells", "parents", "slices", "start", "end")
_DRAWN = {"x": float, "y": float, "r": np.int32, "g": np.int32, "b": np.int32}  # as Gephi names them
_UNITS_APART = 20
# Marks that end a DL label, and the first letter of a name that is one of DL's own words.
_SPECIAL_IN_DL = re.compile(
    r'["\\,:=]|[^\S ]|[\x00-\x1f]|&(?=#)|^(?i:(?=(data|(row|col|level|matrix)?lab(els?)?|dl|n|format)$)).'
)


class Look(NamedTuple):
    """Where an actor stands on the map, with y downwards, and their colour and radius."""

    x: float
    y: float
    colour: str
    radius: float

    @property
    def rgb(self) -> dict[str, int]:
        return dict(zip("rgb", bytes.fromhex(self.colour[1:]), strict=True))


def looks(chart: Map | None) -> dict[int, Look]:
    """By place in the network."""
    if not chart:
        return {}
    roles, role_of = chart.colouring.roles, chart.colouring.role_of
    spots = (_UNITS_APART * chart.positions).round(2)
    radii = (_UNITS_APART * chart.largest_radii * chart.sizing.shares).round(2)
    rows = zip(chart.places.tolist(), spots.tolist(), role_of.tolist(), radii.tolist(), strict=True)
    return {place: Look(x, y, roles[role].colour, radius) for place, (x, y), role, radius in rows}


def _one_type(values: Sequence[object]) -> Any:
    """These formats declare one type for each attribute."""
    kinds = {type(value) for value in values if value is not None}
    if any(isinstance(value, int) and abs(value) >= (2**63 if kinds == {int} else 2**53) for value in values):
        return xml_text
    return next((kind for kind in (bool, int) if kinds == {kind}), float if kinds <= {int, float} else xml_text)


def _columns(network: Network, membership: dict[str, Array]) -> Iterator[tuple[str, Any, list[object]]]:
    """Each attribute's title, type and values, which are None or of that type."""
    columns: list[tuple[str, Sequence[object]]] = [(title, mask.tolist()) for title, mask in membership.items()]
    columns += [
        (f"{title} (attribute)" if title.lower() in (*_RESERVED, *_DRAWN) else title, values)
        for title, values in network.attributes.items()
    ]
    for title, (_, values) in zip(unique_names([xml_text(title) for title, _ in columns], []), columns, strict=True):
        kind = _one_type(values)
        yield title, kind, [None if value is None else kind(value) for value in values]


def _names(network: Network) -> Sequence[str]:
    return unique_names([xml_text(actor) for actor in network.actors], [])


def _tokens(texts: Iterable[str]) -> list[str]:
    """Distinct XML name tokens, as like the texts as they can be."""
    taken: dict[str, None] = {}
    for number, text in enumerate(texts, 1):
        token = xml_token(text)
        while token in taken:
            token += f"_{number}"
        taken[token] = None
    return list(taken)


def _ties(network: Network) -> "zip[tuple[int, int, float]]":
    low, high, weights, *_ = network.ties
    return zip(low.tolist(), high.tolist(), weights.tolist(), strict=True)


def graphml(network: Network, membership: dict[str, Array], looks: dict[int, Look]) -> bytes:
    """Ids and attributes' names must be tokens, so the names stand in "name", for Cytoscape, and "label", for Gephi."""
    names = _names(network)
    columns: list[tuple[str, Any, list[object]]] = [(title, str, list(names)) for title in ("name", "label")]
    columns += _columns(network, membership)
    drawn = {place: {"x": look.x, "y": -look.y, **look.rgb} for place, look in looks.items()}
    for title, kind in _DRAWN.items() if drawn else ():
        columns.append((title, kind, [drawn.get(place, {}).get(title) for place in range(len(names))]))
    ids, root = _tokens(names), Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for index, (token, (title, kind, _)) in enumerate(
        zip(_tokens(column[0] for column in columns), columns, strict=True)
    ):
        about = {"id": f"d{index}", "for": "node", "attr.name": token, "attr.type": _GRAPHML_TYPES.get(kind, "string")}
        SubElement(SubElement(root, "key", about), "desc").text = title
    SubElement(root, "key", {"id": "weight", "for": "edge", "attr.name": "weight", "attr.type": "double"})
    graph = SubElement(root, "graph", edgedefault="undirected")
    for place, identifier in enumerate(ids):
        node = SubElement(graph, "node", id=identifier)
        for index, (_, kind, values) in enumerate(columns):
            if values[place] is not None:
                SubElement(node, "data", key=f"d{index}").text = (
                    str(values[place]).lower() if kind is bool else str(values[place])
                )
    for low, high, weight in _ties(network):
        SubElement(SubElement(graph, "edge", source=ids[low], target=ids[high]), "data", key="weight").text = repr(
            weight
        )
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True))


def gexf(network: Network, membership: dict[str, Array], looks: dict[int, Look]) -> bytes:
    import networkx as nx

    graph, names = nx.Graph(), _names(network)
    graph.add_nodes_from(names)
    for title, _, values in _columns(network, membership):
        nx.set_node_attributes(
            graph, {n: value for n, value in zip(names, values, strict=True) if value is not None}, title
        )
    for place, look in looks.items():
        position = {"x": look.x, "y": -look.y, "z": 0.0}
        graph.nodes[names[place]]["viz"] = {"position": position, "color": {**look.rgb, "a": 1.0}, "size": look.radius}
    graph.add_weighted_edges_from((names[low], names[high], weight) for low, high, weight in _ties(network))
    nx.write_gexf(graph, stream := io.BytesIO())
    return re.sub(rb'(<graph [^>]*) name=""', rb"\1", stream.getvalue(), count=1)  # GEXF has no such attribute


def _character_code(found: re.Match[str]) -> str:
    return f"&#{ord(found[0])};"


def _quoted_labels(network: Network) -> list[str]:
    """Pajek has no escapes, and takes a file for Windows text. It reads a character's code, and so do our readers."""
    special = re.compile(r'["\\]|[^ -~]|&(?=#)')
    return ['"' + special.sub(_character_code, str(actor)) + '"' for actor in network.actors]


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode(errors="replace")


def _tie_lines(network: Network, both_ways: bool) -> list[str]:
    return [
        f"{first + 1} {second + 1} {plain_number(weight)}"
        for low, high, weight in _ties(network)
        for first, second in ((low, high), (high, low))[: 1 + both_ways]
    ]


def pajek(network: Network, looks: dict[int, Look]) -> bytes:
    """Pajek's coordinates lie between 0 and 1."""
    actors = [f"{number} {label}" for number, label in enumerate(_quoted_labels(network), 1)]
    if looks:
        spots = np.array([look[:2] for look in looks.values()], float)
        spots = 0.05 + 0.9 * (spots - spots.min(axis=0)) / max(1, np.ptp(spots, axis=0).max())
        for (place, look), (x, y) in zip(looks.items(), spots, strict=True):
            actors[place] += f" {x:.5f} {y:.5f} 0.5 ic RGB{look.colour[1:]}"
    return _lines([f"*Vertices {network.n_actors}", *actors, "*Edges", *_tie_lines(network, both_ways=False)])


def pajek_partition(classes: Array) -> bytes:
    return _lines([f"*Vertices {len(classes)}", *map(str, classes.tolist())])


def _dl_labels(network: Network) -> list[str]:
    """Other programs end a label at a space, even within quotes, so an underscore stands in for it."""
    labels = [_SPECIAL_IN_DL.sub(_character_code, str(actor)) or "_" for actor in network.actors]
    uses = Counter(label.replace(" ", "_") for label in labels)
    return [label.replace(" ", "_" if uses[label.replace(" ", "_")] == 1 else "&#32;") for label in labels]


def ucinet_caution(network: Network) -> str:
    """Says so if a DL file spells any name otherwise than the network does."""
    labels = _dl_labels(network)
    changed = [(actor, label) for actor, label in zip(network.actors, labels, strict=True) if str(actor) != label]
    if not changed:
        return ""
    actor, label = changed[0]
    return (
        f"A DL label cannot hold a space or some marks, so the file spells {counted(len(changed), 'name')} otherwise: "
        f"{quoted(actor)} is {quoted(label)}."
    )


def ucinet(network: Network) -> bytes:
    """Gephi wants the labels on one line."""
    header = [f"dl n={network.n_actors}", "format = edgelist1", "labels:", ",".join(_dl_labels(network)), "data:"]
    return _lines([*header, *_tie_lines(network, both_ways=True)])
