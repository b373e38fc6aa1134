"""NetDraw's VNA: tables of node data, node properties and tie data. Each tie variable is a relation."""

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import listed

_SECTIONS = ("node data", "node properties", "tie data", "tie properties")


def read(data: bytes, options: ReadOptions) -> Records:
    builder, section, line = Builder(), "", 1
    titles: list[str] | None = None
    ties: list[tuple[int, list[str]]] = []
    variables: list[str] | None = None
    for line, content in text.content_lines(data):
        if content.startswith("*"):
            section, titles = " ".join(content[1:].lower().replace(",", " ").split()), None
            if section not in _SECTIONS:
                raise text.expected(line, "*Node data, *Node properties or *Tie data", content)
            continue
        words = text.words(content, line, commas_separate=True)
        if not section or not words:
            raise text.expected(line, "*Node data or *Tie data, then a table", content)
        if titles is None:
            titles = words
            variables = words[2:] if section == "tie data" else variables
        elif section == "node data":
            if len(words) > len(titles):
                raise text.expected(
                    line, f"at most {len(titles)} values (one with a space needs quotation marks)", content
                )
            place = builder.declare(words[0], f"Line {line:,}")
            for title, value in zip(titles[1:], words[1:], strict=False):
                builder.describe(place, title, text.typed(value))
        elif section == "node properties":
            builder.actor(words[0])
        elif section == "tie data":
            if not max(2, len(titles)) >= len(words) >= 2:
                raise text.expected(line, f"two actors and at most {len(titles[2:])} values", content)
            ties.append((line, words))
    if variables is None:
        raise text.expected(line, "*Tie data")
    _add_ties(builder, ties, variables)
    return builder.records("NetDraw VNA")


def _add_ties(builder: Builder, ties: list[tuple[int, list[str]]], variables: list[str]) -> None:
    values = [(column, word) for _, words in ties for column, word in enumerate(words[2:]) if word]
    worded = {column for column, word in values if text.as_number(word) is None}
    numeric = [column for column in range(len(variables)) if column not in worded]
    if worded:
        builder.notes.append(
            f"Left out the tie data {listed(variables[column] for column in sorted(worded))}, which is text."
        )
    relations = {column: builder.relation(variables[column]) if len(numeric) > 1 else -1 for column in numeric}
    for line, words in ties:
        source, target = builder.actor(words[0]), builder.actor(words[1])
        given = [(column, word) for column, word in enumerate(words[2:]) if word and column in relations]
        for column, word in given:
            builder.tie(source, target, text.number(word, line), relation=relations[column])
        if not given:
            builder.tie(source, target)
