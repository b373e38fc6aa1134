"""The k-plex beside the other models of a cohesive group, and beside itself at other settings."""

import time
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np

from kplex_core.analysis.cohesion import Cohesion, cohesion
from kplex_core.analysis.distance_groups import max_distance_clique, max_kclub
from kplex_core.analysis.maxima import Maxima, all_maxima
from kplex_core.control import Control, Deadline, as_control
from kplex_core.errors import finite_number, one_or_several, seconds_allowed, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import warmup
from kplex_core.solver.cokplex import max_cokplex
from kplex_core.solver.problem import Peeled
from kplex_core.solver.result import Result
from kplex_core.solver.solve import max_kplex

_LAST_MEASURES_SECONDS = 0.5
_LISTING_SECONDS = 2


@dataclass(frozen=True)
class ComparedModel:
    """`overlap` counts the members that the group shares with the k-plex."""

    result: Result
    cohesion: Cohesion
    overlap: int


@dataclass(frozen=True)
class SweepPoint:
    weight_above: float | None
    result: Result
    maxima: Maxima
    relation: str | None = None


def innermost_core(network: NetworkLike) -> Result:
    """The largest group whose least degree is as high as can be.

    Args:
        network: A `Network`, or anything that `as_network` takes.

    Returns:
        A `Result`, whose `k` is that degree.

    Example:
        >>> import kplex_core as kp
        >>> core = kp.innermost_core(kp.load_sample("karate"))
        >>> core.size, core.k
        (10, 4)
    """
    network = as_network(network)
    warmup.wait(Control())
    peeled = Peeled.of(network.graph)
    degeneracy = int(peeled.degrees.max(initial=0))
    members: tuple[Hashable, ...] = network.named(np.sort(peeled.order[peeled.cores == degeneracy]))
    return Result(members, len(members), "optimal", 0, network, degeneracy, "auto", "k-core")


@warmup.early
def core_numbers(network: Network) -> Array:
    """For each actor, the largest c such that they are in a group where everyone has c ties."""
    warmup.wait(Control())
    peeled, numbers = Peeled.of(network.graph), np.zeros(network.n_actors, np.int64)
    numbers[peeled.order] = peeled.cores
    return numbers


def compare_models(
    network: NetworkLike, k: int = 2, time_limit: float | None = 10, *, control: Control | None = None
) -> tuple[ComparedModel, ...]:
    """The largest k-plex, clique, innermost core, distance-k clique, k-club and co-k-plex.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: The k of every model that has one.
        time_limit: Seconds for each model, or None for no limit. The groups are measured in the time that the
            searches leave.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        For each model, its `result`, its `cohesion`, and its `overlap` with the k-plex. After `control.stop()`,
        only those that were begun.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> [(model.result.group_name, model.result.size) for model in kp.compare_models(karate)[:2]]
        [('2-plex', 6), ('clique', 5)]
    """
    subject, watcher, seconds = as_network(network), as_control(control), seconds_allowed(time_limit)
    inner, k = watcher.inner(), whole_number("k", k)
    solvers: dict[str, Callable[[], Result]] = {
        "k-plex": lambda: max_kplex(subject, k, time_limit=time_limit, control=inner),
        "clique": lambda: max_kplex(subject, 1, time_limit=time_limit, control=inner),
        "innermost core": lambda: innermost_core(subject),
        "distance-k clique": lambda: max_distance_clique(subject, k, time_limit, control=inner),
        "k-club": lambda: max_kclub(subject, k, time_limit, control=inner),
        "co-k-plex": lambda: max_cokplex(subject, k, time_limit, control=inner),
    }
    compared: list[ComparedModel] = []
    warmup.wait(watcher)
    started = time.perf_counter()
    for number, (name, solve) in enumerate(solvers.items(), 1):
        if watcher.stopped:
            break
        watcher.report(f"Finding the {name}", len(compared), len(solvers))
        result = solve()
        left = max(0, started + number * seconds + _LAST_MEASURES_SECONDS - time.perf_counter())
        measured = cohesion(subject, result.members, min(left, seconds + _LAST_MEASURES_SECONDS), control=inner)
        shared = set(compared[0].result.members if compared else result.members).intersection(result.members)
        compared.append(ComparedModel(result, measured, len(shared)))
    return tuple(compared)


def sweep(
    network: NetworkLike,
    ks: int | Iterable[int] = (1, 2, 3),
    thresholds: float | Iterable[float | None] | None = (None,),
    time_limit: float | None = 10,
    *,
    relations: str | Iterable[str] | None = None,
    control: Control | None = None,
) -> tuple[SweepPoint, ...]:
    """The largest k-plexes at each weight threshold and each k.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        ks: The values of k.
        thresholds: The values of `weight_above`. None keeps every tie.
        time_limit: Seconds for each setting, or None for no limit.
        relations: Relations or periods, in each of which to do so. None is the whole network.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        For each setting, its `relation`, `weight_above`, `result` and `maxima`. After `control.stop()`, only those
        that were begun.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> [point.result.size for point in kp.sweep(karate, ks=[1, 2, 3])]
        [5, 6, 6]
    """
    whole, control = as_network(network), as_control(control)
    ks, thresholds = [whole_number("Each of ks", k) for k in one_or_several(ks)], one_or_several(thresholds)
    for threshold in thresholds:
        finite_number("Each of thresholds", 0 if threshold is None else threshold)
    waves = (None,) if relations is None else whole.checked_waves(relations)
    settings, seconds = list(product(waves, thresholds, ks)), seconds_allowed(time_limit)
    warmup.wait(control)
    points: list[SweepPoint] = []
    for wave, threshold, k in settings:
        if control.stopped:
            break
        control.report("Solving", len(points), len(settings))
        same_ties = points and (points[-1].relation, points[-1].weight_above) == (wave, threshold)
        filtered = points[-1].result.network if same_ties else whole.wave(wave).filter_ties(threshold)
        deadline = Deadline(seconds, control.inner())
        result = max_kplex(filtered, k, time_limit=seconds, control=deadline.control)
        maxima = all_maxima(result, time_limit=min(_LISTING_SECONDS, deadline.seconds_left), control=deadline.control)
        points.append(SweepPoint(threshold, result, maxima, wave))
    return tuple(points)
