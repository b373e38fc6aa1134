"""Files that hold one data frame: Stata, SPSS and Parquet."""

import pyarrow as pa

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.formats import native, value_labels
from kplex_core.reading.formats.value_labels import Variable
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import choosing
from kplex_core.reading.tables.frames import FrameSheet, from_pandas
from kplex_core.wording import quoted


def statistics(data: bytes) -> FrameSheet:
    """As a table of actors."""
    return value_labels.described(*_variables(data, None))


def _variables(data: bytes, encoding: str | None) -> tuple[str, list[Variable]]:
    program = "SPSS" if data.startswith(b"$FL") else "Stata"
    columns = native.read("statistics", data, f"{program} file", encoding)
    return program, [value_labels.variable(title, values, labels) for title, (values, labels) in columns.items()]


def parquet(data: bytes) -> FrameSheet:
    from pyarrow.parquet import ParquetFile

    try:
        file = ParquetFile(pa.BufferReader(data))
        limits.refuse_above(limits.TIES, file.metadata.num_rows, "Rows")
        table = file.read()
        table.validate(full=True)
        if table.num_rows <= 2 * table.num_columns:  # perhaps a matrix, with its names in pandas' index
            return from_pandas(table.to_pandas(), "Parquet")
        kept = [index for index, name in enumerate(table.column_names) if not name.startswith("__index_level_")]
        return FrameSheet("Parquet", [table.column_names[i] for i in kept], [table.column(i) for i in kept])
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(f"The Parquet file is damaged or cut off ({quoted(error)}).") from None


def read_statistics(data: bytes, options: ReadOptions) -> Records:
    return value_labels.read(*_variables(data, options.encoding), options)


def read_parquet(data: bytes, options: ReadOptions) -> Records:
    return choosing.read(parquet(data), options)
