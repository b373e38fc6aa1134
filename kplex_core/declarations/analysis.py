"""What a declaration holds, and how one is found."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, Generic, TypeVar

from kplex_core.declarations.arguments import Argument, Arguments
from kplex_core.exports.codes import Codes
from kplex_core.exports.exporter import Exporter, Rows
from kplex_core.exports.of_tables import Table, TablesExporter
from kplex_core.network.network import Network

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Analysis(Generic[Answer]):
    """A public function, and all that the rest of the program needs to know of it."""

    function: Callable[..., Any]
    title: str | Callable[[Arguments], str]
    # Their order is part of a saved answer's id, so it must not change.
    arguments: tuple[Argument, ...]
    # What the Python lines print of `answer`.
    printed: str
    encode: Callable[[Answer], object]
    # From JSON, the network and the arguments. It must check every group against the network.
    decode: Callable[[Any, Network, Arguments], Answer]
    # A few words on an answer, for History.
    verdict: Callable[[Answer], str]
    # The same answer on the coded network.
    coded: Callable[[Answer, Codes], Answer]
    tables: Mapping[str, Table[Answer]] = field(default_factory=dict)
    # The rows that describe an answer in a workbook.
    summary: Callable[[Answer], Rows] = lambda answer: []
    # For an answer that has pictures and network files as well as tables.
    own_exporter: Callable[[Answer], Exporter] | None = None
    # The type by which `kplex_core.export` knows its answer, if it takes it.
    exported_type: type | None = None
    # A run is saved each time that it is made. Any other answer is saved once for each question.
    is_run: bool = False
    gives_iterator: bool = False

    @property
    def name(self) -> str:
        return self.function.__name__

    def title_for(self, arguments: Arguments) -> str:
        return self.title if isinstance(self.title, str) else self.title(arguments)

    def exporter(self, answer: Answer, network: Network) -> Exporter:
        if self.own_exporter:
            return self.own_exporter(answer)
        return TablesExporter(network, answer, self.tables, self.coded, self.summary)


@cache
def every_analysis() -> dict[str, Analysis[Any]]:
    """By their functions' names. A declaration is found wherever it stands in this folder."""
    found = {}
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        for value in vars(import_module(f"{__package__}.{module.name}")).values():
            if isinstance(value, Analysis):
                found[value.name] = value
    return found


def analysis_named(name: str) -> Analysis[Any]:
    return every_analysis()[name]
