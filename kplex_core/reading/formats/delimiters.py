"""What separates the cells on a line, and how lines that are not CSV are cut."""

import re
from collections import Counter
from collections.abc import Callable

from kplex_core.reading import text
from kplex_core.reading.options import DELIMITERS

_CSV = ("tab", "semicolon", "comma", "bar")
_IN_QUOTES = re.compile(r'"[^"]*"')
_ARROW = re.compile(r"<?--?>|[→↔]")
_DASH = re.compile(r"(?<=\S) (?:--?|[–—]) (?=\S)")
_NAME_AND_COLON = re.compile(r"[^:,;{\t]+:( [^\t]*)?")


def likeliest(lines: list[str]) -> str:
    bare = [_IN_QUOTES.sub("x", line[:10_000]) for line in lines]
    untitled = bare[len(bare) > 2 :]
    once_each = len({line.partition(":")[0] for line in bare}) == len(bare)
    if bare and once_each and all(map(_NAME_AND_COLON.fullmatch, untitled)):
        return "colon"
    usual = _on_most_lines(bare)
    if bare and all(_joins_two_names(line, usual) for line in untitled):
        return "arrow"
    return usual


def _joins_two_names(line: str, usual: str) -> bool:
    """A dash could be part of a name in a table's cell. An arrow could not, but could be a cell of its own."""
    if usual == "space":
        return bool(_ARROW.search(line) or _DASH.search(line))
    sides = _ARROW.split(line)
    mark = DELIMITERS[usual]
    return len(sides) == 2 and sides[0].count(mark) == sides[1].count(mark) and not sides[0].rstrip(" ").endswith(mark)


def _on_most_lines(bare: list[str]) -> str:
    """Spaces occur within names, and commas within numbers."""
    present = Counter({name: sum(DELIMITERS[name] in line for line in bare) for name in (*_CSV, "space")})
    decimal_commas = all(re.fullmatch(r"[^,]*\s[^,]*\s-?\d+,\d+", line) for line in bare if "," in line)
    if decimal_commas and present["space"] == len(bare):
        present["comma"] = 0

    # One line may be a title, so a mark that only the first line lacks is as good as any.
    def score(name: str) -> tuple[int, bool]:
        is_title_alone = present[name] == len(bare) - 1 > 1 and DELIMITERS[name] not in bare[0]
        return present[name] + is_title_alone, _makes_even_columns(bare, DELIMITERS[name])

    best = max(_CSV, key=score)
    return best if present[best] and 2 * present[best] >= present["space"] else "space"


def _makes_even_columns(bare: list[str], mark: str) -> bool:
    """Whether nearly every line has as many of the mark as the first. Commas within numbers do not show that."""
    if (
        not bare
        or mark not in bare[0]
        or 20 * sum(line.count(mark) != bare[0].count(mark) for line in bare) > len(bare)
    ):
        return False
    return mark != "," or any(re.search(r"(?<!\d),|,(?!\d)", line) for line in bare[1:])


def below_titles(lines: list[str]) -> str:
    """For a table that is known to start with titles. The titles hold the mark, whatever the values hold."""
    bare = [_IN_QUOTES.sub("x", line[:10_000]) for line in lines]
    even = [name for name in _CSV if _makes_even_columns(bare, DELIMITERS[name])]
    return even[0] if even else _on_most_lines(bare)


def cutter(name: str, lines: list[str]) -> Callable[[str, int], list[str]] | None:
    """A function from a line and its number to its cells. None where a CSV parser does that."""
    if name == "arrow":
        return lambda content, _: _unquoted((_ARROW if _ARROW.search(content) else _DASH).split(content))
    if name != "colon":
        return text.words if name == "space" else None
    # "Ana: Ben, Cy" or "1: 2 3". Spaces separate the contacts only if nothing else does, and no name has one.
    spaced_names = any(" " in line.partition(":")[0].strip() for line in lines if ":" in line)
    marks = "[,;\t]" if spaced_names or any(mark in line for line in lines for mark in ",;") else r"\s+"

    def cut(content: str, _: int) -> list[str]:
        actor, _colon, contacts = content.partition(":")
        return _unquoted([actor, *re.split(marks, contacts.strip())])

    return cut


def _unquoted(cells: list[str]) -> list[str]:
    return [cell.strip().strip('"') for cell in cells]
