import io

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from command import kplex, kplex_json

import kplex_core as kp
from kplex_core.exports.of_groups import GROUP_KINDS


@pytest.fixture(scope="module")
def found():
    return kp.main_groups(kp.load_sample("karate"))


def expected_roles(found):
    roles = dict.fromkeys(found.network.actors, (0, "none"))
    for number, group in enumerate(found.groups, 1):
        roles |= dict.fromkeys(group.core, (number, "core")) | dict.fromkeys(group.periphery, (number, "periphery"))
    return roles


def exported(answer, folder, kind=None):
    return pd.read_csv(kp.export(answer, folder / "table.csv", kind)[0], dtype={"actor": str})


@pytest.mark.parametrize(("extension", "read"), [("gexf", nx.read_gexf), ("graphml", nx.read_graphml)])
def test_graph_files_carry_each_actors_group_and_role(found, tmp_path, extension, read):
    graph = read(kp.export(found, tmp_path / f"groups.{extension}")[0])
    assert {actor: (data["group"], data["role"]) for actor, data in graph.nodes(data=True)} == expected_roles(found)


def test_the_tables_agree_with_networkx(found, tmp_path):
    graph, roles = found.network.to_networkx(), expected_roles(found)
    members = exported(found, tmp_path)
    assert {row.actor: (row.group, row.role) for row in members.itertuples()} == {
        actor: role for actor, role in roles.items() if role[0]
    }
    for group, (_, row) in zip(found.groups, exported(found, tmp_path, "groups").iterrows(), strict=True):
        inside = graph.subgraph(group.members)
        assert row["density"] == round(nx.density(inside), 3)
        assert row["share of ties inside"] == round(len(inside.edges) / len(graph.edges(group.members)), 3)
    first, second = (group.members for group in found.groups[:2])
    assert exported(found, tmp_path, "between")["ties"][0] == nx.cut_size(graph, first, second)
    actors = exported(found, tmp_path, "actors").set_index("actor")
    assert actors["core number"].to_dict() == nx.core_number(graph)
    assert actors["other groups reached"].to_dict() == {
        actor: len({roles[other][0] for other in graph[actor]} - {0, roles[actor][0]}) for actor in graph
    }
    classes = kp.export(found, tmp_path / "groups.net")[1].read_text().split()[2:]
    assert classes == [str(number) for number, _ in roles.values()]


@pytest.mark.parametrize("ties", [b"a,b\n", b"=a,<marquee>\n<marquee>,c\nc,d\nd,=a\n"], ids=["no group", "one group"])
def test_every_kind_of_a_tiny_network(ties, tmp_path):
    found = kp.main_groups(kp.read_network(ties, header=False))
    for kind in GROUP_KINDS:
        assert kp.export(found, tmp_path / "out", kind)[0].stat().st_size
    assert b"<marquee>" not in kp.export(found, tmp_path / "out.html")[0].read_bytes()


def test_partial_answers_say_so(found, tmp_path):
    scores = kp.actor_cohesion(kp.hamming_graph(8, 4), 3, time_limit=0)
    assert {"largest 3-plex, at least", "largest 3-plex, at most"} <= set(exported(scores, tmp_path))
    assert exported(kp.key_players(found.network, budget=1), tmp_path)["largest 2-plex left"].tolist() == [6, 5]
    with pytest.raises(kp.InputError, match="The kinds are “actors” and “xlsx”"):
        kp.export(scores, tmp_path / "scores.gexf")


def test_the_commands(found, tmp_path):
    answer = kplex_json("groups", "sample:karate", "--csv", tmp_path / "groups.csv")
    assert [tuple(group["core"]) for group in answer["groups"]] == [group.core for group in found.groups]
    assert answer["complete"] and answer["files"] == [str(tmp_path / "groups.csv")]
    assert [group["beyond_chance"] for group in answer["groups"]] == [group.beyond_chance for group in found.groups]
    assert [tuple(each["members"]) for each in answer["communities"]] == [each.members for each in found.communities]
    printed = kplex("groups", "sample:karate", "--patience", 5).out
    assert "No group stands out from chance; 3 could be chance." in printed
    assert "Group 2, which could be chance" in printed and "Community 2" in printed
    answer = kplex_json("actors", "sample:karate", "--key-players", 1, "--export", tmp_path / "actors.xlsx")
    assert {row["actor"]: row["size"] for row in answer["scores"]} == kp.actor_cohesion(found.network).sizes
    assert len(answer["key_players"]["remaining"]) == 5
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "actors.xlsx").read_bytes()))
    assert {"actors", "key-players", "groups", "members"} <= set(book.sheetnames)
    assert "accuses nobody" in kplex("actors", "sample:karate", "--key-players", 1).out
    lines = kplex("list", "sample:karate", "-k", 2, "--min-size", 3, "--limit", 2).out.splitlines()
    assert [len(line.split("\t")) for line in lines] == [6, 5]
