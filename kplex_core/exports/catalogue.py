"""Every export of a result, by name. The heavy libraries load only when one is made."""

import os
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kplex_core.analysis.findings import Cliques, largest_cliques
from kplex_core.analysis.picture import Picture, group_picture
from kplex_core.errors import InputError
from kplex_core.exports import network_files, spreadsheets
from kplex_core.graph import Array
from kplex_core.solver.result import Result
from kplex_core.wording import listed, quoted

if TYPE_CHECKING:
    import pandas as pd


class Kind(NamedTuple):
    label: str
    extension: str


KINDS = {
    "members": Kind("Members", "csv"),
    "ties": Kind("The group's ties", "csv"),
    "missing-ties": Kind("Its missing ties", "csv"),
    "actors": Kind("Every actor", "csv"),
    "trace": Kind("Bounds over time", "csv"),
    "xlsx": Kind("All tables (Excel)", "xlsx"),
    "graphml": Kind("GraphML (Cytoscape)", "graphml"),
    "gexf": Kind("GEXF (Gephi)", "gexf"),
    "net": Kind("Pajek network", "net"),
    "clu": Kind("Pajek partition", "clu"),
    "dl": Kind("UCINET DL", "dl"),
    "svg": Kind("Picture (SVG)", "svg"),
    "png": Kind("Picture (PNG)", "png"),
    "html": Kind("Report (HTML)", "html"),
}
TABLES = tuple(name for name, kind in KINDS.items() if kind.extension == "csv")


class Exporter:
    """Makes the files of one result. The cliques are found when first needed, unless they are given."""

    def __init__(self, result: Result, cliques: Cliques | None = None, picture: Picture | None = None) -> None:
        self.result, self._given_cliques, self._given_picture = result, cliques, picture

    @cached_property
    def cliques(self) -> Cliques | None:
        return (self._given_cliques or largest_cliques(self.result)) if self.result.model == "k-plex" else None

    @property
    def picture(self) -> Picture:
        result = self.result
        beside = self.cliques.maxima.groups if self.cliques and result.k > 1 else ()
        strangers = result.model == "k-plex"
        return self._given_picture or group_picture(
            result.network, result.members, result.group_name, beside, strangers=strangers
        )

    @property
    def membership(self) -> dict[str, Array]:
        network, groups = self.result.network, {"in group": self.result.members}
        if self.cliques:
            title = "in a largest clique" if self.cliques.maxima.complete else "in a largest clique found"
            groups[title] = self.cliques.maxima.in_any
        return {title: np.isin(np.arange(network.n_actors), network._places(group)) for title, group in groups.items()}

    def table(self, kind: str) -> "pd.DataFrame":
        from kplex_core.exports import tables

        if kind == "actors":
            return tables.actors(self.result.network, self.membership)
        makers = {
            "members": tables.members,
            "ties": tables.ties,
            "missing-ties": tables.strangers,
            "trace": tables.trace,
        }
        return makers[kind](self.result)

    def make(self, kind: str, exact: bool = False) -> bytes:
        network = self.result.network
        if kind in TABLES:
            return spreadsheets.to_csv(self.table(kind), exact)
        if kind in ("svg", "png", "html"):
            from kplex_core.exports import figures, report

            if kind == "html":
                return report.report(self.result, self.cliques.largest if self.cliques else None, self.picture)
            return figures.draw_picture(self.picture, kind)
        makers: dict[str, Callable[[], bytes]] = {
            "xlsx": lambda: spreadsheets.to_xlsx({name: self.table(name) for name in TABLES}),
            "graphml": lambda: network_files.graphml(network, self.membership),
            "gexf": lambda: network_files.gexf(network, self.membership),
            "net": lambda: network_files.pajek(network),
            "clu": lambda: network_files.pajek_partition(self.membership),
            "dl": lambda: network_files.ucinet(network),
        }
        return makers[kind]()

    def write(self, path: Path, kind: str, exact: bool) -> None:
        path.write_bytes(self.make(kind, exact))
        if kind == "net":
            path.with_suffix(".clu").write_bytes(self.make("clu"))


def kind_of(path: Path, kind: str | None = None) -> str:
    extension = path.suffix.lower().removeprefix(".")
    chosen = kind or ("members" if extension == "csv" else extension)
    if chosen not in KINDS:
        raise InputError(f"Cannot export {quoted(chosen)}. The kinds are {listed(KINDS, 20)}.")
    return chosen


def export(result: Result, path: str | os.PathLike[str], kind: str | None = None, exact: bool = False) -> None:
    """Write a result to a file. The kind follows from the extension, and a .net comes with its .clu.

    The CSV kinds are "members", "ties", "missing-ties", "actors" and "trace". In them, text that a
    spreadsheet would evaluate gets an apostrophe in front, unless `exact`.
    """
    Exporter(result).write(Path(path), kind_of(Path(path), kind), exact)
