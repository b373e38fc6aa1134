"""A paper or an event in each row, with its people in one cell: a bibliography, or incidents with their suspects."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, name_lists, names
from kplex_core.reading.tables.column import Column, option_value
from kplex_core.reading.tables.layouts import ends, lists, tie_times
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import loose
from kplex_core.reading.tables.table import Fit, Reading, Table, Use
from kplex_core.reading.text import typed
from kplex_core.reading.titles import plural, plural_kinds
from kplex_core.wording import counted, listed, quoted

_MOST_COLUMNS = 100
_MOST_CATEGORIES = 50
_NO_AUTHOR = re.compile(r"\[(no author.*|anonymous)\]|et al\.?|others|unknown|\.\.\.|…", re.IGNORECASE)


def judge(table: Table) -> Reading:
    columns = table.columns[:_MOST_COLUMNS]
    authors = [column for column in columns if column.has_role("authors") and column.list_mark]
    pair = ends.find(table)
    if authors and any(column.has_role("work") for column in columns) and not pair.by_title:
        return Reading(Fit.STATED, partial(_read, table, authors[0]), table.titled)
    members = authors or [column for column in columns if column.has_role("members") and column.list_mark]
    members = members or [column for column in pair[:2] if column.list_mark]
    if (
        not members
        or pair.by_title
        or lists.find(table, pair)
        or (members[0] not in pair[:2] and ends.are_convincing(pair))
    ):
        fit = Fit.NO
    else:
        fit = Fit.STATED if members[0].has_role("authors", "members") else Fit.LIKELY
    titled = [column for column in columns if column.has_role("authors", "members")]
    return Reading(fit, partial(_read, table, (members or titled or [pair.target])[0]), table.titled)


def _read(table: Table, guessed: Column) -> Records:
    rows = [row for row in table.rows(table.titled) if not table.repeats_the_titles(row)]
    id_column = _ids_for(table, guessed, rows)
    chosen = table.chosen("source_column", [id_column or guessed])
    if chosen != [id_column]:
        id_column = None
    members = [guessed] if id_column else chosen
    events = table.chosen("target_column", _event_column(table, [*members, *chosen]))
    if not members or len(events) > 1 or set(events) & set(chosen):
        raise InputError("source_column names the columns of people, and target_column one other, or none.")
    titles = [column.name for column in table.columns]
    table.guess("source_column", "Which column lists the people?", option_value(chosen), titles)
    table.guess("target_column", "Which column names the paper or event?", option_value(events), [NONE, *titles])
    free = [column for column in table.columns if column not in (*members, *chosen, *events)]
    times = tie_times.choose(table, free)
    traits = [column for column in free if column.title and _is_category(column)]

    builder, row_of = Builder(), list[int]()
    listings = _in_one_spelling(table, list(_listings(table, rows, members, id_column)))
    for _, person, name in listings:
        builder.actor(person, name)
    people = len(builder.names)
    places = [_add_event(builder, row, next(iter(events), None), traits) for row in rows]
    for number, person, _ in listings:
        builder.tie(builder.actor(person), places[number], directed=False)
        row_of.append(number)
    builder.first_mode = np.arange(len(builder.names)) < people
    table.notes.append(f"Read the people from the lists in {listed(column.name for column in members)}.")
    table.use = Use(members[0], members[1:], traits, times=times, others=[*events, *chosen])
    whens = [pa.chunked_array([[row.cell(column.index) for row in rows]], pa.string()) for column in times]
    timeline = tie_times.read(table, times, whens, np.array(row_of, int)) if times else None
    return replace(builder.records(""), timeline=timeline, mode_names=_mode_names(members[0], events))


def _listings(
    table: Table, rows: list[Row], members: list[Column], ids: Column | None
) -> Iterator[tuple[int, str, str]]:
    """The number of the row, the person's id and their name."""
    given, nobody = names.given_codes(table), list[str]()
    for number, row in enumerate(rows):
        found = [name for column in members for name in _people(row, column)]
        keys = _people(row, ids) if ids else found
        for person, name in dict(zip(keys if len(keys) == len(found) else found, found, strict=True)).items():
            is_nobody = cells.is_missing(name) or _NO_AUTHOR.fullmatch(name) if given is None else name in given
            if is_nobody:
                nobody.append(name)
            else:
                yield number, person, name
    names.offer_codes(table, list(dict.fromkeys(nobody)))
    if nobody:
        table.notes.append(f"Took {listed(dict.fromkeys(nobody))} for nobody, {counted(len(nobody), 'time')}.")


