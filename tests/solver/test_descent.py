"""The upper bound of a stalled run, against exhaustive search."""

import networkx as nx
import pytest
from oracles import is_kplex

import kplex_core as kp
from kplex_core.solver import accelerated, descent, heuristics
from kplex_core.solver.search import tasks


def exhaustive_maximum(graph, k, members, candidates):
    """Every part of a k-plex is one, so growing them meets them all."""
    fitting = [actor for actor in candidates if is_kplex(graph, [*members, actor], k)]
    grown = (exhaustive_maximum(graph, k, [*members, actor], fitting[:place]) for place, actor in enumerate(fitting))
    return max(grown, default=len(members))


@pytest.fixture
def ruled_out(monkeypatch):
    """Every search stalls at once, with a poor first group. The list gets each bound that the descent proves."""
    monkeypatch.setattr(tasks, "SLICE_EFFORT", 150)
    monkeypatch.setattr(accelerated, "SLICE_EFFORT", 2)
    monkeypatch.setattr(heuristics, "peel_subproblems", lambda *_, **__: None)
    monkeypatch.setattr(descent, "FIRST_SECONDS", 0)
    monkeypatch.setattr(descent, "_SHARE", 3)
    bounds, take_turn = [], descent.Descent.take_turn

    def watched(self):
        before = self.run.upper
        take_turn(self)
        if self.run.upper < before:
            bounds.append(self.run.upper)

    monkeypatch.setattr(descent.Descent, "take_turn", watched)
    return bounds


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(("k", "actors"), [(1, 36), (2, 22), (3, 18)])
def test_every_bound_is_true(ruled_out, k, actors, threads):
    proved = 0
    for seed in range(8):
        graph, include = nx.gnp_random_graph(actors, 0.55, seed=seed), [0][: seed % 2]
        largest = exhaustive_maximum(graph, k, include, range(len(include), actors))
        result = kp.max_kplex(graph, k, threads=threads, include=include)
        assert (result.size, result.status) == (largest, "optimal")
        assert min(ruled_out, default=largest) >= largest
        proved += len(ruled_out)
        ruled_out.clear()
    assert proved


def test_the_members_are_those_of_a_run_without_it(ruled_out, monkeypatch):
    graphs = [nx.gnp_random_graph(40, 0.5, seed=seed) for seed in range(6)]
    members = [kp.max_kplex(graph, 2, threads=1).members for graph in graphs]
    assert ruled_out
    monkeypatch.setattr(descent, "FIRST_SECONDS", 1000)
    assert [kp.max_kplex(graph, 2, threads=1).members for graph in graphs] == members
