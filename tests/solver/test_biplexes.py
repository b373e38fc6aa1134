import random
from itertools import islice

import networkx as nx
import numpy as np
import pytest
import reference
from oracles import assert_optimal, assert_true_bounds, subsets

import kplex_core as kp
from kplex_core.solver.search import tasks


def two_modes(firsts, seconds, density, seed):
    graph = nx.bipartite.random_graph(firsts, seconds, density, seed=seed)
    return graph, kp.as_network(graph)


def is_biplex(graph, members, k, least):
    sides = [{member for member in members if graph.nodes[member]["bipartite"] == mode} for mode in (0, 1)]
    return all(
        len(sides[mode]) >= least[mode] and all(len(sides[1 - mode] - set(graph[member])) < k for member in sides[mode])
        for mode in (0, 1)
    )


@pytest.mark.parametrize("row", reference.rows("expected/biplexes.tsv"))
def test_known_answers(row):
    network, k = reference.network(row["source"]), int(row["k"])
    least = int(row["least_of_mode_1"]), int(row["least_of_mode_2"])
    result = kp.max_biplex(network, k, least)
    assert (result.size, result.upper_bound) == (int(row["size"]),) * 2
    assert result.status == ("optimal" if result.size else "infeasible")
    if row["maximal"]:
        groups = list(kp.maximal_biplexes(network, k, least))
        assert len(groups) == len(set(groups)) == int(row["maximal"])


@pytest.mark.parametrize("seed", range(8))
def test_against_exhaustive_search(seed, monkeypatch):
    chance = random.Random(seed)
    monkeypatch.setattr(tasks, "SLICE_EFFORT", tasks.SLICE_EFFORT if seed % 2 else 200)  # pausing must lose nothing
    for _ in range(30):
        graph, network = two_modes(chance.randint(1, 6), chance.randint(1, 5), chance.random(), chance)
        k, least = chance.randint(1, 3), (chance.randint(1, 4), chance.randint(1, 3))
        picked = chance.sample(list(graph), chance.choice([0, 0, 1, 2]))
        include, exclude = picked[: (cut := chance.randint(0, 2))], picked[cut:]
        allowed = {
            members
            for members in subsets(graph)
            if members.issuperset(include) and members.isdisjoint(exclude) and is_biplex(graph, members, k, least)
        }
        maximal = {group for group in allowed if not any(group | {other} in allowed for other in set(graph) - group)}
        listed = list(kp.maximal_biplexes(network, k, least, include=include, exclude=exclude))
        assert sorted(map(sorted, listed)) == sorted(map(sorted, maximal))
        result = kp.max_biplex(network, k, least, include=include, exclude=exclude)
        if not allowed:
            assert (result.status, result.members, result.upper_bound) == ("infeasible", (), 0)
            assert "Lower" in result.reason
            continue
        assert_optimal(result, max(map(len, allowed)))
        largest = {group for group in allowed if len(group) == result.size}
        assert set(map(frozenset, kp.all_maxima(result).groups)) == largest
        first = kp.all_maxima(result, limit=1)
        assert (set(first.in_any), set(first.always)) == (frozenset.union(*largest), frozenset.intersection(*largest))
        for promise in kp.guarantees(result):
            if promise.promised is not None:
                assert (promise.measured - promise.promised) * (1 if promise.direction == "at least" else -1) >= 0


def test_bicliques_of_a_wider_network_agree_with_networkx():
    graph, network = two_modes(330, 12, 0.5, 1)
    filled = nx.compose_all([graph, nx.complete_graph(range(330)), nx.complete_graph(range(330, 342))])
    expected = {frozenset(group) for group in nx.find_cliques(filled) if is_biplex(graph, group, 1, (3, 2))}
    assert set(map(frozenset, kp.maximal_biplexes(network, 1, (3, 2)))) == expected
    assert_optimal(kp.max_biplex(network, 1, (3, 2)), max(map(len, expected)))
    largest = [len(group) for group in kp.maximal_biplexes(network, 1, (3, 2), limit=5)]
    assert largest == sorted(map(len, expected), reverse=True)[:5]


def test_threads_give_the_same_members():
    network = two_modes(45, 45, 0.5, 2)[1]
    assert len({kp.max_biplex(network, 2, 5, threads=threads).members for threads in (1, 2, 3)}) == 1


def test_a_limit_and_stop_leave_true_bounds():
    graph, _ = two_modes(150, 150, 0.7, 3)
    graph.add_edges_from((first, second) for first in range(20) for second in range(150, 170))
    result = kp.max_biplex(graph, 4, 15, time_limit=0.3)
    assert result.status == "time_limit"
    assert result.upper_bound >= 40
    assert_true_bounds(result, max(40, result.size))
    control = kp.Control()
    groups = kp.maximal_biplexes(graph, 2, control=control)
    assert all(is_biplex(graph, group, 2, (3, 3)) for group in islice(groups, 5))
    control.stop()
    assert sum(1 for _ in groups) < 10_000
    assert kp.max_biplex(graph, 4, control=control).status == "stopped"


def test_ties_inside_a_mode_count_for_nothing():
    ties = "1 3\n1 4\n2 3\n2 4\n"
    plain, mixed = (
        kp.read_network(f"*Vertices 5 2\n*Edges\n{ties}{more}".encode()) for more in ("", "1 2\n3 5\n4 5\n")
    )
    assert kp.max_biplex(mixed, 1).members == kp.max_biplex(plain, 1).members == ("1", "2", "3", "4")
    assert [each.measured for each in kp.guarantees(kp.max_biplex(mixed, 1))] == [2] * 6


def test_one_mode_is_refused_and_max_kplex_keeps_its_answer():
    women = kp.load_sample("southern-women")
    assert kp.max_kplex(women).size == 4
    for network, cause in ((women.project(1), "is a projection"), (kp.load_sample("karate"), "has one mode")):
        with pytest.raises(kp.InputError, match=cause):
            kp.max_biplex(network)
    assert "only 14 events" in kp.max_biplex(women, 2, (3, 15)).reason


def test_chance_shuffles_within_the_modes():
    from kplex_core.analysis.rewiring import rewired

    women = kp.load_sample("southern-women")
    low, high = rewired(women.graph, np.random.default_rng(0), lambda: False, women.in_first_mode)
    assert (women.in_first_mode[low] != women.in_first_mode[high]).all()
    assert np.array_equal(np.bincount(np.concatenate([low, high])), women.degrees)
    assert len(set(zip(low, high, strict=True)) - set(zip(*women.graph.edges(), strict=True))) > 20
    graph, _ = two_modes(40, 40, 0.1, 4)
    graph.add_edges_from((first, second) for first in range(7) for second in range(40, 47))
    test = kp.significance(graph, 2, trials=30)
    assert (test.observed.group_name, test.observed.size, test.as_large) == ("2-biplex", 14, 0)
