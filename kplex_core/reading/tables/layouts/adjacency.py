"""An actor in the first cell of each row, and a contact in each of the others."""

from functools import partial

from kplex_core.reading.tables.cells import is_number, kind_unlike_an_actor
from kplex_core.reading.tables.column import Column
from kplex_core.reading.tables.layouts import respondents
from kplex_core.reading.tables.layouts.respondents import Answer
from kplex_core.reading.tables.names import is_code
from kplex_core.reading.tables.table import Fit, Reading, Table


def judge(table: Table) -> Reading:
    read = partial(respondents.read, table, 0, lambda row: map(Answer, row.cells[1:]))
    return Reading(_fit(table), read, table.titled)


def _fit(table: Table) -> Fit:
    key, second, *beyond = table.columns
    if table.titled or not (beyond := [column for column in beyond if column.values]) or "" in key.spellings:
        return Fit.NO
    contacts = [second, *beyond]
    named = {cell for row in table.body[1:] for cell in row.cells[2:] if cell and not is_code(cell)}
    numeric = 2 * sum(map(is_number, named)) > len(named)
    if numeric and (not key.is_numeric or named <= {"1"} or any(column.is_fractional for column in beyond)):
        return Fit.NO
    more = set().union(*(column.values for column in beyond))
    if _describe_a_tie(key, second, more):
        return Fit.NO
    if not numeric and _mostly_in(more, key.values | second.values) and _mostly_in(second.values, key.values | more):
        return Fit.SURE
    widths = {row.width for row in table.body if row.width > 1}
    like_people = respondents.choose_like_people(key, contacts)
    if len(widths) > 2 - key.is_key and (not numeric or len(widths) > 2 or like_people):
        return Fit.SURE if len(beyond) > 1 or key.is_key else Fit.LIKELY
    # Rows of one length, all numbers: contacts, or else a tie with its weight.
    if key.is_key and len(table.body) > 4 and like_people and respondents.share_known(key, contacts) > 0.9:
        return Fit.SURE if len(beyond) > 1 else Fit.LIKELY
    return Fit.NO


def _describe_a_tie(key: Column, second: Column, more: set[str]) -> bool:
    """Whether the cells after the first two are times, tags or words about one tie, and no further contacts."""
    actors = key.values | second.values
    odd = [value for value in more - actors if kind_unlike_an_actor(value)]
    if 3 * len(odd) > len(more) and not any(map(kind_unlike_an_actor, actors)):
        return True
    return not key.is_key and 10 * len(more & actors) < len(more) and _mostly_in(second.values, key.values)


def _mostly_in(names: set[str], others: set[str]) -> bool:
    return 2 * len(names & others) >= len(names)
