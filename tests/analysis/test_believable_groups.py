"""Groups told from chance, their peripheries, their communities, and patience."""

import json
import random
from collections import Counter
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oracles import is_kplex, kplexes, random_graph
from reference import needs_reference

import kplex_core as kp
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.declarations.main_groups import MAIN_GROUPS

CASES = Path(__file__).parents[1] / "cases"


def noise(seed):
    size = [40, 70, 150, 400][seed % 4]
    if seed % 3:
        return nx.gnm_random_graph(size, size * (2 + seed % 5), seed=seed)
    graph = nx.barabasi_albert_graph(size, 2 + seed % 2, seed=seed)
    return nx.double_edge_swap(graph, 5 * len(graph.edges), 10**6, seed=seed)


def camps():
    graph = nx.planted_partition_graph(3, 60, 0.18, 0.015, seed=3)
    nx.set_node_attributes(graph, {actor: "abcd"[actor % 4] for actor in range(170)}, "floor")
    return graph


def test_noise_seldom_has_anything_beyond_chance():
    answers = [kp.main_groups(noise(seed)) for seed in range(100)]
    assert sum(bool(found.groups) for found in answers) > 90
    assert sum(any(group.beyond_chance for group in found.groups) for found in answers) <= 5
    assert sum(any(each.beyond_chance for each in found.communities) for found in answers) <= 5
    assert (
        Profiles(answers[2]).sentence() == f"No group stands out from chance; {len(answers[2].groups)} could be chance."
    )


@pytest.mark.parametrize("graph", [nx.complete_graph(5), nx.complete_graph(30), nx.cycle_graph(4), nx.wheel_graph(6)])
def test_a_group_that_is_the_whole_network_is_no_finding(graph):
    assert [group.beyond_chance for group in kp.main_groups(graph).groups] == [False]


def test_of_the_call_log_only_the_gangs_pass_and_they_hold_no_bystander():
    found = kp.main_groups(kp.read_network(CASES / "calls.csv"))
    assert Profiles(found).sentence() == "2 groups stand out from chance; 13 more could be chance."
    people = pd.read_csv(CASES / "people.csv", dtype=str).dropna(subset="known_gang")
    held = {actor for group in found.groups if group.beyond_chance for actor in group.members}
    assert held == set(people["phone"])
    assert found.lead == "groups"


@needs_reference
def test_a_small_real_network_keeps_its_groups():
    assert sum(group.beyond_chance for group in kp.main_groups(kp.load_sample("911")).groups) >= 4


@pytest.mark.parametrize("seed", range(12))
def test_everyone_in_a_periphery_is_there_for_their_own_ties(seed):
    graph = nx.powerlaw_cluster_graph(300, 3 + seed % 3, 0.7, seed=seed)
    profiles = Profiles(found := kp.main_groups(graph, 1 + seed % 3))
    reasons = Counter()
    for group in found.groups:
        latecomers = {actor for actor in group.periphery if profiles.why(actor).endswith("in the group")}
        for actor in group.periphery:
            inside = set(graph[actor]) & set(group.members)
            reasons[profiles.why(actor).split()[-1]] += 1
            assert len(inside) >= 2
            if actor in latecomers:
                assert len(inside - latecomers) >= 2 and 3 * len(inside) >= graph.degree[actor]
            else:
                assert 2 * len(inside & set(group.core)) >= len(group.core) or 3 * len(inside) >= graph.degree[actor]
    assert len(reasons) > 1


def test_communities_hold_whole_groups_and_are_connected():
    for seed in range(60):
        graph = random_graph(seed, 11) if seed % 2 else nx.powerlaw_cluster_graph(80, 2, 0.6, seed=seed)
        found = kp.main_groups(graph, 1 + seed % 3, 3)
        assert sorted(index for each in found.communities for index in each.groups) == list(range(len(found.groups)))
        members = [actor for each in found.communities for actor in each.members]
        assert len(members) == len(set(members))
        for each in found.communities:
            assert all(set(found.groups[index].members) <= set(each.members) for index in each.groups)
            assert nx.is_connected(graph.subgraph(each.members))


def test_loose_camps_lead_with_communities_and_tight_groups_with_groups():
    found = kp.main_groups(graph := camps())
    assert (found.lead, [each.beyond_chance for each in found.communities]) == ("communities", [True] * 3)
    for camp in graph.graph["partition"]:
        assert max(len(camp & set(each.members)) for each in found.communities) >= 56
    assert kp.main_groups(nx.planted_partition_graph(30, 8, 0.8, 0.01, seed=1)).lead == "groups"


def test_the_order_of_the_rows_changes_neither_level():
    rows, answers = [f"{u},{v}\n" for u, v in camps().edges], set()
    for seed in range(4):
        random.Random(seed).shuffle(rows)
        found = kp.main_groups(kp.read_network("".join(rows).encode()))
        parts = (*found.groups, *found.communities)
        answers.add((found.lead, *((frozenset(part.members), part.beyond_chance) for part in parts)))
    assert len(answers) == 1


def test_each_levels_modularity_is_that_of_networkx():
    profiles = Profiles(found := kp.main_groups(graph := camps()))
    for parts, level in ((profiles, found.groups), (profiles.communities, found.communities)):
        sets = [set(part.members) for part in level if part.beyond_chance]
        alone = [{actor} for actor in set(graph).difference(*sets)]
        assert parts.modularity == pytest.approx(nx.community.modularity(graph, sets + alone))


