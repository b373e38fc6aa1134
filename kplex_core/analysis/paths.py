"""How two actors are connected."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from kplex_core.errors import InputError, described, whole_number
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network


def paths_between(network: NetworkLike, a: Hashable, b: Hashable, limit: int | None = 20) -> list[tuple[Hashable, ...]]:
    """The shortest paths from one actor to another, along ties in either direction.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        a: The actor at which each path starts.
        b: The actor at which it ends.
        limit: The most paths to give, or None for all of them, which may be very many.

    Returns:
        Each path as a tuple of actors, in the order of their names. The list is empty if there is no path.

    Example:
        >>> import kplex_core as kp
        >>> kp.paths_between(kp.load_sample("florentine"), "Pazzi", "Albizzi")
        [('Pazzi', 'Salviati', 'Medici', 'Albizzi')]
    """
    network, most = as_network(network), None if limit is None else whole_number("limit", limit, 0)
    for name, actor in (("a", a), ("b", b)):
        if not isinstance(actor, Hashable):
            raise InputError(f"{name} must be one actor, not {described(actor)}.")
    start, end = (int(network.places([actor])[0]) for actor in (a, b))
    return [network.named(np.array(path)) for path in islice(_paths(network, start, end), most)]


def weights_along(network: Network, path: Sequence[Hashable]) -> list[float]:
    low, high, weights, *_ = network.ties  # sorted by their ends
    found = []
    for first, second in map(sorted, pairwise(network.place_of[actor] for actor in path)):
        start, stop = np.searchsorted(low, np.array([first, first + 1], low.dtype))
        found.append(float(weights[start + np.searchsorted(high[start:stop], second)]))
    return found


def count_paths(graph: Graph, start: int, end: int) -> float:
    steps, counts = _steps_to(graph, end, start), np.zeros(graph.n)
    layer, counts[start] = np.array([start]), 1
    for step in range(steps[start] - 1, -1, -1):
        owners, reached = graph.rows(layer)
        is_closer = steps[reached] == step
        np.add.at(counts, reached[is_closer], counts[layer[owners[is_closer]]])
        layer = np.unique(reached[is_closer])
    return float(counts[end])


def _steps_to(graph: Graph, end: int, start: int) -> Array:
    """From each vertex that is no further than `start`; −1 from the others."""
    steps, layer = np.full(graph.n, -1), np.array([end])
    steps[end] = 0
    while len(layer) and steps[start] < 0:
        step, reached = steps[layer[0]] + 1, graph.rows(layer)[1]
        layer = np.unique(reached[steps[reached] < 0])
        steps[layer] = step
    return steps


def _paths(network: Network, start: int, end: int) -> Iterator[tuple[int, ...]]:
    steps = _steps_to(network.graph, end, start)
    waiting: list[tuple[int, ...]] = [(start,)] if steps[start] >= 0 else []
    while waiting:
        path = waiting.pop()
        if path[-1] == end:
            yield path
            continue
        near = network.graph.row(path[-1])
        closer = near[steps[near] == steps[path[-1]] - 1].tolist()
        closer.sort(key=lambda place: str(network.actors[place]), reverse=True)
        waiting += [(*path, place) for place in closer]
