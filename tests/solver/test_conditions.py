import random

import networkx as nx
import pytest
from command import kplex_json
from oracles import assert_optimal, assert_true_bounds, maxima, random_graph

import kplex_core as kp
from kplex_core.solver import heuristics


def requests(count):
    for seed in range(count):
        graph, chance = random_graph(seed), random.Random(seed)
        include, exclude = (chance.sample(list(graph), min(len(graph), chance.choice([0, 1, 1, 2, 3]))) for _ in "ie")
        yield graph, 1 + seed % 5, {"include": include, "exclude": exclude[:2], "connected": chance.random() < 0.5}


@pytest.mark.parametrize(("method", "widest"), [("auto", 8192), ("auto", 2), ("ipbc", 8192), ("pbc", 8192)])
def test_include_exclude_and_connected_agree_with_exhaustive_search(method, widest, monkeypatch):
    monkeypatch.setattr(heuristics, "WIDEST", widest)
    for graph, k, request in requests(300):
        result, best = kp.max_kplex(graph, k, method, **request), maxima(graph, k, **request)
        if best:
            assert_optimal(result, len(next(iter(best))))
            assert frozenset(result.members) in best
        else:
            assert (result.status, result.members) == ("infeasible", ())
            assert result.reason


def test_the_heuristic_keeps_to_the_request():
    for graph, k, request in requests(200):
        assert_true_bounds(
            kp.max_kplex(graph, k, "heuristic", **request), max(map(len, maxima(graph, k, **request)), default=0)
        )


def test_all_maxima_agree_with_exhaustive_search():
    for graph, k, request in requests(400):
        best = maxima(graph, k, **request) - {frozenset()}
        found = kp.all_maxima(kp.max_kplex(graph, k, **request))
        assert found.complete
        assert sorted(map(sorted, found.groups)) == sorted(map(sorted, best))
        assert set(found.in_all) == (set.intersection(*map(set, best)) if best else set())


def test_past_the_cap_nothing_is_claimed_about_all():
    result = kp.max_kplex(nx.star_graph(5), 1)
    assert kp.all_maxima(result, limit=5).in_all == (0,)
    capped = kp.all_maxima(result, limit=4)
    assert (len(capped.groups), capped.complete, capped.in_all) == (4, False, None)


def test_an_impossible_request_says_why():
    path = nx.path_graph("abcdefg")
    assert "“a” is a stranger to 2 other included actors" in kp.max_kplex(path, 2, include=["a", "c", "e"]).reason
    assert "both included and excluded" in kp.max_kplex(path, 2, include=["a"], exclude=["a"]).reason
    assert "No connected 2-plex" in kp.max_kplex(path, 2, include=["a", "g"], connected=True).reason
    with pytest.raises(kp.InputError, match="no actor “z”"):
        kp.max_kplex(path, 2, include=["z"])


def test_conditions_on_the_command_line():
    answer = kplex_json("solve", "sample:karate", "-k", 2, "--include", "17", "--exclude", "1", "--connected")
    assert "17" in answer["members"]
    assert "1" not in answer["members"]
