"""Each rule of the search on random nodes, against every k-plex that the node holds; then the whole."""

import random

import networkx as nx
import numpy as np
import pytest
import reference
from oracles import assert_optimal, assert_true_bounds, is_kplex, kplexes

import kplex_core as kp
from kplex_core.solver import accelerated, handover, heuristics
from kplex_core.solver.problem import Peeled
from kplex_core.solver.search import bounds, engine, local, ordering, reductions, tasks
from kplex_core.solver.search.bits import address, keep_alive, unite, unpack
from kplex_core.solver.search.compiling import kernel
from kplex_core.solver.search.workspace import MAXIMUM, Goal, allocate, node_at, open_subproblem

RULES = ("degree", "needed", "dominant", "partition", "budget", "colouring")


@kernel
def apply_rule(work, k, width, target, rule):
    """Returns False if the node is dead."""
    sub = open_subproblem(work, k, width)
    node = node_at(address(work.stack), sub.words, 0)
    size = unpack(node.members, sub.words, sub.members)
    count = reductions.drop_incompatible(sub, node, size)
    least, before = target if rule < 2 else size + 1, -1
    while count >= 0 and count != before:
        before = count
        unite(sub.alive, node.members, node.candidates, sub.words)
        if size + count < least or reductions.least_member_degree(sub, size) < least - k:
            count = -1
        else:
            count = reductions.drop_low_degree(sub, node, count, least)[0]
    if count >= 0 and size + count >= target:
        if rule == 1:
            reductions.admit_needed_neighbours(sub, node, size, target)
        elif rule == 2:
            reductions.admit_dominant(sub, node, size, count)
        elif rule == 3:
            count = bounds.drop_by_partition(sub, node, size, count, target)[0]
        elif rule == 4:
            count = bounds.drop_by_budget(sub, node, size, count, target)
        elif rule == 5:
            wanted = target - size - bounds.partition(sub, node, size, count)[0]
            if wanted > 0 and not bounds.beyond_colouring(sub, wanted):
                count = -1
    keep_alive(work)
    return count >= 0


def after_rule(graph, k, members, target, rule):
    n = len(graph)
    work = allocate(n, Goal(MAXIMUM, k, np.zeros(0, np.int64), False, n, n), 0)
    work.rows[:], work.stack[:] = 0, 0
    work.rows[: 4 * n : 4] = [sum(1 << other for other in graph[vertex]) for vertex in graph]
    work.stack[0] = sum(1 << vertex for vertex in members)
    work.stack[4] = (1 << n) - 1 - work.stack[0]
    alive = apply_rule(work, k, n, target, RULES.index(rule))
    fixed, free = ({vertex for vertex in graph if word >> vertex & 1} for word in work.stack[[0, 4]].tolist())
    return fixed, (fixed | free) if alive else set()


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_keeps_what_it_promises(rule):
    acted = 0
    for seed in range(120):
        chance, k = random.Random(seed), 1 + seed % 4
        graph = nx.gnp_random_graph(9, chance.uniform(0.4, 0.9), seed=seed)
        every = kplexes(graph, k)
        for members in chance.sample([group for group in every if 0 < len(group) < 5], 6):
            holding = [group for group in every if members <= group]
            best = max(map(len, holding))
            for target in range(max(len(members) + 1, best - 1), best + 2):
                fixed, allowed = after_rule(graph, k, members, target, rule)
                wanted = [group for group in holding if len(group) >= target]
                kept = [group for group in wanted if fixed <= group <= allowed]
                if rule == "dominant":
                    assert max(map(len, kept), default=0) == max(map(len, wanted), default=0)
                else:
                    assert kept == wanted
                acted += (fixed, allowed) != after_rule(graph, k, members, len(members) + 1, "degree")
    assert acted > 20


@pytest.mark.parametrize("n", [30, 63, 64, 65, 100, 127, 128, 129, 130])
def test_auto_agrees_with_ipbc_across_word_boundaries(n):
    for k in (1, 2, 3, 5):
        graph = nx.powerlaw_cluster_graph(n - 1, 4, 0.7, seed=n + k)
        graph.add_edges_from((n - 1, other) for other in range(n - 1))  # a hub puts everyone within two steps
        assert_optimal(kp.max_kplex(graph, k), kp.max_kplex(graph, k, "ipbc").size)


@pytest.mark.parametrize("k", [6, 7, 9])
def test_the_budget_agrees_with_branch_and_cut(k):
    """Only beyond k = 5 does the search use it, and only on subproblems this wide does it branch in batches."""
    for seed in range(4):
        graph = nx.powerlaw_cluster_graph(45, 9, 0.6, seed=10 * k + seed)
        assert_optimal(
            kp.max_kplex(graph, k), kp.max_kplex(graph, k, "pbc", options=kp.BranchAndCut(warm_start=False)).size
        )


