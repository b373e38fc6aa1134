"""A survey or a staff list: one actor in each row, and among their attributes some columns that name others."""

from collections import defaultdict
from functools import partial
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.options import NONE
from kplex_core.reading.tables.column import Column, option_value
from kplex_core.reading.tables.layouts import respondents
from kplex_core.reading.tables.layouts.respondents import Answer, are_narrow, choose_like_people, share_known
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Fit, Reading, Table, Use
from kplex_core.reading.titles import stem, titled_ends
from kplex_core.wording import listed, quoted

_KEYS_TRIED = 6


class _Survey(NamedTuple):
    fit: Fit
    key: Column
    contacts: list[Column]
    repeated_in: Column | None  # the class or the wave in each of which an id stands once


def judge(table: Table) -> Reading:
    first, *others = table.columns
    surveys = [survey for key in table.columns[:_KEYS_TRIED] if table.titled and (survey := _with_key(table, key))]
    best = max(surveys, key=lambda survey: (survey.fit, share_known(survey.key, survey.contacts)), default=None)
    survey = best or _Survey(Fit.NO, first, others, None)
    return Reading(survey.fit, partial(_read, table, survey), table.titled)


def _with_key(table: Table, key: Column) -> _Survey | None:
    series: dict[str, list[Column]] = defaultdict(list)
    for column in table.columns:
        series[stem(column.title)].append(column)
    if (len(series[stem(key.title)]) > 1 and stem(key.title) != key.title) or key.has_role("trait", "time", "setting"):
        return None
    repeated_in = None if key.is_key else next((c for c in table.columns[:20] if _tells_apart(c, key)), None)
    if not (key.is_key or repeated_in) or key.is_fractional or key.is_dates:
        return None
    fits = [(columns, _fit_of(key, [c for c in columns if c not in (key, repeated_in)])) for columns in series.values()]
    if any(own >= Fit.LIKELY and not are_narrow(key, columns) for columns, own in fits):
        fits = [
            (columns, Fit.NO if are_narrow(key, columns) and not _is_boss(columns) else own) for columns, own in fits
        ]
    fit = max(fit for _, fit in fits)
    contacts = [
        c for columns, own in fits if own >= min(fit, Fit.LIKELY) for c in columns if c not in (key, repeated_in)
    ]
    ends = titled_ends([column.title for column in table.columns])
    if fit == Fit.NO or (ends and len(contacts) <= 2 and not (key.index in ends and len(contacts) == 2)):
        return None
    if len(contacts) == 1 and (repeated_in or contacts[0].index + key.index == 1):
        return None  # an edge list, which may have a weight
    in_series = len({stem(column.title) for column in contacts}) < len(contacts)
    if not in_series and (repeated_in or not key.title or (key.has_role("record") and not key.has_role("id"))):
        return None  # row numbers before an edge list, or a table of all pairs
    return _Survey(fit, key, contacts, repeated_in)


def _tells_apart(column: Column, key: Column) -> bool:
    pairs = set(zip(column.cells, key.cells, strict=True))
    few = 1 < len(column.values) <= len(key.cells) / 2 and "" not in key.spellings
    return few and len(pairs) == len(key.cells) and (column.index < key.index or column.has_role("setting", "wave"))


def _is_boss(columns: list[Column]) -> bool:
    return columns[0].has_role("nomination") and columns[0].title.lower() != "alter"  # German for age


def _fit_of(key: Column, columns: list[Column]) -> Fit:
    """How surely one column, or a series such as friend1 to friend3, names other rows."""
    if not columns or not columns[0].title or columns[0].has_role("trait", "time", "setting", "weight"):
        return Fit.NO
    worded, known = columns[0].has_role("nomination"), share_known(key, columns)
    numeric = all(column.is_numeric for column in columns if column.values)
    if all(c.is_flag for c in columns if c.values) and len(key.cells) > 3 and not (worded and len(columns) == 1):
        return Fit.NO
    if not choose_like_people(key, columns, slips=0.35 if worded else 0.1):
        return Fit.NO
    if not worded and are_narrow(key, columns):
        return Fit.NO
    if worded and known >= 0.5:
        return Fit.SURE
    if known >= 0.5 and (not numeric or min(key.numbers, default=0) > 100):  # no score meets such ids by chance
        return Fit.SURE
    if len(columns) > 1 and (known >= 0.8 or (not numeric and not key.is_numeric and (worded or len(columns) > 2))):
        return Fit.SURE if len(columns) > 2 else Fit.LIKELY
    spread = len(columns[0].values) > 2 and max(columns[0].numbers, default=0) > max(key.numbers, default=0) / 3
    return Fit.POSSIBLE if known >= 0.9 and spread else Fit.NO


def _read(table: Table, survey: _Survey) -> Records:
    keys, contacts = table.chosen("source_column", [survey.key]), table.chosen("target_column", survey.contacts)
    if len(keys) != 1 or not contacts or keys[0] in contacts:
        raise InputError("source_column must be one column, and target_column one or several others.")
    repeated = [survey.repeated_in] if survey.repeated_in else []
    is_wave = any(column.has_role("wave", "time") or column.is_years for column in repeated)
    waves = table.chosen("relation_column", repeated if is_wave else [])[:1]
    within = table.chosen("within_column", [] if is_wave else repeated)[:1]
    _offer(table, survey, keys[0], contacts, within)

    def answers(row: Row) -> list[Answer]:
        kinds = len({stem(column.name) for column in contacts}) > 1
        wave = [row.cell(column.index) for column in waves]
        return [Answer(row.cell(c.index), ", ".join(([stem(c.name)] if kinds else []) + wave)) for c in contacts]

    traits = [column for column in table.columns if column not in (*keys, *contacts, *waves)]
    table.use = Use(keys[0], contacts, traits, others=[*waves, *within])
    table.notes.append(f"Read the ties from {listed(column.name for column in contacts)}.")
    return respondents.read(table, keys[0].index, answers, traits, next(iter(within), None))


def _offer(table: Table, survey: _Survey, key: Column, contacts: list[Column], within: list[Column]) -> None:
    titles, value = [column.name for column in table.columns], option_value(contacts)
    table.guess("source_column", "Which column holds the actor who answers?", key.name, titles)
    choices = [option_value(survey.contacts), *titles]
    table.guess("target_column", "Which columns hold those whom they name?", value, choices)
    if within or table.options.within_column:
        question = "Do the ids start again in each value of a column?"
        table.guess("within_column", question, option_value(within), [NONE, *titles])
    if within and not within[0].has_role("setting"):
        question = f"Is an id another actor in each {quoted(within[0].name)}? It was read so, since the ids return."
        table.doubt(question, "within_column", within[0].name, NONE, "Take equal ids for one actor")
