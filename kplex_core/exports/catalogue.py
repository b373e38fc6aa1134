"""The kinds of export, and what all exporters share. The heavy libraries load only when a file is made."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from kplex_core.drawing.maps import Map
from kplex_core.drawing.picture import Picture
from kplex_core.errors import InputError
from kplex_core.exports import network_files, spreadsheets, writing
from kplex_core.exports.codes import Codes
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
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
    "groups": Kind("Groups", "csv"),
    "between": Kind("Ties between groups", "csv"),
    "agreement": Kind("Agreement with attributes", "csv"),
    "actors": Kind("Every actor", "csv"),
    "key-players": Kind("Key players", "csv"),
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
KEY = "key"
NETWORK_FILES = ("gexf", "graphml", "net", "clu", "dl")
FOR_PRINT = ("html", "svg", "png")


def files_for(path: Path, kind: str | None, kinds: Sequence[str]) -> list[tuple[Path, str]]:
    """What one export writes. A .csv is the first of the `kinds`, and a Pajek network comes with its partition."""
    extension = path.suffix.lower().removeprefix(".")
    chosen = kind or (kinds[0] if extension == "csv" else extension)
    if not isinstance(chosen, str) or chosen not in kinds:
        raise InputError(f"Cannot export {quoted(chosen or path)}. The kinds are {listed(kinds, 20)}.")
    return [(path, chosen)] + ([(path.with_suffix(".clu"), "clu")] if chosen == "net" and path.name else [])


def key_file(path: object) -> list[tuple[Path, str]]:
    if path is None:
        return []
    if (key := writing.as_path(path)).suffix.lower() != ".csv":
        raise InputError(f"The key to the codes is a .csv file, so {quoted(key)} cannot be its name.")
    return [(key, KEY)]


class Exporter(ABC):
    """Makes the files of one answer."""

    network: Network
    kinds: Sequence[str]
    remarks: Sequence[tuple[str, str]] = ()  # such as the analyst's name for it, for the workbook and the report

    @abstractmethod
    def table(self, kind: str) -> "pd.DataFrame": ...

    @abstractmethod
    def question(self) -> list[tuple[str, object]]: ...

    @abstractmethod
    def picture(self) -> Picture | Map: ...

    @abstractmethod
    def map(self) -> Map | None:
        """Where the graph files place the actors."""

    @abstractmethod
    def coded(self, codes: Codes) -> "Exporter": ...

    @abstractmethod
    def report(self) -> bytes: ...

    @abstractmethod
    def membership(self) -> dict[str, Array]:
        """What the graph files say of each actor, beside their attributes."""

    @abstractmethod
    def classes(self) -> Array:
        """A number for each actor, for Pajek."""

    @property
    def tables(self) -> list[str]:
        return [kind for kind in self.kinds if KINDS[kind].extension == "csv"]

    def has_rows(self, kind: str) -> bool:
        return True

    def user_texts(self) -> Iterable[object]:
        """All of the user's text that a picture might show."""
        network = self.network
        return chain(network.actors, network.mode_names, network.attributes, *network.attributes.values())

    def caution(self, kind: str) -> str:
        """Says so if a file of this kind cannot give every name as it is."""
        if kind == "dl":
            return network_files.ucinet_caution(self.network)
        if kind != "png" or _has_only_latin_letters(self.user_texts()):  # which spares loading matplotlib
            return ""
        from kplex_core.drawing import fonts

        if letters := fonts.letters_without_a_font(self.picture().texts):
            return (
                f"No font on this computer has {listed(letters, 3)}, so the PNG shows boxes in their place. "
                "Use the SVG, which keeps them as text, or install a font such as Noto."
            )
        return ""

    def make(self, kind: str, exact: bool = False) -> bytes:
        if kind in self.tables:
            return spreadsheets.to_csv(self.table(kind), exact)
        if kind in ("svg", "png"):
            from kplex_core.drawing import figures

            return figures.draw_picture(self.picture(), kind)
        makers: dict[str, Callable[[], bytes]] = {
            "html": self.report,
            "xlsx": self._workbook,
            "graphml": lambda: network_files.graphml(self.network, self.membership(), network_files.looks(self.map())),
            "gexf": lambda: network_files.gexf(self.network, self.membership(), network_files.looks(self.map())),
            "net": lambda: network_files.pajek(self.network, network_files.looks(self.map())),
            "clu": lambda: network_files.pajek_partition(self.classes()),
            "dl": lambda: network_files.ucinet(self.network),
        }
        return makers[kind]()

    def _workbook(self) -> bytes:
        from kplex_core.exports import tables

        sheets, asked = {}, [*self.question(), *self.remarks]
        for kind in self.tables:
            try:
                sheets[kind] = self.table(kind)
            except InputError as refusal:
                asked.append((f"Left out: {kind}", str(refusal)))
        return spreadsheets.to_xlsx({**sheets, "settings": tables.settings(self.network, asked)})

    def write(self, files: Sequence[tuple[Path, str]], exact: bool) -> list[str]:
        """All of the files, each of its kind, or none. With a file of the kind KEY, the others hold codes.

        Returns what the analyst should know about them.
        """
        codes = Codes(self.network) if any(kind == KEY for _, kind in files) else None
        exporter = self.coded(codes) if codes else self
        with writing.replacing([path for path, _ in files], self.network.records.files) as drafts:
            for draft, (_, kind) in zip(drafts, files, strict=True):
                if codes and kind == KEY:
                    draft.write(spreadsheets.to_csv(codes.key(), exact))
                else:
                    draft.write(exporter.make(kind, exact))
        kinds = dict.fromkeys(kind for _, kind in files)
        return list(filter(None, map(exporter.caution, kinds)))


def _has_only_latin_letters(texts: Iterable[object]) -> bool:
    return not re.search("[^\\x00-\\u017f]", "".join(map(str, texts)))
