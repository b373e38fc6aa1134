"""Main groups beside Louvain and Leiden, and the speed of main groups, actors' sizes and key players."""

import random
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path

import click
import networkx as nx

import kplex_core as kp
from benchmarks.common import PAPER_NETWORKS, REFERENCE, network, print_heading, print_machine, print_row, short_name

sys.path.insert(0, str(REFERENCE / "groups"))
_PLANTED = [(20, 12, 0.7, 0.015), (12, 25, 0.45, 0.02), (8, 40, 0.3, 0.015), (10, 20, 0.5, 0.06)]


def by_attribute(subject: kp.Network, attribute: str) -> list[list[object]]:
    groups = defaultdict(list)
    for actor, value in zip(subject.actors, subject.attributes[attribute], strict=True):
        groups[value].append(actor)
    return list(groups.values())


def with_known_groups(more: tuple[Path, ...]) -> Iterator[tuple[str, kp.Network, list]]:
    for source, attribute in (("networks/football.gml", "value"), ("groups/school-day-1.gml", "gt")):
        yield short_name(source), network(source), by_attribute(network(source), attribute)
    complexes = (REFERENCE / "groups/CYC2008_complexes.txt").read_text().splitlines()
    yield "yeast complexes", network("groups/krogan2006_core.txt"), list(map(str.split, complexes))
    books = network("networks/polBooks.paj")
    yield "political books", books, by_attribute(books, next(iter(books.attributes)))
    for count, size, inside, between in _PLANTED:
        graph = nx.planted_partition_graph(count, size, inside, between, seed=7)
        yield (
            f"{count} planted groups of {size}, {inside} inside, {between} between",
            kp.as_network(graph),
            graph.graph["partition"],
        )
    for path in more:
        yield path.stem, (other := kp.read_network(path)), by_attribute(other, "gt")


def leiden(graph: nx.Graph, seed: int) -> list[list[object]]:
    import igraph

    igraph.set_random_number_generator(random.Random(seed))
    converted = igraph.Graph.from_networkx(graph)
    return [converted.vs[part]["_nx_name"] for part in converted.community_leiden("modularity", n_iterations=-1)]


def quality(more: tuple[Path, ...]) -> None:
    from score import best_match_f1

    peers = {"Louvain": lambda graph, seed: nx.community.louvain_communities(graph, weight=None, seed=seed)}
    peers |= {"Leiden": leiden} if find_spec("igraph") else {}
    print_heading(
        "Best-match F1 with the known groups; a peer's is the median of 5", ["Network", "Main groups", *peers]
    )
    for name, subject, known in with_known_groups(more):
        graph, ours = subject.to_networkx(), [group.members for group in kp.main_groups(subject).groups]
        theirs = [
            statistics.median(best_match_f1(peer(graph, seed), known) for seed in range(5)) for peer in peers.values()
        ]
        print_row([name, *(f"{score:.2f}" for score in (best_match_f1(ours, known), *theirs))])


def timed(work: Callable[..., object], *arguments: object, **options: object) -> tuple[object, float]:
    started = time.perf_counter()
    return work(*arguments, **options), time.perf_counter() - started


def speed(large: Path | None) -> None:
    print_heading("Main groups at k = 2", ["Network", "Groups", "Seconds"])
    for source in (*PAPER_NETWORKS, ("networks/facebook_combined.txt.gz", 0), ("networks/email-Enron.txt.gz", 0)):
        found, seconds = timed(kp.main_groups, network(*source))
        print_row([short_name(*source), len(found.groups), f"{seconds:.2f}"])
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

    print_heading("Key players at k = 2, with a budget of 5", ["Network", "From", "To", "Seconds"])
    for source in ("sample:911", *(source for source, _ in PAPER_NETWORKS if "erdos" in source)):
        plan, seconds = timed(kp.key_players, network(source), 2, 5)
        assert plan.is_optimal
        print_row([short_name(source), plan.removals[0].size, plan.remaining.size, f"{seconds:.2f}"])


@click.command(help=__doc__)
@click.argument(
    "more", nargs=-1, type=click.Path(exists=True, path_type=Path), metavar="[FILE with an attribute gt]..."
)
@click.option("--large", type=click.Path(exists=True, path_type=Path), help="A file kept by benchmarks.large --keep.")
@click.option("--only", type=click.Choice(["quality", "speed"]))
def main(more: tuple[Path, ...], large: Path | None, only: str | None) -> None:
    print_machine()
    kp.max_kplex(kp.hamming_graph(8, 2), 1)
    kp.key_players(kp.load_sample("karate"))
    if only != "speed":
        quality(more)
    if only != "quality":
        speed(large)


if __name__ == "__main__":
    main()
