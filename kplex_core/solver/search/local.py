"""Tabu search for a large k-plex. It is seeded and counts its effort, so it always gives the same answer.

S is kept one vertex larger than the best k-plex so far. A member's *lack* is how many neighbours
it is short of, and each step swaps the two vertices that do most to reduce the total lack.
"""

from typing import NamedTuple

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver.search.bits import Pointer, address, keep_alive
from kplex_core.solver.search.compiling import inlined, kernel

_MEMBER = 2**30
_KICK_STEPS, _PATIENCE = 60, 300
_LACKING, _TIGHT = 1, 1 << 16  # two counts share one integer


class Walk(NamedTuple):
    indptr: Pointer
    indices: Pointer
    effort: Pointer
    members: Pointer
    links: Pointer  # each vertex's neighbours in S
    needy_links: Pointer  # and among the members that lack a neighbour, or have none to spare
    need: Pointer  # what a member adds to its neighbours' `needy_links`
    barred_until: Pointer  # the step from which a vertex may enter S
    kept_until: Pointer  # and from which it may leave


@inlined
def scramble(seed: int) -> int:
    return (seed * 48271) % 2147483647


@inlined
def spread(walk: Walk, counts: Pointer, vertex: int, change: int) -> None:
    for entry in range(walk.indptr[vertex], walk.indptr[vertex + 1]):
        counts[walk.indices[entry]] += change
    walk.effort[0] += walk.indptr[vertex + 1] - walk.indptr[vertex]


@inlined
def set_need(walk: Walk, vertex: int, need: int) -> None:
    if walk.need[vertex] != need:
        spread(walk, walk.needy_links, vertex, need - walk.need[vertex])
        walk.need[vertex] = need


@inlined
def total_lack(walk: Walk, size: int, degree: int) -> int:
    """Also brings every member's need up to date."""
    lack = 0
    for position in range(size):
        links = walk.links[walk.members[position]]
        set_need(walk, walk.members[position], _LACKING * (links < degree) + _TIGHT * (links <= degree))
        lack += max(0, degree - links)
    return lack


@inlined
def best_entrant(walk: Walk, n: int, degree: int, step: int, seed: int) -> int:
    """It relieves its lacking neighbours, and brings its own lack. Ties go to more links, then to chance."""
    best = -1
    for vertex in range(n):
        gain = (walk.needy_links[vertex] & (_TIGHT - 1)) + min(walk.links[vertex], degree)
        noise = (vertex * seed >> 9) & 1023
        score = (((gain << 22) + (walk.links[vertex] << 8) + noise) << 20) + vertex
        best = max(best, score if walk.barred_until[vertex] <= step else -1)
    return best & (2**20 - 1) if best >= 0 else -1


@inlined
def best_leaver(walk: Walk, size: int, spared: int, degree: int, step: int, seed: int) -> int:
    """Its position. It takes its own lack away, and hurts the neighbours that have nothing to spare."""
    best, best_score = size - 1, 1 << 62
    for position in range(spared, size):
        vertex = walk.members[position]
        loss = walk.needy_links[vertex] // _TIGHT + min(walk.links[vertex], degree)
        score = (loss << 22) + (walk.links[vertex] << 8) + ((vertex * seed >> 9) & 1023)
        if walk.kept_until[vertex] <= step and score < best_score:
            best, best_score = position, score
    return best


@inlined
def random_outsider(walk: Walk, n: int, seed: int) -> int:
    """−1 if a few tries hit only members."""
    for _ in range(8):
        seed = scramble(seed)
        if walk.barred_until[seed % n] != _MEMBER:
            return seed % n
    return -1


@inlined
def enter(walk: Walk, size: int, vertex: int, kept_until: int) -> None:
    walk.members[size], walk.barred_until[vertex], walk.kept_until[vertex] = vertex, _MEMBER, kept_until
    spread(walk, walk.links, vertex, 1)


@inlined
def leave(walk: Walk, size: int, position: int, barred_until: int) -> None:
    vertex = walk.members[position]
    walk.members[position], walk.barred_until[vertex] = walk.members[size - 1], barred_until
    spread(walk, walk.links, vertex, -1)
    set_need(walk, vertex, 0)


@kernel
def improve(
    indptr: Array, indices: Array, start: Array, spared: int, k: int, effort: int, seed: int, roam: bool
) -> Array:
    """The largest k-plex met on a walk from the k-plex `start`, whose first `spared` vertices stay.

    After a long time without gain, the walk builds a new S around a random vertex. `roam` suits
    long walks on dense graphs: half of the swaps drop a member first, which aims the entrant at
    the gap, and now and then a random vertex is pushed in and kept for a while.
    """
    n = len(indptr) - 1
    arrays, spent, best = np.zeros((6, n + 1), np.int32), np.zeros(1, np.int64), np.empty(n, np.int32)
    walk = Walk(
        address(indptr),
        address(indices),
        address(spent),
        address(arrays[0]),
        address(arrays[1]),
        address(arrays[2]),
        address(arrays[3]),
        address(arrays[4]),
        address(arrays[5]),
    )
    size = best_size = len(start)
    for position in range(size):
        best[position] = start[position]
        enter(walk, position, start[position], 0)
    step, stale, least_lack = 0, 0, _MEMBER
    while spent[0] < effort and best_size < n:
        seed, step, degree = scramble(seed), step + 1, best_size + 1 - k
        lack = total_lack(walk, size, degree)
        if size > best_size + 1 or (roam and size > best_size and lack and seed & 64):
            leave(walk, size, best_leaver(walk, size, spared, degree, step, seed), step + 8 + seed % 16)
            size -= 1
            continue
        if size > best_size:
            stale, least_lack = 0 if lack < least_lack else stale + 1, min(lack, least_lack)
            if not lack:
                best_size, least_lack = size, _MEMBER
                for position in range(size):
                    best[position] = walk.members[position]
                continue
        entrant = best_entrant(walk, n, degree, step, seed)
        tenure = 2 + seed % 10
        if roam and stale and stale % (_KICK_STEPS + best_size // 2) == 0:
            entrant, tenure = random_outsider(walk, n, seed), _KICK_STEPS + best_size // 4
        if stale > _PATIENCE + roam * best_size * best_size // 4:
            while size > spared:
                leave(walk, size, size - 1, step + 2 * (seed & 1) * best_size)
                size -= 1
            entrant, stale, least_lack = random_outsider(walk, n, seed), 0, _MEMBER
        if entrant >= 0:
            enter(walk, size, entrant, step + tenure)
            size += 1
        spent[0] += n // 2 + 10 * size + 10
    keep_alive((arrays, spent, indptr, indices))
    return best[:best_size]
