import base64
import html
import io
import re
import shlex

import igraph
import networkx as nx
import openpyxl
import pandas as pd
import pytest
from command import kplex, kplex_json
from defusedxml import ElementTree
from oracles import ties_of
from PIL import Image

import kplex_core as kp
from kplex_core.exports.of_result import RESULT_KINDS, ResultExporter

TABLES = ("members", "ties", "missing-ties", "actors", "trace")
NAMES = ["=1+1", "@ana", "Zoë 李", '</script><b>"x"', "$a_b$ & c\\", "{=A1}", "data:", "007", "NA"]


@pytest.fixture(scope="module")
def result():
    """The first seven form a 2-plex that lacks one tie, 007 hangs on to it, and NA stands alone."""
    graph = nx.complete_graph(NAMES[:7])
    graph.remove_edge(*NAMES[:2])
    graph.add_edge("007", "@ana", weight=2.5)
    graph.add_node("NA")
    nx.set_node_attributes(graph, {"@ana": -3, "007": 4}, "score")
    nx.set_node_attributes(graph, {"@ana": "+boss", "007": 1}, "label")
    return kp.max_kplex(graph, 2)


def table(result, kind, **options):
    return pd.read_csv(io.BytesIO(ResultExporter(result).make(kind, **options)), dtype=str, keep_default_na=False)


def test_csv_tables(result):
    assert [len(table(result, kind)) for kind in TABLES] == [7, 20, 1, 9, len(result.trace)]
    assert list(table(result, "actors")["in group"]) == list("111111100")
    assert ResultExporter(result).make("members").startswith(b"\xef\xbb\xbf")


def test_csv_guards_text_but_not_numbers(result):
    guarded = table(result, "members")
    assert list(guarded["actor"][:3]) == ["'=1+1", "'@ana", "Zoë 李"]
    assert list(guarded.loc[1, ["score", "label"]]) == ["-3", "'+boss"]
    assert list(table(result, "actors", exact=True)["actor"]) == NAMES


def test_the_workbook_holds_every_table_as_plain_strings(result):
    book = openpyxl.load_workbook(io.BytesIO(ResultExporter(result).make("xlsx")))
    assert book.sheetnames == [*TABLES, "settings"]
    assert [(cell.value, cell.data_type) for cell in book["actors"]["A"][1:]] == [(name, "s") for name in NAMES]
    assert book["members"]["B2"].value == 5


@pytest.mark.parametrize("kind", ["graphml", "gexf", "net", "dl"])
def test_network_files_read_back_in_our_reader(result, kind):
    network = kp.read_network(ResultExporter(result).make(kind))
    spelt = {name: name.replace(" ", "_") if kind == "dl" else name for name in NAMES}
    expected = kp.as_network(nx.relabel_nodes(result.network.to_networkx(), spelt))
    assert (network.actors, ties_of(network)) == (tuple(spelt.values()), ties_of(expected))
    assert ties_of(network.filter_ties(mutual=True)) == ties_of(network)
    if kind in ("graphml", "gexf"):
        assert network.attributes["in group"] == (True,) * 7 + (False,) * 2


@pytest.mark.parametrize(
    ("kind", "read"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf), ("net", nx.read_pajek)]
)
def test_network_files_read_back_in_networkx(result, kind, read):
    graph = read(io.BytesIO(ResultExporter(result).make(kind)))
    graph = nx.relabel_nodes(graph, html.unescape) if kind == "net" else graph
    graph = nx.relabel_nodes(graph, dict(graph.nodes(data="name"))) if kind == "graphml" else graph
    assert (list(graph), ties_of(kp.as_network(graph))) == (NAMES, ties_of(result.network))


