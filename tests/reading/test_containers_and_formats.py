"""Every part of a container is accounted for, and the formats are read in the shapes that real files have."""

import io
import json
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest
from examples import lines, workbook, zipped
from oracles import ties_of

import kplex_core as kp
from kplex_core.reading import archive_parts, archives

FIRST = [("Ana", "Ben"), ("Ben", "Cy"), ("Cy", "Ana"), ("Cy", "Dev")]
SECOND = [("Ana", "Dev"), ("Ben", "Dev"), ("Dev", "Cy")]
STRANGERS = [("Uma", "Vik"), ("Vik", "Wes"), ("Wes", "Uma")]
PEOPLE = [("id", "age"), ("Ana", 31), ("Ben", 25), ("Cy", 40), ("Dev", 52), ("Eli", 19)]
PROSE = "These are the ties of the class, as given in the survey.\nEach row is one tie, and the names are made up.\n"


def table(ties):
    return lines([("from", "to"), *ties], ",")


def pairs(ties):
    return set(map(frozenset, ties))


def read(content, **options):
    return kp.read_network(content.encode() if isinstance(content, str) else content, **options)


def other_reading(content):
    """The one doubt is settled by either of its answers, and the guesses give the same network again."""
    network = read(content)
    (doubt,) = network.records.doubts
    kept, changed = read(content, **doubt.keep), read(content, **doubt.other)
    assert (kept.doubts, changed.doubts, ties_of(kept)) == ((), (), ties_of(network))
    assert doubt.other["part"] in next(guess.choices for guess in network.guesses if guess.option == "part")
    return changed


def archive_of(**tables):
    return zipped(**{f"{name}.csv": lines(rows, ",") for name, rows in tables.items()})


@pytest.mark.parametrize("pack", [archive_of, workbook])
def test_a_second_network_is_offered_as_a_wave_or_in_its_place(pack):
    titled = [("from", "to"), *FIRST]
    assert other_reading(pack(edges=titled, advice=[("from", "to"), *SECOND])).relations == ("edges", "advice")
    assert set(ties_of(other_reading(pack(edges=titled, club=[("from", "to"), *STRANGERS])))) == pairs(STRANGERS)


@pytest.mark.parametrize("pack", [archive_of, workbook])
@pytest.mark.parametrize("part", [None, "all"])
def test_actors_are_used_and_a_codebook_raises_no_doubt(pack, part):
    codebook = [("variable", "meaning"), ("from", "who asks"), ("to", "who is asked")]
    network = read(pack(codebook=codebook, staff=PEOPLE, friends=[("from", "to"), *FIRST]), part=part)
    assert (network.n_actors, network.n_ties, network.doubts, network.attributes["age"][0]) == (5, 4, (), 31)
    assert "codebook" in network.notes[-1]


def test_prose_scripts_settings_and_copies_raise_no_doubt():
    copy = "graph {" + "".join(f"{source} -- {target};" for source, target in FIRST) + "}"
    files = {"README": PROSE, "study.txt": PROSE * 99, "make.do": "use a b", "package.json": '{"name": "x"}'}
    network = read(zipped(**files, **{"ties.csv": table(FIRST), "net.dot": copy, "__MACOSX/._ties.csv": b"\0\5"}))
    assert (set(ties_of(network)), network.doubts) == (pairs(FIRST), ())


def test_a_larger_table_of_actors_is_not_taken_for_the_network():
    staff = [("id", "age", "office"), *((name, age, "the north wing" * 3) for name, age in PEOPLE[1:])]
    assert read(archive_of(staff=staff, asks=[("from", "to"), *FIRST])).n_actors == 5


def test_a_table_of_other_actors_is_left_out():
    network = read(archive_of(edges=[("from", "to"), *STRANGERS], nodes=PEOPLE))
    assert (network.n_actors, network.notes[-1]) == (3, "Did not use the file “nodes.csv”.")


