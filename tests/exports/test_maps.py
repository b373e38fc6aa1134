import itertools
import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from command import kplex
from defusedxml import ElementTree
from marked import readable
from matplotlib import font_manager
from scipy.spatial import KDTree

import kplex_core as kp
from kplex_core.analysis import Profiles
from kplex_core.declarations.key_players import KEY_PLAYERS
from kplex_core.drawing import fonts, groups_map, map_figure, map_page, maps, network_map, opened_group
from kplex_core.exports import Codes, GroupsExporter, ResultExporter
from kplex_core.exports.of_groups import GROUP_KINDS
from kplex_core.exports.of_result import RESULT_KINDS

SHAPES = {
    "nobody tied": nx.empty_graph(7),
    "a pair": nx.path_graph(2),
    "a path": nx.path_graph(40),
    "a star": nx.star_graph(300),
    "a clique": nx.complete_graph(60),
    "pieces": nx.disjoint_union_all([nx.complete_graph(size) for size in [1, 1, 2, 3, 4, 5, 6, 9] * 4]),
    "sparse": nx.gnm_random_graph(400, 380, seed=1),
}


@pytest.mark.parametrize("graph", SHAPES.values(), ids=SHAPES)
def test_every_actor_has_a_place_of_their_own_and_the_same_each_time(graph):
    first, second = (groups_map(Profiles(kp.main_groups(graph))) for _ in range(2))
    assert sorted(first.places) == list(range(len(graph)))
    assert KDTree(first.positions).query(first.positions, 2)[0][:, 1].min() > 0.999
    assert np.array_equal(first.positions, second.positions)
    assert np.array_equal(first.positions, network_map(first.network).positions)
    boxes = [first.positions[np.isin(first.places, list(piece))] for piece in nx.connected_components(graph)]
    for one, other in itertools.combinations([box for box in boxes if len(box) > 1], 2):
        assert ((one.max(axis=0) < other.min(axis=0)) | (other.max(axis=0) < one.min(axis=0))).any()


def test_planted_groups_lie_together_in_every_graph_file(tmp_path):
    found = kp.main_groups(nx.planted_partition_graph(8, 15, 0.6, 0.03, seed=1))
    graph = nx.read_gexf(kp.export(found, tmp_path / "map.gexf")[0])
    spots = np.array([[viz["position"][axis] for axis in "xy"] for _, viz in graph.nodes("viz")])
    blocks = np.array([block for _, block in graph.nodes("block")])
    assert (blocks[KDTree(spots).query(spots, 6)[1][:, 1:]] == blocks[:, None]).mean() > 0.95
    graph = nx.read_graphml(kp.export(found, tmp_path / "map.graphml")[0])
    assert [[data["x"], data["y"]] for _, data in graph.nodes(data=True)] == spots.tolist()
    pajek = igraph.Graph.Read_Pajek(str(kp.export(found, tmp_path / "map.net")[0]))
    assert np.corrcoef(pajek.vs["x"], spots[:, 0])[0, 1] > 0.9999
    assert 0 < min(pajek.vs["x"] + pajek.vs["y"]) < max(pajek.vs["x"] + pajek.vs["y"]) < 1


def test_a_large_network_is_a_map_of_groups_that_open(monkeypatch, tmp_path):
    monkeypatch.setattr(maps, "MOST_ACTORS", 50)
    graph = nx.connected_caveman_graph(12, 6)
    graph.add_edges_from([(0, 100), (100, 101)])
    profiles = Profiles(kp.main_groups(graph))
    chart = groups_map(profiles)
    assert len(chart.positions) == profiles.count == 12
    assert "leaves out the 2 actors" in chart.left_out
    members = [group.members for group in profiles.found.groups]
    assert chart.bands.tolist() == [nx.cut_size(graph, members[a], members[b]) for a, b in chart.ties]
    assert len(map_page.content(chart)["findable"]) == 72
    assert set(profiles.members[3]) < set(opened_group(profiles, profiles, 3).places)
    for extension, key in itertools.product(("svg", "html", "gexf"), (None, tmp_path / "key.csv")):
        assert kp.export(profiles.found, tmp_path / f"map.{extension}", key=key)[0].stat().st_size


