"""A run that starts from an earlier result keeps what that one proved."""

from dataclasses import replace

import networkx as nx
import pytest

import kplex_core as kp


def cut_short(result, slack):
    return replace(result, members=result.members[:-1], upper_bound=result.size + slack, status="stopped")


@pytest.mark.parametrize("method", ["auto", "ipbc", "pbc", "heuristic"])
@pytest.mark.parametrize("seed", range(4))
def test_the_bound_never_rises_and_the_optimum_is_the_same(method, seed):
    network = kp.as_network(nx.gnp_random_graph(22, 0.5, seed=seed))
    best = kp.max_kplex(network, 2)
    earlier = cut_short(best, seed % 2)
    assert kp.max_kplex(network, 2, method, time_limit=0, start=earlier).upper_bound == earlier.upper_bound
    resumed = kp.max_kplex(network, 2, method, start=earlier)
    assert resumed.size <= best.size <= resumed.upper_bound <= earlier.upper_bound
    assert method == "heuristic" or resumed.status == "optimal"


def test_a_bound_on_another_question_is_not_taken():
    karate = kp.load_sample("karate")
    assert kp.max_kplex(karate, 2, start=kp.max_kplex(karate, 1)).size == 6
    assert kp.max_kplex(karate, 2, start=kp.max_kplex(karate, 2, exclude=["1", "2"])).size == 6
    weighted = kp.load_sample("les-miserables")
    assert kp.max_kplex(weighted, 2, start=kp.max_kplex(weighted.filter_ties(5), 2)).size == 10


def test_biplexes_go_on_too():
    women = kp.load_sample("southern-women")
    earlier = replace(kp.max_biplex(women, 2), members=(), status="stopped")
    assert kp.max_biplex(women, 2, time_limit=0, start=earlier).upper_bound == 12
    assert kp.max_biplex(women, 2, start=earlier).size == 12
