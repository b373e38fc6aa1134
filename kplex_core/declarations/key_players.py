"""The few actors whose removal shrinks the largest k-plex most."""

from dataclasses import replace
from typing import Any

import pandas as pd

from kplex_core.analysis.key_players import KeyPlayers, Removal, key_players
from kplex_core.declarations import arguments
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import TIME_LIMIT, Argument, Arguments, K
from kplex_core.declarations.largest_group import coded_result, decode_result_for
from kplex_core.declarations.listing import decode_groups
from kplex_core.exports.codes import Codes
from kplex_core.exports.exporter import Rows
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.store.results import encode_result
from kplex_core.wording import counted, listed

CAUTION = (
    "This describes the recorded ties, and accuses nobody: an actor may matter here only because more is known of them."
)


def headline(plan: KeyPlayers) -> str:
    name, before = plan.remaining.group_name, plan.removals[0].size
    if not plan.actors and plan.is_optimal:
        return f"No {counted(plan.budget, 'removal')} can shrink the largest {name} below {before:,}."
    if not plan.actors:
        return f"The search was cut short before it found a removal that shrinks the largest {name}."
    proof = "proved the best" if plan.is_optimal else f"a better choice might leave {plan.lower_bound:,}"
    change = f"from {before:,} to {plan.remaining.size:,}"
    removed = listed(plan.remaining.network.names_of(plan.actors), 10)
    sentence = f"Removing {removed} shrinks the largest {name} {change}; {proof}."
    if plan.is_optimal and len(plan.actors) < plan.budget:
        sentence += f" Removing {plan.budget:,} would do no more, as too many other groups are that large."
    return sentence


def alternatives_sentence(plan: KeyPlayers) -> str:
    if plan.alternatives:
        choices = (listed(plan.remaining.network.names_of(other), 10) for other in plan.alternatives)
        return f"Other choices do as well, such as {'; or '.join(choices)}."
    if plan.is_only_choice:
        return f"No other choice of {counted(len(plan.actors), 'actor')} does as well."
    return "Other choices may do as well; there was no time to tell." if plan.actors else ""


def _encode(plan: KeyPlayers) -> object:
    removals = [(step.budget, step.actors, step.size, step.lower_bound) for step in plan.removals]
    others = {"alternatives": plan.alternatives, "is_only_choice": plan.is_only_choice}
    return {"remaining": encode_result(plan.remaining), "removals": removals, **others}


def _decode(saved: Any, network: Network, asked: Arguments) -> KeyPlayers:
    remaining, others = decode_result_for(saved["remaining"], network, asked), decode_groups(saved["alternatives"])
    removals = tuple(
        Removal(value_of(int, budget), values_of(str, actors), value_of(int, size), value_of(int, bound))
        for budget, actors, size, bound in saved["removals"]
    )
    network.places(actor for actors in (*others, *(step.actors for step in removals)) for actor in actors)
    last = removals[-1]
    fits = last.actors == remaining.exclude and last.size == remaining.upper_bound and last.budget <= asked["budget"]
    require(fits and all(len(step.actors) <= step.budget for step in removals), "the key players contradict themselves")
    only = value_of(bool, saved["is_only_choice"])
    return KeyPlayers(remaining.exclude, remaining, last.lower_bound, removals, others, only, asked["budget"])


def _coded(plan: KeyPlayers, codes: Codes) -> KeyPlayers:
    return replace(
        plan,
        actors=codes.actors(plan.actors),
        remaining=coded_result(plan.remaining, codes),
        removals=tuple(removal._replace(actors=codes.actors(removal.actors)) for removal in plan.removals),
        alternatives=codes.groups(plan.alternatives),
    )


def removals_table(plan: KeyPlayers) -> pd.DataFrame:
    rows = [
        (step.budget, step.size, step.lower_bound, "; ".join(plan.remaining.network.names_of(step.actors)))
        for step in plan.removals
    ]
    left = f"largest {plan.k}-plex left"
    return pd.DataFrame(rows, columns=["removed at most", left, "no choice leaves fewer than", "actors removed"])


def _summary(plan: KeyPlayers) -> Rows:
    return [("k", plan.k), ("Key players", f"{headline(plan)} {alternatives_sentence(plan)} {CAUTION}")]


KEY_PLAYERS = Analysis[KeyPlayers](
    function=key_players,
    title="Key players",
    arguments=(K, Argument("budget", arguments.whole, "removing at most {}".format), TIME_LIMIT),
    printed="answer.actors, answer.remaining.size",
    encode=_encode,
    decode=_decode,
    verdict=lambda plan: f"from {plan.removals[0].size} to {plan.remaining.size}",
    coded=_coded,
    tables={"key-players": Table("Key players", removals_table)},
    summary=_summary,
    exported_type=KeyPlayers,
)
