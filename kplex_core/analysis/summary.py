"""Networks and results in words, for pages, reports and the command line alike."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from unicodedata import normalize

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.key_players import KeyPlayers
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.trust import Significance
from kplex_core.network.network import Network
from kplex_core.solver.result import Result
from kplex_core.wording import counted, listed


def meaning_of_k(k: int, two_modes: bool = False) -> str:
    if two_modes and k == 1:
        return "Every member must be tied to every member of the other kind: a biclique."
    if two_modes:
        return f"Each member may lack a tie to {counted(k - 1, 'member')} of the other kind."
    if k == 1:
        return "Every member must be tied to every other: a clique."
    return f"Each member may be a stranger to {counted(k - 1, 'other')}."


def headline(result: Result, clique: Result | None = None) -> str:
    if result.status == "infeasible":
        return f"No such group exists. {result.reason}"
    form = "1 actor forms" if result.size == 1 else f"{result.size:,} actors form"
    if result.at_least:
        firsts = int(result.network.in_first_mode[result.network.places(result.members)].sum())
        form = f"{of_each_mode(result.network, (firsts, result.size - firsts))} form"
    if result.status == "optimal":
        asked = " of those asked for" * bool(result.include or result.exclude or result.connected)
        sentence = f"{form} the largest {result.group_name}{asked}, proved optimal"
    else:
        ending = {
            "time_limit": "when time ran out",
            "stopped": "before the run stopped",
            "heuristic": "by the quick estimate",
        }
        found = f"{form} the best {result.group_name} found" if result.size else "No group had been found"
        sentence = f"{found} {ending[result.status]}; none can have more than {result.upper_bound:,}"
        sentence += " members" * bool(result.at_least)
    if clique is not None and result.k > 1:
        joint = ";" if result.status == "optimal" else ", and"
        sentence += f"{joint} the largest clique has {size_text(clique)}"
    return f"{sentence}. {result.reason}".rstrip()


def of_each_mode(network: Network, counts: Sequence[int]) -> str:
    """Such as "8 women and 4 events"."""
    return " and ".join(
        counted(count, f"of the {name}", name) for count, name in zip(counts, network.mode_names, strict=True)
    )


def conditions(result: Any, most_named: int = 6) -> list[str]:
    """Of a result, or anything else with its `network`, `at_least`, `include`, `exclude` and `connected`."""
    least = [f"at least {of_each_mode(result.network, result.at_least)}"] if result.at_least else []
    return least + [
        text
        for text, applies in (
            (f"with {listed(result.include, most_named)}", result.include),
            (f"without {listed(result.exclude, most_named)}", result.exclude),
            ("connected", result.connected),
        )
        if applies
    ]


def network_title(network: Network) -> str:
    return f"{network.name} ({network.rules_text})"


def equal_groups_sentence(result: Result, maxima: Maxima, most_named: int = 3) -> str:
    count, always = len(maxima.groups), maxima.always
    if always is None:
        return f"There may be others: at least {counted(count, 'group')} of this size, and the listing was cut short."
    if count == 1 and maxima.complete:
        return f"It is the only {result.group_name} of this size."
    who = f"{counted(len(always), 'actor is', 'actors are')} in all of them" if always else "Nobody is in all of them"
    names = f": {listed(always, most_named)}" if 0 < len(always) <= most_named else ""
    return f"There are {'at least ' * (not maxima.complete)}{count:,} equally large groups. {who}{names}."


def lookalike_names(network: Network) -> list[list[str]]:
    """Names that differ only by letter case, spacing, or the way an accent is encoded."""
    names = [str(actor) for actor in network.actors]
    keys = ["".join(name.split()).casefold() for name in names]
    keys = [key if key.isascii() else normalize("NFKC", key) for key in keys]
    if len(set(keys)) == len(keys):
        return []
    alike = defaultdict(list)
    for key, name in zip(keys, names, strict=True):
        alike[key].append(name)
    return [group for group in alike.values() if len(group) > 1]


def lookalike_note(network: Network) -> str:
    if not (groups := lookalike_names(network)):
        return ""
    examples = "; ".join(listed(group, 3) for group in groups[:5]) + ("; …" if len(groups) > 5 else "")
    return f"Kept apart {counted(len(groups), 'set')} of names that differ only by case or spacing: {examples}."


def size_text(result: Result) -> str:
    return f"{result.size:,}" if result.size == result.upper_bound else f"{result.size:,} to {result.upper_bound:,}"


def cohesion_sentence(scores: ActorCohesion) -> str:
    name, top = f"connected {scores.k}-plex", max(scores.sizes.values(), default=0)
    who = counted(sum(size == top for size in scores.sizes.values()), "actor is", "actors are")
    if scores.complete:
        return f"The largest {name} has {counted(top, 'member')}. In all, {who} in such a group."
    unproved = counted(sum(scores.sizes[actor] < bound for actor, bound in scores.bounds.items()), "actor")
    return f"The largest {name} found has {counted(top, 'member')}. The search was cut short for {unproved}."


def key_players_sentence(plan: KeyPlayers) -> str:
    name, before = plan.remaining.group_name, plan.removals[0].size
    if not plan.actors and plan.is_optimal:
        return f"No {counted(plan.budget, 'removal')} can shrink the largest {name} below {before:,}."
    if not plan.actors:
        return f"The search was cut short before it found a removal that shrinks the largest {name}."
    proof = "proved the best" if plan.is_optimal else f"a better choice might leave {plan.lower_bound:,}"
    change = f"from {before:,} to {plan.remaining.size:,}"
    spare = f" Removing {plan.budget:,} would do no more." * (plan.is_optimal and len(plan.actors) < plan.budget)
    return f"Removing {listed(plan.actors, 10)} shrinks the largest {name} {change}; {proof}.{spare}"


def alternatives_sentence(plan: KeyPlayers) -> str:
    if plan.alternatives:
        return f"Other choices do as well, such as {'; or '.join(listed(other, 10) for other in plan.alternatives)}."
    if plan.is_only_choice:
        return f"No other choice of {counted(len(plan.actors), 'actor')} does as well."
    return "Other choices may do as well; there was no time to tell." * bool(plan.actors)


def p_text(test: Significance) -> str:
    """A range, if searches ran out of time."""
    if test.least_p == test.p:
        return f"p = {test.p:.3g}"
    return f"p between {test.least_p:.3g} and {test.p:.3g}"


def chance_sentence(test: Significance) -> str:
    group = f"{test.observed.group_name} of {counted(test.observed.size, 'member')}"
    if test.is_beyond_chance is None:
        cause = "there were too few trials" if test.least_p == test.p else "searches ran out of time"
        return f"Whether a {group} is larger than chance is undecided, since {cause} ({p_text(test)})."
    verdict = "larger than chance would give" if test.is_beyond_chance else "no larger than chance could give"
    return f"A {group} is {verdict} ({p_text(test)})."
