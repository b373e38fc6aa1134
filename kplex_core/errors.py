"""The one error that users are meant to see, and the checks on arguments that raise it."""

import math
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any, TypeVar

import numpy as np

_Kind = TypeVar("_Kind")


class InputError(ValueError):
    """Something is wrong with a file or an argument. The message names the cause and the place.

    Example:
        >>> import kplex_core as kp
        >>> try:
        ...     kp.load_sample("judo")
        ... except kp.InputError as error:
        ...     print(error)
        There is no sample “judo”. `kplex samples` lists them.
    """


def whole_number(name: str, value: object, least: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {described(value)}.")
    return int(value)


def finite_number(name: str, value: object, least: float = 0) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not least <= float(value) < math.inf:
        raise InputError(f"{name} must be a number of at least {least:g}, not {described(value)}.")
    return float(value)


def seconds_allowed(time_limit: object, name: str = "time_limit") -> float:
    """Infinite if there is no limit."""
    unlimited = time_limit is None or (isinstance(time_limit, float) and time_limit == math.inf)
    return math.inf if unlimited else finite_number(name, time_limit)


def switch(name: str, value: object) -> bool:
    """The text "no" and a misplaced number would both count as true."""
    if value is not None and not (isinstance(value, Integral | np.bool_) and value in (0, 1)):
        raise InputError(f"{name} must be True or False, not {described(value)}.")
    return bool(value)


def instance_of(name: str, value: object, kind: type[_Kind]) -> _Kind:
    if isinstance(value, kind):
        return value
    hint = f" Write it with brackets: {getattr(value, '__qualname__', '')}()." if callable(value) else ""
    raise InputError(f"{name} must be a {kind.__name__}, not {described(value)}.{hint}")


def one_or_several(value: object) -> list[Any]:
    """A text is one thing, and not its letters."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]


def described(value: object) -> str:
    """A wrong argument, as a message shows it."""
    if isinstance(value, type):
        return f"the class {value.__name__} itself"
    plain = value is None or isinstance(value, str | Real | tuple | list)
    return repr(value) if plain and len(repr(value)) <= 60 else f"a value of type {type(value).__name__}"
