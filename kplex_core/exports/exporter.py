"""What all exporters share. The heavy libraries load only when a file is made."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from kplex_core.errors import InputError
from kplex_core.exports import spreadsheets, writing
from kplex_core.exports.codes import Codes
from kplex_core.network.network import Network
from kplex_core.wording import listed, quoted

if TYPE_CHECKING:
    import pandas as pd

Rows: TypeAlias = list[tuple[str, object]]
KEY = "key"
# The kinds of file that are no CSV table, each named by its extension.
FILE_LABELS = {
    "xlsx": "All tables (Excel)",
    "graphml": "GraphML (Cytoscape)",
    "gexf": "GEXF (Gephi)",
    "net": "Pajek network",
    "clu": "Pajek partition",
    "dl": "UCINET DL",
    "svg": "Picture (SVG)",
    "png": "Picture (PNG)",
    "html": "Report (HTML)",
}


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
    tables: Mapping[str, str]  # the label of each kind of CSV table; the first is the main one
    remarks: Sequence[tuple[str, str]] = ()  # such as the analyst's name for it, for the workbook and the report

    @abstractmethod
    def table(self, kind: str) -> "pd.DataFrame": ...

    @abstractmethod
    def question(self) -> Rows:
        """What was asked and what was found, for the workbook."""

    @abstractmethod
    def coded(self, codes: Codes) -> "Exporter": ...

    @property
    def kinds(self) -> tuple[str, ...]:
        return (*self.tables, "xlsx")

    def label(self, kind: str) -> str:
        return self.tables.get(kind) or FILE_LABELS[kind]

    def has_rows(self, kind: str) -> bool:
        return True

    def caution(self, kind: str) -> str:
        """Says so if a file of this kind cannot give every name as it is."""
        return ""

    def make(self, kind: str, exact: bool = False) -> bytes:
        if kind == "xlsx":
            return self._workbook()
        return spreadsheets.to_csv(self.table(kind), exact)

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
