import gzip
import json

import networkx as nx
import pytest
import reference
from command import kplex_json
from examples import DIMACS_BINARY, EXPECTED, NAMED, NAMES, NUMBERED, UNNAMED, as_bytes, zipped
from oracles import ties_of

import kplex_core as kp


def read(content, **options):
    return kp.read_network(as_bytes(content), **options)


@pytest.mark.parametrize("example", NAMED)
def test_names_and_weights_survive_every_format_and_wrapping(example):
    content = as_bytes(NAMED[example])
    for packed in (content, gzip.compress(content), zipped(inner=gzip.compress(content))):
        network = read(packed, name="misleading.gml")
        assert (ties_of(network), sorted(network.actors)) == (EXPECTED, sorted(NAMES))


@pytest.mark.parametrize("example", [name for name, content in NAMED.items() if isinstance(content, str)])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman"])
def test_encodings_and_line_ends_change_nothing(example, encoding):
    if encoding == "mac_roman" and example != "csv":
        encoding = "latin-1"
    for line_end in ("\n", "\r\n", "\r"):
        content = NAMED[example].replace(' encoding="UTF-8"', "").replace("\n", line_end)
        assert ties_of(read(content.replace("ë", "é").replace("Ë", "É").encode(encoding))) == {
            frozenset(name.replace("ë", "é") for name in pair): weight for pair, weight in EXPECTED.items()
        }


@pytest.mark.parametrize("example", UNNAMED)
def test_formats_without_names(example):
    network = read(UNNAMED[example])
    assert network.actors == tuple("12345")
    assert ties_of(network) == {frozenset((str(u), str(v))): weight for u, v, weight in NUMBERED}


def test_binary_dimacs():
    assert set(ties_of(read(DIMACS_BINARY))) == {frozenset((str(u), str(v))) for u, v, _ in NUMBERED}


@pytest.mark.parametrize(
    "write",
    [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek, nx.write_edgelist, nx.write_weighted_edgelist],
)
def test_what_networkx_writes(write, tmp_path):
    graph = nx.les_miserables_graph()
    write(graph, tmp_path / "file")
    assert ties_of(kp.read_network(tmp_path / "file")) == ties_of(kp.as_network(graph))


@pytest.mark.parametrize(
    "content",
    [
        '*Vertices 4 2\n1 "a"\n2 "b"\n3 "x"\n4 "y"\n*Matrix\n1 1\n1 1\n',
        "dl nr=2 nc=2\nrow labels:\na b\ncolumn labels:\nx y\ndata:\n1 1\n1 1\n",
        "dl nr=2 nc=2 format=edgelist2 labels embedded\ndata:\na x\na y\nb x\nb y\n",
        "dl nr=2 nc=2 format=nodelist2\nrow labels embedded\ncol labels:\nx,y\ndata:\na 1 2\nb 1 2\n",
        ",x,y\na,1,1\nb,1,1\n",
        "person,event\na,x\na,y\nb,x\nb,y\n",
    ],
)
def test_two_mode_networks_are_kept_and_can_be_projected(content):
    network = read(content)
    assert (network.n_actors, network.n_ties, network.is_two_mode) == (4, 4, True)
    assert ties_of(network.project(1)) == {frozenset("ab"): 2}
    assert ties_of(network.project(2)) == {frozenset("xy"): 2}


def test_projection_agrees_with_networkx():
    graph = nx.davis_southern_women_graph()
    expected = nx.bipartite.weighted_projected_graph(graph, graph.graph["top"])
    for network in (kp.load_sample("southern-women"), kp.as_network(graph)):
        assert ties_of(network.project(1)) == ties_of(kp.as_network(expected))


def test_a_threshold_counts_where_it_was_applied():
    network = read("a,x,1\nb,x,5\na,y,5\nb,y,5\n")
    assert list(network.filter_ties(1).project(1).weights) == [1]
    assert list(network.project(1).filter_ties(1).weights) == [2]


@pytest.mark.parametrize(
    "content",
    [
        '*Vertices 3\n*Arcs :1 "help"\n1 2\n2 1\n2 3\n*Arcs :2 "trust"\n1 3\n',
        "*Network help\n*Vertices 3\n*Arcs\n1 2\n2 1\n2 3\n*Network trust\n*Vertices 3\n*Arcs\n1 3\n",
        "dl n=3 nm=2\nmatrix labels:\nhelp,trust\ndata:\n0 1 0\n1 0 1\n0 0 0\n0 0 1\n0 0 0\n0 0 0\n",
        "dl n=3 nm=2 format=el1\nlevel labels:\nhelp trust\ndata:\n1 2\n2 1\n2 3\n!\n1 3\n",
        "*Tie data\nfrom to help trust\n1 2 1 0\n2 1 1 0\n2 3 1 0\n1 3 0 1\n",
        "from,to,relation\n1,2,help\n2,1,help\n2,3,help\n1,3,trust\n",
    ],
)
def test_relations_and_directions(content):
    network = read(content)
    assert (network.relations, network.n_ties) == (("help", "trust"), 3)
    assert network.filter_ties(relation="help").n_ties == 2
    assert set(ties_of(network.filter_ties(relation="help", mutual=True))) == {frozenset("12")}
    with pytest.raises(kp.InputError, match="help"):
        network.filter_ties(relation="advice")


