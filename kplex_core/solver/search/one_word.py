"""The last levels of a listing, where it spends its time, and where a node's vertices fit in one word.

The rules are the cheapest of `reductions`, on words in place of sets. A node is three words: S, C and X.
"""

from typing import NamedTuple

from kplex_core.solver.search.bits import (
    Pointer,
    add,
    address,
    contains,
    count_bits,
    count_common,
    lowest_bit,
    shifted,
    subtract,
    unite,
    unpack,
    without_lowest_bit,
)
from kplex_core.solver.search.compiling import inlined
from kplex_core.solver.search.workspace import NODE_SETS, WORD_VERTICES, Node, Subproblem, Workspace, row

_MOST_CANDIDATES = 32  # with more, the bounds that this lacks would pay
_NONE = 1 << 20


class Narrow(NamedTuple):
    k: int
    numbers: Pointer  # each bit's vertex in the subproblem
    rows: Pointer
    stack: Pointer


@inlined
def fits(sub: Subproblem, node: Node) -> bool:
    if count_common(node.candidates, node.candidates, sub.words) > _MOST_CANDIDATES:
        return False
    return bool(count_common(node.members, node.members, NODE_SETS * sub.words) <= WORD_VERTICES)


@inlined
def narrowed(sub: Subproblem, node: Node, work: Workspace) -> Narrow:
    """With a visited node alone on its stack."""
    start = address(work.narrow)
    narrow = Narrow(sub.k, start, shifted(start, WORD_VERTICES), shifted(start, 2 * WORD_VERTICES))
    unite(sub.spare, sub.alive, node.excluded, sub.words)
    count = unpack(sub.spare, sub.words, sub.listed)
    for bit in range(count):  # low bits are branched on first, and the last vertices tend to have fewest ties
        narrow.numbers[bit] = sub.listed[count - 1 - bit]
    for bit in range(count):
        narrow.rows[bit] = word_of(narrow, count, row(sub, narrow.numbers[bit]))
    for part in range(NODE_SETS):
        narrow.stack[part] = word_of(narrow, count, shifted(node.members, part * sub.words))
    return narrow


@inlined
def word_of(narrow: Narrow, count: int, vertices: Pointer) -> int:
    word = 0
    for bit in range(count):
        word |= int(contains(vertices, narrow.numbers[bit])) << bit
    return word


@inlined
def widen(narrow: Narrow, word: int, vertices: Pointer, words: int) -> None:
    subtract(vertices, vertices, vertices, words)
    while word:
        add(vertices, narrow.numbers[lowest_bit(word)])
        word = without_lowest_bit(word)


@inlined
def survey(narrow: Narrow, alive: int, target: int) -> tuple[int, int, int]:
    """Those who miss more than k of S ∪ C, those who miss k or more, and those with too few neighbours."""
    needed, loose, tight, short, left = count_bits(alive) - narrow.k, 0, 0, 0, alive
    while left:
        bit, degree = left & -left, count_bits(narrow.rows[lowest_bit(left)] & alive)
        loose |= bit if degree < needed else 0
        tight |= bit if degree <= needed else 0
        short |= bit if degree < target - narrow.k else 0
        left = without_lowest_bit(left)
    return loose, tight, short


@inlined
def always_extendable(narrow: Narrow, alive: int, tight: int, excluded: int) -> bool:
    found = False
    while excluded:
        missed = alive & ~narrow.rows[lowest_bit(excluded)]
        found |= (count_bits(missed) < narrow.k) & (missed & tight == 0)
        excluded = without_lowest_bit(excluded)
    return found


@inlined
def weakest(narrow: Narrow, among: int, alive: int) -> int:
    least = _NONE
    while among:
        least = min(least, count_bits(narrow.rows[lowest_bit(among)] & alive) << 6 | lowest_bit(among))
        among = without_lowest_bit(among)
    return least & 63


@inlined
def compatible(narrow: Narrow, members: int, newcomer: int, others: int) -> int:
    """Those of `others` that can still join S, now that it holds the newcomer. Only strangers of it are affected."""
    left = members & ~narrow.rows[newcomer]
    while left:
        ties = narrow.rows[lowest_bit(left)]
        others &= ties if count_bits(members & ~ties) == narrow.k else others
        left = without_lowest_bit(left)
    left = others & ~narrow.rows[newcomer]
    while left:
        others ^= left & -left if count_bits(members & ~narrow.rows[lowest_bit(left)]) >= narrow.k else 0
        left = without_lowest_bit(left)
    return others


@inlined
def step(narrow: Narrow, depth: int, target: int) -> tuple[int, int]:
    """Visit the top node. Returns the new depth, and a maximal k-plex or 0."""
    node = shifted(narrow.stack, NODE_SETS * (depth - 1))
    members, candidates, excluded = node[0], node[1], node[2]
    alive = members | candidates
    loose, tight, short = survey(narrow, alive, target)
    if short & members or count_bits(alive & ~short) < target or always_extendable(narrow, alive, tight, excluded):
        return depth - 1, 0
    if not loose:
        return depth - 1, alive
    if short:
        node[1] = candidates & ~short
        return depth, 0
    # As in `prefer_strangers_of_weakest`, until the weakest member could keep all that are left.
    vertex, child = weakest(narrow, loose & members or loose, alive), node
    choices = alive & ~narrow.rows[vertex] if loose & members else 1 << vertex
    for _ in range(max(1, count_bits(choices) - narrow.k)):
        vertex = lowest_bit(choices & candidates & loose or choices & candidates)
        candidates ^= 1 << vertex
        kept = compatible(narrow, members | 1 << vertex, vertex, candidates | excluded)
        if count_bits(members | candidates & kept) + 1 >= target:
            child, depth = shifted(child, NODE_SETS), depth + 1
            child[0], child[1], child[2] = members | 1 << vertex, candidates & kept, excluded & kept
        excluded |= 1 << vertex
    node[1], node[2] = candidates, excluded
    return depth, 0
