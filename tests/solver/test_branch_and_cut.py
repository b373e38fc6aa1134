import random
from itertools import combinations, product
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
import reference
from command import kplex_json
from oracles import assert_optimal, kplexes, optimum, random_graph

import kplex_core as kp
from kplex_core.solver.mip.fixing import undominated
from kplex_core.solver.mip.instance import Instance, elements
from kplex_core.solver.mip.options import CUT_FAMILIES
from kplex_core.solver.mip.separator import FAMILIES


def instance_of(graph, k):
    return Instance.for_kplex(nx.to_numpy_array(graph) > 0, k)


@pytest.mark.parametrize("family", CUT_FAMILIES)
def test_no_cut_removes_a_kplex(family):
    binding = 0
    for seed in range(200):
        graph, k, chance = random_graph(seed), 1 + seed % 4, random.Random(seed)
        if seed % 2 and len(graph) > 3:
            graph = nx.cycle_graph(len(graph))
            graph.add_edge(*chance.sample(list(graph), 2))
        every_kplex, instance, limit = kplexes(graph, k), instance_of(graph, k), FAMILIES[family].limit(k)
        for start in graph:
            usable = (
                chance.getrandbits(len(graph)) | chance.getrandbits(len(graph)) | (seed % 2) * (2 ** len(graph) - 1)
            )
            cut = FAMILIES[family].grow(instance, start, usable | 1 << start, [chance.random() for _ in graph])
            assert len(set(cut)) == len(cut)
            assert max(len(members.intersection(cut)) for members in every_kplex) <= limit
            binding += len(cut) > limit
    assert binding > 50


def test_no_fixing_removes_a_kplex():
    fixed = 0
    for seed in range(100):
        graph, k = random_graph(seed, 8), 1 + seed % 3
        instance = instance_of(graph, k)
        for members in kplexes(graph, k):
            for ones in [*combinations(members, k), members]:
                zeroed = set(elements(undominated(instance, list(ones))))
                assert zeroed.isdisjoint(members)
                fixed += len(zeroed)
    assert fixed


@pytest.mark.parametrize("method", ["ipbc", "pbc"])
def test_every_combination_of_switches_gives_the_optimum(method):
    families = [chosen for count in range(4) for chosen in combinations(CUT_FAMILIES, count)]
    switches = product(families, *[(True, False)] * 3)
    for seed, (cuts, scip_cuts, peeling, fixing) in enumerate(switches):
        graph = nx.gnp_random_graph(10, 0.3 + seed % 5 / 10, seed=seed)
        for k, formulation in ((1, "edge"), (1, "k-plex"), (2, "k-plex"), (3, "k-plex")):
            options = kp.BranchAndCut(cuts, 1, 0.1, 3, scip_cuts, peeling, fixing, formulation)
            assert_optimal(kp.max_kplex(graph, k, method, options=options), optimum(graph, k))


@pytest.mark.parametrize(
    ("family", "graph", "k", "size"),
    [
        ("independent-set", nx.complete_multipartite_graph(5, 5, 5, 5), 2, 8),
        ("hole", nx.full_join(nx.cycle_graph(9), nx.cycle_graph(9), rename=("a", "b")), 1, 4),
        ("co-k-plex", nx.complement(nx.hypercube_graph(4)), 2, 8),
    ],
)
def test_each_separator_adds_a_violated_cut(family, graph, k, size):
    result = kp.max_kplex(graph, k, "pbc", options=kp.BranchAndCut(cuts=[family], start_value=0.1))
    assert_optimal(result, size)
    assert list(result.work.cuts) == [family]
    assert result.work.cuts[family] > 0


def test_switches_on_the_command_line():
    words = ("solve", "sample:johnson8-2-4", "--method", "pbc")
    answer = kplex_json(*words, "-k", 2, "--paper-settings", "--cuts", "hole,independent-set", "--no-peeling")
    assert (answer["size"], set(answer["work"]["cuts"])) == (5, {"hole", "independent-set"})
    assert kplex_json(*words, "-k", 1, "--formulation", "edge", "--cuts", "none")["size"] == 4
    assert kplex_json("solve", "sample:karate", "-k", 2, "--co-k-plex")["size"] == 23


def test_the_edge_formulation_is_for_cliques_only():
    with pytest.raises(kp.InputError, match="k = 1"):
        kp.max_kplex(nx.path_graph(4), 2, "pbc", options=kp.BranchAndCut(formulation="edge"))


