"""Who is in a group: each attribute inside it, beside the whole network. It describes, and tests nothing."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import quoted

UNKNOWN = -1
_LARGEST_AMOUNT = 1e150  # its square must still be a float
_SHARE_PER_DEVIATION = 0.34  # of a normal distribution, between its mean and one standard deviation
_LEAST_SHARE_OF_A_SECOND = 0.25
_MOST_CODES = 20  # numbers with more distinct values are amounts, and not codes for classes


class Contrast(NamedTuple):
    """The group's most common value and how many have it, or else its mean.

    Both sides count only those who have any value: `known` members, and `known_overall` actors if some lack one.
    """

    attribute: str
    value: object
    having: int | None
    known: int
    overall: float
    known_overall: int | None
    strength: float  # how far the group is from everyone: in shares, or for a mean in about the same measure
    runner_up: tuple[object, int] | None = None  # a second value that many members have, and how many

    def __str__(self) -> str:
        among = "overall" if self.known_overall is None else f"among all {self.known_overall:,} with a value"
        if self.having is None:
            return f"{self.attribute}: {_rounded(self.value)} on average, against {_rounded(self.overall)} {among}"
        verb = "has" if self.having == 1 else "have"
        overall = "under 1%" if self.overall < 0.005 else f"{self.overall:.0%}"
        members = f"{self.known:,}" if self.known_overall is None else f"the {self.known:,} with a value"
        text = f"{self.attribute}: {self.having:,} of {members} {verb} {quoted(self.value)}, against {overall} {among}"
        return f"{text}; another {self.runner_up[1]:,} have {quoted(self.runner_up[0])}" if self.runner_up else text


class Classes(NamedTuple):
    """An attribute that sorts actors into classes."""

    values: list[object]  # the most common first
    value_of: Array  # for each actor an index into `values`, or UNKNOWN
    counts: Array


class Attributes:
    """Those that can describe a group. A name or an id, which nobody shares, cannot."""

    def __init__(self, network: Network) -> None:
        self.classes: dict[str, Classes] = {}
        self.amounts: dict[str, Array] = {}
        self._n_actors = network.n_actors
        for name, given in network.attributes.items():
            values = [value if value is None or isinstance(value, str | int | float) else str(value) for value in given]
            counts: Counter[Any] = Counter(value for value in values if value is not None and value == value)
            if all(isinstance(value, int | float) for value in counts) and _are_amounts(counts):
                if all(abs(value) < _LARGEST_AMOUNT for value in counts):
                    self.amounts[name] = np.array(values, float)
            elif 1 < len(counts) <= 0.75 * counts.total():
                order: list[object] = sorted(counts, key=lambda value: (-counts[value], str(value)))
                index = {value: number for number, value in enumerate(order)}
                value_of = np.array([index.get(value, UNKNOWN) for value in values])
                self.classes[name] = Classes(order, value_of, np.bincount(value_of[value_of != UNKNOWN]))

    def contrasts(self, places: Array) -> list[Contrast]:
        """The most striking first."""
        found = [self.contrast(name, places) for name in (*self.classes, *self.amounts)]
        return sorted(filter(None, found), key=lambda contrast: -contrast.strength)

    def contrast(self, name: str, places: Array) -> Contrast | None:
        """None if no member has a value."""
        if name in self.amounts:
            return self._contrast_of_means(name, places)
        values, value_of, counts = self.classes[name]
        inside, having = np.unique(value_of[places][value_of[places] != UNKNOWN], return_counts=True)
        if not len(inside):
            return None
        best, *others = np.lexsort((counts[inside], -having))  # of equally common values, the one rarer overall first
        known, overall = int(having.sum()), float(counts[inside[best]] / counts.sum())
        known_overall, strength = self._unless_all(int(counts.sum())), having[best] / known - overall
        runner_up = None
        if others and having[others[0]] >= max(2, _LEAST_SHARE_OF_A_SECOND * known):
            runner_up = values[inside[others[0]]], int(having[others[0]])
        value = values[inside[best]]
        return Contrast(name, value, int(having[best]), known, overall, known_overall, strength, runner_up)

    def _contrast_of_means(self, name: str, places: Array) -> Contrast | None:
        inside, everyone = (values[~np.isnan(values)] for values in (self.amounts[name][places], self.amounts[name]))
        if not len(inside):
            return None
        mean, overall = float(inside.mean()), float(everyone.mean())
        strength = _SHARE_PER_DEVIATION * abs(mean - overall) / (float(everyone.std()) or 1)
        return Contrast(name, mean, None, len(inside), overall, self._unless_all(len(everyone)), strength)

    def _unless_all(self, count: int) -> int | None:
        return None if count == self._n_actors else count


def _are_amounts(counts: Counter[Any]) -> bool:
    """Many values, or fractions; or a count, such as of arrests, which falls steeply from 0."""
    if len(counts) > _MOST_CODES or any(value % 1 for value in counts):
        return True
    return len(counts) > 3 and 3 * counts[0] > counts.total() and counts[0] > counts[1] > counts[2] > 0


def _rounded(mean: Any) -> str:
    return f"{mean:,.0f}" if 100 <= abs(mean) < 1e15 else f"{mean:.3g}"
