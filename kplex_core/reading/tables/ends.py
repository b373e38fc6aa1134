"""Finds the actors in a table by its values, where they are not in the first two columns."""

import re
from itertools import pairwise

from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.text import are_numbers, as_number

_MOST_COLUMNS = 8
_DATE_OR_TIME = re.compile(r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\w{1,3}\3\d\d(\d\d)?)([ T].*)?|\d\d?:\d\d\b.*")


def displaced_ends(rows: list[Row]) -> tuple[int, int] | None:
    """The two ends in a log that starts with a date or a number, or in "Ana, knows, Ben"."""
    full = [row for row in rows if sum(map(bool, row.cells[:_MOST_COLUMNS])) > 2]  # not a total, or a lone actor
    if len(full) < 2 or 4 * len(full) < 3 * len(rows):
        return None
    columns = [[row.cell(column) for row in full] for column in range(min(_MOST_COLUMNS, full[0].width))]
    undated = [index for index, cells in enumerate(columns) if not _are_dates(cells)]
    if len(undated) < 2:
        return None
    first, second = undated[:2]
    if len(undated) > 2 and len({len(row.cells) for row in full}) == 1:
        lead, middle, last, *rest = (columns[index] for index in undated)
        if _numbers_the_rows(lead, middle, last) and not any(_alike(last, cells) for cells in rest):
            return second, undated[2]
        if _alike(lead, last) and set(middle).isdisjoint(lead + last) and is_predicate(middle):
            return first, undated[2]
        worded = [index for index in undated if not are_numbers(columns[index])]
        if len(worded) == 2 and worded != undated[:2] and _alike(*(columns[index] for index in worded)):
            return worded[0], worded[1]
    return (first, second) if second > 1 and are_numbers(columns[first]) == are_numbers(columns[second]) else None


def is_date_or_time(cell: str) -> bool:
    return bool(_DATE_OR_TIME.fullmatch(cell))


def _are_dates(cells: list[str]) -> bool:
    return 4 * sum(map(is_date_or_time, cells)) >= 3 * sum(map(bool, cells))


def is_predicate(cells: list[str]) -> bool:
    """A few words that say how two actors are tied."""
    return 0 < 2 * len(set(cells)) <= len(cells) and all(cell[:1].isalpha() for cell in cells)


def _alike(first: list[str], second: list[str]) -> bool:
    """Whether two columns hold the same actors. Numbers meet by chance, as weights too, so they need more in common."""
    ones, others = set(first), set(second)
    shared = len((ones & others) - {""})
    if are_numbers(first) or are_numbers(second):
        return shared >= 5 and 4 * shared >= max(len(ones), len(others))
    return shared > 0 and len(ones | others) > 2


def _numbers_the_rows(lead: list[str], first: list[str], second: list[str]) -> bool:
    if not all(cell[-1:].isdigit() for cell in lead) or not set(lead).isdisjoint(first + second):
        return False
    rising = are_numbers(lead) and all(a <= b for a, b in pairwise(as_number(cell) or 0 for cell in lead))
    return (len(set(lead)) == len(lead) or (rising and len(set(lead)) >= 5)) and _alike(first, second)
