"""The files in which analysts keep their data: UCINET, R, Stata, SPSS, Parquet, other workbooks and archives."""

import bz2
import io
import json
import lzma
import tarfile
from pathlib import Path

import pandas as pd
import pyreadstat
import pytest
import xlsxwriter
from examples import EXPECTED, MATRIX, NAMED, NAMES, TIES, as_bytes, ucinet_pair, workbook, zipped
from oracles import ties_of

import kplex_core as kp

FILES = Path(__file__).with_name("files")
FRAME = pd.DataFrame([*TIES, ("Eli", None, None)], columns=["from", "to", "weight"])


def assert_is_the_example(network):
    assert (ties_of(network), sorted(network.actors), network.doubts) == (EXPECTED, sorted(NAMES), ())


@pytest.mark.parametrize("version", [4010, 4020, 5000, 6000, 6404, 6405])
def test_ucinet_pairs_of_every_version(tmp_path, version):
    header, values = ucinet_pair(version)
    for name, content in (("net.##H", header), ("net.##d", values)):
        (tmp_path / name).write_bytes(content)
    for source in (tmp_path / "net.##H", tmp_path / "net.##d", zipped(**{"a/net.##h": header, "a/net.##d": values})):
        assert_is_the_example(network := kp.read_network(source))
        assert network.filter_ties(relation="weak").n_ties == 2
    with pytest.raises(kp.InputError, match="read from it"):
        kp.export(kp.max_kplex(kp.read_network(tmp_path / "net.##H")), tmp_path / "net.##d", "members")


def test_half_a_ucinet_pair_or_the_wrong_half_is_refused():
    header, values = ucinet_pair(6404)
    with pytest.raises(kp.InputError, match="##d file is missing"):
        kp.read_network(header)
    with pytest.raises(kp.InputError, match="do not belong together"):
        kp.read_network(zipped(**{"n.##h": header, "n.##d": values[:-4]}))


@pytest.mark.parametrize("part", [None, "frame", "dense", "whole", "sparse", "layers", "statnet", "graph"])
def test_the_objects_of_an_r_workspace(part):
    assert_is_the_example(kp.read_network(FILES / "objects.rda", part=part))


@pytest.mark.parametrize("file", ["matrix.rds", "igraph.rds", "merged.xls", "merged.ods"])
def test_files_written_by_other_programs(file):
    assert_is_the_example(kp.read_network((FILES / file).read_bytes()))


@pytest.mark.parametrize(
    "write",
    [
        lambda path: (
            FRAME.rename(columns={"from": "ego"}).fillna({"to": ""}).to_stata(path, version=118, write_index=False)
        ),
        lambda path: pyreadstat.write_sav(FRAME.set_axis(["ego", "alter", "weight"], axis=1), path),
        FRAME.to_parquet,
        pd.DataFrame(MATRIX, NAMES, NAMES).to_parquet,
    ],
    ids=["stata", "spss", "parquet", "parquet matrix"],
)
def test_data_frames_on_disk(tmp_path, write):
    write(tmp_path / "data")
    assert_is_the_example(kp.read_network(tmp_path / "data"))
    with pytest.raises(kp.InputError, match="damaged"):
        kp.read_network((tmp_path / "data").read_bytes()[:300])


@pytest.mark.parametrize("compress", [bytes, bz2.compress, lzma.compress])
def test_tar_and_its_compressors(compress):
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w") as archive:
        for name, content in (("./net/README", b"prose " * 99), ("./net/out.net", as_bytes(NAMED["csv"]))):
            (member := tarfile.TarInfo(name)).size = len(content)
            archive.addfile(member, io.BytesIO(content))
    assert_is_the_example(kp.read_network(compress(packed.getvalue())))


def test_a_workbook_that_would_take_all_memory_ends_only_its_own_reader():
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        (sheet := book.add_worksheet()).write_row(0, 0, ["a", "b"])
        sheet.write(2**20 - 1, 2**14 - 1, "stray")
    with pytest.raises(kp.InputError, match="too many cells"):
        kp.read_network(stream.getvalue())


def test_formulas_whose_stored_zero_was_never_computed():
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        (sheet := book.add_worksheet()).write_row(0, 0, ("from", "to", "weight"))
        sheet.write_row(1, 0, ("a", "b", "=1+1"))
    with pytest.raises(kp.InputError, match="no stored value"):
        kp.read_network(stream.getvalue())
    assert kp.read_network(stream.getvalue(), weight_column="none").n_ties == 1


def test_the_weight_of_a_graph_format_is_a_guess_like_any_other():
    links = [{"source": "a", "target": "b", "calls": 7, "weight": 2, "via": "phone"}]
    content = json.dumps({"links": links}).encode()
    assert (kp.read_network(content).guesses[0].value, kp.read_network(content).guesses[0].choices) == (
        "weight",
        ("none", "calls", "weight"),
    )
    assert [list(kp.read_network(content, weight_column=name).weights) for name in ("calls", "none")] == [[7], [1]]
    assert kp.read_network(content, relation_column="via").relations == ("phone",)


def test_dot_with_subgraphs_and_ports():
    network = kp.read_network(b'/* x */ digraph { node [shape=box]; subgraph s { "a:1" -> {b c}; } c:n -> d }')
    assert set(ties_of(network)) == {frozenset(pair) for pair in [("a:1", "b"), ("a:1", "c"), "cd"]}


def test_a_stray_line_after_a_dimacs_graph_is_noted():
    assert "Ignored line 3" in kp.read_network(b"p edge 2 1\ne 1 2\nend of file\n").notes[0]


def test_a_second_sheet_with_a_network_is_a_doubt():
    network = kp.read_network(workbook(Advice=[("from", "to"), "ab"], Trust=[("from", "to"), "cd"]))
    assert 'part="Trust"' in network.doubts[0]
