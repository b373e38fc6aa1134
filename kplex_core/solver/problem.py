"""A maximum k-plex question in terms of vertices, and the part of the graph that can answer it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kplex_core.network.graph import Array, Graph
from kplex_core.solver import checker
from kplex_core.solver.search.bits import BLOCK_WORDS, blocks_for
from kplex_core.solver.search.ordering import fill_matrix, peel, renumber, restrict, sieve
from kplex_core.solver.search.workspace import MATRIX_VERTICES, Goal, Ordered

# Clearing a matrix much larger than the sparse rows costs more than it saves.
_MATRIX_BITS_PER_ENTRY = 64


@dataclass(frozen=True)
class Problem:
    graph: Graph
    k: int
    forced: Array
    banned: Array
    connected: bool = False

    @property
    def small(self) -> int:
        """Up to this size a k-plex may be disconnected. A larger one has diameter at most 2."""
        return 2 * self.k - 2

    @cached_property
    def _is_banned(self) -> Array:
        mask = np.zeros(self.graph.n, bool)
        mask[self.banned] = True
        return mask

    def allowed(self) -> Array:
        return ~self._is_banned

    def is_group(self, members: Array) -> bool:
        return checker.is_kplex(self.graph, members, self.k)

    def admits(self, members: Array) -> bool:
        return (
            self.is_group(members)
            and self._holds_forced(members)
            and not (len(self.banned) and self._is_banned[members].any())
            and (not self.connected or len(checker.component(self.graph, members, members[0])) == len(members))
        )

    def _holds_forced(self, members: Array) -> bool:
        return not len(self.forced) or set(members.tolist()).issuperset(self.forced.tolist())

    def check(self, members: Array) -> None:
        if not self.admits(members):
            raise AssertionError("A solver returned a group that does not meet the definition.")

    def checked(self, vertices: Array, output: Array) -> tuple[Array, Array]:
        """A listing's members, one group after the other and each in rising order, and the groups' sizes."""
        members, sizes = vertices[output[output >= 0]], -output[output < 0].astype(np.int64)
        if not self.are_groups(members, sizes):
            raise AssertionError("A solver returned a group that does not meet the definition.")
        return np.sort(np.repeat(np.arange(len(sizes)), sizes) << 32 | members) & (2**32 - 1), sizes

    def are_groups(self, members: Array, sizes: Array) -> bool:
        return bool((checker.degrees_in_groups(self.graph, members, sizes) >= np.repeat(sizes, sizes) - self.k).all())

    def admissible_part(self, kplex: Array) -> Array:
        """As much of a heuristic's k-plex as meets the request, which may be nothing."""
        if self.connected and len(kplex) and self._holds_forced(kplex):
            kplex = checker.component(self.graph, kplex, self.forced[0] if len(self.forced) else kplex[-1])
        return kplex if self._holds_forced(kplex) else kplex[:0]

    def within_reach(self, large: bool) -> Array:
        """A mask of the vertices that could share a k-plex, or a large one, with the forced vertices."""
        mask = self.allowed()
        if large or self.connected:
            for vertex in self.forced:
                mask = self.graph.ball(vertex, min(2, self.k) if large else self.k, mask)
        return mask

    def candidates(self, size: int) -> Array:
        """In peeling order, the vertices that could be in a group of this size."""
        return Peeled.of(self.graph, self.within_reach(size > self.small), size - self.k).survivors(self.k, size - 1)

    def arranged(self, vertices: Array, size: int) -> "Arrangement":
        return Arrangement.of(self, vertices, size > self.small)

    def goal(self, kind: int, arranged: "Arrangement", ceiling: int, widest: int) -> Goal:
        return Goal(kind, self.k, arranged.forced, self.connected, ceiling, widest)


@dataclass(frozen=True)
class Peeled:
    """Vertices in the order in which peeling removes them, and the degree that each had by then.

    Those with a core number below `least` may be left out, or be given too low a one.
    """

    order: Array
    degrees: Array
    least: int = 0
    inner: tuple[Graph, Array] | None = None  # the graph of these vertices alone, and `order` in its numbers

    @classmethod
    def of(cls, graph: Graph, mask: Array | None = None, least: int = 0) -> "Peeled":
        kept = sieve(*graph, np.ones(graph.n, bool) if mask is None else mask, least)
        if len(kept) == graph.n or not len(kept):
            return cls(*peel(*graph)) if len(kept) else cls(kept, kept, least)
        order, degrees = peel(*(inner := Graph(*restrict(*graph, kept))))
        return cls(kept[order], degrees, least, (inner, order))

    @classmethod
    def densest(cls, graph: Graph, mask: Array | None = None, at_least: int = 1) -> "Peeled":
        """The innermost cores, with `at_least` vertices if there are as many.

        No core number exceeds √(2m), and in real networks few exceed a tenth of that.
        """
        least, mask = math.isqrt(len(graph.indices)) // 10, np.ones(graph.n, bool) if mask is None else mask
        while True:
            peeled = cls.of(graph, mask, least)
            if not peeled.least or len(peeled.order) >= at_least:
                return peeled
            least = least * 2 // 3

    @cached_property
    def cores(self) -> Array:
        return np.maximum.accumulate(self.degrees)

    def last_kplex(self, k: int) -> Array:
        """What is left when peeling first reaches a k-plex."""
        reached = self.degrees >= np.arange(len(self.order), 0, -1) - k
        return self.order[reached.argmax() :] if len(self.order) else self.order

    def survivors(self, k: int, size: int) -> Array:
        """Those that could be in a k-plex larger than `size`: each member has size + 1 − k neighbours."""
        return self.order[self.cores.searchsorted(np.int32(max(-1, size + 1 - k))) :]


class Arrangement(NamedTuple):
    """A graph ready for the loop. `vertices` gives each one's number in the whole network."""

    graph: Ordered
    vertices: Array
    forced: Array
    roots: range

    @classmethod
    def of(cls, problem: Problem, vertices: Array, large: bool, peeled: Peeled | None = None) -> "Arrangement":
        """Keep the order of `vertices`, but for the forced ones. If they end `peeled`, its shorter rows serve.

        For large k-plexes these go last, and so join every subproblem. For small ones, which no
        neighbourhood confines, they go first and make a single subproblem.
        """
        forced = problem.forced.astype(np.int32)
        numbers, roots = np.arange(len(forced)), range(len(vertices) - 1, -1, -1)
        if len(forced):
            others = vertices[~np.isin(vertices, forced)]
            if len(others) + len(forced) != len(vertices):
                roots = range(0)
            elif large:
                numbers, roots = numbers + len(others), range(len(others), -1, -1)
            else:
                roots = range(1)
            vertices = np.concatenate([others, forced] if large else [forced, others])
        graph, order = peeled.inner if peeled and peeled.inner and not len(forced) else (problem.graph, vertices)
        indptr, indices, later = renumber(*graph, order[len(order) - len(vertices) :].astype(np.int32))
        bounds = np.minimum(indptr[1:] - later + problem.k, np.arange(len(vertices), 0, -1))
        if len(forced):
            bounds = np.minimum(bounds, np.diff(indptr)[numbers].min() + problem.k)
        rows = min(len(vertices), MATRIX_VERTICES, math.isqrt(_MATRIX_BITS_PER_ENTRY * len(indices)))
        matrix = np.zeros((rows, BLOCK_WORDS * blocks_for(rows)), np.int64)
        fill_matrix(indptr, indices, matrix)
        return cls(Ordered(indptr, indices, later, bounds, matrix), vertices, numbers.astype(np.int64), roots)
