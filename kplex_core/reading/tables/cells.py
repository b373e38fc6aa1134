"""What the text of a cell may stand for: a number, a mark, a date, or nothing."""

import re
from collections.abc import Collection

from kplex_core.reading.text import as_number

MARKS = {"x": 1.0, "true": 1.0, "yes": 1.0, "y": 1.0, "✓": 1.0, "false": 0.0, "no": 0.0, "n": 0.0}
MARKS |= dict.fromkeys(("ja", "oui", "sí"), 1.0) | dict.fromkeys(("nein", "nee", "non"), 0.0)
_MISSING = {"na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nobody", "missing", ".", "-", "--", "–", "?"}
TOTAL = re.compile(r"((grand|row|column|sub) ?)?(totals?|sums?)( ?\(all\))?:?|gesamt|summe|totaal", re.IGNORECASE)
_MISSING |= {"no one", "keine", "keiner", "niemand", "aucun", "nadie", "ninguno"}
_SPREADSHEET_ERROR = re.compile(r"#(REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|NV)")
MISSING_STARTS = {word[:2] for word in _MISSING} | {"#r", "#v", "#d"}
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(([.,'’\s])\d{3})(\2\d{3})*([.,]\d+)?")
_DATE_OR_TIME = re.compile(r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\w{1,3}\3\d\d(\d\d)?)([ T].*)?|\d\d?:\d\d\b.*")


def is_missing(cell: str) -> bool:
    """A word that programs and people write for no value. "Na" and "Nan" are people."""
    word = cell.lower()
    return (word in _MISSING and cell not in ("Na", "Nan")) or bool(_SPREADSHEET_ERROR.fullmatch(cell))


def is_number(cell: str) -> bool:
    return as_number(cell) is not None or bool(_GROUPED.fullmatch(cell))


def is_value(cell: str) -> bool:
    """Whether it could stand inside a matrix."""
    return not cell or is_number(cell) or cell.lower() in MARKS or is_missing(cell)


def is_nothing(cell: str) -> bool:
    return not cell or is_missing(cell) or MARKS.get(cell.lower(), as_number(cell)) == 0


def is_flag(cell: str) -> bool:
    return is_nothing(cell) or MARKS.get(cell.lower(), as_number(cell)) == 1


def is_date_or_time(cell: str) -> bool:
    return bool(_DATE_OR_TIME.fullmatch(cell))


def count_up(labels: Collection[str]) -> bool:
    """Whether the labels are 0, 1, 2 … or 1, 2, 3 …"""
    numbers = [as_number(label) for label in labels]
    return numbers in (list(range(len(numbers))), list(range(1, len(numbers) + 1)))


def parse_number(cell: str, decimal_comma: bool) -> float | None:
    if cell.lower() in MARKS:
        return MARKS[cell.lower()]
    if (grouped := _GROUPED.fullmatch(cell)) and grouped[2] != ("," if decimal_comma else "."):
        cell = cell.replace(grouped[2], "")
    return as_number(cell)


def kind_unlike_an_actor(cell: str) -> str | None:
    """What the cell is, in the plural, if that is seldom an actor."""
    if is_date_or_time(cell) or re.fullmatch(r"1\d{9}(\d{3}|\.\d+)?", cell):
        return "times"
    if re.match(r"#[^\W\d]", cell):
        return "hashtags"
    return "sentences" if len(cell.split(maxsplit=8)) > 7 else None
