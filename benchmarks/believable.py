"""Main groups and communities beside Leiden and Infomap, on known groups and on noise. Needs the extra `benchmarks`."""

import random
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from pathlib import Path

import click
import igraph
import networkx as nx
import numpy as np
from sklearn.metrics import adjusted_mutual_info_score

import kplex_core as kp
from benchmarks.common import REFERENCE, network, print_heading, print_machine, print_row

sys.path.insert(0, str(REFERENCE / "groups"))
Sets = Sequence[Sequence[Hashable]]
_PLANTED = [(20, 12, 0.7, 0.015), (12, 25, 0.45, 0.02), (8, 40, 0.3, 0.015), (10, 20, 0.5, 0.06), (40, 8, 0.8, 0.01)]
_LEAST_F1_OF_A_MATCH = 0.5
_NOISE_GRAPHS = 200
_PEERS: dict[str, Callable[[igraph.Graph], Sets]] = {
    "Leiden": lambda graph: graph.community_leiden("modularity", n_iterations=-1),
    "Infomap": lambda graph: graph.community_infomap(trials=3),
}


def by_attribute(subject: kp.Network, attribute: str | None) -> Sets:
    groups = defaultdict(list)
    for actor, value in zip(
        subject.actors, subject.attributes[attribute or next(iter(subject.attributes))], strict=True
    ):
        groups[value].append(actor)
    return list(groups.values())


def with_known_groups() -> Iterator[tuple[str, kp.Network, Sets]]:
    for name, source, attribute in (
        ("College football", "networks/football.gml", "value"),
        ("Primary school", "groups/school-day-1.gml", "gt"),
        ("Political books", "networks/polBooks.paj", None),
        ("Political blogs", "groups/blogs.gml.gz", "gt"),
        ("Newsgroup posts", "groups/newsgroups.gml.gz", "gt"),
        ("Cora citations", "groups/cora.gml.gz", "gt"),
    ):
        yield name, network(source), by_attribute(network(source), attribute)
    yeast, lines = network("groups/krogan2006_core.txt"), (REFERENCE / "groups/CYC2008_complexes.txt").read_text()
    complexes = [[protein for protein in line.split() if protein in yeast.place_of] for line in lines.splitlines()]
    yield "Yeast complexes", yeast, complexes


def planted() -> Iterator[tuple[str, kp.Network, Sets]]:
    for count, size, inside, between in _PLANTED:
        graph = nx.planted_partition_graph(count, size, inside, between, seed=7)
        yield f"{count} planted of {size}, density {inside}", kp.as_network(graph), graph.graph["partition"]


def as_igraph(subject: kp.Network) -> igraph.Graph:
    return igraph.Graph(subject.n_actors, np.column_stack(subject.graph.edges()).tolist())


def mutual_information(found: Sets, known: Sets) -> float:
    """Over the actors of a known group, each in the largest of theirs. One who is in no found group stands alone."""
    truth = {actor: number for number, group in enumerate(sorted(known, key=len)) for actor in group}
    label = {actor: number for number, group in enumerate(found) for actor in group}
    ours = [label.get(actor, -1 - place) for place, actor in enumerate(truth)]
    return float(adjusted_mutual_info_score(list(truth.values()), ours))


def scores(found: Sets, known: Sets) -> tuple[float, float]:
    from score import best_match_f1

    return best_match_f1(found, known), mutual_information(found, known)


def peer_scores(peer: Callable[[igraph.Graph], Sets], subject: kp.Network, known: Sets) -> tuple[float, float]:
    runs = []
    for seed in range(5):
        igraph.set_random_number_generator(random.Random(seed))
        runs.append(scores([subject.named(np.array(part)) for part in peer(as_igraph(subject))], known))
    f1, information = zip(*runs, strict=True)
    return statistics.median(f1), statistics.median(information)


def matches(members: Sequence[Hashable], known: Sets) -> bool:
    own = set(members)
    return any(2 * len(own.intersection(other)) / (len(own) + len(other)) >= _LEAST_F1_OF_A_MATCH for other in known)


def quality(title: str, cases: Iterator[tuple[str, kp.Network, Sets]]) -> None:
    print_heading(f"{title}: F1 / AMI", ["Network", "Main groups", "Communities", "Shown first", *_PEERS])
    rows, marks = [], []
    for name, subject, known in cases:
        found = kp.main_groups(subject)
        ours = {
            level: scores([part.members for part in getattr(found, level)], known)
            for level in ("groups", "communities")
        }
        rows.append(
            [*ours.values(), ours[found.lead], *(peer_scores(peer, subject, known) for peer in _PEERS.values())]
        )
        print_row([name, *("{:.2f} / {:.2f}".format(*pair) for pair in rows[-1])])
        marks += [group.beyond_chance for group in found.groups if matches(group.members, known)]
    print_row(["Mean", *("{:.2f} / {:.2f}".format(*pair) for pair in np.mean(rows, axis=0))])
    print(f"\nOf {len(marks)} groups that match a known one, {marks.count(False)} are put down to chance.")


def rewired(subject: kp.Network, seed: int) -> kp.Network:
    igraph.set_random_number_generator(random.Random(seed))
    graph = as_igraph(subject)
    graph.rewire(20 * graph.ecount())
    return kp.as_network(nx.Graph(graph.get_edgelist()))


def noise() -> None:
    """Of 40 to 2,000 actors, with a mean degree of 3 to 20."""
    generator = np.random.default_rng(2006)
    real = [kp.load_sample(name) for name in ("911", "les-miserables", "dolphins", "jazz", "erdos-1997-1")]
    real += [subject for _, subject, _ in with_known_groups() if subject.n_actors <= 2000]

    def shape() -> tuple[int, int]:
        actors = int(np.exp(generator.uniform(np.log(40), np.log(2000))))
        return actors, min(int(generator.choice([3, 4, 6, 8, 12, 20])), actors // 4)

    def uniform(seed: int) -> kp.Network:
        actors, degree = shape()
        return kp.as_network(nx.gnm_random_graph(actors, actors * degree // 2, seed=seed))

    def with_hubs(seed: int) -> kp.Network:
        actors, degree = shape()
        return rewired(kp.as_network(nx.barabasi_albert_graph(actors, degree // 2, seed=seed)), seed)

    kinds = {
        "Uniform": uniform,
        "With hubs, rewired": with_hubs,
        "Real networks, rewired": lambda seed: rewired(real[seed % len(real)], seed),
    }
    print_heading(f"Of {_NOISE_GRAPHS} random networks, those with any beyond chance", ["Kind", "Group", "Community"])
    for name, make in kinds.items():
        answers = [kp.main_groups(make(seed), patience=1) for seed in range(_NOISE_GRAPHS)]
        levels = ([getattr(found, level) for found in answers] for level in ("groups", "communities"))
        print_row([name, *(sum(any(part.beyond_chance for part in parts) for parts in each) for each in levels)])


@click.command(help=__doc__)
@click.argument(
    "more", nargs=-1, type=click.Path(exists=True, path_type=Path), metavar="[FILE with an attribute gt]..."
)
@click.option("--noise/--no-noise", "with_noise", default=True)
def main(more: tuple[Path, ...], with_noise: bool) -> None:
    print_machine()
    quality("Known groups", with_known_groups())
    quality("Planted groups", planted())
    if more:
        subjects = ((path.stem, kp.read_network(path)) for path in more)
        quality("Other networks", ((name, subject, by_attribute(subject, "gt")) for name, subject in subjects))
    if with_noise:
        noise()


if __name__ == "__main__":
    main()
