"""Tables as CSV, written so that a spreadsheet shows a user's text and never evaluates it."""

import csv
import io
from collections.abc import Iterable
from typing import IO, TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
# Excel needs the byte-order mark to recognise UTF-8.
CSV_ENCODING = "utf-8-sig"


def write_rows(stream: IO[str], rows: Iterable[Iterable[object]], exact: bool = False) -> None:
    """Unless `exact`, text that a spreadsheet would evaluate gets an apostrophe in front."""

    def cell(value: object) -> object:
        if isinstance(value, str):
            return f"'{value}" if not exact and value.lstrip(" ").startswith(_FORMULA_STARTS) else value
        return "" if value != value else value  # not a number

    csv.writer(stream).writerows(map(cell, row) for row in rows)


def to_csv(table: "pd.DataFrame", exact: bool = False) -> bytes:
    stream = io.StringIO()
    write_rows(stream, [table.columns], exact)
    write_rows(stream, table.itertuples(index=False, name=None), exact)
    return stream.getvalue().encode(CSV_ENCODING, "replace")
