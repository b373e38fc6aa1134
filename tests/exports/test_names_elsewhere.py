"""Names reach other programs whole, or the analyst is told how they do not."""

import html
import warnings

import igraph
import networkx as nx
import pytest
from command import kplex

import kplex_core as kp
from kplex_core.drawing import fonts


def clique_of(*names):
    return kp.max_kplex(nx.complete_graph(names))


def test_pajek_is_plain_ascii_with_codes(tmp_path):
    names = ["Zoë Łuk", "李", "😀", "Ben"]
    path = kp.export(clique_of(*names), tmp_path / "out.net")[0]
    assert path.read_bytes().isascii() and b'"Zo&#235; &#321;uk"' in path.read_bytes()
    assert list(map(html.unescape, igraph.Graph.Read_Pajek(str(path)).vs["name"])) == names
    assert list(kp.read_network(path).actors) == names


def test_dl_has_underscores_keeps_names_apart_and_says_so(tmp_path):
    with pytest.warns(UserWarning, match="spells 2 names otherwise: “Ana Li” is “Ana_Li”"):
        (path,) = kp.export(clique_of("Ana Li", "Bo Ek", "Bo_Ek"), tmp_path / "out.dl")
    assert kp.read_network(path).actors == ("Ana_Li", "Bo Ek", "Bo_Ek")
    assert "Ana_Li" in path.read_text() and path.read_bytes().isascii()


def test_a_dl_file_of_an_earlier_release_keeps_its_spaces():
    content = "dl n=2\nformat = edgelist1\nlabels:\nAna\xa0Li,Bo\ndata:\n1 2 1\n"
    assert kp.read_network(content.encode()).actors == ("Ana Li", "Bo")


def test_a_png_warns_of_letters_that_no_font_has(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_covering", lambda lacking: ((), lacking))
    (source := tmp_path / "ties.csv").write_text("from,to\n李,Bo\nBo,Cy\nCy,李\n", "utf-8")
    with pytest.warns(UserWarning, match="No font on this computer has “李”"):
        kp.export(kp.main_groups(kp.read_network(source), min_size=3), tmp_path / "map.png")
    assert "No font" in kplex("solve", source, "-k", 1, "--export", tmp_path / "group.png").err
    with warnings.catch_warnings(action="error", category=UserWarning):
        kp.export(clique_of("Ωμέγα", "Ben"), tmp_path / "greek.png")
        kp.export(clique_of("李", "Ben"), tmp_path / "group.svg")


@pytest.mark.parametrize(
    ("mark", "value"), [(",", "chess; golf"), (",", "Oslo -> Bergen"), ("|", "chess, golf"), (";", "1,5"), (",", "a|b")]
)
def test_a_table_of_actors_keeps_other_marks_in_its_values(mark, value):
    table = "".join(f"{name}{mark}{cell}\n" for name, cell in [("id", "hobby"), *((name, value) for name in "abc")])
    network = kp.read_network(b"from,to\na,b\nb,c\n", attributes=table.encode())
    assert network.attributes == {"hobby": (value,) * 3}


def test_so_does_a_list_of_ties():
    network = kp.read_network(b"from,to,topic\nAna,Ben,chess; golf\nBen,Cy,tea; golf\nCy,Ana,golf; tea\n")
    assert network.actors == ("Ana", "Ben", "Cy")
