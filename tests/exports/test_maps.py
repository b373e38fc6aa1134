import itertools
import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reference
from command import kplex
from defusedxml import ElementTree
from marked import readable
from matplotlib import font_manager
from reference import needs_reference
from scipy.spatial import Delaunay, KDTree

import kplex_core as kp
from kplex_core.analysis import Profiles
from kplex_core.declarations.key_players import KEY_PLAYERS
from kplex_core.drawing import Look, fonts, groups_map, map_figure, maps, network_map
from kplex_core.exports import Codes, GroupsExporter, ResultExporter
from kplex_core.exports.of_groups import GROUP_KINDS
from kplex_core.exports.of_result import RESULT_KINDS
from kplex_core.wording import shortened_apart

SAMPLES = {"reuters": 3, "erdos-1999-2": None, "911": None}
SHAPES = {
    "nobody tied": nx.empty_graph(7),
    "a pair": nx.path_graph(2),
    "a path": nx.path_graph(40),
    "a star": nx.star_graph(300),
    "a clique": nx.complete_graph(60),
    "pieces": nx.disjoint_union_all([nx.complete_graph(size) for size in [1, 1, 2, 3, 4, 5, 6, 9] * 4]),
    "sparse": nx.gnm_random_graph(400, 380, seed=1),
}


def knots(seed):
    """Groups of several sizes, with hubs and a loose crowd about them."""
    graph = nx.random_partition_graph([30, 18, 12, 9, 7, 7, 6, 5] * (1 + seed), 0.75, 0.01 / (1 + seed), seed=seed)
    crowd = nx.barabasi_albert_graph(len(graph) + 100 * seed, 1, seed=seed)
    return nx.Graph([*graph.edges, *crowd.edges])


def exported_map(found, folder):
    graph = nx.read_gexf(kp.export(found, folder / "map.gexf")[0])
    spots = np.array([[viz["position"][axis] for axis in "xy"] for _, viz in graph.nodes("viz")])
    return spots, pd.DataFrame(dict(graph.nodes(data=True)).values())


@pytest.mark.parametrize("by_ties", [False, True])
@pytest.mark.parametrize("graph", SHAPES.values(), ids=SHAPES)
def test_every_actor_has_a_place_of_their_own_and_the_same_each_time(graph, by_ties):
    first, second = (groups_map(Profiles(kp.main_groups(graph)), by_ties=by_ties) for _ in range(2))
    assert sorted(first.places) == list(range(len(graph)))
    assert KDTree(first.positions).query(first.positions, 2)[0][:, 1].min() > 0.999
    assert np.array_equal(first.positions, second.positions)
    if by_ties:
        assert np.array_equal(first.positions, network_map(first.network).positions)
        boxes = [first.positions[np.isin(first.places, list(piece))] for piece in nx.connected_components(graph)]
        for one, other in itertools.combinations([box for box in boxes if len(box) > 1], 2):
            assert ((one.max(axis=0) < other.min(axis=0)) | (other.max(axis=0) < one.min(axis=0))).any()


@pytest.mark.parametrize("source", [0, 1, 3, *(pytest.param(name, marks=needs_reference) for name in SAMPLES)])
def test_no_outsider_stands_within_a_group_and_its_core_is_in_the_middle(source, tmp_path):
    network = knots(source) if isinstance(source, int) else kp.load_sample(source).filter_ties(SAMPLES[source])
    found = kp.main_groups(network)
    graph = nx.read_gexf(kp.export(found, tmp_path / "map.gexf")[0])
    graph.remove_nodes_from(list(nx.isolates(graph)))
    spots = np.array([[viz["position"][axis] for axis in "xy"] for _, viz in graph.nodes("viz")])
    actors = pd.DataFrame(dict(graph.nodes(data=True)).values())
    standing = actors[actors["group beyond chance"] == "yes"].groupby("group")
    assert len(standing) == sum(group.beyond_chance for group in found.groups) > 3
    colour_of = {}
    for number, members in standing:
        own = spots[members.index]
        assert set(np.flatnonzero(Delaunay(own).find_simplex(spots) >= 0)) <= set(members.index)
        is_core = (members["role"] == "core").to_numpy()
        distances = np.hypot(*(own - own[is_core].mean(axis=0)).T)
        assert distances[is_core].max() < distances[~is_core].min(initial=np.inf)
        (colour_of[number],) = {str(viz["color"]) for viz in members["viz"]}
    if found.lead == "groups":
        grouped = actors[actors["group beyond chance"] == "yes"]
        for number, members in standing:
            others = grouped[grouped["group"] != number]
            gaps, nearest = KDTree(spots[others.index]).query(spots[members.index])
            assert colour_of[others["group"].iloc[nearest[gaps.argmin()]]] != colour_of[number]


