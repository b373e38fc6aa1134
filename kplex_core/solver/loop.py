"""The IPBC loop: every k-plex belongs to its earliest vertex, the root, and each root is a subproblem.

Methods differ in the order of the vertices, in the peeling behind each root's bound, and in the
subproblem solver that they hand in. Threads and clusters differ only in the pool.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from kplex_core.network.graph import Array


class Bar(NamedTuple):
    """What a k-plex must beat: `size`. Equalling it is enough for a root above `tie_root`.

    So the highest root with an optimum always wins, whichever thread comes first.
    """

    size: int
    tie_root: int


STRICT = 2**62


@dataclass(frozen=True, eq=False)
class Task:
    """Untouched roots, or the unfinished search of one root: a stack of nodes, or a path."""

    roots: range
    vertices: Array | None = None
    stack: Array | None = None
    path: Array | None = None

    def split(self) -> list["Task"]:
        if self.stack is not None and len(self.stack) > 1:
            return [replace(self, stack=self.stack[1::2]), replace(self, stack=self.stack[::2])]
        return [Task(self.roots[::2]), Task(self.roots[1::2])] if len(self.roots) > 1 else [self]

    def of(self, values: Array) -> Array:
        """The roots' entries in an array over all vertices."""
        low, high = sorted((self.roots[0], self.roots[-1]))
        return values[low : high + 1 : abs(self.roots.step)]


@dataclass(frozen=True)
class Outcome:
    """What a solver made of a task in one slice of time. `left` is what remains of the task."""

    left: list[Task] = field(default_factory=list)
    output: Array = field(
        default_factory=lambda: np.zeros(0, np.int32)
    )  # each group as minus its size, then its members
    root: int = STRICT  # the root of the last of the groups
    count: int = 0
    nodes: int = 0
    subproblems: int = 0

    @property
    def groups(self) -> list[Array]:
        starts = (self.output < 0).nonzero()[0]
        return [self.output[start + 1 : start + 1 - self.output[start]] for start in starts.tolist()]


Solver: TypeAlias = Callable[[Task, Bar], Outcome]


class Pool(Protocol):
    @property
    def workers(self) -> int: ...

    def submit(self, solver: Solver, task: Task, bar: Bar) -> Future[Outcome]: ...

    def close(self) -> None: ...


class Loop:
    def __init__(self, roots: range, bounds: Array) -> None:
        self._bounds = bounds
        self._waiting = [Task(roots)] if roots else []
        self._running: dict[Future[Outcome], Task] = {}

    @property
    def open_tasks(self) -> list[Task]:
        return [*self._waiting, *self._running.values()]

    def copy(self) -> "Loop":
        """A loop over what is still unexamined here. Tasks never change, so the two do not disturb each other."""
        other = Loop(range(0), self._bounds)
        other._waiting = self.open_tasks
        return other

    def bound(self) -> int:
        """No k-plex that is still unexamined is larger."""
        return max((int(task.of(self._bounds).max()) for task in self.open_tasks), default=0)

    def open_roots(self, size: int) -> int:
        """How many roots could still yield a k-plex larger than `size`."""
        begun = {task.roots[0] for task in self.open_tasks if len(task.roots) == 1}
        untouched = sum(int((task.of(self._bounds) > size).sum()) for task in self.open_tasks if len(task.roots) > 1)
        return untouched + sum(bool(self._bounds[root] > size) for root in begun)

    def run(self, solver: Solver, pool: Pool, bar: Callable[[], Bar], halted: Callable[[], bool]) -> Iterator[Outcome]:
        """Yield each outcome. Take it in before reading `bound`, which no longer covers it."""
        while not halted():
            self._hand_out(solver, pool, bar())
            if not self._running:
                return
            for future in wait(self._running, timeout=0.1, return_when=FIRST_COMPLETED).done:
                outcome = future.result()
                del self._running[future]
                self._waiting += outcome.left
                yield outcome

    def _hand_out(self, solver: Solver, pool: Pool, bar: Bar) -> None:
        self._waiting = [task for task in self._waiting if self._may_win(task, bar)]
        self._waiting.sort(key=lambda task: task.roots[0])
        idle = pool.workers - len(self._running)
        while pool.workers > 1 and 0 < len(self._waiting) <= idle:
            parts = [part for task in self._waiting for part in task.split()]
            if len(parts) == len(self._waiting):
                break
            self._waiting = parts
        while self._waiting and len(self._running) < pool.workers:
            task = self._waiting.pop()
            self._running[pool.submit(solver, task, bar)] = task

    def _may_win(self, task: Task, bar: Bar) -> bool:
        may_tie = max(task.roots[0], task.roots[-1]) > bar.tie_root
        return int(task.of(self._bounds).max()) + may_tie > bar.size
