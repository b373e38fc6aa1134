"""The groups that are as large as a result, and who is in all or in any of them."""

from dataclasses import dataclass

import numpy as np

from kplex_core.analysis.listing import Group
from kplex_core.control import Control, Deadline
from kplex_core.errors import InputError, whole_number
from kplex_core.network.graph import Array
from kplex_core.solver import steps, warmup
from kplex_core.solver.biplex import TwoModeProblem
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Problem
from kplex_core.solver.result import Result, as_result
from kplex_core.solver.search.workspace import LARGEST
from kplex_core.wording import counted

_LISTING_SHARE = 0.2  # of the time, before who is in the groups is settled without a list
# Where nearly everyone is in some largest group, settling that would take long and say little.
_SETTLING_SECONDS, _SETTLING_RUNS, _MOST_WITNESSES, _MOST_CANDIDATES = 5, 50, 100, 20_000


@dataclass(frozen=True)
class Maxima:
    """Groups of a result's size. Unless `complete`, there may be more.

    If `is_settled`, `always` and `in_any` are exact all the same. Any `witnesses` are further groups that show it.
    """

    groups: tuple[Group, ...]
    complete: bool
    witnesses: tuple[Group, ...] | None = None

    def __repr__(self) -> str:
        state = "complete" if self.complete else "there may be more"
        return f"<Maxima: {counted(len(self.groups), 'group')} holding {counted(len(self.in_any), 'actor')}, {state}>"

    @property
    def is_settled(self) -> bool:
        return self.complete or self.witnesses is not None

    @property
    def in_all(self) -> Group | None:
        return self.always if self.complete else None

    @property
    def always(self) -> Group | None:
        """Who is in all of them, listed or not."""
        if not self.is_settled:
            return None
        common = set(self.in_any).intersection(*self.groups, *self.witnesses or ())
        return tuple(actor for actor in self.in_any if actor in common)

    @property
    def in_any(self) -> Group:
        return tuple(dict.fromkeys(actor for group in self.groups + (self.witnesses or ()) for actor in group))


def problem_of(result: Result) -> Problem:
    network = result.network
    forced, banned = network.places(result.include), network.places(result.exclude)
    if result.at_least:
        return TwoModeProblem.of(network, result.k, result.at_least, forced, banned)
    return Problem(network.graph, min(result.k, network.n_actors + 1), forced, banned, result.connected)


@warmup.early
def all_maxima(
    result: Result, limit: int = 1000, time_limit: float | None = None, *, control: Control | None = None
) -> Maxima:
    """The groups that answer the same question as a result, its own group first.

    Args:
        result: What `max_kplex` or `max_biplex` returned.
        limit: The most groups to list.
        time_limit: Seconds for the whole search, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `groups`, `complete`, `in_any`, and `in_all`, which is None unless complete. If `is_settled`, `in_any` is
        exact and `always` says who is in all, even where the groups are too many to list.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> len(kp.all_maxima(kp.max_kplex(karate, k=3)).groups)
        15
    """
    if not as_result(result).is_plex:
        raise InputError(f"Only k-plexes and biplexes can be listed, and this group is a {result.group_name}.")
    limit, network, halted = whole_number("limit", limit), result.network, Deadline(time_limit, control)
    if result.status != "optimal" or not result.size:
        return Maxima((result.members,) if result.size else (), complete=result.upper_bound == 0)
    listing = _Listing(result, limit, halted)
    if listing.run_for(halted.seconds_left * _LISTING_SHARE):
        return Maxima(tuple(listing.groups), complete=True)
    patience = Deadline(min(halted.seconds_left, _SETTLING_SECONDS + _SETTLING_RUNS * result.seconds), halted.control)
    found = _witnesses(listing.problem, list(map(network.places, listing.groups)), patience)
    if listing.run_for(halted.seconds_left * (1 if found is None else _LISTING_SHARE)):
        return Maxima(tuple(listing.groups), complete=True)
    witnesses = (network.named(np.sort(group)) for group in found or ())
    groups = tuple(listing.groups | dict.fromkeys(witnesses))
    return Maxima(groups[:limit], False, None if found is None else groups[limit:])


class _Listing:
    """It can be taken up again where it paused."""

    def __init__(self, result: Result, limit: int, halted: Deadline) -> None:
        self.network, self.limit, self.problem = result.network, limit, problem_of(result)
        self.groups, self.halted, self.has_failed = {result.members: None}, halted, False
        self.size = result.size
        self._slices = steps.listing(self.problem, LARGEST, result.size, INLINE, halted)

    def run_for(self, seconds: float) -> bool:
        """Whether the list is now complete."""
        pause = Deadline(seconds, self.halted.control)
        if self.has_failed or len(self.groups) > self.limit or not warmup.wait(pause.control):
            return False
        try:
            for outcome, vertices, done, total in self._slices:
                pause.control.report("Listing groups", done, total)
                if len(outcome.output):
                    found = self.problem.checked(vertices, outcome.output[: (self.limit + 1) * (self.size + 1)])
                    self.groups.update(dict.fromkeys(self.network.named_groups(*found)))
                if len(self.groups) > self.limit or pause():
                    return False
        except InputError:  # so many actors could form them that the search cannot hold them
            self.has_failed = True
        return not (self.has_failed or self.halted.reached)


def _witnesses(problem: Problem, known: list[Array], halted: Deadline) -> list[Array] | None:
    """Look for a group without each actor who is in all so far, then for one with anybody who is in none."""
    size, found = len(known[0]), list[Array]()
    if halted() or (len(problem.forced) and size <= problem.small and not isinstance(problem, TwoModeProblem)):
        return None
    vertices, counts = problem.candidates(size), np.bincount(np.concatenate(known), minlength=problem.graph.n)
    if len(vertices) > _MOST_CANDIDATES:
        return None
    in_all, in_any = counts == len(known), counts > 0
    in_all[problem.forced] = False

    def take(group: Array) -> None:
        found.append(group)
        in_any[group] = True
        np.logical_and(in_all, np.isin(np.arange(len(in_all)), group), out=in_all)

    try:
        while unseen := int(np.count_nonzero(~in_any[vertices])):
            vertices = vertices[np.argsort(in_any[vertices], kind="stable")]
            if not len(group := steps.first_group(problem, vertices, unseen, size, halted)):
                break
            if len(found) == _MOST_WITNESSES:
                return None
            take(group)
            vertices = vertices[np.flatnonzero(np.isin(vertices, group))[0] :]  # the earlier roots are in none
        vertices = vertices[in_any[vertices]]
        for vertex in np.flatnonzero(in_all):
            if in_all[vertex] and len(
                group := steps.first_group(problem, vertices[vertices != vertex], None, size, halted)
            ):
                take(group)
    except InputError:
        return None
    return None if halted.reached else found
