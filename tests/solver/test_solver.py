import _thread
import signal
import threading

import networkx as nx
import numpy as np
import pytest
import reference
from oracles import assert_optimal, assert_true_bounds, is_kplex, optimum, random_graph

import kplex_core as kp
from kplex_core.solver import heuristics
from kplex_core.solver.problem import Peeled

EXACT = ["auto", "ipbc", "pbc"]
PAPER = ("erdos", "geometry", "reuters", "yeast")


def is_quick_paper_row(row):
    """`benchmarks.paper --table 7` runs all of them, at k = 1, 2 and 3."""
    return row["source"][7:].startswith(PAPER) and int(row["k"]) <= (
        3 if row["source"].endswith(("-1", "yeast")) else 2
    )


@pytest.mark.parametrize("method", EXACT)
def test_exact_methods_agree_with_exhaustive_search(method):
    for seed in range(150):
        graph, k = random_graph(seed), 1 + seed % 6
        result = kp.max_kplex(graph, k, method)
        assert_optimal(result, optimum(graph, k))
        assert is_kplex(graph, result.members, k)


@pytest.mark.parametrize("method", EXACT)
@pytest.mark.parametrize(
    ("graph", "k", "size"),
    [
        (nx.empty_graph(0), 2, 0),
        (nx.empty_graph(6), 1, 1),
        (nx.empty_graph(6), 4, 4),
        (nx.path_graph(4), 4, 4),
        (nx.path_graph(4), 10**30, 4),
        (nx.disjoint_union(nx.complete_graph(3), nx.complete_graph(3)), 4, 6),
        (nx.disjoint_union_all([nx.complete_graph(4), nx.path_graph(30), nx.complete_graph(4)]), 5, 8),
    ],
)
def test_empty_isolated_and_disconnected_optima(method, graph, k, size):
    assert_optimal(kp.max_kplex(graph, k, method), size)


def test_the_search_without_bitsets_agrees_with_exhaustive_search(monkeypatch):
    monkeypatch.setattr(heuristics, "WIDEST", 2)
    for seed in range(300):
        graph, k = random_graph(seed, 11), 1 + seed % 6
        assert_optimal(kp.max_kplex(graph, k), optimum(graph, k))


def test_a_small_optimum_is_proved_in_a_large_sparse_network():
    # Six members need two ties each: a hexagon. Seven would need three each, and so an odd sum of degrees, or more.
    assert_optimal(kp.max_kplex(nx.hexagonal_lattice_graph(70, 70), 4), 6)


def test_peeling_gives_the_core_numbers():
    graph = nx.powerlaw_cluster_graph(300, 4, 0.5, seed=1)
    peeled = Peeled.of(kp.as_network(graph).graph)
    assert dict(zip(peeled.order.tolist(), peeled.cores.tolist(), strict=True)) == nx.core_number(graph)


@pytest.mark.parametrize("seed", range(5))
def test_sieving_first_changes_no_core_at_or_above_the_least(seed):
    graph = nx.gnp_random_graph(120, 0.05 + 0.08 * seed, seed=seed)
    mask = np.random.default_rng(seed).random(120) < 0.8
    cores = nx.core_number(graph.subgraph(np.flatnonzero(mask).tolist()))
    for least in range(max(cores.values()) + 2):
        peeled = Peeled.of(kp.as_network(graph).graph, mask, least)
        found = zip(peeled.order.tolist(), peeled.cores.tolist(), strict=True)
        assert {pair for pair in found if pair[1] >= least} == {pair for pair in cores.items() if pair[1] >= least}


@pytest.mark.parametrize("row", reference.rows("expected/sizes.tsv"))
def test_known_sizes_by_auto(row):
    assert_optimal(kp.max_kplex(reference.network(row["source"], row["weight_above"]), int(row["k"])), int(row["size"]))


@pytest.mark.parametrize("row", reference.rows("expected/sizes.tsv", is_quick_paper_row))
def test_the_papers_networks_by_ipbc(row):
    result = kp.max_kplex(reference.network(row["source"], row["weight_above"]), int(row["k"]), "ipbc")
    assert_optimal(result, int(row["size"]))
    assert result.work.calls
    assert not result.work.nodes


@pytest.fixture(scope="module")
def hard():
    """Far too hard to finish. Its planted clique is a size that every upper bound must allow."""
    graph = nx.gnp_random_graph(300, 0.8, seed=1)
    graph.add_edges_from(nx.complete_graph(32).edges)
    return kp.as_network(graph)


def assert_open_gap(result, status):
    assert result.status == status
    assert is_kplex(result.network.to_networkx(), result.members, result.k)
    assert 0 < result.size < result.upper_bound
    assert min(point.upper for point in result.trace) >= 32


@pytest.mark.parametrize("method", EXACT)
@pytest.mark.parametrize("seconds", [0, 0.4])
def test_the_time_limit_leaves_a_true_gap(hard, method, seconds):
    assert_open_gap(kp.max_kplex(hard, 3, method, time_limit=seconds), "time_limit")


@pytest.mark.parametrize("method", EXACT)
def test_stop_leaves_a_true_gap(hard, method):
    control = kp.Control()
    threading.Timer(0.4, control.stop).start()
    assert_open_gap(kp.max_kplex(hard, 3, method, control=control), "stopped")


@pytest.mark.parametrize("method", EXACT)
def test_ctrl_c_returns_the_best_group(hard, method):
    kp.max_kplex(nx.path_graph(5), 2, method)
    # A shell starts its background jobs with Ctrl-C ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(0.5, _thread.interrupt_main).start()
        assert_open_gap(kp.max_kplex(hard, 3, method, time_limit=30), "stopped")
    finally:
        signal.signal(signal.SIGINT, inherited)


@pytest.mark.parametrize("method", ["ipbc", "pbc"])
def test_bounds_stay_true_when_a_subproblem_is_cut_short(method):
    graph = nx.gnp_random_graph(90, 0.5, seed=3)
    size = kp.max_kplex(graph, 2).size
    for seconds in (0.01, 0.05, 0.3):
        assert_true_bounds(kp.max_kplex(graph, 2, method, time_limit=seconds), size)


def test_a_wrong_answer_never_gets_out(monkeypatch):
    monkeypatch.setattr(Peeled, "last_kplex", lambda self, k: np.arange(4))
    with pytest.raises(AssertionError, match="definition"):
        kp.max_kplex(nx.path_graph(9), 2)


@pytest.mark.parametrize(
    "arguments",
    [
        {"k": 0},
        {"k": 1.5},
        {"k": "2"},
        {"k": True},
        {"method": "fast"},
        {"time_limit": -1},
        {"threads": 0},
        {"start": [0, 2, 4]},
    ],
)
def test_bad_arguments_are_input_errors(arguments):
    with pytest.raises(kp.InputError):
        kp.max_kplex(nx.path_graph(5), **arguments)
