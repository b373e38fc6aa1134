"""What the search adds for biplexes.

With every tie inside each mode filled in, a k-biplex is a k-plex, so all other rules hold as they are. The rules here
keep the least size of each mode. A member's *peers* are of its own mode, and its *partners* of the other. If there
are to be q partners, each member is tied to q − k + 1 of them, and two peers have q − 2k + 2 in common.
"""

from kplex_core.solver.search.bits import (
    Pointer,
    add,
    address,
    contains,
    count_common,
    intersect,
    remove,
    shifted,
    subtract,
    unite,
)
from kplex_core.solver.search.bounds import partition
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.reductions import DEAD
from kplex_core.solver.search.workspace import MAXIMAL, Goal, Node, Ordered, Subproblem, Workspace, row

_LISTED, _ROOTS_PARTNER = 1, 1 << 16  # two counts share one sum


@inlined
def append_tied(graph: Ordered, work: Workspace, end: int, mode: bool, root: int, earliest: int, needed: int) -> int:
    """Append the vertices from `earliest` on with `needed` ties to those of `work.vertices[:end]`, all of one
    `mode`, that are not before the root. Returns the new end."""
    vertices, tallies, touched, reached = address(work.vertices), address(work.tallies), address(work.touched), 0
    neighbours = address(graph.indices)
    if needed < 1:
        for vertex in range(earliest, len(graph.later)):
            touched[reached] = vertex
            reached += graph.in_first_mode[vertex] != mode
    else:
        for number in range(end):
            first, entry = graph.indptr[vertices[number]], graph.indptr[vertices[number] + 1] - 1
            while vertices[number] >= root and entry >= first and neighbours[entry] >= earliest:
                touched[reached] = neighbours[entry]
                reached += tallies[neighbours[entry]] == 0
                tallies[neighbours[entry]] += 1
                entry -= 1
            work.state[0].effort += graph.indptr[vertices[number] + 1] - entry
    for index in range(reached):
        vertices[end] = touched[index]
        end += tallies[touched[index]] >= needed
        tallies[touched[index]] = 0
    return end


@inlined
def gather_two_modes(graph: Ordered, work: Workspace, goal: Goal, root: int, target: int) -> int:
    """As `subproblem.gather`: the root's partners lead to its peers, and these to the partners that it may miss."""
    vertices, mode, k = address(work.vertices), graph.in_first_mode[root], goal.k
    least_peers, least_partners = (
        (goal.least_first, goal.least_second) if mode else (goal.least_second, goal.least_first)
    )
    earliest, near = 0 if goal.kind == MAXIMAL else root, graph.indptr[root + 1] - graph.later[root]
    if near < least_partners - k + 1:
        return 0
    for number in range(near):
        vertices[number] = graph.indices[graph.later[root] + number]
    end = append_tied(graph, work, near, not mode, root, earliest, least_partners - 2 * k + 2)
    peers, least_peers = end - near, max(least_peers, target - near - k + 1)
    if peers < least_peers:
        return 0
    for number in range(peers):
        vertices[number] = vertices[near + number]
    count = append_tied(graph, work, peers, mode, root, earliest, least_peers - k + 1)
    return keep_well_tied(graph, work, root, count, k, least_peers, max(least_partners, target - peers))


