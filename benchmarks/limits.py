"""How long after its limit, or after Stop, each long function returns."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import click
import numpy as np

import kplex_core as kp
from benchmarks.common import print_heading, print_machine, print_row
from kplex_core.network import Records

_SECONDS = 1
_Call = Callable[[kp.Network, int, float | None, kp.Control], object]


def _of_result(function: Callable[..., object]) -> _Call:
    def call(network: kp.Network, k: int, limit: float | None, control: kp.Control) -> object:
        result = kp.max_kplex(network, k, time_limit=_SECONDS / 2, control=control)
        return function(result, time_limit=limit and max(0, limit - result.seconds), control=control)

    return call


def _plain(function: Callable[..., object], **more: object) -> _Call:
    return lambda network, k, limit, control: function(network, k, time_limit=limit, control=control, **more)


@cache
def _doubled(network: kp.Network) -> kp.Network:
    """Two modes: every actor once as a sender, and once as a receiver."""
    low, high, n = *network.graph.edges(), network.n_actors
    ends = np.concatenate([low, high]), np.concatenate([high, low]) + n
    return kp.Network(Records(range(2 * n), *ends, first_mode=np.arange(2 * n) < n))


# Each with the number of times that its limit applies; none if it has only Stop.
_CALLS: dict[str, tuple[_Call, int | None]] = {
    **{f"max_kplex, {name}": (_plain(kp.max_kplex, method=name), 1) for name in ("auto", "ipbc", "pbc", "heuristic")},
    "max_cokplex": (_plain(kp.max_cokplex), 1),
    "max_kclub": (_plain(kp.max_kclub), 1),
    "max_distance_clique": (_plain(kp.max_distance_clique), 1),
    "guarantees": (_of_result(kp.guarantees), 1),
    "all_maxima": (_of_result(kp.all_maxima), 1),
    "partition": (_plain(kp.partition), 1),
    "partition, co-k-plexes": (_plain(kp.partition, cokplexes=True), 1),
    "main_groups": (_plain(kp.main_groups), 1),
    "actor_cohesion": (_plain(kp.actor_cohesion), 1),
    "key_players": (_plain(kp.key_players), 1),
    "sweep": (_plain(kp.sweep), 1),
    "compare_models": (_plain(kp.compare_models), 6),
    "significance": (_plain(kp.significance, trials=1), 2),
    "robustness": (_plain(kp.robustness, trials=1), 2),
    "max_biplex": (
        lambda network, k, limit, control: kp.max_biplex(_doubled(network), k, None, limit, control=control),
        1,
    ),
    "count_maximal_kplexes": (
        lambda network, k, _, control: kp.count_maximal_kplexes(network, k, 2 * k, control=control),
        None,
    ),
}


def _lateness(call: _Call, network: kp.Network, k: int, limits: int | None) -> float:
    control = kp.Control()
    timer = threading.Timer(_SECONDS, control.stop)
    if limits is None:
        timer.start()
    started = time.perf_counter()
    with suppress(kp.InputError):  # a refusal is an answer too
        call(network, k, limits and _SECONDS, control)
    timer.cancel()
    return max(0, time.perf_counter() - started - _SECONDS * (limits or 1))


@click.command(help=__doc__)
@click.argument("cases", nargs=-1, required=True, metavar="FILE:K...")
def main(cases: tuple[str, ...]) -> None:
    print_machine()
    kp.max_kplex(kp.hamming_graph(8, 2), 1)
    questions = [(kp.read_network(case.rpartition(":")[0]), int(case.rpartition(":")[2])) for case in cases]
    print_heading("Seconds late, at worst", ["Function", "At the limit", "At Stop"])
    for name, (call, limits) in _CALLS.items():
        cells = []
        for times in (limits, None):
            late, worst, k = max((_lateness(call, network, k, times), network.name, k) for network, k in questions)
            cells.append(f"{late:.2f} ({worst}, k = {k})")
        print_row([name, *cells])


if __name__ == "__main__":
    main()
