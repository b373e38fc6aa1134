"""Searches that are steps of a larger analysis. They speak of vertices, and share its deadline."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from kplex_core.control import Deadline
from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.solver import accelerated
from kplex_core.solver.loop import STRICT, Bar, Loop, Outcome, Pool, Task
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Problem
from kplex_core.solver.result import Result
from kplex_core.solver.run import Run
from kplex_core.solver.search.tasks import Search
from kplex_core.solver.search.workspace import MAXIMUM

NO_VERTICES = np.zeros(0, np.int64)
WIDEST = 16384


class Largest(NamedTuple):
    members: Array
    upper_bound: int

    @property
    def is_proved(self) -> bool:
        return len(self.members) == self.upper_bound


def largest(
    network: Network,
    problem: Problem,
    at_most: int,
    deadline: Deadline,
    start: Array = NO_VERTICES,
    patience: float = math.inf,
    enough: int = 1,
) -> Largest:
    """`at_most` is a bound that the caller knows. The problem's graph may be the network's in another order.

    After `patience` seconds, the best group so far is accepted as soon as it has `enough` members.
    """
    question = Result((), min(at_most, problem.graph.n - len(problem.banned)), "stopped", 0, network, problem.k, "auto")
    run = Run(question, problem.check, deadline.seconds_left, deadline.control.inner())
    run.settle_for(enough, patience)
    run.offer(start)
    steps = accelerated.solve(problem, run, INLINE)
    run.supervise(partial(list, steps), opening=partial(next, steps, False))
    return Largest(run.members, run.upper)


def listing(
    problem: Problem, kind: int, least: int, pool: Pool, halted: Callable[[], bool], counting: bool = False
) -> Iterator[tuple[Outcome, Array, int, int]]:
    """Each slice's outcome, the vertices that it refers to, and how many roots are done, of how many."""
    arranged = problem.arranged(problem.candidates(least), least)
    goal = problem.goal(kind, arranged, int(arranged.graph.bounds.max(initial=0)), WIDEST)
    loop, total = Loop(arranged.roots, arranged.graph.bounds), len(arranged.roots)
    for outcome in loop.run(
        Search(arranged.graph, goal, counting=counting), pool, lambda: Bar(least - 1, STRICT), halted
    ):
        yield outcome, arranged.vertices, total - loop.open_roots(least - 1), total


def some(problem: Problem, kind: int, least: int, most: int, slices: int, halted: Callable[[], bool]) -> list[Array]:
    """Up to `most` groups of `least` or more, from a counted effort, so the same ones on every run."""
    found: list[Array] = []
    with suppress(InputError):  # so many actors could form them that the search cannot hold them
        for outcome, vertices, *_ in islice(listing(problem, kind, least, INLINE, halted), slices):
            found += (vertices[group] for group in outcome.groups[: most - len(found)])
            if len(found) == most:
                break
    return found


def first_group(problem: Problem, vertices: Array, roots: int | None, size: int, halted: Deadline) -> Array:
    """A group of this size, which none exceeds, among `vertices`. With `roots`, only the first so many are tried
    as roots, in order.

    Empty if there is none, or if `halted.reached`."""
    arranged = problem.arranged(vertices, size)
    solver = Search(arranged.graph, problem.goal(MAXIMUM, arranged, size, WIDEST))
    waiting = [Task(arranged.roots if roots is None else range(roots))] if arranged.roots else []
    while waiting and not halted():
        outcome = solver(waiting.pop(), Bar(size - 1, STRICT))
        if outcome.groups:
            problem.check(members := arranged.vertices[outcome.groups[0]])
            return np.asarray(members)
        waiting += outcome.left
    return NO_VERTICES
