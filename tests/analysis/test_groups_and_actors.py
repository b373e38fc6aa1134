"""Main groups, actors' sizes and key players, against exhaustive search."""

import random
from itertools import combinations

import networkx as nx
import pytest
import reference
from oracles import is_kplex, kplexes, random_graph

import kplex_core as kp
from kplex_core.analysis.group_profiles import Profiles


def connected_kplexes(graph, k):
    return [members for members in kplexes(graph, k) if members and nx.is_connected(graph.subgraph(members))]


def planted(seed=1):
    """Six blocks of 15. Actor 59 is only loosely in theirs. networkx's generator draws otherwise in each release."""
    graph, chance = nx.empty_graph(90), random.Random(seed)
    pairs = [(first, second) for first in graph for second in range(first) if 59 not in (first, second)]
    graph.add_edges_from(pair for pair in pairs if chance.random() < (0.6 if pair[0] // 15 == pair[1] // 15 else 0.02))
    graph.add_edges_from((59, other) for other in (45, 46, 47, 0, 15, 30, 60))
    graph.graph["partition"] = [set(range(start, start + 15)) for start in range(0, 90, 15)]
    nx.set_node_attributes(graph, {actor: actor // 15 for actor in graph}, "block")
    nx.set_node_attributes(graph, {actor: actor * 1.5 for actor in graph}, "age")
    return graph


@pytest.mark.parametrize("thinned", [False, True])
def test_each_core_is_a_largest_among_the_actors_that_no_earlier_group_holds(monkeypatch, thinned):
    if thinned:
        monkeypatch.setattr("kplex_core.analysis.cores._MOST_ENTRIES_UNTHINNED", 0)
    with_periphery = 0
    for seed in range(250):
        graph, k, least = random_graph(seed, 11), 1 + seed % 4, 1 + seed % 5
        every = connected_kplexes(graph, k)
        if least > 2:  # pairs start no group, but make the groups a small part of the network, as a periphery needs
            graph.add_edges_from((f"a{pair}", f"b{pair}") for pair in range(60))
        found, free = kp.main_groups(graph, k, least), set(graph)
        for group in found.groups:
            assert frozenset(group.core) in every
            assert least <= len(group.core) == max(len(members) for members in every if members <= free)
            assert free.issuperset(group.members)
            free -= set(group.members)
            with_periphery += bool(group.periphery)
        assert found.complete
        assert not any(len(members) >= least and members <= free for members in every)
    assert with_periphery > 20


def test_planted_groups_are_found_whatever_the_order_of_the_rows():
    graph = planted()
    rows = [f"{u},{v}\n" for u, v in graph.edges]
    answers = set()
    for seed in range(4):
        random.Random(seed).shuffle(rows)
        found = kp.main_groups(kp.read_network("".join(rows).encode()))
        answers.add(tuple((frozenset(group.core), frozenset(map(int, group.members))) for group in found.groups))
    (answer,) = answers
    assert {members for _, members in answer} == {frozenset(block - {59}) for block in graph.graph["partition"]}
    assert sum(other // 15 == 3 for other in graph[59]) == 3 < graph.degree[59] / 2  # which could be luck


def test_what_is_said_of_the_groups_agrees_with_networkx():
    graph = planted()
    profiles = Profiles(found := kp.main_groups(graph))
    members = [set(group.members) for group in found.groups]
    assert profiles.sentence() == "6 groups stand out from chance."
    assert profiles.coverage().startswith("They hold 89 of 90 actors")
    assert list(profiles.densities) == pytest.approx([nx.density(graph.subgraph(group)) for group in members])
    inside = [graph.subgraph(group).size() / len(graph.edges(group)) for group in members]
    assert list(profiles.shares_inside) == pytest.approx(inside)
    assert {(first, second): ties for first, second, ties, _ in profiles.bridges()} == {
        (first, second): cut
        for first, second in combinations(range(6), 2)
        if (cut := nx.cut_size(graph, members[first], members[second]))
    }
    reached = [sum(actor not in group and not group.isdisjoint(graph[actor]) for group in members) for actor in graph]
    assert list(profiles.groups_reached) == reached
    assert profiles.matches["block"].shared_within == 1
    block = graph.nodes[found.groups[0].core[0]]["block"]
    assert profiles.names[0] == f"Group 1 (block {block})"
    assert str(profiles.contrasts(0)[0]) == f"block: 15 of 15 have “{block}”, against 17% overall"


def test_a_group_is_not_named_after_a_value_that_few_of_it_have():
    graph = planted()
    nx.set_node_attributes(graph, {actor: f"floor {actor // 3}" for actor in graph}, "block")
    assert Profiles(kp.main_groups(graph)).names[0].startswith("Group 1 (") and "floor" not in str(
        Profiles(kp.main_groups(graph)).names
    )


def test_each_actors_size():
    for seed in range(250):
        graph, k = random_graph(seed, 11), 1 + seed % 5
        every, scores = connected_kplexes(graph, k), kp.actor_cohesion(graph, k)
        exact = {actor: max(len(members) for members in every if actor in members) for actor in graph}
        assert (scores.sizes, scores.bounds, scores.complete) == (exact, exact, True)
        hurried = kp.actor_cohesion(graph, k, time_limit=0)
        assert all(hurried.sizes[actor] <= exact[actor] <= hurried.bounds[actor] for actor in graph)


@pytest.mark.parametrize("k", [1, 2, 3, 4, 5])
def test_each_actors_size_beside_one_search_for_each(k):
    network = kp.load_sample("les-miserables")
    exact = {actor: kp.max_kplex(network, k, include=[actor], connected=True).size for actor in network.actors}
    assert kp.actor_cohesion(network, k).sizes == exact


def test_key_players_and_the_choices_that_do_as_well():
    for seed in range(150):
        graph, k, budget = random_graph(seed, 8), 1 + seed % 3, seed % 5
        every, plan = kplexes(graph, k), kp.key_players(graph, k, budget)

        def left(removed, every=every):
            return max(len(members) for members in every if members.isdisjoint(removed))

        best = [min(map(left, combinations(graph, count))) for count in range(min(budget, len(graph)) + 1)]
        assert [(step.size, step.lower_bound) for step in plan.removals] == list(zip(best, best, strict=True))
        assert (plan.is_optimal, plan.remaining.size, left(plan.actors)) == (True, best[-1], best[-1])
        assert len(plan.actors) == best.index(best[-1])
        equals = {frozenset(other) for other in combinations(graph, len(plan.actors)) if left(other) == best[-1]}
        assert set(map(frozenset, plan.alternatives)) <= equals - {frozenset(plan.actors)}
        assert not plan.actors or (plan.is_only_choice, len(plan.alternatives)) == (
            len(equals) == 1,
            min(3, len(equals) - 1),
        )
        assert kp.key_players(graph, k, budget, time_limit=0).lower_bound <= best[-1]


@pytest.mark.parametrize("row", reference.rows("expected/key-players.tsv"))
def test_known_key_players(row):
    plan = kp.key_players(reference.network(row["source"]), int(row["k"]), int(row["budget"]))
    assert (plan.remaining.size, plan.is_optimal) == (int(row["size_left"]), True)


@pytest.mark.parametrize("stop", [False, True])
def test_a_limit_or_stop_gives_an_answer_that_says_it_is_partial(stop):
    (control := kp.Control()).stop()
    network, limits = kp.hamming_graph(8, 4), {"control": control} if stop else {"time_limit": 0.2}
    assert not kp.main_groups(network, 3, **limits).complete
    assert not kp.actor_cohesion(network, 3, **limits).complete
    assert not kp.key_players(network, 3, **limits).is_optimal


def test_a_capped_list_holds_the_largest():
    network = kp.load_sample("les-miserables")
    every = sorted(kp.maximal_kplexes(network, 2, 3), key=len, reverse=True)
    for limit in (1, 50, len(every) + 1):
        capped = list(kp.maximal_kplexes(network, 2, 3, limit=limit))
        assert list(map(len, capped)) == list(map(len, every[:limit]))
        assert len(set(capped) & set(every)) == len(capped)


def test_a_partition_starts_from_the_largest_group():
    graph = nx.powerlaw_cluster_graph(600, 5, 0.7, seed=1)
    parts = kp.partition(graph, 3).parts
    assert len(parts[0]) == kp.max_kplex(graph, 3).size
    assert all(is_kplex(graph, part, 3) for part in parts)


def test_a_share_says_whom_it_is_of_and_a_count_is_averaged():
    graph = planted()
    nx.set_node_attributes(graph, {actor: "AB"[actor // 15] for actor in range(5, 25)}, "gang")
    nx.set_node_attributes(
        graph, {actor: 3 if actor < 15 else [0, 0, 0, 0, 1, 1, 2][actor % 7] for actor in graph}, "n"
    )
    profiles = Profiles(found := kp.main_groups(graph))
    said = list(map(str, profiles.contrasts(found.group_of[0])))
    assert "gang: 10 of the 10 with a value have “A”, against 50% among all 20 with a value" in said
    assert any(line.startswith("n: 3 on average") for line in said)
