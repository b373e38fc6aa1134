"""Every column and row of a table is used, plainly irrelevant, or in doubt. And actors look like actors."""

import csv
import io
from itertools import combinations

import pytest

import kplex_core as kp

PAIRS = [("Al", "Bo"), ("Al", "Cy"), ("Bo", "Cy"), ("Cy", "Di"), ("Di", "Ed"), ("Ed", "Flo"), ("Di", "Flo")]
TIES = set(map(frozenset, PAIRS))


def table(*rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def ties(network):
    return set(map(frozenset, network.to_networkx().edges))


def other_reading(content):
    (doubt,) = kp.read_network(content).records.doubts
    assert not kp.read_network(content, **doubt.keep).doubts
    return kp.read_network(content, **doubt.other)


def test_unused_columns_are_named_and_raise_no_doubt():
    rows = [(a, b, f"2020-01-0{n + 1}", n % 2 * n, "by phone") for n, (a, b) in enumerate(PAIRS)]
    network = kp.read_network(table(("from", "to", "date", "likes", "remark"), *rows))
    assert (ties(network), network.doubts) == (TIES, ())
    assert "Did not use the columns “likes” and “remark”." in network.notes


@pytest.mark.parametrize("titles", [("scans", "distance", "grooming"), ("site", "scans", "fights")])
def test_a_measure_that_is_often_zero_among_all_pairs(titles):
    rows = [
        (a, b, year, 20 + len(a + b), 5 + year % 3, 3 * (frozenset((a, b)) in TIES))
        for year, present in ((2001, "Al Bo Cy Di"), (2002, "Bo Cy Di Ed Flo"))
        for a, b in combinations(present.split(), 2)
    ]
    assert ties(other_reading(table(("id1", "id2", "year", *titles), *rows))) == TIES


@pytest.mark.parametrize(("title", "more"), [("cc", "Flo"), ("second choice", "Flo"), ("cc", "Flo; Ed")])
def test_a_further_column_of_contacts(title, more):
    extra = [more, "Ed", "Di; Ed; Flo" if ";" in more else "Di", "", "Al", "Bo", ""]
    content = table(("from", "to", title), *((*pair, own) for pair, own in zip(PAIRS, extra, strict=True)))
    assert ties(other_reading(content)) > TIES | {frozenset(("Al", "Flo"))}


def test_further_nominations_that_name_mostly_outsiders():
    rows = [("Al", "Bo", "Cy", "Xi"), ("Bo", "Cy", "", "Yu"), ("Cy", "Di", "", "Al"), ("Di", "Al", "", "Zed")]
    assert other_reading(table(("name", "friend1", "friend2", "mentor"), *rows)).n_actors == 7


def test_a_start_and_an_end_that_went_unused():
    rows = [(a, b, "x", n, n + 2) for n, (a, b) in enumerate(PAIRS)]
    network = other_reading(table(("from", "to", "note", "start of the bond", "end of the bond"), *rows))
    assert network.filter_ties(period="2").n_ties == 3


@pytest.mark.parametrize(
    ("titles", "spell", "during_2002"),
    [
        (("start_year", "end_year"), lambda n: (2000 + n, "NA" if n == 0 else 2001 + n), 3),
        (("since", "until"), lambda n: (2000 + n, "present" if n < 2 else 2000 + n), 3),
        (("year_start", "year_end"), lambda n: (2000 + n, 9999 if n < 2 else 2000 + n), 3),
        (("yr1", "endyear"), lambda n: (2000 + n, 2002 + n), 3),
        (("begin", "stop"), lambda n: (2000 + n, ""), 3),
        (("onset", "terminus"), lambda n: (2000 + n, 2002 + n), 2),
        (("years",), lambda n: (f"{2000 + n}–{2002 + n}",), 3),
        (("period",), lambda n: (f"{2000 + n}-" if n else "2000-2001",), 2),
        (("timeset",), lambda n: (f"<[{2000 + n}.0, {2002 + n}.0]>",), 3),
        (("timeset",), lambda n: (f"<[{2000 + n}.0, {2002 + n}.0); [2020.0, Infinity]>",), 2),
        (("timeset",), lambda n: (f"<[{2000 + n}.0, {2002 + n}.0, 2030.0]>",), 2),
        (("Timestamp",), lambda n: (f"<[{2000 + n}.0, {2002 + n}.0]>",), 2),
        (("Interval",), lambda n: (f"<[{2000 + n}-03-01T00:00:00.000Z, {2001 + n}-01-05]>",), 2),
        (("Weight",), lambda n: (f"<[{2000 + n}.0, {2002 + n}.0, 4.0]>",), 3),
    ],
)
def test_spells(titles, spell, during_2002):
    network = kp.read_network(table(("Source", "Target", *titles), *((*p, *spell(n)) for n, p in enumerate(PAIRS))))
    assert (ties(network), network.doubts, network.relations) == (TIES, (), ())
    assert network.filter_ties(period="2002").n_ties == during_2002
    assert "2002" in network.periods("year")


def test_steps_before_the_actors_are_neither_actors_nor_weights():
    rows = [(n // 2, n + 1.5, n + 1, n + 2) for n in range(8)]
    network = kp.read_network(table(("start", "end", "from", "to"), *rows))
    assert (network.n_actors, set(network.weights), network.filter_ties(period="0").n_ties) == (9, {1}, 2)


def test_a_weight_that_changes_in_gephi():
    rows = [
        ("Al", "Bo", "<[1.0, 3.0]>", "<[1.0, 2.0]; [3.0, 5.0]>"),
        ("Bo", "Cy", "<[1.0, 2.0]>", "<[1.0, 1.0]; [2.0, 1.0]>"),
    ]
    network = kp.read_network(table(("Source", "Target", "timeset", "Weight"), *rows))
    assert [list(network.filter_ties(period=step).weights) for step in "123"] == [[2, 1], [1], [5]]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("text", ["Dear all,\nsee you at ten\nor so\n--- \n# bye", 'a; b; c\n"d"; e\n\n% f; g\nh; i'])
def test_the_separator_is_found_from_records(delimiter, text):
    network = kp.read_network(
        table(("a", "b", "text"), *((*pair, text) for pair in PAIRS), delimiter=delimiter), header=True
    )
    assert (ties(network), network.doubts) == (TIES, ())


@pytest.mark.parametrize(
    "tail",
    [lambda n: ["reply", 1600000000 + n, *["#a", "#b", "#c"][: n % 4]], lambda n: ["tea", "bus", "fair"][: n % 4]],
)
def test_a_ragged_tail_is_no_list_of_contacts(tail):
    assert ties(kp.read_network(table(*((*pair, *tail(n)) for n, pair in enumerate(PAIRS))))) == TIES


@pytest.mark.parametrize("first", ["6 7", "6", "6,7", "9 7"])
@pytest.mark.parametrize("weight", [(), (2,)])
def test_a_line_of_counts(first, weight):
    content = f"{first}\n".encode() + table(*((*p, *weight) for p in PAIRS), delimiter="," if "," in first else " ")
    network = kp.read_network(content)
    assert (ties(network), network.n_actors, network.doubts) == (TIES, 6, ())


def test_counts_that_could_be_a_tie_are_doubted():
    assert other_reading(b"5 4\n1 2\n2 3\n3 4\n3 5\n").n_ties == 5


@pytest.mark.parametrize("titles", [("person", "club"), ("wer", "verein"), ("NAAM", "KRING"), ("Person", "Club")])
def test_plain_titles_above_names(titles):
    rows = [("Al", "Chess"), ("Bo", "Chess"), ("Al", "Choir"), ("Cy", "Rowing")]
    network = kp.read_network(table(titles, *rows))
    assert (network.n_actors, network.doubts) == (6, ())


def test_titles_that_stand_again_are_no_tie():
    rows = [("from", "to", "weight"), *((*pair, 2) for pair in PAIRS)]
    assert ties(kp.read_network(table(*rows, *rows))) == TIES


def test_a_well_tied_user_called_nobody():
    assert other_reading(table(("from", "to"), *PAIRS, ("Al", "nobody"), ("Bo", "nobody"))).n_ties == 9
    assert not kp.read_network(table(("from", "to"), *PAIRS, ("Gus", "nobody"), ("Hal", "nobody"))).doubts


@pytest.mark.parametrize(
    ("second", "word"),
    [
        (lambda n: str(1600000000 + 977 * n), "times"),
        (lambda n: f"#tag{n % 3}", "hashtags"),
        (lambda n: f"we met on day {n} and talked about the fair", "sentences"),
        (lambda n: "Bo; Cy" if n == 5 else PAIRS[n][1], "a list"),
        (lambda n: "callee" if n == 5 else PAIRS[n][1], "title of a column"),
    ],
)
def test_what_is_no_actor(second, word):
    content = table(("who", "callee"), *((first, second(n)) for n, (first, _) in enumerate(PAIRS)))
    assert word in " ".join(
        kp.read_network(content, header=True, layout="edges").doubts + kp.read_network(content, header=True).doubts
    )


@pytest.mark.parametrize(
    "top",
    [
        [("from", "to", "duration"), ("", "", "(min)")],
        [("from", "to", "duration"), ("caller", "callee", "minutes")],
        [("Call", "", "Measure"), ("from", "to", "duration")],
        [("People", "", "duration"), ("from", "to", "")],
        [("Q1", "Q2", "Q3"), ("Who are you?", "Whom did you call?", "For how long?")],
    ],
)
def test_two_rows_of_titles(top):
    network = kp.read_network(table(*top, *((*pair, n + 1) for n, pair in enumerate(PAIRS))))
    assert (ties(network), network.n_actors, network.weights.sum(), network.doubts) == (TIES, 6, 28, ())


def test_a_word_in_place_of_the_first_weight_is_no_row_of_units():
    with pytest.raises(kp.InputError, match="Line 2"):
        kp.read_network(table(("from", "to", "weight"), ("Xi", "Yu", "high"), *((*pair, 1) for pair in PAIRS)))


def test_an_empty_row_in_a_matrix_without_row_names():
    people = sorted({name for pair in PAIRS for name in pair})
    rows = [[int(frozenset((own, other)) in TIES) if own != "Bo" else "" for other in people] for own in people]
    assert ties(kp.read_network(table(people, *rows))) == TIES


def test_quotation_marks_that_r_has_escaped():
    rows = "".join(f'"{a}";"{b}";"said \\"hi\\" twice"\n' for a, b in PAIRS)
    assert ties(kp.read_network(f'"from";"to";"text"\n{rows}'.encode())) == TIES


def test_columns_that_hardly_vary_hold_no_actors():
    rows = [("state", "us", "co", "lower" if n % 2 else "upper", f"HB {n // 3}", f"L{n % 17}") for n in range(120)]
    network = kp.read_network(table(("level", "country", "state", "chamber", "bill_id", "leg_id"), *rows))
    assert (network.n_actors, network.n_ties, network.doubts) == (57, 120, ())


@pytest.mark.parametrize("rows", [PAIRS, [(number, number + 1) for number in range(5)]])
def test_single_letters_as_titles(rows):
    assert kp.read_network(table(("x", "y"), *rows)).n_actors == 6


def test_rows_and_columns_with_one_number_and_two_prefixes():
    ids = [4, 5, 9, 12, 13, 20, 21, 22, 30, 31, 40]
    rows = [[f"R{own}", *(int(0 < other - own < 4) for other in ids)] for own in ids]
    network = kp.read_network(table(["", *(f"C{own}" for own in ids)], *rows))
    assert (network.n_actors, network.n_ties, network.doubts) == (11, 7, ())


def test_a_duration_is_the_weight_wherever_it_stands():
    rows = [(*pair, "2020-01-13", "by phone", n + 1, "checked") for n, pair in enumerate(PAIRS)]
    network = kp.read_network(table(("from", "to", "date", "how", "duration", "remark"), *rows))
    assert (network.weights.sum(), network.doubts) == (28, ())
