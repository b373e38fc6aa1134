"""The largest k-biplex of a two-mode network, by the loop and the search that find k-plexes."""

from collections.abc import Hashable, Iterable
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from kplex_core.control import Control, as_control
from kplex_core.errors import InputError, described, one_or_several, seconds_allowed, whole_number
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import checker, steps, warmup
from kplex_core.solver.loop import Pool
from kplex_core.solver.phase import Phase
from kplex_core.solver.pools import open_pool
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.result import BIPLEX, Result
from kplex_core.solver.run import Run, members_of
from kplex_core.solver.search.workspace import MAXIMUM, Goal
from kplex_core.wording import listed

Least = int | Iterable[int] | None


@dataclass(frozen=True)
class TwoModeProblem(Problem):
    """The graph holds only the ties between the modes."""

    in_first_mode: Array = field(kw_only=True)
    least: tuple[int, int] = field(kw_only=True)

    @classmethod
    def of(cls, network: Network, k: int, at_least: Least, forced: Array, banned: Array) -> "TwoModeProblem":
        most, least = network.n_actors + 1, least_sizes(k, at_least)  # more could overflow in a kernel
        return cls(
            network.across_modes.graph,
            min(k, most),
            forced,
            banned,
            in_first_mode=network.in_first_mode,
            least=(min(least[0], most), min(least[1], most)),
        )

    def is_group(self, members: Array) -> bool:
        firsts = int(self.in_first_mode[members].sum())
        is_enough = firsts >= self.least[0] and len(members) - firsts >= self.least[1]
        return is_enough and checker.is_biplex(self.graph, self.in_first_mode, members, self.k)

    def are_groups(self, members: Array, sizes: Array) -> bool:
        firsts = np.add.reduceat(self.in_first_mode[members], np.cumsum(sizes) - sizes, dtype=np.int64)
        partners = np.where(self.in_first_mode[members], np.repeat(sizes - firsts, sizes), np.repeat(firsts, sizes))
        is_enough = (firsts >= self.least[0]).all() and (sizes - firsts >= self.least[1]).all()
        return bool(is_enough and (checker.degrees_in_groups(self.graph, members, sizes) > partners - self.k).all())

    def _ties_needed(self, vertices: Array | slice) -> Array:
        return np.where(self.in_first_mode[vertices], self.least[1] - self.k + 1, self.least[0] - self.k + 1)

    def candidates(self, size: int) -> Array:
        """From 2k − 1 of each mode on, any two members are within three steps."""
        mask = self.allowed() & (self.graph.degrees >= self._ties_needed(slice(None)))
        for vertex in self.forced if min(self.least) >= 2 * self.k - 1 else ():
            mask = mask & self.graph.ball(vertex, 3, mask)
        return Peeled.of(self.graph, mask, min(self.least) - self.k + 1).survivors(self.k, min(self.least))

    def arranged(self, vertices: Array, size: int) -> Arrangement:
        arranged = Arrangement.of(self, vertices, large=True)
        graph, modes = arranged.graph, self.in_first_mode[arranged.vertices]
        bounds = self._bounds(Graph(graph.indptr, graph.indices), modes, self._ties_needed(arranged.vertices))
        return arranged._replace(graph=graph._replace(bounds=bounds, in_first_mode=modes))

    def _bounds(self, graph: Graph, modes: Array, needed: Array) -> Array:
        """A root has at most k − 1 partners beyond its later neighbours. It needs some of those, and the
        least tied of them limits its peers in the same way."""
        roots, partners = graph.edges()
        ties, degrees = np.bincount(roots, minlength=graph.n), graph.degrees[partners]
        falling, starts = np.append(degrees[np.lexsort((-degrees, roots))], 0), np.cumsum(ties) - ties
        later_firsts, later = np.cumsum(modes[::-1])[::-1], np.arange(graph.n, 0, -1)
        peers = np.where(modes, later_firsts, later - later_firsts)
        limit = falling[np.clip(starts + needed - 1, 0, len(degrees))] + self.k - 1
        bounds = np.minimum(ties + self.k - 1, later - peers) + np.where(needed > 0, np.minimum(limit, peers), peers)
        return np.where((ties >= needed) & (bounds >= sum(self.least)), bounds, 0)

    def goal(self, kind: int, arranged: Arrangement, ceiling: int, widest: int) -> Goal:
        return Goal(kind, self.k, arranged.forced, False, ceiling, widest, *self.least)