@pytest.mark.parametrize("method", ["auto", "ipbc"])
def test_theorem_3_reduces_cliques_to_kplexes(method):
    """Add k − 1 copies of the vertices, each adjacent to everything but its own original and copies."""
    for seed in range(24):
        graph, k = nx.gnp_random_graph(3 + seed % 5, 0.5, seed=seed), 2 + seed % 3
        built = nx.relabel_nodes(graph, lambda vertex: (vertex, 0))
        vertices = list(product(graph, range(k)))
        built.add_edges_from((u, v) for u, v in combinations(vertices, 2) if u[0] != v[0] and (u[1] or v[1]))
        clique_number = max(map(len, nx.find_cliques(graph)))
        assert_optimal(kp.max_kplex(built, k, method), clique_number + (k - 1) * len(graph))


def test_a_cokplex_is_a_kplex_of_the_complement():
    for seed in range(100):
        graph, k = random_graph(seed), 1 + seed % 4
        options = kp.BranchAndCut(cuts=CUT_FAMILIES, start_value=0.1) if seed % 3 == 0 else None
        result = kp.max_cokplex(graph, k, options=options)
        assert_optimal(result, optimum(nx.complement(graph), k))
        assert all(degree < k for _, degree in graph.subgraph(result.members).degree)


def test_a_sparse_network_needs_no_dense_complement():
    graph = nx.disjoint_union_all([nx.empty_graph(100_000), *[nx.cycle_graph(7)] * 30])
    assert_optimal(kp.max_cokplex(graph, 2), 100_000 + 30 * 4)


@pytest.mark.parametrize("row", reference.rows("expected/models.tsv"))
def test_known_cokplex_sizes(row):
    for k in (1, 2, 3):
        if size := row[f"max_co_{k}_plex"]:
            assert_optimal(kp.max_cokplex(reference.network(row["source"]), k), int(size))


def test_sanchis_graphs_have_their_size_and_clique_number():
    for seed, (n, density) in enumerate(product((12, 31), (0.4, 0.6, 0.8))):
        network = kp.sanchis_graph(n, density, seed=seed)
        assert (network.n_actors, network.n_ties) == (n, round(10 * density) * n * (n - 1) // 20)
        assert max(map(len, nx.find_cliques(network.to_networkx()))) == -(-n // 3)
    edges = [set(kp.sanchis_graph(30, 0.5, 6, seed).to_networkx().edges) for seed in (1, 1, 2)]
    assert edges[0] == edges[1] != edges[2]
    with pytest.raises(kp.InputError, match="density must lie between"):
        kp.sanchis_graph(30, 0.99)


GENERATORS = {"hamming": kp.hamming_graph, "johnson": kp.johnson_graph, "c-fat": kp.c_fat_graph}


@pytest.mark.parametrize(
    "row", reference.rows("expected/dimacs.tsv", lambda row: row["file"][7:].startswith(tuple(GENERATORS)))
)
def test_generated_families_are_the_dimacs_files(row):
    name = row["file"][7:].removesuffix(".clq.b")
    family = next(family for family in GENERATORS if name.startswith(family))
    generated = GENERATORS[family](*map(int, name.removeprefix(family).split("-")))
    for made, published in zip(generated.graph, reference.network(row["file"]).graph, strict=True):
        assert np.array_equal(made, published)


def test_benchmark_graphs_are_samples():
    generated = [sample for sample in kp.list_samples() if sample.generator]
    assert {sample.generator for sample in generated} == {
        "sanchis_graph",
        "hamming_graph",
        "johnson_graph",
        "c_fat_graph",
    }
    assert all(kp.load_sample(sample.id).n_ties == sample.ties for sample in generated)


@pytest.mark.parametrize("method", ["ipbc", "pbc"])
def test_a_model_too_large_for_memory_is_refused_before_it_is_built(method):
    star = kp.read_network("".join(f"hub,{leaf}\n" for leaf in range(200_000)).encode())
    with pytest.raises(kp.InputError, match=r"200,001 actors.*GiB.*auto"):
        kp.max_kplex(star, 2, method)


def test_the_edge_formulation_is_refused_sooner(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=2**28))
    ring = nx.cycle_graph(400)
    assert kp.max_kplex(ring, 1, "pbc", time_limit=0.5).size == 2
    with pytest.raises(kp.InputError, match="400 actors"):
        kp.max_kplex(ring, 1, "pbc", options=kp.BranchAndCut(formulation="edge"))