def test_an_undirected_edge_is_mutual_among_directed_ones():
    content = """<graphml><graph edgedefault="directed"><edge source="a" target="b"/>
        <edge source="b" target="c" directed="false"/></graph></graphml>"""
    assert set(ties_of(read(content).filter_ties(mutual=True))) == {frozenset("bc")}


def test_a_pajek_project_keeps_attributes_and_offers_its_other_networks():
    content = (
        "*Network A\n*Vertices 2\n*Edges\n1 2\n*Partition side\n*Vertices 2\n1\n2\n*Vector age\n*Vertices 2\n1.5\n3\n"
    )
    content += "*Network B\n*Vertices 3\n*Edges\n1 3\n"
    assert dict(read(content).attributes) == {"side": (1, 2), "age": (1.5, 3)}
    assert read(content).guesses[0].choices == ("A", "B")
    assert read(content, part="B").n_actors == 3


def test_two_actors_with_one_name_stay_two():
    network = read('*Vertices 3\n1 "Li"\n2 "Li"\n3 "Li (2)"\n*Edges\n1 2\n')
    assert network.actors == ("Li", "Li (3)", "Li (2)")
    assert network.n_ties == 1


def test_dl_labels_that_differ_by_case_are_one_actor_only_if_they_must_be():
    data = " format=edgelist1 labels embedded data:\nAna ben\nBen Cy\n"
    assert (read("dl n=3" + data).actors, read("dl n=4" + data).actors) == (
        ("Ana", "ben", "Cy"),
        ("Ana", "ben", "Ben", "Cy"),
    )


def test_gml_takes_any_script_and_repeated_edges():
    edges = "edge [ source 0 target 1 ] " * 2
    network = read(f'graph [ node [ id 0 label "李 &amp; Ω" ] node [ id 1 label "Zo&#235;" ] {edges}]')
    assert ties_of(network) == {frozenset(("李 & Ω", "Zoë")): 2}


@pytest.mark.parametrize("row", reference.rows("formats/EXPECTED.tsv"))
def test_public_files(row):
    path = reference.REFERENCE / "formats" / row["file"]
    if path.name.endswith("-nodes.csv"):
        network = kp.read_network(path.with_name(path.name.replace("nodes", "edges")), attributes=path)
        assert all(network.attributes["Label"])
    else:
        network = kp.read_network(path)
    assert str(network.n_actors) in row["actors"].split("|")
    assert (network.n_ties, network.doubts) == (int(row["ties"]), ())
    for relation, _, ties in (part.rpartition("=") for part in row["ties_per_relation"].split("; ") if part):
        assert network.filter_ties(relation=relation).n_ties == int(ties)


@reference.needs_reference
def test_tie_rules_change_the_answer():
    words = ("solve", reference.REFERENCE / "formats/dl/Knok.dat", "-k", 2, "--relation", "KNOKI")
    assert (kplex_json(*words)["size"], kplex_json(*words, "--mutual")["size"]) == (7, 4)


def test_the_graphs_of_one_graphml_file_are_relations():
    graph = '<graph id="{}"><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="{}"/></graph>'
    network = kp.read_network(f"<graphml>{graph.format('advice', 'b')}{graph.format('money', 'c')}</graphml>".encode())
    assert (network.n_actors, network.n_ties, network.relations) == (3, 2, ("advice", "money"))
    assert ties_of(network.filter_ties(relation="money")) == {frozenset("ac"): 1}


@pytest.mark.parametrize("seed", range(6))
def test_ties_read_a_column_at_a_time_are_those_read_one_by_one(seed):
    """A comment, or a link of another shape, sends a file the slow way."""
    graph = nx.gnm_random_graph(12, 30, seed=seed, directed=seed % 2 == 0)
    nx.set_edge_attributes(graph, {edge: sum(edge) % 4 + 0.5 for edge in graph.edges} if seed % 3 else {}, "weight")
    gml, pajek, document = (
        "\n".join(nx.generate_gml(graph)),
        "\n".join(nx.generate_pajek(graph)),
        nx.node_link_data(graph, edges="edges"),
    )
    plain = json.dumps(document)
    document["edges"][0]["from"] = document["edges"][0].pop("source")
    for quick, slow in ((gml, gml + "\n# end"), (pajek, pajek + "\n% end"), (plain, json.dumps(document))):
        first, second = (kp.read_network(text.encode()) for text in (quick, slow))
        assert (ties_of(first), first.notes, first.guesses) == (ties_of(second), second.notes, second.guesses)
        assert first.n_ties == graph.to_undirected().number_of_edges()
