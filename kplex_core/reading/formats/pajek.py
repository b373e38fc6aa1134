"""Pajek networks (.net) and projects (.paj)."""

import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain, pairwise

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.records import Records
from kplex_core.reading import containers, text
from kplex_core.reading.builder import Builder
from kplex_core.reading.containers import Container
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.parts import Part
from kplex_core.wording import counted, quoted

_HEADING = re.compile(r"\*\s*([A-Za-z]*)(.*)")
_RELATION = re.compile(r':\s*(\d{1,9})\s*(?:"([^"]*)"|(.*))')
_TIME_STAMPS = re.compile(r"\s\[[-\d\s,*]*\]$")
_TIE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_VALUE_SECTIONS = ("partition", "vector")
_UNUSED_SECTIONS = ("permutation", "cluster", "hierarchy")


@dataclass
class _Section:
    kind: str
    title: str
    line: int
    below: bytes = b""  # from the end of its line to the next heading

    @cached_property
    def body(self) -> list[tuple[int, str]]:
        return [(self.line + number - 1, line) for number, line in text.content_lines(self.below, ("%", "#", "/*"))]


@dataclass
class _Block:
    """A network, partition or vector: its heading, its *Vertices section and its ties."""

    heading: _Section
    vertices: _Section | None = None
    ties: list[_Section] = field(default_factory=list)


def read(data: bytes, options: ReadOptions) -> Records:
    blocks = _blocks(data)
    networks = [block for block in blocks if block.heading.kind == "network"]
    if not networks:
        raise text.expected(blocks[0].heading.line if blocks else 1, "a network, starting with *Vertices")
    for position, block in enumerate(networks, 1):
        block.heading.title = block.heading.title or f"network {position}"
    groups = _on_the_same_actors(networks)
    if len(groups) == 1:
        return _read_networks(networks, blocks, len(data), options)
    parts = [Part(group[0].heading.title, partial(_read_networks, group, blocks, len(data))) for group in groups]
    return containers.read(Container("project", "network", parts, offers_all=False), options)


def _read_networks(chosen: list[_Block], blocks: list[_Block], file_bytes: int, options: ReadOptions) -> Records:
    builder = Builder()
    _read_vertices(chosen[0], builder, file_bytes)
    for block in chosen:
        _TieReader(builder, block.heading.title if len(chosen) > 1 else "").read(block.ties)
    for block in blocks:
        if block.heading.kind in _VALUE_SECTIONS:
            _read_values(block, builder)
    return builder.records("Pajek")


def _sections(data: bytes) -> Iterator[tuple[_Section, str]]:
    lines = []
    start = data.find(b"*")
    while start >= 0:
        end = data.find(b"\n", start) % (len(data) + 1)
        if not data[(first := data.rfind(b"\n", 0, start) + 1) : start].decode().strip():
            lines.append((first, end))
        start = data.find(b"*", end)
    line, counted_to = 1, 0
    for (start, end), (following, _) in pairwise([*lines, (len(data), 0)]):
        line, counted_to = line + data.count(b"\n", counted_to, start), start
        heading = _HEADING.match(content := data[start:end].decode().strip())
        assert heading
        yield _Section(heading[1].lower(), heading[2].strip(), line, data[end:following]), content


def _blocks(data: bytes) -> list[_Block]:
    blocks: list[_Block] = []
    for section, content in _sections(data):
        line = section.line
        if section.kind in ("network", *_VALUE_SECTIONS, *_UNUSED_SECTIONS):
            blocks.append(_Block(section))
        elif section.kind == "vertices":
            if not blocks or blocks[-1].vertices:
                blocks.append(_Block(_Section("network", "", line)))
            blocks[-1].vertices = section
        elif section.kind in _TIE_SECTIONS:
            owner = next((block for block in reversed(blocks) if block.heading.kind == "network"), None)
            if owner is None or owner.vertices is None:
                raise text.expected(line, "*Vertices before the ties", content)
            owner.ties.append(section)
        elif section.kind != "description":
            raise text.expected(line, "a Pajek section such as *Vertices, *Edges or *Arcs", content)
    return blocks


def _vertices_of(block: _Block) -> _Section:
    if block.vertices is None:
        raise text.expected(block.heading.line, "*Vertices to follow this heading")
    return block.vertices


def _labels(section: _Section) -> tuple[list[int], dict[int, str]]:
    """The declared counts (all actors, then the first mode's), and the labels that are given."""
    counts = [text.whole(word, section.line, "the number of actors") for word in section.title.split()[:2] or [""]]
    if counts[-1] > counts[0]:
        raise text.expected(section.line, "a first mode no larger than the network", section.title)
    labels: dict[int, str] = {}
    for line, content in section.body:
        number, *rest = content.split(maxsplit=1)
        place = text.vertex(number, line, counts[0])
        if place in labels:
            raise text.expected(line, "each actor's number once", content)
        labels[place] = _label(rest[0], line) if rest else ""
    return counts, labels


def _label(rest: str, line: int) -> str:
    if not rest.startswith('"'):
        return rest.split()[0]
    closing = re.search(r'"(?=\s|$)', rest[1:]) or re.search('"', rest[1:])
    if not closing:
        raise text.expected(line, "a closing quotation mark", rest)
    return text.with_characters(rest[1 : closing.end()]).strip()


def _on_the_same_actors(networks: list[_Block]) -> list[list[_Block]]:
    """Networks on the same actors are relations. Networks on other actors are separate parts."""
    if len(networks) == 1:
        return [networks]
    by_actors: dict[object, list[_Block]] = {}
    titles: Counter[str] = Counter()
    for block in networks:
        titles[block.heading.title] += 1
        if titles[block.heading.title] > 1:
            block.heading.title += f" ({titles[block.heading.title]})"
        counts, labels = _labels(_vertices_of(block))
        by_actors.setdefault((*counts, *sorted(labels.items())), []).append(block)
    return list(by_actors.values())


