"""UCINET's DL language: the header. Keywords may stand on one line or many, in any case."""

import re
from dataclasses import dataclass, field

from kplex_core.reading import text

_FORMATS = {
    "fullmatrix": "fm",
    "upperhalf": "uh",
    "lowerhalf": "lh",
    "edgelist1": "el1",
    "edgelist2": "el2",
    "nodelist1": "nl1",
    "nodelist2": "nl2",
    "nodelist1b": "nl1b",
}
_SIDE = r"(row|col|columns?|level|matrix)?[ \t]?\blab(?:els?)?"
# A heading within quotation marks is a label, so those are matched first.
_HEADING = re.compile(rf'"[^"]*"|\b{_SIDE}(?:[ \t]embedded:?|[ \t]?:|$)|\bdata(?:[ \t]?:|$)', re.IGNORECASE)
_SETTING = re.compile(
    r"\b(?:(n|nr|nc|nm)\b[\s=,]*(\d+)|(?:format|f)\b[\s=]*(\w+)|diag(?:onal)?\b[\s=]*(\w+)|(dl)\b)", re.IGNORECASE
)


@dataclass
class Header:
    line: int = 1
    rows: int = 0
    columns: int = 0
    matrices: int = 1
    two_mode: bool = False
    declares_n: bool = False  # and so one set of actors
    format: str = "fullmatrix"
    diagonal: bool = True
    rows_embedded: bool = False
    columns_embedded: bool = False
    row_labels: list[str] = field(default_factory=list)
    column_labels: list[str] = field(default_factory=list)
    level_labels: list[str] = field(default_factory=list)


def read_header(data: bytes) -> tuple[Header, list[tuple[int, list[str]]]]:
    """The header, and the words on each line of the data."""
    header, counts = Header(), dict[str, int]()
    labels: list[str] | None = None
    lines = text.content_lines(data)
    for header.line, content in lines:
        position = 0
        for heading in _HEADING.finditer(content):
            # Without its colon, the word is a heading only on a line of its own.
            bare = ":" not in heading[0] and "embedded" not in heading[0].lower()
            if heading[0].startswith('"') or (bare and labels is not None and heading[0] != content):
                continue
            _take(content[position : heading.start()], labels, header, counts)
            position = heading.end()
            if heading[0].lower().startswith("data"):
                _settle(header, counts)
                rest = [(header.line, content[position:]), *lines]
                return header, [(line, words) for line, content in rest if (words := text.words(content, line, True))]
            labels = _open_labels(header, heading[0].lower())
        _take(content[position:], labels, header, counts)
    raise text.expected(header.line, "“data:” after the header")


def _open_labels(header: Header, heading: str) -> list[str] | None:
    if "embedded" in heading:
        header.rows_embedded |= not heading.startswith("col")
        header.columns_embedded |= not heading.startswith("row")
        return None
    if heading.startswith(("level", "matrix")):
        return header.level_labels
    return header.column_labels if heading.startswith("col") else header.row_labels


def _take(content: str, labels: list[str] | None, header: Header, counts: dict[str, int]) -> None:
    if labels is not None and not (_SETTING.match(content) and "=" in content):
        labels += map(text.with_characters, text.words(content, header.line, commas_separate=True))
        return
    for count, number, format, diagonal, _ in _SETTING.findall(content):
        if count:
            counts[count.lower()] = text.whole(number, header.line, "a count")
        elif diagonal:
            header.diagonal = not diagonal.lower().startswith(("a", "n"))
        elif format:
            wanted = {"edgelist": "edgelist1", "nodelist": "nodelist1", "full": "fullmatrix"}.get(
                format.lower(), format.lower()
            )
            header.format = next((name for name, short in _FORMATS.items() if wanted in (name, short)), "")
            if not header.format:
                raise text.expected(header.line, f"one of the formats {', '.join(_FORMATS)}", format)
    if unknown := _SETTING.sub("", content).strip(" \t,;:"):
        raise text.expected(header.line, "a DL keyword such as n, format, labels: or data:", unknown)


def _settle(header: Header, counts: dict[str, int]) -> None:
    header.rows, header.columns = (counts.get(side, counts.get("n", 0)) for side in ("nr", "nc"))
    header.matrices = counts.get("nm", 1)
    if not (header.rows and header.columns and header.matrices):
        raise text.expected(header.line, "n, or nr and nc, above zero before the data", "data:")
    rows, columns = ({label.casefold() for label in side} for side in (header.row_labels, header.column_labels))
    header.declares_n = "n" in counts
    unlike = not header.declares_n and bool(rows and columns) and rows.isdisjoint(columns)
    header.two_mode = header.rows != header.columns or header.format.endswith("2") or unlike
    if header.two_mode and not header.column_labels and len(header.row_labels) == header.rows + header.columns:
        header.row_labels, header.column_labels = header.row_labels[: header.rows], header.row_labels[header.rows :]
    if not header.two_mode:
        header.row_labels = header.row_labels or header.column_labels
    for labels, count in (
        (header.row_labels, header.rows),
        (header.column_labels, header.columns),
        (header.level_labels, header.matrices),
    ):
        if labels and len(labels) != count:
            wanted = f"{count:,} labels before the data (one with a space needs quotation marks)"
            raise text.expected(header.line, wanted, f"{len(labels):,} labels")
