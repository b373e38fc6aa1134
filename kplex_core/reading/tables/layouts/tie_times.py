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
from kplex_core.reading.tables.table import Table
from kplex_core.reading.text import as_number
from kplex_core.wording import counted, quoted

_SERIAL_OF_1970 = 25_569
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d[ T]")


def choose(table: Table, free: list[Column]) -> list[Column]:
    dated = [column for column in free if _holds_times(table, column) and not column.has_role("birth")]
    starts, ends = ([column for column in dated if column.has_role(role)] for role in ("since", "until"))
    chosen = table.chosen("time_column", [starts[0], ends[0]] if starts and ends else dated[:1])
    if len(chosen) > 2:
        raise InputError("time_column names one column, or two: from when, and until when.")
    if dated or chosen:
        choices = [NONE, *(column.name for column in free)]
        table.guess("time_column", "Which column says when the tie was?", option_value(chosen), choices)
    return chosen


def _holds_times(table: Table, column: Column) -> bool:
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
    is_count = column.has_role("step") or (column.is_years and is_titled)
    return is_count and not column.is_fractional and max(numbers) - min(numbers) < MOST_PERIODS


def _is_serial(column: Column) -> bool:
    """A spreadsheet's date that has lost its format counts the days from the end of 1899."""
    return "date" in column.title.lower() and column.is_numeric and all(10_000 < day < 80_000 for day in column.numbers)


def read(table: Table, chosen: list[Column], cells: list[Any], rows: Any) -> Timeline | None:
    """`rows` picks those that hold a tie."""
    (first, is_dated), *until = (_times(table, column, whole) for column, whole in zip(chosen, cells, strict=True))
    start, end = first[0][rows], (until[0][0] if until else first)[1][rows]
    if until:
        if until[0][1] != is_dated:
            raise InputError("time_column: one of the two columns holds dates, and the other does not.")
        start, end = np.where(np.isnan(start) & ~np.isnan(end), -np.inf, start), np.where(np.isnan(end), np.inf, end)
    timeline = dates.timeline_of(np.arange(len(start), dtype=np.int32), start, end, is_dated)
    if timeline is None and table.options.time_column:
        raise InputError(f"time_column: expected dates or numbers in the column {quoted(chosen[0].name)}.")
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
