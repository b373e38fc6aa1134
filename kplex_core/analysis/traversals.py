"""The compiled walks behind betweenness and cut-points."""

import numpy as np

from kplex_core.network.graph import Array, from_edges
from kplex_core.solver.search.bits import address, keep_alive
from kplex_core.solver.search.compiling import kernel


def compile_kernels() -> None:
    """Call it before a clock starts, since the first use on a machine takes seconds."""
    graph = from_edges(2, np.array([0]), np.array([1]))
    dependencies(*graph, np.zeros(1, np.int32))
    cut_points(*graph)


@kernel
def dependencies(indptr: Array, indices: Array, sources: Array) -> Array:
    """For each vertex, its share of the shortest paths from these sources to all others, summed (Brandes, 2001).

    The search keeps the edges that lead one step further, so the way back need not look at the rest.
    """
    n = len(indptr) - 1
    totals, paths, owed = np.zeros(n), np.zeros(n), np.zeros(n)
    distances, queue = np.full(n, n + 1, np.int32), np.zeros(n, np.int32)
    onward_edges, ends = np.zeros(len(indices) // 2 + 1, np.int32), np.zeros(n + 1, np.int64)
    neighbours, distance, onward = address(indices), address(distances), address(onward_edges)
    for source in sources:
        queue[0], distance[source], paths[source] = source, 0, 1
        head, tail, count = 0, 1, 0
        while head < tail:
            vertex = queue[head]
            further, first = distance[vertex] + 1, count
            for entry in range(indptr[vertex], indptr[vertex + 1]):
                onward[count] = neighbours[entry]
                count += distance[neighbours[entry]] >= further
            for edge in range(first, count):
                other = onward[edge]
                if distance[other] > further:
                    distance[other], paths[other], queue[tail] = further, 0, other
                    tail += 1
                paths[other] += paths[vertex]
            head += 1
            ends[head] = count
        for index in range(tail - 1, -1, -1):
            vertex, share = queue[index], 0.0
            for edge in range(ends[index], ends[index + 1]):
                share += owed[onward[edge]]
            owed[vertex], distance[vertex] = 1 / paths[vertex] + share, n + 1
            if index:
                totals[vertex] += paths[vertex] * share
    keep_alive((indices, distances, onward_edges))
    return totals


@kernel
def cut_points(indptr: Array, indices: Array) -> Array:
    """A mask of the vertices whose loss splits their component (Hopcroft and Tarjan, 1973)."""
    n = len(indptr) - 1
    seen_at, lowest, stack = np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n, np.int64)
    cursors, cut_off, clock = indptr.copy(), np.zeros(n, np.int64), 0
    for root in range(n):
        if seen_at[root]:
            continue
        clock += 1
        stack[0], seen_at[root], lowest[root], depth = root, clock, clock, 0
        cut_off[root] = -1  # its first branch has nothing to be cut off from
        while depth >= 0:
            vertex = stack[depth]
            if cursors[vertex] < indptr[vertex + 1]:
                other = indices[cursors[vertex]]
                cursors[vertex] += 1
                if seen_at[other]:
                    lowest[vertex] = min(lowest[vertex], seen_at[other])
                else:
                    clock, depth = clock + 1, depth + 1
                    stack[depth], seen_at[other], lowest[other] = other, clock, clock
            else:
                depth -= 1
                if depth >= 0:
                    lowest[stack[depth]] = min(lowest[stack[depth]], lowest[vertex])
                    cut_off[stack[depth]] += lowest[vertex] >= seen_at[stack[depth]]
    return cut_off > 0
