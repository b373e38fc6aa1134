"""The arrays that the search works in, as Python allocates them and as the kernels see them."""

from typing import NamedTuple

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.solver.search.bits import BLOCK_WORDS, Pointer, address, blocks_for, shifted, words_for
from kplex_core.solver.search.compiling import inlined

# What the search is for.
MAXIMUM, GREEDY, MAXIMAL, LARGEST = range(4)
NODE_SETS = 3
MATRIX_VERTICES = 8192
WORD_VERTICES = 63  # a word's last bit is its sign
_SCRATCH_SETS = 7
_SCRATCH_LISTS = 7


class Ordered(NamedTuple):
    """A graph numbered so that the subproblem of a root holds only later vertices."""

    indptr: Array
    indices: Array
    later: Array  # where, in each row, the later neighbours start
    bounds: Array  # no k-plex is larger than the bound of its earliest vertex
    matrix: Array = np.zeros((0, 0), np.int64)  # the last vertices, the densest part among them, as bitset rows
    in_first_mode: Array = np.zeros(0, bool)  # for biplexes


class Goal(NamedTuple):
    """MAXIMUM finds a largest k-plex, and GREEDY only peels each subproblem. MAXIMAL lists the
    maximal ones of a given size or more; LARGEST does too, knowing that none is larger."""

    kind: int
    k: int
    forced: Array
    connected: bool
    ceiling: int  # a k-plex of this size ends a MAXIMUM search
    widest: int  # the most vertices that a bitset subproblem may have
    least_first: int = 0  # with the fewest members of each mode, the groups are biplexes; see `two_modes`
    least_second: int = 0


# Where a paused search stands.
STATE = np.dtype(
    [
        (name, np.int64)
        for name in (
            "best",
            "tie_root",  # the bar to beat; see `loop.Bar`
            "next_root",
            "root_step",
            "roots_left",
            "root",
            "width",
            "depth",
            "path_length",
            "found",
            "written",  # k-plexes found, and items written to the output
            "effort",
            "nodes",
            "subproblems",
        )
    ]
)


class Workspace(NamedTuple):
    state: Array
    vertices: Array  # the subproblem's vertices, by their number within it
    slots: Array  # for each vertex of the graph, 1 + its number in the subproblem, or 0
    tallies: Array  # zero between uses
    touched: Array
    chosen: Array  # a set of the vertices in `Ordered.matrix`
    rows: Array
    stack: Array
    sets: Array
    lists: Array
    narrow: Array  # see `one_word`
    path: Array  # the search without bitsets: four numbers a member
    output: Array  # see `loop.Outcome`


def allocate(n: int, goal: Goal, output: int) -> Workspace:
    """Untouched pages cost nothing, so there is room for the widest subproblem from the start."""
    width = min(n, goal.widest) + 2
    words = BLOCK_WORDS * blocks_for(width)
    return Workspace(
        state=np.zeros(1, (np.record, STATE)),
        vertices=np.empty(n + 1, np.int32),
        slots=np.zeros(n, np.int32),
        tallies=np.zeros(n, np.int32),
        touched=np.empty(n + 1, np.int32),
        chosen=_aligned(MATRIX_VERTICES // 64),
        rows=_aligned(width * words),
        stack=_aligned(width * words * NODE_SETS),
        sets=_aligned(words * _SCRATCH_SETS),
        lists=np.empty((width + 2) * _SCRATCH_LISTS, np.int64),
        narrow=np.empty((2 + NODE_SETS) * WORD_VERTICES, np.int64),
        path=np.empty((min(n, goal.ceiling) + 2, 4), np.int64),
        output=np.empty(output, np.int32),
    )


def _aligned(words: int) -> Array:
    spacious = np.empty(words + 8, np.int64)
    return spacious[-spacious.ctypes.data % 64 // 8 :][:words]


class Subproblem(NamedTuple):
    """Adjacency rows and scratch space. What the lists hold is valid for the node being visited."""

    k: int
    words: int
    rows: Pointer
    alive: Pointer  # S ∪ C
    rest: Pointer  # the candidates that the partition bound leaves unclaimed
    marked: Pointer
    spare: Pointer
    other: Pointer
    modes: Pointer  # the set of the first mode, then that of the second
    members: Pointer  # S as a list
    candidates: Pointer  # C as a list
    listed: Pointer
    miss: Pointer
    degree: Pointer  # within S ∪ C
    cost: Pointer
    histogram: Pointer


class Node(NamedTuple):
    members: Pointer
    candidates: Pointer
    excluded: Pointer


@inlined
def open_subproblem(work: Workspace, k: int, width: int) -> Subproblem:
    words, sets, lists, length = words_for(width), address(work.sets), address(work.lists), width + 2
    return Subproblem(
        k,
        words,
        address(work.rows),
        sets,
        shifted(sets, words),
        shifted(sets, 2 * words),
        shifted(sets, 3 * words),
        shifted(sets, 4 * words),
        shifted(sets, 5 * words),
        lists,
        shifted(lists, length),
        shifted(lists, 2 * length),
        shifted(lists, 3 * length),
        shifted(lists, 4 * length),
        shifted(lists, 5 * length),
        shifted(lists, 6 * length),
    )


@inlined
def node_at(stack: Pointer, words: int, level: int) -> Node:
    start = shifted(stack, level * NODE_SETS * words)
    return Node(start, shifted(start, words), shifted(start, 2 * words))


@inlined
def row(sub: Subproblem, vertex: int) -> Pointer:
    return shifted(sub.rows, vertex * sub.words)
