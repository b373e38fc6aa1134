"""The file, the table of actors and the tie rules each survive a change of the others."""

import pytest
from session import Session

from kplex_core.network.ties import TieRules

TIES = "from,to,relation\na,b,work\nb,a,work\nb,c,work\nc,d,play\nd,c,play\n"
PEOPLE = "id,age\na,31\nb,45\n"
RULES = TieRules("work", mutual=True)


def upload_ties(session, text=TIES, name="ties.csv"):
    session.upload("Your network file", name, text)


def upload_people(session):
    session.upload("CSV or xlsx", "people.csv", PEOPLE)


def with_rules():
    upload_ties(session := Session())
    session.set("Relation", "work")
    session.set("Direction", True)
    return session


def reopened():
    (session := Session()).reopen_from_history()
    return session


@pytest.mark.parametrize("restart", [False, True])
def test_the_table_keeps_the_rules_and_a_new_file_keeps_both(restart):
    session = with_rules()
    upload_people(session := reopened() if restart else session)
    assert (session.tab.network.rules, session.tab.network.n_ties) == (RULES, 1)
    upload_ties(session := reopened() if restart else session, TIES + "c,b,work\n", "newer.csv")
    network = session.tab.network
    assert (network.name, network.rules, network.n_ties) == ("newer.csv", RULES, 2)
    assert network.attributes["age"] == (31, 45, None, None)
    session.sees("Kept from the file before: the table of actors “people.csv”, the rule “relation “work””")


def test_the_table_may_come_first_and_be_removed():
    upload_people(session := Session())
    session.sees("“people.csv” will be attached to the next file")
    upload_ties(session)
    assert session.tab.network.attributes["age"][0] == 31
    session.press("Remove it")
    assert not session.tab.network.attributes
    assert "people.csv" not in session.text


def test_what_cannot_carry_over_is_said():
    upload_people(session := with_rules())
    upload_ties(session, "from,to\na,b\nb,c\n")
    session.sees("The rule “relation “work”” did not carry over. The network has no relation")
    session.sees("The rule “mutual ties only” did not carry over. It would leave no tie.")
    upload_ties(session, "from,to\nx,y\ny,z\n")
    session.sees("“people.csv” is not attached to this network")
    assert "is attached" not in session.text


def test_another_guess_keeps_the_rules_and_the_ends_trade_places():
    session = with_rules()
    session.set("Which column holds the first actor?", "to")
    assert not session.app.error
    assert session.control("Which column holds the second actor?").value == "from"
    assert session.tab.network.rules == RULES


def test_a_failed_guess_and_its_message_come_and_go_together():
    session = with_rules()
    for undo in (
        lambda: session.press("Go back to the reading"),
        lambda: (session.go("results"), session.go("network")),
    ):
        session.set("How is the table laid out?", "matrix")
        session.sees("These choices do not work")
        assert session.control("How is the table laid out?").value == "matrix"
        undo()
        assert (session.control("How is the table laid out?").value, len(session.app.error)) == ("edges", 0)


def test_a_result_for_another_question_says_so_and_runs_again():
    session = with_rules()
    session.go("results")
    session.set("Must include", ["a"])
    session.solve(1)
    session.sees("2 actors form")
    assert "This result" not in session.text
    session.go("network")
    session.set("Direction", False)
    session.go("results")
    session.sees("This result is for other tie rules: relation “work”, mutual ties only.")
    session.open_sample("karate")
    session.go("results")
    session.sees("This result is for another network: ties.csv")
    session.sees("The open network has no “a”")
    session.press("Run again on the open network")
    session.sees("5 actors form the largest clique")
    assert "This result" not in session.text


def test_corrected_guesses_hold_for_a_file_with_the_same_titles():
    upload_ties(session := Session())
    session.set("Which column names the kind of tie", "none")
    upload_ties(session, TIES + "a,d,play\n")
    assert (session.tab.network.relations, session.tab.network.n_ties) == ((), 4)
    session.sees("Kept from the file before: your answers on how to read it")


def test_the_table_of_a_reopened_network_can_be_replaced():
    upload_people(with_rules())
    (session := reopened()).upload("CSV or xlsx", "floors.csv", "id,floor\na,1\n")
    assert list(session.tab.network.attributes) == ["floor"]
