"""One thread against two, one Dask worker against two, and how evenly the work lies among subproblems."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor

import click
import numpy as np

import kplex_core as kp
from benchmarks.common import network, print_heading, print_machine, print_row, short_name
from kplex_core.solver.loop import STRICT, Bar, Loop
from kplex_core.solver.pools import INLINE
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.search.tasks import Search
from kplex_core.solver.search.workspace import MAXIMUM, Goal

THREAD_CASES = [("networks/musae_git_edges.csv", 21), ("dimacs/keller4.clq.b", 2), ("dimacs/brock200_2.clq.b", 3)]


def twice_at_once(subject: kp.Network, k: int) -> float:
    """Two separate runs on one thread each: what the machine's second core is worth at this moment."""
    with ThreadPoolExecutor(2) as pool:
        return max(result.seconds for result in pool.map(lambda _: kp.max_kplex(subject, k, threads=1), range(2)))


def threads() -> None:
    titles = ["Network", "k", "One", "Two", "Ratio", "The machine's ratio", "Same members"]
    print_heading("Threads (medians of five, in turn)", titles)
    for source, k in THREAD_CASES:
        seconds, members = [], set()
        for _ in range(5):
            results = [kp.max_kplex(network(source), k, threads=count) for count in (1, 2)]
            seconds.append([*(result.seconds for result in results), twice_at_once(network(source), k)])
            members.update(result.members for result in results)
        one, two, apart = np.median(seconds, axis=0)
        figures = (one, two, one / two, 2 * one / apart)
        print_row([short_name(source), k, *(f"{figure:.2f}" for figure in figures), len(members) == 1])


def cluster(source: str, k: int) -> None:
    from distributed import LocalCluster

    print_heading(f"Dask workers on {short_name(source)}, k = {k}", ["Workers", "Size", "Seconds", "Ratio"])
    times = []
    for workers in (1, 2):
        with LocalCluster(n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as local:
            result = kp.max_kplex(network(source), k, scheduler=local.scheduler_address)
        times.append(result.seconds)
        print_row([workers, result.size, f"{result.seconds:.1f}", f"{times[0] / times[-1]:.2f}"])


def subproblem_seconds(subject: kp.Network, k: int) -> list[float]:
    """Each root's time to prove that nothing beats the optimum."""
    size, nobody = kp.max_kplex(subject, k).size, np.zeros(0, np.int64)
    arranged = Arrangement.of(
        Problem(subject.graph, k, nobody, nobody), Peeled.of(subject.graph).survivors(k, size), True
    )
    solver, seconds = Search(arranged.graph, Goal(MAXIMUM, k, nobody, False, size + 1, 8192)), []
    for root in arranged.roots:
        started = time.perf_counter()
        list(
            Loop(range(root, root + 1), arranged.graph.bounds).run(
                solver, INLINE, lambda: Bar(size, STRICT), lambda: False
            )
        )
        seconds.append(time.perf_counter() - started)
    return sorted(seconds, reverse=True)


def spread() -> None:
    titles = ["Network", "k", "Subproblems", "Median ms", "Longest ms", "Share of the longest 1%"]
    print_heading("Subproblem times", titles)
    for source, k in [("networks/wiki-Vote.txt", 3), *THREAD_CASES[:2]]:
        seconds = subproblem_seconds(network(source), k)
        share = sum(seconds[: -(-len(seconds) // 100)]) / sum(seconds)
        print_row(
            [
                short_name(source),
                k,
                len(seconds),
                f"{1000 * statistics.median(seconds):.2f}",
                f"{1000 * seconds[0]:.0f}",
                f"{share:.0%}",
            ]
        )


@click.command(help=__doc__)
@click.option(
    "--part", "parts", type=click.Choice(["threads", "spread", "cluster"]), multiple=True, help="Only this part."
)
@click.option("--cluster-case", type=(str, int), default=("networks/musae_git_edges.csv", 24), show_default=True)
def main(parts: tuple[str, ...], cluster_case: tuple[str, int]) -> None:
    print_machine()
    for name, run in {"threads": threads, "spread": spread, "cluster": lambda: cluster(*cluster_case)}.items():
        if not parts or name in parts:
            run()


if __name__ == "__main__":
    main()
