"""What only large networks go through, forced upon small ones."""

import sys

import networkx as nx
import numpy as np
import pytest
from oracles import is_kplex, kplexes

import kplex_core as kp
from kplex_core.analysis import cores, rewiring
from kplex_core.control import Deadline
from kplex_core.solver import heuristics


def connected_kplexes(graph, k):
    return [set(group) for group in kplexes(graph, k) if group and nx.is_connected(graph.subgraph(group))]


@pytest.mark.parametrize("k", [2, 3, 4, 5])
@pytest.mark.parametrize("seed", range(4))
def test_each_small_core_is_a_largest_one(monkeypatch, k, seed):
    monkeypatch.setattr(cores, "_MOST_ACTORS_IF_SMALL", 0)
    graph = nx.gnm_random_graph(15, 17, seed=seed)
    network, groups, free = kp.as_network(graph), connected_kplexes(graph, k), np.ones(len(graph), bool)
    for core, bound in cores.successive(network, k, 2, free, Deadline(None, None)):
        groups = [group for group in groups if free[list(group)].all()]
        assert set(core.tolist()) in groups and len(core) == bound == max(map(len, groups))
        free[core] = False
    assert not graph.subgraph(np.flatnonzero(free).tolist()).edges


def test_a_loose_core_does_not_break_up_a_clique():
    graph = nx.disjoint_union_all([nx.lollipop_graph(4, 3)] * 40)
    found = kp.main_groups(graph, 3)
    assert len(found.groups) == 40 and all(is_kplex(graph, group.core, 1) for group in found.groups)


@pytest.mark.parametrize(("few", "widest"), [(3, 8192), (3, 6)])
@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_actors_with_more_companions_than_are_tried_at_first(monkeypatch, k, few, widest):
    monkeypatch.setattr(sys.modules[kp.actor_cohesion.__module__], "_FEW_COMPANIONS", few)
    monkeypatch.setattr(heuristics, "WIDEST", widest)
    for seed in range(3):
        graph = nx.gnp_random_graph(13, 0.35, seed=seed)
        groups = connected_kplexes(graph, k)
        found = kp.actor_cohesion(graph, k)
        assert found.complete
        assert found.sizes == {actor: max(len(group) for group in groups if actor in group) for actor in graph}


def test_rewiring_a_network_beyond_the_cache_keeps_its_degrees():
    graph = kp.as_network(nx.barabasi_albert_graph(11_000, 5, seed=1)).graph
    low, high = rewiring.rewired(graph, np.random.default_rng(0), lambda: False)
    shuffled = nx.Graph(zip(low.tolist(), high.tolist(), strict=True))
    assert [shuffled.degree[vertex] for vertex in range(graph.n)] == graph.degrees.tolist()