def test_a_wave_that_cannot_be_read_is_still_a_doubt():
    assert read(zipped(**{"wave1.csv": table(FIRST), "wave2.csv": 'a,"b'})).doubts


def test_a_sheet_of_a_workbook_in_an_archive_can_be_chosen():
    book = workbook(advice=[("from", "to"), *FIRST], club=[("from", "to"), *STRANGERS])
    assert set(ties_of(other_reading(zipped(**{"README": PROSE, "data/book.xlsx": book})))) == pairs(STRANGERS)


def test_large_or_many_files_are_not_read_only_to_be_left_out(monkeypatch):
    opened, file = [], archives.Archive.file
    monkeypatch.setattr(archives.Archive, "file", lambda self, name: opened.append(name) or file(self, name))
    assert read(archive_of(**{f"day{number}": FIRST for number in range(200)})).doubts
    assert len(opened) < 30
    opened.clear()
    monkeypatch.setattr(archive_parts, "_LARGE_BYTES", 10)
    assert read(zipped(**{"edges.csv": table(FIRST), "advice.csv": table(SECOND)})).doubts
    assert opened == ["edges.csv"]


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
@pytest.mark.parametrize("part", [None, "all"])
def test_a_hidden_sheet_is_never_preferred(state, part):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Edges=[("from", "to"), *SECOND], Final=FIRST)))
    book["Edges"].sheet_state = state
    book.save(stream := io.BytesIO())
    network = read(stream.getvalue(), part=part)
    assert (set(ties_of(network)), network.doubts) == (pairs(FIRST), ())
    assert set(ties_of(read(stream.getvalue(), part="Edges"))) == pairs(SECOND)


def test_the_other_networks_of_a_pajek_project_or_a_dot_file_are_a_doubt():
    project = '*Network A\n*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2\n'
    project += '*Network B\n*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 3\n'
    for content in (project, "graph A { a -- b }\ngraph B { a -- c; b }"):
        assert other_reading(content).relations == ("A", "B")


def r_file(tmp_path, content, workspace=False):
    import rdata

    (rdata.write_rda if workspace else rdata.write_rds)(tmp_path / "data", content)
    return (tmp_path / "data").read_bytes()


def path_matrix(size, step):
    return np.eye(size, k=step) + np.eye(size, k=-step)


@pytest.mark.parametrize(
    ("shape", "relations", "part"),
    [
        (lambda a, b: [a, b], ("wave 1", "wave 2"), "2"),
        (lambda a, b: {"trust": a, "advice": b, "title": "a study"}, ("trust", "advice"), "advice"),
        (lambda a, b: {"study": {"waves": [a, b]}}, ("wave 1", "wave 2"), "study$waves$2"),
        (lambda a, b: {"x": [a, a], "y": [a, b]}, ("wave 1, x", "wave 2, x", "wave 1, y", "wave 2, y"), "y$2"),
    ],
)
def test_an_r_list_on_the_same_actors_is_read_whole(tmp_path, shape, relations, part):
    content = r_file(tmp_path, shape(path_matrix(6, 1), path_matrix(6, 2)))
    assert (read(content).relations, read(content).n_ties, read(content).doubts) == (relations, 9, ())
    assert (read(content, part=part).n_ties, read(content, part="all").relations) == (4, relations)


def test_r_elements_with_one_name_are_all_kept(tmp_path):
    import rdata

    written = rdata.conversion.convert_python_to_r_data({"aaa": path_matrix(6, 1), "bbb": path_matrix(6, 2)})
    content = rdata.unparser.unparse_data(written, file_type="rds").replace(b"bbb", b"aaa")
    assert read(content).relations == ("aaa", "aaa (2)")


def test_other_r_objects_are_a_doubt(tmp_path):
    first, second, distances = path_matrix(6, 1), path_matrix(6, 2), 2.5 - 2.5 * np.eye(6)
    frames = [pd.DataFrame(ties, columns=["from", "to"], dtype=object) for ties in (FIRST, SECOND)]
    assert other_reading(r_file(tmp_path, {"w1": first, "w2": second}, workspace=True)).n_ties == 9
    assert other_reading(r_file(tmp_path, frames)).n_ties == 6
    for content in ([first, path_matrix(9, 1)], {"ties": first, "km": distances}):
        network = read(r_file(tmp_path, content))
        assert (network.n_ties, len(network.doubts)) == (5, 1)


