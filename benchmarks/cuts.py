"""What each family of cuts, and each switch of branch-and-cut, is worth."""

import statistics
from dataclasses import replace

import click

import kplex_core as kp
from benchmarks.common import network, print_heading, print_machine, print_row, short_name, size_text

CASES = [
    ("sample:erdos-1999-2", 0, 3, "ipbc"),
    ("sample:reuters", 3, 2, "ipbc"),
    ("dimacs/c-fat200-2.clq.b", 0, 2, "pbc"),
    ("dimacs/hamming6-4.clq.b", 0, 2, "pbc"),
    ("dimacs/hamming8-2.clq.b", 0, 2, "pbc"),
    ("dimacs/johnson8-4-4.clq.b", 0, 1, "pbc"),
    ("dimacs/johnson8-4-4.clq.b", 0, 2, "pbc"),
    ("sample:sanchis-100-0.7", 0, 1, "pbc"),
    ("sample:sanchis-100-0.7", 0, 2, "pbc"),
]
PAPER, DEFAULT = kp.BranchAndCut.paper(), kp.BranchAndCut(warm_start=False)
SETTINGS = {
    "no cuts": replace(DEFAULT, cuts=()),
    "(5) alone": replace(DEFAULT, cuts=("independent-set",)),
    "(6) alone": replace(DEFAULT, cuts=("hole",)),
    "(7) alone": replace(DEFAULT, cuts=("co-k-plex",)),
    "(5) and (7)": replace(DEFAULT, cuts=("independent-set", "co-k-plex")),
    "all three": replace(DEFAULT, cuts=("independent-set", "hole", "co-k-plex")),
    "the paper's settings": PAPER,
    "default, with SCIP's cuts": replace(DEFAULT, scip_cuts=True),
    "default, no fixing": replace(DEFAULT, fixing=False),
    "default, no peeling": replace(DEFAULT, peeling=False),
}


@click.command(help=__doc__)
@click.option("--time-limit", default=5.0, show_default=True)
def main(time_limit: float) -> None:
    print_machine()
    titles = [f"{short_name(source, above)}, k = {k}" for source, above, k, _ in CASES]
    print_heading("Seconds, or the gap at the limit", ["Setting", *titles, "Geometric mean"])
    for name, options in SETTINGS.items():
        results = [
            kp.max_kplex(network(source, above), k, method, time_limit, options=options)
            for source, above, k, method in CASES
        ]
        cells = [f"{result.seconds:.2f}" if result.status == "optimal" else size_text(result) for result in results]
        print_row([name, *cells, f"{statistics.geometric_mean(result.seconds for result in results):.2f}"])


if __name__ == "__main__":
    main()
