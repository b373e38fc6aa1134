"""Whether a group could well arise from the actors' degrees alone.

A set's score estimates the logarithm of how many sets of its size, as closely tied, chance would give. It is worked
out, and needs no random numbers.
"""

import math

import numpy as np

from kplex_core.analysis.gathering import NO_GROUP, Role
from kplex_core.network.graph import Array, Graph

MEANING = (
    "Chance here is a network in which every actor keeps their number of ties, but with random partners. "
    "A group that could be chance may still be real: its ties alone do not show it."
)
METHOD = (
    "A group stands out if an estimate of how many sets of its size, as closely tied, chance would give is below 0.2. "
    "Actors with many ties often meet by chance, so their group needs more to stand out. About 1 random network in 100 "
    "has a group that passes. A community stands out if setting it apart makes the ties likelier by a larger factor "
    "than there are sets of its size."
)
_THRESHOLD = math.log(0.2)  # the estimate runs high, so far fewer than a fifth of random networks have such a group
_SMALLEST_TAIL = 1e-290


def beyond_chance(graph: Graph, group_of: Array, role_of: Array) -> Array:
    """A mask of the groups."""
    return np.asarray(scores(graph, group_of, role_of) < _THRESHOLD)


def scores(graph: Graph, group_of: Array, role_of: Array) -> Array:
    """For each group the lowest of three: its core's, with those tied to half of it, and with all its members."""
    count = int(group_of.max(initial=NO_GROUP)) + 1
    stages = (np.where(role_of <= last, group_of, NO_GROUP) for last in (Role.CORE, Role.HALF_OF_CORE, max(Role)))
    return np.asarray(np.min([_scores(graph, set_of, count) for set_of in stages], axis=0))


def ways_to_choose(total: int, sizes: Array) -> Array:
    """The logarithm of the binomial coefficient."""
    from scipy.special import gammaln

    return np.asarray(gammaln(total + 1) - gammaln(sizes + 1) - gammaln(total - sizes + 1))


def _scores(graph: Graph, set_of: Array, count: int) -> Array:
    held = np.flatnonzero(set_of != NO_GROUP)
    sets, degrees, ends = set_of[held], graph.degrees[held].astype(float), max(2, len(graph.indices))
    owners, reached = graph.rows(held)
    inner_degrees = np.bincount(owners[sets[owners] == set_of[reached]], minlength=len(held))
    ties, sizes = np.bincount(sets, inner_degrees, count).astype(int) // 2, np.bincount(sets, minlength=count)
    pairs = sizes * (sizes - 1) // 2
    expected = _expected_ties(sets, degrees, ends - float((graph.degrees**2).sum()) / ends, count)
    tie_chance = np.clip(expected / np.maximum(1, pairs), 0, 1)
    # The binomial takes ties as independent. But each uses up an end of two members and a tie of the network, and only
    # the ends that are left could still meet.
    share_left = 1 - 2 * ties / np.maximum(1, np.bincount(sets, degrees, count))
    ends_used = np.bincount(sets, _without_replacement(degrees, inner_degrees), count)
    used_up = ends_used - _without_replacement(np.array(ends / 2), ties) + expected * (1 - share_left**2)
    tied_actors = max(int(np.count_nonzero(graph.degrees)), int(sizes.max(initial=0)))
    return np.asarray(ways_to_choose(tied_actors, sizes) + _log_tail(ties, pairs, tie_chance) + used_up)


def _without_replacement(stock: Array, drawn: Array) -> Array:
    """The logarithm of the ways to draw without replacement, over the ways to draw with it."""
    from scipy.special import gammaln, xlogy

    return np.asarray(gammaln(stock + 1) - gammaln(stock - drawn + 1) - xlogy(drawn, stock))


def _expected_ties(sets: Array, degrees: Array, ends: float, count: int) -> Array:
    """Within each set, the sum over its pairs of min(1, d·d′ / `ends`), the ends that a tie could meet."""
    expected = (np.bincount(sets, degrees, count) ** 2 - np.bincount(sets, degrees**2, count)) / (2 * ends)
    for with_a_hub in np.unique(sets[degrees**2 > ends]):
        own = degrees[sets == with_a_hub]
        sums = [np.minimum(1, degree * own[:index] / ends).sum() for index, degree in enumerate(own)]
        expected[with_a_hub] = math.fsum(sums)
    return np.asarray(expected)


def _log_tail(ties: Array, pairs: Array, tie_chance: Array) -> Array:
    """ln P[Binomial(pairs, tie_chance) ≥ ties]. Where that is too small for a float, Chernoff's upper bound on it."""
    from scipy.special import bdtrc, rel_entr

    tail, share = bdtrc(ties - 1, pairs, tie_chance), ties / np.maximum(1, pairs)
    bound = -pairs * (rel_entr(share, tie_chance) + rel_entr(1 - share, 1 - tie_chance))
    return np.asarray(np.where(tail > _SMALLEST_TAIL, np.log(np.maximum(tail, _SMALLEST_TAIL)), bound))
