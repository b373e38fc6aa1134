"""Finds a file's format from its content."""

import re
from collections.abc import Callable
from importlib import import_module
from itertools import islice

from kplex_core.errors import InputError
from kplex_core.formats import dimacs, metis, text
from kplex_core.formats.options import ReadOptions
from kplex_core.records import Records

# Readers are imported on demand, since some of their libraries take a while to load.
_READERS = {
    "table": "delimited:read",
    "pajek": "pajek:read",
    "graphml": "graphml:read",
    "gml": "gml:read",
    "metis": "metis:read",
    "dimacs": "dimacs:read",
    "dimacs-binary": "dimacs:read_binary",
    "ianus": "ianus:read",
}
FORMATS = tuple(_READERS)
BINARY_FORMATS = ("dimacs-binary",)

_HEAD_BYTES = 2**18
_SIGNATURES = {
    "ianus": r"\A%ianus",
    "graphml": r"\A<(?s:.*?)(?<=<)(\w+:)?graphml[\s>]",
    "pajek": r"^[ \t]*\*[ \t]*(vertices[ \t]+\d|network\b)",
    "gml": r"(^|[ \t])graph\s*\[\s",
    "dimacs": r"\A(([c%#].*|[ \t]*)\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
}


def reader(format: str) -> Callable[[bytes, ReadOptions], Records]:
    module, function = _READERS[format].split(":")
    found: Callable[[bytes, ReadOptions], Records] = getattr(import_module(f"{__package__}.{module}"), function)
    return found


def binary_format(data: bytes) -> str | None:
    start = dimacs.BINARY_START.match(data)
    if start and re.search(rb"(?m)^p \w+ +\d+", data[start.end() : start.end() + int(start[1])]):
        return "dimacs-binary"
    return None


def text_formats(data: bytes, file_name: str) -> list[str]:
    """The formats to try, likeliest first. There are several only where the content cannot tell."""
    head = data[:_HEAD_BYTES].decode(errors="ignore").lstrip()
    for format, signature in _SIGNATURES.items():
        if re.search(signature, head, re.IGNORECASE | re.MULTILINE):
            return [format]
    if re.match(r"<(\?xml|!doctype|html)", head, re.IGNORECASE):
        raise InputError("Line 1: expected GraphML or GEXF, but this is another kind of XML, or a web page.")
    lines = [line for _, line in islice(text.content_lines(head.encode(), "%"), 200)]
    if lines and (header := metis.has_header(lines[0])):
        if re.search(r"\.(graph|metis)\b", file_name.lower()):
            return ["metis"]
        if 0 <= int(header[1]) - data.count(b"\n") + data.count(b"%") + 3 <= 4 + int(header[1]) // 10:
            return ["metis", "table"]
    return ["table"]
