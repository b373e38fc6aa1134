"""Sieving out a graph's fringe, peeling the rest by least degree, and renumbering it in that order."""

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver.search.bits import Pointer, add, address, keep_alive, prefetch, shifted
from kplex_core.solver.search.compiling import inlined, kernel

_LOOKAHEAD = 4
_STRIDE = 16  # the entries in one line of the processor's cache


@inlined
def prefetch_row(neighbours: Pointer, start: int) -> None:
    for line in range(3):
        prefetch(shifted(neighbours, start + line * _STRIDE))


@inlined
def has_neighbours(neighbours: Pointer, start: int, end: int, kept: Pointer, needed: int) -> bool:
    while needed > 0 and start + _STRIDE <= end:
        for entry in range(_STRIDE):
            needed -= kept[neighbours[start + entry]]
        start += _STRIDE
    for entry in range(start, end if needed > 0 else start):
        needed -= kept[neighbours[entry]]
    return needed <= 0


@kernel
def sieve(indptr: Array, indices: Array, allowed: Array, least: int) -> Array:
    """Allowed vertices, in rising order, among them all of the `least`-core.

    Each pass drops those with fewer than `least` neighbours left. It only reads the rows of those
    that remain, which is far cheaper than peeling, and it ends when a pass drops few.
    """
    n, count = len(allowed), 0
    marks, vertices = np.empty(n, np.uint8), np.zeros(n + _LOOKAHEAD + 1, np.int32)
    kept, listed, neighbours = address(marks), address(vertices), address(indices)
    for vertex in range(n):
        kept[vertex] = int(allowed[vertex] & (indptr[vertex + 1] - indptr[vertex] >= least))
    for vertex in range(n):
        listed[count] = vertex
        count += kept[vertex]
    before = 2 * count
    while 0 < 8 * count < 7 * before:
        before, count = count, 0
        for index in range(before):
            vertex = listed[index]
            prefetch_row(neighbours, indptr[listed[index + _LOOKAHEAD]])
            kept[vertex] = stays = int(has_neighbours(neighbours, indptr[vertex], indptr[vertex + 1], kept, least))
            listed[count] = vertex
            count += stays
    keep_alive((marks, indices))
    return vertices[:count]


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
def restrict(indptr: Array, indices: Array, vertices: Array) -> tuple[Array, Array]:
    """The subgraph on `vertices`, numbered in their order. Its rows are sorted only if `vertices` is."""
    n, room = len(vertices), 1
    numbers = np.full(len(indptr) - 1, -1, np.int32)
    for new in range(n):
        numbers[vertices[new]] = new
        room += indptr[vertices[new] + 1] - indptr[vertices[new]]
    new_indices, new_indptr = np.empty(room, np.int32), np.zeros(n + 1, np.int64)
    number, neighbours, kept = address(numbers), address(indices), address(new_indices)
    count = 0
    for new in range(n):
        prefetch_row(neighbours, indptr[vertices[min(new + _LOOKAHEAD, n - 1)]])
        for entry in range(indptr[vertices[new]], indptr[vertices[new] + 1]):
            kept[count] = other = number[neighbours[entry]]
            count += other >= 0
        new_indptr[new + 1] = count
    keep_alive((numbers, indices))
    return new_indptr, new_indices[:count]


def renumber(indptr: Array, indices: Array, vertices: Array) -> tuple[Array, Array, Array]:
    """The same with sorted rows: `indptr`, `indices`, and where each row's later neighbours start."""
    new_indptr, unsorted = restrict(indptr, indices, vertices)
    return new_indptr, *_sort_rows(new_indptr, unsorted)


@kernel
def _sort_rows(indptr: Array, unsorted: Array) -> tuple[Array, Array]:
    """Writing each vertex into its neighbours' rows, in rising order, leaves every row sorted."""
    indices, cursors, later = np.empty(len(unsorted), np.int32), indptr.copy(), np.empty(len(indptr) - 1, np.int64)
    written, cursor, neighbours = address(indices), address(cursors), address(unsorted)
    for vertex in range(len(later)):
        later[vertex] = cursor[vertex]
        for entry in range(indptr[vertex], indptr[vertex + 1]):
            other = neighbours[entry]
            place = cursor[other]
            cursor[other], written[place] = place + 1, vertex
    keep_alive((unsorted, cursors))
    return indices, later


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
