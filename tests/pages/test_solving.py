import pytest
from reference import needs_reference
from session import Session

from kplex_core.solver import accelerated


@needs_reference
def test_a_result_keeps_its_own_network_and_rules():
    session = Session()
    session.solve(2)
    session.sees("6 actors form the largest 2-plex")
    session.open_sample("reuters")
    session.go("results")
    session.sees("karate club · k = 2")
    session.solve(3)
    session.sees("11 actors form the largest 3-plex, proved optimal; the largest clique has 8.")
    session.sees("weight above 3 · k = 3")


def test_a_failure_in_the_worker_shows_as_a_message(monkeypatch):
    monkeypatch.setattr(accelerated, "solve", lambda *_: (1 / 0 for _ in "once"))
    session = Session()
    session.solve(2)
    session.sees("Something went wrong inside the program (ZeroDivisionError")


def test_branch_and_cut_settings_and_a_second_opinion():
    session = Session()
    session.open_sample("johnson8-2-4")
    session.go("results")
    session.set("Method", "pbc")
    session.press("Use the paper's settings")
    assert session.control("Least starting value").value == 0.75
    session.solve(2, "pbc")
    session.sees("5 actors form the largest 2-plex")
    session.open_tab("largest-group", "solver")
    session.sees("SCIP's branch-and-cut took 1 call")
    session.sees("independent-set")
    session.press("Confirm with IPBC, accelerated")
    session.sees("Confirmed: IPBC, accelerated also proves 5")


def test_an_impossible_request_says_why():
    session = Session()
    session.open_sample("florentine")
    session.go("results")
    session.set("Must include", ["Pazzi", "Strozzi"])
    session.solve(1)
    session.sees("No such group exists. “Pazzi” is a stranger to 1 other included actor")


@pytest.mark.parametrize("ties", ["a,b,0\nc,d,0\n", "a,b\n"], ids=["no tie", "one tie"])
def test_every_view_of_a_tiny_network(ties):
    session = Session()
    session.paste(ties)
    if session.tab.network.is_two_mode:  # as nobody stands in both columns
        session.go("results")
        session.press("No, the actors are all of one kind")
    session.solve(2)
    session.sees("2 actors form the largest 2-plex")
    for page in ("subgroups", "actors", "compare"):
        session.go(page)
        for view in session.control("View").options:
            session.set("View", view)
            while any(button.label == "Stop" for button in session.app.main.button):  # the page is waiting
                assert all(job.wait(120) for job in session.tab.workspace.running())
                session.app.run()
            if view == "Two actors":
                session.set("From", "a")
                session.set("To", "b")
            assert not session.app.error, session.text
            assert session.app.header, session.text


def test_two_untied_actors_get_one_consistent_answer():
    session = Session()
    session.open_sample("florentine")
    session.go("results")
    session.set("Must include", ["Pazzi", "Lamberteschi"])
    session.solve(2)
    session.sees("No real 2-plex holds")
    assert "no larger one holds them" in session.text
    assert "only 2-plex" not in session.text and "smaller k" not in session.text
