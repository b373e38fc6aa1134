"""The exports of an answer that has only tables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from kplex_core.exports.codes import Codes
from kplex_core.exports.exporter import Exporter, Rows
from kplex_core.network.network import Network

if TYPE_CHECKING:
    import pandas as pd

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Table(Generic[Answer]):
    """`make` must take all that it writes from the answer that it is given, which may be a coded one."""

    label: str
    make: Callable[[Answer], "pd.DataFrame"]
    applies_to: Callable[[Answer], bool] = lambda answer: True


class TablesExporter(Exporter, Generic[Answer]):
    def __init__(
        self,
        network: Network,
        answer: Answer,
        tables: Mapping[str, Table[Answer]],
        coded: Callable[[Answer, Codes], Answer],
        summary: Callable[[Answer], Rows] = lambda answer: [],
    ) -> None:
        self.network = network
        self.tables = {kind: table.label for kind, table in tables.items() if table.applies_to(answer)}
        self._answer, self._tables, self._coded, self._summary = answer, tables, coded, summary

    def table(self, kind: str) -> "pd.DataFrame":
        return self._tables[kind].make(self._answer)

    def question(self) -> Rows:
        return self._summary(self._answer)

    def coded(self, codes: Codes) -> "TablesExporter[Answer]":
        return TablesExporter(codes.network, self._coded(self._answer, codes), self._tables, self._coded, self._summary)
