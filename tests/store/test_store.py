import gc
import random
import shutil
import sqlite3
import subprocess
import sys
import threading
import weakref
from contextlib import closing
from itertools import product
from pathlib import Path

import pytest
from oracles import ties_of
from saved_work import (
    CALLS,
    NOTES,
    OF_TWO_MODES,
    QUESTIONS,
    SINCE_FORMAT_3,
    assert_holds_the_survey,
    calls,
    everything,
    filled,
    plain,
)
from session import Session

import kplex_core as kp
from kplex_core.declarations.analysis import every_analysis
from kplex_core.network import id_of_note
from kplex_core.store import History, Label, Question, SavedAnswer, Source, StoreError, study_of
from kplex_core.store import history as history_module
from kplex_core.store.study import read
from kplex_ui.loading.opening import Recipe, prepare
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import Workspace

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture
def history(tmp_path):
    return filled(tmp_path / "history.sqlite", questions=QUESTIONS[:3])


@pytest.fixture
def format_1(tmp_path):
    return Path(shutil.copy(FIXTURES / "history-format-1.sqlite", tmp_path))


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute("PRAGMA user_version").fetchone()[0], list(connection.iterdump())


def restrict(monkeypatch, pragma):
    """SQLite's own switches give the errors that a full or a read-only disk gives, whoever runs the test."""
    connect = sqlite3.connect

    def restricted(path, **options):
        connection = connect(path, **options)
        if path != ":memory:":
            connection.execute(f"PRAGMA {pragma}")
        return connection

    monkeypatch.setattr(sqlite3, "connect", restricted)


def test_every_function_that_the_app_asks_is_tested():
    assert {question.function for question in QUESTIONS + SINCE_FORMAT_3 + OF_TWO_MODES} == set(every_analysis())


