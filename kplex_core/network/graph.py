"""A simple undirected graph on the vertices 0 to n − 1, as compressed sparse rows."""

from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Array: TypeAlias = NDArray[Any]


class Graph(NamedTuple):
    """Row v, `indices[indptr[v]:indptr[v + 1]]`, lists the neighbours of v in rising order."""

    indptr: Array  # int64
    indices: Array  # int32

    @property
    def n(self) -> int:
        return len(self.indptr) - 1

    @property
    def degrees(self) -> Array:
        return np.asarray(self.indptr[1:] - self.indptr[:-1])

    def row(self, vertex: int) -> Array:
        return self.indices[self.indptr[vertex] : self.indptr[vertex + 1]]

    def rows(self, vertices: Array) -> tuple[Array, Array]:
        """Every edge that leaves `vertices`: where it starts within them, and the vertex it reaches."""
        starts = self.indptr[vertices]
        lengths = self.indptr[vertices + 1] - starts
        owners = np.repeat(np.arange(len(vertices)), lengths)
        shifts = starts - (np.cumsum(lengths) - lengths)
        return owners, self.indices[np.arange(len(owners)) + shifts[owners]]

    def edges(self) -> tuple[Array, Array]:
        """Each edge once, lower end first, in rising order."""
        owners = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees)
        upward = owners < self.indices
        return owners[upward], self.indices[upward]

    def induced(self, vertices: Array) -> "Graph":
        """The subgraph on `vertices`, renumbered in the order given."""
        return from_matrix(self.matrix()[vertices][:, vertices])

    def dense(self, vertices: Array) -> Array:
        """The adjacency matrix of a small set of vertices."""
        place = np.full(self.n, -1, np.int32)
        place[vertices] = np.arange(len(vertices))
        owners, reached = self.rows(vertices)
        inside = place[reached] >= 0
        adjacent = np.zeros((len(vertices), len(vertices)), bool)
        adjacent[owners[inside], place[reached[inside]]] = True
        return adjacent

    def ball(self, centre: int, radius: int, allowed: Array | None = None) -> Array:
        """A mask of the vertices within `radius` steps of `centre`, on paths through `allowed`."""
        seen = np.zeros(self.n, bool)
        seen[centre] = True
        frontier = np.array([centre])
        for _ in range(radius):
            reached = self.rows(frontier)[1]
            fresh = ~seen[reached] if allowed is None else allowed[reached] & ~seen[reached]
            frontier = np.unique(reached[fresh])
            if not len(frontier):
                break
            seen[frontier] = True
        return seen

    def matrix(self) -> "csr_array":
        from scipy.sparse import csr_array

        # With 32-bit pointers scipy shares the indices instead of widening a copy of them.
        entries = (np.ones(len(self.indices), bool), self.indices, self.indptr.astype(np.int32))
        return csr_array(entries, shape=(self.n, self.n))


def from_edges(n: int, low: Array, high: Array) -> Graph:
    """Build a graph from distinct edges with low < high, in rising order.

    A row holds its earlier neighbours, then its later ones, and only the earlier need sorting.
    """
    keys = high.astype(np.int64)
    keys <<= 32
    keys |= low
    keys.sort()
    vertices = np.arange(n + 1, dtype=np.int64)
    before, after = np.searchsorted(keys, vertices << 32), np.searchsorted(low, vertices.astype(low.dtype))
    is_earlier = np.repeat(np.tile([True, False], n), np.column_stack([np.diff(before), np.diff(after)]).ravel())
    indices = np.empty(2 * len(low), np.int32)
    indices[is_earlier] = keys
    indices[~is_earlier] = high
    return Graph((before + after).astype(np.int64), indices)


def from_matrix(matrix: Any) -> Graph:
    """Build a graph from a symmetric matrix, dense or sparse, with an empty diagonal."""
    from scipy.sparse import csr_array

    rows = csr_array(matrix)
    rows.sort_indices()
    return Graph(rows.indptr.astype(np.int64), rows.indices.astype(np.int32))
