"""The search's entry points. Each does a bounded amount of work, and can be resumed."""

from typing import Any

from kplex_core.solver.search import one_word, wide
from kplex_core.solver.search.bits import add, address, keep_alive, remove, shifted, unite, unpack
from kplex_core.solver.search.branching import SOLVED, peel_greedily, visit
from kplex_core.solver.search.compiling import inlined, kernel
from kplex_core.solver.search.subproblem import fill_root_node, gather, link
from kplex_core.solver.search.two_modes import fill_modes, gather_two_modes
from kplex_core.solver.search.workspace import (
    GREEDY,
    MAXIMAL,
    NODE_SETS,
    Goal,
    Ordered,
    Subproblem,
    Workspace,
    node_at,
    open_subproblem,
)

_PEELS_PER_FIND = 16


@inlined
def target_of(state: Any) -> int:
    return int(state.best + (state.root <= state.tie_root))


@inlined
def raise_bar(state: Any, size: int) -> None:
    """A MAXIMUM search keeps only its best k-plex, at the start of the output."""
    state.best, state.tie_root, state.written = size, state.root, 0


@inlined
def report(sub: Subproblem, work: Workspace, kind: int) -> None:
    state = work.state[0]
    state.found += 1
    if len(work.output):
        size = unpack(sub.alive, sub.words, sub.listed)
        if kind < MAXIMAL:
            raise_bar(state, size)
        work.output[state.written] = -size
        for index in range(size):
            work.output[state.written + 1 + index] = work.vertices[sub.listed[index]]
        state.written += size + 1


@inlined
def must_pause(work: Workspace, goal: Goal, effort: int) -> bool:
    state = work.state[0]
    if goal.kind < MAXIMAL:
        return bool(state.effort >= effort or target_of(state) > goal.ceiling)
    return bool(state.effort >= effort or 0 < len(work.output) <= state.written + goal.ceiling)


@inlined
def is_worth_peeling(state: Any, goal: Goal) -> bool:
    """In a MAXIMUM search it seldom finds anything once the first few subproblems are done."""
    if goal.kind == GREEDY:
        return True
    return bool(
        goal.kind < MAXIMAL and not goal.least_first and state.subproblems <= _PEELS_PER_FIND * (1 + state.found)
    )


@inlined
def explore_in_one_word(sub: Subproblem, work: Workspace, goal: Goal, effort: int) -> None:
    """List all that lies under the top node. At a pause, what is left of that takes its place on the stack."""
    state, depth = work.state[0], 1
    state.depth -= 1
    node, target = node_at(address(work.stack), sub.words, state.depth), target_of(state)
    narrow = one_word.narrowed(sub, node, work)
    while depth:
        depth, group = one_word.step(narrow, depth, target)
        state.nodes += 1
        state.effort += 20
        if group and len(work.output):
            one_word.widen(narrow, group, sub.alive, sub.words)
        if group:
            report(sub, work, goal.kind)
        if must_pause(work, goal, effort):
            break
    for part in range(NODE_SETS * depth):
        one_word.widen(narrow, narrow.stack[part], shifted(node.members, part * sub.words), sub.words)
    state.depth += depth


@inlined
def explore(work: Workspace, goal: Goal, effort: int, fresh: bool) -> None:
    """Depth-first search over a stack of nodes, each of which is complete in itself."""
    state, stack = work.state[0], address(work.stack)
    sub = open_subproblem(work, goal.k, state.width)
    while state.depth:
        node, target = node_at(stack, sub.words, state.depth - 1), target_of(state)
        may_split = goal.connected and target < 2 * goal.k - 1
        branches = visit(sub, node, goal, target, may_split)
        state.nodes += 1
        state.effort += 50 + state.width * sub.words // 4
        found = branches == SOLVED
        if branches < 0:
            state.depth -= 1
        elif fresh and is_worth_peeling(state, goal) and not may_split:
            found = peel_greedily(sub, node, target)
            state.effort += 4 * state.width * sub.words
            state.depth -= goal.kind == GREEDY
        elif goal.kind == MAXIMAL and not (may_split or goal.least_first) and one_word.fits(sub, node):
            explore_in_one_word(sub, work, goal, effort)
        else:
            for index in range(branches):
                vertex, child = sub.listed[index], node_at(stack, sub.words, state.depth)
                remove(node.candidates, vertex)
                unite(child.members, node.members, node.members, NODE_SETS * sub.words)
                add(child.members, vertex)
                add(node.excluded, vertex)
                state.depth += 1
        if found:
            report(sub, work, goal.kind)
        fresh = False
        if must_pause(work, goal, effort):
            return


@inlined
def take_root(graph: Ordered, work: Workspace) -> bool:
    """Move on to the next root. False if its bound rules it out."""
    state = work.state[0]
    state.root = state.next_root
    state.next_root += state.root_step
    state.roots_left -= 1
    state.effort += 1
    return bool(graph.bounds[state.root] >= target_of(state))


@kernel
def search(graph: Ordered, work: Workspace, goal: Goal, effort: int) -> bool:
    """Work through the stack, then through the roots, until `state.effort` reaches `effort`.

    Returns True if it halted because the subproblem of `state.root` is too wide for bitsets.
    """
    state = work.state[0]
    while state.depth or state.roots_left:
        fresh = not state.depth
        if fresh:
            if not take_root(graph, work):
                continue
            if goal.least_first:
                state.width = gather_two_modes(graph, work, goal, state.root, target_of(state))
            else:
                state.width = gather(graph, work, goal, state.root, target_of(state))
            if state.width > goal.widest:
                return True
            if state.width >= target_of(state):
                node = node_at(address(work.stack), open_subproblem(work, goal.k, state.width).words, 0)
                state.depth = fill_root_node(work, goal, node, state.root, state.width)
                state.subproblems += state.depth
        if state.depth:
            link(graph, work, state.width)
            if goal.least_first:
                fill_modes(graph, work, open_subproblem(work, goal.k, state.width), state.width)
            explore(work, goal, effort, fresh)
        if must_pause(work, goal, effort):
            break
    keep_alive((graph, work))
    return False


@kernel
def search_wide(graph: Ordered, work: Workspace, goal: Goal, effort: int) -> None:
    """The same for a MAXIMUM goal, without bitsets: through the path, then through the roots."""
    state = work.state[0]
    while state.path_length or state.roots_left:
        before = state.path_length
        if before:
            state.path_length = wide.step(graph, work, goal, state.root, before, target_of(state))
            state.effort += 10 * before
            state.nodes += 1
        elif take_root(graph, work):
            state.path_length = wide.start_path(graph, work, goal, state.root)
            state.subproblems += 1
        size = state.path_length
        if size > before and size >= target_of(state) and (not goal.connected or wide.is_connected(graph, work, size)):
            raise_bar(state, size)
            work.output[0] = -size
            for member in range(size):
                work.output[1 + member] = work.path[member, wide.VERTEX]
            state.found, state.written = state.found + 1, size + 1
        if must_pause(work, goal, effort):
            return
