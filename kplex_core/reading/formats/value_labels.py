"""The labelled values of Stata and SPSS. A code is the id or the weight, and its label is only for show.

The table is first read by its codes, to learn what each column is for, and then with labels where they belong.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any

from kplex_core.errors import InputError
from kplex_core.network.records import Doubt, Records
from kplex_core.reading.options import NONE, ReadOptions
from kplex_core.reading.tables import cells, choosing
from kplex_core.reading.tables.frames import FrameSheet, as_texts, text_of
from kplex_core.reading.text import as_number
from kplex_core.reading.titles import has_role
from kplex_core.wording import counted, listed, quoted, unique_names

_UNANSWERED = re.compile(
    r"(-?\d+\W+)?(refus(ed|al)( to answer)?|(do not|don.?t) know|dk|n/?a|missing( data| value)?|unknown|skip(ped)?"
    r"|no (answer|response|data)|not (applicable|asked|answered|ascertained)|inapplicable|(legitimate|valid) skip"
    r"|keine angabe|wei(ß|ss) nicht|verweigert|trifft nicht zu)",
    re.IGNORECASE,
)
_NO_TIE = re.compile(r"(no|not|none|never|nobody|absent|nie|kein\w*)\b.*", re.IGNORECASE)
_NOBODY = re.compile(r"none|no ?(body|one)|(no|not) (nominat|friend|alter|name|contact)\w*|niemand", re.IGNORECASE)
_MOST_KINDS = 10


@dataclass(eq=False)
class Variable:
    title: str
    codes: list[str]
    labels: dict[str, str]
    unanswered: dict[str, str]  # the labelled codes that were made blank
    blanked: int

    @cached_property
    def used(self) -> set[str]:
        return set(self.codes) - {""}

    @cached_property
    def was_text(self) -> bool:
        """Stata's `encode`, SPSS's AUTORECODE and pandas number a column's words in alphabetical order."""
        words = [self.labels[code] for code in sorted(self.labels, key=lambda code: as_number(code) or 0)]
        in_order = words in (sorted(words), sorted(words, key=str.casefold)) or all(map(cells.is_number, words))
        return in_order and self.used <= self.labels.keys() and not (words and _NO_TIE.fullmatch(words[0]))

    def shown(self, names: Mapping[str, str]) -> list[str]:
        return [names.get(code, code) for code in self.codes] if names else self.codes


def variable(title: str, values: list[Any], pairs: list[list[Any]]) -> Variable:
    """A code with a label such as "refused" is missing. On a scale from 0, though, "don't know" is just the lowest."""
    codes: list[str] = as_texts(values).to_pylist()
    labels = {text_of(code): text_of(label).strip() for code, label in pairs if text_of(label).strip()}
    unanswered = {code: label for code, label in labels.items() if code != "0" and _UNANSWERED.fullmatch(label)}
    unanswered = {code: label for code, label in unanswered.items() if label not in ("Na", "Skip") and code in codes}
    blanked = sum(map(codes.count, unanswered))
    kept = {code: label for code, label in labels.items() if code == "0" or code not in unanswered}
    return Variable(title, ["" if code in unanswered else code for code in codes], kept, unanswered, blanked)


def described(program: str, variables: list[Variable]) -> FrameSheet:
    """A table of actors. A network may call them by their codes or by their labels, so both are given."""
    columns = {each.title: each.shown(_if_complete(each)) for each in variables}
    if key := next((each for each in variables if each.labels and len(each.used) == len(each.codes)), None):
        columns |= {key.title: key.codes, f"{key.title} label": key.shown(_distinct(key.labels, key.used))}
    return FrameSheet(program, list(columns), list(columns.values()))


def read(program: str, variables: list[Variable], options: ReadOptions) -> Records:
    def read_with(names: Mapping[Variable, Mapping[str, str]], options: ReadOptions = options) -> Records:
        columns = [each.shown(names.get(each, {})) for each in variables]
        return choosing.read(FrameSheet(program, [each.title for each in variables], columns), options)

    labelled = [each for each in variables if each.labels]
    names = {each: each.labels for each in labelled if _holds_words(each, variables)}
    try:
        first = read_with(names)
    except InputError as error:
        if not labelled:
            raise
        try:
            return read_with({each: _distinct(each.labels, each.used) for each in labelled if _if_complete(each)})
        except InputError:
            raise error from None
    notes = [
        f"Took {counted(each.blanked, 'value')} of {quoted(each.title)} as missing: {listed(each.unanswered.values())}."
        for each in variables
        if each.blanked
    ]
    if not labelled:
        return replace(first, notes=(*first.notes, *notes))
    guessed = {guess.option: guess.value for guess in first.guesses}
    actors, weights = _actor_columns(variables, guessed), _named(variables, guessed, "weight_column")
    kinds = _named(variables, guessed, "relation_column", "within_column")
    names |= {each: _distinct(each.labels, each.used) for each in kinds}
    names |= {each: _if_complete(each) for each in labelled if each.title in first.attributes}
    are_two_modes = (options.modes or ("two" if guessed["layout"] == "two-mode-edges" else "one")) == "two"
    names |= _actor_names(actors, are_two_modes, notes)
    if len(weights) == 1 and _starts_at_no_tie(weights[0]):
        options = replace(options, weight_column=guessed["weight_column"])
    records = read_with(names, options)
    doubts = [] if options.modes or are_two_modes else _doubt_modes(actors)
    doubts += [] if options.nobody else _doubt_lowest([each for each in weights if each not in names])
    return replace(records, notes=(*records.notes, *notes), doubts=(*records.doubts, *doubts))


