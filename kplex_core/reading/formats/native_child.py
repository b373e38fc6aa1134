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
    columns, about = read(io.BytesIO(data), output_format="dict")
    labels = about.variable_value_labels

    def names_actors(own: dict[Any, str]) -> bool:
        """Many labels, or the same ones under other numbers. A scale such as 0 = no, 1 = yes keeps its numbers."""
        shared = (other for other in labels.values() if len(set(own.values()) & set(other.values())) > 1)
        return len(own) > 10 or (len(own) > 2 and any(other != own for other in shared))

    used = {title: own for title, own in labels.items() if names_actors(own)}
    return {title: [used.get(title, {}).get(value, value) for value in values] for title, values in columns.items()}


def main(kind: str, most_bytes: int) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # only Linux is sure to honour it
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
    content = {"workbook": workbook, "statistics": statistics}[kind](sys.stdin.buffer.read())
    sys.stdout.write(json.dumps(content, default=lambda value: value.item() if hasattr(value, "item") else str(value)))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
