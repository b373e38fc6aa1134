"""Measures, paths, subsets, contacts and brokers, against networkx."""

import itertools
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from command import kplex, kplex_json

import kplex_core as kp
from kplex_core.analysis import Profiles, brokers, paths
from kplex_core.exports import Codes, actor_tables
from kplex_core.store import Question, encoding

CASES = Path(__file__).parents[1] / "cases"
BROKER = "07700900030"


def random_network(seed):
    size = random.Random(seed).randint(1, 30)
    return nx.gnp_random_graph(size, [0.05, 0.1, 0.3][seed % 3], seed=seed, directed=seed % 2 == 1)


def random_log(seed):
    """Rows with a direction, a weight, a relation and a date."""
    generator = random.Random(seed)
    rows = [
        (*generator.sample([f"p{n}" for n in range(12)], 2), generator.randint(1, 5), generator.choice("xy"), day)
        for day in (f"2020-0{generator.randint(1, 3)}-1{generator.randint(0, 9)}" for _ in range(90))
    ]
    return pd.DataFrame(rows, columns=["source", "target", "weight", "relation", "date"])


def read(log):
    return kp.read_network(log.to_csv(index=False).encode(), name="log.csv", layout="edges", relation_column="relation")


def weights(network):
    return {frozenset((a, b)): weight for a, b, weight in network.to_networkx().edges(data="weight")}


@pytest.mark.parametrize("seed", range(40))
def test_the_measures(seed):
    graph = random_network(seed)
    measures, simple = kp.actor_measures(graph), nx.Graph(graph)
    assert list(measures.index) == list(graph) and "estimated" not in measures
    assert measures["ties"].to_dict() == dict(simple.degree)
    assert measures["betweenness"].to_dict() == pytest.approx(nx.betweenness_centrality(simple))
    assert set(measures.index[measures["cut_point"]]) == set(nx.articulation_points(simple))
    found = [set(actors) for actors in measures.groupby("component").groups.values()]
    assert sorted(map(sorted, found)) == sorted(map(sorted, nx.connected_components(simple)))
    assert list(map(len, found)) == sorted(map(len, found), reverse=True)
    assert ("sent" in measures) == graph.is_directed()
    if graph.is_directed():
        assert (measures["sent"].to_dict(), measures["received"].to_dict()) == (
            dict(graph.out_degree),
            dict(graph.in_degree),
        )
        assert measures["returned"].to_dict() == {a: len(set(graph.succ[a]) & set(graph.pred[a])) for a in graph}


@pytest.mark.parametrize("stop", [False, True])
def test_past_the_limit_betweenness_is_a_seeded_estimate_that_says_so(stop):
    graph, control = nx.barabasi_albert_graph(3000, 3, seed=1), kp.Control()
    exact = kp.actor_measures(graph)
    control.stop()
    first, second = (kp.actor_measures(graph, **{"control": control} if stop else {"time_limit": 0}) for _ in range(2))
    assert first["estimated"].all() and 0 < first.attrs["sources"] < 3000 and first.equals(second)
    assert first["betweenness"].corr(exact["betweenness"]) > 0.95
    assert first["betweenness"].sum() == pytest.approx(exact["betweenness"].sum(), rel=0.1)


@pytest.mark.parametrize("seed", range(30))
def test_the_shortest_paths(seed):
    graph = random_network(seed)
    network, simple = kp.as_network(graph), nx.Graph(graph)
    for a, b in itertools.islice(itertools.product(graph, repeat=2), 0, None, 7):
        every = set(map(tuple, nx.all_shortest_paths(simple, a, b))) if nx.has_path(simple, a, b) else set()
        found = kp.paths_between(network, a, b, limit=None)
        assert (set(found), len(found)) == (every, len(every))
        assert kp.paths_between(network, a, b, limit=2) == found[:2]
        assert paths.count_paths(network.graph, *(network.place_of[actor] for actor in (a, b))) == len(every)


@pytest.mark.parametrize("seed", range(8))
def test_a_subset_takes_every_rule_as_if_its_file_held_nobody_else(seed):
    log = random_log(seed)
    kept = random.Random(seed).sample(sorted({*log["source"]}), 8)
    whole, alone = read(log), read(log[log["source"].isin(kept) & log["target"].isin(kept)])
    for rules in (
        {},
        {"mutual": True},
        {"relation": "x"},
        {"period": "2020-02"},
        {"weight_above": 4, "both_ways": "sum"},
    ):
        expected = alone.filter_ties(**rules)
        for part in (whole.subset(kept).filter_ties(**rules), whole.filter_ties(**rules).subset(kept)):
            assert list(part.actors) == [actor for actor in whole.actors if actor in kept]
            assert weights(part) == weights(expected)
            columns = ["sent", "received", "returned"]
            ours, theirs = (kp.actor_measures(each)[columns] for each in (part, expected))
            assert ours.loc[theirs.index].equals(theirs)
    assert weights(whole.subset(kept).subset(kept[:5])) == weights(whole.subset(kept[:5]))
    with pytest.raises(kp.InputError, match="has no actor"):
        whole.subset(kept[:5]).subset(kept)


