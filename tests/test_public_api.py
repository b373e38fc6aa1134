"""Every public name explains itself, in its docstring and in the manual."""

import doctest
import inspect
import re
from importlib.resources import files
from operator import attrgetter
from pathlib import Path

import pytest

import kplex_core as kp

MANUAL = (Path(__file__).parents[1] / "docs" / "python.md").read_text("utf-8")
METHODS = re.findall(r"(?m)^#### `(.*)`", MANUAL)
NAMES = [name for name in kp.__all__ if name != "__version__"]
CALLED = [name for name in NAMES + METHODS if name not in ("Control", "InputError", "Network", "Result")]


def signature(name):
    """With defaults, and without types."""
    whole = inspect.signature(attrgetter(name)(kp))
    bare = [each.replace(annotation=each.empty) for each in whole.parameters.values() if each.name != "self"]
    return whole.replace(parameters=bare, return_annotation=whole.empty)


def test_the_manual_covers_exactly_the_public_names():
    assert sorted(re.findall(r"(?m)^### `(.*)`", MANUAL)) == sorted(kp.__all__)


@pytest.mark.parametrize("name", CALLED)
def test_the_manual_gives_the_signature(name):
    assert f"{name}{signature(name)}".replace("'", '"') in " ".join(MANUAL.split())


@pytest.mark.parametrize("name", CALLED)
def test_the_docstring_gives_each_argument_and_the_return_value(name):
    subject = attrgetter(name)(kp)
    text = inspect.getdoc(subject)
    assert re.findall(r"(?m)^    \**(\w+): ", text.partition("Returns:")[0]) == list(signature(name).parameters)
    assert "Returns:" in text or inspect.signature(subject).return_annotation is None


@pytest.mark.parametrize("name", NAMES + METHODS)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(attrgetter(name)(kp)), {}, name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted > 1 and not outcome.failed


def test_answers_fit_on_a_line_of_a_notebook():
    network = kp.load_sample("les-miserables")
    result = kp.max_kplex(network, 3)
    answers = [result, kp.all_maxima(result), kp.main_groups(network), kp.actor_cohesion(network), kp.Control()]
    answers += [
        kp.partition(network, 2, time_limit=0),
        kp.significance(network, trials=5),
        kp.overlap([result.members]),
    ]
    answers += [kp.key_players(network, budget=1), kp.list_samples()[0]]
    for text in map(repr, answers):
        assert re.fullmatch(r"<[A-Z]\w+\W.{10,170}>", text) and "0x" not in text


def test_types_are_shipped():
    assert (files("kplex_core") / "py.typed").is_file()
