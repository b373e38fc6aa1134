"""However a network is laid out and dressed, it comes back, or the reader says that it is in doubt."""

import random

import dresses
import pytest

import kplex_core as kp

CASES = 80


def comes_back(network, case):
    found, graph = network.to_networkx(), case.graph
    name = (
        dict(zip(graph, network.actors, strict=False)) if case.by_position else {actor: str(actor) for actor in graph}
    )
    if network.n_actors != len(graph) or set(name.values()) != set(found):
        return False
    return {frozenset(edge) for edge in found.edges} == {frozenset(map(name.get, edge)) for edge in graph.edges}


def example(layout, seed):
    chance = random.Random(f"{layout.__name__} {seed}")
    case = layout(chance, dresses.random_network(chance))
    return case, dresses.written(chance, case.rows)


@pytest.mark.parametrize("layout", dresses.LAYOUTS, ids=lambda layout: layout.__name__)
def test_the_same_network_or_a_doubt(layout):
    right = sure = 0
    for seed in range(CASES):
        case, content = example(layout, seed)
        network = kp.read_network(content)
        assert comes_back(network, case) or network.doubts, content.decode()
        right, sure = right + comes_back(network, case), sure + (not network.doubts)
    # A reader that doubted everything would pass the test above.
    assert right >= 0.9 * CASES
    assert sure >= 0.5 * CASES
