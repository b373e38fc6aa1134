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
_HIDDEN = re.compile(r"(^|/)(\.(?!/)|__MACOSX|~\$|Thumbs\.db$|desktop\.ini$)")
_GEPHI_PART = re.compile(r"Project_xml|Workspace_\d+_\w+_(xml|bytes)")
GEPHI_PROJECT = (
    "This is a Gephi project, which only Gephi can open. "
    "There, choose File > Export > Graph file, save the network as GEXF, and open that."
)


class File(NamedTuple):
    data: bytes
    name: str
    beside: Callable[[str], bytes | None]  # the file of that name in the same folder or archive
    depth: int = 0  # how many times over it was packed
    allowed: int = 0  # the most bytes that it may unpack to, if it came out of an archive


class Archive:
    """Several files. Each is unpacked only when it is asked for."""

    def __init__(self, sizes: dict[str, int], open_member: Callable[[str], Any], depth: int, allowed: int) -> None:
        self.sizes, self._open, self._depth, self._allowed = sizes, open_member, depth, allowed
        names = [name for name in sizes if not _HIDDEN.search(name)]
        self.names = [name for name in names if not name.lower().endswith(".##d")] or names
        if not self.names:
            raise InputError("The archive holds no file.")

    def file(self, name: str) -> File:
        return File(self._content(name) or b"", name, self._content, self._depth, self._allowed)

    def start(self, name: str, count: int) -> bytes:
        with damage_reported():
            return bytes(self._open(name).read(count))

    def _content(self, name: str) -> bytes | None:
        alike = (known for known in self.sizes if known.lower() == name.lower())
        found = name if name in self.sizes else next(alike, None)
        with damage_reported():
            return None if found is None else read_at_most(self._open(found), self._allowed)


def allowed_bytes(packed: bytes) -> int:
    return min(limits.UNPACKED_BYTES, max(_ALWAYS_ALLOWED, limits.UNPACKED_RATIO * len(packed)))


def unpack(file: File) -> File | Archive:
    """The innermost file, or the first archive that holds several. A workbook is a zip too, and stays as it is."""
    allowed = file.allowed or allowed_bytes(file.data)
    while file.depth <= limits.ARCHIVE_NESTING:
        with damage_reported():
            if opener := next((opener for start, opener in _COMPRESSORS.items() if re.match(start, file.data)), None):
                file = file._replace(data=read_at_most(opener(io.BytesIO(file.data)), allowed), depth=file.depth + 1)
            elif found := members(file.data, allowed):
                if any(map(_GEPHI_PART.fullmatch, found[0])):
                    raise InputError(GEPHI_PROJECT)
                archive = Archive(*found, file.depth + 1, allowed)
                if len(archive.names) > 1:
                    return archive
                file = archive.file(archive.names[0])
            else:
                return file
    raise InputError(f"The file is packed more than {limits.ARCHIVE_NESTING} times over. Unpack it first.")


def is_packed_again(name: str) -> bool:
    """Then its size in the archive says little about the work of reading it."""
    return name.lower().endswith((".zip", ".tar", ".gz", ".tgz", ".bz2", ".xz"))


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
