"""The search of a subproblem too wide for bitsets, on the sparse rows themselves.

It arises when the k-plexes sought are so small that they could lie anywhere in a large sparse
graph. S grows one vertex at a time. A member with fewer than target − k neighbours in S needs
another, so it *sponsors* the next vertex, and only its neighbours are tried. Each row of
`work.path` describes one member; the row after the last holds the option tried last.
"""

from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.workspace import Goal, Ordered, Workspace

VERTEX, SPONSOR, DEGREE, ADJACENT = range(4)
# Sponsors other than a member's position: every member, nobody (any vertex will do), not chosen yet.
ALL, ANY, UNDECIDED, GIVEN = -1, -2, -3, -4


@inlined
def neighbour_after(graph: Ordered, vertex: int, after: int) -> int:
    """The least neighbour above `after`, or n."""
    low, high = graph.indptr[vertex], graph.indptr[vertex + 1]
    while low < high:
        middle = (low + high) // 2
        if graph.indices[middle] <= after:
            low = middle + 1
        else:
            high = middle
    return int(graph.indices[low]) if low < graph.indptr[vertex + 1] else len(graph.later)


@inlined
def compare_with_members(graph: Ordered, work: Workspace, size: int, vertex: int) -> int:
    """Set each member's ADJACENT to whether it is adjacent to `vertex`, and count those that are."""
    degree = 0
    for member in range(size):
        work.path[member, ADJACENT] = (
            neighbour_after(graph, vertex, work.path[member, VERTEX] - 1) == work.path[member, VERTEX]
        )
        degree += work.path[member, ADJACENT]
    return degree


@inlined
def change_degrees(work: Workspace, size: int, change: int) -> None:
    for member in range(size):
        work.path[member, DEGREE] += change * work.path[member, ADJACENT]


@inlined
def choose_sponsor(graph: Ordered, work: Workspace, goal: Goal, size: int, target: int) -> int:
    """The needy member with the fewest neighbours. Failing that, k members dominate a k-plex."""
    sponsor, fewest = ALL if goal.connected or size >= goal.k else ANY, len(graph.later)
    for member in range(size):
        vertex = work.path[member, VERTEX]
        options = graph.indptr[vertex + 1] - graph.indptr[vertex]
        if work.path[member, DEGREE] < target - goal.k and options < fewest:
            sponsor, fewest = member, options
    return sponsor


@inlined
def may_join(work: Workspace, k: int, size: int, vertex: int) -> bool:
    """After `compare_with_members`: no member loses too much, and no earlier branch has tried the vertex."""
    adjacent_before = 0
    for member in range(size):
        chosen, sponsor = work.path[member, VERTEX], work.path[member, SPONSOR]
        if chosen == vertex or work.path[member, DEGREE] + work.path[member, ADJACENT] <= size - k:
            return False
        offered = (
            work.path[sponsor, ADJACENT] > 0
            if sponsor >= 0
            else sponsor == ANY or (sponsor == ALL and adjacent_before > 0)
        )
        if offered and vertex < chosen:
            return False
        adjacent_before += work.path[member, ADJACENT]
    return adjacent_before > size - k


@inlined
def is_connected(graph: Ordered, work: Workspace, size: int) -> bool:
    reached, count, done = work.touched, 1, 0
    reached[0] = 0
    while done < count:
        compare_with_members(graph, work, size, work.path[reached[done], VERTEX])
        for index in range(count):
            work.path[reached[index], ADJACENT] = 0
        for member in range(size):
            if work.path[member, ADJACENT]:
                reached[count] = member
                count += 1
        done += 1
    return count == size


@inlined
def start_path(graph: Ordered, work: Workspace, goal: Goal, root: int) -> int:
    """Put the root and the forced vertices in S. Returns their number, or 0 if they are no k-plex."""
    size = 0
    for index in range(-1, len(goal.forced)):
        vertex = root if index < 0 else int(goal.forced[index])
        if index < 0 or vertex != root:
            work.path[size, DEGREE] = compare_with_members(graph, work, size, vertex)
            if not may_join(work, goal.k, size, vertex):
                return 0
            change_degrees(work, size, 1)
            work.path[size, VERTEX], work.path[size, SPONSOR] = vertex, GIVEN
            size += 1
    work.path[size, SPONSOR] = UNDECIDED
    return size


@inlined
def step(graph: Ordered, work: Workspace, goal: Goal, root: int, size: int, target: int) -> int:
    """Try the next option, or backtrack when there is none. Returns the new size; 0 ends the search."""
    if work.path[size, SPONSOR] == UNDECIDED:
        work.path[size, VERTEX], work.path[size, SPONSOR] = root, choose_sponsor(graph, work, goal, size, target)
    sponsor, tried = work.path[size, SPONSOR], work.path[size, VERTEX]
    option = tried + 1 if sponsor == ANY else len(graph.later)
    for member in range(size):
        if sponsor in (ALL, member):
            option = min(option, neighbour_after(graph, work.path[member, VERTEX], tried))
    exhausted = option == len(graph.later) or size >= goal.ceiling
    if exhausted:
        size -= 1
        if work.path[size, SPONSOR] == GIVEN:
            return 0
        option = work.path[size, VERTEX]
    degree = compare_with_members(graph, work, size, option)
    if exhausted:
        change_degrees(work, size, -1)
        return size
    work.path[size, VERTEX], work.path[size, DEGREE] = option, degree
    if not may_join(work, goal.k, size, option):
        return size
    change_degrees(work, size, 1)
    work.path[size + 1, SPONSOR] = UNDECIDED
    return size + 1