def _holds_words(own: Variable, variables: list[Variable]) -> bool:
    """Whether its codes plainly measure nothing: they stand for yes and no, a kind of tie, or what once was text."""
    if own.used <= own.labels.keys() and all(label.lower() in cells.MARKS for label in own.labels.values()):
        return True
    if has_role(own.title, "relation", "type"):
        return not any(map(_NO_TIE.fullmatch, own.labels.values()))
    if not own.was_text or len(own.labels) < 3:
        return False
    if all(map(cells.is_number, own.labels.values())):
        return variables.index(own) > 1
    alike = [other for other in variables if other is not own and set(other.labels.values()) & set(own.labels.values())]
    if alike:
        return any(other.was_text and not _agree(own, other) for other in alike)
    is_measure = has_role(own.title, "weight", "amount", "tie", "nomination")
    return variables.index(own) > 1 and len(own.labels) <= _MOST_KINDS and not is_measure


def _named(variables: list[Variable], guessed: Mapping[str, str], *options: str) -> list[Variable]:
    titles = {title for option in options for title in guessed.get(option, "").split(", ")}
    return [each for each in variables if each.title in titles]


def _actor_columns(variables: list[Variable], guessed: Mapping[str, str]) -> list[Variable]:
    if found := _named(variables, guessed, "source_column", "target_column"):
        return found
    return variables[:1] if "matri" in guessed["layout"] else variables


def _actor_names(columns: Sequence[Variable], are_two_modes: bool, notes: list[str]) -> dict[Variable, dict[str, str]]:
    """One code is one actor in every column, unless the columns were numbered apart. Then only labels can match."""
    if are_two_modes or not all(_agree(*pair) for pair in combinations([c for c in columns if c.labels], 2)):
        return {each: _without_nobody(each.labels, each.used, notes) for each in columns}
    labels = {code: label for each in reversed(columns) for code, label in each.labels.items()}
    written = [each for each in columns if not each.labels and not any(map(cells.is_number, each.used))]
    names = _without_nobody(labels, {code for each in columns if each not in written for code in each.used}, notes)
    return dict.fromkeys(columns, names)


def _agree(first: Variable, second: Variable) -> bool:
    """Whether two sets of labels belong to one numbering. Labels that were typed may have a slip or a namesake."""
    shared = first.labels.keys() & second.labels.keys()
    same = sum(first.labels[code] == second.labels[code] for code in shared)
    if not shared:
        return 2 * len(set(first.labels.values()) & set(second.labels.values())) < len(first.labels)
    return same == len(shared) or (same >= 0.9 * len(shared) and not (first.was_text and second.was_text))


def _without_nobody(labels: Mapping[str, str], used: set[str], notes: list[str]) -> dict[str, str]:
    nobody = {code: label for code, label in labels.items() if _NOBODY.fullmatch(label) or _UNANSWERED.fullmatch(label)}
    nobody = {code: label for code, label in nobody.items() if code in used and label not in ("Na", "Skip")}
    if nobody:
        notes.append(f"Took {listed(nobody.values())} for nobody.")
    return _distinct(labels, used - nobody.keys(), notes) | dict.fromkeys(nobody, "")


def _distinct(labels: Mapping[str, str], used: set[str], notes: list[str] | None = None) -> dict[str, str]:
    """Two codes with one label stay two."""
    codes = sorted(used, key=lambda code: (as_number(code) or 0, code))
    names = unique_names([labels.get(code, code) for code in codes], [] if notes is None else notes)
    return dict(zip(codes, names, strict=True))


def _if_complete(own: Variable) -> dict[str, str]:
    """A scale with labels at its ends only keeps its numbers."""
    return own.labels if own.used <= own.labels.keys() else {}


def _starts_at_no_tie(scale: Variable) -> bool:
    """Then its labels answer the doubt whether a row with 0 is a tie."""
    lowest = scale.labels.get("0", "")
    return bool(_NO_TIE.fullmatch(lowest)) or "0" in lowest or (bool(lowest) and len(scale.labels) > _MOST_KINDS)


def _doubt_modes(ends: Sequence[Variable]) -> list[Doubt]:
    """Actors are seldom tied to themselves, but person 1 may well attend event 1."""
    if len(ends) != 2 or bool(ends[0].labels) == bool(ends[1].labels) or ends[0].used == ends[1].used:
        return []
    if not any(source == target != "" for source, target in zip(ends[0].codes, ends[1].codes, strict=True)):
        return []
    titles = listed(end.title for end in ends)
    question = f"Is a code the same actor in {titles}? It was read so, but only one of them has labels."
    return [Doubt("modes:one", question, {"modes": "one"}, {"modes": "two"}, "Read them as two modes")]


def _doubt_lowest(weights: Sequence[Variable]) -> list[Doubt]:
    """On a scale that starts at 1, "never" would be a tie."""
    for scale in weights:
        for code, label in scale.labels.items():
            if code in scale.used and "0" not in scale.used | scale.labels.keys() and _NO_TIE.fullmatch(label):
                question = f"Is a pair tied where {quoted(scale.title)} says {quoted(label)}? It was read so."
                return [Doubt(f"nobody:{code}", question, {"nobody": NONE}, {"nobody": code}, "Take it for no tie")]
    return []
