import shutil
from pathlib import Path

import networkx as nx
from session import Session

import kplex_core as kp
from kplex_core.store import History
from kplex_ui.loading import saved_work
from kplex_ui.widgets import patience

TESTS = Path(__file__).parents[1]


def opened(graph, page="subgroups"):
    session = Session()
    session.paste("\n".join(f"{u} {v}" for u, v in graph.edges))
    session.go(page)
    return session


def test_noise_is_called_noise_on_every_page():
    session = opened(nx.gnm_random_graph(150, 600, seed=2))
    session.sees("No group stands out from chance")
    session.sees("This group could be chance")
    session.go("actors")
    session.sees("No group stands out from chance")
    assert set(session.app.dataframe[0].value["role"]) <= {"core (chance?)", "periphery (chance?)", "none"}


def test_the_page_opens_on_the_level_that_fits_and_the_selection_survives_the_switch():
    session = opened(nx.planted_partition_graph(3, 60, 0.18, 0.015, seed=3))
    session.sees("3 communities stand out from chance.")
    session.sees("Communities fit this network better")
    session.sees("a good guess, and not proved")
    session.set("Level", "groups")
    session.sees("could be chance")
    session.set("Level", "communities")
    session.sees("Community 1")


def test_a_core_that_was_taken_as_found_is_proved_on_request(monkeypatch):
    monkeypatch.setattr(patience, "SECONDS_AT_FIRST", 0.0)
    session = opened(nx.gnp_random_graph(40, 0.5, seed=1))
    session.sees("slow to prove, and taken as found")
    session.sees("(not proved; at most")
    session.press("Prove every core")
    size = kp.max_kplex(session.tab.network, 2).size
    session.sees(f"A core of {size}, proved the largest")
    assert "slow to prove" not in session.text
    session.tab.workspace.flush()
    Session("subgroups").sees(f"A core of {size}, proved the largest")


def test_a_former_releases_groups_open_with_marks_and_stay_when_found_anew(tmp_path):
    (tmp_path / "home").mkdir(exist_ok=True)
    history = History(
        Path(shutil.copy(TESTS / "fixtures" / "history-format-2.sqlite", tmp_path / "home/history.sqlite"))
    )
    (entry,) = [entry for entry in history.contents().answers if entry.question.function == "main_groups"]
    session = Session("history")
    session.tab.load("Opening", lambda control: saved_work.answer(session.tab.workspace.history, entry.id, control))
    assert session.tab.loader.job.wait(60)
    session.app.run()
    session.go("subgroups")
    session.sees("An earlier release saved these groups")
    session.sees("from chance")
    session.press("Find them anew")
    session.sees("A core of")
    assert "An earlier release" not in session.text
    session.tab.workspace.flush()
    assert history.open_answer(entry.id)[2].by_former_rule
