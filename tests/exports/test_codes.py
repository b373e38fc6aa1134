import io
import re

import marked
import networkx as nx
import pandas as pd
import pytest
from command import kplex

import kplex_core as kp
from kplex_core.analysis import Profiles
from kplex_core.declarations.key_players import KEY_PLAYERS
from kplex_core.exports import Codes, GroupsExporter, ResultExporter, attributes_left_out
from kplex_core.exports.of_groups import GROUP_KINDS
from kplex_core.exports.of_result import RESULT_KINDS


def marked_network(seed, numbered):
    ties, table = marked.files(seed, numbered)
    network = kp.read_network(ties, attributes=table, name=marked.NAMES[0], weight_column=3, relation_column=4)
    return network.filter_ties(1, relation=network.relations[1 + seed % 2])


@pytest.mark.parametrize(("seed", "numbered"), [(0, False), (1, True), (2, True)])
def test_no_export_holds_a_marked_name(seed, numbered):
    network = marked_network(seed, numbered)
    profiles = Profiles(kp.main_groups(network), {0: (marked.NAMES[3], marked.NAMES[4])})
    everything = GroupsExporter(
        profiles, kp.actor_cohesion(network), KEY_PLAYERS.exporter(kp.key_players(network, budget=1), network)
    )
    result = ResultExporter(kp.max_kplex(network, 2, "ipbc", include=network.actors[:1], exclude=network.actors[-1:]))
    codes = Codes(network)
    assert tuple(codes.network.attributes) == marked.HARMLESS
    for exporter, kinds in ((everything, (*GROUP_KINDS, "key-players")), (result, RESULT_KINDS)):
        assert marked.MARK.search(marked.readable(exporter.make("xlsx")))
        coded = exporter.coded(codes)
        for kind in set(kinds) - {"png"}:  # which is drawn from the same texts as the SVG
            assert not marked.MARK.findall(marked.readable(coded.make(kind))), kind


def test_modes_that_are_named_after_someone(tmp_path):
    rows = "".join(f"{name},e{event}\n" for name in marked.NAMES[:5] for event in range(4))
    network = kp.read_network(f"Zumthor's friend,party\n{rows}".encode(), layout="two-mode-edges", header=True)
    assert "zumthor" in network.mode_names[0].lower()
    for result in (kp.max_biplex(network), kp.max_kplex(network.project(2).filter_ties(1))):
        for kind in set(RESULT_KINDS) - {"png"}:
            path = kp.export(result, tmp_path / "file", kind, key=tmp_path / "key.csv")[0]
            assert not marked.MARK.findall(marked.readable(path.read_bytes())), kind


def with_column(ids, title, values):
    graph = nx.path_graph(ids)
    nx.set_node_attributes(graph, {actor: values[place % len(values)] for place, actor in enumerate(ids)}, title)
    return kp.as_network(graph)


SMALL = [str(number) for number in range(1, 41)]
PEOPLE = ["José Müller", "Ana McCoy", "Bo Li", "王小明", "Ida Ødegård", *(f"Student {number}" for number in range(20))]


@pytest.mark.parametrize(
    ("ids", "title", "values"),
    [
        (SMALL, "boss", [1, 2]),
        (SMALL, "chef", [3.0, 17.0, 22.0]),
        (SMALL, "unit", ["7's team", "8's team"]),
        (list("ABCDEFGHIJKL"), "mentor", ["A", "B"]),
        ([str(number) for number in range(1000, 1400, 7)], "x", [1007, 5]),
        *(
            (PEOPLE, "x", [value, "none"])
            for value in (
                *(
                    "JOSE MULLER",
                    "mueller",
                    "Mc Coy",
                    "anaMcCoy",
                    "with Bo",
                    "王小明的组",
                    "odegard@x.no",
                    "STUDENT_12",
                ),
                *("the Müllers", "Mu\u0308ller", "Ｍüller"),
            )
        ),
    ],
)
def test_a_name_in_any_dress_is_left_out(ids, title, values):
    assert title in attributes_left_out(with_column(ids, title, values))


@pytest.mark.parametrize(
    ("ids", "title", "values"),
    [
        (SMALL, "class", [1, 2, 3]),
        (SMALL, "x", [0, 1]),
        (SMALL, "age", [21, 33, 38, 52]),
        (SMALL, "form", ["5A", "5B"]),
        (SMALL, "x", [number / 7 for number in range(40)]),
        ([str(number) for number in range(1950, 2010)], "cohort", [1999, 2000]),
        (PEOPLE, "role", ["student", "teacher"]),
        (PEOPLE, "school name", ["Banana Hill", "Lime Grove"]),
        (PEOPLE, "gender", ["F", "M"]),
    ],
)
def test_what_is_harmless_stays(ids, title, values):
    network = with_column(ids, title, values)
    assert list(Codes(network).network.attributes) == [title]
    assert not Codes(network, withheld=[title]).network.attributes


def test_no_code_is_a_real_id():
    network = kp.as_network(nx.path_graph([f"A{number:02}" for number in range(1, 21)]))
    assert not set(Codes(network).network.actors) & set(network.actors)


def test_pictures_and_lists_do_not_keep_the_order_of_the_roster():
    graph = nx.complete_graph(marked.NAMES[:12])
    graph.add_nodes_from(marked.NAMES[12:])
    network = kp.as_network(graph)
    codes = Codes(network)
    drawn = re.findall(r">(A\d\d)<", ResultExporter(kp.max_kplex(network, 1)).coded(codes).make("svg").decode())
    assert len(drawn) == 12 and drawn in (sorted(drawn), sorted(drawn, reverse=True))
    parts = list(codes.groups(kp.partition(network, 1).parts))
    assert len(parts) == 19 and parts[1:] == sorted(parts[1:])
    assert list(kp.overlap(parts).actors[:12]) == sorted(drawn)


def test_the_command_says_what_stays_and_the_key_holds_renamed_relations(tmp_path):
    for name, content in zip(("ties.csv", "actors.csv"), marked.files(0, False), strict=True):
        (tmp_path / name).write_bytes(content)
    source = (tmp_path / "ties.csv", "--attributes", tmp_path / "actors.csv", "--relation-column", 4)
    run = kplex("groups", *source, "--csv", tmp_path / "out.csv", "--code-names", tmp_path / "key.csv")
    assert "gender: stays" in run.out and "boss: left out, as a value names an actor" in run.out
    key = pd.read_csv(io.BytesIO((tmp_path / "key.csv").read_bytes()))
    assert list(key["code"][len(marked.NAMES) :]) == ["relation A", "relation B"]
