"""LGL: "# name" starts an actor's list, and each line below holds a neighbour and perhaps a weight."""

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions


def read(data: bytes, options: ReadOptions) -> Records:
    builder, source = Builder(), None
    for line, content in text.content_lines(data):
        name, *rest = content.removeprefix("#").split() or [""]
        if content.startswith("#") and name and not rest:
            source = builder.actor(name)
        elif source is None or content.startswith("#") or len(rest) > 1:
            raise text.expected(line, "“# name”, or a neighbour and at most a weight", content)
        else:
            builder.tie(source, builder.actor(name), text.number(rest[0], line) if rest else 1, directed=False)
    return builder.records("LGL")
