"""BibTeX, as Scopus and reference managers export it. It becomes a table with the authors in one cell."""

import re
import unicodedata
from collections.abc import Iterator

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.formats.bibliography import read_papers
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables.sheet import Row

_ENTRY = re.compile(r"(?im)^[ \t]*@(?!comment|string|preamble)[a-z]+\s*[{(]")
_FIELD = re.compile(r"(?i),\s*(author|title|year|date)\s*=\s*")
_MARK = re.compile(r'\\.|[{}"]', re.DOTALL)
_ACCENTS = dict(
    zip("`'^~=u.\"rHvck", "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328", strict=True)
)
_ACCENTED = re.compile(r"\\([`'^~=.\"]|[urHvck](?=[ {]))[ {]*\\?([A-Za-z])")
_LETTERS = {"ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "aa": "å", "AA": "Å", "ae": "æ", "AE": "Æ"}


def read(data: bytes, options: ReadOptions) -> Records:
    rows = list(_papers(data.decode()))
    if not any(row.cells[0] for row in rows):
        raise text.at_line(1, "expected authors, but no entry has any.")
    return read_papers("BibTeX", [Row(0, ["Authors", "Title", "Year"]), *rows], options)


def _papers(content: str) -> Iterator[Row]:
    before, *entries = _ENTRY.split(content)
    line = before.count("\n") + 1
    for entry in entries:
        fields: dict[str, str] = {}
        for found in _FIELD.finditer(entry):
            fields.setdefault(found[1].lower(), _value(entry, found.end(), line))
        # An "and" within braces is part of one name.
        authors = re.split(r" and (?![^{}]*\})", " ".join(fields.get("author", "").split()))
        year = re.search(r"\d{4}", fields.get("year") or fields.get("date", ""))
        cells = ["; ".join(map(_plain, authors)), _plain(fields.get("title", "")), year[0] if year else ""]
        if any(cells):
            yield Row(line, cells)
        line += entry.count("\n")


def _value(entry: str, start: int, line: int) -> str:
    """In braces, in quotation marks, or bare."""
    if entry[start : start + 1] not in ("{", '"'):
        return re.split(r"[,}]", entry[start:], maxsplit=1)[0]
    depth, closing = 0, "}" if entry[start] == "{" else '"'
    for mark in _MARK.finditer(entry, start + 1):
        if not depth and mark[0] == closing:
            return entry[start + 1 : mark.start()]
        depth += (mark[0] == "{") - (mark[0] == "}")
    raise text.expected(line, "the entry that starts here to close its braces")


def _plain(value: str) -> str:
    value = _ACCENTED.sub(lambda found: found[2] + _ACCENTS[found[1]], value)
    value = re.sub(r"\\([A-Za-z]+) ?", lambda found: _LETTERS.get(found[1], ""), value)
    return unicodedata.normalize("NFC", " ".join(re.sub(r"[{}\\]", "", value).split()))
