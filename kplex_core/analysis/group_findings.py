"""What the main groups and communities show, in sentences that could stand in a paper. Doubts are among them."""

import numpy as np

from kplex_core.analysis import chance
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.parts import Parts
from kplex_core.analysis.summary import network_title
from kplex_core.wording import counted, first_few, only_if, quoted

_MOST_DESCRIBED = 3
_TEST = (
    "A group stands out from chance if a random network with the same degrees is expected to hold fewer than 0.2 sets "
    "of its size that are as closely tied."
)


def findings(profiles: Profiles) -> str:
    network, found = profiles.network, profiles.found
    sentences = [
        f"The network {quoted(network_title(network), 200)} has {counted(network.n_actors, 'actor')} and "
        f"{counted(network.n_ties, 'tie')}. We looked for main groups, each with a {found.k}-plex of at least "
        f"{counted(found.min_size, 'member')} as its core.",
        only_if(profiles.count, _TEST),
        _count(profiles) if profiles.count and found.complete else profiles.sentence(),
    ]
    if profiles.communities.count:
        sentences += ["We then joined groups and the actors around them into larger communities."]
        sentences += [_count(profiles.communities)]
    leading = profiles.at(found.lead)
    if leading.beyond_chance.any():
        sentences += [only_if(profiles.communities.beyond_chance.any(), profiles.why_it_leads())]
        sentences += [_largest(leading), _closest_attribute(leading)]
    return " ".join(filter(None, sentences))


def _count(parts: Parts) -> str:
    standing, found = int(parts.beyond_chance.sum()), counted(parts.count, parts.noun, parts.level)
    if not standing:
        return f"Of the {found} found, none stands out from chance."
    held = int(np.count_nonzero(parts.standing_part_of >= 0))
    return (
        f"Of the {found} found, {counted(standing, 'stands', 'stand')} out from chance, with "
        f"{counted(held, 'member')} in all (modularity {parts.modularity:.2f})."
    )


def doubts(profiles: Profiles) -> list[str]:
    found, network = profiles.found, profiles.network
    sentences = [
        only_if(profiles.count, chance.MEANING),
        projection_caution(profiles),
        profiles.unproved_sentence(),
        only_if(
            profiles.count and not found.unproved,
            "Each core is proved to be a largest one among the actors whom no earlier group holds.",
        ),
        only_if(profiles.communities.count, "The communities come from a heuristic, and are not proved."),
        only_if(not found.complete, "Later groups, some members or the communities are missing."),
        only_if(network.records.doubts, "The reading of the file is unconfirmed, as said below."),
    ]
    return list(filter(None, sentences))


def projection_caution(profiles: Profiles) -> str:
    mode = profiles.network.rules.projection
    if not mode:
        return ""
    return (
        f"In a projection, all who share one of the {profiles.network.mode_names[2 - mode]} form a clique, which alone "
        "may stand out from chance."
    )


def match_sentence(parts: Parts, attribute: str) -> str:
    match = parts.matches[attribute]
    if match.adjusted_rand_index is None:
        return f"Too few {parts.level} stand out, or too few members have a value, to compare with {quoted(attribute)}."
    return (
        f"The {parts.level} that stand out match {quoted(attribute)} with an adjusted Rand index of "
        f"{match.adjusted_rand_index:.2f}, where 1 is a perfect match and 0 is chance. Of their "
        f"{counted(len(match.judged), 'member')} with a value, {counted(len(match.misfits), 'differs', 'differ')} from "
        f"their {parts.noun}'s most common one."
    )


def _largest(parts: Parts) -> str:
    standing = np.flatnonzero(parts.beyond_chance)
    largest = standing[np.argsort(-parts.sizes[standing], kind="stable")][:_MOST_DESCRIBED]
    return " ".join(
        f"{parts.names[part]} has {counted(int(parts.sizes[part]), 'member')}, a density of "
        f"{parts.densities[part]:.0%}, and {parts.shares_inside[part]:.0%} of its ties inside."
        for part in largest
    )


def _closest_attribute(parts: Parts) -> str:
    indices = {name: match.adjusted_rand_index for name, match in parts.matches.items()}
    compared = [name for name, index in indices.items() if index is not None]
    if not compared:
        return ""
    closest = max(compared, key=lambda name: indices[name] or 0)
    others = first_few([quoted(name) for name in compared if name != closest], 5)
    among = f" That is the closest match of an attribute; we also compared {others}."
    return match_sentence(parts, closest) + only_if(len(compared) > 1, among)