@needs_reference
@pytest.mark.parametrize(("source", "known"), [("networks/football.gml", "value"), ("groups/school-day-1.gml", "gt")])
def test_neighbours_on_the_map_are_of_one_known_group(source, known, tmp_path):
    spots, actors = exported_map(kp.main_groups(reference.network(source)), tmp_path)
    labels = actors[known].to_numpy()
    assert (labels[KDTree(spots).query(spots, 6)[1][:, 1:]] == labels[:, None]).mean() >= 0.85


def test_noise_gets_no_area_and_keeps_the_layout_by_ties():
    chart = groups_map(Profiles(kp.main_groups(nx.gnm_random_graph(200, 700, seed=1))))
    assert chart.tiers["groups"].titles and not any(tier.areas for tier in chart.tiers.values())
    assert np.array_equal(chart.positions, network_map(chart.network).positions)


def test_the_groups_of_a_community_stand_together():
    sizes, chances = [12] * 12, np.kron(np.eye(3), np.full((4, 4), 0.15)) + 0.7 * np.eye(12) + 0.002
    found = kp.main_groups(nx.stochastic_block_model(sizes, chances, seed=1))
    chart = groups_map(Profiles(found))
    community_of = chart.tiers["communities"].part_of
    assert len(found.communities) < len(found.groups) / 2
    assert (community_of[KDTree(chart.positions).query(chart.positions, 15)[1]] == community_of[:, None]).mean() > 0.95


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


def test_a_network_too_large_to_show_whole_shows_its_first_groups(monkeypatch, tmp_path):
    monkeypatch.setattr(maps, "MOST_ACTORS", 50)
    graph = nx.connected_caveman_graph(12, 6)
    graph.add_edges_from([(0, 100), (100, 101)])
    found = kp.main_groups(graph)
    chart = groups_map(Profiles(found))
    assert chart.left_out == "Of 74 actors, it shows the 72 in the first 12 groups."
    for extension, key in itertools.product(("svg", "html", "gexf"), (None, tmp_path / "key.csv")):
        assert kp.export(found, tmp_path / f"map.{extension}", key=key)[0].stat().st_size


def test_a_band_stands_for_the_ties_between_two_groups():
    found = kp.main_groups(graph := nx.planted_partition_graph(6, 15, 0.7, 0.03, seed=1))
    members, bands = [group.members for group in found.groups], groups_map(Profiles(found)).bands.tolist()
    assert len(bands) > 10 and all(ties == nx.cut_size(graph, members[a], members[b]) for a, b, ties in bands)


def written(chart):
    svg = ElementTree.fromstring(map_figure.draw_map(chart, "svg"))
    return {"".join(text.itertext()) for text in svg.findall(".//{*}text")}


