"""How far to trust a maximum: against chance, and against ties that went unrecorded."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from kplex_core.analysis import rewiring
from kplex_core.analysis.maxima import all_maxima
from kplex_core.control import Control, Deadline, as_control
from kplex_core.errors import InputError, finite_number, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Records
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import warmup
from kplex_core.solver.biplex import Least, max_biplex
from kplex_core.solver.result import Result
from kplex_core.solver.solve import max_kplex
from kplex_core.wording import counted

_MOST_LISTED = 200
_LEVEL = 0.05
_FEWEST_TRIALS = 19  # with fewer, p cannot reach the level


@dataclass(frozen=True)
class Significance:
    """`bounds` holds each trial's lower and upper bound, which are equal if it was solved."""

    observed: Result
    bounds: tuple[tuple[int, int], ...]

    def __repr__(self) -> str:
        group = f"{self.observed.group_name} of {self.observed.size:,}"
        trials = f"{counted(len(self.bounds), 'trial')}, {self.unsolved:,} unsolved"
        return f"<Significance: {group}, p = {self.p:.3g} in {trials}>"

    @property
    def sizes(self) -> tuple[int, ...]:
        """The maximum in each solved trial."""
        return tuple(lower for lower, upper in self.bounds if lower == upper)

    @property
    def unsolved(self) -> int:
        return len(self.bounds) - len(self.sizes)

    @property
    def as_large(self) -> int:
        """An unsolved trial counts unless its bound rules it out, so p errs on the safe side."""
        return sum(upper >= self.observed.size for _, upper in self.bounds)

    @property
    def p(self) -> float:
        return (1 + self.as_large) / (1 + len(self.bounds))

    @property
    def least_p(self) -> float:
        """What p could fall to with more time: only the trials that are proved as large count."""
        surely = sum(lower >= self.observed.upper_bound for lower, _ in self.bounds)
        return (1 + surely) / (1 + len(self.bounds))

    @property
    def is_beyond_chance(self) -> bool | None:
        """At the level 0.05. None if that hangs on searches that ran out of time, or there were too few trials."""
        if self.p <= _LEVEL:
            return True
        if self.least_p <= _LEVEL or len(self.bounds) < _FEWEST_TRIALS:
            return None
        return False


@dataclass(frozen=True)
class Robustness:
    """For each actor in a maximum group, the share of solved trials in which they were still in one."""

    k: int
    shares: Mapping[Hashable, float]
    solved: int
    unsolved: int


def significance(
    network: NetworkLike,
    k: int = 2,
    trials: int = 200,
    seed: int = 0,
    time_limit: float | None = 10,
    *,
    at_least: Least = None,
    control: Control | None = None,
) -> Significance:
    """Compare the largest k-plex with those of shuffled networks, in which every actor keeps their degree.

    A two-mode network is shuffled within its modes, and the group is the biplex.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        trials: The number of shuffled networks.
        seed: The same seed gives the same outcome.
        time_limit: Seconds for each trial, or None for no limit.
        at_least: The fewest members of mode 1 and of mode 2, or one number for both. None is 2k − 1, and never
            under 2.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `p`, which counts an unsolved trial as large, and `least_p`, which does not; `is_beyond_chance`, which is
        None while undecided; `observed`, `sizes`, `bounds`, `as_large` and `unsolved`.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> test = kp.significance(karate, trials=50, seed=1)
        >>> test.observed.size, len(test.sizes), 0 < test.p <= 1
        (6, 50, True)
    """
    network, control = as_network(network), as_control(control)
    trials, chance = whole_number("trials", trials), np.random.default_rng(whole_number("seed", seed, 0))
    is_biplex = network.is_two_mode or at_least is not None
    solve = partial(max_biplex, k=k, at_least=at_least) if is_biplex else partial(max_kplex, k=k)
    if warmup.wait(control):
        rewiring.compile_kernels()
    observed = solve(network, time_limit=time_limit, control=control.inner())
    graph, modes = (network.across_modes.graph, network.in_first_mode) if is_biplex else (network.graph, None)
    bounds: list[tuple[int, int]] = []
    while len(bounds) < trials and not control.stopped:
        control.report("Solving rewired networks", len(bounds), trials)
        deadline = Deadline(time_limit, control.inner())
        edges = rewiring.rewired(graph, chance, deadline, modes)
        if deadline.reached:  # the shuffling was cut short, so only the degrees bound this trial
            most = network.n_actors if is_biplex else min(int(network.degrees.max()) + k, network.n_actors)
            trial = 0 if is_biplex else min(k, network.n_actors), most
        else:
            shuffled = _numbered(network, *edges, modes)
            result = solve(shuffled, time_limit=deadline.seconds_left, control=deadline.control)
            trial = result.size, result.upper_bound
        bounds += [] if control.stopped else [trial]
    return Significance(observed, tuple(bounds))


