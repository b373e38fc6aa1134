"""Cytoscape's SIF: an actor, a relation, and any number of other actors on each line."""

from kplex_core.network.records import Records
from kplex_core.reading import text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions

USUAL_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts-with", "interacts with"}


def read(data: bytes, options: ReadOptions) -> Records:
    builder = Builder()
    # Once a file has a tab anywhere, spaces belong to the names.
    separator = "\t" if b"\t" in data else None
    for line, content in text.content_lines(data):
        first, *rest = filter(None, (word.strip() for word in content.split(separator)))
        if len(rest) == 1:
            raise text.expected(line, "an actor, a relation and at least one other actor", content)
        source = builder.actor(first)
        for other in rest[1:]:
            builder.tie(source, builder.actor(other), relation=builder.relation(rest[0]))
    return builder.records("SIF")
