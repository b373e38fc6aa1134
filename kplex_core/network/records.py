"""What a source says, before any rule turns it into a simple graph."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from kplex_core.network.graph import Array
from kplex_core.network.naming import Naming
from kplex_core.network.timeline import Timeline


@dataclass(frozen=True)
class Guess:
    """A choice made about an ambiguous file. `read_network(..., **{option: other})` overrides it."""

    option: str
    question: str
    value: str
    choices: tuple[str, ...]


def title_of_weights(title: str) -> tuple[Guess, ...]:
    """Names the measure in a source that cannot be read again. It asks no question, so it is not shown as a guess."""
    return (Guess("weight_column", "", title, ()),) if title.lower() not in ("", "weight") else ()


@dataclass(frozen=True)
class Doubt:
    """A reading that the file alone cannot confirm. The options in `keep` settle it; those in `other` change it."""

    id: str  # the kind of doubt and what it is about, which stays the same when the question is reworded
    question: str
    keep: Mapping[str, str]
    other: Mapping[str, str] = field(default_factory=dict)
    other_reading: str = ""  # in the imperative, such as "Read it as two modes"

    def __str__(self) -> str:
        def spelt(options: Mapping[str, str]) -> str:
            return " and ".join(f'{option}="{value}"' for option, value in options.items())

        return self.sentence(spelt)

    def sentence(self, spelt: Callable[[Mapping[str, str]], str]) -> str:
        instead = self.other_reading[:1].lower() + self.other_reading[1:]
        change = f" To {instead}, use {spelt(self.other)}." if self.other else ""
        return self.question + change + (f" To confirm this reading, use {spelt(self.keep)}." if self.keep else "")


class Note(str):
    """A note on the reading that the program has to find again, which it does by the `id`."""

    id = ""

    @classmethod
    def of(cls, id: str, text: str) -> "Note":
        note = cls(text)
        note.id = id
        return note


ACTOR_TABLE_NOTE, DATE_ORDER_NOTE = "actor-table", "date-order"


def id_of_note(note: str) -> str:
    return note.id if isinstance(note, Note) else ""


@dataclass(frozen=True)
class Origin:
    """What reads the same source again: a sample, or a file with its options and its table of actors."""

    file: str = ""
    sample: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    actor_table: str = ""
    actor_column: str = ""  # the table's column that names the actors


@dataclass(frozen=True, eq=False)
class Records:
    """Actors, and one entry per listed tie. Loops, repeats and values of 0 or less are still there."""

    actors: Sequence[Hashable]
    sources: Array
    targets: Array
    weights: Array | None = None
    directed: Array | bool = False
    relations: tuple[str, ...] = ()
    relation_of: Array | None = None
    attributes: Mapping[str, Sequence[object]] = field(default_factory=dict)
    first_mode: Array | None = None  # in a two-mode network, a mask of the first kind of actor
    mode_names: tuple[str, ...] = ()  # plurals, such as "women" and "events", if the source says
    timeline: Timeline | None = None
    format: str = ""
    notes: tuple[str, ...] = ()
    guesses: tuple[Guess, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    first_rows: tuple[tuple[str, ...], ...] = ()
    name: str = "network"
    credit: str = ""
    origin: Origin | None = None
    files: tuple[Path, ...] = ()  # what it was read from, which no export may replace
    naming: Naming = field(default_factory=Naming, init=False, repr=False)  # the one thing here that may change

    @property
    def relation_noun(self) -> str:
        """Relations are waves if their column's title says so, or if their names differ only in a number."""
        title = next((guess.value for guess in self.guesses if guess.option == "relation_column"), "")
        patterns = {re.sub(r"\d+", "0", name) for name in self.relations[:1000]}
        is_series = len(patterns) == 1 and len(self.relations) > 1 and patterns != {"matrix 0"}
        if re.search("(?i)relation|type|kind", title):
            return "relation"
        return "wave" if is_series or re.search("(?i)wave|year|round|period|time", title) else "relation"

    @property
    def weight_guess(self) -> Guess | None:
        """Which column gave the weights, if the source has any that could."""
        return next((guess for guess in self.guesses if guess.option == "weight_column"), None)

    @property
    def weight_title(self) -> str:
        """The title of the one column that gave the weights, if there is such a column and it has a title."""
        title = self.weight_guess.value if self.weight_guess else "none"
        is_several = ", " in title and len(self.relations) > 1
        return "" if is_several or re.fullmatch(r"none|column \d+", title) else title
