"""How well the map shows known groups, beside ForceAtlas2; how fast it is laid out, and how smoothly it pans."""

import shutil
import sys
import tempfile
import time
from pathlib import Path

import click
import networkx as nx
import numpy as np
from playwright.sync_api import sync_playwright

import kplex_core as kp
from benchmarks.common import REFERENCE, print_heading, print_machine, print_row
from kplex_core.analysis import Profiles
from kplex_core.drawing import groups_map

sys.path.insert(0, str(REFERENCE / "groups"))
_COUNT_FRAMES = """() => {
  window.frames_at = [];
  const note = (time) => { frames_at.push(time); requestAnimationFrame(note); };
  requestAnimationFrame(note);
}"""


def purity(known: list[tuple[Path, str]], folder: Path) -> None:
    from score import neighbour_purity

    print_heading("Share of the five nearest that are in the same known group", ["Network", "Ours", "ForceAtlas2"])
    for path, attribute in known:
        graph = nx.read_gexf(kp.export(kp.main_groups(kp.read_network(path)), folder / "map.gexf")[0])
        graph.remove_nodes_from(list(nx.isolates(graph)))
        ours = {actor: (viz["position"]["x"], viz["position"]["y"]) for actor, viz in graph.nodes("viz")}
        layouts = ours, nx.forceatlas2_layout(graph, max_iter=500, seed=0)
        print_row([path.name, *(f"{neighbour_purity(each, dict(graph.nodes(attribute))):.2f}" for each in layouts)])


def speed(facebook: kp.Network) -> None:
    print_heading("Seconds for a map, with its areas and colours", ["Network", "By groups", "By ties"])
    made = {f"{n:,} actors": kp.as_network(nx.powerlaw_cluster_graph(n, 5, 0.6, seed=1)) for n in (1000, 20_000)}
    for name, network in {**made, "geometers": kp.load_sample("geometry"), facebook.name: facebook}.items():
        profiles, seconds = Profiles(kp.main_groups(network)), []
        for by_ties in (False, True):
            started = time.perf_counter()
            groups_map(profiles, by_ties=by_ties)
            seconds.append(f"{time.perf_counter() - started:.2f}")
        print_row([f"{name}, {network.n_ties:,} ties", *seconds])


def panning(report: Path) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(report.as_uri())
        page.locator(".frame[data-zoom]").scroll_into_view_if_needed()
        box = page.locator(".frame[data-zoom]").bounding_box()
        assert box
        page.mouse.move(box["x"] + 8, box["y"] + 8)
        page.mouse.down()
        page.evaluate(_COUNT_FRAMES)
        page.mouse.move(box["x"] + 250, box["y"] + 150, steps=120)
        gaps = np.diff(page.evaluate("frames_at"))
    print(f"\nPanning: a frame every {np.median(gaps):.0f} ms; 19 in 20 within {np.quantile(gaps, 0.95):.0f} ms.")


@click.command(help=f"{__doc__} FILES are more networks, with their known groups in the attribute gt.")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
def main(files: tuple[Path, ...]) -> None:
    print_machine()
    known = [(REFERENCE / "networks/football.gml", "value"), (REFERENCE / "groups/school-day-1.gml", "gt")]
    facebook = kp.read_network(REFERENCE / "networks/facebook_combined.txt.gz")
    with tempfile.TemporaryDirectory() as folder:
        purity([*known, *((file, "gt") for file in files)], Path(folder))
        speed(facebook)
        for network in (facebook, kp.as_network(nx.powerlaw_cluster_graph(20_000, 5, 0.6, seed=1))):
            panning(kp.export(kp.main_groups(network), Path(folder) / "map.html")[0])


if __name__ == "__main__":
    main()
