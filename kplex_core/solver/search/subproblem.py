"""Cuts a root's subproblem out of the sparse graph, as bitset rows."""

from kplex_core.solver.search.bits import (
    BLOCK_WORDS,
    Pointer,
    add,
    address,
    count_common,
    remove,
    shifted,
    subtract,
    words_for,
)
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.workspace import MAXIMAL, Goal, Node, Ordered, Workspace


@inlined
def link(graph: Ordered, work: Workspace, width: int) -> None:
    """Fill the rows of the first `width` of `work.vertices`."""
    vertices, slots, hits = address(work.vertices), address(work.slots), address(work.touched)
    rows, words, neighbours = address(work.rows), words_for(width), address(graph.indices)
    for index in range(width * words):
        rows[index] = 0
    for number in range(width):
        slots[vertices[number]] = number + 1
    for number in range(width):
        start, end = graph.later[vertices[number]], graph.indptr[vertices[number] + 1]
        count = 0
        for entry in range(start, end):
            hits[count] = slots[neighbours[entry]]
            count += hits[count] > 0
        for index in range(count):
            add(shifted(rows, number * words), hits[index] - 1)
            add(shifted(rows, (hits[index] - 1) * words), number)
        work.state[0].effort += (end - start) // 2 + words
    for number in range(width):
        slots[vertices[number]] = 0


@inlined
def peel_rows(
    rows: Pointer, stride: int, kept: Pointer, words: int, numbers: Pointer, count: int, needed: int, enough: int
) -> int:
    """Of `numbers[:count]`, keep those with `needed` neighbours among the kept. Gives up below `enough`."""
    before = -1
    while count != before:
        before, count = count, 0
        for index in range(before):
            number = numbers[index]
            numbers[count] = number
            if count_common(shifted(rows, number * stride), kept, words) >= needed:
                count += 1
            else:
                remove(kept, number)
                if count + before - index <= enough:
                    return 0
    return count


@inlined
def keep_close_neighbours(graph: Ordered, work: Workspace, root: int, count: int, k: int, target: int) -> int:
    """Two adjacent members have at least target − 2k neighbours in common.

    Of the root's later neighbours, the first `count` of `work.vertices`, keeps those that do.
    Returns how many are left, or 0 once that is less than the target − k that the root needs.
    """
    vertices, numbers, first = address(work.vertices), address(work.lists), len(graph.later) - len(graph.matrix)
    in_matrix = root >= first
    if in_matrix:
        # Blocks before the root's own hold only earlier vertices.
        skipped, stride = words_for(root - first + 1) - BLOCK_WORDS, graph.matrix.shape[1]
        first += 64 * skipped
        rows, words, kept = (
            shifted(address(graph.matrix), 64 * skipped * stride + skipped),
            stride - skipped,
            address(work.chosen),
        )
        work.state[0].effort += count * words // 4
    else:
        link(graph, work, count)
        rows, stride, words, kept = address(work.rows), words_for(count), words_for(count), address(work.sets)
    subtract(kept, kept, kept, words)
    for index in range(count):
        # The earliest go first: they are the likeliest to fail, and most roots are given up.
        numbers[count - 1 - index] = number = vertices[index] - first if in_matrix else index
        add(kept, number)
    count = peel_rows(rows, stride, kept, words, numbers, count, target - 2 * k, target - k)
    for index in range(count):
        number = numbers[count - 1 - index]
        vertices[index] = number + first if in_matrix else vertices[number]
    return count


@inlined
def admit_second_neighbours(graph: Ordered, work: Workspace, goal: Goal, root: int, count: int, target: int) -> int:
    """Two members that are not adjacent have at least target − 2k + 2 neighbours in common.

    Appends the vertices with that many among the root's `count` neighbours, and returns the new
    count. An earlier vertex matters only as a witness that a k-plex is not maximal.
    """
    vertices, tallies, touched = address(work.vertices), address(work.tallies), address(work.touched)
    neighbours, earliest, reached = address(graph.indices), 0 if goal.kind == MAXIMAL else root + 1, 0
    for number in range(count):
        entry, start = graph.indptr[vertices[number] + 1] - 1, graph.indptr[vertices[number]]
        while entry >= start and neighbours[entry] >= earliest:
            touched[reached] = neighbours[entry]
            reached += tallies[neighbours[entry]] == 0
            tallies[neighbours[entry]] += 1
            entry -= 1
        work.state[0].effort += (graph.indptr[vertices[number] + 1] - entry) // 2
    needed = target - 2 * goal.k + 2
    tallies[root] = 0
    for entry in range(graph.later[root], graph.indptr[root + 1]):
        tallies[neighbours[entry]] = 0
    if goal.kind == MAXIMAL:
        for entry in range(graph.indptr[root], graph.later[root]):
            vertices[count] = neighbours[entry]
            count += tallies[neighbours[entry]] >= needed - 1
            tallies[neighbours[entry]] = 0
    for index in range(reached):
        vertex = touched[index]
        vertices[count] = vertex
        count += (goal.k > 1) & (tallies[vertex] >= needed + (vertex < root))
        tallies[vertex] = 0
    return count


@inlined
def gather(graph: Ordered, work: Workspace, goal: Goal, root: int, target: int) -> int:
    """List in `work.vertices` whatever may share a k-plex of the target size with the root.

    Returns their number, the root included: 0 if there is no such k-plex, and more than
    `goal.widest` if bitsets cannot hold them.
    """
    n, vertices = len(graph.later), address(work.vertices)
    if target < 2 * goal.k - 1:
        # So small a k-plex may be disconnected, and any vertex could belong to it.
        width = n if goal.kind == MAXIMAL else n - root
        for number in range(min(width, goal.widest)):
            vertices[number] = n - 1 - number
        return width
    count = graph.indptr[root + 1] - graph.later[root]
    if count > goal.widest:
        return int(count)
    for number in range(count):
        vertices[number] = graph.indices[graph.indptr[root + 1] - 1 - number]
    if count and target > 2 * goal.k:
        count = keep_close_neighbours(graph, work, root, count, goal.k, target)
    if count < target - goal.k:
        return 0
    if goal.k > 1 or goal.kind == MAXIMAL:
        count = admit_second_neighbours(graph, work, goal, root, count, target)
    vertices[count] = root
    return int(count + 1)


@inlined
def fill_root_node(work: Workspace, goal: Goal, node: Node, root: int, width: int) -> bool:
    """S is the root and the forced vertices. False if one of those did not make it into the subproblem."""
    words, missing = words_for(width), 0
    subtract(node.members, node.members, node.members, 3 * words)
    for vertex in goal.forced:
        work.tallies[vertex] = 1
        missing += 1
    for number in range(width):
        vertex = work.vertices[number]
        missing -= work.tallies[vertex]
        if vertex == root or work.tallies[vertex]:
            add(node.members, number)
        else:
            add(node.candidates if vertex > root else node.excluded, number)
    for vertex in goal.forced:
        work.tallies[vertex] = 0
    return missing == 0