def test_an_r_workspace_with_a_function_and_matrices_of_names():
    assert other_reading((Path(__file__).with_name("files") / "session.rda").read_bytes()).n_ties == 6


NAMES = dict(enumerate(["Uma", "Ben", "Zoë", "Dev", "Ana"], 1))
CODED = {"ego": [1, 1, 2, 3, 4], "alter": [2, 3, 3, 4, 5]}
NAMED = [(NAMES[ego], NAMES[alter]) for ego, alter in zip(*CODED.values(), strict=True)]


@pytest.fixture(params=[pyreadstat.write_dta, pyreadstat.write_sav], ids=["stata", "spss"])
def labelled(request, tmp_path):
    def read_labelled(columns, **labels):
        request.param(pd.DataFrame(columns), tmp_path / "data", variable_value_labels=labels)
        return kp.read_network(tmp_path / "data")

    return read_labelled


@pytest.mark.parametrize(
    "labels",
    [{"ego": NAMES}, {"alter": NAMES}, {"ego": {1: "Uma", 2: "Ben"}, "alter": {3: "Zoë", 4: "Dev", 5: "Ana"}}],
)
def test_a_code_is_one_actor_in_both_columns(labelled, labels):
    network = labelled(CODED, **labels)
    assert (set(ties_of(network)), network.doubts) == (pairs(NAMED), ())


def test_two_codes_with_one_label_stay_two(labelled):
    namesakes = NAMES | {5: "Uma"}
    assert set(labelled(CODED, ego=namesakes, alter=namesakes).actors) == {"Uma", "Ben", "Zoë", "Dev", "Uma (2)"}


def test_columns_that_were_numbered_apart_match_by_label(labelled):
    columns = {"ego": [1, 1, 2, 3], "alter": [1, 2, 2, 3]}
    network = labelled(columns, ego={1: "Ana", 2: "Ben", 3: "Cy"}, alter={1: "Ben", 2: "Cy", 3: "Dev"})
    assert set(ties_of(network)) == pairs(FIRST)
    network = labelled(columns, ego={1: "Cy", 2: "Ben", 3: "Ana"}, alter={1: "Rowing", 2: "Chess", 3: "Choir"})
    assert (network.n_actors, network.n_ties) == (6, 4)
    assert "only one of them has labels" in labelled({"a": [1, 2, 3, 4], "b": [1, 1, 2, 2]}, a=NAMES).doubts[0]


def test_a_labelled_scale_is_the_weight_and_a_labelled_wave_shows(labelled):
    scale, waves = {0: "never", 1: "seldom", 2: "weekly", 3: "daily"}, {1: "spring", 2: "autumn"}
    network = labelled(CODED | {"talk": [3, 0, 2, 1, 1], "wave": [1, 1, 1, 2, 2]}, talk=scale, wave=waves)
    assert (network.weights.sum(), network.relations, network.doubts) == (7, ("spring", "autumn"), ())
    assert "never" in labelled(CODED | {"talk": [3, 1, 2, 1, 2]}, talk={1: "never", 2: "weekly", 3: "daily"}).doubts[0]
    assert labelled(CODED | {"tie": [1, 2, 1, 1, 2]}, tie={1: "Yes", 2: "No"}).n_ties == 3


def test_a_labelled_survey_with_missing_codes(labelled):
    columns = {"id": [1, 2, 3, 4, 5], "sex": [1, 2, 1, 2, 9], "friend1": [2, 3, 4, 5, 6], "friend2": [3, 7, 7, 7, 7]}
    sexes, friends = {1: "woman", 2: "man", 9: "Refused"}, {6: "Don't know", 7: "No one"}
    network = labelled(columns, id=NAMES, sex=sexes, friend1=friends, friend2=friends)
    assert (set(ties_of(network)), network.n_actors, network.doubts) == (pairs(NAMED), 5, ())
    assert network.attributes["sex"] == ("woman", "man", "woman", "man", None)


