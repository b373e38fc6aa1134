from collections import Counter
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import reference
from oracles import assert_optimal, is_kplex, kplexes, optimum, random_graph, subsets

import kplex_core as kp
from kplex_core.analysis import trust
from kplex_core.analysis.rewiring import rewired


def fewest_kplexes(graph, k):
    every = kplexes(graph, k)

    @cache
    def fewest(left):
        return 1 + min(fewest(left - part) for part in every if min(left) in part and part <= left) if left else 0

    return fewest(frozenset(graph))


@pytest.mark.parametrize("cokplexes", [False, True])
def test_partitions_are_minimum(cokplexes):
    for seed in range(120):
        graph, k = random_graph(seed, 9), 1 + seed % 3
        split, subject = kp.partition(graph, k, cokplexes), nx.complement(graph) if cokplexes else graph
        assert sorted(actor for part in split.parts for actor in part) == list(graph)
        assert all(is_kplex(subject, part, k) for part in split.parts)
        assert len(split.parts) == split.lower_bound == fewest_kplexes(subject, k)
        assert kp.partition(graph, k, cokplexes, time_limit=0).lower_bound <= len(split.parts)


@pytest.mark.parametrize("cokplexes", [False, True])
def test_a_large_network_gets_a_partition_and_a_bound(cokplexes):
    graph = nx.powerlaw_cluster_graph(1500, 4, 0.5, seed=1)
    split = kp.partition(graph, 2, cokplexes)
    assert 0 < split.lower_bound <= len(split.parts) < (10 if cokplexes else 750)
    assert sum(map(len, split.parts)) == len(graph)


def test_the_other_models_agree_with_exhaustive_search():
    def within(graph, members, k):
        return all(v in nx.single_source_shortest_path_length(graph, u, k) for u, v in combinations(members, 2))

    differing = 0
    for seed in range(220):
        graph, k = nx.gnm_random_graph(10 - seed % 7 % 5, 15 - seed % 7, seed=seed), (2, 2, 3, 1)[seed % 7 % 4]
        cliques = sorted((members for members in subsets(graph) if within(graph, members, k)), key=len, reverse=True)
        club = next(members for members in cliques if within(graph.subgraph(members), members, k))
        assert_optimal(kp.max_distance_clique(graph, k), len(cliques[0]))
        assert_optimal(kp.max_kclub(graph, k), len(club))
        assert set(kp.innermost_core(graph).members) == set(nx.k_core(graph))
        differing += len(club) < len(cliques[0])
    assert differing


@pytest.mark.parametrize("row", reference.rows("expected/models.tsv"))
def test_known_sizes_of_the_other_models(row):
    network = reference.network(row["source"])
    assert_optimal(kp.max_kclub(network, 2), int(row["max_2_club"]))
    assert_optimal(kp.max_distance_clique(network, 2), int(row["max_2_clique"]))
    assert kp.innermost_core(network).k == int(row["degeneracy"])


def test_models_side_by_side():
    compared = kp.compare_models(kp.load_sample("karate"), 2)
    sizes = {row.result.group_name: row.result.size for row in compared}
    assert sizes == {"2-plex": 6, "clique": 5, "4-core": 10, "distance-2 clique": 18, "2-club": 18, "co-2-plex": 23}
    assert [row.overlap for row in compared[:2]] == [6, 5]
    assert compared[4].cohesion.connectivity < compared[0].cohesion.connectivity


def test_a_model_cut_short_shows_its_gap():
    result = kp.max_kclub(nx.gnp_random_graph(300, 0.07, seed=1), 2, time_limit=0.3)
    assert result.status == "time_limit"
    assert 0 < result.size < result.upper_bound


def test_a_sweep_solves_every_setting():
    graph = nx.gnp_random_graph(10, 0.8, seed=4)
    nx.set_edge_attributes(graph, {edge: 1 + index % 3 for index, edge in enumerate(graph.edges)}, "weight")
    points = kp.sweep(graph, (1, 2, 3), (None, 1, 2))
    assert len(points) == 9
    for point in points:
        kept = nx.restricted_view(
            graph, [], [(u, v) for u, v, w in graph.edges(data="weight") if w <= (point.weight_above or 0)]
        )
        assert_optimal(point.result, optimum(kept, point.result.k))


def test_rewiring_keeps_every_degree():
    for seed in range(60):
        graph = random_graph(seed, 40)
        low, high = rewired(kp.as_network(graph).graph, np.random.default_rng(seed), lambda: False)
        shuffled = nx.empty_graph(len(graph))
        shuffled.add_edges_from(zip(low.tolist(), high.tolist(), strict=True))
        assert dict(shuffled.degree) == dict(graph.degree)


def test_rewiring_reaches_every_graph_equally_often():
    """Six vertices of degree two form 60 hexagons and 10 pairs of triangles."""
    graph, chance = kp.as_network(nx.cycle_graph(6)).graph, np.random.default_rng(0)
    seen = Counter(frozenset(zip(*rewired(graph, chance, lambda: False), strict=True)) for _ in range(7000))
    assert len(seen) == 70
    assert 60 < min(seen.values()) <= max(seen.values()) < 140


def test_a_planted_group_is_significant_and_a_seed_repeats():
    graph = nx.gnp_random_graph(120, 0.05, seed=1)
    assert kp.significance(graph, 2, trials=40).p > 0.05
    graph.add_edges_from(combinations(range(9), 2))
    first, again, other = (kp.significance(graph, 2, trials=40, seed=seed) for seed in (1, 1, 2))
    assert first.p == 1 / 41
    assert first.sizes == again.sizes != other.sizes


def test_a_trial_that_hits_its_limit_is_not_solved():
    graph = nx.gnp_random_graph(60, 0.5, seed=1)
    test = kp.significance(graph, 2, trials=5, time_limit=0)
    assert (test.sizes, test.unsolved, test.p) == ((), 5, 1)
    stability = kp.robustness(graph, 2, trials=5, time_limit=0)
    assert (stability.shares, stability.solved, stability.unsolved) == ({}, 0, 5)


@pytest.mark.parametrize("cap", [200, 1])
def test_ties_among_maxima_do_not_bias_the_shares(cap, monkeypatch):
    """Three equal cliques lose one tie: exactly two stay whole, whichever the solver returns."""
    monkeypatch.setattr(trust, "_MOST_LISTED", cap)
    graph = nx.disjoint_union_all([nx.complete_graph(4)] * 3)
    shares = kp.robustness(graph, 1, drop=1 / 18, trials=60).shares
    assert sum(shares.values()) == pytest.approx(8)
    assert all(0.45 < share < 0.85 for share in shares.values())
    assert shares == kp.robustness(graph, 1, drop=1 / 18, trials=60).shares
