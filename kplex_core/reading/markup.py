"""Safe, streaming XML for GraphML and GEXF."""

from collections.abc import Callable, Collection, Iterator
from typing import NoReturn
from xml.parsers import expat

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.reading import text


class Element:
    """Tags carry no namespace: the programs that write these formats disagree on its spelling."""

    __slots__ = ("attributes", "children", "line", "parent", "pieces", "tag")

    def __init__(self, tag: str, attributes: dict[str, str], line: int, parent: "Element | None") -> None:
        self.tag, self.attributes, self.line, self.parent = tag, attributes, line, parent
        self.children: list[Element] = []
        self.pieces: list[str] = []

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


def walk(data: bytes, wanted: Collection[str], visit: Callable[[Element], None]) -> None:
    """Hand each complete element with a wanted tag to `visit`, and then forget it.

    A DTD may be named, as old files do, but expat fetches nothing. Declaring an entity is refused.
    """
    parser, content = expat.ParserCreate("utf-8"), data.lstrip()
    skipped, opened = data.count(b"\n", 0, len(data) - len(content)), list[Element]()

    def start(name: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + skipped
        if len(opened) >= limits.NESTING:
            limits.refuse_above(limits.NESTING, len(opened) + 1, f"Line {line:,}: levels of nesting")
        opened.append(Element(name.rpartition(":")[2], attributes, line, opened[-1] if opened else None))

    def end(_: str) -> None:
        element = opened.pop()
        if element.tag in wanted:
            visit(element)
            element.children.clear()  # they refer back to it, which would leave both to the garbage collector
        elif opened:
            opened[-1].children.append(element)

    def refuse_entities(*_: object) -> NoReturn:
        line = data.count(b"\n", 0, max(0, data.find(b"<!ENTITY"))) + 1
        raise InputError(f"Line {line:,}: expected plain XML, but the file declares entities.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: opened[-1].pieces.append(piece)
    parser.EntityDeclHandler = refuse_entities
    try:
        parser.Parse(content, True)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        raise InputError(f"Line {error.lineno + skipped:,}: expected complete, well-formed XML ({problem}).") from None


def typed_value(value: str, kind: str) -> object:
    """An attribute's value, by the type that the file declares for it."""
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(value.lower(), value)
    if kind in ("int", "integer", "long", "short") and text.is_whole(value.removeprefix("-")):
        return int(value)
    if kind in ("float", "double"):
        return text.as_number(value)
    return value
