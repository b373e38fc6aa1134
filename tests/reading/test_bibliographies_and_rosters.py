"""Lists of people in a cell, and surveys with a column for each name."""

import io
import zipfile

import networkx as nx
import pytest
from test_accounting import PAIRS, TIES, other_reading, table, ties

import kplex_core as kp

PAPERS = [("Valk", "Brenn", "Marsh"), ("Brenn", "Valk"), ("Okoro", "Brenn", "Lind"), ("Lind", "Valk"), ("Amadi",)]
STYLES = {
    "scopus": lambda names: "; ".join(f"{name} I." for name in names),
    "older scopus": lambda names: ", ".join(f"{name} I.-J." for name in names),
    "oldest scopus": lambda names: ", ".join(f"{name}, I." for name in names),
    "web of science": lambda names: "; ".join(f"{name}, IJ" for name in names),
    "pubmed": lambda names: ", ".join(f"{name} IJ" for name in names) + ".",
    "bibtex": lambda names: " and ".join(f"{name}, Ida" for name in names),
    "prose": lambda names: " and ".join(
        filter(None, [", ".join(f"Ida {name}" for name in names[:-1]), f"Ida {names[-1]}"])
    ),
    "python": lambda names: str([f"{name}, I." for name in names]),
    "bars": "|".join,
}
PEOPLE = sorted({name for pair in PAIRS for name in pair})


def assert_coauthors(network):
    expected = nx.compose_all(map(nx.complete_graph, PAPERS))
    assert (network.n_actors, network.n_ties, network.doubts) == (11, 11, ())
    assert nx.is_isomorphic(network.project(1).to_networkx(), expected)


@pytest.mark.parametrize("style", STYLES)
def test_authors_in_every_style(style):
    titles = (
        "Authors",
        "Title",
        "Year",
        "Source title",
        "Page start",
        "Page end",
        "Cited by",
        "Author Keywords",
        "Source",
    )
    rows = [
        (
            STYLES[style](names),
            "Editorial",
            2018 + n % 2,
            "Tides",
            n,
            n + 9,
            n % 2,
            "kelp; eel; salt"[: 4 + 5 * n],
            "Scopus",
        )
        for n, names in enumerate(PAPERS)
    ]
    network = kp.read_network(table(titles, *rows))
    assert_coauthors(network)
    assert (network.mode_names, network.filter_ties(period="2019").n_ties) == (("authors", "publications"), 4)


def test_web_of_science_with_tabs_and_bare_quotation_marks():
    rows = [
        f'J\t{STYLES["web of science"](names)}\t\t"Tides" of {n}, "again\t200{n}\t\n' for n, names in enumerate(PAPERS)
    ]
    network = kp.read_network(("PT\tAU\tBA\tTI\tPY\n" + "".join(rows)).encode("utf-16"))
    assert_coauthors(network)
    assert network.filter_ties(period="2000").n_ties == 3


def test_one_of_many_titles_may_be_a_value_too():
    titles = ["PT", "AU", "TI", "PY", "PA", "PI", "SO", "LA", "DT", "SN", "VL"]
    assert_coauthors(kp.read_network(table(titles, *(["J", ";".join(p), "Tides", 2001, *["PA"] * 7] for p in PAPERS))))


def test_a_name_in_capitals_can_be_joined():
    content = table(("AU", "TI"), ("Valk, I; Lind, S", "A"), ("VALK, I; Marsh, P", "B"), ("Valk, I", "C"))
    assert kp.read_network(content).project(1).n_actors == 4
    assert kp.read_network(content, spelling="unify").project(1).actors == ("Valk, I", "Lind, S", "Marsh, P")


def test_scopus_ids_tell_namesakes_apart():
    rows = [("Li Y.; Valk I.", "1; 2;", "A"), ("Li Y.; Lind S.", "3; 4;", "B"), ("[No author name available]", "", "C")]
    content = table(("Authors", "Author(s) ID", "Title"), *rows)
    assert kp.read_network(content).project(1).actors == ("Li Y.", "Valk I.", "Li Y. (2)", "Lind S.")
    assert other_reading(content).project(1).n_actors == 3


@pytest.mark.parametrize("titles", [("incident", "date", "suspects"), ("Fall", "Datum", "Beteiligte")])
@pytest.mark.parametrize("mark", ["; ", ", ", "\n"])
def test_incidents_with_their_suspects(titles, mark):
    assert_coauthors(
        kp.read_network(table(titles, *((f"K{n}", f"2020-0{n + 1}-13", mark.join(p)) for n, p in enumerate(PAPERS))))
    )


def test_a_second_list_of_people_is_doubted():
    rows = [(n, ";".join(names), "Amadi" if n == 0 else "Marsh" if n == 3 else "") for n, names in enumerate(PAPERS)]
    assert other_reading(table(("incident", "suspects", "witnesses"), *rows)).n_ties == 13