def test_a_crowded_answer_is_named_in_full_and_no_label_meets_another(monkeypatch):
    graph = nx.disjoint_union(nx.complete_graph(16), nx.barabasi_albert_graph(300, 2, seed=1))
    graph.add_edge(0, 20)
    graph = nx.relabel_nodes(graph, lambda n: f"Member number {n}" + " of a very long lineage" * (n == 3))
    exporter, made = ResultExporter(kp.max_kplex(graph, 1)), []
    monkeypatch.setattr(
        map_figure, "_draw_labels", lambda *given, draw=map_figure._draw_labels: made.append(given[0]) or draw(*given)
    )
    exporter.given_picture = exporter.map()
    texts = {"".join(text.itertext()) for text in ElementTree.fromstring(exporter.make("svg")).findall(".//{*}text")}
    assert {f"Member number {n}" for n in range(16) if n != 3} | {"Member number 3 of a very long …"} <= texts
    drawn = [text.get_window_extent().padded(-1) for text in made[0].axes.texts if not text.get_path_effects()]
    assert not any(one.overlaps(other) for one, other in itertools.combinations(drawn[:-1], 2))


def test_another_font_stands_in_for_missing_letters(monkeypatch):
    stand_in = font_manager.findfont("STIXGeneral", fallback_to_default=False)  # it comes with matplotlib
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [stand_in, __file__])
    assert fonts.families_for(["Zoë"]) == ["DejaVu Sans", "sans-serif"]
    assert fonts.families_for(["\u306e"]) == ["DejaVu Sans", "STIXGeneral", "sans-serif"]


@pytest.fixture(scope="module")
def sensitive():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda n: f"Secret{n:02}")
    for number, (_, data) in enumerate(graph.nodes(data=True)):
        data.update(mail=f"secret{number}@example.org", boss="Secret00" if data["club"] == "Mr. Hi" else "Secret33")
    graph.name = "Secret files"
    return kp.as_network(graph)


def test_no_coded_export_holds_a_name(sensitive):
    codes, found = Codes(sensitive), Profiles(kp.main_groups(sensitive))
    everything = GroupsExporter(
        found, kp.actor_cohesion(sensitive), KEY_PLAYERS.exporter(kp.key_players(sensitive), sensitive)
    )
    result = ResultExporter(kp.max_kplex(sensitive, 3, include=["Secret00"], exclude=["Secret05"]))
    for exporter, kinds in ((everything, (*GROUP_KINDS, "key-players")), (result, RESULT_KINDS)):
        assert re.search(rb"Secret\d", readable(exporter.make("html")))
        coded = exporter.coded(codes)
        for kind in set(kinds) - {"png"}:
            assert not re.search(rb"(?i)secret(\d| files)", readable(coded.make(kind))), kind


def test_the_key_turns_a_coded_export_back(sensitive, tmp_path):
    found = kp.main_groups(sensitive)
    plain = nx.read_gexf(kp.export(found, tmp_path / "plain.gexf")[0])
    path, key = kp.export(found, tmp_path / "coded.gexf", key=tmp_path / "key.csv")
    name_of = dict(pd.read_csv(key).to_numpy())
    coded = nx.read_gexf(path)
    assert list(coded) == sorted(coded) and [name_of[code] for code in coded] != list(plain)
    back = nx.relabel_nodes(coded, name_of)
    assert nx.utils.edges_equal(back.edges, plain.edges)
    for attribute in ("group", "role", "club", "viz"):
        assert dict(back.nodes(attribute)) == dict(plain.nodes(attribute))
    assert Codes(sensitive.filter_ties(2)).code_of == Codes(sensitive).code_of
    assert not kplex("solve", "sample:florentine", "-k", 2, "--csv", path, "--code-names", key).code
    assert "Medici" in key.read_text() and set(pd.read_csv(path)["actor"]) < set(pd.read_csv(key)["code"])