@pytest.mark.parametrize("question", QUESTIONS + SINCE_FORMAT_3 + OF_TWO_MODES, ids=str)
def test_an_answer_reopens_whole_and_its_python_gives_it_again(question, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("calls.csv").write_bytes(CALLS)
    Path("ages.csv").write_text("id,age\nCy,31\nIda,5\n")
    network = kp.read_network("calls.csv", attributes="ages.csv", weight_column="weight").filter_ties(0.5)
    network = kp.load_sample("southern-women") if question in OF_TWO_MODES else network
    answer = question.ask(network, kp.Control())
    History(Path("store")).save_answer(network, SavedAnswer("it", question, 5.0), answer)
    entry, saved_network, reopened = History(Path("store")).open_answer("it")
    assert (entry.question, plain(saved_network), plain(reopened)) == (question, plain(network), plain(answer))
    exec(entry.question.python(saved_network, reopened), names := {})
    assert plain(names["answer"], timed=False) == plain(answer, timed=False)
    assert capsys.readouterr().out


@pytest.mark.parametrize(
    "make",
    [
        lambda: kp.max_kplex(
            kp.load_sample("southern-women").project(2).filter_ties(2), 2, "pbc", options=kp.BranchAndCut.paper()
        ),
        lambda: kp.max_kplex(
            kp.read_network('it\'s "odd".csv').filter_ties(mutual=True, relation="a", period="2020"), 1
        ),
        lambda: kp.max_kplex(kp.load_sample("karate"), 1, include=["1", "34"]),
    ],
)
def test_the_python_of_a_run_repeats_its_rules_and_switches(make, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path('it\'s "odd".csv').write_text("from,to,relation,date\na,b,a,2020-01-01\nb,a,a,2020-05-01\nb,c,b,2021-01-01\n")
    result = make()
    exec(Question.of_result(result).python(result.network, result), names := {})
    assert plain(names["answer"], timed=False) == plain(result, timed=False)


def assert_holds_format_1s_work(history):
    assert [(run.id, run.finished) for run in history.contents().answers] == [
        ("interrupted", False),
        ("finished", True),
    ]
    finished, interrupted = history.open_answer("finished")[2], history.open_answer("interrupted")[2]
    assert (finished.members, finished.status, finished.include) == (("Zoë", "Secretname", "Cy"), "optimal", ("Cy",))
    assert (finished.options, len(finished.work.calls)) == (kp.BranchAndCut.paper(), 1)
    assert ties_of(finished.network) == {frozenset({"Zoë", "Secretname"}): 2, frozenset({"Zoë", "Cy"}): 2}
    assert finished.network.attributes["age"][2] == 31
    assert kp.max_kplex(interrupted.network, interrupted.k, start=interrupted.members).size == 6


def test_format_1_migrates_on_first_use(format_1):
    assert_holds_format_1s_work(History(format_1))
    assert dump(format_1)[0] == 3
    assert_holds_format_1s_work(History(format_1))


@pytest.mark.parametrize("statement", ["CREATE TABLE items", "INSERT INTO items", "DROP TABLE parts", "COMMIT"])
def test_killed_while_migrating_it_is_still_format_1(format_1, statement):
    """With a cache of one page, the file itself is half changed by then."""
    code = f"""
import os, pathlib, sqlite3
from kplex_core.store import History
def doomed(*arguments, connect=sqlite3.connect, **options):
    connection = connect(*arguments, **options)
    connection.executescript("PRAGMA cache_size = 1; PRAGMA cache_spill = 1")
    connection.set_trace_callback(lambda sql: sql.startswith({statement!r}) and os._exit(9))
    return connection
sqlite3.connect = doomed
History(pathlib.Path({str(format_1)!r})).contents()
"""
    before, content = dump(format_1), format_1.read_bytes()
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 9
    assert statement != "COMMIT" or format_1.read_bytes() != content
    assert dump(format_1) == before
    assert_holds_format_1s_work(History(format_1))


@pytest.mark.parametrize(
    ("pragma", "message"), [("max_page_count = 1", "disk is full"), ("query_only = ON", "read-only")]
)
def test_format_1_on_a_full_or_read_only_disk_is_read_and_left(format_1, monkeypatch, pragma, message):
    before = format_1.read_bytes()
    restrict(monkeypatch, pragma)
    assert_holds_format_1s_work(History(format_1))
    with pytest.raises(StoreError, match=message):
        History(format_1).save_network(calls())
    assert format_1.read_bytes() == before


def test_a_spoilt_run_of_format_1_does_not_hold_up_the_others(format_1):
    with closing(sqlite3.connect(format_1)) as connection, connection:
        connection.execute("UPDATE runs SET result = substr(result, 2) WHERE id = 'interrupted'")
    history = History(format_1)
    assert ([run.id for run in history.contents().answers], history.contents().damaged) == (["finished"], 1)
    assert history.open_answer("finished")[2].size == 3


def test_format_2_still_opens(tmp_path):
    found = everything(History(Path(shutil.copy(FIXTURES / "history-format-2.sqlite", tmp_path))))
    assert found.keys() == {*map(str, QUESTIONS), *NOTES, "network", "source"}
    assert not [value for value in found.values() if isinstance(value, str)]
    assert found["source"][0] == CALLS
    assert found[str(QUESTIONS[0])][1]["members"] == ["Zoë", "Secretname", "Cy", "Dev", "Eli"]
    assert found["network"][1] == ties_of(calls())


def test_format_2_is_left_as_it_is_until_something_is_saved(tmp_path):
    path = Path(shutil.copy(FIXTURES / "history-format-2.sqlite", tmp_path))
    before = everything(History(path))
    assert path.read_bytes() == (FIXTURES / "history-format-2.sqlite").read_bytes()
    History(path).label_answer("run-0", Label("No. 0", "Why not?"))
    assert (dump(path)[0], everything(History(path))) == (3, before)


def test_format_3_still_opens(tmp_path):
    history = History(Path(shutil.copy(FIXTURES / "history-format-3.sqlite", tmp_path)))
    assert_holds_the_survey(history)


def test_a_damaged_structure_is_told_to_the_study_and_offers_no_deleting(history, monkeypatch):
    content = bytearray(history.path.read_bytes())
    content[36:40] = (7).to_bytes(4)  # the count of free pages
    history.path.write_bytes(content)
    spoilt = History(history.path)
    assert read(study_of(spoilt, spoilt.contents().networks[0]), "it").may_lack_more
    monkeypatch.setenv("KPLEX_HOME", str(history.path.parent))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    session = Session("history")
    session.sees("so the study may lack analyses")
    assert "Delete what is damaged" not in [button.label for button in session.app.button]


def test_deleting_really_removes_the_data(history):
    history.save_place(calls(), {"own": {"search": "Secretname"}})
    with closing(sqlite3.connect(history.path)) as connection:
        contents = [content for (content,) in connection.execute("SELECT content FROM items") if content]
    assert all(trace in history.path.read_bytes() for trace in (b"Secretname", *contents))
    history.delete(answers=["run-0"])
    assert len(history.contents().answers) == 2
    history.delete(networks=[history.contents().networks[0].id])
    assert not any(trace in history.path.read_bytes() for trace in (b"calls.csv", b"Secretname", b"Mondays", *contents))
    assert (history.contents(), list(history.path.parent.iterdir())) == (([], [], 0), [history.path])


def test_a_file_above_the_stated_size_is_not_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(history_module, "MOST_SOURCE_BYTES", len(CALLS) - 1)
    history = History(tmp_path / "store")
    assert history.source(history.save_network(calls(), Source(CALLS, "calls.csv", {}))) is None


def newer(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 4")


def foreign(path):
    path.unlink()
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("CREATE TABLE notes (text)")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (newer, "newer"),
        (foreign, "damaged"),
        (lambda path: path.write_bytes(b"not a database" * 99), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:8192].ljust(path.stat().st_size, b"\xff")), "damaged"),
    ],
)
def test_a_newer_or_damaged_store_is_refused_and_untouched(history, spoil, message):
    spoil(history.path)
    before, workspace = history.path.read_bytes(), Workspace(history.path.parent)
    assert workspace.solve(kp.load_sample("karate"), {"k": 2}, kp.Control()).value.size == 6
    workspace.flush()
    assert message in workspace.saving_error
    with pytest.raises(StoreError, match=message):
        workspace.history.delete(answers=["run-0"])
    assert history.path.read_bytes() == before


