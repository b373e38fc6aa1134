"""Which tie rules still apply when a file is replaced or read anew."""

from dataclasses import replace
from typing import Any

from kplex_core import InputError, Network
from kplex_core.network import Records, TieRules


def share_actors(first: Records, second: Records) -> bool:
    return 2 * len(set(first.actors).intersection(second.actors)) >= min(len(first.actors), len(second.actors))


def carry_rules(network: Network, rules: TieRules, related: bool, kept: list[str], lost: list[str]) -> Network:
    """The network under each rule that makes sense for it. `kept` and `lost` get the words for each."""
    for name, words in rules.chosen().items():
        change: dict[str, Any] = {name: getattr(rules, name)}
        try:
            if not related:
                raise InputError("This file has other actors.")
            if name == "weight_above" and network.rules.projection != rules.projection:
                raise InputError("It was about the projection's weights.")
            ruled = network.with_rules(replace(network.rules, **change))
            if network.n_ties and not ruled.n_ties:
                raise InputError("It would leave no tie.")
        except InputError as reason:
            lost.append(f"The rule “{words}” did not carry over. {reason}")
        else:
            network = ruled
            kept.append(f"the rule “{words}”")
    return network
