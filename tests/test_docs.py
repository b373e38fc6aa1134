import re
import shlex
import tomllib
from pathlib import Path

import pytest
from command import kplex
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from kplex_core.version import __version__

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec("\n".join(blocks(page, "python")), names)
    assert names["result"].size > 0


def test_command_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = [line for page in PAGES for block in blocks(page, "console") for line in block.splitlines()]
    assert commands
    for command in commands:
        assert kplex(*shlex.split(command.removeprefix("$ kplex"))).code == 0, command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, heading in re.findall(r"\]\(([^)#:]+)(?:#([^)]+))?\)", page.read_text("utf-8")):
        target = page.parent / file
        assert target.is_file()
        if heading:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert heading in [title.lower().replace(" ", "-") for title in titles]


def test_ci_runs_the_readmes_test_command():
    assert blocks(ROOT / "README.md", "sh")[-1].strip() in (ROOT / ".ci" / "run").read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_paths_and_modules_that_are_named_exist(page):
    """A path may leave out its first folders, as `search/caching.py` does."""
    folders = ("kplex_core", "kplex_ui", "pages", "tests", "benchmarks", "docs", "sample_networks", ".ci", ".streamlit")
    files = [*ROOT.iterdir(), *(path for folder in folders for path in (ROOT / folder).rglob("*"))]
    known = [path.as_posix() for path in files]
    text = page.read_text("utf-8")
    paths = re.findall(rf"`([\w./-]+\.(?:py|js|toml)|(?:{'|'.join(folders)})/[\w./-]*)`", text)
    paths += [f"benchmarks/{name}.py" for name in re.findall(r"-m benchmarks\.(\w+)", text)]
    assert [path for path in paths if not any(each.endswith(f"/{path.rstrip('/')}") for each in known)] == []


def test_every_dependency_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = [line for line in (ROOT / "constraints.txt").read_text("utf-8").splitlines() if not line.startswith("#")]
    pins = [pin for pin in map(Requirement, lines) if not pin.marker or pin.marker.evaluate()]
    pinned = {canonicalize_name(pin.name): next(iter(pin.specifier)).version for pin in pins}
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"]["test"]):
        if not needed.marker or needed.marker.evaluate():
            assert pinned[canonicalize_name(needed.name)] in needed.specifier
    assert not any("://" in line for line in lines)


def test_the_citation_names_this_version():
    assert f"\nversion: {__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
