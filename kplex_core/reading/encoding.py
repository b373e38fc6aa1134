"""From bytes in any encoding to UTF-8 with plain line ends."""

import codecs
import re
import unicodedata

from kplex_core.errors import InputError
from kplex_core.network.records import Guess
from kplex_core.wording import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = (
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp1257",
    "koi8_r",
    "cp932",
    "gb18030",
    "cp949",
    "big5",
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w.-]{1,30})["']""")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE_BYTES = 200_000


def to_utf8(data: bytes, encoding: str | None) -> tuple[bytes, tuple[Guess, ...]]:
    guesses: tuple[Guess, ...] = ()
    chosen = encoding or _marked_encoding(data)
    if chosen is None:
        _refuse_binary(data[:_SAMPLE_BYTES])
        if not data.isascii() and not _decodes(data, "utf-8"):
            declared = _DECLARED.match(data)
            if declared or _is_damaged_utf8(data):
                chosen = declared[1].decode() if declared else "utf-8"
            else:
                chosen = encoding = _likeliest_code_page(data)
    if encoding:
        choices = tuple(dict.fromkeys((encoding, "utf-8", *_LATIN_PAGES, *_OTHER_PAGES, "latin-1")))
        guesses = (Guess("encoding", "Which encoding makes the names look right?", encoding, choices),)
    if chosen:
        data = _recode(data, chosen).removeprefix(codecs.BOM_UTF8)
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.rstrip(b"\x1a")  # DOS programs end a file with this
    _refuse_binary(data if b"\0" in data else data[:_SAMPLE_BYTES])
    return data, guesses


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) <= max(even, odd) / 8:
        unmarked = "utf-16-le" if odd > even else "utf-16-be"
        return unmarked if _decodes(data, unmarked) else None
    return None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def _is_damaged_utf8(data: bytes) -> bool:
    """Text in a code page is seldom valid UTF-8 by chance, so more good letters than bad means a stray byte."""
    decoded = data[: 50 * _SAMPLE_BYTES].decode(errors="replace")
    return len(re.findall("[^\x00-\x7f]", decoded)) > 3 * decoded.count("\ufffd")


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line:,}: expected text in the encoding {quoted(encoding)}.") from None
    except (LookupError, ValueError):
        raise InputError(f"{quoted(encoding)} is not a known text encoding.") from None


def _refuse_binary(data: bytes) -> None:
    if control := _CONTROL.search(data):
        line = data.count(b"\n", 0, control.start()) + 1
        raise InputError(
            f"Line {line:,}: expected text, but found binary data. "
            "Save the network as CSV, xlsx, GraphML, Pajek or UCINET DL text."
        )


def _likeliest_code_page(data: bytes) -> str:
    """Detectors are unreliable on a few accented names, so Latin pages are judged by their letters first."""
    from charset_normalizer import from_bytes

    unusual = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(line[:1000] for line, _ in zip(unusual, range(2000), strict=False))
    high = re.findall(rb"[\x80-\xff]+", sample)
    if sum(len(run) for run in high if len(run) > 2) > sum(map(len, high)) / 2:
        for match in from_bytes(sample, cp_isolation=list(_OTHER_PAGES)):
            if _decodes(data, match.encoding):
                return match.encoding
    readable = [page for page in _LATIN_PAGES if _decodes(data, page)]
    return min(readable, key=lambda page: _oddities(sample.decode(page)))


def _oddities(text: str) -> int:
    """Symbols within words, and capitals after small letters: the marks of a wrong code page."""
    return sum(
        unicodedata.category(letter)[0] != "L" or (letter.isupper() and before.islower()) or letter in "ƒˆ"
        for before, letter in zip(" " + text, text, strict=False)
        if not letter.isascii() and letter not in "’“”–—€\xa0"
    )
