"""Checks on decoded JSON, which may come from a stranger's file. Anything amiss raises one of `SIGNS_OF_DAMAGE`."""

import zlib
from typing import Any, TypeVar

SIGNS_OF_DAMAGE = (
    zlib.error,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    AssertionError,
    OverflowError,
    RecursionError,
    EOFError,
)
_Kind = TypeVar("_Kind")


def require(holds: object, what: str) -> None:
    if not holds:
        raise ValueError(what)


def value_of(kind: type[_Kind], value: Any) -> _Kind:
    """JSON does not tell 2.0 from 2."""
    require(type(value) is kind or (kind is float and type(value) is int), f"expected a value of type {kind.__name__}")
    require(not isinstance(value, int | float) or abs(value) < 2**63, "a number is too large")
    return value  # type: ignore[no-any-return]


def values_of(kind: type[_Kind], values: Any) -> tuple[_Kind, ...]:
    require(isinstance(values, list | tuple), "expected a list")
    if set(map(type, values)) <= {kind} and kind is str:
        return tuple(values)
    return tuple(value_of(kind, value) for value in values)


def texts_by_name(mapping: Any) -> dict[str, str]:
    return dict(zip(mapping, values_of(str, list(value_of(dict, mapping).values())), strict=True))


def moment(seconds: Any) -> float:
    require(0 <= value_of(float, seconds) < 2**33, "that is no date")
    return float(seconds)
