"""Peeling by least degree, and renumbering a graph in that order."""

import numpy as np

from kplex_core.graph import Array
from kplex_core.solver.search.bits import add, address, keep_alive, shifted
from kplex_core.solver.search.compiling import kernel


@kernel
def peel(indptr: Array, indices: Array) -> tuple[Array, Array]:
    """Remove a vertex of least degree until none is left, with a bucket queue.

    Returns the vertices in order of removal, and the degree that each had at that moment. The
    running maximum of those degrees is the core number.
    """
    n = len(indptr) - 1
    order, degrees, positions = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    starts, removed_at = np.zeros(n + 2, np.int32), np.empty(n, np.int32)
    at, degree, position, start = address(order), address(degrees), address(positions), address(starts)
    neighbours, waiting = address(indices), np.empty(n + 1, np.int32)
    pending = address(waiting)
    for vertex in range(n):
        degree[vertex] = indptr[vertex + 1] - indptr[vertex]
        start[degree[vertex]] += 1
    for bucket in range(1, n + 1):
        start[bucket] += start[bucket - 1]
    for vertex in range(n):
        start[degree[vertex]] -= 1
        position[vertex] = start[degree[vertex]]
        at[position[vertex]] = vertex
    for step in range(n):
        vertex = at[step]
        removed_at[step] = degree[vertex]
        count = 0
        for entry in range(indptr[vertex], indptr[vertex + 1]):
            pending[count] = neighbours[entry]
            count += position[neighbours[entry]] > step
        for index in range(count):
            other = pending[index]
            front = max(start[degree[other]], step + 1)
            displaced = at[front]
            at[position[other]], position[displaced] = displaced, position[other]
            at[front], position[other] = other, front
            start[degree[other]] = front + 1
            degree[other] -= 1
    keep_alive((degrees, positions, starts, waiting, indices))
    return order, removed_at


@kernel
def renumber(indptr: Array, indices: Array, vertices: Array) -> tuple[Array, Array, Array]:
    """The subgraph on `vertices`, numbered in their order: `indptr`, `indices` and `later`."""
    n, room = len(vertices), 1
    numbers = np.full(len(indptr) - 1, -1, np.int32)
    for new in range(n):
        numbers[vertices[new]] = new
        room += indptr[vertices[new] + 1] - indptr[vertices[new]]
    unsorted, new_indptr = np.empty(room, np.int32), np.zeros(n + 1, np.int64)
    number, neighbours, kept = address(numbers), address(indices), address(unsorted)
    count = 0
    for new in range(n):
        for entry in range(indptr[vertices[new]], indptr[vertices[new] + 1]):
            kept[count] = number[neighbours[entry]]
            count += kept[count] >= 0
        new_indptr[new + 1] = count
    # Writing each vertex into its neighbours' rows, in rising order, leaves every row sorted.
    new_indices, cursors, later = np.empty(count, np.int32), new_indptr.copy(), np.empty(n, np.int64)
    written, cursor = address(new_indices), address(cursors)
    for new in range(n):
        later[new] = cursor[new]
        for entry in range(new_indptr[new], new_indptr[new + 1]):
            written[cursor[kept[entry]]] = new
            cursor[kept[entry]] += 1
    keep_alive((numbers, unsorted, cursors, indices))
    return new_indptr, new_indices, later


@kernel
def fill_matrix(indptr: Array, indices: Array, matrix: Array) -> None:
    """Write the subgraph on the last `len(matrix)` vertices into the zeroed bitset rows."""
    first, neighbours = len(indptr) - 1 - len(matrix), address(indices)
    for number in range(len(matrix)):
        row = shifted(address(matrix), number * matrix.shape[1])
        for entry in range(indptr[first + number], indptr[first + number + 1]):
            if neighbours[entry] >= first:
                add(row, neighbours[entry] - first)
    keep_alive((indices, matrix))
