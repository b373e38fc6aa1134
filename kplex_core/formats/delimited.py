"""Delimited text as rows of cells: the delimiter, the comments, and a fast path for large files."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from kplex_core.errors import InputError
from kplex_core.formats import table, text
from kplex_core.formats.options import DELIMITERS, ReadOptions
from kplex_core.formats.sheet import Row, Sheet
from kplex_core.records import Guess, Records

_HEAD_BYTES = 2**20
_COMMENT = re.compile(r"[#%]+(\s|$)")
_EXCEL_HINT = re.compile(rb'"?sep=(.)"?\n')
_IN_QUOTES = re.compile(r'"[^"]*"')


def read(data: bytes, options: ReadOptions) -> Records:
    if data.startswith(b"% bip") and not options.layout:  # KONECT numbers both modes from 1
        options = replace(options, layout="two-mode-edges")
    return table.read(DelimitedSheet(data, options), options)


class DelimitedSheet(Sheet):
    def __init__(self, data: bytes, options: ReadOptions) -> None:
        self.data = data
        end = data.find(b"\n", _HEAD_BYTES)
        lines = list(islice(text.content_lines(data if end < 0 else data[:end]), 500))
        hint = _EXCEL_HINT.match(data)
        self.comments = _leading_comments(lines) | ({1} if hint else set())
        body = [content for line, content in lines if line not in self.comments and not _COMMENT.match(content)]
        hinted = next((name for name, mark in DELIMITERS.items() if hint and hint[1] == mark.encode()), None)
        name = options.delimiter or hinted or _likeliest_delimiter(body)
        self.delimiter = DELIMITERS[name]
        super().__init__("delimited text", decimal_comma_usual=name == "semicolon")
        self.guesses.append(Guess("delimiter", "What separates the columns?", name, tuple(DELIMITERS)))

    def rows(self) -> Iterator[Row]:
        self.comment_count = 0
        lines = self._without_comments()
        if self.delimiter == " ":
            rows = (Row(line, text.words(content, line)) for line, content in enumerate(lines, 1))
            yield from (row for row in rows if any(row.cells))
            return
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        line = 1
        try:
            for cells in reader:
                if any(stripped := [cell.strip() for cell in cells]):
                    yield Row(line, stripped)
                line = reader.line_num + 1
        except csv.Error:
            raise InputError(f"Line {line:,}: expected a closing quotation mark at the end of a cell.") from None

    def _without_comments(self) -> Iterator[str]:
        padding = re.compile(rf'" +(?={re.escape(self.delimiter)}|$)')
        for line, content in enumerate(io.TextIOWrapper(io.BytesIO(self.data), "utf-8"), 1):
            if line in self.comments or _COMMENT.match(content):
                self.comment_count += 1
                yield "\n"
            else:
                yield padding.sub('"', content) if '" ' in content and self.delimiter != " " else content

    def fast_columns(self, first_line: int, width: int, wanted: list[int]) -> list[Any] | None:
        import pyarrow as pa
        from pyarrow import csv as arrow_csv

        start = 0
        for _ in range(first_line - 1):
            start = self.data.find(b"\n", start) + 1
        # pyarrow forgives stray quotation marks and knows no comments, so leave those to `rows`.
        quotes = self.data.find(b'"', start) >= 0
        if (quotes and not self._quotes_are_regular(start)) or self._has_comments_after(start):
            return None
        if self.delimiter == " " and any(self.data.find(gap, start) >= 0 for gap in (b"  ", b"\n ", b"\t")):
            return None
        names = [str(column) for column in range(width)]
        kept = [names[column] for column in dict.fromkeys(wanted)]
        try:
            parsed = arrow_csv.read_csv(
                pa.BufferReader(pa.py_buffer(self.data).slice(start)),
                arrow_csv.ReadOptions(column_names=names, block_size=2**24),
                arrow_csv.ParseOptions(delimiter=self.delimiter),
                arrow_csv.ConvertOptions(column_types=dict.fromkeys(kept, pa.string()), include_columns=kept),
            )
        except pa.ArrowInvalid:
            return None
        return [parsed[names[column]] for column in wanted]

    def _has_comments_after(self, start: int) -> bool:
        marked = any(self.data.find(mark, start) >= 0 for mark in (b"#", b"%"))
        return marked and bool(re.compile(rb"\n[#%]+\s").search(self.data, start))

    def _quotes_are_regular(self, start: int) -> bool:
        mark = re.escape(self.delimiter.encode())
        cell = rb'(?:"(?:[^"\n]|"")*+"|[^"\n' + mark + rb"]*+)"
        return bool(re.compile(cell + rb"(?:[\n" + mark + rb"]" + cell + rb")*+").fullmatch(self.data, start))


def _leading_comments(lines: list[tuple[int, str]]) -> set[int]:
    """Opening lines that start with # or %, unless names such as #metoo appear in the data as well."""
    opening = next((index for index, (_, content) in enumerate(lines) if content[0] not in "#%"), 0)
    if any(re.search(r'(^|[\s,;|"])[#%]\w', content) for _, content in lines[opening:]):
        return set()
    return {line for line, _ in lines[:opening]}


def _likeliest_delimiter(lines: list[str]) -> str:
    """The mark found on most lines. Spaces occur within names, and commas within numbers."""
    bare = [_IN_QUOTES.sub("x", line[:10_000]) for line in lines]
    present = Counter({name: sum(mark in line for line in bare) for name, mark in DELIMITERS.items()})
    decimal_commas = all(re.fullmatch(r"[^,]*\s[^,]*\s-?\d+,\d+", line) for line in bare if "," in line)
    if decimal_commas and present["space"] == len(bare):
        present["comma"] = 0

    # One line may be a title, so a mark that only the first line lacks is as good as any.
    def score(name: str) -> int:
        return present[name] + (present[name] == len(bare) - 1 > 1 and DELIMITERS[name] not in bare[0])

    best = max((name for name in DELIMITERS if name != "space"), key=score)
    return best if present[best] and 2 * present[best] >= present["space"] else "space"
