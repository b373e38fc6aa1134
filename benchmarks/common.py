"""What the benchmarks share: the reference data, and printing Markdown tables."""

import csv
import os
import platform
import random
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import kplex_core as kp

REFERENCE = Path(os.environ.get("KPLEX_REFERENCE") or "reference-data")
os.environ.setdefault("KPLEX_DATA_DIR", str(REFERENCE / "networks"))
PAPER_NETWORKS = [
    *((f"sample:erdos-{year}-{circles}", 0) for circles in (1, 2) for year in (1997, 1998, 1999)),
    *(("sample:geometry", threshold) for threshold in (0, 1, 2)),
    *(("sample:reuters", threshold) for threshold in (3, 4, 5)),
    ("sample:yeast", 0),
]


def read_table(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        raise SystemExit(f"{path} is missing. Set KPLEX_REFERENCE to the folder of reference data.")
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader((line for line in file if not line.startswith("#")), delimiter="\t"))


@cache
def network(source: str, weight_above: int = 0) -> kp.Network:
    if weight_above:
        return network(source).filter_ties(weight_above)
    return kp.load_sample(source[7:]) if source.startswith("sample:") else kp.read_network(REFERENCE / source)


def thinned(source: str, share_dropped: float) -> kp.Network:
    """With ties missing at random, as in real data."""
    graph = network(source).to_networkx()
    ties = sorted(graph.edges)
    graph.remove_edges_from(random.Random(1).sample(ties, round(share_dropped * len(ties))))
    return kp.as_network(graph)


def short_name(source: str, weight_above: int = 0) -> str:
    name = source.removeprefix("sample:").rpartition("/")[2]
    for ending in (".gz", ".txt", ".csv", ".edgelist", ".clq.b"):
        name = name.removesuffix(ending)
    return f"{name} > {weight_above}" if weight_above else name


def size_text(result: kp.Result) -> str:
    return str(result.size) if result.status == "optimal" else f"[{result.size}, {result.upper_bound}]"


def time_text(result: kp.Result) -> str:
    return f"{result.seconds:.2f}" if result.status == "optimal" else "†"


def print_machine() -> None:
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")


def print_heading(title: str, columns: Iterable[object]) -> None:
    titles = list(columns)
    print(f"\n### {title}\n")
    print_row(titles)
    print_row("---" for _ in titles)


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
