"""Safe, streaming XML for GraphML and GEXF."""

import io
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler, feature_external_ges, feature_external_pes
from xml.sax.xmlreader import AttributesImpl, InputSource

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.reading import text


@dataclass
class Element:
    """Tags carry no namespace: the programs that write these formats disagree on its spelling."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise InputError(f"Line {self.line:,}: expected the attribute “{attribute}” in this <{self.tag}>.")
        return self.attributes[attribute]

    def find(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.find(tag)

    def inherited(self, attribute: str) -> str | None:
        if attribute in self.attributes or self.parent is None:
            return self.attributes.get(attribute)
        return self.parent.inherited(attribute)


class _Handler(ContentHandler):
    def __init__(self, wanted: Collection[str], visit: Callable[[Element], None], line: Callable[[], int]) -> None:
        super().__init__()
        self.wanted, self.visit, self.line = wanted, visit, line
        self.open: list[Element] = []

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        if len(self.open) >= limits.NESTING:
            limits.refuse_above(limits.NESTING, len(self.open) + 1, f"Line {self.line():,}: levels of nesting")
        parent = self.open[-1] if self.open else None
        self.open.append(Element(name.rpartition(":")[2], dict(attrs.items()), self.line(), parent))

    def characters(self, content: str) -> None:
        self.open[-1].pieces.append(content)

    def endElement(self, name: str) -> None:
        element = self.open.pop()
        if element.tag in self.wanted:
            self.visit(element)
        elif element.parent:
            element.parent.children.append(element)


def walk(data: bytes, wanted: Collection[str], visit: Callable[[Element], None]) -> None:
    """Hand each complete element with a wanted tag to `visit`, and then forget it."""
    # A DTD may be named, as old files do, but is not fetched; declaring an entity is refused.
    parser = create_parser(forbid_external=False, bufsize=2**26)
    parser.setFeature(feature_external_ges, False)
    parser.setFeature(feature_external_pes, False)
    skipped = data[: len(data) - len(data.lstrip())].count(b"\n")
    parser.setContentHandler(_Handler(wanted, visit, lambda: parser.getLineNumber() + skipped))
    source = InputSource()
    source.setByteStream(io.BytesIO(data.lstrip()))
    source.setEncoding("utf-8")
    try:
        parser.parse(source)
    except SAXParseException as error:
        line = (error.getLineNumber() or 1) + skipped
        raise InputError(f"Line {line:,}: expected complete, well-formed XML ({error.getMessage()}).") from None
    except DefusedXmlException:
        line = data.count(b"\n", 0, max(0, data.find(b"<!ENTITY"))) + 1
        raise InputError(f"Line {line:,}: expected plain XML, but the file declares entities.") from None


def typed_value(value: str, kind: str) -> object:
    """An attribute's value, by the type that the file declares for it."""
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(value.lower(), value)
    if kind in ("int", "integer", "long", "short") and text.is_whole(value.removeprefix("-")):
        return int(value)
    if kind in ("float", "double"):
        return text.as_number(value)
    return value
