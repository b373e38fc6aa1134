import math
from itertools import combinations

import networkx as nx
import pytest
from oracles import random_graph

import kplex_core as kp


def test_measures_agree_with_networkx():
    for seed in range(200):
        graph = random_graph(seed, 16)
        if len(graph) > 1:
            measured = kp.cohesion(graph, graph)
            assert measured.density == pytest.approx(nx.density(graph))
            assert measured.least_degree == min(degree for _, degree in graph.degree)
            assert measured.diameter == (nx.diameter(graph) if nx.is_connected(graph) else math.inf)
            assert measured.connectivity == nx.node_connectivity(graph)


def test_every_promise_holds():
    for seed in range(200):
        graph = random_graph(seed, 12)
        result = kp.max_kplex(graph, 1 + seed % 4)
        promises = kp.guarantees(result)
        for promise in promises:
            if promise.promised is not None:
                sign = 1 if promise.direction == "at least" else -1
                assert sign * promise.measured >= sign * promise.promised
        if promises:
            group = graph.subgraph(result.members)
            enough = (
                t for t in range(1, 13) if all(nx.is_dominating_set(group, some) for some in combinations(group, t))
            )
            assert promises[3].measured == next(enough)


def test_a_clique_is_promised_no_more_than_it_has():
    connectivity = kp.guarantees(kp.max_kplex(nx.complete_graph(5), 1))[2]
    assert connectivity.promised == connectivity.measured == 4


def test_a_small_group_says_why_there_is_no_promise():
    diameter = kp.guarantees(kp.max_kplex(nx.empty_graph(5), 3))[1]
    assert (diameter.promised, diameter.measured_text) == (None, "in pieces")
    assert "needs 5 members" in diameter.meaning
