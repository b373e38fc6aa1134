"""What still applies when a file is replaced or read anew: tie rules, and results."""

from dataclasses import replace
from typing import Any

import numpy as np

from kplex_core import InputError, Network
from kplex_core.analysis import network_title
from kplex_core.network import Records, TieRules, is_contact_log
from kplex_core.wording import quoted


def share_actors(first: Records, second: Records) -> bool:
    return 2 * len(set(first.actors).intersection(second.actors)) >= min(len(first.actors), len(second.actors))


def with_usual_rules(network: Network) -> Network:
    """In a log of contacts, such as calls, a pair's two directions are parts of one total."""
    if network.rules.both_ways is None and network.merged.two_way and is_contact_log(network.records):
        return network.filter_ties(both_ways="sum")
    return network


def carry_rules(
    network: Network, earlier: Network, rules: TieRules, related: bool, kept: list[str], lost: list[str]
) -> Network:
    """The network under each rule that makes sense for it. `kept` and `lost` get the words for each."""
    if related and network.merged.two_way and rules.both_ways:
        network = network.filter_ties(both_ways=rules.both_ways)
    network = with_usual_rules(network)
    for name, words in rules.chosen(earlier.terms).items():
        if name == "both_ways" or (name == "same_wave" and not (network.rules.mutual and len(network.relations) > 1)):
            continue
        change: dict[str, Any] = {name: getattr(rules, name)}
        if name == "subset" and rules.subset:
            change[name] = rules.subset.carried(earlier.records.actors, network.records.actors)
        try:
            if not related:
                raise InputError("This file has other actors.")
            if name == "weight_above" and network.rules.projection != rules.projection:
                raise InputError("It was about the projection's weights.")
            if name == "weight_above" and network.measure.casefold() != earlier.measure.casefold():
                raise InputError(f"The weight of a tie is now {quoted(network.measure)}.")
            ruled = network.with_rules(replace(network.rules, **change))
            if network.n_ties and not ruled.n_ties:
                raise InputError("It would leave no tie.")
        except InputError as reason:
            lost.append(f"The rule “{words}” did not carry over. {reason}")
        else:
            network = ruled
            kept.append(f"the rule “{words}”")
    return network


def staleness(solved: Network, current: Network) -> str:
    """Why a result on the first network is not one on the second, if it is not."""
    if solved is current:
        return ""
    if solved.name != current.name:
        return f"This result is for another network: {network_title(solved)}. Now open: {network_title(current)}."
    if solved.rules != current.rules:
        return f"This result is for other tie rules: {solved.rules_text}. The rules are now: {current.rules_text}."
    if solved.actors != current.actors or not all(map(np.array_equal, solved.graph, current.graph)):
        return f"This result is for an earlier reading or version of {solved.name}, with other actors or ties."
    if solved.attributes != current.attributes:
        return "This result was found before the table of actors changed. The ties are the same, the attributes not."
    return ""
