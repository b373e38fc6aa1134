from pathlib import Path

from session import Session

CASES = Path(__file__).parents[1] / "cases"


def opened(name):
    session = Session()
    session.upload("Your network file", name, (CASES / name).read_bytes())
    return session


def test_a_log_of_calls_starts_on_the_sum_and_says_so():
    session = opened("calls.csv")
    session.set("Keep ties with duration above", 2000.0)
    session.sees("153 ties (ties in either direction, duration above 2000, both directions added up)")
    session.set("The weight of a pair", "max")
    session.sees("99 ties (ties in either direction, duration above 2000, by the heavier direction)")
    session.set("Which column is the strength", "none")
    session.sees("did not carry over. The weight of a tie is now “times listed”")


def test_mutual_starts_on_the_same_wave():
    session = opened("survey.csv")
    session.sees("In wave “2”, 3 actors named nobody")
    session.set("Direction", True)
    session.sees("116 pairs named each other at some time, 102 of them in the same wave")
    assert session.tab.network.n_ties == 102
    session.set("Both must do so in the same wave", False)
    assert session.tab.network.n_ties == 116


def test_a_comparison_explains_its_threshold_and_agrees_with_its_table():
    session = opened("calls.csv")
    session.set("Keep ties with duration above", 9000.0)
    session.go("waves")
    session.sees("The threshold applies to each")
    session.sees("There is never a 2-plex of more than 2 members")
    assert set(session.app.table[0].value["largest group"]) == {"none"}


def test_a_table_of_actors_is_not_joined_to_strangers_by_another_column():
    session = opened("calls.csv")
    session.upload("CSV or xlsx", "people.csv", (CASES / "people.csv").read_bytes())
    session.upload("Your network file", "survey.csv", (CASES / "survey.csv").read_bytes())
    session.sees("“people.csv” is not attached to this network, which has other actors")
    assert (session.tab.network.n_actors, list(session.tab.network.attributes)) == (48, ["gender"])
