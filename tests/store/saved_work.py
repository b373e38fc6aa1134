"""A network with one of each analysis, and a way to compare answers whole."""

import dataclasses
import itertools
from collections.abc import Mapping

import numpy as np
import pandas as pd
from oracles import ties_of

import kplex_core as kp
from kplex_core.store import History, Label, Question, SavedAnswer, Source

_CLIQUES = {
    "2020-01-06": ["Zoë Secretname Cy Dev Eli", "Eli Fay Gus Hal"],
    "2020-02-03": ["Zoë Secretname Cy Dev", "Dev Gus"],
}
CALLS = "\n".join(
    ["from,to,weight,date"]
    + [
        f"{first},{second},{1 + len(first) % 2},{day}"
        for day, cliques in _CLIQUES.items()
        for clique in cliques
        for first, second in itertools.combinations(clique.split(), 2)
    ]
).encode()
AGES = b"id,age\nCy,31\nIda,5\n"
MONTHS = ("2020-01", "2020-02")
QUESTIONS = [
    Question.of("max_kplex", k=2, method="ipbc", include=("Cy",), connected=True),
    Question.of("main_groups", k=1, min_size=3),
    Question.of("actor_cohesion", k=2),
    Question.of("key_players", k=2, budget=2),
    Question.of("maximal_kplexes", k=2, min_size=3, limit=50),
    Question.of("partition", k=2, cokplexes=False),
    Question.of("partition", k=1, cokplexes=True),
    Question.of("sweep", ks=(1, 2), thresholds=(None, 1.0)),
    Question.of("sweep", ks=(2,), relations=MONTHS),
    Question.of("groups_over_time", k=1, min_size=3, relations=MONTHS),
    Question.of("compare_models", k=2, time_limit=5),
    Question.of("significance", k=2, trials=10, seed=3),
    Question.of("robustness", k=2, drop=0.2, trials=10, seed=4),
]
SINCE_FORMAT_3 = [Question.of("actor_measures", time_limit=5.0)]
OF_TWO_MODES = [
    Question.of("max_biplex", k=2, at_least=(3, 4), exclude=("E8",)),
    Question.of("maximal_biplexes", k=1, at_least=(3, 3), limit=50),
    Question.of("significance", k=2, trials=10, seed=1, at_least=(4, 4)),
]
NOTES = {
    "group/0123": ["The Mondays", "Ask Dev."],
    "style/groups-map": ["age", "Ties"],
    "moved/whole/{}": {"2": [1.5, -3.0]},
}


def calls():
    return kp.read_network(CALLS, name="calls.csv", attributes=AGES, header=True)


def filled(path, network=None, questions=QUESTIONS):
    history, network = History(path), network or calls()
    history.save_network(network, Source(CALLS, "calls.csv", {"header": "yes"}))
    for number, question in enumerate(questions):
        identifier = f"run-{number}" if question.is_run else history.answer_id(network, question)
        entry = SavedAnswer(identifier, question, 1000.0 + number, label=Label(f"No. {number}", "Why not?"))
        history.save_answer(network, entry, question.ask(network, kp.Control()))
    for name, value in NOTES.items():
        history.save_note(network, name, value)
    return history


def plain(value, timed=True):
    """All that an answer holds. Without `timed`, all that a second run would give too."""
    if isinstance(value, kp.Network):
        names = ("name", "actors", "attributes", "rules", "notes", "guesses", "relations", "is_two_mode", "mode_names")
        return (
            plain([getattr(value, name) for name in names[not timed :]]),
            ties_of(value),
            plain(value.records.timeline),
        )
    if dataclasses.is_dataclass(value):
        names = {field.name for field in dataclasses.fields(value)} - ({*()} if timed else {"seconds", "trace", "work"})
        return {name: plain(getattr(value, name), timed) for name in names}
    if isinstance(value, pd.DataFrame):
        return value.to_dict(), value.attrs
    if isinstance(value, Mapping):
        return {name: plain(each, timed) for name, each in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(each, timed) for each in value]
    return value


def everything(history):
    """Each item by its name, or the message that stands in for it."""
    networks, answers, _ = history.contents()
    openers = {
        str(entry.question): lambda entry=entry: (entry.label, history.open_answer(entry.id)[2]) for entry in answers
    }
    found = {}
    for saved in networks:
        openers["network"] = lambda saved=saved: history.open_network(saved.id, saved.rules)
        openers["source"] = lambda saved=saved: history.source(saved.id)
        found |= history.notes(saved.id)
    for name, opener in openers.items():
        try:
            found[name] = plain(opener())
        except kp.InputError as error:
            found[name] = str(error)
    return found


def survey():
    """Under the tie rules that came with store format 3 and study format 2."""
    rows = "a,b,2,1\nb,a,3,1\nb,c,4,1\nc,b,4,2\nc,a,1,2\na,c,5,2\n"
    network = kp.read_network(f"from,to,hours,wave\n{rows}".encode(), name="survey.csv", attributes=b"id,age\na,9\n")
    return network.filter_ties(1, same_wave=True, both_ways="sum")


def assert_holds_the_survey(history):
    (saved,), (entry,), _ = history.contents()
    _, network, result = history.open_answer(entry.id)
    assert (network.rules, ties_of(network)) == (survey().rules, {frozenset("ab"): 5, frozenset("ac"): 6})
    assert "hours above 1, both directions added up" in saved.rules_text
    assert (result.members, list(history.notes(saved.id)["withheld"])) == (("a", "b", "c"), ["age"])
