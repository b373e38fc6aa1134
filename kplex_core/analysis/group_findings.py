"""What the main groups and communities show, in sentences that could stand in a paper. Doubts are among them."""

import numpy as np

from kplex_core.analysis import chance
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.parts import Parts
from kplex_core.analysis.summary import network_title
from kplex_core.network.network import Network
from kplex_core.wording import counted, first_few, only_if, quoted

_MOST_DESCRIBED = 3
_JOINED = "We also joined groups and the actors around them into larger communities."
_TEST = (
    "A group stands out from chance if a random network with the same degrees is expected to hold fewer than 0.2 sets "
    "of its size that are as closely tied."
)


def findings(profiles: Profiles) -> str:
    network, found = profiles.network, profiles.found
    sentences = [
        f"The network {quoted(network_title(network), 200)} has {counted(network.n_actors, 'actor')} and "
        f"{counted(network.n_ties, 'tie')}.",
        _count(profiles) if profiles.count and found.complete else profiles.sentence(),
    ]
    leading = profiles.at(found.lead)
    if leading is not profiles:
        sentences += [_JOINED, _count(leading), only_if(leading.beyond_chance.any(), profiles.why_it_leads())]
    if leading.beyond_chance.any():
        sentences += [_largest(leading), _closest_attribute(leading)]
    if leading is profiles and profiles.communities.count:
        sentences += [_JOINED, _count(profiles.communities)]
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
        f"Each main group has a {found.k}-plex of at least {counted(found.min_size, 'member')} as its core: a set in "
        f"which each member lacks a tie to at most {found.k - 1} of the others.",
        only_if(profiles.count, f"{_TEST} {chance.MEANING}"),
        only_if(profiles.count, part_caution(network)),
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


def part_caution(network: Network) -> str:
    return only_if(
        network.rules.subset,
        "Only the ties within this part count, so a group that fills most of it has nothing to stand out from.",
    )


def projection_caution(profiles: Profiles) -> str:
    mode = profiles.network.rules.projection
    if not mode or (profiles.network.rules.weight_above or 0) >= 1:
        return ""
    return (
        f"A single one of the {profiles.network.mode_names[2 - mode]} ties all who share it, and that alone may make "
        "a group stand out. Raise the minimum shared to 2 to see only repeated ties."
    )


def match_sentence(parts: Parts, attribute: str) -> str:
    match = parts.matches[attribute]
    if match.adjusted_rand_index is None:
        return f"Too few {parts.level} stand out, or too few members have a value, to compare with {quoted(attribute)}."
    undecided = len(match.undecided)
    split = f" Another {undecided:,} are in a {parts.noun} in which two values are equally common."
    is_finer = match.adjusted_rand_index < 0.5 and (match.shared_within or 0) > 0.8
    finer = f" The index is low because several {parts.level} share each value."
    sentence = (
        f"The {parts.level} that stand out match {quoted(attribute)} with an adjusted Rand index of "
        f"{match.adjusted_rand_index:.2f}, where 1 is a perfect match and 0 is chance. Of their "
        f"{counted(len(match.judged), 'member')} with a value, {counted(len(match.misfits), 'differs', 'differ')} from "
        f"their {parts.noun}'s most common one."
    )
    return sentence + only_if(undecided, split) + only_if(is_finer, finer)


def _largest(parts: Parts) -> str:
    standing = np.flatnonzero(parts.beyond_chance)
    largest = standing[np.argsort(-parts.sizes[standing], kind="stable")][:_MOST_DESCRIBED]
    opening = only_if(len(standing) > _MOST_DESCRIBED, f"These are the {_MOST_DESCRIBED} largest. ")
    return opening + " ".join(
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
