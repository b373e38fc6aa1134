"""Inequality (5): a k-plex holds at most k vertices of an independent set."""

from kplex_core.solver.mip.instance import Instance, elements


def limit(k: int) -> int:
    return k


def grow(instance: Instance, start: int, usable: int, values: list[float]) -> list[int]:
    """Section 5.1: keep adding a vertex of least degree among those that may still join."""
    strangers = instance.stranger_sets
    chosen, residual = [start], usable & strangers[start]
    while residual:
        best = max(elements(residual), key=lambda vertex: ((strangers[vertex] & residual).bit_count(), values[vertex]))
        chosen.append(best)
        residual &= strangers[best]
    return chosen
