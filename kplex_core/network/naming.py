"""What actors are called on the screen and in print. Their ids stay the keys of every answer and file."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

_NAME_TITLES = ("name", "fullname", "displayname", "label", "nom", "nombre", "naam", "screenname", "username", "alias")
_LEAST_SHARE_NAMED = 0.5
_IDS_LOOKED_AT = 1000


class Naming:
    """The attribute that a source's actors are shown by, if any. It is a view, and changes no answer."""

    def __init__(self) -> None:
        self.attribute = ""
        self.names: dict[Hashable, str] = {}

    def choose(self, attribute: str, actors: Sequence[Hashable], attributes: Mapping[str, Sequence[object]]) -> None:
        """Two actors with one name stay two: each gets their id after it. One without a name goes by their id."""
        attribute = attribute if attribute in attributes else ""
        if attribute == self.attribute:
            return
        values = attributes[attribute] if attribute else ()
        given = {actor: str(value).strip() for actor, value in zip(actors, values, strict=False) if value is not None}
        given = {actor: name for actor, name in given.items() if name}
        uses = Counter(given.get(actor, str(actor)) for actor in actors)
        self.names = {actor: name if uses[name] == 1 else f"{name} ({actor})" for actor, name in given.items()}
        self.attribute = attribute


def suggested(actors: Sequence[Hashable], attributes: Mapping[str, Sequence[object]]) -> str:
    """An attribute that is titled like a name, if the ids are numbers or codes."""
    ids = [str(actor) for actor in actors[:_IDS_LOOKED_AT]]
    if 2 * sum(bool(re.search(r"\d", text)) for text in ids) <= len(ids):
        return ""
    by_title = {re.sub(r"[\W_]", "", title.casefold()): title for title in attributes}
    for title in (by_title[usual] for usual in _NAME_TITLES if usual in by_title):
        if sum(isinstance(value, str) for value in attributes[title]) >= _LEAST_SHARE_NAMED * len(actors):
            return title
    return ""
