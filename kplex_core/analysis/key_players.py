"""The few actors whose removal shrinks the largest k-plex most."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from kplex_core.control import Control, Deadline
from kplex_core.errors import whole_number
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import steps, warmup
from kplex_core.solver.problem import Problem
from kplex_core.solver.result import Result
from kplex_core.solver.search.workspace import MAXIMAL
from kplex_core.solver.solve import max_kplex
from kplex_core.wording import first_few

_GROUPS_PER_ROUND = 60
_MOST_ALTERNATIVES = 3


class Removal(NamedTuple):
    """With at most `budget` removed, the largest k-plex left has between `lower_bound` and `size` members."""

    budget: int
    actors: tuple[Hashable, ...]
    size: int
    lower_bound: int


@dataclass(frozen=True, eq=False)
class KeyPlayers:
    """`actors` are as few as reach that size. `alternatives` are some other choices of as many that do as well."""

    actors: tuple[Hashable, ...]
    remaining: Result
    lower_bound: int
    removals: tuple[Removal, ...] = field(repr=False)  # for each budget from 0
    alternatives: tuple[tuple[Hashable, ...], ...]
    is_only_choice: bool  # False too if there was no time to prove it
    budget: int

    def __repr__(self) -> str:
        state = "optimal" if self.is_optimal else f"at least {self.lower_bound:,}"
        return f"<KeyPlayers: removing [{first_few(self.actors, 10)}] leaves {self.remaining.size:,}, {state}>"

    @property
    def is_optimal(self) -> bool:
        return self.remaining.upper_bound == self.lower_bound

    @property
    def network(self) -> Network:
        return self.remaining.network

    @property
    def k(self) -> int:
        return self.remaining.k


@warmup.early
def key_players(
    network: NetworkLike,
    k: int = 2,
    budget: int = 3,
    time_limit: float | None = None,
    *,
    control: Control | None = None,
) -> KeyPlayers:
    """The few actors whose removal leaves the smallest largest k-plex.

    Every large group that is met must be broken, which is a hitting-set problem. Its answer is tried, and either
    holds or brings more groups.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        budget: The most actors to remove.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `actors`; `remaining`, the `Result` without them; `is_optimal`, `lower_bound` and `alternatives`; and
        `removals`, with `budget`, `actors`, `size` and `lower_bound` for each budget from 0.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> plan = kp.key_players(karate, budget=2)
        >>> len(plan.actors), plan.remaining.size, plan.is_optimal
        (2, 4, True)
    """
    network, k, budget = as_network(network), whole_number("k", k), whole_number("budget", budget, 0)
    control = Deadline(time_limit, control).control
    warmup.wait(control)
    search, most = _Search(network, k, Deadline(time_limit, control)), min(budget, network.n_actors)
    reached, needed = [search.without(frozenset())], 1  # a smaller size takes at least `needed` removals
    while needed <= most and reached[-1].status == "optimal" and reached[-1].size and not search.deadline():
        control.report(f"Down to {reached[-1].size} members; removals tried", needed - 1, most)
        smaller, at_least = search.removal_down_to(reached[-1].size - 1, most, [])
        if smaller is None:
            needed = max(needed, at_least)
            break
        reached.append(smaller)
        needed = len(smaller.exclude) + 1
    removals = tuple(_removal(each, reached, needed) for each in range(most + 1))
    control.report("Looking for other choices that do as well")
    alternatives, exhausted = search.alternatives(reached[-1])
    return KeyPlayers(
        reached[-1].exclude, reached[-1], removals[-1].lower_bound, removals, alternatives, exhausted, budget
    )


def _removal(budget: int, reached: list[Result], needed: int) -> Removal:
    """One more removal takes away at most one more member."""
    best = [result for result in reached if len(result.exclude) <= budget][-1]
    unproved = max(0, budget - needed + 1) if best is reached[-1] else 0
    return Removal(
        budget, best.exclude, best.upper_bound, max(best.size - unproved, min(best.k, best.network.n_actors - budget))
    )


class _Search:
    def __init__(self, network: Network, k: int, deadline: Deadline) -> None:
        self.network, self.k, self.deadline = network, k, deadline
        self.groups: dict[frozenset[int], None] = {}

    def without(self, removed: frozenset[int]) -> Result:
        names, control = self.network.named(np.array(sorted(removed), int)), self.deadline.control.inner()
        result = max_kplex(self.network, self.k, time_limit=self.deadline.seconds_left, exclude=names, control=control)
        self.groups[frozenset(self.network.places(result.members).tolist())] = None
        return result

    def removal_down_to(self, size: int, most: int, known: list[frozenset[int]]) -> tuple[Result | None, int]:
        """The result after the fewest removals that leave at most `size`, and a lower bound on their number."""
        from kplex_core.solver.mip import hitting

        at_least = 0
        if size < self.k and not known:  # any k actors are a k-plex, so all but `size` must go
            at_least = self.network.n_actors - size
            self.groups[frozenset(range(self.network.n_actors if at_least <= most else 0))] = None
        while at_least <= most and not self.deadline():
            removed, bound = hitting.fewest(list(self.groups), size, most, known, self.deadline)
            at_least = max(at_least, bound)
            if removed is None:
                break
            if not self._meet_groups_above(size, removed):
                result = self.without(removed)
                if result.status == "optimal" and result.size <= size:
                    return result, at_least
        return None, at_least

    def _meet_groups_above(self, size: int, removed: frozenset[int]) -> bool:
        if size < 2 * self.k - 2:
            return False  # listing so small a group means searching the whole network for each actor
        graph, k = self.network.graph, min(self.k, self.network.n_actors + 1)
        problem = Problem(graph, k, steps.NO_VERTICES, np.array(sorted(removed), np.int64))
        found = steps.some(problem, MAXIMAL, size + 1, 20 * _GROUPS_PER_ROUND, 2, self.deadline)
        for group in found[:: 1 + len(found) // _GROUPS_PER_ROUND]:
            self.groups[frozenset(group.tolist())] = None
        return bool(found)

    def alternatives(self, best: Result) -> tuple[tuple[tuple[Hashable, ...], ...], bool]:
        """Also returns whether it is proved that there is none."""
        known, count = [frozenset(self.network.places(best.exclude).tolist())], len(best.exclude)
        found: list[tuple[Hashable, ...]] = []
        while count and len(found) < _MOST_ALTERNATIVES:
            other, at_least = self.removal_down_to(best.size, count, known)
            if other is None:
                return tuple(found), not found and at_least > count
            found.append(other.exclude)
            known.append(frozenset(self.network.places(other.exclude).tolist()))
        return tuple(found), False
