"""One actor, spelt in two ways by the programs that a table has passed through."""

import re
from collections.abc import Collection, Sequence
from unicodedata import is_normalized, normalize

_FLOAT_ID = re.compile(r"(-?\d+)\.0+")
_GROUPED_ID = re.compile(r"[1-9]\d{0,2}([,'’ ]\d{3})+")
_R_POWER = re.compile(r"([1-9])e\+(0[5-9]|1\d)")
_ODD_SPACES = re.compile("[\xa0\u2007\u202f]")


def plain_id(name: str) -> str:
    """2 for 2.0, 1204 for 1,204, and 100000 for R's 1e+05."""
    if name.isdecimal() or not name[-1:].isdecimal():
        return name
    if found := _FLOAT_ID.fullmatch(name):
        return found[1]
    if found := _R_POWER.fullmatch(name):
        return found[1] + "0" * int(found[2])
    return re.sub(r"\D", "", name) if _GROUPED_ID.fullmatch(name) else name


def plain_spaces(name: str) -> str:
    return name if name.isascii() else _ODD_SPACES.sub(" ", name).strip()


def loose(name: str) -> str:
    """What is left of a name after R or Stata has made a column's title of it."""
    letters = re.sub(r"[\W_]", "", normalize("NFKC", plain_id(name)).casefold())
    return re.sub(r"^x(?=\d)", "", letters) or name


def unseen_differences(names: Sequence[str]) -> dict[str, str]:
    """The plain form of each name with a no-break space or a loose accent, and of each id written like 2.0."""
    everything = "\n".join(names)
    changed = {} if everything.isascii() else {name: plain_spaces(name) for name in names if _ODD_SPACES.search(name)}
    if not is_normalized("NFC", everything):  # a Mac writes é as e and an accent
        known = set(names)
        changed |= {name: plain for name in names if (plain := normalize("NFC", name)) != name and plain in known}
    if any(mark in everything for mark in ".,'’ +\xa0\u202f") and re.search(r"[.,'’ +\xa0\u202f]\d", everything):
        ids = {name: plain for name in names if (plain := plain_id(changed.get(name, name))) != changed.get(name, name)}
        known = set(names)
        # 1.0 beside 1.5 is no whole number. If every id ends in .0, there is nothing to tell apart.
        floats = any(map(str.isdecimal, names)) and not re.search(r"(?m)^\d+\.\d*[1-9]", everything)
        changed |= {name: plain for name, plain in ids.items() if (floats if "." in name else plain in known)}
    return changed


def mangled(sources: Collection[str], targets: Collection[str]) -> dict[str, str]:
    """In a matrix that was gathered into rows, the second column has Oda.Brenn for Oda Brenn, and X204 for 204."""
    originals = {
        (letter if name[:1].isdecimal() else "") + re.sub(r"[^\w.]", mark, name): name
        for name in sources
        if name not in targets
        for letter, mark in ("X.", "X_", "V.")
    }
    found = {name: originals[name] for name in sorted(targets) if name in originals and name not in sources}
    # Those who only receive were mangled too, and are mended in the same way.
    for pattern, mend in ((r"[XV](\d+)", r"\1"), (r"(?<=\w)\.(?=\w)", " ")):
        if found and all(re.sub(pattern, mend, name) == original for name, original in found.items()):
            found |= {
                name: new for name in targets if name not in sources and (new := re.sub(pattern, mend, name)) != name
            }
    return found
