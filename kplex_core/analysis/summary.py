"""Networks and results in words, for pages, reports and the command line alike."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from unicodedata import normalize

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.maxima import Maxima
from kplex_core.network.network import Network
from kplex_core.solver.result import Result
from kplex_core.wording import counted, listed, only_if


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
    if result.status == "optimal" and result.include and result.size <= result.k and not result.at_least:
        return (
            f"No real {result.group_name} holds {listed(result.network.names_of(result.include), 3)}; that is proved."
        )
    if result.status == "optimal":
        asked = " that meets the request" if result.include or result.exclude or result.connected else ""
        sentence = f"{form} the largest {result.group_name}{asked}, proved optimal"
    else:
        ending = {
            "time_limit": "when time ran out",
            "stopped": "before the run stopped",
            "heuristic": "by the quick estimate",
        }
        found = f"{form} the best {result.group_name} found" if result.size else "No group had been found"
        sentence = f"{found} {ending[result.status]}; none can have more than {result.upper_bound:,}"
        if result.at_least:
            sentence += " members"
    if clique is not None and result.k > 1:
        joint = ";" if result.status == "optimal" else ", and"
        anywhere = only_if(result.include, " anywhere in the network")
        sentence += f"{joint} the largest clique{anywhere} has {size_text(clique)}"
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
            (f"with {listed(result.network.names_of(result.include), most_named)}", result.include),
            (f"without {listed(result.network.names_of(result.exclude), most_named)}", result.exclude),
            ("connected", result.connected),
        )
        if applies
    ]


def network_title(network: Network) -> str:
    return f"{network.name} ({network.rules_text})" if network.rule_phrases else network.name


def network_counts(network: Network) -> str:
    counts = f"{counted(network.n_actors, 'actor')}, {counted(network.n_ties, 'tie')}"
    return f"{counts} ({network.rules_text})" if network.rule_phrases else counts


def equal_groups_sentence(result: Result, maxima: Maxima, most_named: int = 3) -> str:
    count, always = len(maxima.groups), maxima.always
    if always is None:
        return f"There may be others: at least {counted(count, 'group')} of this size, and the listing was cut short."
    if count == 1 and maxima.complete:
        is_a_request = result.include or result.exclude or result.connected
        return f"It is the only {result.group_name} of this size{only_if(is_a_request, ' that meets the request')}."
    always = tuple(actor for actor in always if actor not in result.include)
    who = counted(len(always), "actor is", "actors are") if always else "Nobody is"
    who += " in all of them" + only_if(result.include, " besides those asked for")
    names = f": {listed(result.network.names_of(always), most_named)}" if 0 < len(always) <= most_named else ""
    how_many = f"{count:,}" if maxima.complete else f"at least {count:,}"
    return f"There are {how_many} equally large groups. {who}{names}."


def size_caution(result: Result) -> str:
    """Says so if a proved group is too small to mean much, and what could help."""
    k, name = result.k, result.group_name
    if result.status != "optimal" or result.at_least or not result.size:
        return ""
    if result.size <= k and result.include:
        return f"Any {counted(k, 'actor')} would count as a {name}, tied or not, and no larger one holds them."
    if result.size <= k:
        return f"This is no real group: any {counted(k, 'actor')} would count as a {name}, tied or not."
    if result.size < 2 * k - 1:
        advice = only_if(not result.include, " Try a smaller k.")
        return f"A {name} of under {2 * k - 1} members may fall into pieces, so it says little.{advice}"
    return ""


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
    note = f"Kept apart {counted(len(groups), 'set')} of names that differ only by case or spacing: {examples}."
    can_join = any(guess.option == "spelling" and guess.value == "exact" for guess in network.guesses)
    return note + only_if(can_join, " To join them, change the guess about spellings.")


def size_text(result: Result) -> str:
    return f"{result.size:,}" if result.size == result.upper_bound else f"{result.size:,} to {result.upper_bound:,}"


def cohesion_sentence(scores: ActorCohesion) -> str:
    name, top = f"connected {scores.k}-plex", max(scores.sizes.values(), default=0)
    who = counted(sum(size == top for size in scores.sizes.values()), "actor is", "actors are")
    if scores.complete:
        return f"The largest {name} has {counted(top, 'member')}. In all, {who} in such a group."
    unproved = counted(sum(scores.sizes[actor] < bound for actor, bound in scores.bounds.items()), "actor")
    return f"The largest {name} found has {counted(top, 'member')}. The search was cut short for {unproved}."
