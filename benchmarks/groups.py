"""The speed of main groups with their communities, of actors' sizes, and of key players."""

import time
from collections.abc import Callable
from pathlib import Path

import click
import igraph
import numpy as np

import kplex_core as kp
from benchmarks.common import PAPER_NETWORKS, network, print_heading, print_machine, print_row, short_name, thinned

_FACEBOOK = "networks/facebook_combined.txt.gz"


def timed(work: Callable[..., object], *arguments: object, **options: object) -> tuple[object, float]:
    started = time.perf_counter()
    return work(*arguments, **options), time.perf_counter() - started


def speed(large: Path | None) -> None:
    print_heading("Main groups at k = 2", ["Network", "Groups", "Seconds"])
    for source in (*PAPER_NETWORKS, (_FACEBOOK, 0), ("networks/email-Enron.txt.gz", 0)):
        found, seconds = timed(kp.main_groups, network(*source))
        print_row([short_name(*source), len(found.groups), f"{seconds:.2f}"])
    found, seconds = timed(kp.main_groups, thinned(_FACEBOOK, 0.1), 3, patience=1)
    unproved = sum(len(group.core) < group.upper_bound for group in found.groups)
    title = "facebook_combined less a tenth, k = 3, patience=1"
    print_row([title, f"{len(found.groups)}, {unproved} not proved", f"{seconds:.2f}"])
    if large:
        found, seconds = timed(kp.main_groups, kp.read_network(large), time_limit=9)
        print_row([large.name, f"{len(found.groups)}{'' if found.complete else ', cut short'}", f"{seconds:.2f}"])

    geometry = network("sample:geometry")
    scores, ours = timed(kp.actor_cohesion, geometry, 3)
    each, plain = timed(
        lambda: {a: kp.max_kplex(geometry, 3, include=[a], connected=True).size for a in geometry.actors}
    )
    assert scores.sizes == each
    print(
        f"\nactor_cohesion on geom.net at k = 3: {ours:.2f} s, {plain / ours:.1f} times as fast as one search for each."
    )

    facebook = network(_FACEBOOK)
    graph = igraph.Graph(facebook.n_actors, np.column_stack(facebook.graph.edges()).tolist())
    kp.actor_measures(geometry, time_limit=0)
    (measures, ours), (betweenness, theirs) = timed(kp.actor_measures, facebook), timed(graph.betweenness)
    pairs = (facebook.n_actors - 1) * (facebook.n_actors - 2) / 2
    assert np.allclose(measures["betweenness"], np.array(betweenness) / pairs)
    print(
        f"actor_measures on facebook_combined: {ours:.2f} s, {theirs / ours:.1f} times as fast as igraph's betweenness."
    )

    print_heading("Key players at k = 2, with a budget of 5", ["Network", "From", "To", "Seconds"])
    for source in ("sample:911", *(source for source, _ in PAPER_NETWORKS if "erdos" in source)):
        plan, seconds = timed(kp.key_players, network(source), 2, 5)
        assert plan.is_optimal
        print_row([short_name(source), plan.removals[0].size, plan.remaining.size, f"{seconds:.2f}"])


@click.command(help=__doc__)
@click.option("--large", type=click.Path(exists=True, path_type=Path), help="A file kept by benchmarks.large --keep.")
def main(large: Path | None) -> None:
    print_machine()
    kp.main_groups(kp.hamming_graph(8, 2), 1)
    kp.key_players(kp.load_sample("karate"))
    speed(large)


if __name__ == "__main__":
    main()
