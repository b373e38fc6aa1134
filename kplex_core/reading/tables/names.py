"""From the names in a list of ties to its actors: who is nobody, and who is one actor under two spellings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, spelling
from kplex_core.reading.tables.table import Table
from kplex_core.reading.text import as_number
from kplex_core.wording import counted, listed, quoted, unique_names

NOBODY = -1
_CODE = re.compile(r"(0|-[1-9]|-?(9{2,5}|8{2,4}|7{2,4}|9+8))(\.0+)?")
# In a long list, testing the first two letters first saves most of the time.
_CODE_STARTS = {"0", "0.", "77", "88", "98", "99", *(f"-{digit}" for digit in range(1, 10)), *cells.MISSING_STARTS}
_INITIALS = re.compile(r"[A-Z]{1,4}")
_BY_PROGRAMS = ("NA", "NULL", "None", "NaN", "nan")
_LONGEST_CODE = 8


@dataclass
class Mentions:
    """The two ends of each listed tie, as indices into `names`."""

    names: list[str]
    sources: Array
    targets: Array

    def rename(self, new_names: dict[str, str]) -> None:
        """Names that become the same are one actor. The empty name is nobody."""
        if not new_names:
            return
        places: dict[str, int] = {}
        renamed = (new_names.get(name, name) for name in self.names)
        moved = np.array(
            [*(places.setdefault(name, len(places)) if name else NOBODY for name in renamed), NOBODY], np.int32
        )
        self.names, self.sources, self.targets = list(places), moved[self.sources], moved[self.targets]

    def in_column(self, ends: Array) -> Array:
        present = np.zeros(len(self.names) + 1, bool)
        present[ends] = True
        return present[:-1]

    def names_in(self, ends: Array) -> set[str]:
        return {self.names[place] for place in np.flatnonzero(self.in_column(ends)).tolist()}


def given_codes(table: Table) -> list[str] | None:
    given = table.options.nobody
    return None if given is None else [] if given == NONE else [given, *(code.strip() for code in given.split(","))]


def offer_codes(table: Table, taken: Sequence[str], others: Sequence[str] = ()) -> None:
    if taken or others or table.options.nobody:
        value = table.options.nobody or ", ".join(taken) or NONE
        table.guess("nobody", "What stands for nobody, or for no tie?", value, [NONE, *taken, *others])


def is_code(cell: str) -> bool:
    return len(cell) <= _LONGEST_CODE and (cells.is_missing(cell) or bool(_CODE.fullmatch(cell)))


def resolve(table: Table, mentions: Mentions, roster: bool, weights: Sequence[str] = ()) -> None:
    """With a `roster`, the sources are everyone who answered, so a code that is not among them is no actor."""
    mentions.rename({"": ""} if "" in mentions.names else {})
    _remove_nobody(table, mentions, roster, weights)
    _unify(table, mentions)


def separate(mentions: Mentions, settings: Sequence[str], setting_of: Array) -> list[str]:
    """Pupil 1 of class 5a becomes "5a:1". `setting_of` indexes `settings` for each tie. Returns the actors' classes."""
    classes, which = np.unique(settings, return_inverse=True)
    both, n = np.concatenate([mentions.sources, mentions.targets]), len(mentions.names)
    named = both != NOBODY
    keys, both[named] = np.unique((np.tile(which[setting_of], 2) * np.int64(n) + both)[named], return_inverse=True)
    mentions.sources, mentions.targets = np.split(both, 2)
    mentions.names = list(unique_names([f"{classes[key // n]}:{mentions.names[key % n]}" for key in keys.tolist()], []))
    return [str(classes[key // n]) for key in keys.tolist()]


def _remove_nobody(table: Table, mentions: Mentions, roster: bool, weights: Sequence[str]) -> None:
    """An ordinary number that the user gave, and that is among the `weights`, means no tie, and names an actor too."""
    short = [name for name in mentions.names if len(name) <= _LONGEST_CODE]
    starts = {start for start in {name[:2] for name in short} if start.lower() in _CODE_STARTS}
    named = enumerate(mentions.names if starts else ())
    codes = {name: place for place, name in named if name[:2] in starts and is_code(name)}
    taken = given_codes(table)
    if taken is None:
        sends = mentions.in_column(mentions.sources)
        others = [name for name in mentions.names[:5000] if name not in codes]
        words = [code for code in codes if cells.is_missing(code)]
        taken = _missing_words(table, words, any(sends[codes[word]] for word in words), others, roster)
        if not roster:
            _doubt_if_well_tied(table, mentions, {word: codes[word] for word in taken})
        numbers = [code for code in codes if code not in words and not sends[codes[code]]]
        taken += [code for code in numbers if _is_nobody(table, mentions, code, others, roster)]
    taken = [code for code in dict.fromkeys(taken) if code in mentions.names and (code in codes or code not in weights)]
    offer_codes(table, taken, [code for code in codes if cells.is_missing(code)])
    if taken:
        places = [mentions.names.index(code) for code in taken]
        count = int((np.isin(mentions.targets, places) | np.isin(mentions.sources, places)).sum())
        table.notes.append(f"Took {listed(taken)} for nobody, {counted(count, 'time')}.")
        mentions.rename(dict.fromkeys(taken, ""))


def _missing_words(table: Table, words: list[str], one_sends: bool, others: list[str], roster: bool) -> list[str]:
    words = [word for word in words if not (word[0].isalpha() and table.sheet.marks_as_text(word))]
    among_initials = words == ["NA"] and 2 * sum(bool(_INITIALS.fullmatch(name)) for name in others) > len(others)
    if not words or (one_sends and among_initials):
        return []
    codes = ", ".join(words)
    if one_sends:
        question = f"Is {listed(words)} an actor? It was read as one, since it stands in the first column too."
        table.doubt(question, "nobody", NONE, codes, "Take it for nobody")
        return []
    if among_initials and not roster:
        question = "Does “NA” mean nobody? It was read so, but the other actors have initials like it."
        table.doubt(question, "nobody", codes, NONE, "Keep it as an actor")
    return words


def _doubt_if_well_tied(table: Table, mentions: Mentions, words: dict[str, int]) -> None:
    """Those who name nobody name no one else. If they do, "nobody" may be a user's name."""
    for word, place in words.items():
        if word in _BY_PROGRAMS or not word.replace(" ", "").isalpha():
            continue
        is_named = mentions.targets == place
        naming = np.intersect1d(mentions.sources[is_named], mentions.sources[~is_named & (mentions.targets != NOBODY)])
        if len(naming) > 1:
            question = (
                f"Does {quoted(word)} mean nobody? It was read so, but {len(naming):,} who name it also name others."
            )
            table.doubt(
                question,
                "nobody",
                ", ".join(words),
                ", ".join(each for each in words if each != word) or NONE,
                "Keep it as an actor",
            )


def _is_nobody(table: Table, mentions: Mentions, code: str, others: list[str], roster: bool) -> bool:
    """For a number such as 0 or −99 that is only ever named. It is a code if it lies outside the ids."""
    value, ids = float(code), [number for name in others if (number := as_number(name)) is not None]
    if 2 * len(ids) < len(others) or (value < 0 <= min(ids, default=-1)):
        return True
    if not ids or value < 0 or len(mentions.names) > 5000:
        return False
    apart = value > 2 * max(ids) if value else min(ids) > 10
    if roster:
        return apart or not value or value > max(ids) + 10
    naming = mentions.sources[mentions.targets == mentions.names.index(code)]
    if apart and len(naming) > 1:
        question = f"Does {quoted(code)} mean nobody? It was read so, since it is unlike the ids and names no one."
        table.doubt(question, "nobody", code, NONE, "Keep it as an actor")
        return True
    if apart or (not value and _looks_like_filling(mentions, naming)):
        question = f"Is {quoted(code)} an actor? It was read as one, but it names no one and may stand for nobody."
        table.doubt(question, "nobody", NONE, code, "Take it for nobody")
    return False


def _looks_like_filling(mentions: Mentions, naming: Array) -> bool:
    """A filler is named twice by one actor, or by actors who name no one else."""
    alone = np.bincount(mentions.sources[mentions.sources >= 0])[naming[naming >= 0]] == 1
    numbers = np.array([as_number(name) or 0 for name in [*mentions.names, ""]])
    falling = (numbers[mentions.sources] > numbers[mentions.targets]).all()  # 0 could then never come first
    return not falling and (len(set(naming.tolist())) < len(naming) or bool(alone.all()))


def _unify(table: Table, mentions: Mentions) -> None:
    unseen = spelling.unseen_differences(mentions.names)
    exact = table.options.spelling == "exact"
    mentions.rename({} if exact else unseen)
    few = len(mentions.names) <= 100_000 and any(mark in "".join(mentions.names) for mark in "._XV")
    mangled = spelling.mangled(mentions.names_in(mentions.sources), mentions.names_in(mentions.targets)) if few else {}
    if changed := unseen | mangled:
        offer_spelling(table, *next(iter(changed.items())), count=len(changed), unified=not exact)
    if mangled and not exact:
        name, original = next(iter(mangled.items()))
        question = f"Are {quoted(name)} and {quoted(original)} one actor? They, and others like them, were read as one."
        table.doubt(question, "spelling", "unify", "exact", "Keep them apart")
        mentions.rename(mangled)


def offer_spelling(table: Table, name: str, original: str, count: int, unified: bool) -> None:
    question = "Should two spellings of one name be unified?"
    table.guess("spelling", question, "unify" if unified else "exact", ["unify", "exact"])
    if unified:
        table.notes.append(f"Unified {counted(count, 'spelling')}, such as {quoted(name)} with {quoted(original)}.")
