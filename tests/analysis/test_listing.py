from itertools import islice

import networkx as nx
import pandas as pd
import pytest
import reference
from command import kplex
from oracles import kplexes, random_graph

import kplex_core as kp
from kplex_core.solver.search import tasks


def test_listing_agrees_with_exhaustive_search():
    for seed in range(200):
        graph, k = random_graph(seed), 1 + seed % 4
        every = set(kplexes(graph, k))
        maximal = [group for group in every if not any(group | {other} in every for other in set(graph) - group)]
        for least in range(1, 2 * k + 3):
            expected = sorted(sorted(group) for group in maximal if len(group) >= least)
            assert sorted(map(sorted, kp.maximal_kplexes(graph, k, least))) == expected
            assert kp.count_maximal_kplexes(graph, k, least, threads=1) == len(expected)


def test_cliques_agree_with_networkx_across_pauses_and_threads(monkeypatch):
    monkeypatch.setattr(tasks, "SLICE_EFFORT", 2000)
    graph = nx.gnp_random_graph(90, 0.4, seed=2)
    expected = sorted(sorted(clique) for clique in nx.find_cliques(graph) if len(clique) >= 4)
    assert sorted(map(sorted, kp.maximal_kplexes(graph, 1, 4))) == expected
    assert kp.count_maximal_kplexes(graph, 1, 4, threads=3) == len(expected)


def plain_listing(graph, k, members, candidates, excluded):
    """Bron and Kerbosch's, with no pruning."""
    if not candidates and not excluded:
        yield sorted(members)
    for vertex in sorted(candidates):
        grown, candidates = members | {vertex}, candidates - {vertex}
        fitting = {u for u in candidates | excluded if all(len((grown | {u}) - graph[v]) <= k for v in grown | {u})}
        yield from plain_listing(graph, k, grown, candidates & fitting, excluded & fitting)
        excluded = excluded | {vertex}


@pytest.mark.parametrize(("n", "density", "k", "least"), [(66, 0.15, 2, 2), (70, 0.3, 2, 5), (19, 0.7, 3, 6)])
def test_kplexes_on_both_sides_of_a_word_s_width_and_across_pauses(monkeypatch, n, density, k, least):
    graph = nx.gnp_random_graph(n, density, seed=n)
    every = plain_listing({vertex: set(graph[vertex]) for vertex in graph}, k, set(), set(graph), set())
    expected = sorted(group for group in every if len(group) >= least)
    assert len(expected) > 500
    for effort in (tasks.SLICE_EFFORT, 500, 1):
        monkeypatch.setattr(tasks, "SLICE_EFFORT", effort)
        assert sorted(map(sorted, kp.maximal_kplexes(graph, k, least))) == expected


def test_listing_is_lazy_and_can_be_stopped():
    control = kp.Control()
    groups = kp.maximal_kplexes(nx.gnp_random_graph(200, 0.7, seed=1), 4, 10, control=control)
    assert len(set(islice(groups, 100))) == 100
    control.stop()
    assert len(list(groups)) < 100_000


@pytest.mark.parametrize("row", reference.rows("expected/maximal.tsv"))
def test_known_counts(row):
    network = reference.network(row["source"], row["weight_above"])
    assert kp.count_maximal_kplexes(network, int(row["k"]), int(row["min_size"])) == int(row["count"])


@reference.needs_reference
def test_the_911_network_has_twelve_largest_3_plexes():
    found = kp.all_maxima(kp.max_kplex(reference.network("sample:911"), 3))
    assert (len(found.groups), len(found.in_all)) == (12, 2)


def test_the_list_command(tmp_path):
    words = ("list", "sample:karate", "-k", 2, "--min-size", 4)
    assert kplex(*words, "--count").out == "114\n"
    assert len(kplex(*words).out.splitlines()) == 114
    assert kplex(*words, "--csv", tmp_path / "groups.csv").code == 0
    assert pd.read_csv(tmp_path / "groups.csv")["group"].nunique() == 114


def test_overlap():
    shared = kp.overlap(map(list, ["abc", "bcd", "ce"]))
    assert shared.actors[:2] == ("c", "b")
    assert shared.membership.sum(axis=1).tolist() == [3, 3, 2]
    assert shared.co_membership[0, :2].tolist() == [3, 2]
    assert shared.linkage()[0, :2].tolist() == [0, 1]
