"""Rules that shrink C, or move part of it into S.

A rule that takes a `count` finds that many candidates in `sub.candidates`, and returns how many it
leaves there, or DEAD if the node holds no k-plex of the target size.
"""

from kplex_core.solver.search.bits import (
    add,
    add_if,
    count_common,
    first_vertex,
    intersect,
    remove,
    subtract,
    unite,
    unpack,
)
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
def least_member_degree(sub: Subproblem, size: int) -> int:
    """Within `sub.alive`. Sets `sub.degree` of the members."""
    least = 1 << 60
    for index in range(size):
        sub.degree[sub.members[index]] = degree = count_common(row(sub, sub.members[index]), sub.alive, sub.words)
        least = min(least, degree)
    return least


@inlined
def drop_low_degree(sub: Subproblem, node: Node, count: int, target: int) -> tuple[int, int, int]:
    """Each member of a k-plex of the target size has target − k neighbours in it.

    Sets `sub.degree` of the candidates, and also returns the least and the highest of them.
    """
    left, least, highest = 0, 1 << 60, 0
    for index in range(count):
        vertex = sub.candidates[index]
        sub.degree[vertex] = degree = count_common(row(sub, vertex), sub.alive, sub.words)
        least, highest = min(least, degree), max(highest, degree)
        sub.candidates[left] = vertex
        if degree >= target - sub.k:
            left += 1
        else:
            remove(node.candidates, vertex)
    return left, least, highest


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
    tight = -1
    for index in range(unpack(node.excluded, sub.words, sub.listed)):
        vertex = sub.listed[index]
        degree = count_common(row(sub, vertex), sub.alive, sub.words)
        if degree > size + count - sub.k:
            tight = mark_tight(sub, size, count) if tight < 0 else tight
            if count_common(row(sub, vertex), sub.marked, sub.words) == tight:
                return True
        elif degree <= target - sub.k or count_common(row(sub, vertex), node.members, sub.words) <= size - sub.k:
            remove(node.excluded, vertex)
    return False


@inlined
def mark_tight(sub: Subproblem, size: int, count: int) -> int:
    """Put in `sub.marked` the vertices that miss k or more of S ∪ C, and count them."""
    subtract(sub.marked, sub.marked, sub.marked, sub.words)
    for index in range(size):
        add_if(sub.marked, sub.members[index], sub.degree[sub.members[index]] <= size + count - sub.k)
    for index in range(count):
        add_if(sub.marked, sub.candidates[index], sub.degree[sub.candidates[index]] <= size + count - sub.k)
    return int(count_common(sub.marked, sub.marked, sub.words))
