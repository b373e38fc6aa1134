"""Delimited text as rows of cells: the delimiter, the comments, and a fast path for large files."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from kplex_core.errors import InputError
from kplex_core.network.records import Guess, Records
from kplex_core.reading import text
from kplex_core.reading.formats import delimiters
from kplex_core.reading.options import DELIMITERS, ReadOptions
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.cells import is_value
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.titles import has_role, titled_ends

_HEAD_BYTES = 2**20
# Fences, rules and a count of rows come along when a table is copied from Markdown or a database.
_COMMENT = re.compile(r"[#%]+(\s|$)|```\w*$|[ |:+]*---[ |:+-]*$|\(\d+ rows\)$")
_EXCEL_HINT = re.compile(rb'"?sep=(.)"?\n')
_NETWORKX_DATA = re.compile(r"\{.*?(?:'weight': ?([^\s,}]+).*)?\}$")
_QUOTED_CELL = re.compile(r'(?<![^\n,;\t| ])"(?:[^"]|"")*+"(?![^\n,;\t| ])')
_STRAY_QUOTE = re.compile(rb'"(?<![^\t\n]")(?!(?:[^"\t\n]|"")*+" *(?:[\t\n]|\Z))')
_RECORDS_TO_JUDGE = 500

csv.field_size_limit(max(csv.field_size_limit(), 2**31 - 1))  # CSV itself sets no limit on a cell


def read(data: bytes, options: ReadOptions) -> Records:
    if data.startswith(b"% bip") and not options.layout:  # KONECT numbers both modes from 1
        options = replace(options, layout="two-mode-edges")
    sheet = DelimitedSheet(data, options)
    if sheet.delimiter == ":" and not options.layout and re.search(rb"(?m):\s+\S+[,; ]|:$", data[:_HEAD_BYTES]):
        options = replace(options, layout="adjacency")
    return choosing.read(sheet, options)


class DelimitedSheet(Sheet):
    def __init__(self, data: bytes, options: ReadOptions, has_titles: bool = False) -> None:
        self.data = data
        end = data.find(b"\n", _HEAD_BYTES)
        lines = _first_records(data if end < 0 else data[:end])
        hint = _EXCEL_HINT.match(data)
        self.comments = _leading_comments(lines) | ({1} if hint else set())
        body = [content for line, content in lines if line not in self.comments and not _COMMENT.match(content)]
        hinted = next((name for name, mark in DELIMITERS.items() if hint and hint[1] == mark.encode()), None)
        guess = delimiters.below_titles if has_titles else delimiters.likeliest
        name = options.delimiter or hinted or guess(body)
        self.delimiter, self._cut = DELIMITERS[name], delimiters.cutter(name, body)
        super().__init__("delimited text")
        self._quote = None if name == "tab" and _has_quotes_as_text(data) else '"'
        self._escape = "\\" if _has_escaped_quotes(data) else None
        self.decimal_comma_usual, self._titles_line = name == "semicolon", 0
        if options.header != "no" and (comments := [line for line in lines if line[0] in self.comments]) and not hint:
            self._find_titles(*comments[-1])
        self.guesses.append(Guess("delimiter", "What separates the columns?", name, tuple(DELIMITERS)))

    def _find_titles(self, line: int, comment: str) -> None:
        """Netzschleuder, SNAP, STRING and SocNetV put a comment's mark before the titles of the columns."""
        content = comment.lstrip("#% ")
        with suppress(InputError, csv.Error):
            words = self._cut(content, line) if self._cut else next(csv.reader([content], delimiter=self.delimiter), [])
            if _are_titles([word.strip() for word in words], list(islice(self.rows(), len(words) + 1))):
                self._titles_line = line

    def marks_as_text(self, word: str) -> bool:
        bare = rb"(?m)(^|[,;\t |])%b($|[,;\t |])" % re.escape(word.encode())
        return f'"{word}"'.encode() in self.data and not re.search(bare, self.data) and not self._quotes_everything()

    def _quotes_everything(self) -> bool:
        return bool(re.search(rb'"\d+"', self.data[:_HEAD_BYTES]))

    def could_have_rows(self, count: int) -> bool:
        lines = self.data.count(b"\n")
        return count <= lines <= count + _RECORDS_TO_JUDGE or lines in (2 * count + 1, 2 * count + 2)

    def rows(self) -> Iterator[Row]:
        self.comment_count = 0
        lines = enumerate(io.TextIOWrapper(io.BytesIO(self.data), "utf-8"), 1)
        if self._cut:
            rows = (_plain(Row(line, self._cut(self._uncommented(line, content), line))) for line, content in lines)
            yield from (row for row in rows if any(row.cells))
            return
        start, padding = 1, re.compile(rf'" +(?={re.escape(self.delimiter)}|$)')

        def contents() -> Iterator[str]:
            for line, content in lines:
                kept = self._uncommented(line, content) if line == start else content  # a quoted cell has no comments
                yield padding.sub('"', kept) if '" ' in kept else kept

        reader = csv.reader(
            contents(),
            delimiter=self.delimiter,
            skipinitialspace=True,
            strict=True,
            quotechar=self._quote,
            escapechar=self._escape,
        )
        try:
            for cells in reader:
                if any(stripped := [cell.strip() for cell in cells]):
                    yield _plain(Row(start, stripped))
                start = reader.line_num + 1
        except csv.Error:
            raise InputError(f"Line {start:,}: expected a closing quotation mark at the end of a cell.") from None

    def _uncommented(self, line: int, content: str) -> str:
        if line == self._titles_line:
            return content.lstrip("#% ")
        if line in self.comments or _COMMENT.match(content):
            self.comment_count += 1
            return "\n"
        return content

    def fast_columns(self, first_line: int, width: int, wanted: list[int]) -> list[Any] | None:
        import pyarrow as pa
        from pyarrow import csv as arrow_csv

        if (self._cut and self.delimiter != " ") or b"{" in self.data[:_HEAD_BYTES]:
            return None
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
                arrow_csv.ReadOptions(column_names=names, block_size=2**22),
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


