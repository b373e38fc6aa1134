"""What the history says of each saved thing, without opening it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from kplex_core.network.ties import TieRules
from kplex_core.store import encoding
from kplex_core.store.items import Item
from kplex_core.store.questions import Question


class Label(NamedTuple):
    """What the analyst says of a group or an answer."""

    name: str = ""
    note: str = ""


class Source(NamedTuple):
    """The file that a network was read from, and how."""

    content: bytes
    name: str
    options: Mapping[str, str]


@dataclass(frozen=True)
class SavedNetwork:
    id: str
    name: str
    rules: TieRules
    actors: int
    ties: int
    opened: float
    has_source: bool = False
    notes: tuple[str, ...] = ()  # their names
    rules_text: str = ""


@dataclass(frozen=True)
class SavedAnswer:
    """`finished` is false if it was stopped or is still going on. `imported` names the study file that it came from."""

    id: str
    question: Question
    started: float
    finished: bool = True
    imported: str = ""
    label: Label = field(default_factory=Label)
    network: str = ""
    rules: TieRules = field(default_factory=TieRules)
    outcome: Mapping[str, Any] = field(default_factory=dict)  # a run's members, bound and status; or else a verdict
    rules_text: str = ""


class Contents(NamedTuple):
    """The networks last used come first, and so do the newest answers."""

    networks: list[SavedNetwork]
    answers: list[SavedAnswer]
    damaged: int  # items, at least


def saved_network(owner: str, own: Mapping[str, Item]) -> SavedNetwork:
    notes = tuple(key.removeprefix("note/") for key in own if key.startswith("note/"))
    if "network" not in own:
        return SavedNetwork(owner, "A network whose entry is damaged", TieRules(), 0, 0, 0, "source" in own, notes)
    about = own["network"].about
    rules = encoding.decode_rules(about["rules"])
    return SavedNetwork(
        owner,
        about["name"],
        rules,
        about["actors"],
        about["ties"],
        about["opened"],
        "source" in own,
        notes,
        _rules_text(about),
    )


def saved_answer(item: Item) -> SavedAnswer:
    about = item.about
    return SavedAnswer(
        item.key.removeprefix("answer/"),
        Question.checked(*about["question"]),
        about["started"],
        about["finished"],
        about.get("imported", ""),
        Label(*about.get("label", ())),
        item.owner,
        encoding.decode_rules(about["rules"]),
        about["outcome"],
        _rules_text(about),
    )


def _rules_text(about: Mapping[str, Any]) -> str:
    """Earlier formats kept the rules alone, and not the name of their measure."""
    phrases = encoding.decode_rules(about["rules"]).phrases(has_directions=False)
    return str(about.get("rules_text") or ", ".join(phrases) or "all ties")
