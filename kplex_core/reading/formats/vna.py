"""NetDraw's VNA: tables of node data, node properties and tie data. Each tie variable is a relation."""

from itertools import chain
from typing import NamedTuple

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import counted, listed

_SECTIONS = ("node data", "node properties", "tie data", "tie properties")
_LABEL = "shortlabel"
_LONGEST_ID = 20  # in words
_MISSING = (*text.UNKNOWN_NUMBERS, ".")


class _Table(NamedTuple):
    titles: list[str]
    rows: list[tuple[int, list[str]]]


def read(data: bytes, options: ReadOptions) -> Records:
    builder, tables = Builder(), _tables(data)
    if not any(section == "tie data" for section, _ in tables):
        raise text.expected(data.count(b"\n"), "*Tie data")
    ends = {end for section, table in tables if section == "tie data" for _, words in table.rows for end in words[:2]}
    labels: dict[int, str] = {}
    for section, table in sorted(tables, key=lambda entry: _SECTIONS.index(entry[0])):
        if section == "node data":
            _add_actors(builder, table, labels)
        elif section == "node properties":
            _add_labels(builder, table, labels, ends)
        elif section == "tie data":  # tie properties only steer the drawing
            _accept_labels_as_ends(builder, labels, ends)
            _add_ties(builder, table)
    _name_actors(builder, labels)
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


def _add_actors(builder: Builder, table: _Table, labels: dict[int, str]) -> None:
    for line, words in table.rows:
        if len(words) > len(table.titles):
            wanted = f"at most {len(table.titles)} values (one with a space needs quotation marks)"
            raise text.expected(line, wanted, " ".join(words))
        place = builder.declare(words[0], f"Line {line:,}")
        for title, value in zip(table.titles[1:], words[1:], strict=False):
            if title.lower() == _LABEL:
                labels[place] = value
            else:
                builder.describe(place, title, text.typed(value))


def _add_labels(builder: Builder, table: _Table, labels: dict[int, str], ends: set[str]) -> None:
    """Here an id or a label with spaces may have been left unquoted, which gives a row spare words."""
    titles = [title.lower() for title in table.titles]
    for _, words in table.rows:
        spare = max(0, len(words) - len(titles))
        starts = {" ".join(words[: extra + 1]): extra for extra in range(min(spare, _LONGEST_ID), -1, -1)}
        known = (extra for start, extra in starts.items() if start in builder.places or start in ends)
        before_numbers = (extra for extra in range(spare) if text.as_number(words[extra + 1]) is not None)
        extra = next(chain(known, before_numbers), spare)
        place = builder.actor(" ".join(words[: extra + 1]))
        if _LABEL in titles[1:]:
            column = titles.index(_LABEL, 1)
            labels[place] = " ".join(words[column + extra : column + spare + 1]) or labels.get(place, "")


def _accept_labels_as_ends(builder: Builder, labels: dict[int, str], ends: set[str]) -> None:
    if ends.isdisjoint(builder.places) and len(set(labels.values())) == len(labels):
        builder.places |= {label: place for place, label in labels.items()}


def _name_actors(builder: Builder, labels: dict[int, str]) -> None:
    """The labels are the names, unless they only number or shorten ids that are names already."""
    pairs = [(builder.names[place], label) for place, label in labels.items() if label]
    if all(name == label for name, label in pairs):
        return
    for place, label in labels.items():
        builder.describe(place, _LABEL, label)
    are_codes = 2 * sum(any(map(str.isdecimal, name)) for name, _ in pairs) > len(pairs)
    are_words = any(text.as_number(label) is None for _, label in pairs)
    are_longer = sum(len(label) - len(name) for name, label in pairs) > 0
    if all(map(str.isdecimal, builder.names)) or (are_words and (are_codes or are_longer)):
        builder.name_from(_LABEL)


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
