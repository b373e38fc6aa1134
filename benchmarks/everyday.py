"""The waits that an analyst meets: the paper's networks, start-up, Stop, listing and rewiring."""

import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

import click

import kplex_core as kp
from benchmarks.common import (
    PAPER_NETWORKS,
    REFERENCE,
    network,
    print_heading,
    print_machine,
    print_row,
    read_table,
    short_name,
)
from benchmarks.peers import write_edges

SOLVE = ("-m", "kplex_core", "solve")
SMALL_DIMACS = ("c-fat200-1", "c-fat200-2", "c-fat200-5", "hamming6-2", "hamming6-4", "johnson8-2-4", "MANN_a9")


def seconds_of(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def slowest(title: str, cases: list[tuple[str, int]], ks: range, method: str) -> None:
    results = {(short_name(*case), k): kp.max_kplex(network(*case), k, method, 60) for case in cases for k in ks}
    (name, k), worst = max(results.items(), key=lambda item: item[1].seconds)
    proved = sum(result.status == "optimal" for result in results.values())
    print_row([f"{title}, slowest of {len(results)} ({name}, k = {k}; {proved} proved)", f"{worst.seconds:.3f}"])


def python_seconds(*arguments: str, **environment: str) -> float:
    words = [sys.executable, *arguments]
    return seconds_of(lambda: subprocess.run(words, env=os.environ | environment, check=True, capture_output=True))


def stop_delay(method: str, after: float) -> float:
    control = kp.Control()
    threading.Timer(after, control.stop).start()
    return seconds_of(lambda: kp.max_kplex(network("dimacs/hamming10-4.clq.b"), 2, method, control=control)) - after


def waits() -> None:
    print_heading("Waits", ["What", "Seconds"])
    with tempfile.TemporaryDirectory() as empty:
        for name in (sample.id for sample in kp.list_samples() if sample.file and not sample.url):
            code = f"import kplex_core as kp; n = kp.load_sample({name!r}); kp.max_kplex(n); kp.main_groups(n)"
            seconds = python_seconds("-c", code, NUMBA_CACHE_DIR=empty)
            print_row([f"The largest and the main groups of {name}, with nothing compiled", f"{seconds:.2f}"])
        seconds = python_seconds(*SOLVE, "sample:hamming8-2", "-k", "1", NUMBA_CACHE_DIR=empty)
        print_row(["The first larger network, which compiles the kernels", f"{seconds:.1f}"])
    kp.max_kplex(kp.hamming_graph(8, 2), 1)
    seconds = statistics.median(python_seconds(*SOLVE, "sample:karate", "-k", "2") for _ in range(5))
    print_row(["`kplex solve sample:karate -k 2`, median of 5", f"{seconds:.2f}"])
    largest, found = kp.max_kplex(network("networks/facebook_combined.txt.gz"), 2), []
    seconds = seconds_of(lambda: found.append(kp.all_maxima(largest, time_limit=5).is_settled))
    print_row([f"Who is in all and in any maxima of facebook_combined, k = 2 (proved: {found[0]})", f"{seconds:.1f}"])
    slowest("`auto`, the paper's networks, k ≤ 3", PAPER_NETWORKS, range(1, 4), "auto")
    slowest("`auto`, the paper's networks, k ≤ 10", PAPER_NETWORKS, range(1, 11), "auto")
    slowest("`ipbc`, the paper's networks, k ≤ 3", PAPER_NETWORKS, range(1, 4), "ipbc")
    slowest(
        "`pbc`, small DIMACS graphs that the paper closed",
        [(f"dimacs/{name}.clq.b", 0) for name in SMALL_DIMACS],
        range(1, 3),
        "pbc",
    )
    delay = max(stop_delay(method, after) for method in ("auto", "ipbc", "pbc") for after in (0.05, 1.5))
    print_row(["Stop on hamming10-4, longest of 6", f"{delay:.2f}"])
    rewiring = seconds_of(lambda: kp.significance(network("sample:erdos-1997-1"), 2, 200))
    print_row(["200 rewirings of erdos-1997-1 at k = 2", f"{rewiring:.2f}"])
    rows = read_table(REFERENCE / "expected/large.tsv")
    hits = sum(
        kp.max_kplex(network(row["source"]), int(row["k"]), "heuristic").size == int(row["size"]) for row in rows
    )
    print(f"\nThe heuristic reaches the optimum on {hits} of {len(rows)} known cases.")


def peer_count_seconds(folder: Path, subject: kp.Network, k: str, least: str) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        edges, binary = Path(scratch) / "graph.txt", Path(scratch) / "graph.bin"
        write_edges(subject, edges)
        edges.write_text(edges.read_text().partition("\n")[2])
        subprocess.run([folder / "toBin", edges, binary], check=True, capture_output=True)
        return seconds_of(
            lambda: subprocess.run([folder / "PlexEnum", binary, "-k", k, "-q", least], check=True, capture_output=True)
        )


def listing(peer: Path | None) -> None:
    print_heading(
        "Counting maximal k-plexes, one thread", ["Network", "k", "Least size", "Count", "Seconds", "Peer", "Ratio"]
    )
    for row in read_table(REFERENCE / "expected/maximal.tsv"):
        if row["peer_seconds"]:
            subject, started = network(row["source"]), time.perf_counter()
            count = kp.count_maximal_kplexes(subject, int(row["k"]), int(row["min_size"]), threads=1)
            ours = time.perf_counter() - started
            theirs = peer and peer_count_seconds(peer, subject, row["k"], row["min_size"])
            beside = [f"{theirs:.2f}", f"{theirs / ours:.1f}×"] if theirs else ["", ""]
            print_row([short_name(row["source"]), row["k"], row["min_size"], f"{count:,}", f"{ours:.2f}", *beside])


@click.command(help=__doc__)
@click.option(
    "--enumerator",
    type=click.Path(exists=True, path_type=Path),
    help="The folder with Maximal-kPlex's PlexEnum and toBin.",
)
@click.option("--only-listing", is_flag=True)
def main(enumerator: Path | None, only_listing: bool) -> None:
    print_machine()
    kp.max_kplex(kp.hamming_graph(8, 2), 1) if only_listing else waits()
    listing(enumerator and enumerator.resolve())


if __name__ == "__main__":
    main()
