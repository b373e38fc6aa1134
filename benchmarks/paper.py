"""Reruns Tables 3 to 11. Each cell holds our figure, then the paper's in brackets; † is a run without proof."""

from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path

import click

import kplex_core as kp
from benchmarks.common import (
    network,
    print_heading,
    print_machine,
    print_row,
    read_table,
    short_name,
    size_text,
    time_text,
)

FIGURES = read_table(Path(__file__).with_name("paper_figures.tsv"))
DENSITIES = ("0.4", "0.5", "0.6", "0.7", "0.8", "0.9")
TIMED_NETWORKS = {8: "erdos", 9: "geometry", 10: "reuters"}


class Rerun:
    def __init__(self, time_limit: float, options: kp.BranchAndCut) -> None:
        self.time_limit, self.options = time_limit, options
        self.solve = cache(self._solve)

    def _solve(self, table: str, graph: str, k: str, variant: str) -> kp.Result:
        if table == "7":
            subject = network(f"sample:{graph}", int(variant))
            return kp.max_kplex(subject, int(k), "ipbc", self.time_limit, options=self.options)
        if table in ("3", "4"):
            n, density = graph.split("-")
            subject = kp.sanchis_graph(int(n), float(density))
        else:
            subject = network(f"dimacs/{graph}.clq.b")
        # Section 6 compares the formulations without peeling.
        options = replace(self.options, formulation=variant, peeling=False) if table == "11" else self.options
        return kp.max_kplex(subject, int(k), "pbc", self.time_limit, options=options)

    def result(self, row: dict[str, str]) -> kp.Result:
        return self.solve(row["table"], row["graph"], row["k"], row["variant"])

    def seconds(self, row: dict[str, str]) -> str:
        return f"{time_text(self.result(row))} ({row['seconds']})"

    def size(self, row: dict[str, str]) -> str:
        return f"{size_text(self.result(row))} ({row['size']})"


def rows_of(table: int) -> list[dict[str, str]]:
    return [row for row in FIGURES if row["table"] == str(table)]


def sanchis_table(rerun: Rerun, table: int) -> None:
    what = {3: "seconds at k = 1", 4: "seconds at k = 2", 5: "2-plex numbers"}[table]
    print_heading(f"Table {table}: Sanchis graphs, {what}", ["n", *(f"d = {density}" for density in DENSITIES)])
    for n, rows in groupby(rows_of(min(table, 4)), lambda row: row["graph"].split("-")[0]):
        cells = [rerun.size(row) if table == 5 else rerun.seconds(row) for row in rows]
        print_row([n, *cells, *[""] * (len(DENSITIES) - len(cells))])


def dimacs_table(rerun: Rerun, table: int) -> None:
    sides = ("k = 1", "k = 2") if table == 6 else ("edge formulation", "1-plex formulation")
    titles = [f"{figure}, {side}" for side in sides for figure in ("Seconds", "Size")]
    print_heading(f"Table {table}: DIMACS graphs", ["Graph", *titles])
    for graph, rows in groupby(rows_of(table), lambda row: row["graph"]):
        print_row([graph, *(cell for row in rows for cell in (rerun.seconds(row), rerun.size(row)))])


def size_table(rerun: Rerun) -> None:
    print_heading("Table 7: k-plex numbers", ["Network", "Actors", "Ties", "k = 1", "k = 2", "k = 3"])
    for (graph, above), rows in groupby(rows_of(7), lambda row: (row["graph"], int(row["variant"]))):
        subject = network(f"sample:{graph}", above)
        print_row([short_name(graph, above), subject.n_actors, subject.n_ties, *map(rerun.size, rows)])


def ipbc_table(rerun: Rerun, table: int) -> None:
    titles = ["Network", "k", "IPBC seconds", "Branch-and-cut seconds", "Calls"]
    print_heading(f"Table {table}: IPBC on {TIMED_NETWORKS[table]}", titles)
    for row in rows_of(7):
        if row["graph"].startswith(TIMED_NETWORKS[table]):
            calls = rerun.result(row).work.calls
            spent = f"{sum(call.seconds for call in calls):.2f} ({row['bc_seconds']})"
            name = short_name(row["graph"], int(row["variant"]))
            print_row([name, row["k"], rerun.seconds(row), spent, f"{len(calls)} ({row['calls']})"])


@click.command(help=__doc__)
@click.option("--time-limit", default=30.0, show_default=True, help="Seconds for each run.")
@click.option("--table", "tables", type=click.IntRange(3, 11), multiple=True, help="Only this table; repeatable.")
@click.option("--paper-settings", is_flag=True, help="Section 5.1's cuts in place of the default mix.")
def main(time_limit: float, tables: tuple[int, ...], paper_settings: bool) -> None:
    print_machine()
    rerun = Rerun(time_limit, kp.BranchAndCut.paper() if paper_settings else kp.BranchAndCut(warm_start=False))
    for table in tables or range(3, 12):
        if table <= 5:
            sanchis_table(rerun, table)
        elif table in (6, 11):
            dimacs_table(rerun, table)
        elif table == 7:
            size_table(rerun)
        else:
            ipbc_table(rerun, table)


if __name__ == "__main__":
    main()
