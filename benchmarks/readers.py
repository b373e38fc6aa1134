"""Reading 200,000 weighted ties and writing 500,000, beside the usual library for each format, as medians of three."""

import json
import statistics
import tempfile
from functools import partial
from pathlib import Path

import click
import igraph
import networkx as nx
import pandas as pd

import kplex_core as kp
from benchmarks.common import print_heading, print_machine, print_row
from benchmarks.everyday import seconds_of

_PEERS = {
    "json": ("networkx", lambda path: nx.node_link_graph(json.loads(path.read_text()))),
    "gml": ("igraph", lambda path: igraph.Graph.Read_GML(str(path))),
    "net": ("igraph", lambda path: igraph.Graph.Read_Pajek(str(path))),
    "gexf": ("networkx", nx.read_gexf),
    "graphml": ("networkx", nx.read_graphml),
    "xlsx": ("pandas on openpyxl", lambda path: pd.read_excel(path, engine="openpyxl")),
}


def write_files(folder: Path) -> None:
    graph = nx.gnm_random_graph(20_000, 200_000, seed=0)
    nx.set_edge_attributes(graph, {edge: 1 + sum(edge) % 9 for edge in graph.edges}, "weight")
    (folder / "ties.json").write_text(json.dumps(nx.node_link_data(graph)))
    nx.write_gml(graph, folder / "ties.gml")
    nx.write_gexf(graph, folder / "ties.gexf")
    nx.write_graphml(graph, folder / "ties.graphml")
    nx.write_pajek(graph, folder / "ties.net")
    nx.to_pandas_edgelist(nx.relabel_nodes(graph, "actor {}".format)).to_excel(folder / "ties.xlsx", index=False)


def writing(folder: Path, runs: int) -> None:
    print_heading("Seconds to write", ["Format", "Ours", "networkx", "Ours as a share of that"])
    graph = nx.gnm_random_graph(50_000, 500_000, seed=0)
    nx.set_edge_attributes(graph, {edge: 1 + sum(edge) % 9 for edge in graph.edges}, "weight")
    result = kp.max_kplex(graph, 1)
    for ending, write in (("gexf", nx.write_gexf), ("graphml", nx.write_graphml)):
        ours, theirs = (
            statistics.median(seconds_of(partial(work, folder / f"out.{ending}")) for _ in range(runs))
            for work in (partial(kp.export, result), partial(write, graph))
        )
        print_row([ending, f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"])


@click.command(help=__doc__)
@click.option("--runs", default=3, show_default=True)
def main(runs: int) -> None:
    print_machine()
    print_heading("Seconds", ["Format", "Ours", "Peer", "Its seconds", "Ours as a share of that"])
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder))
        for ending, (peer, read) in _PEERS.items():
            if kp.read_network(path := Path(folder) / f"ties.{ending}").n_ties != 200_000:
                raise SystemExit(f"{path.name} was misread.")
            ours, theirs = (
                statistics.median(seconds_of(partial(reader, path)) for _ in range(runs))
                for reader in (kp.read_network, read)
            )
            print_row([ending, f"{ours:.2f}", peer, f"{theirs:.2f}", f"{ours / theirs:.2f}"])
        writing(Path(folder), runs)


if __name__ == "__main__":
    main()
