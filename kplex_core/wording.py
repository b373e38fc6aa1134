"""Small pieces of English shared by messages, pages and reports."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import takewhile

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def only_if(condition: object, text: str) -> str:
    """For a part of a sentence that applies only sometimes."""
    return text if condition else ""


def quoted(text: object, longest: int = 60) -> str:
    """A user's text as it appears inside a message: on one line, and never very long."""
    whole = str(text)
    shown = "".join(letter if letter.isprintable() else " " for letter in whole[:longest])
    return f"“{shown}{'…' if len(whole) > longest else ''}”"


def listed(items: Iterable[object], most: int = 6) -> str:
    names = list(items)
    shown = [quoted(name) for name in names[:most]]
    if len(names) > most:
        shown.append(f"{len(names) - most:,} more")
    return " and ".join([", ".join(shown[:-1]), shown[-1]]) if len(shown) > 1 else "".join(shown)


def first_few(items: Sequence[object], most: int) -> str:
    """With commas between, and dots if there are more."""
    shown = ", ".join(map(str, items[:most]))
    return f"{shown}, …" if len(items) > most else shown


def shortened(text: str, longest: int) -> str:
    """On one line. It keeps the end too, which is where long names tend to differ."""
    text = " ".join(xml_text(text).split())
    ending = longest // 4
    return text if len(text) <= longest else f"{text[: longest - ending - 1]}…{text[-ending:]}"


def shortened_apart(texts: Sequence[str], longest: int) -> list[str]:
    """Texts that differ still do when they are short. If they differ only in the middle, that is what shows."""
    short = {text: shortened(text, longest) for text in texts}
    alike = defaultdict(list)
    for text, cut in short.items():
        alike[cut].append(text)
    for twins in (twins for twins in alike.values() if len(twins) > 1):
        shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*twins, strict=False))
        start = max(0, len(list(shared)) - 4)
        middles = [f"{text[: longest // 3]}…{text[start : start + longest // 2]}…" for text in twins]
        for text, new in zip(twins, middles if len(set(middles)) == len(twins) else twins, strict=True):
            short[text] = " ".join(xml_text(new if len(text) > longest else text).split())
    return [short[text] for text in texts]


def duration(seconds: float) -> str:
    if seconds < 0.9995:
        return f"{seconds * 1000:.3g} ms"
    if seconds < 120:
        return f"{seconds:.1f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"


def plain_number(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return str(int(value)) if float(value).is_integer() and abs(value) < 1e15 else repr(float(value))


def unique_names(names: Sequence[str], notes: list[str]) -> Sequence[str]:
    """Two actors with one name stay two: the second becomes "name (2)"."""
    taken = set(names)
    if len(taken) == len(names):
        return names
    renamed = counted(len(names) - len(taken), "actor")
    last_suffix: dict[str, int] = {}
    unique, example = [], ""
    for name in names:
        if name in last_suffix:
            while (example := f"{name} ({last_suffix[name] + 1})") in taken:
                last_suffix[name] += 1
            taken.add(example)
            unique.append(example)
        else:
            last_suffix[name] = 1
            unique.append(name)
    notes.append(f"Numbered {renamed} whose name was already taken, such as {quoted(example)}.")
    return unique


def xml_text(value: object) -> str:
    return _NOT_IN_XML.sub("\ufffd", str(value))


def xml_token(text: str) -> str:
    """Where XML wants a name token. Latin letters are the ones that every edition of XML allows."""
    return re.sub(r"[^A-Za-z0-9._:\-À-ÖØ-öø-ÿ]", "_", text) or "_"


def in_natural_order(names: Sequence[str]) -> list[str]:
    """Names that differ only in their numbers go by those, as wave 2 and wave 10. Others keep their order."""
    pieces = {name: re.split("([0-9]{1,18})", name) for name in names}
    kinds = {kind: rank for rank, kind in enumerate(dict.fromkeys(tuple(split[::2]) for split in pieces.values()))}
    return sorted(names, key=lambda name: (kinds[tuple(pieces[name][::2])], *map(int, pieces[name][1::2])))