def test_names_with_a_comma_are_no_lists():
    rows = [(f"{a}, Ida", f"{b}, Ida") for a, b in PAIRS]
    network = kp.read_network(table(("author", "coauthor"), *rows))
    assert (network.n_actors, network.n_ties, network.doubts) == (6, 7, ())


def test_mails_with_several_receivers():
    rows = [("Al", "Xi; Yu"), ("Al", "Yu; Zed; Xi"), ("Bo", "Zed; Yu"), ("Bo", "Al")]
    network = kp.read_network(table(("From", "To"), *rows))
    assert (network.n_actors, network.n_ties, network.doubts) == (5, 6, ())


def roster(tick, blank="", me=str, questions=("Who is your friend?",), ids=False, answering=PEOPLE):
    codes = ["StartDate", "Progress", "Q1", *(f"Q{q + 2}_{n + 1}" for q in range(len(questions)) for n in range(6))]
    asked = [
        "Start Date",
        "Progress",
        "Your name",
        *(f"{question} - {name}" for question in questions for name in PEOPLE),
    ]
    rows = [
        [
            "2023-10-01 10:00",
            100,
            me(own),
            *(tick(name) if (own, name) in PAIRS else blank for _ in questions for name in PEOPLE),
        ]
        for own in answering
    ]
    statements = [["Q9_1", "Q9_2", "Q9_3"], [f"Do you agree? - I like {what}" for what in ("tea", "buses", "fairs")]]
    third = [[f'{{"ImportId":"{code}"}}' for code in codes]] * ids
    return table(codes + statements[0], asked + statements[1], *third, *([*row, 1, 2, 5] for row in rows))


@pytest.mark.parametrize("ids", [False, True])
@pytest.mark.parametrize(
    "dress",
    [
        {"tick": lambda name: 1},
        {"tick": lambda name: 3, "blank": 0},
        {"tick": lambda name: 1, "blank": -99, "me": str.lower},
        {"tick": str, "answering": PEOPLE[:-1]},
        {"tick": lambda name: "A close friend", "blank": "Not a friend"},
    ],
)
def test_a_roster(dress, ids):
    network = kp.read_network(roster(**dress, ids=ids))
    assert (ties(network), network.n_actors, network.doubts) == (TIES, 6, ())


def test_each_question_of_a_roster_is_a_relation():
    questions = ("Who is your friend?", "Whom do you ask?")
    network = kp.read_network(roster(lambda name: 1, questions=questions))
    assert (ties(network), network.relations) == (TIES, questions)


@pytest.mark.parametrize(
    ("me", "word"),
    [(lambda own: PEOPLE.index(own) + 1, "place in the roster"), (lambda own: own.replace("Flo", "Fl0"), "Fl0")],
)
def test_respondents_who_are_not_named_as_on_the_roster(me, word):
    network = kp.read_network(roster(lambda name: 1, me=me))
    assert ties(network) == TIES and word in " ".join(network.doubts)


def test_a_roster_with_the_question_above_the_names():
    rows = [[own, *(name if (own, name) in PAIRS else "" for name in PEOPLE)] for own in PEOPLE]
    content = table(["Your name", "Who is your friend?", *[""] * 5], ["", *PEOPLE], *rows)
    assert ties(kp.read_network(content)) == TIES


def test_bibtex():
    spellings = [r"M{\"u}ller, Ida", r"M\"{u}ller, Ida", "Müller, Ida"]
    entries = [
        '@article{key,\n Author = {NAMES},\n booktitle = {x},\n title = "On {Tides}",\n year = 2019}\n'.replace(
            "NAMES", " and\n   ".join(spellings[n % 3] if name == "Valk" else f"{{{name} and Sons}}" for name in names)
        )
        for n, names in enumerate(PAPERS)
    ]
    network = kp.read_network("".join(["Scopus\nEXPORT DATE: today\n\n", *entries]).encode())
    assert_coauthors(network)
    assert {"Müller, Ida", "Lind and Sons", "On Tides"} < set(network.actors)


def test_interviews_whose_ids_were_scrambled():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for case in "ab":
            ties_in_case = [(1, 2, f"{case}1", "x", "y"), (2, 3, f"{case}2", "z", "w")]
            titles = ("from", "to", "networkCanvasEgoUUID", "networkCanvasSourceUUID", "networkCanvasTargetUUID")
            archive.writestr(f"{case}_edgeList_Knows.csv", table(titles, *ties_in_case))
            archive.writestr(f"{case}_attributeList_Person.csv", "nodeID,age\n1,30\n2,40\n3,50\n4,60\n")
    network = kp.read_network(content.getvalue())
    assert (network.n_actors, network.n_ties, network.doubts) == (8, 4, ())