@inlined
def keep_well_tied(
    graph: Ordered, work: Workspace, root: int, count: int, k: int, least_peers: int, least_partners: int
) -> int:
    """Peel `work.vertices[:count]` on the sparse rows, so that the bitsets are narrow. 0 if the root goes."""
    vertices, marks, neighbours = address(work.vertices), address(work.slots), address(graph.indices)
    for number in range(count):
        marks[vertices[number]] = _LISTED * (vertices[number] >= root)
    for entry in range(graph.later[root], graph.indptr[root + 1]):
        marks[neighbours[entry]] *= _LISTED + _ROOTS_PARTNER
    before = 2 * count
    while marks[root] and 8 * count < 7 * before:
        before, count = count, 0
        for number in range(before):
            vertex, ties, shared = vertices[number], 0, 0
            start = graph.later[vertex] if vertex == root else graph.indptr[vertex]
            for entry in range(start, graph.indptr[vertex + 1]):
                ties += marks[neighbours[entry]] & _LISTED
                shared += marks[neighbours[entry]] >= _ROOTS_PARTNER
            work.state[0].effort += graph.indptr[vertex + 1] - start
            if graph.in_first_mode[vertex] == graph.in_first_mode[root]:
                stays = ties > least_partners - k and shared > least_partners - 2 * k + 1
            else:
                stays = ties > least_peers - k and (k > 1 or vertex < root or marks[vertex] >= _ROOTS_PARTNER)
            vertices[count] = vertex
            count += stays
            marks[vertex] *= stays
    has_root = marks[root] > 0
    for number in range(count):
        marks[vertices[number]] = 0
    return count if has_root else 0


@inlined
def fill_modes(graph: Ordered, work: Workspace, sub: Subproblem, width: int) -> None:
    """Tie every vertex of the subproblem to its peers."""
    subtract(sub.modes, sub.modes, sub.modes, 2 * sub.words)
    for number in range(width):
        add(mode_set(sub, 1 - graph.in_first_mode[work.vertices[number]]), number)
    for number in range(width):
        unite(row(sub, number), row(sub, number), mode_set(sub, 1 - contains(sub.modes, number)), sub.words)
        remove(row(sub, number), number)


@inlined
def mode_set(sub: Subproblem, mode: int) -> Pointer:
    return shifted(sub.modes, mode * sub.words)


@inlined
def drop_ill_tied(sub: Subproblem, node: Node, goal: Goal, size: int, count: int) -> int:
    """Each mode must have its least size, and each vertex enough partners. Needs `sub.alive` and `sub.degree`."""
    firsts = count_common(sub.alive, sub.modes, sub.words)
    seconds = size + count - firsts
    if firsts < goal.least_first or seconds < goal.least_second:
        return DEAD
    least_of_first, least_of_second = firsts + goal.least_second - sub.k, seconds + goal.least_first - sub.k
    for index in range(size):
        member = sub.members[index]
        if sub.degree[member] < (least_of_first if contains(sub.modes, member) else least_of_second):
            return DEAD
    left = 0
    for index in range(count):
        vertex = sub.candidates[index]
        sub.candidates[left] = vertex
        if sub.degree[vertex] >= (least_of_first if contains(sub.modes, vertex) else least_of_second):
            left += 1
        else:
            remove(node.candidates, vertex)
    return left


@inlined
def drop_by_mode_partition(sub: Subproblem, node: Node, goal: Goal, size: int, count: int) -> int:
    """The partition bound, for each mode apart: only members of the other mode claim its candidates.

    A candidate of that other mode leaves of the unclaimed only its neighbours and slack(u) − 1 others.
    """
    partition(sub, node, size, count)
    for mode in range(2):
        own = mode_set(sub, mode)
        wanted = (goal.least_second if mode else goal.least_first) - count_common(node.members, own, sub.words)
        for index in range(size):
            member = sub.members[index]
            wanted -= (sub.k - sub.miss[member]) * (contains(sub.other, member) and not contains(own, member))
        intersect(sub.spare, sub.rest, own, sub.words)
        if count_common(sub.spare, sub.spare, sub.words) < wanted:
            return DEAD
        before, count = count, 0
        for index in range(before):
            vertex = sub.candidates[index]
            sub.candidates[count] = vertex
            slack = sub.k - sub.miss[vertex] - 1
            if contains(own, vertex) or count_common(row(sub, vertex), sub.spare, sub.words) + slack >= wanted:
                count += 1
            else:
                remove(node.candidates, vertex)
                remove(sub.rest, vertex)
    return count
