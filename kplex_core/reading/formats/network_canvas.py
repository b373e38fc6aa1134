"""An export of Network Canvas, in CSV or GraphML. Each interview numbers its alters from 1, so they are kept apart."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import markup, text
from kplex_core.reading.archives import Archive
from kplex_core.reading.builder import Builder
from kplex_core.reading.encoding import to_utf8
from kplex_core.reading.formats.delimited import DelimitedSheet
from kplex_core.reading.markup import Element
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tie_data import TieData
from kplex_core.wording import counted, quoted, unique_names

_EGO, _OWN, _TYPE = "networkCanvasEgoUUID", "networkCanvasUUID", "networkCanvasType"
_SOURCE, _TARGET = "networkCanvasSourceUUID", "networkCanvasTargetUUID"
_BOOKKEEPING = {_EGO, _OWN, _TYPE, _SOURCE, _TARGET, "nodeID", "edgeID", "from", "to", "label"}
_SIGN = re.compile(rb"\A.*networkCanvasEgoUUID|schema\.networkcanvas\.com|\"networkCanvasUUID\"")
_TYPE_IN_NAME = re.compile(r"(?:attributeList|edgeList)_(.+)\.csv$")
_KIND_OF_FILE = re.compile(r"_((adjacencyMatrix|edgeList|attributeList).*|ego)\.csv$")
_SIGN_BYTES, _FILES_TRIED = 4096, 30


class _Tie(NamedTuple):
    values: dict[str, str]
    line: int
    directed: bool = False  # the CSV files do not say, and a tie is drawn without a direction


@dataclass
class _Interview:
    case: str = ""
    session: str = ""
    alters: list[dict[str, str]] = field(default_factory=list)
    ties: list[_Tie] = field(default_factory=list)


def files_of_export(archive: Archive) -> dict[str, None]:
    """In their order. There are none if the archive is not such an export."""

    def has_sign(name: str) -> bool:
        try:
            return bool(_SIGN.search(archive.start(name, _SIGN_BYTES)))
        except InputError:
            return False

    names = [name for name in archive.names if name.lower().endswith((".csv", ".graphml"))]
    if not any(map(has_sign, names[:_FILES_TRIED])):
        return {}
    found = dict.fromkeys(filter(has_sign, names))
    if any("edgeList" in name for name in found):  # these only repeat the lists, or are empty
        cases = set(map(_case_of, found))
        found |= dict.fromkeys(name for name in names if _case_of(name) in cases or _KIND_OF_FILE.search(name))
    return found


def read_export(archive: Archive, names: Collection[str], options: ReadOptions) -> Records:
    interviews: dict[str, _Interview] = {}
    cases = {_case_of(name) for name in names if _KIND_OF_FILE.search(name)}
    for name in sorted(names, key=lambda name: (name.lower().endswith(".graphml"), _by_numbers(name))):
        try:
            data = to_utf8(archive.file(name).data, options.encoding)[0]
            is_signed = _SIGN.search(data[:_SIGN_BYTES])
            if name.lower().endswith(".graphml"):
                if is_signed and _case_of(name) not in cases:
                    _add_graphs(interviews, data)
            elif is_signed or (len(cases) > 1 and data.startswith((b"nodeID", b'"nodeID'))):
                _add_table(interviews, data, PurePosixPath(name).name, _case_of(name) if len(cases) > 1 else "")
        except InputError as error:
            raise InputError(f"In {quoted(name)}: {error}") from None
    return _records(list(interviews.values()), options)


def read(data: bytes, options: ReadOptions) -> Records:
    """One GraphML file with a graph for each interview."""
    interviews: dict[str, _Interview] = {}
    _add_graphs(interviews, data)
    return _records(list(interviews.values()), options)


def _case_of(name: str) -> str:
    """The files of one interview start alike."""
    return _KIND_OF_FILE.sub("", name).removesuffix(".graphml")


def _by_numbers(name: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(12), name)


def _add_table(interviews: dict[str, _Interview], data: bytes, name: str, case: str) -> None:
    """Where each interview has its own files, their `case` tells it. Anonymising often scrambles the ego's id."""
    header, *rows = DelimitedSheet(data, ReadOptions(), has_titles=True).rows()
    kind = {_TYPE: found[1]} if (found := _TYPE_IN_NAME.search(name)) else {}
    for row in rows:
        values = kind | {title: cell for title, cell in zip(header.cells, row.cells, strict=False) if cell}
        interview = interviews.setdefault(case or values.get(_EGO, ""), _Interview())
        if _SOURCE in header.cells or {"from", "to"} <= set(header.cells):
            interview.ties.append(_Tie(values, row.line))
        elif _OWN in header.cells or "nodeID" in header.cells:
            interview.alters.append(values)
        else:
            interview.case = values.get("networkCanvasCaseID", "")
            interview.session = values.get("networkCanvasSessionID", "")


