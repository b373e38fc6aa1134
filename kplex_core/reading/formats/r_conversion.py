"""From an R file to Python objects, through rdata, without losing what rdata would drop or fail on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd
import rdata
from rdata.parser import RObjectType

from kplex_core.wording import unique_names

DEEPEST_LIST = 6
_CODE = (RObjectType.CLO, RObjectType.BCODE)


def convert(data: bytes, classes: Mapping[str, Any]) -> Any:
    """`classes` gives a constructor for each of R's classes that rdata lacks."""
    parsed = rdata.parser.parse_data(data, extension=".rda" if data.startswith(b"RD") else ".rds")
    _tell_apart(parsed.object, DEEPEST_LIST + 1)
    constructors: dict[Any, Any] = {**rdata.conversion.DEFAULT_CLASS_MAP, **classes}
    return _Converter(constructors, default_encoding="utf-8").convert(parsed)


class _Converter(rdata.conversion.SimpleConverter):  # type: ignore[misc]
    """Skips the functions in a workspace, and keeps the shape of a matrix of text, such as igraph's list of edges."""

    def _convert_next(self, data: Any) -> Any:
        kind = data.info.type if isinstance(data, rdata.parser.RObject) else None
        if kind in _CODE:
            return None
        value = super()._convert_next(data)
        if kind is not RObjectType.STR or data.attributes is None:
            return value
        about = self._convert_next(data.attributes)
        if len(shape := about.get("dim", ())) != 2 or shape[1] < 2:
            return value
        names = about.get("dimnames") or (None, None)
        rows, columns = names.values() if isinstance(names, dict) else names
        return pd.DataFrame(value.reshape(shape, order="F"), rows, columns)


def _tell_apart(parsed: Any, depth: int) -> None:
    """Of a list's elements with one name, or an empty one, rdata keeps only the last. So each gets its own."""
    if not depth or parsed.info.type not in (RObjectType.LIST, RObjectType.VEC):
        return
    names = dict(_pairs(parsed.attributes)).get(b"names")
    if parsed.info.type is RObjectType.VEC and names is not None and names.info.type is RObjectType.STR:
        given = [(name.value or b"%d" % number).decode("latin-1") for number, name in enumerate(names.value, 1)]
        names.value = [
            replace(name, value=unique.encode("latin-1"))
            for name, unique in zip(names.value, unique_names(given, []), strict=True)
        ]
    is_workspace = parsed.info.type is RObjectType.LIST
    for element in [value for _, value in _pairs(parsed)] if is_workspace else parsed.value:
        _tell_apart(element, depth - 1)


def _pairs(pairlist: Any) -> Iterator[tuple[bytes | None, Any]]:
    while pairlist is not None and pairlist.info.type is RObjectType.LIST:
        symbol = pairlist.tag and (pairlist.tag.referenced_object or pairlist.tag)
        yield symbol and symbol.value.value, pairlist.value[0]
        pairlist = pairlist.value[1]
