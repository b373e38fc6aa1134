"""The column of an edge list that says when each tie was, or the two that say from when until when."""

import re
from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import DATE_ORDER_NOTE, Note
from kplex_core.network.timeline import MOST_PERIODS, Timeline
from kplex_core.reading import dates
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import whole_columns
from kplex_core.reading.tables.column import Column, option_value
from kplex_core.reading.tables.layouts import timesets
from kplex_core.reading.tables.table import Table
from kplex_core.reading.text import as_number
from kplex_core.wording import counted, quoted

_SERIAL_OF_1970 = 25_569
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d[ T]")


def span_in_steps(free: list[Column]) -> list[Column]:
    """Two columns of years or steps that say from when until when. The second may be missing for a tie that goes on."""
    starts = [column for column in free if column.has_role("opening") and column.is_numeric]
    ends = [column for column in free if column.has_role("closing") and (column.numbers or not column.values)]
    if ends and not starts:  # years that stand before their end are its start, whatever their title
        starts = [
            column for column in free if column.index == ends[0].index - 1 and column.is_years and ends[0].is_years
        ]
    if not starts or not ends:
        return []
    pairs = [(as_number(start), as_number(end)) for start, end in zip(starts[0].cells, ends[0].cells, strict=True)]
    backwards = sum(start > end > 0 for start, end in pairs if start is not None and end is not None)
    return [starts[0], ends[0]] if 10 * backwards <= len(pairs) else []


def choose(table: Table, free: list[Column]) -> list[Column]:
    dated = [column for column in free if _holds_times(table, column) and not column.has_role("birth")]
    starts, ends = ([column for column in dated if column.has_role(role)] for role in ("since", "until"))
    span = [starts[0], ends[0]] if starts and ends else span_in_steps(free)
    chosen = table.chosen("time_column", span or dated[:1])
    if len(chosen) > 2:
        raise InputError("time_column names one column, or two: from when, and until when.")
    if dated or chosen:
        choices = [NONE, *(column.name for column in free)]
        table.guess("time_column", "Which column says when the tie was?", option_value(chosen), choices)
    return chosen


def holds_spans_of_years(column: Column) -> bool:
    years = [dates.years_of(value) for value in column.values]
    return all(years) and any(each and each[1] > each[0] + 1 for each in years)  # 2019/2020 is one school year


def _holds_times(table: Table, column: Column) -> bool:
    if timesets.fill(column) or holds_spans_of_years(column):
        return True
    sample, is_titled = (
        sorted(column.values)[:: 1 + len(column.values) // 50],
        column.has_role("time", "since", "until"),
    )
    if not column.is_numeric or is_titled:
        readable = sum(any(dates.span_of(value, order) for order in (True, False)) for value in sample)
        if 4 * readable >= 3 * len(sample) > 0 and not (column.is_fractional and not is_titled):
            return True
    if not column.is_numeric or not (numbers := column.numbers):
        return False
    if _is_serial(column):
        return True
    if all(map(dates.is_timestamp, filter(None, numbers))) and any(numbers):
        return is_titled or not table.titled
    is_count = column.has_role("step") or (column.is_years and (is_titled or column.title == "PY"))
    return is_count and not column.is_fractional and max(numbers) - min(numbers) < MOST_PERIODS


def _is_serial(column: Column) -> bool:
    """A spreadsheet's date that has lost its format counts the days from the end of 1899."""
    return "date" in column.title.lower() and column.is_numeric and all(10_000 < day < 80_000 for day in column.numbers)


def read(table: Table, chosen: list[Column], cells: list[Any], rows: Any) -> Timeline | None:
    """`rows` picks those that hold a tie."""
    (first, is_dated), *until = (_times(table, column, whole) for column, whole in zip(chosen, cells, strict=True))
    start, end = first[0][rows], (until[0][0] if until else first)[1][rows]
    if until:
        if until[0][1] != is_dated and not np.isnan(end).all():
            raise InputError("time_column: one of the two columns holds dates, and the other does not.")
        if chosen[1].title.lower() == "terminus" and not is_dated and not chosen[1].is_fractional:
            end = np.where(end > start, end - 1, end)
            table.notes.append("Took “terminus” for the first step after a tie, as statnet does.")
        elif not is_dated and chosen[0].is_years:
            end = np.where((end <= 0) | (end == 9999), np.nan, end)  # codes for a tie that goes on
        if going_on := int((np.isnan(end) & ~np.isnan(start)).sum()):
            table.notes.append(f"Took {counted(going_on, 'tie')} with no end in {quoted(chosen[1].name)} as going on.")
        start, end = np.where(np.isnan(start) & ~np.isnan(end), -np.inf, start), np.where(np.isnan(end), np.inf, end)
    timeline = dates.timeline_of(np.arange(len(start), dtype=np.int32), start, end, is_dated)
    if timeline is None and table.options.time_column:
        raise InputError(f"time_column: expected dates or numbers in the column {quoted(chosen[0].name)}.")
    if timeline and until:
        table.notes.append(f"A tie lasts from {quoted(chosen[0].name)} to {quoted(chosen[1].name)}.")
    if timeline and (undated := len(start) - len(timeline.entries)):
        table.notes.append(
            f"Found no usable time in {quoted(chosen[0].name)} for {counted(undated, 'tie')}; these count for the "
            "whole network, but for no period."
        )
    return timeline


def _times(table: Table, column: Column, cells: Any) -> tuple[tuple[Array, Array], bool]:
    """Of each row, the first and the last time. Nearly every timestamp differs, so those are not read one by one."""
    if column.is_numeric and any(map(dates.is_timestamp, column.numbers)):
        with suppress(pa.ArrowInvalid):
            numbers = np.concatenate([np.from_dlpack(chunk) for chunk in pc.cast(cells, pa.float64()).chunks])
            times, is_dated = dates.from_numbers(numbers)
            return (times, times), is_dated
    if not table.is_whole and all(map(_ISO_DAY.match, column.values)):
        cells = pc.utf8_slice_codeunits(pc.utf8_ltrim_whitespace(cells), 0, 10)
    elif not table.is_whole:
        cells = pc.replace_substring_regex(cells, r",?[ T]\s*\d\d?:\d\d.*", "")
    texts, codes = whole_columns.encode(cells)
    if _is_serial(column):
        days = np.floor(np.array(list(map(as_number, texts)), float)) - _SERIAL_OF_1970
        days = np.where(np.abs(days) < 100_000, days, np.nan)[codes]
        return (days, days), True
    guess, is_sure = dates.order_of(texts)
    order = table.options.date_order or guess
    if order and guess:
        question = "Is 3/4/2020 in April (day first) or in March (month first)?"
        table.guess("date_order", question, order, [dates.DAY_FIRST, dates.MONTH_FIRST])
        if not (is_sure or table.options.date_order):
            note = f"Read the dates in {quoted(column.name)} as {order}; they could be either."
            table.notes.append(Note.of(DATE_ORDER_NOTE, note))
    spans, is_dated = dates.spans_of(texts, order != dates.MONTH_FIRST)
    return (spans[codes, 0], spans[codes, 1]), is_dated
