"""What the user may say about a file, where its content leaves room for doubt."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields

from kplex_core.errors import InputError
from kplex_core.network.records import Origin
from kplex_core.wording import listed, quoted

LAYOUTS = {
    "edges": "one tie in each row",
    "adjacency": "an actor, then all their contacts",
    "lists": "an actor, then their contacts in one cell",
    "nominations": "a survey, with columns for whom each actor names",
    "roster": "a survey, with a column for each actor who could be ticked",
    "matrix": "a matrix of actors by actors",
    "stacked-matrices": "several matrices, one below the other",
    "two-mode-edges": "two modes, with an actor and an event in each row",
    "two-mode-matrix": "two modes, in a matrix of actors by events",
    "member-lists": "two modes, with a paper or an event in each row and its people in one cell",
}
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " ", "arrow": "->", "colon": ":"}
NONE = "none"
ALL = "all"  # the part that is every file or sheet, each as a wave


@dataclass(frozen=True)
class ReadOptions:
    """None asks for a guess. A column is given by its title, or by its number counted from 1."""

    format: str | None = None
    encoding: str | None = None
    part: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    skip_rows: str | None = None
    header: str | None = None
    layout: str | None = None
    source_column: str | None = None
    target_column: str | None = None
    weight_column: str | None = None
    relation_column: str | None = None
    within_column: str | None = None
    time_column: str | None = None
    date_order: str | None = None
    modes: str | None = None
    nobody: str | None = None
    spelling: str | None = None
    announce: Callable[[str], None] = field(default=lambda step: None, compare=False)

    def __post_init__(self) -> None:
        allowed = {
            "delimiter": tuple(DELIMITERS),
            "decimal": ("point", "comma"),
            "date_order": ("day-first", "month-first"),
            "header": ("yes", "no"),
            "modes": ("one", "two"),
            "layout": tuple(LAYOUTS),
            "spelling": ("unify", "exact"),
        }
        for option, choices in allowed.items():
            if (value := getattr(self, option)) not in (None, *choices):
                raise InputError(f"{option} cannot be {quoted(value)}. The choices are {listed(choices, 10)}.")
        if self.skip_rows is not None and not self.skip_rows.isdecimal():
            raise InputError(f"skip_rows must be a whole number, not {quoted(self.skip_rows)}.")


OPTION_NAMES = tuple(option.name for option in fields(ReadOptions) if option.name != "announce")


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def command_words(origin: Origin | None) -> list[str]:
    """The source and its options, as the `kplex` command takes them."""
    if origin is None:
        return []
    if origin.sample:
        return [f"sample:{origin.sample}"]
    words = [origin.file]
    for option, value in origin.options.items():
        words += [flag(option), value]
    if origin.actor_table:
        words += [flag("attributes"), origin.actor_table]
    return words
