"""The network for other programs, with the result's membership as an attribute of the actors."""

import io
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import plain_number, unique_names, xml_text

if TYPE_CHECKING:
    import networkx as nx

# Readers take attributes with these titles for the actor's id or name.
_RESERVED = ("id", "label", "name", "v_name", "v_label", "pid", "viz", "spells", "parents", "slices", "start", "end")


def _one_type(values: Sequence[object]) -> Any:
    """These formats declare one type for each attribute."""
    kinds = {type(value) for value in values if value is not None}
    return next((kind for kind in (bool, int) if kinds == {kind}), float if kinds <= {int, float} else xml_text)


def _graph(network: Network, membership: dict[str, Array]) -> "nx.Graph":
    import networkx as nx

    names = unique_names([xml_text(actor) for actor in network.actors], [])
    columns: list[tuple[str, Sequence[object]]] = [(title, mask.tolist()) for title, mask in membership.items()]
    columns += [
        (f"{title} (attribute)" if title.lower() in _RESERVED else title, values)
        for title, values in network.attributes.items()
    ]
    graph = nx.Graph()
    graph.add_nodes_from(names)
    for title, (_, values) in zip(unique_names([xml_text(title) for title, _ in columns], []), columns, strict=True):
        convert = _one_type(values)
        nx.set_node_attributes(
            graph, {name: convert(value) for name, value in zip(names, values, strict=True) if value is not None}, title
        )
    graph.add_weighted_edges_from((names[low], names[high], weight) for low, high, weight in _ties(network))
    return graph


def _ties(network: Network) -> "zip[tuple[int, int, float]]":
    low, high, weights, *_ = network.ties
    return zip(low.tolist(), high.tolist(), weights.tolist(), strict=True)


def graphml(network: Network, membership: dict[str, Array]) -> bytes:
    import networkx as nx

    graph, stream = _graph(network, membership), io.BytesIO()
    nx.set_node_attributes(graph, {name: name for name in graph}, "name")  # Cytoscape shows this, not the id
    nx.write_graphml_xml(graph, stream)
    return stream.getvalue()


def gexf(network: Network, membership: dict[str, Array]) -> bytes:
    import networkx as nx

    nx.write_gexf(_graph(network, membership), stream := io.BytesIO())
    return stream.getvalue()


def _quoted_labels(network: Network) -> list[str]:
    """Neither format can escape a quotation mark. Pajek reads a character's code, and so do our readers."""
    special = re.compile(r'["\\\x00-\x1f\x85\u2028\u2029]|&(?=#)')
    return ['"' + special.sub(lambda found: f"&#{ord(found[0])};", str(actor)) + '"' for actor in network.actors]


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode(errors="replace")


def _tie_lines(network: Network, both_ways: bool) -> list[str]:
    return [
        f"{first + 1} {second + 1} {plain_number(weight)}"
        for low, high, weight in _ties(network)
        for first, second in ((low, high), (high, low))[: 1 + both_ways]
    ]


def pajek(network: Network) -> bytes:
    actors = (f"{number} {label}" for number, label in enumerate(_quoted_labels(network), 1))
    return _lines([f"*Vertices {network.n_actors}", *actors, "*Edges", *_tie_lines(network, both_ways=False)])


def pajek_partition(membership: dict[str, Array]) -> bytes:
    """Class 1 is the group, 2 a largest clique, 3 both, and 0 neither."""
    classes = sum(mask * 2**index for index, mask in enumerate(membership.values()))
    return _lines([f"*Vertices {np.size(classes)}", *map(str, np.asarray(classes).tolist())])


def ucinet(network: Network) -> bytes:
    header = [f"dl n={network.n_actors}", "format=edgelist1", "labels:", *_quoted_labels(network), "data:"]
    return _lines([*header, *_tie_lines(network, both_ways=True)])