@pytest.mark.parametrize(
    ("status", "said", "message"),
    [
        (-9, "", "system stopped"),
        (1, "Traceback\nModuleNotFoundError: No module named 'pyreadstat'", "could not be loaded"),
        (1, "Traceback\nMemoryError", "more memory"),
        (1, "pyreadstat.ReadstatError: File has an unsupported character set", "Give its encoding"),
        (1, "pyreadstat.ReadstatError: This version of the file format is not supported", "version or kind"),
        (1, "Traceback\nTypeError: unexpected argument", "may be sound"),
    ],
)
def test_a_failure_of_the_reader_is_not_blamed_on_the_file(monkeypatch, status, said, message):
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: subprocess.CompletedProcess([], status, b"", said.encode()))
    with pytest.raises(kp.InputError, match=message) as refusal:
        read("<stata_dta>")
    assert "damaged" not in str(refusal.value)


def test_a_statistics_file_in_another_encoding(tmp_path):
    pyreadstat.write_sav(pd.DataFrame({"ego": ["ZoQ", "Ben"], "alter": ["Ben", "Cy"]}), tmp_path / "data")
    content = (tmp_path / "data").read_bytes().replace(b"ZoQ ", b"Z\xebe ")
    with pytest.raises(kp.InputError, match="encoding"):
        read(content)
    assert "Zëe" in read(content, encoding="cp1252").actors


def json_lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


@pytest.mark.parametrize(
    "records",
    [
        [{"source": a, "target": b, "weight": 2} for a, b in FIRST],
        [{"who": a, "whom": b, "weight": 2} for a, b in FIRST],
        [[a, b, 2] for a, b in FIRST],
        [{"version": 1}, {"node": {"id": "Ana"}}, *({"edge": {"from": a, "to": b, "weight": 2}} for a, b in FIRST)],
        [{"type": "node", "id": f"n{name}", "properties": {"name": name}} for name in ("Ana", "Ben", "Cy", "Dev")]
        + [
            {"type": "relationship", "start": {"id": f"n{a}"}, "end": {"id": f"n{b}"}, "properties": {"weight": 2}}
            for a, b in FIRST
        ],
    ],
)
def test_json_lines(records):
    network = read(json_lines(*records))
    assert (ties_of(network), network.doubts) == (dict.fromkeys(pairs(FIRST), 2), ())


@pytest.mark.parametrize(
    ("last", "message"),
    [('{"source": "a", "tar', "JSON Lines"), ('{"source": "a"}', "a target"), ('{"nodes": [], "links": []}', "whole")],
)
def test_a_bad_line_of_json_lines_is_named(last, message):
    with pytest.raises(kp.InputError, match=f"Line 3: .*{message}"):
        read(json_lines(*[{"source": "a", "target": "b"}] * 2) + last)


@pytest.mark.parametrize(
    ("field", "ids"), [("uid", "wxyz"), ("handle", "wxyz"), ("uid", [3, 2, 1, 0]), ("person", [70, 71, 72, 73])]
)
@pytest.mark.parametrize("has_own_ids", [False, True])
def test_json_ties_may_refer_to_any_field(field, ids, has_own_ids):
    known = dict(zip(("Ana", "Ben", "Cy", "Dev"), ids, strict=True))
    nodes = [{field: own, "name": name} | ({"id": f"row {name}"} if has_own_ids else {}) for name, own in known.items()]
    network = read(json.dumps({"nodes": nodes, "links": [{"source": known[a], "target": known[b]} for a, b in FIRST]}))
    assert (set(ties_of(network)), network.n_actors) == (pairs(FIRST), 4)


