"""One actor in each row, with all their contacts in one cell, as online surveys give them."""

from functools import partial
from itertools import product
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.tables import cells, name_lists
from kplex_core.reading.tables.column import Column, columns_of, option_value
from kplex_core.reading.tables.layouts import ends, respondents
from kplex_core.reading.tables.layouts.respondents import Answer
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Fit, Reading, Table, Use

_MOST_COLUMNS = 40


class _Lists(NamedTuple):
    key: int
    marks: dict[int, str | None]  # for each column of lists, what separates its names

    def contacts(self, row: Row, column: int) -> list[str]:
        return name_lists.split(row.cell(column), self.marks[column])

    def names(self, row: Row) -> set[str]:
        return {row.cell(self.key), *(name for column in self.marks for name in self.contacts(row, column))} - {""}


def judge(table: Table) -> Reading:
    pair = ends.find(table)
    found = find(table, pair)
    lists = found or _Lists(pair.source.index, {pair.target.index: None})
    titled = table.known_titled
    if titled is None:  # titles have no name in common with the rows below
        first = lists.names(table.head[0])
        titled = len(first) > 1 and all(first.isdisjoint(lists.names(row)) for row in table.head[1:])
    return Reading(Fit.SURE if found else Fit.NO, partial(_read, table, lists, titled), titled)


def find(table: Table, pair: ends.Ends) -> _Lists | None:
    """The columns of lists, if they name the actors of another column, or are titled like the receivers of a mail."""
    is_addressed = pair.by_title or (
        pair.target.has_role("nomination") and not pair.source.has_role("event", "occasion")
    )
    found = _find(columns_of(None, table.head)[:_MOST_COLUMNS])
    if not found and is_addressed and pair.target.list_mark and not pair.source.list_mark:
        return _Lists(pair.source.index, {pair.target.index: pair.target.list_mark})
    return found


def _read(table: Table, guessed: _Lists, titled: bool) -> Records:
    columns = columns_of(table.head[0] if titled else None, table.head[titled:])
    keys = table.chosen("source_column", [columns[guessed.key]])
    contacts = table.chosen("target_column", [columns[index] for index in guessed.marks])
    if len(keys) != 1 or not contacts or any(column.index == keys[0].index for column in contacts):
        raise InputError("source_column must be one column, and target_column one or several others.")
    lists = _Lists(keys[0].index, {column.index: guessed.marks.get(column.index) for column in contacts})

    def answers(row: Row) -> list[Answer]:
        return [Answer(name, columns[index].name) for index in lists.marks for name in lists.contacts(row, index)]

    traits = [column for column in columns if column.index not in (lists.key, *lists.marks)]
    if titled and len(columns) > 2:
        titles = [column.name for column in columns]
        table.guess("source_column", "Which column holds the actor who answers?", keys[0].name, titles)
        table.guess("target_column", "Which columns list those whom they name?", option_value(contacts), titles)
    table.use = Use(columns[lists.key], [columns[index] for index in lists.marks], traits)
    return respondents.read(table, lists.key, answers, traits, titled=titled)


def _find(columns: list[Column]) -> _Lists | None:
    """The columns whose cells list several of another column's actors."""
    found: dict[int, dict[int, str | None]] = {}
    for column, mark in product(columns, name_lists.MARKS):
        several = {cell for cell in column.spellings if mark in cell and not cells.is_number(cell)}
        for key in columns if several else ():
            pieces = [piece for cell in several - key.spellings for piece in name_lists.split(cell, mark)]
            if key is not column and 2 * sum(piece in key.values for piece in pieces) >= len(pieces) > 2:
                found.setdefault(key.index, {}).setdefault(column.index, mark)
                break
    lists = next((_Lists(*entry) for entry in found.items()), None)
    return None if lists is None or _is_edge_list(columns, lists) else lists


def _is_edge_list(columns: list[Column], lists: _Lists) -> bool:
    """It has a second column of the same actors, or its lists are labels such as "Ana|Ben" for the row's own tie."""
    key, first = columns[lists.key], next(iter(lists.marks))
    others = [column for column in columns if column.index not in (lists.key, *lists.marks)]
    labels = sum(row.cell(lists.key) in lists.contacts(row, first) for row in key.rows)
    seconds = (column for column in others if not (key.is_key and column.is_numeric))
    return 2 * labels > len(key.rows) or any(2 * len(c.values & key.values) > len(c.values) for c in seconds)
