"""Inequality (6): a k-plex holds at most k + 1 vertices of a hole, a chordless cycle, of k + 3 or more."""

from kplex_core.solver.mip.instance import Instance, elements


def limit(k: int) -> int:
    return k + 1


def grow(instance: Instance, start: int, usable: int, values: list[float]) -> list[int]:
    """Extend a chordless path by the largest LP value, and return the heaviest hole that closes it."""
    strangers = instance.stranger_sets
    path, weight = [start], values[start]
    free = usable & ~(1 << start)  # adjacent to no inner vertex of the path
    hole: list[int] = []
    heaviest = 0.0
    while True:
        onward = free & ~strangers[path[-1]]
        if len(path) > 1:
            closing = onward & ~strangers[start]
            if closing and len(path) + 1 >= instance.k + 3:
                last = max(elements(closing), key=values.__getitem__)
                if weight + values[last] > heaviest:
                    hole, heaviest = [*path, last], weight + values[last]
            onward &= strangers[start]
            free &= strangers[path[-1]]
        if not onward:
            return hole
        path.append(max(elements(onward), key=lambda vertex: (values[vertex], (strangers[vertex] & free).bit_count())))
        weight += values[path[-1]]
        free &= ~(1 << path[-1])
