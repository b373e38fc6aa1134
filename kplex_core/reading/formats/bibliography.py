"""Tagged records of papers, from Web of Science, RIS or PubMed. They become a table with the authors in one cell."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.wording import counted

_NO_AUTHORS = ("[anonymous]", "anonymous", "[no author name available]", "et al", "et al.")


class _Style(NamedTuple):
    name: str
    field: re.Pattern[str]  # a tag and its value; any other line goes on from the one above
    starts: str
    ends: str
    tags: dict[str, tuple[str, ...]]  # for each column; the first that a record has gives the value
    lists_by_line: bool = False  # whether a line that goes on holds the next author


_WEB_OF_SCIENCE = _Style(
    "a Web of Science export",
    re.compile(r"([A-Z][A-Z\d])(?: (.*))?"),
    starts="PT",
    ends="ER",
    tags={
        "Authors": ("AU", "AF", "BA"),
        "Title": ("TI",),
        "Year": ("PY", "EA"),
        "Source title": ("SO",),
        "DOI": ("DI",),
    },
    lists_by_line=True,
)
_RIS = _Style(
    "RIS",
    re.compile(r"([A-Z][A-Z\d]) {1,2}-(?:\s+(.*))?"),
    starts="TY",
    ends="ER",
    tags={
        "Authors": ("AU", "A1"),
        "Title": ("TI", "T1", "CT", "BT"),
        "Year": ("PY", "Y1", "DA"),
        "Source title": ("JF", "T2", "JO", "JA"),
        "DOI": ("DO",),
    },
    lists_by_line=True,
)
_PUBMED = _Style(
    "a PubMed export",
    re.compile(r"([A-Z]{2,4}) {0,2}-(?: (.*))?"),
    starts="PMID",
    ends="",
    tags={
        "Authors": ("AU", "FAU"),
        "Title": ("TI", "BTI"),
        "Year": ("DP",),
        "Source title": ("JT", "TA"),
        "DOI": ("AID",),
    },
)


class _Record(NamedTuple):
    line: int
    fields: dict[str, list[str]]


def read(data: bytes, options: ReadOptions) -> Records:
    first = re.search(rb"(?m)^(?:(TY {1,2}- )|(PMID- )|PT +[A-Z]\b|VR \d)", data)
    if first is None:
        raise text.expected(
            1, "a record of a paper, which starts with PT, TY or PMID", data[:80].decode(errors="ignore")
        )
    style = _RIS if first[1] else _PUBMED if first[2] else _WEB_OF_SCIENCE
    papers = [Row(record.line, _cells(record, style)) for record in _records(data, style)]
    rows = [row for row in papers if row.cells[0]]
    if not rows:
        raise text.at_line(data.count(b"\n", 0, first.start()) + 1, "expected authors, but no record has any under AU.")
    kept = [column for column in range(len(style.tags)) if column < 3 or any(row.cells[column] for row in rows)]
    rows = [Row(line, [cells[column] for column in kept]) for line, cells in (Row(0, list(style.tags)), *rows)]
    records = read_papers(style.name, rows, options)
    if unsigned := len(papers) + 1 - len(rows):
        return replace(records, notes=(*records.notes, f"Left out {counted(unsigned, 'record')} without an author."))
    return records


def read_papers(format: str, rows: list[Row], options: ReadOptions) -> Records:
    """The first row holds the titles, and each other one a paper with its authors in one cell."""
    sheet = Sheet(format, rows)
    sheet.titled = True
    return choosing.read(sheet, replace(options, layout=options.layout or "member-lists"))


def _records(data: bytes, style: _Style) -> Iterator[_Record]:
    """What stands between records is skipped, such as the headings of several exports that were joined."""
    record, values = None, list[str]()
    for line, content in enumerate(data.decode().split("\n"), 1):
        field = style.field.fullmatch(content.lstrip("\ufeff").rstrip())
        if field and field[1] in (style.starts, style.ends):
            if record:
                yield record
            record, values = _Record(line, {}) if field[1] == style.starts else None, []
        elif field and record:
            values = record.fields.setdefault(field[1], [])
            values.append((field[2] or "").strip())
        elif field and field[1] in style.tags["Authors"]:
            record = _Record(line, {field[1]: (values := [(field[2] or "").strip()])})  # it lacks its first tag
        elif values and content.strip():
            values.append(content.strip() if style.lists_by_line else f"{values.pop()} {content.strip()}")
    if record and style.ends:
        raise text.expected(record.line, f"the record that starts here to end with {style.ends}")
    if record:
        yield record


def _cells(record: _Record, style: _Style) -> list[str]:
    authors, title, dates, source, identifiers = (
        next(filter(any, (record.fields.get(tag, []) for tag in tags)), []) for tags in style.tags.values()
    )
    year, doi = re.search(r"\b\d{4}\b", " ".join(dates)), re.search(r"\b10\.\d+/\S+", " ".join(identifiers))
    return [
        "; ".join(author for author in authors if author and author.lower() not in _NO_AUTHORS),
        " ".join(title).strip(),
        year[0] if year else "",
        " ".join(source).strip(),
        doi[0] if doi else "",
    ]
