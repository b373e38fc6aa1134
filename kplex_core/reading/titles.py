"""What the title of a column, or the name of a field, says about its role."""

import re
from collections.abc import Sequence
from functools import lru_cache

from kplex_core.wording import quoted

_KINDS = "node|vertex|actor|id|name|person|user|author|character|gene|protein|interactor|word|term|item|v|n|p|x"
_SUFFIX = "(node|vertex|actor|user)?(id|name|label|col|nr|no)?"
_NUMBERED = "(id|nr|no|num|number|name|code|idx|index)?"
_WHEN = "(tie|edge|spell)?(year|yr|time|step|t|day|week|month|wave|round|period|seen)?"
_PERSON = (
    "pupil|student|child|employee|staff|respondent|resp|participant|person|member|subject|user|ego|actor|node|vertex"
)
_ROLES = {
    "source": rf"(source|src|from|sender|send|ego|origin|start|head|citing|follower|quelle|von|origen|caller|bait|payer"
    rf"|respondent|nominator|giver|speaker|talker|chooser){_SUFFIX}|({_KINDS})(id)?(1|a|from)|(first|left)({_KINDS})"
    r"|.*interactora",
    "target": rf"(target|tgt|trg|dst|dest|destination|to|receiver|receive|recipient|alter|end|tail|cited|followee|ziel"
    rf"|nach|cible|destino|callee|called|prey|payee|nominee|listener|hearer|chosen){_SUFFIX}"
    rf"|({_KINDS})(id)?(2|b|to)|(second|right)({_KINDS})|.*interactorb",
    "weight": r"(edge|tie|link|e)?(weights?|value|strength)|combinedscore|count|freq|frequency|gewicht|poids|peso",
    "amount": r"(total|n|num(ber)?(of)?)?(duration|seconds|minutes|hours|amount|calls|contacts|messages|e?mails"
    r"|meetings|interactions|intensity|volume)(in)?(s|secs?|seconds|mins?|minutes|h|hours)?",
    "tie": r"(is|has)?(connected|tied|linked|adjacent|present)|.*(tie|edge|link)s?\d*",
    "relation": r"(edge|tie|link)?(relation|relationship|interaction|predicate|kind|layer)(type)?|(edge|tie|link)type",
    "type": r"type",
    "wave": rf"(survey|school|study|data)?(wave|year|period|round|semester|term|season|phase|timepoint|welle|jahr|annee"
    rf"|vague){_NUMBERED}",
    "time": r".*(time|date|year|month|season|episode|wave|period|onset|terminus).*|.*day|book|week",
    "step": rf"time(step|point)?|t|step|(day|week|month|episode|session|meeting){_NUMBERED}",
    "since": r"(start|begin|onset|since|from|first|joined).{0,8}|.{0,8}(start|begin|from)",
    "until": r"(end|terminus|until|to|last|stop|left).{0,8}|.{0,8}(end|until|to)",
    "opening": rf"{_WHEN}(start(ed)?|str?t?|beg|begin|began|onset|since|from|first|joined|entry|formed){_WHEN}",
    "closing": rf"{_WHEN}(end(ed)?|terminus|until|to|last|stop(ped)?|left|exit|finish|dissolved){_WHEN}",
    "birth": r".*(birth|born|dob).*",
    "setting": rf"(class(room)?|cls|school|klas(se)?|classe|village|cohort|site|team|group|net(work)?|section"
    rf"|case|unit|org(ani[sz]ation)?|firm|company|household|community|course){_NUMBERED}",
    "record": r"(edge|tie|row|record|case|.*string)?id|key|index|label|unnamed0"
    r"|(row|case|record)(nr|no|number|names?)?",
    "id": rf"(node|vertex|actor)?ids?|key|({_PERSON}){_NUMBERED}",
    "label": r"label|(full)?name",
    "actor": r"(person|name|actor|member|(co)?author|user|student|event|group|friend|contact|partner|suspect|associate"
    r"|employee|manager|director|company|subject|object)s?",
    "event": r"(event|movie|film|club|paper|article|item|product|meeting|board|topic|project|group|bill)s?(id|nr|no)?",
    "occasion": r"(incident|offen[cs]e|crime|case|patent|scene|committee|team|organi[sz]ation|affiliation|society"
    r"|hashtag|keyword|tag)s?(id|nr|no|number|name)?",
    "work": r"(article|document|paper|publication|item)?title|ti|titel|titre|t[ií]tulo",
    "authors": r"authors?(full)?(names?)?|au|af|autor(en|es)?|auteurs?|inventors?|creators?",
    "author ids": r"authors?ids?",
    "members": r"(co)?(suspect|offender|defendant|participant|member|attendee|director|sponsor|actor|player|person"
    r"|character|guest|signator(y|ie)|name)s(involved|present)?|people(involved|present)?|cast|involved|present|crew",
    "difference": r".*(diff|difference|distance|dist|km|gap)",
    "nomination": r"(?!n(um(ber)?(of)?)?(friend|contact)).*(friend|nomin|alter|contact|advi[cs]|reportsto|manager|boss"
    r"|supervisor|mentor|parent|spouse|partner|choice|freund|amig)(?!.*(count|age|sex|gender|rating)).*|(nom|pick|ami)\d*",
    "trait": r"(same|both).{3,}|.*(age|sex|gender|similarity)(from|to|\d)|age|sex|gender|(fe)?male|race|ethnicity|grade"
    r"|gpa|income|salary|tenure|seniority|rank|role|title|status|department|dept|office|nationality|country|city"
    r"|religion|party|smok(er|es|ing)|(first|last|sur)name|height|lat(itude)?|lon(gitude)?|degree|colou?r|size",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}
