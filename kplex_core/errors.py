"""The one error that users are meant to see, and the checks on arguments that raise it."""

import math
from numbers import Integral, Real


class InputError(ValueError):
    """Something is wrong with a file or an argument. The message names the cause and the place."""


def whole_number(name: str, value: object, least: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def finite_number(name: str, value: object, least: float = 0) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not least <= float(value) < math.inf:
        raise InputError(f"{name} must be a number of at least {least:g}, not {value!r}.")
    return float(value)
