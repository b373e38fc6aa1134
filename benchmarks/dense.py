"""The paper's DIMACS graphs by the default method."""

import click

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
    time_text,
)


@click.command(help=__doc__)
@click.option("--time-limit", default=60.0, show_default=True)
@click.option("--threads", default=1, show_default=True)
@click.option("-k", "ks", type=click.IntRange(1, 2), multiple=True, help="Only this k.")
def main(time_limit: float, threads: int, ks: tuple[int, ...]) -> None:
    print_machine()
    graphs = read_table(REFERENCE / "expected/dimacs.tsv")
    for k in ks or (1, 2):
        print_heading(f"k = {k}", ["Graph", "Size", "Seconds", "Clique number" if k == 1 else "The paper's interval"])
        closed = 0
        for row in graphs:
            result = kp.max_kplex(network(row["file"]), k, time_limit=time_limit, threads=threads)
            closed += result.status == "optimal"
            interval = f"[{row['paper_k2_lower']}, {row['paper_k2_upper']}]" if row["paper_k2_lower"] else "misprinted"
            print_row(
                [
                    short_name(row["file"]),
                    size_text(result),
                    time_text(result),
                    row["clique_number"] if k == 1 else interval,
                ]
            )
        print(f"\nClosed {closed} of {len(graphs)}.")


if __name__ == "__main__":
    main()