def test_a_printed_figure_follows_the_look(tmp_path):
    graph = nx.relabel_nodes(nx.connected_caveman_graph(4, 6), "p{}".format)
    graph.add_edge("p0", "hanger-on")
    graph.add_node("loner")
    nx.set_node_attributes(graph, {actor: f"desk of {actor}" for actor in graph}, "desk")
    found = kp.main_groups(graph)
    chart, first = groups_map(Profiles(found)), set(found.groups[0].members)

    def actors_named(**look):
        return written(chart.as_seen(Look(**look), {})) & set(graph)

    assert {"loner", "hanger-on"} <= actors_named()
    assert {"loner", "hanger-on"} & actors_named(show="tied") == {"hanger-on"}
    assert not {"loner", "hanger-on"} & actors_named(show="grouped")
    assert actors_named(show="selected", selected=0) == first
    assert not actors_named(label="none")
    assert "desk of loner" in written(chart.as_seen(Look(label="attribute:desk"), {}))
    (x, y), reach = chart.tiers["groups"].areas[0].centre, chart.tiers["groups"].areas[0].radius
    members = set(found.groups[chart.tiers["groups"].areas[0].part].members)
    assert set() < actors_named(view=(x - reach, y - reach, x + reach, y + reach)) - {"hanger-on"} <= members
    table = pd.read_csv(kp.export(found, tmp_path / "actors.csv", "actors")[0])
    assert table[["map x", "map y"]].to_numpy().tolist() == exported_map(found, tmp_path)[0].tolist()


def test_arrows_follow_the_listed_directions():
    graph = nx.gnp_random_graph(30, 0.2, seed=1, directed=True)
    chart = network_map(kp.as_network(graph))
    ends = [chart.network.named(chart.places[tie]) for tie in chart.ties]
    assert chart.arrows.tolist() == [graph.has_edge(a, b) + 2 * graph.has_edge(b, a) for a, b in ends]
    assert network_map(kp.as_network(graph.to_undirected())).arrows is None


def test_a_group_is_named_by_the_analyst_or_an_attribute_or_its_best_tied_members():
    graph = nx.connected_caveman_graph(5, 6)
    found = kp.main_groups(graph)
    names = Profiles(found, {1: ("The Mondays", "")}).own_names
    assert names[1] == ("The Mondays",)
    assert (
        sorted(graph.degree[int(name)] for name in names[0])
        == sorted(d for _, d in graph.degree(found.groups[0].members))[-2:]
    )
    floors = ["North"] * 6 + ["South"] * 12 + ["East"] * 3 + ["West"] * 3 + ["Up"] * 6
    nx.set_node_attributes(graph, dict(enumerate(floors)), "floor")
    names = Profiles(kp.main_groups(graph)).own_names
    assert sorted(name[0] for name in names) == ["East and West", "North", "South", "South", "Up"]
    assert len(set(names)) == 5


def test_long_names_stay_distinct():
    stem = "Department of Very Long Names, "
    names = [f"{stem}{end}" for end in ("room 1", "room 2")] + [
        f"{stem}{floor} floor, the same ending" for floor in "12"
    ]
    names += ["a" * 40 + "x" * 9 + letter + "a" * 60 for letter in "xy"] + ["a" * 40 + "z" * 70 + "a" * 60, "short"]
    short = shortened_apart(names, 28)
    assert len(set(short)) == len(names) and max(map(len, short[:4])) <= 28 and short[-1] == "short"


def test_a_crowded_answer_is_named_in_full_and_no_label_meets_another(monkeypatch):
    graph = nx.disjoint_union(nx.complete_graph(16), nx.barabasi_albert_graph(300, 2, seed=1))
    graph.add_edge(0, 20)
    graph = nx.relabel_nodes(graph, lambda n: f"Member number {n}" + " of a very long lineage" * (n == 3))
    exporter, made = ResultExporter(kp.max_kplex(graph, 1)), []
    monkeypatch.setattr(
        map_figure, "_draw_legend", lambda *given, draw=map_figure._draw_legend: made.append(given[0]) or draw(*given)
    )
    exporter.given_picture = exporter.map()
    texts = {"".join(text.itertext()) for text in ElementTree.fromstring(exporter.make("svg")).findall(".//{*}text")}
    assert {f"Member number {n}" for n in range(16) if n != 3} | {"Member number 3 of a…lineage"} <= texts
    drawn = [text.get_window_extent().padded(-1) for text in made[0].texts if not text.get_path_effects()]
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
