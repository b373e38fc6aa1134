"""Splitting a network into few k-plexes, or few co-k-plexes."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import chain, islice, takewhile

import numpy as np

from kplex_core.analysis import cores
from kplex_core.analysis.listing import maximal_kplexes
from kplex_core.control import Control, Deadline, as_control
from kplex_core.errors import switch, whole_number
from kplex_core.network.graph import Graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import checker, warmup
from kplex_core.solver.problem import Peeled
from kplex_core.solver.solve import max_kplex
from kplex_core.wording import counted, first_few

_MOST_FOR_PROOF = 300
_MOST_COLUMNS = 60_000
_SHUFFLING_EFFORT = 300_000


@dataclass(frozen=True)
class Partition:
    """Every actor is in one part, the largest part first. No partition has fewer than `lower_bound` parts."""

    parts: tuple[tuple[Hashable, ...], ...]
    lower_bound: int

    def __repr__(self) -> str:
        sizes = first_few([len(part) for part in self.parts], 10)
        return f"<Partition: {counted(len(self.parts), 'part')} of sizes {sizes}, bound {self.lower_bound:,}>"

    @property
    def is_minimum(self) -> bool:
        return len(self.parts) == self.lower_bound


def partition(
    network: NetworkLike,
    k: int,
    cokplexes: bool = False,
    time_limit: float | None = 20,
    *,
    control: Control | None = None,
) -> Partition:
    """Few k-plexes, or co-k-plexes, that hold every actor once.

    It starts from the largest k-plexes. On a small network SCIP then looks for the fewest parts, and proves that.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        cokplexes: Whether the parts are co-k-plexes, in which each member has at most k − 1 ties.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `parts`, largest first; `lower_bound` on their number; and `is_minimum`.

    Example:
        >>> import kplex_core as kp
        >>> split = kp.partition(kp.load_sample("karate"), k=2)
        >>> len(split.parts), split.is_minimum
        (12, True)
    """
    network, control, cokplexes = as_network(network), as_control(control), switch("cokplexes", cokplexes)
    graph, k = network.graph, min(whole_number("k", k), network.n_actors + 1)
    warmup.wait(control)
    halted = Deadline(time_limit, control)
    control.report("Forming the parts")
    parts, lower = _any_k(list(range(graph.n)), k), min(1, graph.n)
    if graph.n and not control.stopped:
        peeled = Peeled.of(graph)
        lower = _lower_bound(network, k, cokplexes, peeled, min(2, halted.seconds_left / 4), control)
        parts = (
            _greedy(graph, k, cokplexes, peeled, lower, halted)
            if cokplexes
            else _from_large_groups(network, k, lower, halted)
        )
    if lower < len(parts) and graph.n <= _MOST_FOR_PROOF and not halted():
        control.report(f"Trying for fewer than {len(parts)} parts, or for a proof that there cannot be")
        parts, lower = _prove(network, k, cokplexes, parts, lower, halted)
    check_parts(graph, k, cokplexes, parts)
    parts.sort(key=len, reverse=True)
    return Partition(tuple(tuple(map(network.actors.__getitem__, sorted(part))) for part in parts), lower)


def check_parts(graph: Graph, k: int, cokplexes: bool, parts: list[list[int]]) -> None:
    vertices, sizes = np.fromiter(chain.from_iterable(parts), int), np.array([len(part) for part in parts], int)
    labels = np.zeros(graph.n, int)
    labels[vertices] = np.repeat(np.arange(len(parts)), sizes)
    inside = checker.degrees_within_parts(graph, labels)
    valid = inside < k if cokplexes else inside >= sizes[labels] - k
    if not (np.array_equal(np.sort(vertices), np.arange(graph.n)) and valid.all()):
        raise AssertionError("A part does not meet the definition.")


def _lower_bound(network: Network, k: int, cokplexes: bool, peeled: Peeled, seconds: float, control: Control) -> int:
    """A co-k-plex holds at most k members of a clique. And a vertex whose k-plexes have at most s
    members takes up at least 1/s of a part."""
    largest = max_kplex(network, 1 if cokplexes else k, time_limit=seconds, control=control.inner())
    if cokplexes:
        return math.ceil(largest.size / k)
    return math.ceil(float((1 / np.minimum(peeled.cores + k, largest.upper_bound)).sum()) - 1e-6)


def _from_large_groups(network: Network, k: int, lower: int, deadline: Deadline) -> list[list[int]]:
    """A largest k-plex, then a largest of the rest, and so on. What is too small for that is split greedily."""
    free, parts = np.ones(network.n_actors, bool), list[list[int]]()
    opening = Deadline(deadline.seconds_left / 2, deadline.control)
    for core, _ in cores.successive(network, k, max(3, 2 * k - 1), free, opening):
        free[core] = False
        parts.append(core.tolist())
    if len(rest := np.flatnonzero(free)):
        graph = network.graph.induced(rest)
        parts += (
            rest[part].tolist() for part in _greedy(graph, k, False, Peeled.of(graph), lower - len(parts), deadline)
        )
    return parts


def _greedy(
    graph: Graph, k: int, cokplexes: bool, peeled: Peeled, lower: int, halted: Callable[[], bool]
) -> list[list[int]]:
    """First fit. Taking the vertices again part by part, in another order of parts, never makes more parts."""
    order = peeled.order[::-1].tolist()
    parts = _first_fit(graph, k, True, order, halted) if cokplexes else _grow_kplexes(graph, k, order, halted)
    chance = np.random.default_rng(0)
    for _ in range(min(200, 1 + _SHUFFLING_EFFORT // (graph.n + len(graph.indices)))):
        if len(parts) == lower or halted():
            break
        shuffled = (parts[index] for index in chance.permutation(len(parts)))
        parts = min(parts, _first_fit(graph, k, cokplexes, chain.from_iterable(shuffled), halted), key=len)
    return parts


def _any_k(vertices: list[int], k: int) -> list[list[int]]:
    """Any k vertices are both a k-plex and a co-k-plex, so this ends a partition at once."""
    return [vertices[start : start + k] for start in range(0, len(vertices), k)]


def _grow_kplexes(graph: Graph, k: int, order: list[int], halted: Callable[[], bool]) -> list[list[int]]:
    """From each seed, keep adding the free vertex with most neighbours in the part."""
    free, parts = set(order), list[list[int]]()
    for seed in order:
        if seed not in free:
            continue
        if halted():
            return parts + _any_k(list(free), k)
        links: Counter[int] = Counter()
        members: dict[int, set[int]] = {}
        newest: int | None = seed
        while newest is not None:
            free.remove(newest)
            members[newest] = set(graph.row(newest).tolist())
            links.update(members[newest])
            tight = [row for member, row in members.items() if links[member] == len(members) - k]
            able = (
                v for v in (set.intersection(*tight) if tight else links) if v in free and links[v] > len(members) - k
            )
            newest = None if halted() else max(able, key=links.__getitem__, default=None)
        parts.append(list(members))
    return parts


def _first_fit(
    graph: Graph, k: int, cokplexes: bool, order: Iterable[int], halted: Callable[[], bool]
) -> list[list[int]]:
    """A conflict is a neighbour in a co-k-plex, and a stranger in a k-plex. Each member may have k − 1."""
    parts: list[list[int]] = []
    part_of, conflicts, roomy = [-1] * graph.n, [0] * graph.n, set[int]()
    for vertex in (waiting := iter(order)):
        if halted():
            return parts + _any_k([vertex, *waiting], k)
        chosen, clashes = len(parts), []
        near: dict[int, list[int]] = {}
        for other in graph.row(vertex).tolist():
            near.setdefault(part_of[other], []).append(other)
        for part in range(len(parts)) if cokplexes else sorted((near.keys() - {-1}).union(islice(roomy, 1))):
            found = near.get(part, []) if cokplexes else list(set(parts[part]).difference(near.get(part, ())))
            if len(found) < k and all(conflicts[other] < k - 1 for other in found):
                chosen, clashes = part, found
                break
        if chosen == len(parts):
            parts.append([])
        parts[chosen].append(vertex)
        part_of[vertex], conflicts[vertex] = chosen, len(clashes)
        for other in clashes:
            conflicts[other] += 1
        (roomy.add if len(parts[chosen]) < k else roomy.discard)(chosen)
    return parts


def _prove(
    network: Network,
    k: int,
    cokplexes: bool,
    parts: list[list[int]],
    lower: int,
    halted: Deadline,
) -> tuple[list[list[int]], int]:
    from kplex_core.solver.mip import partitioning

    if cokplexes:
        better, bound = partitioning.assign(network.graph, k, len(parts) - 1, halted, halted.seconds_left)
    else:
        groups = takewhile(lambda _: not halted(), maximal_kplexes(network, k, 1))
        columns = [network.places(group) for group in islice(groups, _MOST_COLUMNS + 1)]
        if len(columns) > _MOST_COLUMNS or halted():
            return parts, lower
        better, bound = partitioning.cover(network.n_actors, columns, len(parts) - 1, halted, halted.seconds_left)
    return better or parts, max(lower, bound)