@pytest.mark.parametrize(
    ("pragma", "message"), [("max_page_count = 1", "disk is full"), ("query_only = ON", "the file is read-only")]
)
def test_a_full_or_read_only_disk_loses_nothing(history, monkeypatch, pragma, message):
    before, work = history.path.read_bytes(), everything(history)
    restrict(monkeypatch, pragma)
    with pytest.raises(StoreError, match=message):
        history.save_network(kp.hamming_graph(8, 2))
    assert (history.path.read_bytes(), everything(History(history.path))) == (before, work)


def test_a_small_write_that_fits_does_not_hide_that_the_work_did_not(history, monkeypatch):
    workspace, network = Workspace(history.path.parent), kp.hamming_graph(8, 2)
    with monkeypatch.context() as patch:
        restrict(patch, "max_page_count = 1")
        workspace.solve(network, {"k": 1}, kp.Control())
        workspace.flush()
    workspace.save(workspace.history.save_place, network, {})
    workspace.flush()
    assert "disk is full" in workspace.saving_error


def flipped(content, place, bit):
    return content[:place] + bytes([content[place] ^ 1 << bit]) + content[place + 1 :]


def test_a_flipped_bit_anywhere_gives_the_same_content_or_a_message(history):
    whole, chance, right = history.path.read_bytes(), random.Random(0), everything(history)
    places = [*range(100), *chance.sample([place for place, byte in enumerate(whole) if byte], 400)]
    in_page_headers = [page + byte for page in range(4096, len(whole), 4096) for byte in range(12)]
    for place, bit in [*((place, chance.randrange(8)) for place in places), *product(in_page_headers, range(8))]:
        history.path.write_bytes(flipped(whole, place, bit))
        try:
            found, damaged = everything(spoilt := History(history.path)), spoilt.contents().damaged
        except StoreError as error:
            assert "damaged" in str(error), place
            continue
        for name, value in right.items():
            is_reported = "damaged" in found[name] if isinstance(found.get(name), str) else damaged
            assert found.get(name) == value or is_reported, (place, name)


