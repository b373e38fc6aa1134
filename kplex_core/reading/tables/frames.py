"""A data frame, from pandas or from a statistics program's file, as a sheet."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from kplex_core.errors import InputError
from kplex_core.reading.tables.sheet import Row, Sheet

_BATCH = 4096


class FrameSheet(Sheet):
    """Line 1 holds the titles, if there are any. A missing value is a blank."""

    blank_is_missing = True

    def __init__(self, format: str, titles: Sequence[str] | None, columns: Sequence[Any]) -> None:
        super().__init__(format)
        if len(columns) < 2:
            raise InputError("A table of ties needs two columns, one for each end of a tie.")
        self.titled, self._titles, self._columns = titles is not None, titles, columns

    def rows(self) -> Iterator[Row]:
        if self._titles is not None:
            yield Row(1, [title.strip() for title in self._titles])
        for start in range(0, len(self._columns[0]), _BATCH):
            batch = [as_texts(column[start : start + _BATCH]).to_pylist() for column in self._columns]
            for line, cells in enumerate(zip(*batch, strict=True), start + 2):
                if any(cells):
                    yield Row(line, [cell.strip() for cell in cells])
                elif len(cells) == len(self._columns[0]) > 3:  # in a square, someone who did not answer
                    yield Row(line, ["NA"] * len(cells))

    def fast_columns(self, first_line: int, width: int, wanted: list[int]) -> list[Any] | None:
        return None if first_line < 2 else [as_texts(self._columns[column][first_line - 2 :]) for column in wanted]

    def marks_as_text(self, word: str) -> bool:
        return True


def from_pandas(frame: Any, format: str) -> FrameSheet:
    """The index is a first column, unless it only counts the rows."""
    titles = [text_of(title) for title in frame.columns]
    columns = [frame.iloc[:, index].array for index in range(frame.shape[1])]
    counts = (
        frame.index.dtype.kind in "iu" and frame.index.name is None and titles != list(map(text_of, frame.index[:9999]))
    )
    if titles[:1] == ["Unnamed: 0"]:  # an index that was written out and read back
        titles[0] = ""
    elif not counts or (len(frame) <= len(titles) and list(frame.index) != list(range(len(frame)))):
        levels = range(frame.index.nlevels)
        titles = [str(frame.index.names[level] or "") for level in levels] + titles
        columns = [frame.index.get_level_values(level).array for level in levels] + columns
    return FrameSheet(format, None if titles == list(map(str, range(len(titles)))) else titles, columns)


def as_texts(values: Any) -> Any:
    with suppress(pa.ArrowException, TypeError, ValueError, OverflowError):
        column = values if isinstance(values, pa.ChunkedArray) else pa.chunked_array(pa.array(values, from_pandas=True))
        if pa.types.is_dictionary(column.type):
            column = column.cast(column.type.value_type)
        if pa.types.is_floating(column.type):
            column = pc.if_else(pc.is_nan(column), None, column).cast(pa.int64())  # raises unless all are whole
        if pa.types.is_integer(column.type) or pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
            return column.cast(pa.string()).fill_null("")
    plain = values.to_pylist() if isinstance(values, pa.ChunkedArray) else values
    return pa.chunked_array([[text_of(value) for value in plain]], pa.string())


def text_of(value: Any) -> str:
    text = str(value)
    if value is None or (text in ("nan", "<NA>", "NaT") and not isinstance(value, str)):
        return ""
    whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**63
    return str(int(value)) if whole else text.encode(errors="replace").decode()
