"""GDF, from GUESS and Gephi: a table of nodes and a table of edges, each under a line of typed titles."""

import re

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData

_HEADING = re.compile(r"(node|edge)def>(.*)", re.IGNORECASE)
_CELL = re.compile(r"""\s*(?:'(.*?)'|"(.*?)"|([^,]*?))\s*,""")


def read(data: bytes, options: ReadOptions) -> Records:
    builder, kind, titles = Builder(), "", list[str]()
    ties = TieData(builder)
    for line, content in text.content_lines(data, "#"):
        if heading := _HEADING.match(content):
            kind, titles = heading[1].lower(), [_title(cell) for cell in _cells(re.sub(r"\(.*?\)", "", heading[2]))]
            continue
        cells = _cells(content)
        if not kind or not cells[0] or any(cells[len(titles) :]) or (kind == "edge" and not any(cells[1:2])):
            raise text.expected(line, f"a row for the {len(titles)} titles of a nodedef> or an edgedef>", content)
        if kind == "node":
            place = builder.declare(cells[0], f"Line {line:,}")
            for title, cell in zip(titles[1:], cells[1:], strict=False):
                builder.describe(place, title, cell if title.lower() == "label" else text.typed(cell))
        else:
            values = dict(zip(titles[2:], cells[2:], strict=False))
            directed = values.pop("directed", "").lower() in ("true", "1")
            ties.add(builder.actor(cells[0]), builder.actor(cells[1]), directed, values, line)
    ties.finish(options)
    builder.name_from("label")
    return builder.records("GDF")


def _cells(content: str) -> list[str]:
    return ["".join(groups) for groups in _CELL.findall(" ".join(content.split()) + ",")]


def _title(cell: str) -> str:
    return re.sub(r" (varchar|double|float|int(eger)?|boolean|tinyint|bigint|long|real|blob)\b.*", "", cell, flags=re.I)