def test_a_rank_is_not_taken_for_the_id_of_a_node():
    nodes = [{"name": name, "rank": rank} for name, rank in zip("abc", (2, 0, 1), strict=True)]
    assert set(ties_of(read(json.dumps({"nodes": nodes, "links": [{"source": 0, "target": 1}]})))) == pairs(["ab"])


@pytest.mark.parametrize(
    ("content", "weights"),
    [
        ("graph { a--b; edge [weight=5]; { b--c; edge [weight=2]; c--d } d--e }", {"ab": 1, "bc": 5, "cd": 2, "de": 5}),
        ("graph { subgraph s { edge [weight=3] } a--b; subgraph s { b--c } }", {"ab": 1, "bc": 3}),
        ("graph { Edge [weight=3]; edge [color=red]; a--b }", {"ab": 3}),
        ("graph { a--b; b--a }", {"ab": 2}),
        ("strict graph { a--b [weight=2]; edge [weight=9]; b--a; b--c; c--b [weight=4] }", {"ab": 2, "bc": 4}),
        ("graph { a -- { b--c } -- d }", dict.fromkeys(("ab", "ac", "bc", "bd", "cd"), 1)),
    ],
)
def test_the_defaults_of_dot_and_their_scope(content, weights):
    assert ties_of(read(content)) == {frozenset(pair): weight for pair, weight in weights.items()}


def test_a_default_of_dot_describes_only_new_nodes():
    network = read('graph { a; node [team=x, label=""]; a -- b; { node [team=y]; c } b -- c -- "node" }')
    assert (network.actors, network.attributes["team"]) == (("a", "b", "c", "node"), (None, "x", "y", "x"))


@pytest.mark.parametrize(
    ("actors", "tie", "names"),
    [
        ("*Node data\nID age\nn0 3\nn1 4\n*Node properties\nID x shortlabel\nn0 1 Al\nn1 2 Bo", "n0 n1", ("Al", "Bo")),
        ("*Node data\nID ShortLabel\n1 Al\n2 Bo", "1 2", ("Al", "Bo")),
        ("*Node data\nID\n1\n2\n*Node properties\nID x shortlabel\n1 1 Al Li\n2 2 Bo", "1 2", ("Al Li", "Bo")),
        ("*Node properties\nID x shortlabel\n1 1 Al\n2 2 Bo", "Al Bo", ("Al", "Bo")),
        ("*Node properties\nID x shortlabel\nAlice 1 Al\nBoris 2 Bo", "Alice Boris", ("Alice", "Boris")),
    ],
)
def test_the_names_of_a_vna_file(actors, tie, names):
    network = read(f"{actors}\n*Tie data\nfrom to\n{tie}\n")
    assert (network.actors, network.n_ties) == (names, 1)


def test_a_gephi_project_is_recognised():
    project = zipped(Project_xml="<projectFile/>", Workspace_1_graphstore_bytes=b"\0")
    old = zipped(Project='<?xml version="1.0"?><gephiFile version="0.7"/>')
    for content in (project, old, zipped(**{"README": PROSE, "study.gephi": project})):
        with pytest.raises(kp.InputError, match=r"Gephi project.*GEXF"):
            read(content)
    assert read(zipped(**{"study.gephi": project, "class.csv": table(FIRST)})).doubts == ()


def interview_tables(case):
    ties = "edgeID,from,to,networkCanvasEgoUUID,networkCanvasSourceUUID,networkCanvasTargetUUID\n"
    return {
        f"{case}_ego.csv": f"networkCanvasEgoUUID,networkCanvasCaseID\nego-{case},{case}\n",
        f"{case}_attributeList_Person.csv": "nodeID,networkCanvasEgoUUID,networkCanvasUUID,name,age\n"
        + "".join(f"{number},ego-{case},u{number},{name},3{number}\n" for number, name in enumerate("ABC", 1)),
        f"{case}_edgeList_knows.csv": f"{ties}1,1,2,ego-{case},u1,u2\n",
        f"{case}_edgeList_helps.csv": f"{ties}2,2,3,ego-{case},u2,u3\n",
        f"{case}_edgeList_dislikes.csv": ties,
    }