def least_sizes(k: int, at_least: Least) -> tuple[int, int]:
    sizes = [max(2, 2 * k - 1)] if at_least is None else one_or_several(at_least)
    if len(sizes) not in (1, 2):
        raise InputError(f"at_least must be the fewest of mode 1 and of mode 2, not {described(at_least)}.")
    return whole_number("Each of at_least", sizes[0]), whole_number("Each of at_least", sizes[-1])


@warmup.early
def max_biplex(
    network: NetworkLike,
    k: int = 2,
    at_least: Least = None,
    time_limit: float | None = None,
    threads: int | None = None,
    include: Iterable[Hashable] = (),
    exclude: Iterable[Hashable] = (),
    *,
    start: Result | Iterable[Hashable] = (),
    control: Control | None = None,
) -> Result:
    """In a two-mode network, a largest group in which each member is tied to nearly all of the other mode.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may lack a tie to k − 1 members of the other mode.
        at_least: The fewest members of mode 1 and of mode 2, or one number for both. None is 2k − 1, and never
            under 2.
        time_limit: Seconds for the whole search, or None for no limit.
        threads: How many to search on. None is every core.
        include: Actors who must be in the group.
        exclude: Actors who must stay out of it.
        start: A group to improve on. An earlier `Result` for the same question also passes on its bound.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A `Result`. At the limit, on `control.stop()` and on Ctrl-C it holds the best group found, with a true upper
        bound.

    Example:
        >>> import kplex_core as kp
        >>> women = kp.load_sample("southern-women")
        >>> kp.max_biplex(women, k=2).size
        12
    """
    network, k = as_network(network), whole_number("k", k)
    control, time_limit, least = as_control(control), seconds_allowed(time_limit), least_sizes(k, at_least)
    forced, banned, first = network.places(include), network.places(exclude), network.places(members_of(start))
    problem = TwoModeProblem.of(network, k, least, forced, banned)
    question = Result(
        (),
        network.n_actors - len(banned),
        "stopped",
        0,
        network,
        k,
        "auto",
        BIPLEX,
        include=network.named(forced),
        exclude=network.named(banned),
        at_least=least,
    )
    if len(both := np.intersect1d(forced, banned)):
        reason = f"{listed(network.named(both))} cannot be both included and excluded."
        return replace(question, upper_bound=0, status="infeasible", reason=reason)
    warmup.wait(control)
    with closing(open_pool(threads, None, control)) as pool:
        run = Run(question, problem.check, time_limit, control)
        run.begin_with(first)
        run.keep_bound_of(start)
        result = run.supervise(partial(_search, problem, run, pool))
    return result if result.upper_bound else replace(result, status="infeasible", reason=_what_to_lower(result))


def _search(problem: TwoModeProblem, run: Run, pool: Pool) -> None:
    run.control.report("Peeling the network")
    floor = sum(problem.least) - 1
    arranged = problem.arranged(problem.candidates(floor + 1), floor + 1)
    ceiling = int(arranged.graph.bounds.max(initial=0))
    phase = Phase(run, arranged, problem.goal(MAXIMUM, arranged, ceiling, steps.WIDEST), floor)
    run.tighten(phase.loop.bound(), len(arranged.vertices))
    for outcome in phase.loop.run(phase.solver, pool, phase.bar, run.halted):
        phase.take_in(outcome)
        run.tighten(phase.loop.bound())
        if run.lower == run.upper < phase.loop.bound():  # an earlier run's bound has been reached
            return
    run.tighten(phase.loop.bound())
    phase.settle_members()


def _what_to_lower(result: Result) -> str:
    assert result.at_least
    network, names = result.network, result.network.mode_names
    for least, name, mask in zip(result.at_least, names, (network.in_first_mode, ~network.in_first_mode), strict=True):
        if least > mask.sum():
            return f"The network has only {int(mask.sum()):,} {name}. Lower their least number from {least:,}."
    wanted = " and ".join(f"{least:,} {name}" for least, name in zip(result.at_least, names, strict=True))
    holding = f", with {listed(result.include)} among them" if result.include else ""
    remedies = ["Lower either least number", *(["ask about fewer actors"] if result.include or result.exclude else [])]
    return f"No {result.group_name} has at least {wanted}{holding}. {', '.join(remedies)}, or raise k."
