"""METIS graphs: a header `n m [fmt [ncon]]`, then one line of neighbours for each vertex."""

import re

import numpy as np

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions

_HEADER = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+([01]{1,3})(?:\s+(\d{1,4}))?)?")


def has_header(line: str) -> re.Match[str] | None:
    return _HEADER.fullmatch(line)


def read(data: bytes, options: ReadOptions) -> Records:
    lines = ((number, line) for number, line in text.numbered_lines(data) if not line.startswith("%"))
    line, content = next(((number, line) for number, line in lines if line), (1, ""))
    if not (header := has_header(content)):
        raise text.expected(line, "the numbers of actors and ties", content)
    n, declared, header_line = int(header[1]), int(header[2]), line
    sized, vertex_weighted, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    leading = sized + vertex_weighted * int(header[4] or 1)
    builder = Builder()
    builder.numbered_actors(n, line, len(data))
    rows = entries = 0
    line_of = []
    for line, content in lines:
        words = content.split()
        if rows == n:
            if words:
                raise text.expected(line, f"the file to end after {n:,} actors", content)
            continue
        if len(words) < leading or (weighted and (len(words) - leading) % 2):
            raise text.expected(line, "the weights that the header announces", content)
        for index, word in enumerate(words[sized:leading], 1):
            builder.describe(rows, "weight" if index == 1 else f"weight {index}", text.typed(word))
        for index in range(leading, len(words), 1 + weighted):
            weight = text.number(words[index + 1], line) if weighted else 1
            builder.tie(rows, text.vertex(words[index], line, n), weight)  # each tie is listed from both ends
            entries += 1
        rows += 1
        line_of.append(line)
    # An editor may have trimmed the empty lines of the last, isolated, actors: the ties decide.
    if entries != 2 * declared:
        if rows < n:
            raise text.expected(line, f"a line for each of {n:,} actors")
        raise text.expected(header_line, f"{declared:,} ties, each listed twice", f"{entries:,} entries")
    records = builder.records("METIS")
    listed = records.sources.astype(np.int64) * n + records.targets
    one_sided = np.setdiff1d(listed, records.targets.astype(np.int64) * n + records.sources)
    if len(one_sided):
        actor, other = (int(place) + 1 for place in divmod(one_sided[0], n))
        raise text.expected(line_of[actor - 1], f"actor {other:,} to list actor {actor:,} in return", "no such entry")
    return records
