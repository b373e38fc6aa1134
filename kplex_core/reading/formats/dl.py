"""UCINET's DL language: the data that follows the header."""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from kplex_core import limits
from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.formats.dl_header import Header, read_header
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import counted

_MISSING = ("NA", "na", ".")
_UCINET_MISSING = 1e37
_NEXT_MATRIX = re.compile(r"[!|]")


class _Mode:
    """The rows or the columns: where they start among the actors, and how the data refers to them."""

    def __init__(self, builder: Builder, start: int, count: int, labels: list[str], embedded: bool) -> None:
        self.builder, self.start, self.count, self.embedded = builder, start, count, embedded
        self.exact: dict[str, int] = {}
        self.folded: dict[str, int] = {}
        self.labelled = 0
        for label in labels:
            self.add_label(label)

    def add_label(self, label: str) -> int:
        place = self.start + self.labelled
        self.builder.names[place] = text.with_characters(label)
        self.exact.setdefault(label, place)
        self.folded.setdefault(label.casefold(), place)
        self.labelled += 1
        return place

    def known(self, word: str) -> int | None:
        """Letter case tells labels apart only while there is room for both, since UCINET ignores it."""
        if word in self.exact or self.labelled < self.count:
            return self.exact.get(word)
        return self.folded.get(word.casefold())

    def place(self, word: str, line: int) -> int:
        if not self.embedded and (text.is_whole(word) or not self.labelled):
            return self.start + text.vertex(word, line, self.count)
        if (place := self.known(word)) is not None:
            return place
        if self.labelled == self.count:
            raise text.expected(line, f"one of the {self.count:,} actors that the header declares", word)
        return self.add_label(word)


