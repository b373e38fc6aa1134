"""Runs one task of the loop on the kernels, and packs up what is left of it.

Nothing stays behind between calls, so a task may run on any thread or machine, and run again if
its worker dies.
"""

from dataclasses import dataclass, field, replace

from kplex_core.errors import InputError
from kplex_core.solver.loop import Bar, Outcome, Task
from kplex_core.solver.search import engine
from kplex_core.solver.search.bits import BLOCK_WORDS, blocks_for
from kplex_core.solver.search.workspace import GREEDY, MAXIMAL, NODE_SETS, Goal, Ordered, Workspace, allocate

SLICE_EFFORT = 10_000_000  # a few hundredths of a second
_LISTING_BUFFER = 2**16


@dataclass(frozen=True)
class Search:
    """A subproblem solver for the loop. With `counting`, k-plexes are counted but not returned."""

    graph: Ordered
    goal: Goal
    effort: int = field(default_factory=lambda: SLICE_EFFORT)
    counting: bool = False

    def __call__(self, task: Task, bar: Bar) -> Outcome:
        n = len(self.graph.later)
        room = self.goal.ceiling + _LISTING_BUFFER if self.goal.kind >= MAXIMAL else n + 1
        work = allocate(n, self.goal, 0 if self.counting else room)
        state = work.state[0]
        state["best"], state["tie_root"] = bar
        roots = self._resume(task, work)
        state["next_root"], state["root_step"], state["roots_left"] = roots.start, roots.step, len(roots)
        if task.path is not None:
            engine.search_wide(self.graph, work, self.goal, self.effort)
        elif engine.search(self.graph, work, self.goal, self.effort):
            self._continue_wide(work)
        left = [Task(roots[len(roots) - int(state["roots_left"]) :]), *self._unfinished(work)]
        return Outcome(
            left=[task for task in left if task.roots],
            output=work.output[: state["written"]].copy(),
            root=int(state["tie_root"]),
            count=int(state["found"]),
            nodes=int(state["nodes"]),
            subproblems=int(state["subproblems"]),
        )

    def _resume(self, task: Task, work: Workspace) -> range:
        """Load what the task has begun, and return the roots that it has not."""
        state = work.state[0]
        state["root"] = task.roots[0]
        if task.path is not None:
            state["path_length"] = len(task.path) - 1
            work.path[: len(task.path)] = task.path
        elif task.stack is not None and task.vertices is not None:
            state["width"], state["depth"] = len(task.vertices), len(task.stack)
            work.vertices[: len(task.vertices)] = task.vertices
            work.stack[: task.stack.size] = task.stack.ravel()
        else:
            return task.roots
        return range(0)

    def _continue_wide(self, work: Workspace) -> None:
        state = work.state[0]
        if self.goal.least_first:
            raise InputError(
                f"Groups with so few of a mode could be formed from any of {int(state['width']):,} actors, too many to "
                "search. Ask for more of each mode, or for a smaller k."
            )
        if self.goal.kind >= MAXIMAL:
            raise InputError(
                f"Groups this small could be formed from any of {int(state['width']):,} actors, too many to list. "
                f"Choose a least size above {max(2 * self.goal.k - 2, int(state['best']) + 1)}."
            )
        if self.goal.kind == GREEDY:
            return
        # Without the two-step limit, every earlier root's subproblem is wider still.
        waiting = 0 if state["best"] + 1 < 2 * self.goal.k - 1 else int(state["roots_left"])
        state["next_root"] = state["root"]
        state["roots_left"] += 1 - waiting
        engine.search_wide(self.graph, work, self.goal, max(self.effort, int(state["effort"]) + 2))
        state["roots_left"] += waiting

    def _unfinished(self, work: Workspace) -> list[Task]:
        state = work.state[0]
        task = Task(range(int(state["root"]), int(state["root"]) + 1))
        if length := int(state["path_length"]):
            return [replace(task, path=work.path[: length + 1].copy())]
        if depth := int(state["depth"]):
            width = int(state["width"])
            node_words = NODE_SETS * BLOCK_WORDS * blocks_for(width)
            stack = work.stack[: depth * node_words].reshape(depth, node_words).copy()
            return [replace(task, vertices=work.vertices[:width].copy(), stack=stack)]
        return []
