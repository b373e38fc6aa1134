"""A survey with a column for each question and name, such as "Who is your friend? - Imre", as Qualtrics writes it."""

import re
from collections import defaultdict
from functools import partial
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, names
from kplex_core.reading.tables.column import Column, option_value
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.spelling import loose
from kplex_core.reading.tables.table import Fit, Reading, Table, Use
from kplex_core.reading.text import expected, is_whole, typed
from kplex_core.wording import counted, listed, quoted, shortened_apart

_QUESTION_AND_NAME = re.compile(r"(.+) [-–—] (.+)|(.+?) ?\[(.+)\]|(.+[?:.])-(.+)", re.DOTALL)
_NO = re.compile(
    r"(no|not|never|none|don['’]?t|do not|i do not|i don['’]?t|unselected|off|this is me)\b.*|-99", re.IGNORECASE
)
_FEWEST_NAMES = 3
_LONGEST_RELATION = 60


class _Question(NamedTuple):
    text: str
    names: dict[Column, str]


def judge(table: Table) -> Reading:
    questions = _questions(table)
    grid = {column for question in questions for column in question.names}
    roster = {loose(name) for question in questions for name in question.names.values()}
    others = [column for column in table.columns if column not in grid] if questions else []
    key = max(others, key=lambda column: len(roster.intersection(map(loose, column.values))), default=None)
    if key and 2 * len(roster.intersection(map(loose, key.values))) >= max(3, len(key.values)):
        return Reading(Fit.STATED, partial(_read, table, questions, [key]), table.titled)
    keys = _first_and_last_name(others, roster)
    if keys:
        return Reading(Fit.STATED, partial(_read, table, questions, keys), table.titled)
    keys = [column for column in others if _holds_places(column, questions[0])][:1]
    return Reading(Fit.SURE if keys else Fit.NO, partial(_read, table, questions, keys), table.titled)


def _questions(table: Table) -> list[_Question]:
    found: dict[str, dict[Column, str]] = defaultdict(dict)
    for column in table.columns if table.titled else ():
        title = table.titles.below.cell(column.index) if table.titles.below else column.title
        if parts := _QUESTION_AND_NAME.fullmatch(title[:2000]):
            question, name = (" ".join(part.split()) for part in parts.groups() if part)
            found[question.removesuffix(" - Selected Choice")][column] = name
    return [_Question(*entry) for entry in found.items() if len(entry[1]) >= _FEWEST_NAMES]


def _first_and_last_name(columns: list[Column], roster: set[str]) -> list[Column]:
    parts = [[c for c in columns if loose(c.title).endswith(title)][:1] for title in ("firstname", "lastname")]
    if not all(parts):
        return []
    whole = {loose(first + last) for first, last in zip(parts[0][0].cells, parts[1][0].cells, strict=True)}
    return [*parts[0], *parts[1]] if 2 * len(whole & roster) >= max(3, len(whole)) else []


def _holds_places(column: Column, question: _Question) -> bool:
    """Exported as numbers, a respondent is their place in the roster. Nobody then ticks their own column."""
    grid = list(question.names)
    if not column.is_key or len(column.cells) < 4 or not question.text or not column.title:
        return False
    if not all(is_whole(cell) and 1 <= int(cell) <= len(grid) for cell in column.cells):
        return False
    return all(cells.is_nothing(row.cell(grid[int(row.cell(column.index)) - 1].index)) for row in column.rows)


