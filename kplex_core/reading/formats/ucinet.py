"""UCINET's own pair of files: a ##h with the sizes and labels, and a ##d with the matrices, row by row."""

import io
from typing import NamedTuple

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading.formats import matrices
from kplex_core.reading.options import ReadOptions

_VALUE_TYPES = {1: "u1", 2: "u1", 3: "i1", 4: "<u2", 5: "<i2", 6: "<i4", 7: "<f4", 9: "<f8", 17: "<i4", 20: "<i8"}
_MISSING = 1e37


class _Version(NamedTuple):
    size_bytes: int
    label_bytes: int  # 0 where each label gives its own length
    encoding: str


_OLDEST = _Version(2, 10, "cp1252")  # it has no opening word
_DATED = {1: _Version(2, 20, "cp1252"), 2: _Version(2, 0, "cp1252"), 3: _Version(2, 0, "utf-16-le")}
_NEWEST = _Version(4, 0, "utf-16-le")


class _Header(io.BytesIO):
    def take(self, count: int) -> bytes:
        if len(found := self.read(count)) < count:
            raise InputError(
                f"Byte {self.tell():,} of the ##h file: expected more of a UCINET header, but it ends there."
            )
        return found

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def version(self) -> _Version:
        opening = self.take(6)
        if opening[:2] != b"\5V" and opening != b"\5DATE:":
            self.seek(0)
            return _OLDEST
        self.take(8)  # the date
        kind = self.number(2)
        if opening in (b"\5V6404", b"\5V6405") or (opening == b"\5DATE:" and kind in _DATED):
            return _DATED[kind] if opening == b"\5DATE:" else _NEWEST
        raise InputError("Byte 1 of the ##h file: this version of UCINET's format is unknown. Export the data as DL.")

    def label(self, version: _Version) -> str:
        if version.label_bytes:
            field = self.take(version.label_bytes)
            return field[1 : 1 + field[0]].decode(version.encoding, "replace").strip("\0 ")
        return self.take(self.number(2)).decode(version.encoding, "replace").strip("\0 ")


def read(header_data: bytes, data: bytes, options: ReadOptions) -> Records:
    header = _Header(header_data)
    version = header.version()
    value_type, dimensions = _VALUE_TYPES.get(header.number(1)), header.number(2)
    if not value_type or dimensions not in (2, 3):
        raise InputError(
            f"Byte {header.tell():,} of the ##h file: expected a UCINET matrix of numbers. Export it as DL."
        )
    sizes = [header.number(version.size_bytes) for _ in range(dimensions)]
    columns, rows, levels = sizes[0], sizes[1], max([1, *sizes[2:]])
    if not 0 < rows * columns * levels * np.dtype(value_type).itemsize == len(data):
        raise InputError(
            f"The ##h file describes {levels:,} × {rows:,} × {columns:,} values, which the {len(data):,} bytes of the "
            "##d file do not match. The two do not belong together, or one is cut off."
        )
    limits.refuse_above(limits.ACTORS, rows + columns, "Actors")
    header.take(header.number(1))  # the title
    labels = [
        [header.label(version) for _ in range(size)] if labelled else []
        for size, labelled in zip(sizes, header.take(dimensions), strict=True)
    ]
    with np.errstate(invalid="ignore"):
        values = np.frombuffer(data, value_type).reshape(levels, rows, columns).astype(float)
    # Single precision would turn 0.1 into 0.10000000149, which passes a threshold of 0.1.
    distinct, which = np.unique(values, return_inverse=True)
    exact = distinct.astype("f4").astype(str).astype(float) if value_type == "<f4" else distinct
    values = np.where(exact < _MISSING, exact, np.nan)[which].reshape(values.shape)
    return matrices.read("UCINET", values, labels[1], labels[0], labels[2] if dimensions > 2 else [], options)