def _read_vertices(block: _Block, builder: Builder, file_bytes: int) -> None:
    section = _vertices_of(block)
    counts, labels = _labels(section)
    if not block.ties and len(labels) < counts[0]:
        raise text.expected(section.body[-1][0] if labels else section.line, "the other actors, or the ties")
    builder.numbered_actors(counts[0], section.line, file_bytes)
    for place, label in labels.items():
        builder.names[place] = label or builder.names[place]
    if 0 < counts[-1] < counts[0]:
        builder.first_mode = np.arange(counts[0]) < counts[1]


def _read_values(block: _Block, builder: Builder) -> None:
    section = _vertices_of(block)
    declared = text.whole((section.title.split() or [""])[0], section.line, "the number of values")
    values = [text.number(word, line, "a number") for line, content in section.body for word in content.split()]
    name = block.heading.title.strip('"') or block.heading.kind
    if len(values) != declared:
        raise text.expected(section.line, f"{declared:,} values after this line", f"{len(values):,} values")
    if declared != len(builder.names):
        builder.notes.append(f"Left out the {block.heading.kind} {quoted(name)}, which describes other actors.")
        return
    for place, value in enumerate(values):
        builder.describe(place, name, int(value) if value.is_integer() else value)


class _TieReader:
    def __init__(self, builder: Builder, network: str) -> None:
        self.builder, self.network, self.n = builder, network, len(builder.names)
        self.relation_names: dict[int, str] = {}
        self.unknown = 0

    def read(self, sections: list[_Section]) -> None:
        headings = [_RELATION.match(section.title) for section in sections]
        for heading in headings:
            if heading and (name := (heading[2] or heading[3] or "").strip()):
                self.relation_names[int(heading[1])] = text.with_characters(name)
        for section, heading in zip(sections, headings, strict=True):
            number = int(heading[1]) if heading else None
            if section.kind == "matrix":
                self._read_matrix(section, self._relation(number))
            else:
                self._read_lines(section, number)
        if self.unknown:
            self.builder.notes.append(f"Gave the weight 1 to {counted(self.unknown, 'tie')} whose weight is NaN.")

    def _relation(self, number: int | None) -> int:
        own = "" if number is None else self.relation_names.get(number, str(number))
        name = ": ".join(filter(None, (self.network, own)))
        return self.builder.relation(name) if name else -1

    def _read_lines(self, section: _Section, number: int | None) -> None:
        directed = section.kind.startswith("arcs")
        if not section.kind.endswith("list") and (rows := self._plain_rows(section)) is not None:
            pairs, weights = rows[:, :2].astype(np.int32) - 1, rows[:, 2] if rows.shape[1] > 2 else np.ones(len(rows))
            self.builder.ties(pairs[:, 0], pairs[:, 1], weights, directed, self._relation(number))
            return
        usual = self._relation(number) if section.body else -1
        for line, content in section.body:
            words = (_TIME_STAMPS.sub("", content) if content.endswith("]") else content).split()
            relation = usual
            if words[0].endswith(":"):
                relation = self._relation(text.whole(words.pop(0)[:-1], line, "a relation's number"))
            if section.kind.endswith("list"):
                ends = [text.vertex(word.removeprefix("-"), line, self.n) for word in words]
                for target in ends[1:]:
                    self.builder.tie(ends[0], target, 1, directed, relation)
                continue
            if len(words) < 2:
                raise text.expected(line, "the numbers of two actors", content)
            source, target = text.vertex(words[0], line, self.n), text.vertex(words[1], line, self.n)
            # A word in the weight's place starts the drawing options, such as `c Blue`.
            weighted = len(words) > 2 and not (words[2].isalpha() and len(words) > 3)
            if weighted and words[2].lower() in text.UNKNOWN_NUMBERS:
                weighted, self.unknown = False, self.unknown + 1
            self.builder.tie(source, target, text.number(words[2], line) if weighted else 1, directed, relation)

    def _plain_rows(self, section: _Section) -> Array | None:
        """If every line is two actors' numbers, or those and a weight. Anything else is read line by line."""
        if section.below.translate(None, b"0123456789 \t\n.") or not section.below.strip():
            return None
        with suppress(ValueError):
            rows = np.loadtxt(io.BytesIO(section.below), ndmin=2)
            ends = rows[:, :2]
            if (
                rows.shape[1] in (2, 3)
                and np.isfinite(rows).all()
                and ((ends >= 1) & (ends <= self.n) & (ends % 1 == 0)).all()
            ):
                return rows
        return None

    def _read_matrix(self, section: _Section, relation: int) -> None:
        modes = self.builder.first_mode
        rows = self.n if modes is None else int(modes.sum())
        offset = 0 if modes is None else rows
        columns = self.n - offset
        cells = 0
        for cells, (line, word) in enumerate(_cells(section), 1):
            if cells > rows * columns:
                raise text.expected(line, f"the matrix to end after {rows:,} rows of {columns:,} values", word)
            if word != "0" and (weight := text.number(word, line)):
                row, column = divmod(cells - 1, columns)
                self.builder.tie(row, offset + column, weight, modes is None, relation)
        if cells < rows * columns:
            last = section.body[-1][0] if section.body else section.line
            raise text.expected(last, f"a matrix of {rows:,} rows of {columns:,} values", f"{cells:,} values")


def _cells(section: _Section) -> Iterator[tuple[int, str]]:
    return chain.from_iterable([(line, word) for word in content.split()] for line, content in section.body)
