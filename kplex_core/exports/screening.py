"""Whether a piece of the user's text could name one of a network's actors.

It errs towards yes: a harmless attribute that is left out costs less than a name that gets through.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from weakref import WeakKeyDictionary

from kplex_core.network.records import Records

_MOSTLY_UNIQUE = 0.75
_MOST_WORDS_IN_A_NAME = 5
_LEAST_LETTERS_INSIDE_A_WORD = 5  # "ana" is in too many words to count inside one; "anabel" is not
_YEARS = range(1900, 2100)
_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAPITAL_INSIDE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_MAIL_DOMAIN = re.compile(r"(?<=\w)@[\w.-]+")
_WITHOUT_SPACES = re.compile("[\u0e00-\u0eff\u1100-\u11ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")
# Letters that Unicode does not take apart, as an e-mail address would spell them.
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "ð": "d"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ø": "oe", "å": "aa"})


def _word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_NO_NAME_ALONE = _word_set("mr mrs ms dr prof jr sr the and of in on at to for with de van von der den la le el al")
_NAME_TITLES = _word_set("name names surname forename firstname lastname fullname nickname username alias nom vorname")
_NAME_TITLES |= _word_set("nachname nombre apellido prenom naam mail email login")
_BESIDE_NAME_TITLES = _word_set("first last full given family middle nick user screen display real short maiden e")
_BESIDE_NAME_TITLES |= _word_set("actor person pupil student employee member node vertex v address")
_ROLE_TITLES = _word_set("boss manager supervisor leader head chief mentor advisor adviser friend partner spouse")
_ROLE_TITLES |= _word_set("parent mother father sibling contact recruiter handler reports by with to buddy teacher")
_TRAIT_TITLES = _word_set("age year years grade class form gender sex score tenure seniority level floor size height")
_TRAIT_TITLES |= _word_set("weight count number degree rank group cohort department office school wealth priorates")


class NameScreen:
    """Knows every id of the actors, and every name that their table gives them."""

    def __init__(self, records: Records) -> None:
        self._actor_count = len(records.actors)
        self._words: set[str] = set()  # each names someone by itself
        self._wholes: set[str] = set()  # whole names, without their spaces and marks
        self._numbers: set[int] = set()
        self._letters: set[str] = set()  # ids of one letter
        self._learn(list(map(str, records.actors)), by_word=True)
        self.name_columns = [title for title in records.attributes if _is_name_title(title)]
        for title, values in records.attributes.items():
            texts = _distinct_texts(values)
            if title in self.name_columns:
                self._learn(texts, by_word=True)
            elif _is_mostly_unique(values):
                self._learn_aliases(texts)
        self._digit_counts = Counter(len(str(number)) for number in self._numbers)
        self._lengths = sorted({len(name) for name in self._wholes | self._words if _shows_inside_a_word(name)})
        self.reasons = {title: self._reason(title, values) for title, values in records.attributes.items()}

    def _learn(self, names: Sequence[str], by_word: bool) -> None:
        spellings = [spelling for name in names for spelling in _spellings(_MAIL_DOMAIN.sub("", name))]
        # In "Student 12" the number tells them apart, and "student" is nobody's name.
        stems = Counter(_letters_of(words) for words in spellings if any(map(str.isdecimal, words)))
        for words in spellings:
            whole = "".join(words)
            if whole.isdecimal():
                self._numbers.add(_number(whole))
            elif len(whole) == 1 and not _WITHOUT_SPACES.match(whole):
                self._letters.add(whole)
            elif whole:
                self._wholes.add(whole)
                if by_word:
                    self._numbers.update(_number(word) for word in words if word.isdecimal())
                if by_word and stems[_letters_of(words)] < 3:
                    self._words.update(filter(_is_a_name_alone, words))

    def _learn_aliases(self, texts: Sequence[str]) -> None:
        """A column that tells the actors apart holds other ids or names, whatever its title."""
        short = [text for text in texts if len(text.split()) <= _MOST_WORDS_IN_A_NAME]
        self._learn([text for text in short if not re.search(r"\d", text)], by_word=True)
        self._learn([text for text in short if re.search(r"\d", text) and len(text) > 4], by_word=False)

    def names_someone(self, text: object) -> bool:
        """Small numbers and single letters do not count here, since a class or a grade looks the same."""
        for words in _spellings(str(text)):
            has_letters = not all(map(str.isdecimal, words))
            if any(self._is_id(_number(word), has_letters) for word in words if word.isdecimal()):
                return True
            if any(self._is_name(word) for word in words if not word.isdecimal()):
                return True
            if any(map(self._is_whole_name, _runs(words))):
                return True
        return False

    def _is_whole_name(self, run: str) -> bool:
        return self._is_id(_number(run), in_a_text=False) if run.isdecimal() else run in self._wholes

    def _is_id(self, number: int, in_a_text: bool) -> bool:
        if number not in self._numbers or number < 100 or number in _YEARS:
            return False
        digits = len(str(number))
        is_rare = self._digit_counts[digits] < 10 ** (digits - 1) // 2  # too rare for a match to be chance
        return in_a_text or (digits > 3 and is_rare)

    def _is_name(self, word: str) -> bool:
        if word in self._words or word.removesuffix("s") in self._words:
            return True
        pieces = (word[start : start + size] for size in self._lengths for start in range(len(word) - size + 1))
        return any(_shows_inside_a_word(piece) and (piece in self._wholes or piece in self._words) for piece in pieces)

    def lists_actors(self, title: str, texts: Sequence[str]) -> bool:
        """Whether small numbers or letters stand for actors here, as in "boss", and not for classes or ages."""
        words = {word for text in texts for word in _spellings(text)[0]}
        numbers = {_number(word) for word in words if word.isdecimal()}
        letters = {ord(word) for word in words if len(word) == 1 and word.isalpha()}
        title_words = {word.removesuffix("s") for word in _spellings(title)[0]} | set(_spellings(title)[0])
        for found, ids in ((numbers, self._numbers), (letters, set(map(ord, self._letters)))):
            named = sorted(found & ids)
            if not named:
                continue
            if title_words & _ROLE_TITLES:
                return True
            if title_words & _TRAIT_TITLES or 2 * len(named) < len(found):
                continue
            is_scattered = named[-1] - named[0] >= 2 * len(named)
            is_in_a_phrase = any(_is_a_phrase(text) for text in texts)
            if is_scattered or is_in_a_phrase or 2 * len(named) > max(10, self._actor_count):
                return True
        return False

    def _reason(self, title: str, values: Sequence[object]) -> str:
        """Why an attribute must be left out, or "" if it may stay."""
        if title in self.name_columns:
            return "it holds names"
        if self.names_someone(title):
            return "its title names an actor"
        if _is_mostly_unique(values):
            return "it tells the actors apart"
        texts = _distinct_texts(values)
        if any(map(self.names_someone, texts)) or self.lists_actors(title, texts):
            return "a value names an actor"
        return ""


_screens: WeakKeyDictionary[Records, NameScreen] = WeakKeyDictionary()


def screen_of(records: Records) -> NameScreen:
    if records not in _screens:
        _screens[records] = NameScreen(records)
    return _screens[records]


def _spellings(text: str) -> list[list[str]]:
    """Its words, without case or accents. "McCoy" and "Müller" can each be spelt in two ways."""
    if text.isdecimal():
        return [[text]]
    variants = (text, _CAPITAL_INSIDE.sub(" ", text), unicodedata.normalize("NFC", text).translate(_UMLAUTS))
    return [_WORD.findall(_plain(variant)) for variant in dict.fromkeys(variants)]


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN_LETTERS)
    unmarked = "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Mc", "Cf"))
    return unicodedata.normalize("NFC", unmarked)


def _number(digits: str) -> int:
    return int(digits[-100:])  # Python refuses thousands of digits


def _letters_of(words: Iterable[str]) -> str:
    return "".join(word for word in words if not word.isdecimal())


def _runs(words: Sequence[str]) -> Iterable[str]:
    """Neighbouring words joined, since a name may be written with other spaces and marks."""
    for start in range(len(words)):
        for end in range(start + 1, min(len(words), start + 2 * _MOST_WORDS_IN_A_NAME) + 1):
            yield "".join(words[start:end])


def _is_a_name_alone(word: str) -> bool:
    return len(word) > 1 and not word.isdecimal() and word not in _NO_NAME_ALONE


def _shows_inside_a_word(name: str) -> bool:
    return len(name) >= _LEAST_LETTERS_INSIDE_A_WORD or bool(len(name) > 1 and _WITHOUT_SPACES.match(name))


def _is_a_phrase(text: str) -> bool:
    """Such as "7's team" or "7 and 12"."""
    return bool(re.search(r"(?i)\w['’]s\b|\w\s*(\band\b|&)\s*\w|\b(of|to|with|by)\s+\w", text))


def _is_name_title(title: str) -> bool:
    """A title such as "last name" is one, and "school name" is not."""
    words = set(_spellings(title)[-1])
    return bool(words & _NAME_TITLES) and words <= _NAME_TITLES | _BESIDE_NAME_TITLES


def _is_amount(value: object) -> bool:
    return isinstance(value, float) and not value.is_integer()


def _distinct_texts(values: Sequence[object]) -> list[str]:
    """A spreadsheet may hold the id 17 as 17.0. A number with a fraction is no id."""
    known = (value for value in values if value is not None and not _is_amount(value))
    return list(dict.fromkeys(str(int(value) if isinstance(value, float) else value) for value in known))


def _is_mostly_unique(values: Sequence[object]) -> bool:
    """Measurements differ from actor to actor too, and name nobody."""
    known = [value for value in values if value is not None and value == value]
    if all(isinstance(value, int | float) for value in known) and any(map(_is_amount, known)):
        return False
    return len(set(map(str, known))) > _MOSTLY_UNIQUE * len(known)