def test_a_knot_outside_the_innermost_core_is_met_first():
    graph = nx.gnp_random_graph(400, 0.1, seed=1)
    graph.add_edges_from(nx.complete_graph(range(400, 420)).edges)
    graph.add_edges_from((400 + member, 20 * member + step) for member in range(20) for step in range(3))
    result = kp.max_kplex(graph, 2)
    assert_optimal(result, 20)
    assert result.work.nodes < 10


def test_a_group_that_nearly_fills_the_innermost_cores_spares_a_deeper_peel(monkeypatch):
    graph, depths, peel = nx.random_regular_graph(7, 200, seed=1), [], Peeled.of
    graph.add_edges_from(nx.complete_graph(range(200, 207)).edges)
    graph.add_edges_from(nx.path_graph(range(207, 1300)).edges)
    monkeypatch.setattr(Peeled, "of", lambda graph, mask, least: depths.append(least) or peel(graph, mask, least))
    monkeypatch.setattr(Peeled, "last_kplex", lambda *_: np.arange(200, 205))  # as if peeling had found five
    assert_optimal(kp.max_kplex(graph, 1), 7)
    assert depths == [6]


def test_cliques_agree_with_networkx_across_block_boundaries(monkeypatch):
    for n in (255, 256, 257, 520):
        graph = nx.gnp_random_graph(n, 0.25, seed=n)
        size = max(map(len, nx.find_cliques(graph)))
        assert_optimal(kp.max_kplex(graph, 1), size)
        with_matrix = kp.max_kplex(graph, 2).size
        with monkeypatch.context() as patch:
            patch.setattr("kplex_core.solver.problem.MATRIX_VERTICES", 100)
            assert_optimal(kp.max_kplex(graph, 1), size)
            assert_optimal(kp.max_kplex(graph, 2), with_matrix)


@pytest.mark.parametrize("widest", [8192, 2])
def test_the_members_do_not_depend_on_the_threads(monkeypatch, widest):
    """With short slices and no heuristics, it is the racing threads that find the optimum."""
    monkeypatch.setattr(tasks, "SLICE_EFFORT", 20_000 if widest > 2 else 100_000)
    monkeypatch.setattr(heuristics, "WIDEST", widest)
    for name in ("walk", "peel_subproblems"):
        monkeypatch.setattr(heuristics, name, lambda *_, **__: None)
    settled = []
    settle = accelerated._Phase.settle_members
    monkeypatch.setattr(accelerated._Phase, "settle_members", lambda phase: settled.append(settle(phase)))
    for seed in range(8):
        network = kp.as_network(nx.gnp_random_graph(70 if widest > 2 else 35, 0.5, seed=seed))
        results = [kp.max_kplex(network, 1 + seed % 3, threads=threads) for threads in (1, 2, 3, 8)]
        assert len({(result.status, result.members) for result in results}) == 1
    assert settled


def test_a_stalled_search_hands_over_to_branch_and_cut(monkeypatch):
    monkeypatch.setattr(handover, "FIRST_SECONDS", 0.1)
    result = kp.max_kplex(kp.hamming_graph(8, 2), 2, time_limit=120)
    assert_optimal(result, 128)
    assert result.work.calls
    assert result.work.nodes


@reference.needs_reference
def test_the_heuristic_usually_reaches_the_optimum():
    rows = [case.values[0] for case in reference.rows("expected/large.tsv")]
    results = [kp.max_kplex(reference.network(row["source"]), int(row["k"]), "heuristic") for row in rows]
    for row, result in zip(rows, results, strict=True):
        assert_true_bounds(result, int(row["size"]))
    assert sum(result.size == int(row["size"]) for row, result in zip(rows, results, strict=True)) >= 0.9 * len(rows)


def test_the_heuristic_claims_no_proof_that_it_lacks():
    graph = nx.gnp_random_graph(80, 0.5, seed=1)
    result = kp.max_kplex(graph, 2, "heuristic")
    assert result.status == "heuristic"
    assert is_kplex(graph, result.members, 2)
    assert_true_bounds(result, kp.max_kplex(graph, 2).size)


@pytest.mark.parametrize("row", reference.rows("expected/large.tsv"))
def test_known_sizes_of_large_networks(row):
    assert_optimal(kp.max_kplex(reference.network(row["source"]), int(row["k"])), int(row["size"]))


def test_no_run_compiles_what_the_warm_up_has_not(monkeypatch):
    """A second signature would be compiled on the clock, and unannounced."""
    network = kp.as_network(nx.gnp_random_graph(40, 0.4, seed=1))
    monkeypatch.setattr(heuristics, "WIDEST", 20)
    for method, k in (("auto", 2), ("auto", 7), ("heuristic", 3), ("ipbc", 1)):
        kp.all_maxima(kp.max_kplex(network, k, method, include=[3], exclude=[5]), limit=5)
        kp.max_kplex(network, k, method)
    kp.max_kclub(network, 2)
    kernels = (engine.search, engine.search_wide, local.improve, ordering.sieve, ordering.peel, ordering.restrict)
    assert [len(each.compiled.signatures) for each in kernels] == [1] * len(kernels)
