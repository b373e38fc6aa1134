"""NetDraw's VNA: tables of node data, node properties and tie data. Each tie variable is a relation."""

from typing import NamedTuple

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import counted, listed

_SECTIONS = ("node data", "node properties", "tie data", "tie properties")
_MISSING = (*text.UNKNOWN_NUMBERS, ".")


class _Table(NamedTuple):
    titles: list[str]
    rows: list[tuple[int, list[str]]]


def read(data: bytes, options: ReadOptions) -> Records:
    builder, tables = Builder(), _tables(data)
    if not any(section == "tie data" for section, _ in tables):
        raise text.expected(data.count(b"\n"), "*Tie data")
    for section, table in tables:
        {"node data": _add_actors, "node properties": _add_labels, "tie data": _add_ties}.get(section, _skip)(
            builder, table
        )
    if all(map(str.isdecimal, builder.names)):
        builder.name_from("shortlabel")
    builder.forget("shortlabel")
    return builder.records("NetDraw VNA")


def _tables(data: bytes) -> list[tuple[str, _Table]]:
    tables: list[tuple[str, _Table]] = []
    commas = True
    for line, content in text.content_lines(data):
        if content.startswith("*"):
            tables.append((" ".join(content[1:].lower().replace(",", " ").split()), _Table([], [])))
            if tables[-1][0] not in _SECTIONS:
                raise text.expected(line, "*Node data, *Node properties or *Tie data", content)
            continue
        if not tables or not (words := text.words(content, line, commas_separate=True)):
            raise text.expected(line, "*Node data or *Tie data, then a table", content)
        table = tables[-1][1]
        if not table.titles:
            table.titles.extend(words)
            commas = "," in content
        else:
            # Gephi quotes only what has a space, so under titles without commas a comma belongs to its value.
            spaced = words if commas or len(words) == len(table.titles) else text.words(content, line)
            table.rows.append((line, spaced if len(spaced) == len(table.titles) else words))
    return tables


def _skip(builder: Builder, table: _Table) -> None:
    """Tie properties only steer the drawing."""


def _add_actors(builder: Builder, table: _Table) -> None:
    for line, words in table.rows:
        if len(words) > len(table.titles):
            wanted = f"at most {len(table.titles)} values (one with a space needs quotation marks)"
            raise text.expected(line, wanted, " ".join(words))
        place = builder.declare(words[0], f"Line {line:,}")
        for title, value in zip(table.titles[1:], words[1:], strict=False):
            builder.describe(place, title, text.typed(value))


def _add_labels(builder: Builder, table: _Table) -> None:
    for _, words in table.rows:
        spare = max(0, len(words) - len(table.titles))  # here Gephi leaves an id with spaces unquoted
        spare *= words[0] not in builder.places and any(text.as_number(word) is None for word in words[1:2])
        place = builder.actor(" ".join(words[: spare + 1]))
        values = dict(zip(map(str.lower, table.titles[1:]), words[spare + 1 :], strict=False))
        builder.describe(place, "shortlabel", values.get("shortlabel"))


def _add_ties(builder: Builder, table: _Table) -> None:
    variables, missing = table.titles[2:], 0
    for line, words in table.rows:
        if not max(2, len(table.titles)) >= len(words) >= 2:
            raise text.expected(line, f"two actors and at most {len(variables)} values", " ".join(words))
    values = {(column, word) for _, words in table.rows for column, word in enumerate(words[2:]) if word}
    worded = sorted(
        {column for column, word in values if text.as_number(word) is None and word.lower() not in _MISSING}
    )
    numeric = [column for column in range(len(variables)) if column not in worded]
    if worded:
        builder.notes.append(f"Left out the tie data {listed(variables[column] for column in worded)}, which is text.")
    relations = {column: builder.relation(variables[column]) if len(numeric) > 1 else -1 for column in numeric}
    for line, words in table.rows:
        source, target = builder.actor(words[0]), builder.actor(words[1])
        given = [(column, word) for column, word in enumerate(words[2:]) if word and column in relations]
        for column, word in given:
            if word.lower() in _MISSING:
                missing += 1
            else:
                builder.tie(source, target, text.number(word, line), relation=relations[column])
        if not given:
            builder.tie(source, target)
    if missing:
        builder.notes.append(f"Took {counted(missing, 'missing value')} as no tie.")
