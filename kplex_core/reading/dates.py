"""Dates as people and programs write them, and the timeline that a column of them gives."""

import calendar
import math
import re
from collections.abc import Mapping, Sequence
from datetime import date

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.timeline import Timeline, day_number
from kplex_core.reading.text import as_number

DAY_FIRST, MONTH_FIRST = "day-first", "month-first"
Written = tuple[str, str, bool, bool]  # a spell's start and end, which may be blank, and whether each is left out
INTERVAL = re.compile(r"([\[(])([^\[\]()]*)([\])])")  # as Gephi writes it: a bracket, the times, and a bracket
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = r"(?:,?[ T]\s*\d\d?[:.h]\d\d.*|Z|[+-]\d\d:\d\d)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.](\d\d?)(?:[-/.](\d\d?){_CLOCK})?")
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{{4}}|\d\d){_CLOCK}")
_COMPACT = re.compile(r"((?:18|19|20)\d\d)(\d\d)(\d\d)")
_WORDED = re.compile(
    r"(?:[a-z]{3,9},? )??(?:(\d\d?)(?:st|nd|rd|th|\.)?[- /]?)?([a-z]{3,9})\.?[- /]?(?:(\d\d?)(?:st|nd|rd|th)?,? )?"
    rf"(\d{{4}}|\d\d){_CLOCK}"
)
_YEARS = re.compile(r"([12]\d{3})( ?(?:[-–—/]|to) ?(?:([12]\d{3})|present|now|today|ongoing|NA|\?)?)?", re.IGNORECASE)
_DAY_SECONDS = 86_400
# Between these, a number is the seconds or the milliseconds since 1970.
_SECONDS, _MILLISECONDS = (1e8, 5e9), (1e11, 5e12)
_MOST_STEP = 1e8


def span_of(text: str, day_first: bool = True) -> tuple[int, int] | None:
    """The first and the last day that a date stands for. They differ for a month. The time of day is ignored."""
    day: str | None
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        year, month, day = found.groups()
    elif found := _YEAR_LAST.fullmatch(text):
        day, month, year = found.group(1, 2, 3) if day_first else found.group(2, 1, 3)
    elif (found := _WORDED.fullmatch(text.lower())) and found[2][:3] in _MONTHS:
        day, month, year = found[1] or found[3], str(1 + _MONTHS.index(found[2][:3])), found[4]
    else:
        return None
    number = int(year) + (0 if len(year) == 4 else 2000 if int(year) < 69 else 1900)
    try:
        first = day_number(date(number, int(month), int(day or 1)))
    except ValueError:
        return None
    return first, first if day else first + calendar.monthrange(number, int(month))[1] - 1


def order_of(texts: Sequence[str]) -> tuple[str | None, bool]:
    """How dates such as 3/4/2020 are written, if there are any, and whether they themselves show that."""
    pairs = [(int(found[1]), int(found[2])) for found in map(_YEAR_LAST.fullmatch, texts) if found]
    if not pairs:
        return None, True
    day_first, month_first = sum(first > 12 for first, _ in pairs), sum(second > 12 for _, second in pairs)
    if day_first or month_first or all(first == second for first, second in pairs):
        return DAY_FIRST if day_first >= month_first else MONTH_FIRST, True
    firsts, seconds = map(set, zip(*pairs, strict=True))  # monthly data names the first of each month
    return MONTH_FIRST if seconds == {1} and firsts != {1} else DAY_FIRST, False


def is_timestamp(number: float) -> bool:
    return any(low <= number <= high for low, high in (_SECONDS, _MILLISECONDS))


def from_numbers(numbers: Array) -> tuple[Array, bool]:
    """Days in universal time, if the numbers are timestamps, and otherwise whole steps. Unknown ones are NaN."""
    known = numbers[np.isfinite(numbers)]
    middle = float(np.median(known[:: 1 + len(known) // 1000])) if len(known) else 0
    for (low, high), scale in ((_SECONDS, _DAY_SECONDS), (_MILLISECONDS, 1000 * _DAY_SECONDS)):
        if low <= middle <= high:
            return np.where((numbers > 0) & (numbers <= high), np.floor(numbers / scale), np.nan), True
    return np.where(np.abs(numbers) < _MOST_STEP, np.floor(numbers), np.nan), False


def spans_of(texts: Sequence[str], day_first: bool = True) -> tuple[Array, bool]:
    """A row of first and last for each text, and whether these are days. Unknown ones are NaN."""
    spans = [span_of(text, day_first) for text in texts]
    years = [] if any(spans) else [years_of(text) for text in texts]
    if any(each and each[0] != each[1] for each in years):
        return np.array([each or (math.nan, math.nan) for each in years]), False
    numbers = [None if span else as_number(text) for text, span in zip(texts, spans, strict=True)]
    if sum(map(bool, spans)) >= sum(number is not None for number in numbers):
        return np.array([span or (math.nan, math.nan) for span in spans], float).reshape(-1, 2), True
    times, is_dated = from_numbers(np.array(numbers, float))
    return np.column_stack([times, times]), is_dated


def ends_of(spell: Written, spans: Mapping[str, Sequence[float]]) -> tuple[float, float]:
    """An open end leaves out its day or step, unless it lies within that. An end that is not in `spans` is infinite."""
    start, end, open_start, open_end = spell
    first = spans[start][0] + (open_start and _is_whole(start)) if start in spans else -math.inf
    return first, spans[end][1] - (open_end and _is_whole(end)) if end in spans else math.inf


def _is_whole(time: str) -> bool:
    return not re.search(r"[T ][0:]*[1-9]|\.\d*[1-9]", time)


def years_of(text: str) -> tuple[float, float] | None:
    """The first and the last year of "2001–2005", "2001-present" or "2001"."""
    if found := _YEARS.fullmatch(text):
        return float(found[1]), float(found[3] or (math.inf if found[2] else found[1]))
    return None


def timeline_of(
    entries: Array, first: Array, last: Array, is_dated: bool, weights: Array | None = None
) -> Timeline | None:
    """An infinite end is open, and reaches as far as any known time. A spell with an unknown end is left out."""
    ends = [end[np.isfinite(end)] for end in (first, last)]
    if not (known := [end for end in ends if len(end)]):
        return None
    first, last = np.maximum(first, min(end.min() for end in known)), np.minimum(last, max(end.max() for end in known))
    if not (kept := first <= last).any():
        return None
    first, last, entries = (values[kept].astype(np.int32) for values in (first, last, entries))
    return Timeline(entries, first, last, is_dated, None if weights is None else weights[kept])