@pytest.mark.parametrize("column", ["owner", "key", "about", "checksum", "content"])
def test_a_flipped_bit_spoils_only_its_own_item(history, column):
    right, chance = everything(history), random.Random(0)
    with closing(sqlite3.connect(history.path)) as connection, connection:
        (value,) = connection.execute(f"SELECT {column} FROM items WHERE key = ?", (b"answer/run-0",)).fetchone()
        spoilt = flipped(value, chance.randrange(len(value)), chance.randrange(8))
        connection.execute(f"UPDATE items SET {column} = ? WHERE key = ?", (spoilt, b"answer/run-0"))
    history, run = History(history.path), str(QUESTIONS[0])
    found = everything(history)
    assert "damaged" in found.pop(run) if column == "content" else history.contents().damaged == 1
    assert found == {name: value for name, value in right.items() if name != run}
    history.save_network(kp.load_sample("karate"))
    history.delete(damaged=True)
    assert (len(history.contents().networks), history.contents().damaged) == (2, 0)


def test_opening_the_file_again_mends_a_damaged_network(history):
    right = everything(history)
    with closing(sqlite3.connect(history.path)) as connection, connection:
        connection.execute("UPDATE items SET content = x'00' WHERE key IN (?, ?)", (b"part/sources/0", b"source"))
    history = History(history.path)
    assert "saved network is damaged" in everything(history)["network"]
    history.save_network(calls(), Source(CALLS, "calls.csv", {"header": "yes"}))
    assert everything(History(history.path)) == right


def test_200_runs_leave_no_threads_and_few_results(tmp_path):
    tab = Tab(Workspace(tmp_path), prepare(Recipe(kp.list_samples()[0]), None, kp.Control()))
    threads, results = set(threading.enumerate()), weakref.WeakSet()
    before = len(threads)
    for number in range(200):
        tab.runs.job = tab.workspace.start(
            "run", lambda control, k=1 + number % 4: tab.workspace.solve(tab.network, {"k": k}, control)
        )
        assert tab.runs.job.wait(60)
        tab.settle()
        results.add(tab.result)
        assert tab.analyses.job_for(
            ("maxima", tab.result), "maxima", lambda _: kp.all_maxima(tab.result), chore=True
        ).wait(60)
    tab.workspace.flush()
    threads |= {thread for thread in threading.enumerate() if thread.name.startswith("kplex-save")}
    assert len(threads) <= before + 1
    for thread in set(threading.enumerate()) - threads:
        thread.join(10)
    gc.collect()
    assert set(threading.enumerate()) <= threads
    assert len(results) <= 41
    assert len(tab.workspace.history.contents().answers) == 200


def test_a_network_of_format_2_has_the_ids_and_the_hash_that_its_file_gives_today(tmp_path):
    history = History(Path(shutil.copy(FIXTURES / "history-format-2.sqlite", tmp_path)))
    (saved,) = history.contents().networks
    earlier, today = history.open_network(saved.id, saved.rules).records, calls().records
    assert (earlier.origin, history.id_of(calls())) == (today.origin, saved.id)
    assert list(map(id_of_note, earlier.notes)) == list(map(id_of_note, today.notes))
    assert today.origin.actor_column == "id" and "actor-table" in map(id_of_note, today.notes)
