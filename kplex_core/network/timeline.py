"""When each listed tie existed, and the periods into which that time is cut."""

import re
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.wording import listed, quoted

MOST_PERIODS = 1000
_UNITS = {"year": "Y", "month": "M", "week": "D", "day": "D"}
_STEP, _WEEK = "step", "week of "
_THURSDAY = 3  # the weekday of day 0
_FIRST_DAY = date(1970, 1, 1)


def day_number(day: date) -> int:
    return (day - _FIRST_DAY).days


@dataclass(frozen=True, eq=False)
class Timeline:
    """Spells, each of one of the listed ties, from `first` to `last` inclusive.

    Times are days from 1970 if `is_dated`, and otherwise whole steps.
    """

    entries: Array
    first: Array
    last: Array
    is_dated: bool
    weights: Array | None = None  # where a tie's weight changes with time

    @property
    def units(self) -> list[str]:
        """Those that cut the time into several periods, but not too many."""
        every = list(_UNITS) if self.is_dated else ["year" if self._steps_are_years else _STEP]
        return [unit for unit in every if 1 < len(self._numbers(unit)) <= MOST_PERIODS]

    @cached_property
    def _steps_are_years(self) -> bool:
        return not self.is_dated and len(self.entries) > 0 and 1500 <= self.first.min() <= self.last.max() <= 2100

    @cached_property
    def _busy(self) -> Array:
        """Rows of a first and a last time, between which there is always some tie."""
        if not len(self.entries):
            return np.zeros((0, 2), np.int64)
        firsts, ends = np.sort(self.first).astype(np.int64), np.sort(self.last).astype(np.int64)
        breaks = np.flatnonzero(firsts[1:] > ends[:-1] + 1)
        return np.column_stack([firsts[np.append(0, breaks + 1)], ends[np.append(breaks, -1)]])

    def _numbers(self, unit: str) -> range:
        if not len(self.entries):
            return range(0)
        ends = self._busy[[0, -1], [0, 1]]
        if unit == "week":
            ends = (ends + _THURSDAY) // 7
        elif self.is_dated:
            ends = ends.astype("datetime64[D]").astype(f"datetime64[{_UNITS[unit]}]").astype(np.int64)
        return range(int(ends[0]), int(ends[1]) + 1)

    def has_ties(self, period: str) -> bool:
        first, last = self.span(period) or (1, 0)
        return bool(((self._busy[:, 0] <= last) & (self._busy[:, 1] >= first)).any())

    def periods(self, unit: str) -> tuple[str, ...]:
        """From the first with a tie to the last. A week starts on Monday."""
        known = list(_UNITS) if self.is_dated else ["year", _STEP] if self._steps_are_years else [_STEP]
        if not isinstance(unit, str) or unit not in known:
            raise InputError(f"This network's time cannot be cut by {quoted(unit)}, only by {listed(known)}.")
        if len(numbers := self._numbers(unit)) > MOST_PERIODS:
            raise InputError(f"That gives {len(numbers):,} periods, and at most {MOST_PERIODS:,} can be compared.")
        if unit == "week":
            return tuple(f"{_WEEK}{np.datetime64(7 * number - _THURSDAY, 'D')}" for number in numbers)
        if not self.is_dated:
            return tuple(map(str, numbers))
        return tuple(map(str, np.array(numbers).astype(f"datetime64[{_UNITS[unit]}]")))

    def span(self, period: str) -> tuple[int, int] | None:
        """Its first and last time. None if it is not the name of a period."""
        if not self.is_dated:
            return (int(period), int(period)) if re.fullmatch(r"-?[0-9]{1,9}", period) else None
        if not re.fullmatch(rf"[0-9]{{4}}(-[0-9][0-9]){{0,2}}|{_WEEK}[0-9]{{4}}(-[0-9][0-9]){{2}}", period):
            return None
        try:
            start = np.datetime64(period.removeprefix(_WEEK))
        except ValueError:
            return None
        ends = np.array([start, start + (7 if period.startswith(_WEEK) else 1)]).astype("datetime64[D]")
        return int(ends.astype(np.int64)[0]), int(ends.astype(np.int64)[1]) - 1

    def of_rows(self, rows: Array) -> "Timeline":
        """For ties that each repeat one of these. The spells are in the order of their ties."""
        starts, stops = np.searchsorted(self.entries, rows), np.searchsorted(self.entries, rows, "right")
        entries = np.repeat(np.arange(len(rows), dtype=np.int32), stops - starts)
        spells = starts[entries] + np.arange(len(entries)) - np.searchsorted(entries, entries)
        return Timeline(entries, self.first[spells], self.last[spells], self.is_dated)

    def during(self, period: str, count: int) -> tuple[Array, Array | None]:
        """Which of the `count` listed ties existed then, and if weights change, the highest that each had."""
        if (span := self.span(period)) is None:
            examples = "“2020”, “2020-03”, “2020-03-02” or “week of 2020-03-02”" if self.is_dated else "“3”"
            raise InputError(f"{quoted(period)} is not a period, such as {examples}.")
        spells = (self.first <= span[1]) & (self.last >= span[0])
        existed = np.zeros(count, bool)
        existed[self.entries[spells]] = True
        if self.weights is None:
            return existed, None
        weights = np.full(count, -np.inf)
        np.maximum.at(weights, self.entries[spells], self.weights[spells])
        return existed, weights