def robustness(
    network: NetworkLike,
    k: int = 2,
    drop: float = 0.1,
    trials: int = 100,
    seed: int = 0,
    time_limit: float | None = 10,
    *,
    control: Control | None = None,
) -> Robustness:
    """Drop a share of the ties at random, many times, and see who stays in a largest k-plex.

    An actor stays if *any* largest k-plex contains them, so the solver's choice among equals plays no part.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        drop: The share of the ties to drop.
        trials: How many times.
        seed: The same seed drops the same ties, whatever k is.
        time_limit: Seconds for each trial, or None for no limit.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        `shares`, for each actor in a largest group, of the trials in which they stayed; and the numbers of trials
        `solved` and `unsolved`.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> kp.robustness(karate, drop=0, trials=5).shares["1"]
        1.0
    """
    network, control = as_network(network), as_control(control)
    trials, chance = whole_number("trials", trials), np.random.default_rng(whole_number("seed", seed, 0))
    if finite_number("drop", drop) > 1:
        raise InputError(f"drop is a share between 0 and 1, not {drop}.")
    warmup.wait(control)
    first = Deadline(time_limit, control.inner())
    observed = max_kplex(network, k, time_limit=time_limit, control=first.control)
    watched = network.places(all_maxima(observed, time_limit=first.seconds_left, control=first.control).in_any).tolist()
    stays: Counter[Hashable] = Counter()
    solved = unsolved = 0
    while solved + unsolved < trials and not control.stopped:
        control.report(f"Dropping ties, for k = {k}", solved + unsolved, trials)
        kept = np.ones(network.n_ties, bool)
        kept[chance.choice(network.n_ties, round(drop * network.n_ties), replace=False)] = False
        thinned = _numbered(network, network.ties.low[kept], network.ties.high[kept])
        staying = _in_some_maximum(thinned, k, watched, Deadline(time_limit, control.inner()))
        if staying is not None:
            stays.update(staying)
            solved += 1
        elif not control.stopped:
            unsolved += 1
    shares = {network.actors[place]: stays[place] / solved for place in watched} if solved else {}
    return Robustness(k, shares, solved, unsolved)


def _numbered(network: Network, low: Array, high: Array, in_first_mode: Array | None = None) -> Network:
    return Network(Records(range(network.n_actors), low, high, first_mode=in_first_mode))


def _in_some_maximum(network: Network, k: int, watched: list[int], deadline: Deadline) -> set[Hashable] | None:
    """None if that could not be settled for everyone. Failing a list, each doubtful actor is solved for."""
    control = deadline.control
    best = max_kplex(network, k, time_limit=deadline.seconds_left, control=control)
    if best.status != "optimal":
        return None
    maxima = all_maxima(best, _MOST_LISTED, deadline.seconds_left, control=control)
    staying = set(maxima.in_any)
    for actor in () if maxima.is_settled else watched:
        if actor not in staying:
            around = max_kplex(network, k, time_limit=deadline.seconds_left, include=[actor], control=control)
            if around.size == best.size:
                staying.update(around.members)
            elif around.upper_bound >= best.size:
                return None
    return staying
