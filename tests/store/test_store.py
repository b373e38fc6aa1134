import gc
import random
import shutil
import sqlite3
import threading
import weakref
from contextlib import closing
from dataclasses import fields
from pathlib import Path

import pytest
from oracles import ties_of

import kplex_core as kp
from kplex_core.store.database import StoreError
from kplex_core.store.history import History
from kplex_ui.opening import Recipe, prepare
from kplex_ui.state import Tab
from kplex_ui.workspace import Workspace

TIES = "from,to,weight,relation\nZoë,Secretname,2,a\nSecretname,Zoë,3,a\nZoë,Cy,2,a\nCy,Zoë,2,a\nCy,Dev,1,b\n".encode()
FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "history-format-1.sqlite"


def sample_result():
    network = kp.read_network(TIES, name="ties.csv", attributes=b"id,age\nCy,31\nEli,5\n")
    chosen = network.filter_ties(1, mutual=True, relation="a")
    return kp.max_kplex(chosen, 2, "ipbc", include=["Cy"], options=kp.BranchAndCut.paper())


@pytest.fixture
def history(tmp_path):
    saved = History(tmp_path / "history.sqlite")
    saved.add_run("first", 1.0, sample_result(), finished=True)
    return saved


def assert_same_network(first, second):
    for name in ("name", "actors", "attributes", "rules", "notes", "guesses", "relations", "is_two_mode"):
        assert getattr(first, name) == getattr(second, name)
    assert ties_of(first) == ties_of(second)


@pytest.mark.parametrize("make", [sample_result, lambda: kp.max_kplex(kp.load_sample("southern-women").project(2), 2)])
def test_a_run_reopens_whole(tmp_path, make):
    result, path = make(), tmp_path / "history.sqlite"
    History(path).add_run("run", 5.0, result, finished=True)
    reopened = History(path).open_run("run")
    assert_same_network(reopened.network, result.network)
    assert all(
        getattr(reopened, field.name) == getattr(result, field.name)
        for field in fields(result)
        if field.name != "network"
    )


def test_format_1_still_opens(tmp_path):
    history = History(Path(shutil.copy(FORMAT_1, tmp_path)))
    assert [(run.id, run.finished) for run in history.runs()] == [("interrupted", False), ("finished", True)]
    finished, interrupted = history.open_run("finished"), history.open_run("interrupted")
    assert (finished.members, finished.status, finished.include) == (("Zoë", "Secretname", "Cy"), "optimal", ("Cy",))
    assert (finished.options, len(finished.work.calls)) == (kp.BranchAndCut.paper(), 1)
    assert ties_of(finished.network) == ties_of(sample_result().network)
    assert finished.network.attributes["age"][2] == 31
    assert kp.max_kplex(interrupted.network, interrupted.k, start=interrupted.members).size == 6


def test_deleting_really_removes_the_data(history):
    stored = history.path.read_bytes()
    with closing(sqlite3.connect(history.path)) as connection:
        parts = [content for (content,) in connection.execute("SELECT content FROM parts")]
    assert b"Secretname" in stored
    assert all(part in stored for part in parts)
    history.delete(runs=["first"])
    assert b"Secretname" not in history.path.read_bytes()
    history.delete(networks=[history.networks()[0].id])
    assert not any(trace in history.path.read_bytes() for trace in (b"ties.csv", *parts))
    assert (history.networks(), list(history.path.parent.iterdir())) == ([], [history.path])


def newer(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 2")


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
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-4096] + b"\xff" * 4096), "damaged"),
    ],
)
def test_a_newer_or_damaged_store_is_refused_and_untouched(history, spoil, message):
    spoil(history.path)
    before, workspace = history.path.read_bytes(), Workspace(history.path.parent)
    assert workspace.solve(kp.load_sample("karate"), {"k": 2}, kp.Control()).size == 6
    assert message in workspace.saving_error
    with pytest.raises(StoreError, match=message):
        workspace.history.delete(runs=["first"])
    assert history.path.read_bytes() == before


@pytest.mark.parametrize(
    ("pragma", "message"), [("max_page_count = 1", "disk is full"), ("query_only = ON", "the file is read-only")]
)
def test_a_full_or_read_only_disk_loses_nothing(history, monkeypatch, pragma, message):
    """SQLite's own switches give the errors that such disks give, whoever runs the test."""
    connect, before = sqlite3.connect, history.path.read_bytes()

    def restricted(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute(f"PRAGMA {pragma}")
        return connection

    monkeypatch.setattr(sqlite3, "connect", restricted)
    with pytest.raises(StoreError, match=message):
        history.save_network(kp.hamming_graph(8, 2))
    assert history.path.read_bytes() == before
    assert history.open_run("first").size == 3


def test_a_flipped_bit_is_called_damage_and_never_changes_a_group(history):
    whole, chance, right = history.path.read_bytes(), random.Random(0), history.open_run("first")
    used, refused = [place for place, byte in enumerate(whole) if byte], 0
    for place in [*range(100), *chance.sample(used, 500)]:
        history.path.write_bytes(whole[:place] + bytes([whole[place] ^ 1 << chance.randrange(8)]) + whole[place + 1 :])
        spoilt = History(history.path)
        try:
            assert (len(spoilt.networks()), len(spoilt.runs())) <= (1, 1)
            found = spoilt.open_run("first")
            assert (found.members, found.upper_bound, found.status) == (right.members, right.upper_bound, right.status)
            spoilt.save_network(found.network)
        except StoreError as error:
            assert "damaged" in str(error), place
            refused += 1
    assert refused > 300


def test_200_runs_leave_no_threads_and_few_results(tmp_path):
    tab = Tab(Workspace(tmp_path), prepare(Recipe(kp.list_samples()[0]), None, kp.Control()))
    threads, results = set(threading.enumerate()), weakref.WeakSet()
    for number in range(200):
        tab.solving = tab.workspace.start(
            "run", lambda control, k=1 + number % 4: tab.workspace.solve(tab.network, {"k": k}, control)
        )
        assert tab.solving.wait(60)
        tab.settle()
        results.add(tab.result)
        assert tab.analyse(("maxima", tab.result), "maxima", lambda _: kp.all_maxima(tab.result), chore=True).wait(60)
    for thread in set(threading.enumerate()) - threads:
        thread.join(10)
    gc.collect()
    assert set(threading.enumerate()) <= threads
    assert len(results) <= 41
    assert len(tab.workspace.history.runs()) == 200
