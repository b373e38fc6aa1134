"""Tables as CSV and xlsx, written so that a spreadsheet shows a user's text and never evaluates it."""

import csv
import io
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd
    from _typeshed import SupportsWrite

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_MOST_EXACT = 10**15  # a spreadsheet keeps 15 digits, so a longer id goes in as text
_ROWS_PER_SHEET = 2**20 - 1
# Excel needs the byte-order mark to recognise UTF-8.
CSV_ENCODING = "utf-8-sig"


def write_rows(stream: "SupportsWrite[str]", rows: Iterable[Iterable[object]], exact: bool = False) -> None:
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


def to_xlsx(tables: Mapping[str, "pd.DataFrame"]) -> bytes:
    """A table too long for one sheet goes on in the next."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        bold = book.add_format({"bold": True})
        for title, table in tables.items():
            for part, start in enumerate(range(0, max(1, len(table)), _ROWS_PER_SHEET), 1):
                sheet = book.add_worksheet(title if part == 1 else f"{title} {part}")
                sheet.freeze_panes(1, 0)
                sheet.set_column(0, table.shape[1] - 1, 20)
                rows = table.iloc[start : start + _ROWS_PER_SHEET].itertuples(index=False, name=None)
                for row, values in enumerate(chain([table.columns], rows)):
                    for column, value in enumerate(values):
                        # `write` would take some text for a formula or a link.
                        if isinstance(value, float) or (isinstance(value, int) and abs(value) < _MOST_EXACT):
                            sheet.write(row, column, value)
                        elif value is not None:
                            sheet.write_string(row, column, str(value), None if row else bold)
    return stream.getvalue()
