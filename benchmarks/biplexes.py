"""The largest biplex and the listing of maximal ones, on one thread, beside MaximalBiPlex's whole process.

Each time is the median of five.
"""

import statistics
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import click
import numpy as np

import kplex_core as kp
from benchmarks.common import REFERENCE, network, print_heading, print_machine, print_row, read_table, short_name
from benchmarks.everyday import seconds_of


def median_seconds(work: Callable[[], object]) -> float:
    return statistics.median(seconds_of(work) for _ in range(5))


def peer_seconds(program: Path, subject: kp.Network, k: int, least: int) -> float:
    first, (low, high) = subject.in_first_mode, subject.graph.edges()
    numbers = np.where(first, np.cumsum(first), np.cumsum(~first))
    pairs = numbers[np.where(first[low], [low, high], [high, low]).T]
    with tempfile.TemporaryDirectory() as folder:
        header = f"{len(pairs)} {first.sum()} {(~first).sum()}"
        np.savetxt(file := Path(folder) / "graph.txt", pairs, "%d", header=header, comments="")
        words = [program, "-d", file, "-q", str(least), "-k", str(k - 1)]
        return median_seconds(lambda: subprocess.run(words, check=True, capture_output=True))


def measure(row: dict[str, str], peer: Path | None) -> None:
    subject, k, least, found = network(row["source"]), int(row["k"]), int(row["least_of_mode_1"]), []
    largest = median_seconds(lambda: found.append(kp.max_biplex(subject, k, least, threads=1).size))
    listing = median_seconds(lambda: found.append(sum(1 for _ in kp.maximal_biplexes(subject, k, least))))
    if (found := found[::5]) != [int(row["size"]), int(row["maximal"])]:
        raise SystemExit(f"Wrong for {row}: {found}")
    theirs = peer and k > 1 and peer_seconds(peer, subject, k, least)  # its counts are wrong for bicliques
    beside = [f"{theirs:.2f}", f"{theirs / listing:.1f}×"] if theirs else ["", ""]
    print_row([short_name(row["source"]), k, least, found[0], f"{largest:.2f}", found[1], f"{listing:.2f}", *beside])


@click.command(help=__doc__)
@click.option("--peer", type=click.Path(exists=True, resolve_path=True, path_type=Path), help="Its program, `run`.")
def main(peer: Path | None) -> None:
    print_machine()
    kp.max_biplex(network("groups/forum.csv"), 2, 7)
    columns = ["Network", "k", "Least of each", "Size", "Seconds", "Maximal", "Seconds", "Peer", "Ratio"]
    print_heading("Biplexes", columns)
    for row in read_table(REFERENCE / "expected/biplexes.tsv"):
        if not row["source"].startswith("sample:"):
            measure(row, peer)


if __name__ == "__main__":
    main()
