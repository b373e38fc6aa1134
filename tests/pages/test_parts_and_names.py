from pathlib import Path

import networkx as nx
from session import Session

from kplex_core.store import History, open_study, study_of

CASES = Path(__file__).parents[1] / "cases"


def with_calls():
    session = Session()
    session.upload("Your network file", "calls.csv", (CASES / "calls.csv").read_bytes())
    session.upload("CSV or xlsx", "people.csv", (CASES / "people.csv").read_bytes())
    return session


def test_every_way_to_a_part_and_back(tmp_path):
    session = with_calls()
    graph = session.tab.network.to_networkx()
    expected = {
        "value": {actor for actor, gang in graph.nodes("known_gang") if gang == "A"},
        "component": max(nx.connected_components(graph), key=len),
        "group": {actor for actor, gang in graph.nodes("known_gang") if gang in ("B", "C")},
        "around": set(nx.ego_graph(graph, "07700900030", 2)),
    }
    for way, actors in expected.items():
        session.go("network")
        session.set("Which actors?", way)
        if way == "value":
            session.set("Attribute", "known_gang")
        if way == "around":
            session.set("Near whom?", "07700900030")
            session.set("Steps", 2)
        session.waits_for("Analyse only these")
        session.press("Analyse only these")
        assert set(session.tab.network.actors) == actors
        for page in ("subgroups", "actors", "waves"):
            session.go(page)
            session.sees(f"A part of the network, with {len(actors)} actors")
        if way != "around":
            session.press("Back to everyone")
            assert session.tab.network.n_actors == 300
    session.go("subgroups")
    session.sees("from chance")
    session.tab.workspace.flush()
    assert set(Session("actors").tab.network.actors) == actors
    history = session.tab.workspace.history
    study = open_study(History(tmp_path / "other.sqlite"), study_of(history, history.contents().networks[0]), "s.kplex")
    assert set(study.network.actors) == actors and "within 2 steps" in study.network.rules_text


def test_names_are_suggested_used_everywhere_and_can_be_put_away():
    session = with_calls()
    session.go("actors")
    session.set("Find an actor", "ivo ito")
    session.sees("id 07700900000")
    assert session.app.dataframe[0].value["actor"].iloc[0].startswith("Ivo Ito")
    session.set("View", "key-players")
    session.sees("Removing")
    assert "Removing “077" not in session.text
    session.set("View", "every-actor")
    session.set("Show actors by", "")
    session.set("View", "key-players")
    session.sees("Removing “077")
    session.tab.workspace.flush()
    Session("actors").sees("Removing “077")


def test_the_mutual_answer_is_one_click_away():
    session = Session()
    session.paste("from,to\n" + "".join(f"{a},{b}\n" for a in "abcd" for b in "abcdz" if a != b))
    session.solve(1)
    session.sees(
        "Of its 10 ties, 6 are returned; 1 member sends none inside it. By mutual ties alone, the largest has 4."
    )
    session.press("Use mutual ties")
    session.sees("4 actors form the largest")
    assert session.tab.network.rules.mutual and "This result is for" not in session.text


def test_two_actors_without_a_path_and_with_a_group():
    session = Session()
    session.paste("a,b\nb,c\nc,d\nd,a\nx,y\n")
    session.go("actors")
    session.set("View", "connection")
    session.set("From", "a")
    session.set("To", "x")
    session.sees("No path joins “a” and “x”")
    session.set("To", "c")
    session.sees("are 2 steps apart, by 2 shortest paths")
    session.sees("2 shared contacts:** b, d")
    session.sees("The largest 2-plex that holds both has 4 members")
