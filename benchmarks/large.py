"""From a CSV of a power-law network to a proved optimum, at a million actors and at a tenth of that."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click
import numpy as np
import psutil
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from benchmarks.common import print_heading, print_machine, print_row


def write_power_law(path: Path, actors: int, ties: int, seed: int = 0, exponent: float = 2.5) -> None:
    """Chung and Lu's model: each end of a tie is drawn in proportion to a weight that follows a power law."""
    chance = np.random.default_rng(seed)
    shares = np.cumsum((np.arange(actors) + 10.0) ** (-1 / (exponent - 1)))
    drawn = np.searchsorted(shares, chance.random((2, ties + ties // 10)) * shares[-1])
    drawn[0, :actors] = np.arange(actors)  # nobody is left without a tie
    drawn = drawn[:, drawn[0] != drawn[1]]
    first_time = np.sort(np.unique(drawn.min(axis=0) * actors + drawn.max(axis=0), return_index=True)[1])
    names = pc.binary_join_element_wise("user_", pa.array(chance.permutation(actors)).cast(pa.string()), "")
    sources, targets = drawn[:, chance.permutation(first_time[:ties])]
    table = pa.table({"source": names.take(sources), "target": names.take(targets)})
    csv.write_csv(table, path, csv.WriteOptions(quoting_style="none"))


def solve(path: Path, k: int) -> tuple[dict, float, float]:
    """The command's answer, its seconds, and its peak memory in GiB, sampled every 5 ms."""
    with tempfile.TemporaryFile() as printed:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [sys.executable, "-m", "kplex_core", "solve", path, "-k", str(k), "--json"], stdout=printed
        )
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.005)
        seconds = time.perf_counter() - started
        printed.seek(0)
        return json.load(printed), seconds, peak / 2**30


@click.command(help=__doc__)
@click.option("-k", default=3, show_default=True)
@click.option("--keep", type=click.Path(file_okay=False, exists=True, path_type=Path), help="Leave the files here.")
def main(k: int, keep: Path | None) -> None:
    print_machine()
    subprocess.run(
        [sys.executable, "-m", "kplex_core", "solve", "sample:hamming8-2", "-k", "1"], check=True, capture_output=True
    )
    print_heading(
        f"kplex solve, k = {k}", ["Actors", "Ties", "Size", "Status", "Seconds", "Of which solving", "Peak GiB"]
    )
    times = []
    for actors in (100_000, 1_000_000):
        with tempfile.TemporaryDirectory() as folder:
            write_power_law(path := (keep or Path(folder)) / f"power-law-{actors}.csv", actors, 10 * actors)
            answer, seconds, peak = solve(path, k)
        times.append(seconds)
        sizes = [f"{answer[name]:,}" for name in ("actors", "ties", "size")]
        print_row([*sizes, answer["status"], f"{seconds:.1f}", f"{answer['seconds']:.1f}", f"{peak:.2f}"])
    print(f"\nTen times the size takes {times[1] / times[0]:.1f} times as long.")


if __name__ == "__main__":
    main()
