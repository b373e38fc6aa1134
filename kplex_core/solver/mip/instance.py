"""A graph as branch-and-cut sees it: who is a stranger to whom.

A co-k-plex is a k-plex of the complement, where the strangers are the graph's own neighbours. So
one model serves both, and a sparse graph's complement is never built.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kplex_core.network.graph import Array, Graph, from_matrix


@dataclass(frozen=True)
class Instance:
    strangers: Graph
    k: int

    @classmethod
    def for_kplex(cls, adjacent: Array, k: int) -> "Instance":
        return cls(from_matrix(~(adjacent | np.eye(len(adjacent), dtype=bool))), k)

    @property
    def n(self) -> int:
        return self.strangers.n

    def neighbours(self, vertex: int) -> Array:
        return np.setdiff1d(np.arange(self.n), np.append(self.strangers.row(vertex), vertex), assume_unique=True)

    @cached_property
    def stranger_sets(self) -> list[int]:
        """Each vertex's strangers as the bits of an integer, which Python combines quickly."""
        return [as_set(self.strangers.row(vertex), self.n) for vertex in range(self.n)]


def as_set(vertices: Array, n: int) -> int:
    mask = np.zeros(n, bool)
    mask[vertices] = True
    return int.from_bytes(np.packbits(mask, bitorder="little").tobytes(), "little")


def elements(vertices: int) -> Iterator[int]:
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest
