"""The network as GraphML or GEXF, with the result's membership as an attribute of the actors.

Both are written a piece at a time, since a tree of a large network's elements would take far longer, and more memory.
"""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any
from xml.sax.saxutils import escape

import numpy as np

from kplex_core.exports.network_files import Look
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import unique_names, xml_text, xml_token

_TYPES = {bool: "boolean", int: "long", float: "double", np.int32: "int"}
# Readers take attributes with these titles for the actor's id or name.
_RESERVED = ("id", "label", "name", "v_name", "v_label", "pid", "viz", "spells", "parents", "slices", "start", "end")
_DRAWN = {"x": float, "y": float, "r": np.int32, "g": np.int32, "b": np.int32}  # as Gephi names them
_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n'
_ENTITIES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
_NOT_FINITE = {"nan": "NaN", "inf": "INF", "-inf": "-INF"}
_TIES_AT_ONCE = 50_000


def graphml(network: Network, membership: dict[str, Array], looks: dict[int, Look]) -> bytes:
    """Ids and attributes' names must be tokens, so the names stand in "name", for Cytoscape, and "label", for Gephi."""
    return _written(_graphml_pieces(network, membership, looks))


def gexf(network: Network, membership: dict[str, Array], looks: dict[int, Look]) -> bytes:
    return _written(_gexf_pieces(network, membership, looks))


def _graphml_pieces(network: Network, membership: dict[str, Array], looks: dict[int, Look]) -> Iterator[str]:
    names = _names(network)
    columns: list[tuple[str, Any, list[object]]] = [(title, str, list(names)) for title in ("name", "label")]
    columns += _columns(network, membership)
    drawn = {place: {"x": look.x, "y": -look.y, **look.rgb} for place, look in looks.items()}
    for title, kind in _DRAWN.items() if drawn else ():
        columns.append((title, kind, [drawn.get(place, {}).get(title) for place in range(len(names))]))
    yield f'{_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    tokens, ids = _tokens(title for title, _, _ in columns), _tokens(names)
    for index, (title, kind, _) in enumerate(columns):
        about = f'id="d{index}" for="node" attr.name="{tokens[index]}" attr.type="{_TYPES.get(kind, "string")}"'
        yield f"  <key {about}><desc>{_spelt(title)}</desc></key>\n"
    yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield '  <graph edgedefault="undirected">\n'
    for place, identifier in enumerate(ids):
        data = "".join(f'<data key="d{index}">{value}</data>' for index, value in _values_of(place, columns))
        yield f'    <node id="{identifier}">{data}</node>\n'
    for ties in _ties(network):
        yield "".join(
            f'    <edge source="{ids[low]}" target="{ids[high]}"><data key="weight">{weight}</data></edge>\n'
            for _, low, high, weight in ties
        )
    yield "  </graph>\n</graphml>\n"


def _gexf_pieces(network: Network, membership: dict[str, Array], looks: dict[int, Look]) -> Iterator[str]:
    names = list(map(_spelt, _names(network)))
    columns = [column for column in _columns(network, membership) if any(value is not None for value in column[2])]
    namespace = "http://www.gexf.net/1.2draft"
    yield f'{_DECLARATION}<gexf xmlns="{namespace}" xmlns:viz="{namespace}/viz" version="1.2">\n'
    yield '  <graph defaultedgetype="undirected" mode="static">\n    <attributes mode="static" class="node">\n'
    for index, (title, kind, _) in enumerate(columns):
        yield f'      <attribute id="{index}" title="{_spelt(title)}" type="{_TYPES.get(kind, "string")}"/>\n'
    yield "    </attributes>\n    <nodes>\n"
    for place, name in enumerate(names):
        values = "".join(f'<attvalue for="{index}" value="{value}"/>' for index, value in _values_of(place, columns))
        described = f"<attvalues>{values}</attvalues>" if values else ""
        drawn = _gexf_look(looks[place]) if place in looks else ""
        yield f'      <node id="{name}" label="{name}">{described}{drawn}</node>\n'
    yield "    </nodes>\n    <edges>\n"
    for ties in _ties(network):
        yield "".join(
            f'      <edge id="{number}" source="{names[low]}" target="{names[high]}" weight="{weight}"/>\n'
            for number, low, high, weight in ties
        )
    yield "    </edges>\n  </graph>\n</gexf>\n"


def _gexf_look(look: Look) -> str:
    colour = " ".join(f'{channel}="{value}"' for channel, value in look.rgb.items())
    position = f'x="{look.x}" y="{-look.y}" z="0.0"'
    return f'<viz:color {colour} a="1.0"/><viz:size value="{look.radius}"/><viz:position {position}/>'


def _written(pieces: Iterable[str]) -> bytes:
    stream = io.BytesIO()
    stream.writelines(piece.encode() for piece in pieces)
    return stream.getvalue()


def _spelt(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return escape(value, _ENTITIES) if isinstance(value, str) else _NOT_FINITE.get(str(value), str(value))


def _values_of(place: int, columns: Sequence[tuple[str, Any, list[object]]]) -> Iterator[tuple[int, str]]:
    return ((index, _spelt(values[place])) for index, (*_, values) in enumerate(columns) if values[place] is not None)


def _ties(network: Network) -> Iterator[Iterator[tuple[Any, ...]]]:
    """In batches, each tie as its number, its two ends and its weight."""
    for start in range(0, network.n_ties, _TIES_AT_ONCE):
        low, high, weights = (values[start : start + _TIES_AT_ONCE].tolist() for values in network.ties[:3])
        yield zip(range(start, start + len(low)), low, high, weights, strict=True)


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