def interview_graphs(*cases):
    nodes = "".join(
        f'<node id="{number}"><data key="label">{name}</data><data key="k">3{number}</data></node>'
        for number, name in enumerate("ABC", 1)
    )
    edges = "".join(
        f'<edge source="{number}" target="{number + 1}"><data key="networkCanvasType">{kind}</data></edge>'
        for number, kind in enumerate(("knows", "helps"), 1)
    )
    graphs = "".join(
        f'<graph nc:caseId="{case}"><data key="networkCanvasUUID">ego-{case}</data>{nodes}{edges}</graph>'
        for case in cases
    )
    return f'<graphml xmlns:nc="http://schema.networkcanvas.com/xmlns"><key id="k" attr.name="age"/>{graphs}</graphml>'


TABLES = interview_tables("p") | interview_tables("q")
GRAPHS = {f"{case}.graphml": interview_graphs(case) for case in "pq"}


@pytest.mark.parametrize(
    "content",
    [zipped(**TABLES), zipped(**GRAPHS), zipped(**TABLES, **GRAPHS), interview_graphs("p", "q")],
    ids=["csv", "graphml", "both", "merged"],
)
@pytest.mark.parametrize("part", [None, "all"])
def test_a_network_canvas_export_keeps_its_interviews_apart(content, part):
    network = read(content, part=part)
    assert network.actors == ("p:A", "p:B", "p:C", "q:A", "q:B", "q:C")
    assert (network.n_ties, set(network.relations), network.doubts) == (4, {"knows", "helps"}, ())
    assert (network.weights.sum(), network.attributes["age"][:2]) == (4, (31, 32))


PAPERS = [("Tidal flats", ["Valk, I.", "Brenn, O."]), ("Kelp loss", ["Valk, I."]), ("An editorial", [])]


def web_of_science(title, authors):
    names = "\n   ".join(authors or ["[Anonymous]"])
    return f"PT J\nAU {names}\nAF Other, Name\nTI {title}\n   again\nCR Cited A, 2001\n   Cited B\nPY 2019\nER\n\n"


def ris(title, authors, tag="AU"):
    names = "".join(f"{tag}  - {name}\n" for name in authors)
    rest = "A2  - Editor, E.\nAB  - So\nIT goes on\nY1  - 2019/05//\nER  - \n\n"
    return f"TY  - Journal Article\nT1  - {title} again\n{names}{rest}"


def pubmed(title, authors):
    names = "".join(f"FAU - Full {name}\nAU  - {name}\nAD  - Somewhere\n      far\n" for name in authors)
    return f"PMID- 1\nDP  - 2019 May\nTI  - {title}\n      again\n{names}PT  - Journal Article\n\n"


@pytest.mark.parametrize(
    ("heading", "record"),
    [
        ("\ufeffFN Clarivate Analytics Web of Science\nVR 1.0\n", web_of_science),
        ("", web_of_science),
        ("\ufeff", ris),
        ("Provider: A library\nContent: text/plain\n\n", lambda *paper: ris(*paper, "A1")),
        ("\n", pubmed),
    ],
)
def test_a_bibliography_has_two_modes(heading, record):
    network = read((heading + "".join(record(*paper) for paper in PAPERS)).replace("\n", "\r\n"))
    expected = pairs((f"{title} again", author) for title, authors in PAPERS for author in authors)
    assert (set(ties_of(network)), network.n_actors, network.doubts) == (expected, 4, ())
    assert "1 record without an author" in network.notes[-1]


def test_a_bibliography_of_single_authors_or_one_that_is_cut_off():
    content = ris("One", ["Valk, Imre"]) + ris("Two", ["Brenn, Oda"])
    assert {"Valk, Imre", "Brenn, Oda"} < set(read(content).actors)
    with pytest.raises(kp.InputError, match=r"Line 10: .*end with ER"):
        read(content[:-12])
