from pathlib import Path

import pytest
from examples import ucinet_pair
from session import Session

FLAGGED = "from,to,married\na,b,1\nb,c,0\nc,a,0\nc,d,1\n"
QUESTION = "Does “married” only describe the ties?"


@pytest.mark.parametrize("restart", [False, True])
def test_a_doubt_stays_with_every_answer_until_it_is_settled(restart):
    (session := Session()).paste(FLAGGED)
    if restart:
        (session := Session()).reopen_from_history()
    session.solve(1)
    for page in ("results", "subgroups", "actors", "compare", "network"):
        session.go(page)
        session.sees(QUESTION)
    session.press("Keep this reading")
    assert QUESTION not in session.text
    session.go("results")
    session.sees("3 actors form")
    assert not session.app.warning


def test_the_other_reading_is_one_click_away():
    (session := Session()).paste(FLAGGED)
    session.press("Drop the rows where")
    assert (session.tab.network.n_ties, len(session.app.warning)) == (2, 0)


def test_a_table_of_actors_opened_as_ties_is_offered_as_attributes():
    (session := Session()).upload("Your network file", "ties.csv", "from,to\na,b\nb,c\n")
    session.upload("Your network file", "people.csv", "name,age,sex\na,31,F\nb,40,M\nc,22,F\n")
    session.press("Attach it to ties")
    assert (session.tab.network.name, session.tab.network.attributes["age"]) == ("ties.csv", (31, 40, 22))


def test_a_ucinet_pair_may_come_one_file_after_the_other():
    (header, values), session = ucinet_pair(6404), Session()
    session.upload("Your network file", "net.##d", values)
    session.sees("the ##h file is missing")
    session.upload("Your network file", "net.##h", header)
    assert (session.tab.network.name, session.tab.network.n_ties) == ("net.##h", 4)


@pytest.mark.parametrize(
    "file",
    ["canvas-export.zip", "list-of-waves.rds", "tagged-records.txt", "qualtrics-roster.csv", "gephi-timeset.csv"],
)
def test_the_guesses_of_each_kind_of_file_are_shown(file):
    content = (Path(__file__).parents[1] / "reading/files/inputs" / file).read_bytes()
    (session := Session()).upload("Your network file", file, content)
    session.sees("Read as")
    assert session.tab.network.name == file
