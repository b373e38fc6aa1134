"""One node of the search: reduce it to a fixed point, then choose a vertex to branch on."""

from kplex_core.solver.search.bits import contains, remove, subtract, unite, unpack
from kplex_core.solver.search.bounds import (
    beyond_colouring,
    drop_by_budget,
    drop_by_pairs,
    drop_by_partition,
    partition,
)
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.reductions import (
    DEAD,
    admit_dominant,
    admit_harmless,
    admit_needed_neighbours,
    always_extendable,
    drop_incompatible,
    drop_low_degree,
    drop_unreachable,
    is_kplex,
)
from kplex_core.solver.search.two_modes import drop_by_mode_partition, drop_ill_tied
from kplex_core.solver.search.workspace import MAXIMAL, Goal, Node, Subproblem, row

SOLVED = -2
# Measured: colouring pays up to this k and the budget beyond it; so does branching on the unclaimed.
_MOST_K_COLOURED = 2
_SMALL_K = 5


@inlined
def choose_vertex(sub: Subproblem, count: int, from_rest: bool) -> int:
    """The candidate of least degree: with `from_rest` among `sub.rest`, since excluding a few of those ends the node.

    With large k that bound is loose. Then one with slack left goes first, as its strangers are still undecided.
    """
    best, best_score = -1, 1 << 60
    for index in range(count):
        vertex = sub.candidates[index]
        score = sub.degree[vertex] + (-(contains(sub.rest, vertex) << 30) if from_rest else sub.miss[vertex] // 2)
        if score < best_score:
            best, best_score = vertex, score
    return int(best)


@inlined
def prefer_strangers_of_weakest(sub: Subproblem, node: Node, size: int, count: int) -> None:
    """Put them in `sub.rest`. A listing has no bar to prune by, and using up a member's slack ends it soonest."""
    weakest = sub.members[0]
    for index in range(1, size):
        if sub.degree[sub.members[index]] < sub.degree[weakest]:
            weakest = sub.members[index]
    unite(sub.rest, node.candidates, node.candidates, sub.words)
    if sub.degree[weakest] < size + count - sub.k:
        subtract(sub.rest, sub.rest, row(sub, weakest), sub.words)


@inlined
def apply_bounds(sub: Subproblem, node: Node, size: int, count: int, target: int, thorough: bool) -> tuple[int, int]:
    """The bounds, cheapest first, until one drops something.

    Returns the candidates left or DEAD, and how many vertices `sub.rest` must supply.
    """
    if size >= target:
        return count, 0
    if thorough and sub.k > _MOST_K_COLOURED:
        left = drop_by_budget(sub, node, size, count, target)
        if left != count:
            return left, 0
    allowance, claimants, unclaimed = partition(sub, node, size, count)
    wanted, left = target - size - allowance, count
    if unclaimed < wanted:
        return DEAD, 0
    if claimants:
        left = drop_by_partition(sub, node, count, claimants, wanted)
        if left == count:
            left = drop_by_pairs(sub, node, size, count, target)
    if left == count and thorough and sub.k <= _MOST_K_COLOURED and wanted > 0 and not beyond_colouring(sub, wanted):
        left = DEAD
    return left, wanted


@inlined
def visit(sub: Subproblem, node: Node, goal: Goal, target: int, may_split: bool) -> int:
    """Returns the vertex to branch on, DEAD, or SOLVED if `sub.alive` is a k-plex to report.

    With `may_split`, a k-plex could be disconnected although the goal forbids that.
    """
    kind, two_modes, grew, size, count = goal.kind, goal.least_first > 0, True, 0, 0
    while True:
        if grew:
            size = unpack(node.members, sub.words, sub.members)
            count = drop_incompatible(sub, node, size)
        if count != DEAD:
            count = drop_low_degree(sub, node, size, count, target)
        if count == DEAD:
            return DEAD
        grew, before = False, count
        if may_split:
            count = drop_unreachable(sub, node)
            if count != before:
                continue
        if two_modes:
            count = drop_ill_tied(sub, node, goal, size, count)
            if count != before:
                continue
        if kind == MAXIMAL and always_extendable(sub, node, size, count, target):
            return DEAD
        if is_kplex(sub, size, count):
            return SOLVED
        grew = size < target and admit_needed_neighbours(sub, node, size, target)
        if not grew and not may_split and kind != MAXIMAL:
            may_swap = kind < MAXIMAL and not two_modes  # a swap could leave a mode short
            grew = admit_harmless(sub, node, size, count) or (may_swap and admit_dominant(sub, node, size, count))
        if grew:
            continue
        if two_modes:
            count = drop_by_mode_partition(sub, node, goal, size, count)
            if count != before:
                continue
        wanted = 0
        if target > goal.least_first + goal.least_second:  # or the bounds of the modes have said it all
            count, wanted = apply_bounds(sub, node, size, count, target, kind != MAXIMAL)
        if count == before:
            if kind == MAXIMAL:
                prefer_strangers_of_weakest(sub, node, size, count)
            return choose_vertex(sub, count, kind == MAXIMAL or (wanted > 0 and sub.k <= _SMALL_K))


@inlined
def peel_greedily(sub: Subproblem, node: Node, target: int) -> bool:
    """Drop candidates of least degree from a visited node. True if `sub.alive` ends as a large enough k-plex."""
    size = unpack(node.members, sub.words, sub.members)
    count = unpack(node.candidates, sub.words, sub.candidates)
    while count and size + count > target:
        weakest = 0
        for index in range(count):
            if sub.degree[sub.candidates[index]] < sub.degree[sub.candidates[weakest]]:
                weakest = index
        dropped = sub.candidates[weakest]
        count -= 1
        sub.candidates[weakest] = sub.candidates[count]
        remove(sub.alive, dropped)
        least = size + count
        for index in range(size + count):
            vertex = sub.members[index] if index < size else sub.candidates[index - size]
            sub.degree[vertex] -= contains(row(sub, dropped), vertex)
            least = min(least, sub.degree[vertex])
        if least >= size + count - sub.k:
            return True
    return False
