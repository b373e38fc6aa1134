"""One small file for each kind of reading fault, and awkward real ones."""

import csv
import io
from pathlib import Path

import pandas as pd
import pytest
import reference
from command import kplex, kplex_json
from oracles import ties_of

import kplex_core as kp

INPUTS = Path(__file__).with_name("files") / "inputs"
EXPECTED = list(csv.DictReader((INPUTS / "EXPECTED.tsv").read_text("utf-8").splitlines(), delimiter="\t"))
TEXT_TABLES = [row["file"] for row in EXPECTED if row["file"].endswith((".csv", ".txt", ".dat"))]
REFUSALS = {"uncached-formula.xlsx": r"row 2: .*no stored value.*save it", "project.gephi": r"Gephi.*GEXF"}


def counts(network):
    return network.n_actors, network.n_ties


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_each_kind_of_fault(row):
    if row["file"] in REFUSALS:
        with pytest.raises(kp.InputError, match=REFUSALS[row["file"]]):
            kp.read_network(INPUTS / row["file"])
        return
    network = kp.read_network(INPUTS / row["file"])
    assert counts(network) == (int(row["actors"]), int(row["ties"]))
    assert not row["names"] or set(network.actors) == set(row["names"].split("|"))
    assert not row["weight_sum"] or network.weights.sum() == float(row["weight_sum"])
    for period, ties in (each.split("=") for each in row["periods"].split("|") if each):
        assert network.filter_ties(period=period).n_ties == int(ties)
    assert row["accept"] == "read-or-doubt" or not network.doubts


@pytest.mark.parametrize("row", reference.rows("field/EXPECTED.tsv"))
def test_real_files(row):
    network = kp.read_network(reference.REFERENCE / "field" / row["file"])
    assert counts(network) == (int(row["actors"]), int(row["ties"]))


@pytest.mark.parametrize("file", TEXT_TABLES)
def test_a_doubt_is_settled_by_the_options_that_it_names(file):
    network = kp.read_network(INPUTS / file)
    for doubt, sentence in zip(network.records.doubts, network.doubts, strict=True):
        kept, changed = (kp.read_network(INPUTS / file, **options) for options in (doubt.keep, doubt.other))
        assert all(option in sentence for option in doubt.keep)
        assert sentence not in kept.doubts + changed.doubts
        assert ties_of(kept) == ties_of(network) != ties_of(changed)
    shown = {guess.option: guess.value for guess in network.guesses}
    assert ties_of(kp.read_network(INPUTS / file, **shown)) == ties_of(network)


@pytest.mark.parametrize("file", [file for file in TEXT_TABLES if file.endswith(".csv") and "hash" not in file])
@pytest.mark.parametrize("index_col", [None, 0])
def test_a_data_frame_is_read_as_its_file_is(file, index_col):
    frame = pd.read_csv(INPUTS / file, index_col=index_col, keep_default_na="real-na" not in file)
    assert counts(kp.as_network(frame)) == counts(kp.read_network(INPUTS / file))


def test_a_data_frame_keeps_its_own_values_as_actors():
    frame = pd.DataFrame({"a": [(0, 1), (0, 2)], "b": [(0, 2), 7]}, index=[5, 9])
    assert set(kp.as_network(frame).actors) == {(0, 1), (0, 2), 7}
    assert kp.as_network(pd.read_csv(io.StringIO("weight,to,from\n1,2,3\n2,3,4\n"))).actors == (3, 4, 2)


def test_the_command_prints_doubts_with_their_flags():
    run = kplex("solve", INPUTS / "flag-as-weight.csv", "-k", 2)
    assert "--weight-column=SameFloor" in run.err
    assert kplex_json("info", INPUTS / "flag-as-weight.csv", "--weight-column=none")["doubts"] == []


@pytest.mark.parametrize(
    ("content", "relations", "ties"),
    [
        ("from,to,wave\na,b,1\nb,c,2\n", ("1", "2"), 2),
        ("a,b,2019\nb,c,2020\n", ("2019", "2020"), 2),
        ("id,friend1,friend2,advice1\n1,2,3,4\n2,3,,1\n3,,,\n4,,,\n", ("friend", "advice"), 4),
        ("wave,id,friend1,friend2\n1,a,b,c\n1,b,c,\n1,c,,\n2,a,b,\n2,b,,\n2,c,,\n", ("1", "2"), 3),
        ("wave,name,a,b,c\n1,a,0,1,0\n1,b,0,0,0\n1,c,0,0,0\n2,a,0,0,0\n2,b,0,0,1\n2,c,0,0,0\n", ("1", "2"), 2),
    ],
)
def test_waves_and_kinds_of_tie_become_relations(content, relations, ties):
    network = kp.read_network(content.encode())
    assert (network.relations, network.n_ties, network.doubts) == (relations, ties, ())


@pytest.mark.parametrize(
    ("content", "weights"),
    [
        ('from,to,weight\nAna Li,Ben,"1,234.5"\nBen,Ana\xa0Li,2\n', [1234.5]),
        ("from;to;weight\nAna Li;Ben;1\u202f234\n", [1234]),
        (',Ana Li,Ben\nAna\xa0Li,0,"12,345,678"\nBen,0,0\n', [12345678]),
        (",Ana Li,Ben\n,0,1\n,1,0\n", [1]),
    ],
)
def test_separators_odd_spaces_and_emptied_labels(content, weights):
    network = kp.read_network(content.encode())
    assert (set(network.actors), list(network.weights)) == ({"Ana Li", "Ben"}, weights)


