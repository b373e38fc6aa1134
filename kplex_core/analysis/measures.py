"""Each actor's degree, betweenness and component, whether they are a cut-point, and the ties they send and receive."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kplex_core.analysis import cores, traversals
from kplex_core.control import Control, Deadline
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.solver import warmup
from kplex_core.wording import counted, only_if

if TYPE_CHECKING:
    import pandas as pd

_STEPS_AT_ONCE = 8_000_000  # about a fiftieth of a second
_MOST_THREADS = 8
_FEWEST_SOURCES = 8


class Directions(NamedTuple):
    """For each actor, how many of their ties they send, receive, and both. An undirected tie counts as all three."""

    sent: Array
    received: Array
    returned: Array


@warmup.early
def actor_measures(
    network: NetworkLike, time_limit: float | None = None, *, control: Control | None = None
) -> "pd.DataFrame":
    """The usual measures of each actor's place in the network. Paths follow ties in either direction, unweighted.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        time_limit: Seconds for betweenness, or None for no limit. Past it, betweenness is estimated from the paths of
            some actors, who are taken in a seeded random order.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        A data frame indexed by actor, with `ties`, `betweenness` (normalised as in networkx), `cut_point`, and
        `component` (1 is the largest); and `sent`, `received` and `returned` if ties are directed. An estimate has a
        further column, `estimated`, and `attrs["sources"]` says from how many actors' paths it comes.

    Example:
        >>> import kplex_core as kp
        >>> measures = kp.actor_measures(kp.load_sample("florentine"))
        >>> measures["betweenness"].idxmax(), bool(measures.loc["Medici", "cut_point"])
        ('Medici', True)
    """
    network, control = as_network(network), Deadline(time_limit, control).control
    if warmup.wait(control) and warmup.is_ready():
        traversals.compile_kernels()
    return table(network, *_betweenness(network, Deadline(time_limit, control)))


def table(network: Network, betweenness: Array, sources: int) -> "pd.DataFrame":
    """`betweenness` comes from the paths of so many of the actors who have ties."""
    import pandas as pd

    columns = {
        "ties": network.degrees,
        "betweenness": betweenness,
        "cut_point": traversals.cut_points(*network.graph),
        "component": components(network.graph),
    }
    if network.is_directed:
        columns |= directions(network)._asdict()
    if sources < np.count_nonzero(network.degrees):
        columns["estimated"] = np.ones(network.n_actors, bool)
    measures = pd.DataFrame(columns, pd.Index(network.actors, name="actor", dtype=object, tupleize_cols=False))
    measures.attrs["sources"] = sources
    return measures


def estimate_note(measures: "pd.DataFrame") -> str:
    sources, tied = counted(measures.attrs["sources"], "actor"), np.count_nonzero(measures["ties"])
    return only_if("estimated" in measures, f"Betweenness is an estimate, from the paths of {sources} of {tied:,}.")


def components(graph: Graph) -> Array:
    """Numbered from 1, the largest first."""
    from scipy.sparse.csgraph import connected_components

    labels = connected_components(graph.matrix(), directed=False)[1] if graph.n else np.zeros(0, int)
    return np.asarray(np.argsort(np.argsort(-np.bincount(labels), kind="stable"))[labels] + 1)


def directions(network: Network, part_of: Array | None = None) -> Directions:
    """With `part_of`, only the ties within a part count. Those in no part have a negative number."""
    low, high = network.ties.low, network.ties.high
    if part_of is not None:
        is_inside = (part_of[low] == part_of[high]) & (part_of[low] >= 0)
        low, high = low[is_inside], high[is_inside]
    ways = network.directions(low, high)
    upward, downward = ways & 1 > 0, ways & 2 > 0

    def count(at_low: Array, at_high: Array) -> Array:
        return np.bincount(np.concatenate([low[at_low], high[at_high]]), minlength=network.n_actors)

    return Directions(count(upward, downward), count(downward, upward), count(ways == 3, ways == 3))


def _betweenness(network: Network, deadline: Deadline) -> tuple[Array, int]:
    """Brandes's algorithm, from one batch of sources after another. Returns how many it got through, too."""
    graph, n = network.graph, network.n_actors
    sources = np.random.default_rng(0).permutation(
        cores.in_canonical_order(network, graph, np.flatnonzero(graph.degrees))
    )
    size = max(1, min(256, _STEPS_AT_ONCE // max(1, len(graph.indices) + n)))
    batches = [sources[start : start + size] for start in range(0, len(sources), size)]
    threads, totals, done = min(os.cpu_count() or 1, _MOST_THREADS), np.zeros(n), 0
    with ThreadPoolExecutor(threads, "kplex-betweenness") as pool:
        for start in range(0, len(batches), threads):
            if done >= _FEWEST_SOURCES and deadline():
                break
            deadline.control.report("Measuring betweenness", done, len(sources))
            at_once = batches[start : start + threads]
            # The sums are added in order, so the result is the same on any number of threads.
            walks = [partial(traversals.dependencies, graph.indptr, graph.indices, batch) for batch in at_once]
            for part in [pool.submit(copy_context().run, walk) for walk in walks]:
                totals += part.result()
            done += sum(map(len, at_once))
    return totals * len(sources) / max(1, done) / max(1, (n - 1) * (n - 2)), done