_NO_KINDS = (
    "from",
    "name",
    "true",
    "false",
    "none",
    "source",
    "target",
    "src",
    "dst",
    "node",
    "label",
    "row",
    "column",
)
_PLURALS = (
    ("person", "people"),
    ("(?<!hu)man", "men"),
    ("child", "children"),
    ("(?<=[^aeiou])y", "ies"),
    ("(ss|us|x|ch|sh)", r"\1es"),
    ("s", "s"),
)


@lru_cache(maxsize=4096)
def _has_role(title: str, role: str) -> bool:
    return bool(_PATTERNS[role].fullmatch(re.sub(r"[\W_]", "", title.casefold())))


def has_role(title: str, *roles: str) -> bool:
    return any(_has_role(title[:100], role) for role in roles)


def find_role(titles: Sequence[str], role: str) -> int | None:
    """The first title with this role; one that is the role's very name comes before the rest."""
    matches = [column for column, title in enumerate(titles) if has_role(title, role)]
    return min(matches, key=lambda column: titles[column].strip().casefold() != role, default=None)


def instead_of_constant(chosen: str, constant: str) -> str:
    return f"Took {quoted(chosen)} as the weight, since {quoted(constant)} is the same for every tie."


def stem(title: str) -> str:
    """The title without the number at its end: "friend" for "friend_2"."""
    return title.rstrip("0123456789").rstrip(" ._-#") if title[-1:].isdecimal() else title


def titled_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """The columns named like the two ends of a tie. In a longer series, id1 and id2 are no pair."""
    source, target = find_role(titles[:200], "source"), find_role(titles[:200], "target")
    if source is None or target is None:
        return None
    series = sum(stem(title) == stem(titles[source]) for title in titles) > 2 and stem(titles[source]) != titles[source]
    return None if series else (source, target)


def plural_kinds(first: str, second: str) -> tuple[str, ...]:
    """Titles such as "Woman" and "event_id" as "women" and "events". None of them, if either names no kind."""
    kinds = tuple(map(plural, (first, second)))
    return kinds if all(kinds) and kinds[0] != kinds[1] else ()


def plural(title: str) -> str:
    words = re.split(r"[\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title.strip()).lower())
    words = words[:-1] if len(words) > 1 and words[-1] in ("id", "name", "nr", "no", "code", "title") else words
    kind = " ".join(words)
    if not re.fullmatch(r"[^\W\d][^\d]{2,29}", kind) or kind in _NO_KINDS:
        return ""
    if not kind.isascii() or kind.endswith(("men", "people", "children", "staff", "data")):
        return kind
    for ending, plural in _PLURALS:
        if re.search(f"{ending}$", kind):
            return re.sub(f"{ending}$", plural, kind)
    return kind + "s"
