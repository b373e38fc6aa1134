import random

import networkx as nx
import numpy as np
import pytest
from command import kplex, kplex_json
from examples import workbook
from oracles import ties_of

import kplex_core as kp
from kplex_core.reading.tables import numbering, whole_columns

CLEAN = {frozenset(("Lee, Ann", "Bo Yi")): 1.5, frozenset(("Bo Yi", "Cy")): 2, frozenset(("Cy", "Lee, Ann")): 1}


def read(content, **options):
    return kp.read_network(content.encode(), **options)


def guessed(network):
    return {guess.option: guess.value for guess in network.guesses}


@pytest.mark.parametrize(
    "content",
    [
        'source,target,weight\n"Lee, Ann",Bo Yi,1.5\nBo Yi,Cy,2\nCy,"Lee, Ann",1\n',
        '"Lee, Ann",Bo Yi,1.5\nBo Yi,Cy,2\nCy,"Lee, Ann",1',
        "Source;Target;Weight\nLee, Ann;Bo Yi;1,5\nBo Yi;Cy;2\nCy;Lee, Ann;1\n",
        "sep=;\nLee, Ann;Bo Yi;1,5\nBo Yi;Cy;2\nCy;Lee, Ann;1\n",
        " WEIGHT \t To \t From \n1.5\tLee, Ann\t Bo Yi\n2\tBo Yi \tCy\n1\tCy\tLee, Ann\n",
        'Our survey, 2024\n\nfrom,to,weight\n\n"Lee, Ann" , Bo Yi,"1,5"\n,,\nBo Yi,Cy,2\nCy, "Lee, Ann",\n\n',
        'Who met whom,,\n"Lee, Ann",Bo Yi,1.5\nBo Yi,Cy,2\nCy,"Lee, Ann",1\n',
        '"","caller","callee","calls"\n"1","Lee, Ann","Bo Yi",1.5\n"2","Bo Yi","Cy",2\n"3","Cy","Lee, Ann",1\n',
        '# a comment\n"Lee, Ann"   "Bo Yi" 1.5\n"Bo Yi" Cy  2\n# another\nCy "Lee, Ann" 1\n',
        'Source,Target,Type,Id,Weight,\n"Lee, Ann",Bo Yi,Undirected,7,1.5,\n'
        'Bo Yi,Cy,Undirected,8,2,\nCy,"Lee, Ann",Undirected,9,1,\n',
        "Who met whom\n;Cy;Bo Yi;Lee, Ann\nLee, Ann;1;1,5;\nBo Yi;2;;1,5\nCy;;2;1\n",
    ],
)
def test_tables_as_people_save_them(content):
    network = read(content)
    assert (ties_of(network), network.n_actors) == (CLEAN, 3)


def test_odd_names_are_names():
    assert set(read("NA,null\nnan,007\n7,NA\n#tag,None\n").actors) == {"NA", "null", "nan", "007", "7", "#tag", "None"}
    assert read("#one,#two\n#two,#three\n").n_ties == 2
    assert read("v1,v2\nv2,v3\n").n_ties == 2


@pytest.mark.parametrize(
    ("names", "encoding"),
    [("Łukasz,Dvořák\nDvořák,Małgorzata", "cp1250"), ("Андрей Иванов,Мария Петрова\nМария Петрова,Сергей", "cp1251")],
)
def test_legacy_code_pages_are_guessed_openly(names, encoding):
    network = kp.read_network(names.encode(encoding))
    assert ties_of(network) == ties_of(read(names))
    assert guessed(network)["encoding"] == encoding


@pytest.mark.parametrize(
    ("content", "option", "guess", "ties", "other", "other_ties"),
    [
        ("Boss,Aide\nAna,Ben\nBen,Cy\n", "header", "no", [1, 1, 1], "yes", [1, 1]),
        ("a,b,1700000000\nb,c,1700000001\n", "weight_column", "none", [1, 1], "3", [1700000000, 1700000001]),
        ("a,b,4\nb,c,5\n", "weight_column", "column 3", [4, 5], "none", [1, 1]),
        ("0 2 1\n2 0 3\n1 3 0\n", "layout", "matrix", [1, 2, 3], "edges", [3]),
        ("a;b;1,234\nb;c;2\n", "decimal", "comma", [1.234, 2], "point", [2, 1234]),
    ],
)
def test_guesses_are_shown_and_can_be_overridden(content, option, guess, ties, other, other_ties):
    assert guessed(read(content))[option] == guess
    assert sorted(read(content).weights) == ties
    assert sorted(read(content, **{option: other}).weights) == other_ties


def test_numbered_people_and_events_can_be_kept_apart():
    assert ties_of(read("1,1\n2,1\n2,2\n", layout="two-mode-edges").project(1)) == {frozenset("12"): 1}


def test_edge_lists_that_resemble_other_formats():
    assert guessed(read("3 2\n1 2\n2 3\n"))["format"] == "table"
    assert read("% sizes\n4 4 3\n1 2\n2 3\n3 4\n").n_ties == 3
    assert set(read("a,x,a|x\nb,x,b|x\nc,y,c|y\n").actors) == set("abcxy")
    assert read("% bip unweighted\n1 1\n2 1\n").n_actors == 3
    rows = "".join(f"n{number}\tpp\tn{number + 1}\n" for number in range(9))
    assert read("source\tinteraction\ttarget\n" + rows).n_actors == read(rows).n_actors == 10


def test_the_command_line_prints_guesses_flags_and_lookalikes(tmp_path):
    (path := tmp_path / "ties.csv").write_text("Boss,Aide\nAna Li,Ben\nana  li,Ben\n")
    printed = kplex("solve", path, "-k", 2).out
    assert "column titles? no (change with --header)" in printed
    assert "“Ana Li” and “ana  li”" in printed
    assert kplex_json("info", path, "--header", "yes")["actors"] == 3


