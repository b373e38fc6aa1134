"""Runs as a program of its own: reads a file on standard input with a native library, and prints JSON.

Such a library can crash, or ask for all memory, on a damaged file. Here that ends only this process.
"""

import contextlib
import io
import json
import sys
from typing import Any


def workbook(data: bytes, encoding: str) -> Any:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and (sheet := book.get_sheet_by_name(about.name)).start:
            is_hidden = about.visible != SheetVisibleEnum.Visible
            sheets[sheet.name] = [sheet.start, sheet.to_python(), sheet.merged_cell_ranges, is_hidden]
    return sheets


def statistics(data: bytes, encoding: str) -> Any:
    """The values of each column, and its labels as pairs, since a key in JSON cannot be a number."""
    import pyreadstat

    read = pyreadstat.read_sav if data.startswith(b"$FL") else pyreadstat.read_dta
    settings = {"output_format": "dict", "encoding": encoding or None}
    try:
        columns, about = read(io.BytesIO(data), **settings)
    except OverflowError:  # a code such as 99999999 in a column of dates
        columns, about = read(io.BytesIO(data), **settings, disable_datetime_conversion=True)
    labels = about.variable_value_labels
    return {title: [list(values), list(labels.get(title, {}).items())] for title, values in columns.items()}


def main(kind: str, most_bytes: int, encoding: str) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # only Linux is sure to honour it
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
    content = {"workbook": workbook, "statistics": statistics}[kind](sys.stdin.buffer.read(), encoding)
    sys.stdout.write(json.dumps(content, default=lambda value: value.item() if hasattr(value, "item") else str(value)))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