class _Reader:
    def __init__(self, header: Header, file_bytes: int) -> None:
        self.header, self.builder, self.missing = header, Builder(), 0
        self.builder.numbered_actors(header.rows + (header.columns if header.two_mode else 0), header.line, file_bytes)
        limits.refuse_above(file_bytes, header.matrices, f"Line {header.line:,}: declared matrices")
        self.rows = self.columns = _Mode(self.builder, 0, header.rows, header.row_labels, header.rows_embedded)
        if header.two_mode:
            self.builder.names[header.rows :] = (f"column {number}" for number in range(1, header.columns + 1))
            self.builder.first_mode = np.arange(len(self.builder.names)) < header.rows
            self.columns = _Mode(
                self.builder, header.rows, header.columns, header.column_labels, header.columns_embedded
            )
        for level in range(header.matrices if header.matrices > 1 or header.level_labels else 0):
            name = header.level_labels[level] if header.level_labels else f"matrix {level + 1}"
            if self.builder.relation(name) != level:
                self.builder.relation(f"{name} (matrix {level + 1})")

    def tie(self, source: int, target: int, word: str, line: int, level: int) -> None:
        weight = _UCINET_MISSING if word in _MISSING else text.number(word, line)
        if weight >= _UCINET_MISSING:
            self.missing += 1
        else:
            directed = not self.header.two_mode and "half" not in self.header.format
            self.builder.tie(source, target, weight, directed, level)

    def read_lists(self, lines: list[tuple[int, list[str]]]) -> None:
        self._learn_labels(lines)
        level = listed = 0
        for line, words in lines:
            if _NEXT_MATRIX.fullmatch(words[0]):
                level += 1
                continue
            if level >= self.header.matrices:
                raise text.expected(
                    line, f"the data to end after {counted(self.header.matrices, 'matrix', 'matrices')}", words[0]
                )
            if self.header.format == "nodelist1b":
                listed += 1
                if text.whole(words[0], line, "the number of contacts") != len(words) - 1:
                    raise text.expected(line, f"{words[0]} contacts", " ".join(words[1:]))
                source = (listed - 1) % self.header.rows
            else:
                source = self.rows.place(words[0], line)
            if self.header.format.startswith("nodelist"):
                for word in words[1:]:
                    self.tie(source, self.columns.place(word, line), "1", line, level)
            elif len(words) > 3:
                raise text.expected(line, "two actors and at most one value", " ".join(words))
            elif len(words) > 1:
                self.tie(source, self.columns.place(words[1], line), [*words, "1"][2], line, level)
        if level + 1 < self.header.matrices:
            raise text.expected(
                lines[-1][0] if lines else self.header.line, f"{self.header.matrices} matrices, with ! between them"
            )

    def _learn_labels(self, lines: list[tuple[int, list[str]]]) -> None:
        """If the spellings outnumber the actors, those that differ by case alone are one actor."""
        if self.header.two_mode or not self.rows.embedded or self.rows.labelled:
            return
        ends = slice(None) if self.header.format.startswith("nodelist") else slice(2)
        words = dict.fromkeys(
            word for _, words in lines if not _NEXT_MATRIX.fullmatch(words[0]) for word in words[ends]
        )
        if len(words) > self.rows.count:
            for word in words:
                if word.casefold() in self.rows.folded:
                    self.rows.exact[word] = self.rows.folded[word.casefold()]
                elif self.rows.labelled < self.rows.count:
                    self.rows.add_label(word)

    def read_matrices(self, lines: list[tuple[int, list[str]]]) -> None:
        """Rows may be wrapped anywhere, so the data is read as one stream of words."""
        words = ((line, word) for line, words in lines for word in words if not _NEXT_MATRIX.fullmatch(word))
        last_line = lines[-1][0] if lines else self.header.line

        def take(what: str) -> tuple[int, str]:
            if (found := next(words, None)) is None:
                raise text.expected(last_line, what)
            return found

        header = self.header
        columns = self._column_order()
        for level in range(header.matrices):
            if header.columns_embedded:
                titles = [take("a label for each column") for _ in range(header.columns)]
                if not self.columns.labelled:
                    columns = [self.columns.add_label(word) for _, word in titles]
                elif [word for _, word in titles] != [self.builder.names[place] for place in columns]:
                    columns = [self.columns.place(word, line) for line, word in titles]
            for row in range(header.rows):
                source = self._row_place(row, *take("a row's label")) if header.rows_embedded else row
                for column in self._columns_of(row):
                    line, word = take(f"a matrix of {header.rows:,} rows and {header.columns:,} columns")
                    if word != "0":
                        self.tie(source, columns[column], word, line, level)
        for line, word in words:
            raise text.expected(line, f"the data to end after {header.rows:,} rows", word)

    def _row_place(self, row: int, line: int, word: str) -> int:
        if row == self.rows.labelled:
            return self.rows.add_label(word)
        return row if self.builder.names[row].casefold() == word.casefold() else self.rows.place(word, line)

    def _column_order(self) -> list[int]:
        header = self.header
        if header.two_mode or not header.column_labels or header.column_labels == header.row_labels:
            return list(range(self.columns.start, self.columns.start + header.columns))
        # Column labels may be abbreviations. Only the rows' labels in another order move anything.
        places = [self.rows.known(label) for label in header.column_labels]
        return [place or 0 for place in places] if set(places) == set(range(header.rows)) else list(range(header.rows))

    def _columns_of(self, row: int) -> Iterator[int]:
        header = self.header
        before = range(0 if header.format == "upperhalf" else min(row, header.columns))
        after = range(row + 1, 0 if header.format == "lowerhalf" else header.columns)
        return chain(before, [row] if header.diagonal and row < header.columns else [], after)


def _notice_two_modes(header: Header, lines: list[tuple[int, list[str]]]) -> None:
    """A square matrix has two modes if no label embedded in its rows is among those of its columns."""
    if header.format == "fullmatrix" and header.rows_embedded and header.columns_embedded and header.diagonal:
        words, n = [word.casefold() for _, words in lines for word in words], header.rows
        if n == header.columns and n * (n + 2) <= len(words) and set(words[:n]).isdisjoint(words[n :: n + 1][:n]):
            header.two_mode = not header.row_labels and not header.declares_n


def read(data: bytes, options: ReadOptions) -> Records:
    # A label's space is written as a no-break space, which no other reader takes for the end of the label.
    header, lines = read_header(data.replace("\xa0".encode(), b"&#32;"))
    _notice_two_modes(header, lines)
    reader = _Reader(header, len(data))
    if "list" in header.format:
        reader.read_lists(lines)
    else:
        reader.read_matrices(lines)
    if reader.missing:
        reader.builder.notes.append(f"Took {counted(reader.missing, 'missing value')} as no tie.")
    return reader.builder.records("UCINET DL")