def _read(table: Table, questions: list[_Question], guessed: list[Column]) -> Records:
    keys = table.chosen("source_column", guessed)
    if not questions:
        raise expected(table.head[0].line, "titles such as “Who is your friend? - Imre”", " ".join(table.head[0].cells))
    if not keys:
        raise InputError("No column holds the roster's names. Say with source_column which one names who answered.")
    table.guess(
        "source_column",
        "Which column holds the actor who answers?",
        option_value(keys),
        [c.name for c in table.columns],
    )
    questions = _about_people(questions, keys)
    grid = [column for question in questions for column in question.names]
    traits = [column for column in table.columns if column not in (*keys, *grid) and column.title and column.values]
    builder = Builder()
    targets = {column: place for question in questions for column, place in _places(builder, question).items()}
    rows = [row for row in table.rows(1) if any(row.cell(column.index) for column in (*keys, *grid))]
    sources = _respondents(table, builder, rows, keys)
    weights = _weights(table, {row.cell(column.index) for row in rows for column in grid}, set(builder.names))
    titles = shortened_apart([question.text for question in questions], _LONGEST_RELATION)
    for title, question in zip(titles, questions, strict=True):
        relation = builder.relation(title) if len(questions) > 1 else -1
        for row, source in sources:
            for column in question.names:
                if weight := weights[row.cell(column.index)]:
                    builder.tie(source, targets[column], weight, relation=relation)
    for row, source in sources:
        for column in traits:
            builder.describe(source, column.name, typed(row.cell(column.index)))
    table.notes.append(f"Read the ties from the answers to {listed(titles)}.")
    table.use = Use(keys[0], (), traits, others=[*keys, *grid])
    return builder.records("")


def _about_people(questions: list[_Question], keys: list[Column]) -> list[_Question]:
    """Other grids, such as statements to agree with, list other things than the roster."""
    answering = {loose(" ".join(row.cell(key.index) for key in keys)) for row in keys[0].rows}
    roster = max(questions, key=lambda question: len(answering.intersection(map(loose, question.names.values()))))
    known = answering | set(map(loose, roster.names.values()))
    return [question for question in questions if not known.isdisjoint(map(loose, question.names.values()))]


def _places(builder: Builder, question: _Question) -> dict[Column, int]:
    """Namesakes stay apart, and are the same actors again in the next question."""
    seen: dict[str, int] = defaultdict(int)
    places = {}
    for column, name in question.names.items():
        places[column] = builder.actor((loose(name), seen[loose(name)]), name)
        seen[loose(name)] += 1
    return places


def _respondents(table: Table, builder: Builder, rows: list[Row], keys: list[Column]) -> list[tuple[Row, int]]:
    roster, found = len(builder.names), []
    by_place = keys[0].is_numeric and keys[0].values.isdisjoint(builder.names)
    for row in rows:
        name = " ".join(row.cell(key.index) for key in keys).strip()
        if by_place and is_whole(name) and 1 <= int(name) <= roster:
            found.append((row, int(name) - 1))
        elif name:
            found.append((row, builder.actor((loose(name), 0), name)))
    column = option_value(keys)
    if strangers := builder.names[roster:]:
        question = (
            f"Is {listed(strangers, 3)} not on the roster? It was read so. If it is a misspelling, mend the file."
        )
        table.doubt(question, "source_column", column)
    elif by_place:
        question = f"Is the number in {quoted(column)} the respondent's place in the roster? It was read so."
        table.doubt(question, "source_column", column)
    if nameless := [row.line for row in rows if not any(row.cell(key.index) for key in keys)]:
        question = f"Who answered in line {nameless[0]:,}? Left out {counted(len(nameless), 'row')} with no name."
        table.doubt(question, "layout", "roster")
    if again := len(found) - len({place for _, place in found}):
        table.notes.append(f"Joined {counted(again, 'row')} to an earlier one of the same respondent.")
    return found


def _weights(table: Table, answers: set[str], roster: set[str]) -> dict[str, float]:
    """A tick may be a mark, the name itself, or the text of a choice."""
    given = names.given_codes(table)
    worded = sorted(answer for answer in answers - roster if not cells.is_value(answer) or answer == "-99")
    denials = [answer for answer in worded if _NO.fullmatch(answer)] if given is None else given
    names.offer_codes(table, [answer for answer in denials if answer in answers], worded[:20])
    if len(ticks := [answer for answer in worded if answer not in denials]) > 1:
        question = f"Is each of the answers {listed(ticks)} a tie? It was read so."
        table.doubt(question, "nobody", ", ".join(denials) or NONE)
    weights = {}
    for answer in answers:
        number = None if answer in roster else cells.parse_number(answer, False)
        is_no_tie = answer in denials or not answer or cells.is_missing(answer)
        weights[answer] = 0.0 if is_no_tie else 1.0 if number is None else number
    return weights
