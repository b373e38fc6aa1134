"""No write harms a file."""

import errno
import os
import stat
import threading
from pathlib import Path

import openpyxl
import pytest
from command import kplex, kplex_json

import kplex_core as kp

TIES = "from,to\na,b\nb,c\nc,a\n"
HAS_LINKS_AND_PIPES = hasattr(os, "mkfifo")
LIST = ("list", "-k", 1, "--min-size", 2)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in (("ties.csv", TIES), ("ties.clu", TIES), ("people.csv", "id,age\na,3\n"), ("old.csv", "old")):
        (tmp_path / name).write_text(text)
    if HAS_LINKS_AND_PIPES:
        (tmp_path / "link.csv").symlink_to("ties.csv")
    else:  # the same file under a second name, which any user of Windows may make
        os.link("ties.csv", "link.csv")
    os.link("ties.csv", "twin.csv")
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    "words",
    [
        ("solve", "ties.csv", "-k", 1, "--csv", "ties.csv"),
        (*LIST, "ties.csv", "--csv", "./ties.csv"),
        ("solve", "ties.csv", "-k", 1, "--export", "actors=link.csv"),
        ("solve", "link.csv", "-k", 1, "--csv", "twin.csv"),
        ("solve", "ties.csv", "--attributes", "people.csv", "-k", 1, "--csv", "people.csv"),
        ("solve", "ties.clu", "-k", 1, "--csv", "new.csv", "--export", "ties.net"),
    ],
)
def test_an_input_is_never_written_over(folder, words):
    before, run = contents(folder), kplex(*words)
    assert (run.code, run.out, contents(folder)) == (2, "", before)
    assert "the network was read from it" in run.err


def test_python_spares_inputs_too(folder, monkeypatch):
    with (folder / "people.csv").open("rb") as people:
        result = kp.max_kplex(kp.read_network("ties.csv", attributes=people).filter_ties(0.5), 1)
    before = contents(folder)
    monkeypatch.chdir(folder.parent)
    for name in ("ties.csv", "people.csv"):
        with pytest.raises(kp.InputError, match="read from it"):
            kp.export(result, folder / name)
    assert contents(folder) == before


def test_two_exports_cannot_share_a_name(folder):
    assert "two of the exports" in kplex("solve", "ties.csv", "-k", 1, "--csv", "x", "--export", "ties=x").err


def test_a_refused_listing_leaves_the_old_file(folder):
    (folder / "wide.csv").write_text("".join(f"a{number},b{number}\n" for number in range(9000)))
    before, run = contents(folder), kplex("list", "wide.csv", "-k", 3, "--min-size", 2, "--csv", "old.csv")
    assert (run.code, contents(folder)) == (2, before)
    assert "too many to list" in run.err


@pytest.mark.parametrize("words", [(*LIST, "--csv", "old.csv"), ("solve", "-k", 1, "--export", "net=old.csv")])
def test_a_full_disk_leaves_no_stump(folder, monkeypatch, words):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    before, run = contents(folder), kplex(*words, "ties.csv")
    assert (run.code, contents(folder)) == (2, before)
    assert "Cannot write old.csv" in run.err
    assert "no space left" in run.err


@pytest.mark.skipif(not HAS_LINKS_AND_PIPES, reason="Windows has no named pipes in folders")
def test_links_pipes_and_permissions_stay_what_they_are(folder):
    result = kp.max_kplex(kp.load_sample("karate"))
    (folder / "ties.csv").chmod(0o600)
    kp.export(result, "link.csv")
    assert (folder / "link.csv").is_symlink()
    assert stat.S_IMODE((folder / "ties.csv").stat().st_mode) == 0o600
    os.mkfifo(pipe := folder / "pipe.csv")
    (writer := threading.Thread(target=kp.export, args=(result, pipe))).start()
    assert pipe.read_bytes() == (folder / "ties.csv").read_bytes()
    writer.join()


def test_every_file_written_is_named(folder):
    words = ("solve", "ties.csv", "-k", 1, "--export", "out.net")
    assert kplex(*words).out.split()[-3:] == ["Written", "out.net", "out.clu"]
    assert kplex_json(*words)["files"] == ["out.net", "out.clu"]
    assert [path.name for path in kp.export(kp.max_kplex(kp.load_sample("karate")), "x.net")] == ["x.net", "x.clu"]


def test_the_report_and_the_workbook_name_the_question_and_the_equal_groups(folder):
    result = kp.max_kplex(kp.load_sample("karate").filter_ties(1), 3, exclude=["34"])
    maxima = kp.all_maxima(result)
    assert len(maxima.groups) > 1 < len(maxima.in_all)
    kp.export(result, "report.html")
    kp.export(result, "tables.xlsx")
    settings = dict(openpyxl.load_workbook("tables.xlsx")["settings"].iter_rows(values_only=True))
    assert (settings["k"], settings["Conditions"]) == (3, "without “34”")
    assert "weight above 1" in settings["Tie rules"]
    for text in ((folder / "report.html").read_text("utf-8"), settings["Equally large groups"]):
        sentence = text[text.index(f"There are {len(maxima.groups)} equally large groups") :].split("<")[0]
        assert all(f"“{actor}”" in sentence for actor in maxima.in_all)


@pytest.mark.parametrize("locked", ["table.csv", "key.csv"])
@pytest.mark.parametrize("older", [["table.csv", "key.csv"], []])
def test_a_file_that_is_open_elsewhere_leaves_the_table_and_its_key_as_they_were(tmp_path, monkeypatch, locked, older):
    before, rename = dict.fromkeys([locked, *older], b"old"), os.replace
    for name, content in before.items():
        (tmp_path / name).write_bytes(content)

    def as_on_windows(source, target):
        if locked in (Path(source).name, Path(target).name):
            raise PermissionError(13, "Permission denied")
        rename(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    with pytest.raises(kp.InputError, match="permission denied"):
        kp.export(kp.max_kplex(kp.load_sample("karate")), tmp_path / "table.csv", key=tmp_path / "key.csv")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
