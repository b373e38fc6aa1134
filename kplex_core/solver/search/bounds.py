"""Upper bounds on what C can add to S. They follow the convention of `reductions`."""

from kplex_core.solver.search.bits import add, add_if, count_common, first_vertex, intersect, remove, subtract, unite
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.reductions import DEAD
from kplex_core.solver.search.workspace import Node, Subproblem, row


@inlined
def partition(sub: Subproblem, node: Node, size: int, count: int) -> tuple[int, int, int]:
    """Of the candidates that a member misses, at most its slack can be chosen.

    Members claim the candidates that they miss, the best bargain first. Leaves the unclaimed in
    `sub.rest` and the claimants in `sub.other`. Returns the claimants' total slack, their number,
    and the number of unclaimed candidates.
    """
    unite(sub.rest, node.candidates, node.candidates, sub.words)
    subtract(sub.other, sub.other, sub.other, sub.words)
    hopeful = 0
    for index in range(size):
        sub.listed[hopeful] = sub.members[index]
        hopeful += sub.degree[sub.members[index]] < size + count - sub.k
    allowance, claimants, unclaimed = 0, 0, count
    while hopeful:
        best, best_missed, best_slack, left = -1, 0, 1, 0
        for index in range(hopeful):
            member = sub.listed[index]
            missed = unclaimed - count_common(row(sub, member), sub.rest, sub.words)
            slack = sub.k - sub.miss[member]
            sub.listed[left] = member
            left += missed > slack
            if missed > slack and missed * best_slack > best_missed * slack:
                best, best_missed, best_slack = member, missed, slack
        hopeful = left
        if best >= 0:
            intersect(sub.rest, sub.rest, row(sub, best), sub.words)
            add(sub.other, best)
            allowance, claimants, unclaimed = allowance + best_slack, claimants + 1, unclaimed - best_missed
    return allowance, claimants, unclaimed


@inlined
def drop_by_partition(sub: Subproblem, node: Node, size: int, count: int, target: int) -> tuple[int, int]:
    """The unclaimed candidates must supply what the claimants cannot. Also returns how many that is.

    Choosing u adds u itself, costs each claimant that misses u one unit of slack, and leaves of
    the unclaimed only u's neighbours and slack(u) − 1 others.
    """
    allowance, claimants, unclaimed = partition(sub, node, size, count)
    wanted, left = target - size - allowance, 0
    if unclaimed < wanted or not claimants:
        return DEAD if unclaimed < wanted else count, wanted
    for index in range(count):
        vertex = sub.candidates[index]
        spent = claimants - count_common(row(sub, vertex), sub.other, sub.words)
        supply = count_common(row(sub, vertex), sub.rest, sub.words) + sub.k - sub.miss[vertex] - spent
        sub.candidates[left] = vertex
        if supply >= wanted:
            left += 1
        else:
            remove(node.candidates, vertex)
            remove(sub.rest, vertex)
    return left, wanted


@inlined
def price_candidates(sub: Subproblem, size: int, count: int, wanted: int) -> tuple[int, int]:
    """Members that are short of slack pool it, and a candidate costs one for each of them that it misses.

    Sets `sub.cost`, and buys the cheapest `wanted`. Returns the dearest price paid, and what is left of the budget.
    A member whose slack would cover a blind choice stays out, since it would only enlarge the budget.
    """
    sharing, budget = 0, 0
    subtract(sub.spare, sub.spare, sub.spare, sub.words)
    for index in range(size):
        member = sub.members[index]
        slack = sub.k - sub.miss[member]
        if (size + count - sub.degree[member] - sub.miss[member]) * wanted > slack * count:
            add(sub.spare, member)
            sharing, budget = sharing + 1, budget + slack
    for cost in range(sharing + 1):
        sub.histogram[cost] = 0
    for index in range(count):
        sub.cost[index] = sharing - count_common(row(sub, sub.candidates[index]), sub.spare, sub.words)
        sub.histogram[sub.cost[index]] += 1
    dearest = -1
    while wanted:
        dearest += 1
        bought = min(wanted, sub.histogram[dearest])
        wanted, budget = wanted - bought, budget - bought * dearest
    return dearest, budget


@inlined
def drop_by_budget(sub: Subproblem, node: Node, size: int, count: int, target: int) -> int:
    """The cheapest target − |S| candidates must be affordable, also with u among them.

    Then only slack(u) − 1 may be strangers to u. Each other stranger among the cheap ones (below the dearest price)
    or the fair ones (up to it) gives way to a candidate who costs at least one more.
    """
    wanted, cheap, fair = target - size, sub.other, sub.marked
    dearest, budget = price_candidates(sub, size, count, wanted)
    if budget < 0:
        return DEAD
    subtract(cheap, cheap, cheap, sub.words)
    subtract(fair, fair, fair, sub.words)
    for index in range(count):
        add_if(cheap, sub.candidates[index], sub.cost[index] < dearest)
        add_if(fair, sub.candidates[index], sub.cost[index] <= dearest)
    left, bargains = 0, count_common(cheap, cheap, sub.words)
    for index in range(count):
        vertex, cost = sub.candidates[index], sub.cost[index]
        slack = sub.k - sub.miss[vertex]
        extra = max(0, cost - dearest) + max(0, wanted - count_common(row(sub, vertex), fair, sub.words) - slack)
        if bargains:
            extra += max(0, bargains + (cost >= dearest) - count_common(row(sub, vertex), cheap, sub.words) - slack)
        sub.candidates[left] = vertex
        if extra <= budget:
            left += 1
        else:
            remove(node.candidates, vertex)
    return left


@inlined
def colour_supply(sub: Subproblem, size: int) -> int:
    """How many of the independent set `sub.listed[:size]` can be chosen: the paper's inequality (5).

    Each of t chosen vertices misses all t, so it needs a slack of at least t.
    """
    supply = min(size, sub.k)
    while supply > 1:
        able = 0
        for index in range(size):
            able += sub.k - sub.miss[sub.listed[index]] >= supply
        if able >= supply:
            break
        supply -= 1
    return supply


@inlined
def beyond_colouring(sub: Subproblem, wanted: int) -> int:
    """Cover `sub.rest` with independent sets for as long as they supply fewer than `wanted` vertices.

    Leaves the uncovered vertices in `sub.rest`, and returns their number. One of them has to be
    chosen, so with none the node is dead.
    """
    while wanted > 1:
        unite(sub.spare, sub.rest, sub.rest, sub.words)
        size, vertex = 0, first_vertex(sub.spare, sub.words)
        if vertex < 0:
            break
        while vertex >= 0:
            sub.listed[size] = vertex
            size += 1
            remove(sub.spare, vertex)
            subtract(sub.spare, sub.spare, row(sub, vertex), sub.words)
            vertex = first_vertex(sub.spare, sub.words)
        supply = colour_supply(sub, size)
        if supply >= wanted:
            size = supply = wanted - 1
        for index in range(size):
            remove(sub.rest, sub.listed[index])
        wanted -= supply
    return int(count_common(sub.rest, sub.rest, sub.words))
