import pandas as pd
import pytest
from command import kplex, kplex_json


def test_samples_and_info():
    assert "karate" in kplex("samples").out
    facts = kplex_json("info", "sample:les-miserables", "--weight-above", 3)
    assert (facts["actors"], facts["ties"]) == (77, 72)
    assert "34 actors, 78 ties" in kplex("info", "sample:karate").out


@pytest.mark.parametrize("method", ["auto", "ipbc", "pbc"])
def test_solve(tmp_path, method):
    answer = kplex_json("solve", "sample:karate", "-k", 2, "--method", method, "--csv", tmp_path / "members.csv")
    assert (answer["size"], answer["upper_bound"], answer["status"]) == (6, 6, "optimal")
    assert list(pd.read_csv(tmp_path / "members.csv", dtype=str)["actor"]) == answer["members"]


def test_solve_speaks_to_people():
    run = kplex("solve", "sample:florentine", "-k", 2)
    assert "4 actors form the largest 2-plex, proved optimal" in run.out
    assert "Diameter: at most 2" in run.out
    assert not run.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "nowhere.csv", "-k", 2], "nowhere.csv"),
        (["solve", "sample:nobody", "-k", 2], "no sample"),
        (["solve", "sample:karate", "-k", 0], "k must be"),
        (["solve", "sample:karate", "-k", 2, "--csv", "no/such/folder.csv"], "no such folder"),
        (["info", "."], "Cannot read"),
    ],
)
def test_bad_input_exits_2_with_one_message(arguments, cause):
    run = kplex(*arguments)
    assert (run.code, run.out, len(run.err.splitlines())) == (2, "", 1)
    assert cause in run.err


def test_two_modes():
    plain = kplex("solve", "sample:southern-women", "-k", 2)
    assert "4 actors form the largest 2-plex" in plain.out
    assert "two modes, women and events" in plain.err
    answer = kplex_json("solve", "sample:southern-women", "-k", 2, "--biplex", "--at-least", 6, 4)
    assert (answer["size"], answer["model"], answer["at_least"]) == (10, "k-biplex", [6, 4])
    assert "Lower either" in kplex("solve", "sample:southern-women", "-k", 3, "--biplex", "--at-least", 7, 7).out
    for words in (["sample:karate", "--biplex"], ["sample:southern-women", "--at-least", 3, 3]):
        assert kplex("solve", *words, "-k", 2).code == 2
