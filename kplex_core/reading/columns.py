"""What a column's title says about its role."""

import re
from collections.abc import Sequence

_KINDS = "node|vertex|actor|id|name|person|user|author|character|gene|protein|interactor|word|term|item|v|n|p|x"
_SUFFIX = "(node|vertex|actor|user)?(id|name|label)?"
_ROLES = {
    "source": rf"(source|src|from|sender|ego|origin|start|head|citing|follower|quelle|von|origen"
    rf"|caller|bait|payer|respondent){_SUFFIX}|({_KINDS})(id)?(1|a|from)|(first|left)({_KINDS})|.*interactora",
    "target": rf"(target|tgt|trg|dst|dest|destination|to|receiver|recipient|alter|end|tail|cited|followee|ziel"
    rf"|nach|cible|destino|callee|called|prey|payee|nominee){_SUFFIX}"
    rf"|({_KINDS})(id)?(2|b|to)|(second|right)({_KINDS})|.*interactorb",
    "weight": r"(edge|tie|link|e)?(weights?|value|strength)|combinedscore|count|freq|frequency|gewicht|poids|peso",
    "relation": r"(edge|tie|link)?(relation|relationship|interaction|predicate|kind|layer)(type)?|(edge|tie|link)type",
    "type": r"type",
    "not weight": r".*(time|date|year|month|day|season|episode|book|wave|period).*"
    r"|(edge|tie|row|record|.*string)?id|key|index|label",
    "id": r"(node|vertex|actor)?id|key|vertex|node|actor",
    "label": r"label|name",
    "actor": r"(person|name|actor|member|(co)?author|user|student|event|group|friend|contact|partner|suspect|associate"
    r"|employee|manager|director|company|subject|object)s?",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}


def has_role(title: str, role: str) -> bool:
    return bool(_PATTERNS[role].fullmatch(re.sub(r"[\W_]", "", title[:100].casefold())))


def find_role(titles: Sequence[str], role: str) -> int | None:
    """The first column with this role; one titled with the role's very name comes before the rest."""
    matches = [column for column, title in enumerate(titles) if has_role(title, role)]
    return min(matches, key=lambda column: titles[column].strip().casefold() != role, default=None)
