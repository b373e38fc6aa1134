"""Who is in a group: each attribute inside it, beside the whole network. It describes, and tests nothing."""

import statistics
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import quoted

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
    known_overall: int | None = None

    def __str__(self) -> str:
        among = "overall" if self.known_overall is None else f"among all {self.known_overall:,} with a value"
        if self.having is None:
            return f"{self.attribute}: {self.value:,.4g} on average, against {self.overall:,.4g} {among}"
        verb = "has" if self.having == 1 else "have"
        overall = "under 1%" if self.overall < 0.005 else f"{self.overall:.0%}"
        members = f"{self.known:,}" if self.known_overall is None else f"the {self.known:,} with a value"
        return f"{self.attribute}: {self.having:,} of {members} {verb} {quoted(self.value)}, against {overall} {among}"


class Agreement(NamedTuple):
    """How often two actors have the same value: two of one group, and any two."""

    attribute: str
    within: float
    overall: float

    @property
    def excess(self) -> float:
        """0 if the groups say nothing about the attribute, and 1 if each has a single value."""
        return (self.within - self.overall) / (1 - self.overall)


class Attributes:
    """Those that can describe a group. A name or an id, which nobody shares, cannot."""

    def __init__(self, network: Network) -> None:
        self.classes: dict[str, tuple[Sequence[object], Counter[Any]]] = {}
        self.amounts: dict[str, tuple[Sequence[object], float]] = {}
        self._known_if_not_all: dict[str, int] = {}
        for name, given in network.attributes.items():
            values = [value if value is None or isinstance(value, str | int | float) else str(value) for value in given]
            counts = Counter(value for value in values if value is not None and value == value)
            numeric = all(isinstance(value, int | float) for value in counts)
            if counts.total() < len(values):
                self._known_if_not_all[name] = counts.total()
            if numeric and _are_amounts(counts):
                self.amounts[name] = values, _mean(list(counts.elements()))
            elif 1 < len(counts) <= 0.75 * counts.total():
                self.classes[name] = values, counts

    def contrasts(self, places: Array) -> list[Contrast]:
        found = []
        for name, (values, everyone) in self.classes.items():
            if inside := Counter(value for place in places.tolist() if (value := values[place]) in everyone):
                value, count = min(inside.items(), key=lambda item: (-item[1], everyone[item[0]], str(item[0])))
                share = everyone[value] / everyone.total()
                found.append(Contrast(name, value, count, inside.total(), share, self._known_if_not_all.get(name)))
        for name, (values, mean) in self.amounts.items():
            if known := [value for place in places.tolist() if (value := values[place]) is not None and value == value]:
                found.append(Contrast(name, _mean(known), None, len(known), mean, self._known_if_not_all.get(name)))
        return found

    def agreements(self, group_of: Array) -> list[Agreement]:
        """The closest first. Actors in no group have a negative number."""
        found = []
        for name, (values, everyone) in self.classes.items():
            pairs = zip(group_of.tolist(), values, strict=True)
            cells = Counter((group, value) for group, value in pairs if group >= 0 and value in everyone)
            if in_groups := _pairs(Counter(group for group, _ in cells.elements())):
                overall = _pairs(everyone) / (everyone.total() * (everyone.total() - 1))
                found.append(Agreement(name, _pairs(cells) / in_groups, overall))
        return sorted(found, key=lambda agreement: -agreement.excess)


def _are_amounts(counts: Counter[Any]) -> bool:
    """Many values, or fractions; or a count, such as of arrests, which falls steeply from 0."""
    if len(counts) > _MOST_CODES or any(value % 1 for value in counts):
        return True
    return len(counts) > 3 and 3 * counts[0] > counts.total() and counts[0] > counts[1] > counts[2] > 0


def _pairs(counts: Counter[Any]) -> int:
    return sum(count * (count - 1) for count in counts.values())


def _mean(values: list[Any]) -> float:
    return statistics.fmean(values)
