"""gzip, bzip2, xz, zip and tar around a file."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Guess
from kplex_core.reading.options import ALL
from kplex_core.wording import listed, quoted

_CHUNK = 2**24
_ALWAYS_ALLOWED = 2**28
_DAMAGE = (
    OSError,
    EOFError,
    KeyError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
    RuntimeError,
    ValueError,
    OverflowError,
)
_COMPRESSORS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin"}
_NOT_DATA = re.compile(r"readme|licen[cs]e|(^|/)(meta\.|gprops)|\.(##d|pdf|docx?|png|jpe?g|html?|r|py)$", re.IGNORECASE)
_TIES = re.compile(r"edge|(^|/)out\.|\bties|links|\.##h$", re.IGNORECASE)


class File(NamedTuple):
    data: bytes
    name: str
    beside: Callable[[str], bytes | None]  # the file of that name in the same folder or archive
    guesses: tuple[Guess, ...] = ()
    others: tuple[str, ...] = ()  # every file of the same archive that may hold data


def allowed_bytes(packed: bytes) -> int:
    return min(limits.UNPACKED_BYTES, max(_ALWAYS_ALLOWED, limits.UNPACKED_RATIO * len(packed)))


def unpack(file: File, part: str | None) -> File:
    """The innermost file. A workbook is a zip too, and stays as it is."""
    allowed = allowed_bytes(file.data)
    for _ in range(limits.ARCHIVE_NESTING + 1):
        with damage_reported():
            if opener := next((opener for start, opener in _COMPRESSORS.items() if re.match(start, file.data)), None):
                file = file._replace(data=read_at_most(opener(io.BytesIO(file.data)), allowed))
            elif found := members(file.data, allowed):
                file = _choose(*found, part, allowed)
            else:
                return file
    raise InputError(f"The file is packed more than {limits.ARCHIVE_NESTING} times over. Unpack it first.")


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"The archive is damaged, cut off or locked: {error}") from None


def members(data: bytes, allowed: int) -> tuple[dict[str, int], Callable[[str], Any]] | None:
    """The size of each file, and a way to open one. Nothing is ever written to disk."""
    if data.startswith(b"PK\3\4"):
        package = zipfile.ZipFile(io.BytesIO(data))
        sizes = {item.filename: item.file_size for item in package.infolist() if not item.is_dir()}
        limits.refuse_above(allowed, sum(sizes.values()), "Unpacked bytes")
        if _WORKBOOK_PARTS & sizes.keys() or (
            "mimetype" in sizes and b"spreadsheet" in package.open("mimetype").read(99)
        ):
            return None
        if "mimetype" in sizes or "[Content_Types].xml" in sizes:
            raise InputError("This office document is not a workbook. Save the table as xlsx or CSV.")
        return sizes, package.open
    if data[257:263] in (b"ustar\0", b"ustar "):
        tape = tarfile.TarFile(fileobj=io.BytesIO(data))
        return {item.name: item.size for item in tape if item.isreg()}, tape.extractfile
    return None


def read_at_most(stream: Any, allowed: int) -> bytes:
    unpacked = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        unpacked.write(chunk)
        limits.refuse_above(allowed, unpacked.tell(), "Unpacked bytes")
    return unpacked.getvalue()


def _choose(sizes: dict[str, int], open_member: Callable[[str], Any], part: str | None, allowed: int) -> File:
    def content(name: str) -> bytes | None:
        with damage_reported():
            found = (
                next((known for known in sizes if known.lower() == name.lower()), None) if name not in sizes else name
            )
            return None if found is None else read_at_most(open_member(found), allowed)

    hidden = re.compile(r"(^|/)(\.(?!/)|__MACOSX)")
    names = [name for name in sizes if not hidden.search(name)]
    names = [name for name in names if not name.lower().endswith(".##d")] or names
    if not names:
        raise InputError("The archive holds no file.")
    if len(names) == 1:
        return File(content(names[0]) or b"", names[0], content)
    chosen = part
    if part is None or (part == ALL and ALL not in names):
        part = max(names, key=lambda name: (not _NOT_DATA.search(name), bool(_TIES.search(name)), sizes[name]))
    elif part not in names:
        raise InputError(f"The archive has no file {quoted(part)}. It holds {listed(names)}.")
    guess = Guess("part", "Which of the files is the network?", chosen or part, (*names, ALL))
    return File(
        content(part) or b"", part, content, (guess,), tuple(name for name in names if not _NOT_DATA.search(name))
    )
