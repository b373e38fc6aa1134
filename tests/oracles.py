"""Exhaustive answers for small graphs, from the definitions alone."""

import random
from itertools import combinations

import networkx as nx


def random_graph(seed, most=10):
    chance = random.Random(seed)
    return nx.gnp_random_graph(chance.randint(0, most), chance.choice([0, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9]), seed=seed)


def is_kplex(graph, members, k):
    return all(sum(other in graph[member] for other in members) >= len(members) - k for member in members)


def subsets(graph):
    return (frozenset(chosen) for size in range(len(graph) + 1) for chosen in combinations(graph, size))


def kplexes(graph, k):
    return [members for members in subsets(graph) if is_kplex(graph, members, k)]


def maxima(graph, k, include=(), exclude=(), connected=False):
    allowed = [
        members
        for members in kplexes(graph, k)
        if members.issuperset(include) and members.isdisjoint(exclude)
        if not (connected and members) or nx.is_connected(graph.subgraph(members))
    ]
    size = max(map(len, allowed), default=0)
    return {members for members in allowed if len(members) == size}


def optimum(graph, k, **request):
    return max(map(len, maxima(graph, k, **request)), default=0)


def assert_true_bounds(result, size):
    assert result.size <= size <= result.upper_bound
    assert all(point.lower <= size <= point.upper for point in result.trace)
    for earlier, later in zip(result.trace, result.trace[1:], strict=False):
        assert earlier.seconds <= later.seconds
        assert earlier.lower <= later.lower
        assert earlier.upper >= later.upper


def assert_optimal(result, size):
    assert (result.status, result.size, result.upper_bound) == ("optimal", size, size)
    assert_true_bounds(result, size)


def ties_of(network):
    return {frozenset((first, second)): weight for first, second, weight in network.to_networkx().edges(data="weight")}
