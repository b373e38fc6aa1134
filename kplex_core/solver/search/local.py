"""Tabu search for a large k-plex. It is seeded and counts its steps, so it always gives the same answer."""

from typing import NamedTuple

import numpy as np

from kplex_core.graph import Array
from kplex_core.solver.search.bits import Pointer, address, keep_alive
from kplex_core.solver.search.compiling import inlined, kernel

_FOREVER = 2**30
_RESTART_STEPS = 400


class Walk(NamedTuple):
    k: int
    indptr: Pointer
    indices: Pointer
    effort: Pointer
    members: Pointer
    links: Pointer  # each vertex's neighbours in S
    tight_links: Pointer  # and among the members that have no slack
    tight: Pointer
    barred_until: Pointer  # the step from which a vertex may enter S


@inlined
def spread(walk: Walk, counts: Pointer, vertex: int, change: int) -> None:
    """Add `change` to the count of every neighbour."""
    for entry in range(walk.indptr[vertex], walk.indptr[vertex + 1]):
        counts[walk.indices[entry]] += change
    walk.effort[0] += walk.indptr[vertex + 1] - walk.indptr[vertex]


@inlined
def set_tight(walk: Walk, vertex: int, tight: int) -> None:
    if walk.tight[vertex] != tight:
        spread(walk, walk.tight_links, vertex, tight - walk.tight[vertex])
        walk.tight[vertex] = tight


@inlined
def scramble(seed: int) -> int:
    return (seed * 48271) % 2147483647


@inlined
def best_entrant(walk: Walk, n: int, size: int, tight_members: int, step: int, seed: int) -> int:
    """A vertex that can be added, else one that can be swapped in; the more links the better. Or −1."""
    best, best_score = -1, -1
    for vertex in range(n):
        if walk.links[vertex] >= size - walk.k and walk.barred_until[vertex] <= step:
            conflicts = tight_members - walk.tight_links[vertex] + (walk.links[vertex] == size - walk.k)
            if conflicts <= 2:
                seed = scramble(seed)
                score = ((2 - conflicts) << 50) + (walk.links[vertex] << 20) + seed % (3 << 19)
                if score > best_score:
                    best, best_score = vertex, score
    return best


@inlined
def weakest_member(walk: Walk, size: int, spared: int, seed: int) -> int:
    """The position of a member to drop so that S comes closer to a k-plex, or −1 if it is one.

    The first `spared` members and the newest one stay, unless nothing else can go.
    """
    best, best_score, broken = size - 1, _FOREVER << 20, False
    for position in range(size):
        links = walk.links[walk.members[position]]
        broken |= links < size - walk.k
        seed = scramble(seed)
        if spared <= position < size - 1 and (links << 20) + seed % (1 << 20) < best_score:
            best, best_score = position, (links << 20) + seed % (1 << 20)
    return best if broken else -1


@inlined
def repair(walk: Walk, size: int, spared: int, restart: bool, step: int, seed: int) -> int:
    """Drop members until S is a k-plex, or on a restart all but the newest. Returns the new size."""
    while size > spared:
        seed = scramble(seed)
        position = weakest_member(walk, size, spared, seed)
        if restart and size > spared + 1:
            position = size - 2
        if position < 0:
            break
        leaver, second_last = walk.members[position], max(position, size - 2)
        walk.members[position] = walk.members[second_last]
        walk.members[second_last] = walk.members[size - 1]
        size -= 1
        walk.barred_until[leaver] = step + 3 + seed % 10
        spread(walk, walk.links, leaver, -1)
        set_tight(walk, leaver, 0)
    return size


@kernel
def improve(indptr: Array, indices: Array, start: Array, spared: int, k: int, effort: int, seed: int) -> Array:
    """The largest k-plex met on a walk from the k-plex `start`, whose first `spared` vertices stay.

    Each step lets one vertex in, and drops members until S is a k-plex again. A dropped vertex may
    not return for some steps. After a long time without gain the walk starts afresh elsewhere.
    """
    n = len(indptr) - 1
    arrays, spent, best = np.zeros((5, n + 1), np.int32), np.zeros(1, np.int64), np.empty(n, np.int32)
    walk = Walk(
        k, address(indptr), address(indices), address(spent),
        address(arrays[0]), address(arrays[1]), address(arrays[2]), address(arrays[3]), address(arrays[4]),
    )  # fmt: skip
    size = best_size = tight_members = step = stale = peak = 0
    while (spent[0] < effort or step < len(start)) and size < n:
        seed, step, stale = scramble(seed), step + 1, stale + 1
        restart, entrant = stale > _RESTART_STEPS, -1
        if step <= len(start):
            entrant = start[step - 1]
        elif not restart:
            entrant = best_entrant(walk, n, size, tight_members, step, seed)
        if entrant < 0:
            entrant = seed % n
            while walk.barred_until[entrant] == _FOREVER:
                entrant = (entrant + 1) % n
        walk.members[size], walk.barred_until[entrant] = entrant, _FOREVER
        spread(walk, walk.links, entrant, 1)
        size = repair(walk, size + 1, spared, restart, step, seed)
        tight_members = 0
        for position in range(size):
            member = walk.members[position]
            set_tight(walk, member, 1 if walk.links[member] == size - k else 0)
            tight_members += walk.tight[member]
        spent[0] += n + 10 * size
        if size > peak or restart:
            peak, stale = size, 0
        if size > best_size:
            best_size = size
            for position in range(size):
                best[position] = walk.members[position]
    keep_alive((arrays, spent, indptr, indices))
    return best[:best_size]
