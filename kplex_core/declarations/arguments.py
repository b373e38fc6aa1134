"""The arguments that several analyses take: how a saved value is checked, and how it is said."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from kplex_core.store.checks import require, value_of, values_of
from kplex_core.wording import counted, listed, quoted

Arguments: TypeAlias = Mapping[str, Any]


def unsaid(value: object) -> str:
    return ""


class Argument(NamedTuple):
    name: str
    checked: Callable[[Any], object]
    in_words: Callable[[Any], str] = unsaid
    is_required: bool = True

    def optional(self) -> "Argument":
        return self._replace(is_required=False)


def whole(value: Any, least: int = 1) -> int:
    require(value_of(int, value) >= least, "a setting is too small")
    return int(value)


def number(value: Any) -> float:
    return value_of(float, value)


def switch(value: Any) -> bool:
    return value_of(bool, value)


def _names(values: Any) -> tuple[str, ...]:
    return values_of(str, values)


def _pair(values: Any) -> tuple[int, int]:
    first, second = map(whole, values)
    return first, second


def _waves_in_words(names: Sequence[str]) -> str:
    return f"{counted(len(names), 'wave')} from {quoted(names[0], 24)}"


K = Argument("k", whole, "k = {}".format)
MIN_SIZE = Argument("min_size", whole, "minimum size {}".format)
MIN_CORE_SIZE = MIN_SIZE._replace(in_words="minimum core size {}".format)
AT_LEAST = Argument("at_least", _pair, lambda pair: "at least {} and {} of the two kinds".format(*pair))
RELATIONS = Argument("relations", _names, _waves_in_words)
TRIALS = Argument("trials", whole, lambda trials: counted(trials, "trial"))
SEED = Argument("seed", lambda seed: whole(seed, 0), "seed {}".format)
TIME_LIMIT = Argument("time_limit", number).optional()
PATIENCE = Argument("patience", number).optional()
INCLUDE = Argument("include", _names, lambda actors: f"with {listed(actors)}" if actors else "").optional()
EXCLUDE = Argument("exclude", _names, lambda actors: f"without {listed(actors)}" if actors else "").optional()
