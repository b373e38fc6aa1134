"""Runs as a program of its own: reads a file on standard input with a native library, and prints JSON.

Such a library can crash, or ask for all memory, on a damaged file. Here that ends only this process.
"""

import contextlib
import io
import json
import sys
from typing import Any


def workbook(data: bytes) -> Any:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [
        book.get_sheet_by_name(about.name) for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet
    ]
    return {sheet.name: [sheet.start, sheet.to_python(), sheet.merged_cell_ranges] for sheet in sheets if sheet.start}


def statistics(data: bytes) -> Any:
    import pyreadstat

    read = pyreadstat.read_sav if data.startswith(b"$FL") else pyreadstat.read_dta
    columns, _ = read(io.BytesIO(data), output_format="dict")
    return {title: list(values) for title, values in columns.items()}


def main(kind: str, most_bytes: int) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # only Linux is sure to honour it
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
    content = {"workbook": workbook, "statistics": statistics}[kind](sys.stdin.buffer.read())
    sys.stdout.write(json.dumps(content, default=lambda value: value.item() if hasattr(value, "item") else str(value)))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
