"""One node of the search: reduce it to a fixed point, then choose the vertices to branch on."""

from kplex_core.solver.search.bits import contains, count_common, remove, subtract, unite, unpack
from kplex_core.solver.search.bounds import beyond_colouring, drop_by_budget, drop_by_partition
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.reductions import (
    DEAD,
    admit_dominant,
    admit_needed_neighbours,
    always_extendable,
    drop_incompatible,
    drop_low_degree,
    drop_unreachable,
    least_member_degree,
)
from kplex_core.solver.search.two_modes import drop_by_mode_partition, drop_ill_tied
from kplex_core.solver.search.workspace import MAXIMAL, Goal, Node, Subproblem, row

SOLVED = -2
# All of these are measured.
_MOST_K_COLOURED, _MOST_K_PARTITIONED = 2, 12
_SMALL_K = 5  # up to here, branching on the unclaimed pays; beyond it, the budget does
_FEW_UNCOVERED = 5  # with more, the unclaimed of least degree end a node sooner
_LACK_PER_DROP = 4
# Losing one candidate of many changes little, so a node hands out a batch of them before it is reduced again.
_SPARE_PER_BRANCH, _MOST_BRANCHES = 16, 16


@inlined
def choose_vertices(sub: Subproblem, count: int, from_rest: bool, number: int) -> int:
    """List the candidates of least degree. With `from_rest`, those of `sub.rest`: excluding a few ends the node.

    With large k that bound is loose. Then those with slack left go first, as their strangers are still undecided.
    """
    for index in range(count):
        vertex = sub.candidates[index]
        delay = -(contains(sub.rest, vertex) << 20) if from_rest else sub.miss[vertex]
        sub.cost[index] = ((sub.degree[vertex] + delay) << 20) + vertex
    previous = -(1 << 60)
    for place in range(number):
        least = 1 << 60
        for index in range(count):
            least = min(least, sub.cost[index] if sub.cost[index] > previous else least)
        sub.listed[place], previous = least & ((1 << 20) - 1), least
    return number


@inlined
def prefer_strangers_of_weakest(sub: Subproblem, node: Node, size: int, count: int) -> int:
    """Put them in `sub.rest`, and return how many they are too many.

    A listing has no bar to prune by, and using up a member's slack ends it soonest.
    """
    weakest = sub.members[0]
    for index in range(1, size):
        if sub.degree[sub.members[index]] < sub.degree[weakest]:
            weakest = sub.members[index]
    unite(sub.rest, node.candidates, node.candidates, sub.words)
    if sub.degree[weakest] < size + count - sub.k:
        subtract(sub.rest, sub.rest, row(sub, weakest), sub.words)
    return int(size + count - sub.k - sub.degree[weakest])


@inlined
def branch(sub: Subproblem, node: Node, kind: int, size: int, count: int, target: int, wanted: int) -> int:
    """List the vertices to branch on and return their number, or DEAD. `sub.rest` must supply `wanted` vertices."""
    number, from_rest = 1 + (size + count - target) // _SPARE_PER_BRANCH, wanted > 0 and sub.k <= _SMALL_K
    if kind == MAXIMAL:
        number, from_rest = prefer_strangers_of_weakest(sub, node, size, count), True
    elif from_rest:
        needed = count_common(sub.rest, sub.rest, sub.words) - wanted + 1
        if sub.k <= _MOST_K_COLOURED:
            unite(sub.marked, sub.rest, sub.rest, sub.words)
            uncovered = beyond_colouring(sub, wanted)
            if not uncovered:
                return DEAD
            if sub.k == 1 or uncovered <= _FEW_UNCOVERED:
                needed = uncovered
            else:
                unite(sub.rest, sub.marked, sub.marked, sub.words)
        number = min(number, needed)
    return choose_vertices(sub, count, from_rest, max(1, min(number, count, _MOST_BRANCHES)))


@inlined
def visit(sub: Subproblem, node: Node, goal: Goal, target: int, may_split: bool) -> int:
    """Returns how many of `sub.listed` to branch on, DEAD, or SOLVED if `sub.alive` is a k-plex to report.

    The rules stand in the order that pays best, and any change starts them again.
    With `may_split`, a k-plex could be disconnected although the goal forbids that.
    """
    kind, two_modes, grew, size, count = goal.kind, goal.least_first > 0, True, 0, 0
    may_swap = kind < MAXIMAL and not may_split and not two_modes  # a swap could leave a mode short
    while True:
        if grew:
            size = unpack(node.members, sub.words, sub.members)
            count = drop_incompatible(sub, node, size)
        if count == DEAD or size + count < target:
            return DEAD
        unite(sub.alive, node.members, node.candidates, sub.words)
        weakest = least_member_degree(sub, size)
        if weakest < target - sub.k:
            return DEAD
        grew, before, wanted = False, count, 0
        # At their least sizes, the bounds of the modes say it all.
        is_short = size < target and target > goal.least_first + goal.least_second
        if is_short and sub.k <= _MOST_K_PARTITIONED:
            count, wanted = drop_by_partition(sub, node, size, count, target)
            if count != before:
                continue
        count, least, highest = drop_low_degree(sub, node, count, target)
        if may_split and count == before:
            count = drop_unreachable(sub, node)
        if two_modes and count == before:
            count = drop_ill_tied(sub, node, goal, size, count)
        if count != before:
            continue
        if kind == MAXIMAL and always_extendable(sub, node, size, count, target):
            return DEAD
        if min(weakest, least) >= size + count - sub.k:
            return SOLVED
        grew = size < target and weakest == target - sub.k and admit_needed_neighbours(sub, node, size, target)
        grew = grew or (may_swap and highest >= size + count - 2 and admit_dominant(sub, node, size, count))
        if two_modes and not grew:
            count = drop_by_mode_partition(sub, node, goal, size, count)
        if is_short and sub.k > _SMALL_K and not grew and count == before:
            count = drop_by_budget(sub, node, size, count, target)
        if not grew and count == before:
            return branch(sub, node, kind, size, count, target, wanted)


@inlined
def peel_greedily(sub: Subproblem, node: Node, target: int) -> bool:
    """Drop candidates of least degree from a visited node. True if `sub.alive` ends as a large enough k-plex.

    While many must go, they go several at a time.
    """
    size = unpack(node.members, sub.words, sub.members)
    count = unpack(node.candidates, sub.words, sub.candidates)
    while size + count >= target:
        least, weakest = size + count, least_member_degree(sub, size)
        for index in range(count):
            sub.cost[index] = count_common(row(sub, sub.candidates[index]), sub.alive, sub.words)
            least = min(least, sub.cost[index])
        lack = size + count - sub.k - min(least, weakest)
        if lack <= 0:
            return True
        before, count, quota = count, 0, 1 + lack // _LACK_PER_DROP
        for index in range(before):
            sub.candidates[count] = vertex = sub.candidates[index]
            if quota and sub.cost[index] <= least + lack // _LACK_PER_DROP:
                remove(sub.alive, vertex)
                quota -= 1
            else:
                count += 1
    return False
