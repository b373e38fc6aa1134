"""Cells that hold several names, such as "Valk, I.; Brenn, O."."""

import re
from collections.abc import Collection

from kplex_core.reading.tables import cells

MARKS = (";", "|", "\n", ",")
AND = " and "
_COMMA_OR_AND = re.compile(r",(?: and | & )?| and | & ")
_END_OF_A_NAME = re.compile(r"([^\W\d_]\.[- ]?){1,4}|[JS]r\.?|II|III")
_MOST_WORDS = 6


def split(cell: str, mark: str | None) -> list[str]:
    """The names in a cell, which may be written as a Python list. With no mark, it is found from the cell."""
    pieces = cell.strip("[]").split(mark or next((mark for mark in MARKS if mark in cell), ";"))
    return [piece.strip().strip("'\"") if cell.startswith("[") else piece.strip() for piece in pieces]


def people(cell: str, mark: str) -> list[str]:
    """As `split`, but initials stay with their surname, and the last comma may be an "and"."""
    if cell.startswith(("['", '["')):
        return [single or double for single, double in re.findall(r"""'([^']*)'|"([^"]*)\"""", cell)]
    if mark == "," and re.fullmatch(r"[^.]*[^,] [A-Z]+\.", cell):  # PubMed ends the list with a point
        cell = cell[:-1]
    names: list[str] = []
    for piece in _COMMA_OR_AND.split(cell) if mark == "," else cell.split(mark):
        name = " ".join(piece.split())
        if mark == "," and names and _END_OF_A_NAME.fullmatch(name):
            names[-1] += f", {name}"
        elif name:
            names.append(name)
    return names


def mark_of(spellings: Collection[str], is_expected: bool = False) -> str | None:
    """What separates the names, if these cells are lists. A title such as "Authors" makes that expected."""
    texts = [text for text in spellings if text and not cells.is_number(text) and not cells.is_date_or_time(text)]
    for mark in (";", "|", "\n", AND, ","):
        if not any(mark in text or (mark == "," and AND in text) for text in texts):
            continue
        lists = [people(text, mark) for text in texts]
        names = [name for each in lists for name in each]
        if mark == AND and not all(name.count(",") == 1 for name in names):
            continue  # only BibTeX's "Valk, Imre and Brenn, Oda"
        if 10 * sum(name.count(" ") >= _MOST_WORDS for name in names) > len(names):
            continue
        several = [each for each in lists if len(each) > 1]
        if not several:
            continue
        could_be_surnames = mark == "," and all(len(each) == 2 and " " not in each[0] for each in several)
        if is_expected and not could_be_surnames:
            return mark
        if (is_expected or 5 * len(several) >= len(lists)) and _change_places(lists):
            return mark
    return None


def _change_places(lists: list[list[str]]) -> bool:
    """In lists, a name comes first here and later there. The parts of "Valk, Imre" or "Leeds, UK" keep their places."""
    first, later = {each[0] for each in lists if each}, {name for each in lists for name in each[1:]}
    return len(first & later) >= max(2, min(len(first), len(later)) / 10)