@pytest.mark.parametrize("seed", range(6))
def test_a_subset_of_two_modes_or_of_a_projection(seed):
    graph = nx.bipartite.random_graph(9, 7, 0.5, seed=seed)
    network, kept = kp.as_network(graph), [0, 1, 3, 4, 6, 8, 9, 10, 12, 15]
    people = [actor for actor in kept if actor < 9]
    part = network.subset(kept)
    assert part.is_two_mode and list(np.array(part.actors)[part.in_first_mode]) == people
    assert nx.utils.edges_equal(part.to_networkx().edges, graph.subgraph(kept).edges)
    assert weights(part.project(1)) == weights(
        kp.as_network(nx.bipartite.weighted_projected_graph(graph.subgraph(kept), people))
    )
    assert weights(part.filter_ties(0.5).project(1)) == weights(part.project(1))
    projected = nx.bipartite.weighted_projected_graph(graph, range(9))
    assert weights(network.project(1).subset(people)) == weights(kp.as_network(projected.subgraph(people)))
    measures = kp.actor_measures(part)
    assert measures["betweenness"].to_dict() == pytest.approx(nx.betweenness_centrality(graph.subgraph(kept)))


@pytest.mark.parametrize("by_value", [False, True])
def test_a_subset_is_saved_coded_and_written_as_python(by_value):
    karate = kp.load_sample("karate")
    part = karate.subset(["1", "2", "3", "4", "8", "34"]).filter_ties(1)
    if by_value:
        part = karate.with_rules(type(karate.rules)(subset=karate.with_value("faction", "2")))
    assert karate.with_rules(encoding.decode_rules(encoding.encode_rules(part.rules))).actors == part.actors
    exec(Question.of("main_groups", k=2, min_size=4).python(part), names := {})
    assert (names["network"].actors, weights(names["network"])) == (part.actors, weights(part))
    codes = Codes(part)
    assert weights(codes.network) == {
        frozenset(map(codes.code_of.get, pair)): each for pair, each in weights(part).items()
    }
    assert "faction" not in codes.network.rules_text


def test_the_command_keeps_those_with_a_value():
    assert kplex_json("groups", "sample:karate", "--only", "faction=2")["actors"] == 17
    assert "Its values are “1” and “2”" in kplex("groups", "sample:karate", "--only", "faction=3").err


@pytest.mark.parametrize("seed", range(4))
def test_an_actors_contacts(seed):
    log = random_log(seed)
    network = read(log).filter_ties(relation="x", both_ways="sum").subset([f"p{n}" for n in range(1, 11)])
    table = actor_tables.contacts(network, network.place_of["p3"], None).set_index("actor")
    log = log[(log["relation"] == "x") & log[["source", "target"]].isin(network.actors).all(axis=1)]
    sent, received = log[log["source"] == "p3"], log[log["target"] == "p3"]
    assert set(table.index) == {*sent["target"], *received["source"]}
    for other, row in table.iterrows():
        there, back = sent[sent["target"] == other], received[received["source"] == other]
        rows, way = (
            pd.concat([there, back]),
            "both" if len(there) and len(back) else "sent" if len(there) else "received",
        )
        assert list(row) == [rows["weight"].sum(), way, rows["date"].min(), rows["date"].max()]


def test_the_planted_broker_leads_the_list_though_not_by_betweenness():
    calls = kp.read_network(CASES / "calls.csv")
    profiles = Profiles(kp.main_groups(calls))
    found = brokers.brokers(profiles)
    assert calls.actors[found[0].place] == BROKER
    assert brokers.why(found[0], profiles) == "4 ties into Group 1 and 2 into Group 2; a member of none"
    assert kp.actor_measures(calls)["betweenness"].rank(ascending=False)[BROKER] > 50
    answer = kplex_json("actors", CASES / "calls.csv")
    assert answer["brokers"][0] == BROKER
    assert [row["betweenness"] for row in answer["scores"]] == kp.actor_measures(calls)["betweenness"].tolist()
    assert "betweenness" in kplex("actors", CASES / "calls.csv").out


def test_two_actors_with_one_name_stay_two():
    network = kp.read_network(b"from,to\n1,2\n2,3\n3,4\n", attributes=b"id,name\n1,Ana\n2,Ana\n3,4\n4,\n")
    records = network.records
    records.naming.choose("name", records.actors, records.attributes)
    assert network.names_of(["1", "2", "3", "4"]) == ["Ana (1)", "Ana (2)", "4 (3)", "4"]
    assert Codes(network).network.names_of(["A1"]) == ["A1"]


def test_the_weights_along_a_path():
    graph = nx.les_miserables_graph()
    network = kp.as_network(graph)
    for path in kp.paths_between(network, "Napoleon", "Brujon"):
        assert paths.weights_along(network, path) == [graph.edges[step]["weight"] for step in nx.utils.pairwise(path)]