@pytest.mark.parametrize(
    "table",
    [
        "age;name\n31;Ana\n007;Ben\n5;Cy\n".encode("utf-16"),
        workbook(People=[("age", "name"), (31, "Ana"), ("007", "Ben"), (5, "Cy")]),
    ],
)
def test_a_second_table_describes_the_actors(table):
    network = read("Ana,Ben\n", attributes=table)
    assert dict(network.to_networkx().nodes(data="age")) == {"Ana": 31, "Ben": "007", "Cy": 5}
    with pytest.raises(kp.InputError, match="a column with the network's actors"):
        read("x,y\n", attributes=table)


TRIANGLE = {frozenset(pair): 1 for pair in [("Ana Li", "Ben"), ("Ben", "Cy"), ("Cy", "Ana Li")]}


@pytest.mark.parametrize(
    "content",
    [
        "Date,Anrufer,Ziel A\n2020-01-01,Ana Li,Ben\n2020-01-02,Ben,Cy\n2020-01-03,Cy,Ana Li\n",
        "3/1/2020,9:15,Ana Li,Ben\n4/1/2020,10:00,Ben,Cy\n4/1/2020,10:30,Cy,Ana Li\n",
        "case,suspect,associate\nC1,Ana Li,Ben\nC2,Ben,Cy\nC3,Cy,Ana Li\n",
        "Caller,Called\nAna Li,Ben\nBen,Cy\nCy,Ana Li\n",
        "Ana Li,knows,Ben\nBen,knows,Cy\nCy,knows,Ana Li\n",
        "Ana Li -> Ben\nBen -> Cy\nCy->Ana Li\n",
        "Who phoned whom\nAna Li - Ben\nBen - Cy\nCy – Ana Li\n",
        "Ana Li: Ben, Cy\nBen: Cy\nCy:\n",
        'Name,Age,Friends\nAna Li,31,"Ben, Cy"\nBen,40,"Cy, Ana Li"\nCy,25,\n',
        "When,Who are you?,Whom do you ask?\n3/1/2020 9:00,Ana Li,Ben;Cy\n3/1/2020 9:05,Ben,Cy;Ana "
        "Li\n3/1/2020 9:07,Cy,\n",
        "```csv\nRoom,Host,Guest\n12,Ana Li,Ben\n12,Ben,Cy\n14,Cy,Ana Li\n```\n",
        "Ana Li,Ben;Cy\nBen,Cy;Ana Li\nCy,Ben\n",
        "#node1\tnode2\tnode1_string_id\tcombined_score\nAna Li\tBen\t96.1\t1\nBen\tCy\t96.2\t1\nCy\tAna Li\t96.3\t1\n",
        ",Ana Li,Ben,Cy,Grand Total\nAna Li,,1,1,2\nBen,,,1,1\nCy,,,,\nGrand Total,,1,2,3\n",
    ],
)
def test_logs_surveys_and_typed_lists(content):
    network = read(content)
    assert (ties_of(network), network.n_actors) == (TRIANGLE, 3)


def test_rows_that_start_with_a_time_or_follow_a_line_of_counts():
    pairs = [(u, v) for u in range(1, 9) for v in range(u + 1, 9)]
    expected = {frozenset(map(str, pair)): 1 for pair in pairs}
    timed = "".join(f"{20 * (1 + index // 2)} {u} {v}\n" for index, (u, v) in enumerate(pairs))
    plain = "".join(f"{u} {v}\n" for u, v in pairs)
    assert ties_of(read(timed)) == ties_of(read(f"8 {len(pairs)}\n{plain}")) == expected


def test_unknown_titles_above_ties_that_hang_together():
    ring = "".join(f"p{number},p{(number + 1) % 12}\n" for number in range(12))
    assert read("nadawca,odbiorca\n" + ring).n_ties == 12
    assert read("p20,p21\n" + ring).n_ties == 13
    assert read("Ana,Ben\nCy,Dev\n" + ring).n_ties == 14


@pytest.mark.parametrize("seed", range(10))
def test_plain_edge_lists_are_never_taken_for_something_else(seed):
    chance = random.Random(seed)
    for _ in range(40):
        graph = nx.gnm_random_graph(n := chance.randint(5, 60), chance.randint(5, 3 * n), seed=chance)
        name, heaviest = chance.choice([str, "n{}".format]), chance.choice([3, 30])
        ties = [(name(u + 1), name(v + 1), chance.randint(1, heaviest)) for u, v in graph.edges]
        if chance.random() < 0.5:
            chance.shuffle(ties)
        network = read("".join(f"{u},{v},{weight}\n" for u, v, weight in ties))
        assert ties_of(network) == {frozenset((u, v)): weight for u, v, weight in ties}


@pytest.mark.parametrize("hashes_collide", [False, True])
def test_the_numbering_of_long_columns_changes_nothing(monkeypatch, hashes_collide):
    chance = random.Random(0)
    names = ["", " pad", "pad", "Zoë", *("x" * chance.randrange(20) + str(number) for number in range(3000))]
    rows = "from,to\n" + "".join(f"{chance.choice(names)},{chance.choice(names)}\n" for _ in range(5000))
    for content in (rows, rows + "# a comment, for the way without Arrow's parser\n"):
        expected = read(content)
        with monkeypatch.context() as patch:
            patch.setattr(whole_columns, "_MANY_CELLS", 1)
            patch.setattr(whole_columns, "_ROWS_PER_CHUNK", 300)
            if hashes_collide:
                patch.setattr(numbering, "_hash_each", lambda bounds, *_: np.diff(bounds).astype(np.int64))
            assert (read(content).actors, ties_of(read(content))) == (expected.actors, ties_of(expected))
