"""Lines, words and numbers, with errors that name the line."""

import io
import math
import re
from collections.abc import Iterator

from kplex_core.errors import InputError
from kplex_core.wording import quoted

_WORD = re.compile(r'"([^"]*)"|([^\s"]\S*)|(")', re.ASCII)  # a no-break space is part of a word
_WORD_OR_COMMA = re.compile(r'"([^"]*)"|([^\s,"][^\s,]*)|(")')
UNKNOWN_NUMBERS = ("nan", "na", "-nan", "null")


def numbered_lines(data: bytes) -> Iterator[tuple[int, str]]:
    """Every line of UTF-8 text, stripped, with its number."""
    return enumerate((line.strip() for line in io.TextIOWrapper(io.BytesIO(data), "utf-8")), 1)


def content_lines(data: bytes, comment: str | tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in numbered_lines(data) if line and not line.startswith(comment))


class LineError(InputError):
    """What is wrong at one line. A workbook calls that a row."""

    def __init__(self, message: str, line: int = 0, problem: str = "", found: str = "") -> None:
        super().__init__(message)
        self.line, self.problem, self.found = line, problem, found


def at_line(line: int, problem: str, found: str = "") -> LineError:
    return LineError(f"Line {line:,}: {problem}", line, problem, found)


def expected(line: int, what: str, found: str | None = None) -> InputError:
    seen = "the file ends there" if found is None else f"found {quoted(found)}"
    return at_line(line, f"expected {what}, but {seen}.", found or "")


def words(text: str, line: int, commas_separate: bool = False) -> list[str]:
    """Split at spaces, keeping together what stands in double quotes."""
    if '"' not in text and "\xa0" not in text:
        return (text.replace(",", " ") if commas_separate else text).split()
    found = (_WORD_OR_COMMA if commas_separate else _WORD).findall(text)
    if any(unclosed for _, _, unclosed in found):
        raise expected(line, "a closing quotation mark", text)
    return [in_quotes or bare for in_quotes, bare, _ in found]


def as_number(text: str) -> float | None:
    """The finite number that `text` spells, with a decimal point or comma; otherwise None."""
    try:
        value = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) and "_" not in text else None


def number(text: str, line: int, what: str = "a number for the weight") -> float:
    value = as_number(text)
    if value is None:
        raise expected(line, what, text)
    return value


def is_whole(text: str) -> bool:
    return text.isascii() and text.isdecimal() and len(text) <= 18


def whole(text: str, line: int, what: str) -> int:
    if not is_whole(text):
        raise expected(line, what, text)
    return int(text)


def vertex(text: str, line: int, count: int) -> int:
    """The place, from 0, of an actor that the file numbers from 1."""
    if not is_whole(text) or not 1 <= int(text) <= count:
        raise expected(line, f"an actor's number from 1 to {count:,}", text)
    return int(text) - 1


def typed(text: str) -> object:
    """An attribute's value: a number only where writing it back gives the same text, so 007 stays."""
    if is_whole(text.removeprefix("-")) and str(int(text)) == text:
        return int(text)
    value = as_number(text)
    return value if value is not None and repr(value) == text else text or None


def with_characters(label: str) -> str:
    """Pajek spells a character that a label cannot hold by its code, such as &#34;."""

    def character(found: re.Match[str]) -> str:
        code = int(found[1]) if found[1] else int(found[2], 16)
        return chr(code) if 0 < code < 0xD800 or 0xE000 <= code <= 0x10FFFF else found[0]

    return re.sub(r"&#(?:([0-9]{1,7})|x([0-9a-fA-F]{1,6}));", character, label)