def _in_one_spelling(table: Table, listings: list[tuple[int, str, str]]) -> list[tuple[int, str, str]]:
    """Older records spell a name in capitals. If the user asks, each takes its most common spelling."""
    usual: dict[str, str] = {}
    spellings = [person for person, _ in Counter(person for _, person, _ in listings).most_common()]
    same = {person: usual.setdefault(loose(person), person) for person in spellings}
    changed, unify = [person for person in spellings if same[person] != person], table.options.spelling == "unify"
    if changed:
        names.offer_spelling(table, changed[0], same[changed[0]], len(changed), unify)
    if not unify:
        return listings
    return list(
        dict.fromkeys((row, same[person], same[person] if name == person else name) for row, person, name in listings)
    )


def _people(row: Row, column: Column) -> list[str]:
    return name_lists.people(row.cell(column.index), column.list_mark or ";")


def _ids_for(table: Table, authors: Column, rows: list[Row]) -> Column | None:
    """Scopus gives each author an id. It is used where it tells namesakes apart, or joins two spellings."""
    column = next((column for column in table.columns if column.has_role("author ids")), None)
    if column is None or column is authors:
        return None
    ids_of, names_of = defaultdict(set), defaultdict(set)
    for row in rows:
        found, ids = _people(row, authors), _people(row, column)
        for name, identifier in zip(found, ids, strict=True) if len(found) == len(ids) else ():
            ids_of[name].add(identifier)
            names_of[identifier].add(name)
    if namesake := next((name for name, ids in ids_of.items() if len(ids) > 1), None):
        question = f"Is {quoted(namesake)} several people? It was read so: everyone was told apart by their id."
    elif spellings := next((sorted(each) for each in names_of.values() if len(each) > 1), None):
        question = f"Are {listed(spellings[:2])} one person? They were read so: everyone was known by their id."
    else:
        return column if table.options.source_column else None
    table.doubt(question, "source_column", column.name, authors.name, "Go by the names alone")
    return column


def _event_column(table: Table, taken: list[Column]) -> list[Column]:
    free = [column for column in table.columns if column not in taken and column.values]
    titled = [column for column in free if column.has_role("event", "occasion", "id", "label", "record")]
    works = [column for column in free if column.has_role("work")]
    keys = [column for column in (*titled, *free) if column.is_key and not column.is_fractional]
    return (works or keys or [column for column in titled if column.has_role("event", "occasion")])[:1]


def _add_event(builder: Builder, row: Row, event: Column | None, traits: list[Column]) -> int:
    """Two papers may have one title. An incident's id may stand in several rows."""
    name = " ".join(row.cell(event.index).split()) if event else ""
    is_id = event and name and not event.has_role("work")
    place = builder.actor(("event", name if is_id else row.line), name or f"row {row.line}")
    for column in traits:
        builder.describe(place, column.name, typed(row.cell(column.index)))
    return place


def _is_category(column: Column) -> bool:
    is_short = all(len(value) < 100 for value in column.values)
    return 1 < len(column.values) <= min(_MOST_CATEGORIES, len(column.cells) / 2) and is_short and not column.list_mark


def _mode_names(members: Column, events: list[Column]) -> tuple[str, ...]:
    if members.has_role("authors"):
        return "inventors" if "invent" in members.title.lower() else "authors", "publications"
    return plural_kinds(members.title, events[0].title if events else "") or (
        plural(members.title) or "people",
        "events",
    )
