"""Every export of a result, by name. The heavy libraries load only when one is made."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kplex_core.analysis import findings
from kplex_core.analysis.findings import Cliques
from kplex_core.analysis.guarantees import Guarantee
from kplex_core.analysis.listing import Maxima
from kplex_core.drawing.picture import Picture, group_picture
from kplex_core.errors import InputError, switch
from kplex_core.exports import network_files, spreadsheets, writing
from kplex_core.network.graph import Array
from kplex_core.solver.result import Result, as_result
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


@dataclass
class Exporter:
    """Makes the files of one result. What is shown beside it is found when first needed, unless it is given."""

    result: Result
    given_cliques: Cliques | None = None
    given_picture: Picture | None = None
    given_maxima: Maxima | None = None
    seconds: float = findings.SECONDS  # for each finding

    @cached_property
    def cliques(self) -> Cliques | None:
        if self.result.model != "k-plex":
            return None
        return self.given_cliques or findings.largest_cliques(self.result, seconds=self.seconds)

    @cached_property
    def maxima(self) -> Maxima | None:
        return self.given_maxima or findings.equal_groups(self.result, seconds=self.seconds)

    @cached_property
    def promises(self) -> tuple[Guarantee, ...]:
        return findings.promises(self.result, seconds=self.seconds)

    @property
    def picture(self) -> Picture:
        result = self.result
        beside = self.cliques.maxima.groups if self.cliques and result.k > 1 else ()
        strangers = result.model == "k-plex"
        return self.given_picture or group_picture(
            result.network, result.members, result.group_name, beside, strangers=strangers
        )

    @property
    def membership(self) -> dict[str, Array]:
        network, groups = self.result.network, {"in group": self.result.members}
        if self.cliques:
            title = "in a largest clique" if self.cliques.maxima.complete else "in a largest clique found"
            groups[title] = self.cliques.maxima.in_any
        return {title: np.isin(np.arange(network.n_actors), network.places(group)) for title, group in groups.items()}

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
            from kplex_core.drawing import figures
            from kplex_core.exports import report

            if kind == "html":
                clique = self.cliques.largest if self.cliques else None
                return report.report(self.result, clique, self.picture, self.maxima, self.promises)
            return figures.draw_picture(self.picture, kind)
        makers: dict[str, Callable[[], bytes]] = {
            "xlsx": self._workbook,
            "graphml": lambda: network_files.graphml(network, self.membership),
            "gexf": lambda: network_files.gexf(network, self.membership),
            "net": lambda: network_files.pajek(network),
            "clu": lambda: network_files.pajek_partition(self.membership),
            "dl": lambda: network_files.ucinet(network),
        }
        return makers[kind]()

    def _workbook(self) -> bytes:
        from kplex_core.exports import tables

        sheets, left_out = {}, []
        for kind in TABLES:
            try:
                sheets[kind] = self.table(kind)
            except InputError as refusal:
                left_out.append((f"Left out: {kind}", str(refusal)))
        return spreadsheets.to_xlsx({**sheets, "settings": tables.settings(self.result, self.maxima, left_out)})

    def write(self, files: Sequence[tuple[Path, str]], exact: bool) -> None:
        """All of the files, each of its kind, or none."""
        with writing.replacing([path for path, _ in files], self.result.network.records.files) as drafts:
            for draft, (_, kind) in zip(drafts, files, strict=True):
                draft.write(self.make(kind, exact))


def files_for(path: Path, kind: str | None = None) -> list[tuple[Path, str]]:
    """What one export writes. The kind follows from the extension, and a Pajek network comes with its partition."""
    extension = path.suffix.lower().removeprefix(".")
    chosen = kind or ("members" if extension == "csv" else extension)
    if not isinstance(chosen, str) or chosen not in KINDS:
        raise InputError(f"Cannot export {quoted(chosen or path)}. The kinds are {listed(KINDS, 20)}.")
    return [(path, chosen)] + ([(path.with_suffix(".clu"), "clu")] if chosen == "net" and path.name else [])


def export(
    result: Result, path: str | os.PathLike[str], kind: str | None = None, exact: bool = False
) -> tuple[Path, ...]:
    """Write a result, and return the files written. The kind follows from the extension; a .net comes with its .clu.

    The CSV kinds are "members", "ties", "missing-ties", "actors" and "trace". In them, text that a
    spreadsheet would evaluate gets an apostrophe in front, unless `exact`.
    """
    exporter, files = Exporter(as_result(result)), files_for(writing.as_path(path), kind)
    exporter.write(files, switch("exact", exact))
    return tuple(path for path, _ in files)
