"""Finds a file's format from its content."""

import re
from collections.abc import Callable
from importlib import import_module
from itertools import islice

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import archives, text
from kplex_core.reading.formats import dimacs, metis, sif
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.titles import find_role

# Readers are imported on demand, since some of their libraries take a while to load.
_READERS = {
    "table": "delimited:read",
    "pajek": "pajek:read",
    "dl": "dl:read",
    "vna": "vna:read",
    "xlsx": "workbook:read",
    "xls": "workbook:read",
    "ods": "workbook:read",
    "r": "r_data:read",
    "stata": "data_frames:read_statistics",
    "spss": "data_frames:read_statistics",
    "parquet": "data_frames:read_parquet",
    "xgmml": "xgmml:read",
    "gdf": "gdf:read",
    "dot": "dot:read",
    "lgl": "lgl:read",
    "gexf": "gexf:read",
    "json": "node_link:read",
    "bibliography": "bibliography:read",
    "json-lines": "json_lines:read",
    "network-canvas": "network_canvas:read",
    "sif": "sif:read",
    "matrix-market": "matrix_market:read",
    "graphml": "graphml:read",
    "gml": "gml:read",
    "metis": "metis:read",
    "dimacs": "dimacs:read",
    "dimacs-binary": "dimacs:read_binary",
    "ianus": "ianus:read",
    "bibtex": "bibtex:read",
}
FORMATS = (*_READERS, "ucinet")
_BINARY_STARTS = {
    "xlsx": rb"PK\x03\x04",  # any other zip has been unpacked by now
    "xls": rb"\xd0\xcf\x11\xe0",
    "r": rb"RD[XAB][23]\r?\n|[XB]\n\0\0\0|A\r?\n[23]\r?\n\d{6}",
    "stata": rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\0",
    "spss": rb"\$FL[23]",
    "parquet": rb"PAR1[\0-\x1f]",
    "ucinet": rb"\x05(DATE:|V\d{4})",
}
BINARY_FORMATS = (*_BINARY_STARTS, "ods", "dimacs-binary")

_HEAD_BYTES = 2**18
_SIGNATURES = {
    "ianus": r"\A%ianus",
    "bibtex": r"\A(?:[^@\n].*\n|\n){0,20}@[a-z]+ ?\{(?s:.*?)\bauthor\s*=",
    "graphml": r"\A<(?s:.*?)(?<=<)(\w+:)?graphml[\s>]",
    "gexf": r"\A<(?s:.*?)(?<=<)(\w+:)?gexf[\s>]",
    "xgmml": r"\A(<[?!][^>]*+>\s*+)*+<graph[\s>]",
    "bibliography": r"(?-i:\AFN .*\nVR \d|\A(.*\n){0,12}?(TY {1,2}- \w.*\n\s*[A-Z]|PMID- \d"
    r"|PT +[A-Z] *\n(.*\n){0,20}?(AU|AF|TI) ))",
    "gdf": r"\A(#.*\n\s*+)*+(node|edge)def>",
    "dot": r"\A(?:(?://|#).*\n|/\*(?s:.*?)\*/|\s)*+(strict\s+)?(di)?graph\b[^{\n,;\t]{0,100}\s*\{",
    "lgl": r"\A(# \S++\n++)++([^\s#,;]++( [-\d.eE]++)?\n++)++# \S++(\n|\Z)",
    "matrix-market": r"\A%+ ?matrixmarket",
    "json-lines": r"""\A(\{[ \t]*".*\}|\[[ \t]*["\d][^\[\n]*\])[ \t]*\n\s*[{\[]""",
    "json": r"""\A(\{\s*("[^"\n]*"\s*:|\Z)|\[\s*[\[{]\s*["\d\[])""",
    "dl": r"\Adl[\s,:;]++(\Z|(n|nr|nc|nm)[\s=,]*+\d|format\b|labels\b)",
    "vna": r"\A\*[ \t]*(node|tie)[ \t]+(data|properties)",
    "pajek": r"^[ \t]*\*[ \t]*(vertices[ \t]+\d|network\b)",
    "gml": r"(^|[ \t])graph\s*\[(\s|\]|[a-z]+[\s\[]|\Z)",
    "dimacs": r"\A(([c%#].*|[ \t]*)\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
}
# Read as a table, each of these would give a network of nonsense.
_FOREIGN = {
    "a Trivial Graph Format file": r"\A(?:\d+ [^\d\n].*\n)++#\n\d+ \d",
    "a LEDA file": r"^LEDA\.GRAPH$",
    "a Tulip file": r"\A\(tlp\b",
    "a PDF document": r"\A%PDF-",
    "a rich text document": r"\A\{\\rtf",
    "a list of pairs in brackets": r"\A\[?\([^(),\n]++,[^()\n]++\),?\s*[(\]]",
    "another kind of XML, or a web page": r"\A<(\?xml|!doctype|html)",
}


