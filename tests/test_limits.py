"""What a limit or Stop leaves undone is said, and what cannot fit is refused before it is tried."""

import re
from itertools import combinations

import networkx as nx
import numpy as np
import openpyxl
import pytest
from command import kplex
from oracles import ties_of

import kplex_core as kp
from kplex_core import limits
from kplex_core.analysis import cohesion, distance_groups
from kplex_core.network import ties


def test_measuring_watches_the_limit_and_stop(monkeypatch):
    result, control = kp.max_kplex(kp.hamming_graph(6, 4), 20, "heuristic"), kp.Control()
    assert None not in [promise.measured for promise in kp.guarantees(result)]
    hurried = kp.guarantees(result, time_limit=0)
    assert [promise.measured_text for promise in hurried[1:3]] == ["not measured"] * 2
    assert [promise.promised for promise in hurried] == [promise.promised for promise in kp.guarantees(result)]

    flows = []
    monkeypatch.setattr(cohesion, "_three_step_paths", lambda *_: flows.append(control.stop()) or 0)
    last = kp.compare_models(nx.circulant_graph(40, [1, 2, 3]), 2, control=control)[-1]
    assert (len(flows), last.result.model, last.cohesion.connectivity) == (1, "k-core", None)


def test_the_command_says_what_it_left_unmeasured(monkeypatch):
    monkeypatch.setattr("kplex_core.cli.solving._LEAST_SECONDS", 0)
    run = kplex("solve", "sample:hamming8-4", "-k", 30, "--time-limit", 0.2)
    assert re.search(r"Connectivity: .*, not measured", run.out)


def test_measures_agree_with_networkx():
    for seed in range(60):
        graph = nx.connected_watts_strogatz_graph(6 + 2 * seed, 2 + 2 * (seed % 3), seed % 4 / 8, seed=seed)
        measured = kp.cohesion(graph, graph)
        assert (measured.diameter, measured.connectivity) == (nx.diameter(graph), nx.node_connectivity(graph))


def test_a_whole_component_as_the_answer_needs_no_search(monkeypatch):
    monkeypatch.setattr(distance_groups, "_power", None)
    graph = nx.disjoint_union(nx.gnp_random_graph(200, 0.3, seed=1), nx.path_graph(5))
    assert [(found.size, found.status) for found in (kp.max_kclub(graph), kp.max_distance_clique(graph))] == [
        (200, "optimal")
    ] * 2


def test_the_missing_ties_of_a_large_cokplex_are_refused_and_the_workbook_says_so(tmp_path):
    result = kp.max_cokplex(nx.star_graph(4000), 1)
    with pytest.raises(kp.InputError, match="lacks 7,998,000 ties, too many to list"):
        kp.export(result, tmp_path / "missing.csv", "missing-ties")
    book = openpyxl.load_workbook(*kp.export(result, tmp_path / "all.xlsx"))
    assert "missing-ties" not in book.sheetnames
    assert "too many" in dict(book["settings"].iter_rows(values_only=True))["Left out: missing-ties"]


def test_a_huge_overlap_table_is_refused_with_a_way_out():
    groups = [(number, number + 1) for number in range(60_000)]
    for table in ("membership", "co_membership"):
        with pytest.raises(kp.InputError, match="most_actors"):
            getattr(kp.overlap(groups), table)
    assert np.array_equal(kp.overlap(groups, 2).co_membership, [[2, 1], [1, 2]])


def test_a_projection_is_judged_by_the_ties_that_it_has(monkeypatch):
    graph = nx.bipartite.random_graph(40, 30, 0.3, seed=1)
    shared = {frozenset(pair): len(graph[pair[0]].keys() & graph[pair[1]]) for pair in combinations(range(40), 2)}
    expected = {pair: count for pair, count in shared.items() if count}
    monkeypatch.setattr(ties, "_PAIRS_AT_ONCE", 100)
    monkeypatch.setattr(limits, "TIES", len(expected))
    assert ties_of(kp.as_network(graph).project(1)) == expected
    monkeypatch.setattr(limits, "TIES", len(expected) - 1)
    with pytest.raises(kp.InputError, match="projection"):
        kp.as_network(graph).project(1)
