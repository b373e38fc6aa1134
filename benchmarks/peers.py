"""Our exact search beside kPEX (k ≥ 2) and igraph (k = 1), on one thread.

Ours is the whole `max_kplex` call on a network that no run has touched; kPEX's is the time that it
reports. Both are medians. Without a peer, our times stand alone. FILES take the place of the
reference networks.
"""

import re
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import click
import numpy as np

import kplex_core as kp
from benchmarks.common import (
    REFERENCE,
    network,
    print_heading,
    print_machine,
    print_row,
    read_table,
    short_name,
    size_text,
    thinned,
    time_text,
)

KS = (2, 3, 5, 10, 15, 20)


def ours(source: str, k: int, runs: int, limit: float) -> tuple[float, kp.Result]:
    seconds = []
    for _ in range(runs):
        fresh = kp.Network(network(source).records)
        started = time.perf_counter()
        result = kp.max_kplex(fresh, k, threads=1, time_limit=limit)
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds), result


def write_edges(subject: kp.Network, path: Path) -> None:
    header = f"{subject.n_actors} {subject.n_ties}"
    np.savetxt(path, np.column_stack(subject.graph.edges()), "%d", header=header, comments="")


def kpex(program: Path, file: Path, k: int, runs: int, limit: float) -> tuple[float, int | None]:
    """A time-out counts as the limit, and has no size."""
    seconds, size = [], None
    for _ in range(runs):
        try:
            printed = subprocess.run([program, file, str(k)], capture_output=True, text=True, timeout=limit).stdout
        except subprocess.TimeoutExpired:
            return limit, None
        if not (found := re.search(r"ground truth= *(\d+) *, *kPEX time: *([\d.]+)", printed)):
            raise SystemExit(f"kPEX printed no result for k = {k}:\n{printed[-500:]}")
        size = int(found[1])
        seconds.append(float(found[2]))
    return statistics.median(seconds), size


def against_kpex(sources: list[str], program: Path | None, runs: int, limit: float) -> None:
    print_heading("Milliseconds: ours, then kPEX's and the ratio", ["Network", *(f"k = {k}" for k in KS)])
    ratios = []
    for source in sources:
        cells = []
        with tempfile.TemporaryDirectory() as folder:
            write_edges(network(source), file := Path(folder) / "graph.txt")
            for k in KS:
                seconds, result = ours(source, k, runs, limit)
                cells.append(f"{1000 * seconds:.1f}" + ("" if result.status == "optimal" else " †"))
                if program and result.upper_bound >= 2 * k - 1:  # kPEX does not look for smaller groups
                    theirs, size = kpex(program, file, k, runs, limit)
                    if size and not result.size <= size <= result.upper_bound:
                        raise SystemExit(f"{source}, k = {k}: kPEX gives {size}, and we give {result.size}.")
                    ratios.append(theirs / seconds)
                    cells[-1] += f" / {1000 * theirs:.0f} ({ratios[-1]:.1f}×)"
        print_row([short_name(source), *cells])
    if ratios:
        print(f"\nGeometric mean {statistics.geometric_mean(ratios):.2f}×, worst {min(ratios):.2f}×; the sizes agree.")
        print(f"We are slower on {sum(ratio < 1 for ratio in ratios)} of {len(ratios)} cases.")


def with_ties_missing(program: Path | None, limit: float) -> None:
    """Single runs. Missing ties are why k-plexes exist, and they make the search far harder."""
    print_heading("facebook_combined with ties dropped, in seconds", ["Dropped", "k", "Size", "Ours", "kPEX"])
    for share, k in product((0.02, 0.05, 0.1), (2, 3)):
        subject, peer = thinned("networks/facebook_combined.txt.gz", share), ""
        result = kp.max_kplex(subject, k, threads=1, time_limit=limit)
        if program:
            with tempfile.TemporaryDirectory() as folder:
                write_edges(subject, file := Path(folder) / "graph.txt")
                seconds, size = kpex(program, file, k, 1, limit)
            if size and not result.size <= size <= result.upper_bound:
                raise SystemExit(f"{share:.0%} dropped, k = {k}: kPEX gives {size}, and we give {result.size}.")
            peer = f"{seconds:.2f}" if size else "†"
        print_row([f"{share:.0%}", k, size_text(result), time_text(result), peer])


def igraph_seconds(subject: kp.Network, limit: float) -> tuple[float, int | None]:
    """In a process of its own, since `clique_number` has no time limit."""
    code = (
        "import igraph, numpy, sys, time; graph = igraph.Graph(numpy.loadtxt(sys.argv[1], int, skiprows=1).tolist());"
        "started = time.perf_counter(); size = graph.clique_number(); print(time.perf_counter() - started, size)"
    )
    with tempfile.TemporaryDirectory() as folder:
        write_edges(subject, file := Path(folder) / "graph.txt")
        try:
            printed = subprocess.check_output([sys.executable, "-c", code, file], text=True, timeout=limit + 5).split()
        except subprocess.TimeoutExpired:
            return limit, None
    return float(printed[0]), int(printed[1])


def against_igraph(sources: list[str], runs: int, limit: float) -> None:
    print_heading("Cliques, in milliseconds", ["Network", "Size", "Ours", "igraph", "Ratio"])
    for source in sources:
        seconds, result = ours(source, 1, runs, limit)
        peer = ["", ""]
        if find_spec("igraph"):
            theirs, size = igraph_seconds(network(source), limit)
            if size not in (None, result.size):
                raise SystemExit(f"{source}: igraph gives {size}, and we give {result.size}.")
            peer = [
                f"{'' if size else 'over '}{value}" for value in (f"{1000 * theirs:.0f}", f"{theirs / seconds:.0f}×")
            ]
        print_row([short_name(source), result.size, f"{1000 * seconds:.1f}", *peer])


@click.command(help=__doc__)
@click.option("--kpex", "program", type=click.Path(exists=True, path_type=Path), help="kPEX, built for this processor.")
@click.option("--runs", default=7, show_default=True)
@click.option("--time-limit", default=30.0, show_default=True)
@click.argument("files", nargs=-1, type=click.Path(exists=True, resolve_path=True))
def main(files: tuple[str, ...], program: Path | None, runs: int, time_limit: float) -> None:
    print_machine()
    kp.max_kplex(kp.hamming_graph(8, 2), 1)
    sources = list(files or dict.fromkeys(row["source"] for row in read_table(REFERENCE / "expected/large.tsv")))
    against_kpex(sources, program and program.resolve(), runs, time_limit)
    if not files:
        with_ties_missing(program and program.resolve(), time_limit)
        against_igraph(sources, runs, time_limit)


if __name__ == "__main__":
    main()