def test_a_survey_whose_ids_restart_keeps_its_classes_apart():
    network = kp.read_network(
        b"class,id,age,friend1,friend2\n5a,1,9,2,3\n5a,2,9,3,0\n5a,3,8,0,0\n6c,1,9,2,0\n6c,2,9,0,0\n"
    )
    assert (counts(network), network.attributes["age"][:3]) == ((5, 4), (9, 9, 8))


@pytest.mark.parametrize(
    ("content", "attributes", "word"),
    [
        ("from,to\nNA,Ben\nBen,Cleo\nCleo,NA\n", None, "“NA” an actor"),
        ("from,to\nAna,Ben\nAna,Total\nBen,Total\nCy,Ana\n", None, "“Total” an actor"),
        ("from,to\nAna,ben\nBen,cy\nCy,ana\n", None, "two actors"),
        ("name,year\nAna,2019\nBen,2019\nAna,2020\n", None, "looks like times"),
        ("from,to\nAna,Ben\nBen,Cy\nCy,Dev\n", b"id,age\nAna,3\nB.,4\nC.,5\nD.,6\n", "table of attributes"),
    ],
)
def test_a_network_that_makes_no_sense_is_doubted(content, attributes, word):
    assert word in " ".join(kp.read_network(content.encode(), attributes=attributes).doubts)


@pytest.mark.parametrize("file", ["nominations.csv", "square-two-mode.csv", "matrix-attribute-columns.csv"])
def test_a_row_of_totals_or_another_order_of_columns_changes_nothing(file):
    frame = pd.read_csv(INPUTS / file, dtype=str, keep_default_na=False).rename(columns={"Unnamed: 0": ""})
    totals = ",".join(["Total", *["3"] * (frame.shape[1] - 1)])
    for content in (frame.to_csv(index=False) + totals, frame.iloc[:, ::-1].to_csv(index=False)):
        assert counts(kp.read_network(content.encode())) == counts(kp.read_network(INPUTS / file))


RING = [(number, number % 9 + 1, (number + 3) % 9 + 1) for number in range(1, 10)]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "ID,Q1,Alter,Freund1,Freund2\n" + "".join(f"{a},{1 + a % 2},{7 + a % 2},{b},{c}\n" for a, b, c in RING),
            (9, 18),
        ),
        ("from,a,b,c,All\na,0,1,0,1\nb,0,0,1,1\nc,0,0,0,0\nAll,0,1,1,2\n", (3, 2)),
        ("person_id,event_id\n1,1\n2,1\n2,2\n3,2\n", (5, 4)),
        ('Q1,Q2_1,Q2_2\nYou,A friend,Another\n"{""ImportId"":1}",x,y\nAl,Bo,Cy\nBo,Cy,\nCy,,\n', (3, 3)),
        ("Var1,Var2,value\n1,V2,1\n2,V3,1\n3,V1,1\n", (3, 3)),
        ("0,1\nAl,Bo\nBo,Cy\n", (3, 2)),
        ("| from | to |\n| --- | --- |\n| Al | Bo |\n(1 rows)\n", (2, 1)),
        ("from,to,weight\nAl,Bo,2\nBo,Cy,999\n", (3, 1)),
        ("Sum of calls,Column Labels\nRow Labels,Al,Bo,Cy\nAl,,1,\nBo,,,2\nCy,,,\n", (3, 2)),
        ("When,You,Ask? [Al],Ask? [Bo],Ask? [Cy]\n9:01,Al,,1,\n9:02,Bo,,,1\n9:03,Cy,,,\n", (3, 2)),
        ("graph { 0 [name=Al]; 1 -- 0; }", (2, 1)),
        ('{"nodes": [{"id": 1}, {"id": 2}], "adjacency": [[{"id": 2}], [{"id": 1}]]}', (2, 1)),
    ],
)
def test_as_survey_tools_pandas_and_others_write_them(content, expected):
    assert counts(kp.read_network(content.encode())) == expected


def test_actors_that_stata_holds_as_labels(tmp_path):
    ties = pd.DataFrame({"ego": ["Al", "Bo", "Cy"], "alter": ["Bo", "Cy", "Di"]}, dtype="category")
    ties.to_stata(tmp_path / "ties.dta", write_index=False)
    assert ties_of(kp.read_network(tmp_path / "ties.dta")) == ties_of(kp.as_network(ties))


def test_a_complete_network_of_two_codes_is_doubted():
    rows = "".join(f"{a},{b},{1 + (b > a + 1)}\n" for a in range(1, 7) for b in range(a + 1, 7))
    (doubt,) = kp.read_network(content := f"from,to,answer\n{rows}".encode()).records.doubts
    assert kp.read_network(content, **doubt.other).n_ties == 5


def test_a_raised_digit_is_text_and_not_a_number():
    network = kp.read_network("class,from,to\na,1,2\na,2,3²\na,1,3²\nb,1,2\nb,2,3\nb,1,3\n".encode())
    assert any(actor.endswith("3²") for actor in network.actors)