def _add_graphs(interviews: dict[str, _Interview], data: bytes) -> None:
    """An interview that was exported as CSV too is not read again."""
    titles: dict[str, str] = {}
    current = _Interview()

    def values(element: Element) -> dict[str, str]:
        given = ((child.required("key"), child.text) for child in element.children if child.tag == "data")
        return {titles.get(key, key): value for key, value in given if value}

    def visit(element: Element) -> None:
        nonlocal current
        if element.tag == "key":
            titles[element.required("id")] = element.attributes.get("attr.name", element.required("id"))
        elif element.tag == "node":
            current.alters.append(values(element) | {"nodeID": element.required("id")})
        elif element.tag == "edge":
            ends = {"from": element.required("source"), "to": element.required("target")}
            directed = element.inherited("edgedefault") == "directed" or element.attributes.get("directed") == "true"
            current.ties.append(_Tie(values(element) | ends, element.line, directed))
        else:
            current.case, current.session = (element.inherited(name) or "" for name in ("nc:caseId", "nc:sessionUUID"))
            same = (ego for ego, known in interviews.items() if known.session and known.session == current.session)
            ego = values(element).get(_OWN) or next(same, f"graph {len(interviews)}")
            if ego not in interviews or not (interviews[ego].alters and interviews[ego].ties):
                interviews[ego] = current
            current = _Interview()

    markup.walk(data, ("key", "node", "edge", "graph"), visit)


def _records(interviews: list[_Interview], options: ReadOptions) -> Records:
    builder = Builder()
    ties = TieData(builder)
    cases = unique_names([interview.case or str(number) for number, interview in enumerate(interviews, 1)], [])
    for case, interview in zip(cases, interviews, strict=True):
        for alter in interview.alters:
            _add_alter(builder, case, alter)
        for tie in interview.ties:
            source, target = _ends(builder, case, tie)
            about = {title: value for title, value in tie.values.items() if title not in _BOOKKEEPING}
            ties.add(source, target, tie.directed, about | {"type": tie.values.get(_TYPE)}, tie.line)
    if not builder.names:
        raise InputError("Expected alters in this export of Network Canvas, but its interviews name none.")
    ties.finish(options, ("type",))
    builder.notes.append(
        f"Read {counted(len(interviews), 'interview')}, and kept the alters of each apart. The egos are not actors."
    )
    return builder.records("Network Canvas export")


def _add_alter(builder: Builder, case: str, alter: dict[str, str]) -> None:
    """A tie may call an alter by either of two ids."""
    ids = [alter[title] for title in (_OWN, "nodeID") if title in alter] or [str(len(builder.names))]
    name = next((value for title, value in alter.items() if title.lower() == "name"), alter.get("label", "Node"))
    place = _actor(builder, case, ids[0], ids[-1] if name == "Node" else name)  # its label for one without a name
    builder.places[case, ids[-1]] = place
    builder.describe(place, "type", alter.get(_TYPE))
    for title, value in alter.items():
        if title not in _BOOKKEEPING and title.lower() != "name":
            builder.describe(place, title, text.typed(value))


def _actor(builder: Builder, case: str, identifier: str, name: str) -> int:
    place = builder.actor((case, identifier), f"{case}:{name}")
    builder.describe(place, "interview", case)
    return place


def _ends(builder: Builder, case: str, tie: _Tie) -> Iterator[int]:
    for titles in ((_SOURCE, "from"), (_TARGET, "to")):
        if not (ids := [tie.values[title] for title in titles if title in tie.values]):
            raise InputError(f"In the interview {quoted(case)}, line {tie.line:,}: expected two alters in each tie.")
        yield _actor(builder, case, next((own for own in ids if (case, own) in builder.places), ids[-1]), ids[-1])