@pytest.mark.filterwarnings("ignore:A DL label")
@pytest.mark.parametrize(("kind", "read"), [("dl", igraph.Graph.Read_DL), ("graphml", igraph.Graph.Read_GraphML)])
def test_igraph_gives_each_actor_their_own_name(tmp_path, kind, read):
    names = ["Ana Li", "Lee, Bo", "data", "N", "Zoë 李", "a\xa0b", "labels: x", "Cy"]
    result = kp.max_kplex(nx.relabel_nodes(nx.lollipop_graph(4, 4), dict(enumerate(names))))
    (path,) = kp.export(result, tmp_path / f"out.{kind}")
    graph = read(str(path))
    found = [html.unescape(name) if kind == "dl" else name for name in graph.vs["name"]]
    spelt = [name.replace(" ", "_") if kind == "dl" else name for name in names]
    assert found == spelt == list(kp.read_network(path).actors)
    assert {frozenset((names[u], names[v])) for u, v in graph.get_edgelist()} == set(ties_of(result.network))


def test_files_follow_their_formats_rules(result):
    lines = ResultExporter(result).make("dl").decode().split("\r\n")
    assert lines[lines.index("labels:") + 1].count(",") == len(NAMES) - 1
    elements = list(ElementTree.fromstring(ResultExporter(result).make("graphml")).iter())
    tokens = [element.get(name) for element in elements for name in ("id", "attr.name", "source") if element.get(name)]
    assert all(re.fullmatch(r"[\w.:-]+", token) for token in tokens)
    assert "name" not in ElementTree.fromstring(ResultExporter(result).make("gexf")).find("{*}graph").attrib


def test_long_ids_keep_every_digit():
    network = kp.read_network(b"a,b\n", attributes=b"id,account\na,123456789012345678\nb,5\n")
    exporter = ResultExporter(kp.max_kplex(network, 1))
    for title in ("members", "actors"):
        column = list(openpyxl.load_workbook(io.BytesIO(exporter.make("xlsx")))[title].iter_cols(values_only=True))[-1]
        assert column == ("account", "123456789012345678", 5)


def test_a_pajek_network_comes_with_its_partition(result, tmp_path):
    kp.export(result, tmp_path / "out.net")
    assert (tmp_path / "out.clu").read_text().split() == ["*Vertices", "9", *"333333300"]


def texts_of(svg):
    return {element.text for element in ElementTree.fromstring(svg).iter() if element.tag.endswith("text")}


def test_pictures(result):
    assert texts_of(ResultExporter(result).make("svg")) >= {*NAMES[:7], "Missing tie"}
    assert min(Image.open(io.BytesIO(ResultExporter(result).make("png"))).size) > 1200


def test_the_report_is_self_contained_and_keeps_names_as_text(result):
    page = ResultExporter(result).make("html").decode()
    assert "<script" not in page
    assert "</script" not in page
    assert html.escape(NAMES[3]) in page
    images = re.findall(r'(?:src|href)="([^"]*)"', page)
    assert [image[:26] for image in images] == ["data:image/svg+xml;base64,"] * 2
    assert NAMES[3] in texts_of(base64.b64decode(images[0][26:]))


def test_the_reports_command_repeats_the_run(tmp_path):
    words = [
        "solve",
        "sample:southern-women",
        "-k",
        3,
        "--project",
        1,
        "--weight-above",
        2,
        "--exclude",
        "Evelyn Jefferson",
    ]
    first = kplex_json(*words, "--method", "ipbc", "--paper-settings", "--export", tmp_path / "report.html")
    page = html.unescape((tmp_path / "report.html").read_text("utf-8"))
    assert all(
        part in page for part in ("Deep South", "at least 3 shared events", "IPBC, as published", kp.__version__)
    )
    again = kplex_json(*shlex.split(re.search("<pre>(.*)</pre>", page)[1])[1:])
    assert (again["members"], again["work"]["cuts"]) == (first["members"], first["work"]["cuts"])


@pytest.mark.parametrize("question", [("--weight-above", 99), ("--co-k-plex",), ("--include", 1, "--exclude", 1)])
def test_every_kind_from_the_command_line(tmp_path, question):
    exports = [word for kind in RESULT_KINDS for word in ("--export", f"{kind}={tmp_path / kind}.out")]
    run = kplex("solve", "sample:karate", "-k", 2, *question, *exports)
    assert (run.code, run.err) == (0, "")
    assert all((tmp_path / f"{kind}.out").stat().st_size for kind in RESULT_KINDS)
    assert "Cannot export" in kplex("solve", "sample:karate", "-k", 2, "--export", tmp_path / "x.pdf").err
