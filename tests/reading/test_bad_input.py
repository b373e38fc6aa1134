import gzip
import random
import re

import pytest
from examples import DIMACS_BINARY, NAMED, UNNAMED, as_bytes, zipped

import kplex_core as kp
from kplex_core import limits

EVERY_EXAMPLE = {
    **NAMED,
    **UNNAMED,
    "binary": DIMACS_BINARY,
    "survey": "class,id,age,friend1,friend2\n5a,1,9,2,3\n5a,2,9,3,0\n5a,3,8,0,0\n6c,1,9,2,0\n6c,2,9,0,NA\n",
    "stacked": "one\n,a,b,c\na,0,1,0\nb,0,0,9\nc,1,0,0\ntwo\n,a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n",
    "gzip": gzip.compress(b"a,b\n", mtime=0),
    "zip": zipped(a="a,b\n"),
}
ENTITIES = (
    '<?xml version="1.0"?>\n<!DOCTYPE graphml [<!ENTITY a {}>]>\n<graphml><graph><node id="&a;"/></graph></graphml>'
)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "Line 1: .* empty"),
        (bytes(range(256)), "Line 1: .* binary"),
        ("*Vertices 2\n*Edges\n1 2\n1 3\n", "Line 4: expected an actor's number from 1 to 2"),
        ('*Vertices 3\n1 "a"\n2 "b', "Line 3: expected a closing quotation"),
        ("*Vertices 2\n*Matrix\n0 1\n1", "Line 4: expected a matrix of 2 rows"),
        ("dl n=3\ndata:\n0 1 0\n1 0", "Line 4: expected a matrix of 3 rows"),
        ("dl n=2\nlabels:\na b c\ndata:\n0 1 1 0", "Line 4: expected 2 labels"),
        ("p edge 3 3\ne 1 2\n", "Line 2: expected the 3 ties"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "Line 3: expected as many entries"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "Line 3: expected a node's id"),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", "Line 3: expected a new id"),
        ("<graphml>\n<graph>\n<node id=", "Line 3: expected complete"),
        ('{"nodes": [],\n"links": [', "Line 2: expected complete"),
        ("from,to,weight\na,b,1\n\nb,c,strong\n", "Line 4: expected a number for the weight.*strong"),
        ("from,to,weight\na,b,1\n,,\nb,c,strong\n", "Line 4: expected a number for the weight"),
        ('a,b\n"c,d\ne,f\n', "Line 2: expected a closing quotation"),
        ("from,to\na,b\nLee, Ann,c\n", "Line 3: expected 2 cells"),
        ("a,b,1\nb,c,2\nc,d", "Line 3: expected 3 cells"),
        (",a,b,c\na,0,1,0\nb,1,0,often\nc,0,1,0\n", "Line 3: expected a number in every cell"),
        (gzip.compress(b"a,b\n" * 99, mtime=0)[:-9], "cut off"),
        ("Zoë,Åsa\nÅsa,Zoë\n".encode() + b"\xff,a\n", "Line 3: expected text in the encoding"),
        ("digraph {\n a -> b\n c -> ;\n}\n", "Line 3: .* DOT"),
        ("nodedef>name VARCHAR,label VARCHAR\na,Ana,3\n", "Line 2: expected a row for the 2 titles"),
        ("1 Ana\n2 Ben\n#\n1 2\n", "Line 1: .* Trivial Graph"),
        ("[(1, 2), (2, 3)]", "Line 1: .* brackets"),
        ("Id,Label\n1,Ana\n2,Ben\n", "Line 1: .* table of actors"),
        ("<html><body>Sign in</body></html>", "web page"),
        (ENTITIES.format('"text"'), "Line 2: .* entities"),
        (ENTITIES.format('SYSTEM "elsewhere.txt"'), "Line 2: .* entities"),
        ("*Vertices 4000000000\n*Edges\n", "Line 1: declared actors"),
        ("dl n=4000000000\ndata:\n", "declared actors"),
        ("p edge 4000000000 0\n", "declared actors"),
        ("graph [ " + "a [ " * 500, "nesting"),
        ("<graphml>" + "<a>" * 500, "nesting"),
        ('{"links":' + "[" * 100_000, "nesting"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_the_message_names_the_place_and_the_cause(content, message):
    with pytest.raises(kp.InputError, match=message):
        kp.read_network(as_bytes(content))


def test_limits_on_size_unpacking_and_projection(monkeypatch):
    star = kp.read_network("".join(f"p{number},event\n" for number in range(30_000)).encode())
    with pytest.raises(kp.InputError, match="projection"):
        star.project(1)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    for packed in (gzip.compress(b"a,b\n" * 999), zipped(a="a,b\n" * 999)):
        with pytest.raises(kp.InputError, match="Unpacked bytes"):
            kp.read_network(packed)
    monkeypatch.setattr(limits, "FILE_BYTES", 3)
    with pytest.raises(kp.InputError, match="Bytes in the file"):
        kp.read_network(b"a,b\n")


def mutated(content, chance):
    pieces = re.findall(rb"\w+|\W", content, re.DOTALL)
    strays = [
        b"0",
        b"-1",
        b"99",
        b"9" * 30,
        b"1e999",
        b"nan",
        b'"',
        b"\n",
        b"",
        b"[",
        b"{",
        b"*",
        b",",
        b"\xff",
        b"null",
        b"\xc2\xb2",
    ]
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(pieces) + 1)
        end = start + chance.choice([0, 1, 1, 1, 5, 10_000])
        pieces[start:end] = chance.choice(
            [[], [chance.choice(strays)], pieces[chance.randrange(len(pieces) + 1) :][:6]]
        )
    return b"".join(pieces)


@pytest.mark.parametrize("example", EVERY_EXAMPLE)
def test_a_mutated_file_gives_a_network_or_an_input_error(example):
    chance, outcomes = random.Random(example), set()
    for _ in range(300):
        try:
            network = kp.read_network(mutated(as_bytes(EVERY_EXAMPLE[example]), chance))
        except kp.InputError:
            outcomes.add("refused")
        else:
            assert len(set(network.actors)) == network.n_actors
            assert network.degrees.sum() == 2 * network.n_ties
            assert (network.weights > 0).all()
    assert "refused" in outcomes