def test_without_patience_every_bound_is_true():
    unproved = 0
    for seed in range(300):
        graph, k, least = random_graph(seed, 11), 1 + seed % 4, 1 + seed % 5
        every = [members for members in kplexes(graph, k) if members and nx.is_connected(graph.subgraph(members))]
        found, free = kp.main_groups(graph, k, least, patience=0), set(graph)
        for group in found.groups:
            assert frozenset(group.core) in every
            assert least <= len(group.core) <= max(len(each) for each in every if each <= free) <= group.upper_bound
            free -= set(group.members)
        unproved += len(found.unproved)
        assert found.complete
        assert not any(len(members) >= least and members <= free for members in every)
    assert unproved > 10


def test_a_hard_core_is_taken_as_found_and_marked_in_every_file(tmp_path):
    network, control = kp.hamming_graph(8, 4), kp.Control()
    found = kp.main_groups(network, 3, patience=0.05, control=control)
    first = found.groups[0]
    assert found.complete and len(first.core) < first.upper_bound and is_kplex(network.to_networkx(), first.core, 3)
    assert [set(group.core) for group in control.interim] == [set(group.core) for group in found.groups]
    kp.export(found, tmp_path / "members.csv")
    assert pd.read_csv(tmp_path / "members.csv").query("group == 1")["core proved"].eq("no").all()
    assert "taken as found, not proved" in kp.export(found, tmp_path / "report.html")[0].read_text("utf-8")
    with pytest.raises(kp.InputError, match="patience"):
        kp.main_groups(network, patience=-1)


def test_saved_groups_keep_their_marks_and_a_former_releases_get_them():
    found, asked = kp.main_groups(nx.relabel_nodes(camps(), str)), {"k": 2, "min_size": 4}
    saved = json.loads(json.dumps(MAIN_GROUPS.encode(found)))
    former = {name: saved[name] for name in ("complete", "places", "groups", "roles")}
    for content in (saved, former):
        opened = MAIN_GROUPS.decode(content, found.network, asked)
        assert (opened.groups, opened.communities, opened.lead) == (found.groups, found.communities, found.lead)
        assert opened.by_former_rule == (content is former)
    saved["communities"]["groups"][saved["communities"]["places"].index(saved["places"][0])] ^= 1
    with pytest.raises(Exception, match="a community splits a main group"):
        MAIN_GROUPS.decode(saved, found.network, asked)


def test_the_match_with_an_attribute_agrees_with_counting_pairs(tmp_path):
    def table(kind):
        return pd.read_csv(kp.export(found, tmp_path / "table.csv", kind)[0], keep_default_na=False)

    found = kp.main_groups(graph := camps())
    agreement = table("agreement").set_index("attribute")
    community_of = {actor: number for number, each in enumerate(found.communities, 1) for actor in each.members}
    for name in ("block", "floor"):
        value = nx.get_node_attributes(graph, name)
        judged = [actor for actor in value if actor in community_of]
        pairs = Counter((community_of[a] == community_of[b], value[a] == value[b]) for a, b in combinations(judged, 2))
        both, first, second, neither = (pairs[key] for key in ((1, 1), (1, 0), (0, 1), (0, 0)))
        rand = (
            2
            * (both * neither - first * second)
            / ((both + first) * (first + neither) + (both + second) * (second + neither))
        )
        known = graph.subgraph(value)
        classes = {each: {actor for actor in value if value[actor] == each} for each in set(value.values())}
        external = np.mean([value[a] != value[b] for a, b in known.edges])
        figures = agreement.loc[name, ["adjusted Rand index, communities", "E-I index", "modularity"]]
        expected = [rand, 2 * external - 1, nx.community.modularity(known, classes.values())]
        assert list(map(float, figures)) == pytest.approx(expected, abs=6e-4)
        by_name = {str(each): actors for each, actors in classes.items()}
        for _, one, other, _, _, density in table("densities").query("attribute == @name").itertuples(index=False):
            one, other = by_name[one], by_name[other]
            between = nx.cut_size(graph, one, other) / len(one) / len(other)
            assert density == pytest.approx(nx.density(graph.subgraph(one)) if one == other else between, abs=1e-6)
    rows = table("by-value").query("attribute == 'floor' and `group or community`.str.startswith('Community 1')")
    assert dict(zip(rows["value"], rows["actors"], strict=True)) == Counter(
        graph.nodes[actor].get("floor", "(no value)") for actor in found.communities[0].members
    )
    usual = {each: Counter(actor // 60 for actor in each.members).most_common(1)[0][0] for each in found.communities}
    misfits = table("misfits").query("attribute == 'block' and `group or community`.str.startswith('Community')")
    assert set(misfits["actor"]) == {actor for each in usual for actor in each.members if actor // 60 != usual[each]}


def test_the_report_opens_with_its_findings_and_doubts(tmp_path):
    found = kp.main_groups(kp.read_network(CASES / "calls.csv", attributes=CASES / "people.csv"))
    report = kp.export(found, tmp_path / "report.html")[0].read_text("utf-8")
    opening = report[report.index("<h1>") : report.index("<h2>")]
    for words in ("13 more could be chance", "adjusted Rand index of 0.63", "may still be real", "are not proved"):
        assert words in opening
    assert report.index("Groups that stand out from chance") < report.index("Groups that could be chance")


def test_only_changes_among_groups_beyond_chance_are_findings():
    calls = kp.read_network(CASES / "calls.csv")
    followed = kp.groups_over_time(calls, 3, relations=calls.periods("month"), patience=1)
    assert len(followed.changes) > 200
    assert [change.kind for change in followed.findings if change.kind != "continued"] == ["split", "merged"]


def test_the_findings_count_the_members_of_an_evenly_mixed_group(tmp_path):
    found = kp.main_groups(kp.read_network(CASES / "survey.csv"))
    report = kp.export(found, tmp_path / "report.html")[0].read_text("utf-8")
    assert "Another 12 are in a group in which two values are equally common" in report
