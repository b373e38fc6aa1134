"""The question that an answer belongs to, in a title or in a file's name."""

import re
from collections.abc import Sequence

from kplex_core import Network, Result
from kplex_core.analysis import network_title
from kplex_ui.widgets import name_codes

_LONGEST_PART = 40


def question(network: Network, k: int) -> str:
    return f"k = {k} on {network_title(network)}"


def file_name(network: Network, k: int | None, ending: str) -> str:
    """Such as "calls-mutual-ties-only-k2-members.csv"."""
    parts = ["coded" if name_codes.is_on() else _stem(network.name), *map(_slug, _rules(network))]
    if k:
        parts.append(f"k{k}")
    return joined(*parts, ending)


def joined(*parts: str) -> str:
    """With dashes between, but none before an extension."""
    *start, ending = parts
    if ending.startswith("."):
        return "-".join(start) + ending
    return "-".join(parts)


def _rules(network: Network) -> list[str]:
    """With codes on, a file's name holds none of the user's words."""
    rules = network.rules
    words = rules.chosen() if name_codes.is_on() else rules.chosen(network.terms)
    if name_codes.is_on() and rules.relation is not None:
        words["relation"] = "one relation"
    if name_codes.is_on() and rules.subset:
        words["subset"] = "a part"
    if rules.weight_above is None:
        words.pop("both_ways", None)  # which then changes no tie
    return list(words.values())


def groups_file_name(network: Network, k: int, least: int, ending: str) -> str:
    return file_name(network, k, joined(f"main-groups-minimum-core-size-{least}", ending))


def result_file_name(result: Result, ending: str) -> str:
    asked = []
    for word, actors in (("with", result.include), ("without", result.exclude)):
        if actors:
            who = "some" if name_codes.is_on() else " ".join(map(str, actors))
            asked.append(_slug(f"{word} {who}"))
    if result.at_least:
        asked.append("biplex-at-least-{}-and-{}".format(*result.at_least))
    if result.connected:
        asked.append("connected")
    return file_name(result.network, result.k, joined(*asked, ending))


def comparison_file_name(networks: Sequence[str], ks: Sequence[int]) -> str:
    names = [_stem(name) for name in dict.fromkeys(networks)]
    return "-".join([*names[:3], *[f"k{k}" for k in dict.fromkeys(ks)][:6], "compared-runs.csv"])


def study_file_name(network: str) -> str:
    return f"{_stem(network)}-study.kplex"


def _stem(name: str) -> str:
    return _slug(re.sub(r"(\.[A-Za-z]\w{1,6}){1,2}$", "", name)) or "network"


def _slug(text: str) -> str:
    return re.sub(r"(?:(?!(?<=\d)\.\d)[\W_])+", "-", text.lower())[:_LONGEST_PART].strip("-")