def reader(format: str) -> Callable[[bytes, ReadOptions], Records]:
    module, function = _READERS[format].split(":")
    found: Callable[[bytes, ReadOptions], Records] = getattr(import_module(f"{__package__}.formats.{module}"), function)
    return found


def binary_format(data: bytes) -> str | None:
    if found := next((format for format, start in _BINARY_STARTS.items() if re.match(start, data)), None):
        return found
    start = dimacs.BINARY_START.match(data)
    if start and re.search(rb"(?m)^p \w+ +\d+", data[start.end() : start.end() + int(start[1])]):
        return "dimacs-binary"
    return None


def text_formats(data: bytes, file_name: str) -> list[str]:
    """The formats to try, likeliest first. There are several only where the content cannot tell."""
    head = data[:_HEAD_BYTES].decode(errors="ignore").lstrip()
    if re.search(r"\.lgl\b", file_name.lower()):
        return ["lgl"]
    if head.startswith("<") and re.search(r"<(gephiFile|projectFile)\b", head[:500]):
        raise InputError(archives.GEPHI_PROJECT)
    if head.startswith("<") and "schema.networkcanvas.com" in head[:2000] and data.count(b"<graph ") > 1:
        return ["network-canvas"]
    for format, signature in _SIGNATURES.items():
        if re.search(signature, head, re.IGNORECASE | re.MULTILINE):
            return [format]
    for kind, signature in _FOREIGN.items():
        if re.search(signature, head, re.IGNORECASE | re.MULTILINE):
            raise InputError(f"Line 1: expected a format such as CSV, GraphML, GEXF or Pajek, but this is {kind}.")
    lines = [line for _, line in islice(text.content_lines(head.encode(), "%"), 200)]
    if lines and (header := metis.has_header(lines[0])):
        if re.search(r"\.(graph|metis)\b", file_name.lower()):
            return ["metis"]
        if 0 <= int(header[1]) - data.count(b"\n") + data.count(b"%") + 3 <= 4 + int(header[1]) // 10:
            return ["metis", "table"]
    if re.search(r"\.sif\b", file_name.lower()):
        return ["sif"]
    return ["sif", "table"] if _has_relations_between(lines) else ["table"]


def _has_relations_between(lines: list[str]) -> bool:
    """In SIF the second word is one of a few that name no actor, and the third is an actor, not a weight."""
    separator = "\t" if "\t" in "".join(lines) else None
    rows = [row for line in lines if len(row := line.split(separator)) > 1]
    if not rows or min(map(len, rows)) < 3 or (not separator and any(mark in lines[0] for mark in ",;|")):
        return False
    if find_role(rows[0], "source") is not None and find_role(rows[0], "target") is not None:
        return False
    relations, actors = {row[1] for row in rows}, {word for row in rows for word in (row[0], *row[2:])}
    if relations <= sif.USUAL_RELATIONS:
        return True
    if sum(row[1] == rows[0][1] for row in rows) == 1 < len(relations) or '"' in lines[0]:
        return False  # the title of a column
    chained = not {row[0] for row in rows}.isdisjoint(row[2] for row in rows if not row[2].isdecimal())
    return chained and relations.isdisjoint(actors) and 3 * len(relations) <= len(rows)
