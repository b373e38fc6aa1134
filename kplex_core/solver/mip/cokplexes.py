"""Inequality (7): a k-plex holds at most r_k vertices of a co-k-plex."""

from kplex_core.solver.mip.instance import Instance, elements


def limit(k: int) -> int:
    """r_k: 2k − 1 for odd k, and 2k − 2 for even k."""
    return 2 * k - 1 - (k % 2 == 0)


def grow(instance: Instance, start: int, usable: int, values: list[float]) -> list[int]:
    """Keep adding the vertex of largest LP value that leaves everyone at most k − 1 neighbours.

    Strangers to all the chosen come first, as they use up nobody's allowance.
    """
    strangers = instance.stranger_sets
    chosen, candidates, newest = 0, usable, start
    # at_least[t]: the vertices with more than t neighbours among the chosen.
    at_least = [0] * instance.k
    while True:
        chosen |= 1 << newest
        adjacent = usable & ~strangers[newest] & ~(1 << newest)
        for level in range(instance.k - 1, 0, -1):
            at_least[level] |= at_least[level - 1] & adjacent
        at_least[0] |= adjacent
        candidates &= ~chosen & ~at_least[-1]
        for full in elements(chosen & at_least[-2] if instance.k > 1 else 0):
            candidates &= strangers[full]
        if not candidates:
            return list(elements(chosen))
        preferred = candidates & ~at_least[0] or candidates
        newest = max(
            elements(preferred),
            key=lambda vertex: (round(values[vertex], 1), (strangers[vertex] & preferred).bit_count()),
        )
