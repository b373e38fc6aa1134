"""How the analyses' time grows from 10,000 to 100,000 actors, and how the upper bound falls in a hard run."""

import tempfile
from functools import partial
from pathlib import Path

import click

import kplex_core as kp
from benchmarks.common import print_heading, print_machine, print_row, size_text, thinned, time_text
from benchmarks.everyday import seconds_of
from benchmarks.large import write_power_law

_WORK = {
    "main_groups, k = 3": partial(kp.main_groups, k=3),
    "main_groups, k = 4": partial(kp.main_groups, k=4),
    "Two trials of significance": partial(kp.significance, trials=2),
    "actor_cohesion, k = 2": kp.actor_cohesion,
    "actor_cohesion, k = 3": partial(kp.actor_cohesion, k=3),
}
_GLANCE_SECONDS = 5


def power_law(actors: int) -> kp.Network:
    with tempfile.TemporaryDirectory() as folder:
        write_power_law(path := Path(folder) / "ties.csv", actors, 10 * actors)
        return kp.read_network(path)


def growth() -> None:
    print_heading("Seconds, with ten ties for each actor", ["Work", "10,000 actors", "100,000", "Ratio"])
    warming, small, large = map(power_law, (2000, 10_000, 100_000))
    for title, work in _WORK.items():
        work(warming)
        first, second = (seconds_of(partial(work, network)) for network in (small, large))
        print_row([title, f"{first:.2f}", f"{second:.2f}", f"{second / first:.1f}"])


def bounds(limit: float) -> None:
    columns = ["Ties dropped", f"Bounds at {_GLANCE_SECONDS} s", "Their ratio", "Size", "Seconds"]
    print_heading("facebook_combined at k = 3, on one thread", columns)
    for share in (0.05, 0.07, 0.1):
        result = kp.max_kplex(thinned("networks/facebook_combined.txt.gz", share), 3, threads=1, time_limit=limit)
        _, lower, upper, _ = [point for point in result.trace if point.seconds <= _GLANCE_SECONDS][-1]
        print_row([f"{share:.0%}", f"[{lower}, {upper}]", f"{upper / lower:.2f}", size_text(result), time_text(result)])


@click.command(help=__doc__)
@click.option("--time-limit", default=120.0, show_default=True, help="For each hard run.")
def main(time_limit: float) -> None:
    print_machine()
    growth()
    bounds(time_limit)


if __name__ == "__main__":
    main()