def _first_records(head: bytes) -> list[tuple[int, str]]:
    """The lines, but a quoted cell that runs over several, as a post or a mail does, is cut short."""
    content = head.decode(errors="ignore")
    if '"' in content:
        content = _QUOTED_CELL.sub(lambda cell: '"x"' if "\n" in cell[0] else cell[0], content)
    return list(islice(text.content_lines(content.encode()), _RECORDS_TO_JUDGE))


def _has_quotes_as_text(data: bytes) -> bool:
    """Web of Science quotes no cell, so a title may start with a quotation mark. Every line is then a whole record."""
    if b'"' not in data or not _STRAY_QUOTE.search(data):
        return False
    tabs = {line.count(b"\t") for line in islice(io.BytesIO(data), 1, None) if line.strip()}
    return len(tabs) == 1 and min(tabs) > 2


def _has_escaped_quotes(data: bytes) -> bool:
    r"""R's write.table and some databases write \" within a quoted cell. In CSV it could only stand at a cell's end."""
    return (
        b"\\" in data  # one byte is found far sooner than two
        and bool(re.search(rb'\\"[^\n",;\t|]', data))
        and not re.search(rb'[^\n",;\t|\\]""[^\n",;\t|]', data)
    )


def _plain(row: Row) -> Row:
    """networkx writes a tie's data as `{'weight': 2}`; keep the weight alone."""
    if (
        len(row.cells) > 2
        and row.cells[2].startswith("{")
        and (data := _NETWORKX_DATA.match(" ".join(row.cells[2:])[:1000]))
    ):
        return Row(row.line, [*row.cells[:2], data[1] or ""])
    return row


def _leading_comments(lines: list[tuple[int, str]]) -> set[int]:
    """Opening lines that start with # or %, unless names such as #metoo appear in the data as well."""
    opening = next((index for index, (_, content) in enumerate(lines) if content[0] not in "#%"), 0)
    if any(re.search(r'(^|[\s,;|"])[#%]\w', content) for _, content in lines[opening:]):
        return {line for line, content in lines[:opening] if _COMMENT.match(content)}
    return {line for line, _ in lines[:opening]}


def _are_titles(words: list[str], rows: list[Row]) -> bool:
    """Whether a comment's words, one for each column, are titles, or the actors of a square matrix."""
    if not rows or {len(row.cells) for row in rows[:20]} != {len(words)} or len(set(words)) < len(words):
        return False
    square = len(rows) == len(words) > 2 and all(map(is_value, rows[0].cells))
    return square or bool(titled_ends(words)) or (has_role(words[0], "id", "record") and len(words) > 1)
