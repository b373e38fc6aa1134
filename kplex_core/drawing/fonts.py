"""Fonts of this machine for the letters that matplotlib's own font lacks."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_USUAL = "DejaVu Sans"


def families_for(texts: Iterable[str]) -> list[str]:
    lacking = _lacking_in_the_usual_font(texts)
    return [_USUAL, *(_covering(lacking)[0] if lacking else ()), "sans-serif"]


def letters_without_a_font(texts: Iterable[str]) -> list[str]:
    """A PNG shows each of these as a box."""
    lacking = _lacking_in_the_usual_font(texts)
    left = _covering(lacking)[1] if lacking else ()
    return sorted(letter for letter in map(chr, left) if letter.isprintable())


def _lacking_in_the_usual_font(texts: Iterable[str]) -> frozenset[int]:
    usual = font_manager.get_font(font_manager.findfont(_USUAL))
    return frozenset(code for code in map(ord, set("".join(texts))) if code > 127 and not usual.get_char_index(code))


@lru_cache(maxsize=16)
def _covering(lacking: frozenset[int]) -> tuple[tuple[str, ...], frozenset[int]]:
    """The families that have these letters, and the letters that none has.

    The system is asked afresh, since matplotlib's own list misses fonts installed after it was made.
    """
    offers = []
    for path in sorted(font_manager.findSystemFonts()):
        with suppress(OSError, RuntimeError, ValueError):  # a damaged font, or one of bitmaps
            font = FT2Font(path)
            if font.scalable and "LastResort" not in font.family_name.replace(" ", ""):
                codes = {code for code in lacking if font.get_char_index(code)}
                offers.append((codes, path, font.family_name, font.style_name == "Regular"))
    families, left = [], set(lacking)
    for codes, path, family, _ in sorted(offers, key=lambda offer: (-len(offer[0]), not offer[3])):
        if codes & left:
            with suppress(OSError, RuntimeError, ValueError, NotImplementedError):
                font_manager.fontManager.addfont(path)
                families.append(family)
                left -= codes
    return tuple(families), frozenset(left)
