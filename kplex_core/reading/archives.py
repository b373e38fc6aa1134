"""gzip and zip around a file."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Guess
from kplex_core.wording import listed, quoted

_CHUNK = 2**24
_ALWAYS_ALLOWED = 2**28
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, RuntimeError, ValueError)


def unpack(data: bytes, part: str | None) -> tuple[bytes, tuple[Guess, ...]]:
    """The innermost file. A workbook is a zip too, and stays as it is."""
    guesses: tuple[Guess, ...] = ()
    allowed = min(limits.UNPACKED_BYTES, max(_ALWAYS_ALLOWED, limits.UNPACKED_RATIO * len(data)))
    for _ in range(limits.ARCHIVE_NESTING + 1):
        with _damage_reported():
            if data.startswith(b"\x1f\x8b"):
                data = _read_at_most(gzip.GzipFile(fileobj=io.BytesIO(data)), allowed)
            elif data.startswith(b"PK\x03\x04"):
                archive = zipfile.ZipFile(io.BytesIO(data))
                limits.refuse_above(allowed, sum(item.file_size for item in archive.infolist()), "Unpacked bytes")
                if "xl/workbook.xml" in archive.namelist():
                    return data, guesses
                name, guesses = _choose_member(archive, part)
                data = _read_at_most(archive.open(name), allowed)
            else:
                return data, guesses
    raise InputError(f"The file is packed more than {limits.ARCHIVE_NESTING} times over. Unpack it first.")


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"The archive is damaged, cut off or locked: {error}") from None


def _read_at_most(stream: IO[bytes] | gzip.GzipFile, allowed: int) -> bytes:
    unpacked = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        unpacked.write(chunk)
        limits.refuse_above(allowed, unpacked.tell(), "Unpacked bytes")
    return unpacked.getvalue()


def _choose_member(archive: zipfile.ZipFile, part: str | None) -> tuple[str, tuple[Guess, ...]]:
    sizes = {
        item.filename: item.file_size
        for item in archive.infolist()
        if not item.is_dir() and not any(step.startswith((".", "__MACOSX")) for step in item.filename.split("/"))
    }
    if not sizes:
        raise InputError("The archive holds no file.")
    if len(sizes) == 1:
        return next(iter(sizes)), ()
    if "mimetype" in sizes or "[Content_Types].xml" in sizes:
        raise InputError("This office document is not an xlsx workbook. Save it as xlsx or CSV.")
    if part is None:
        part = max(sizes, key=lambda name: ("readme" not in name.lower(), "edge" in name.lower(), sizes[name]))
    elif part not in sizes:
        raise InputError(f"The archive has no file {quoted(part)}. It holds {listed(sizes)}.")
    return part, (Guess("part", "Which file in the archive is the network?", part, tuple(sizes)),)
