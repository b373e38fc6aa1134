"""Rules that shrink C, or move part of it into S.

A rule that takes a `count` finds that many candidates in `sub.candidates`, and returns how many it
leaves there, or DEAD if the node holds no k-plex of the target size.
"""

from kplex_core.solver.search.bits import add, count_common, first_vertex, intersect, remove, subtract, unite, unpack
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.workspace import Node, Subproblem, row

DEAD = -1


@inlined
def drop_incompatible(sub: Subproblem, node: Node, size: int) -> int:
    """Every subset of a k-plex is one, so whatever joins S must form a k-plex with it. Sets `sub.miss`."""
    for index in range(size):
        member = sub.members[index]
        sub.miss[member] = size - count_common(row(sub, member), node.members, sub.words)
        if sub.miss[member] > sub.k:
            return DEAD
        if sub.miss[member] == sub.k:
            intersect(node.candidates, node.candidates, row(sub, member), sub.words)
            intersect(node.excluded, node.excluded, row(sub, member), sub.words)
    left = 0
    for index in range(unpack(node.candidates, sub.words, sub.candidates)):
        vertex = sub.candidates[index]
        sub.miss[vertex] = size - count_common(row(sub, vertex), node.members, sub.words)
        sub.candidates[left] = vertex
        if sub.miss[vertex] < sub.k:
            left += 1
        else:
            remove(node.candidates, vertex)
    return left


@inlined
def drop_low_degree(sub: Subproblem, node: Node, size: int, count: int, target: int) -> int:
    """Each member of a k-plex of the target size has target − k neighbours in it.

    Sets `sub.alive` and `sub.degree`.
    """
    before = -1
    while count != before:
        if size + count < target:
            return DEAD
        unite(sub.alive, node.members, node.candidates, sub.words)
        for index in range(size):
            member = sub.members[index]
            sub.degree[member] = count_common(row(sub, member), sub.alive, sub.words)
            if sub.degree[member] < target - sub.k:
                return DEAD
        before, count = count, 0
        for index in range(before):
            vertex = sub.candidates[index]
            sub.degree[vertex] = count_common(row(sub, vertex), sub.alive, sub.words)
            sub.candidates[count] = vertex
            if sub.degree[vertex] >= target - sub.k:
                count += 1
            else:
                remove(node.candidates, vertex)
    return count


@inlined
def drop_unreachable(sub: Subproblem, node: Node) -> int:
    """A connected k-plex lies within one component of S ∪ C."""
    reached, waiting = sub.marked, sub.spare
    subtract(reached, reached, reached, sub.words)
    subtract(waiting, waiting, waiting, sub.words)
    vertex = sub.members[0]
    while vertex >= 0:
        add(reached, vertex)
        unite(waiting, waiting, row(sub, vertex), sub.words)
        intersect(waiting, waiting, sub.alive, sub.words)
        subtract(waiting, waiting, reached, sub.words)
        vertex = first_vertex(waiting, sub.words)
    subtract(waiting, node.members, reached, sub.words)
    if first_vertex(waiting, sub.words) >= 0:
        return DEAD
    intersect(node.candidates, node.candidates, reached, sub.words)
    return unpack(node.candidates, sub.words, sub.candidates)


@inlined
def is_kplex(sub: Subproblem, size: int, count: int) -> bool:
    """Whether S ∪ C is one."""
    least = size + count
    for index in range(size):
        least = min(least, sub.degree[sub.members[index]])
    for index in range(count if least >= size + count - sub.k else 0):
        least = min(least, sub.degree[sub.candidates[index]])
    return least >= size + count - sub.k


@inlined
def mark_critical(sub: Subproblem, size: int, count: int) -> int:
    """Put in `sub.marked` the vertices that miss more than k of S ∪ C, and count them.

    Only they can break the definition.
    """
    subtract(sub.marked, sub.marked, sub.marked, sub.words)
    critical = 0
    for index in range(size + count):
        vertex = sub.members[index] if index < size else sub.candidates[index - size]
        if sub.degree[vertex] < size + count - sub.k:
            add(sub.marked, vertex)
            critical += 1
    return critical


@inlined
def admit_needed_neighbours(sub: Subproblem, node: Node, size: int, target: int) -> bool:
    """A member with exactly target − k neighbours left needs them all. True if S grew."""
    for index in range(size):
        member = sub.members[index]
        if sub.degree[member] == target - sub.k and sub.degree[member] > size - sub.miss[member]:
            intersect(sub.spare, node.candidates, row(sub, member), sub.words)
            unite(node.members, node.members, sub.spare, sub.words)
            subtract(node.candidates, node.candidates, sub.spare, sub.words)
            return True
    return False


@inlined
def admit_harmless(sub: Subproblem, node: Node, size: int, count: int) -> bool:
    """A candidate that is not critical, and is adjacent to every critical vertex, extends any
    k-plex in S ∪ C. So every maximal one contains it. True if S grew."""
    grew, critical = False, mark_critical(sub, size, count)
    for index in range(count):
        vertex = sub.candidates[index]
        if (
            sub.degree[vertex] >= size + count - sub.k
            and count_common(row(sub, vertex), sub.marked, sub.words) == critical
        ):
            add(node.members, vertex)
            remove(node.candidates, vertex)
            grew = True
    return grew


@inlined
def admit_dominant(sub: Subproblem, node: Node, size: int, count: int) -> bool:
    """Some largest k-plex contains a candidate u that misses only one other vertex w.

    If u cannot join a k-plex, then w is in it and has no slack. As u is compatible with S, w or
    one of the vertices that w misses lies outside S, and u can take that one's place. This keeps
    one optimum, not all of them. Moves whose pairs {u, w} are disjoint do not affect each other,
    and are made at once. True if S grew.
    """
    grew, involved = False, sub.spare
    subtract(involved, involved, involved, sub.words)
    for index in range(count):
        vertex = sub.candidates[index]
        if sub.degree[vertex] >= size + count - 2:
            subtract(sub.rest, sub.alive, row(sub, vertex), sub.words)
            if not count_common(sub.rest, involved, sub.words):
                unite(involved, involved, sub.rest, sub.words)
                add(node.members, vertex)
                remove(node.candidates, vertex)
                grew = True
    return grew


@inlined
def always_extendable(sub: Subproblem, node: Node, size: int, count: int, target: int) -> bool:
    """Whether a vertex of X extends every k-plex in S ∪ C, so that none of them is maximal.

    It does if it misses fewer than k of S ∪ C, and none that could run out of slack. On the way,
    drops from X what cannot extend any k-plex of the target size.
    """
    for index in range(unpack(node.excluded, sub.words, sub.listed)):
        vertex = sub.listed[index]
        degree = count_common(row(sub, vertex), sub.alive, sub.words)
        if degree > size + count - sub.k:
            if misses_only_the_relaxed(sub, vertex, size + count):
                return True
        elif degree <= target - sub.k or count_common(row(sub, vertex), node.members, sub.words) <= size - sub.k:
            remove(node.excluded, vertex)
    return False


@inlined
def misses_only_the_relaxed(sub: Subproblem, vertex: int, alive: int) -> bool:
    """Whether each vertex of S ∪ C that this one misses has slack to spare, whatever else is chosen."""
    subtract(sub.spare, sub.alive, row(sub, vertex), sub.words)
    relaxed = True
    for index in range(unpack(sub.spare, sub.words, sub.cost)):
        relaxed &= sub.degree[sub.cost[index]] > alive - sub.k
    return relaxed
