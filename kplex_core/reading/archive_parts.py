"""The files of an archive as the parts of a container: which is likeliest the network, and which are no data."""

import re
from collections.abc import Callable
from functools import cache, partial
from itertools import islice
from pathlib import PurePosixPath

from kplex_core.network.records import Records
from kplex_core.reading import archives, detect, parts
from kplex_core.reading.archives import Archive, File
from kplex_core.reading.containers import Container
from kplex_core.reading.encoding import to_utf8
from kplex_core.reading.formats import delimited, network_canvas
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.parts import Part
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Fit

_NOT_DATA = re.compile(
    r"(^|/)(meta\.|gprops|citation(\.|$)|makefile$)|\.(pdf|docx?|pptx?|odt|rtf|tex|bib|md|rst|html?|css|js|ya?ml|toml"
    r"|png|jpe?g|gif|svg|eps|tiff?|r|rmd|qmd|rproj|py|ipynb|do|ado|sps|sas|m|sh|smcl|netcanvas)$",
    re.IGNORECASE,
)
_OTHER_PROGRAMS = re.compile(r"\.(gephi|cys|mat|npz|npy|pkl|pickle|clu|vec)$", re.IGNORECASE)
_ENDINGS = re.compile(r"(\.[A-Za-z#][\w#]{1,6}){1,2}$")
_GLANCE_BYTES, _LARGE_BYTES = 2**17, 2**20
_INTERVIEWS = "all interviews"


def container(
    archive: Archive, read: Callable[[File, ReadOptions], Records], rows: Callable[[File], list[Row]]
) -> Container:
    interviews = network_canvas.files_of_export(archive)

    def part(name: str) -> Part:
        return Part(
            name,
            read=lambda options: read(archive.file(name), options),
            fit=cache(partial(_fit, archive, name)),
            rows=lambda: rows(archive.file(name)),
            title=_ENDINGS.sub("", PurePosixPath(name).name),
            is_large=archive.sizes[name] > _LARGE_BYTES or archives.is_packed_again(name),
            is_set_aside=bool(_NOT_DATA.search(name)) or parts.is_named_like_prose(name),
            within=_INTERVIEWS if name in interviews else "",
        )

    def rank(part: Part) -> tuple[int, ...]:
        return (
            part.name == _INTERVIEWS,
            not part.is_set_aside,
            not _OTHER_PROGRAMS.search(part.name),
            parts.is_named_like_ties(part.name),
            not parts.is_named_like_actors(part.name),
            archive.sizes.get(part.name, 0),
        )

    whole = [Part(_INTERVIEWS, partial(network_canvas.read_export, archive, interviews))] if interviews else []
    return Container("archive", "file", [*whole, *map(part, archive.names)], rank)


def _fit(archive: Archive, name: str) -> Fit:
    """From the start of the file alone."""
    start = archive.start(name, _GLANCE_BYTES)
    if _OTHER_PROGRAMS.search(name):
        return Fit.NO
    if detect.binary_format(start) or archives.is_packed_again(name):
        return Fit.LIKELY
    if len(start) == _GLANCE_BYTES:
        start = start[: (start.rfind(b"\n") if b"\n" in start else len(start)) // 4 * 4].rstrip(bytes(range(128, 256)))
    text = to_utf8(start, None)[0]
    if (format := detect.text_formats(text, name)[0]) != "table":
        return Fit.LIKELY if format.startswith("json") else Fit.SURE  # JSON also holds settings and descriptions
    if archive.sizes[name] > _GLANCE_BYTES:
        text = text[: text.rfind(b"\n") + 1] or text
    sheet = delimited.DelimitedSheet(text, ReadOptions())
    return Fit.NO if parts.is_prose(list(islice(sheet.rows(), 20))) else choosing.fit_of(sheet)
