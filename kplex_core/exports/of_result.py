"""The exports of one largest group."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kplex_core.analysis import findings
from kplex_core.analysis.findings import Cliques
from kplex_core.analysis.guarantees import Guarantee
from kplex_core.analysis.listing import Group
from kplex_core.analysis.maxima import Maxima
from kplex_core.drawing.description import Map
from kplex_core.drawing.maps import MOST_WITH_ISOLATES, result_map
from kplex_core.drawing.picture import Picture, result_picture
from kplex_core.exports.coded_maps import coded_map
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_networks import FOR_PRINT, NETWORK_FILES, NetworkExporter
from kplex_core.network.graph import Array
from kplex_core.solver.result import Result

if TYPE_CHECKING:
    import pandas as pd

_TABLES = {
    "members": "Members",
    "ties": "The group's ties",
    "missing-ties": "Its missing ties",
    "actors": "Every actor",
    "trace": "Bounds over time",
}
RESULT_KINDS = (*_TABLES, "xlsx", *NETWORK_FILES, *FOR_PRINT)


@dataclass
class ResultExporter(NetworkExporter):
    """What is shown beside the result is found when first needed, unless it is given."""

    result: Result
    given_cliques: Cliques | None = None
    given_picture: Map | None = None
    given_maxima: Maxima | None = None
    seconds: float = findings.SECONDS  # for each finding
    restyle: Callable[[Map], Map] = lambda chart: chart
    given_map: Callable[[], Map | None] | None = None

    def __post_init__(self) -> None:
        self.network, self.tables = self.result.network, _TABLES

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
    def _beside(self) -> tuple[Group, ...]:
        return self.cliques.maxima.groups if self.cliques and self.result.k > 1 else ()

    @property
    def _shown_map(self) -> Map | None:
        """The given picture, if it is of the whole network."""
        return self.given_picture if self.given_picture and not self.given_picture.ring else None

    def picture(self) -> Map:
        if self._shown_map:
            return self.restyle(self._shown_map)
        return self.given_picture or result_picture(self.result, self._beside)

    def map(self) -> Map | None:
        """Nobody should wait for the layout of many thousands, only to hand one group to another program."""
        if self.given_map:
            return self.given_map()
        if self._shown_map:
            return self.restyle(self._shown_map)
        if np.count_nonzero(self.network.degrees) > MOST_WITH_ISOLATES:
            return None
        return self.restyle(result_map(self.network, self.result.members, self.result.group_name, self._beside))

    def coded(self, codes: Codes) -> "ResultExporter":
        """The picture of a group is drawn anew, since its ring follows the order of the roster."""
        from kplex_core.declarations.largest_group import coded_maxima, coded_result

        result, maxima, cliques = coded_result(self.result, codes), self.maxima, self.cliques
        if maxima:
            maxima = coded_maxima(maxima, codes)
        if cliques:
            cliques = Cliques(coded_result(cliques.largest, codes), coded_maxima(cliques.maxima, codes))
        exporter = ResultExporter(result, cliques, None, maxima, self.seconds)
        exporter.given_map = lambda: (chart := self.map()) and coded_map(chart, codes)
        if self._shown_map:
            exporter.given_picture = exporter.map()
        elif isinstance(self.given_picture, Picture):
            shown = self.given_picture
            exporter.given_picture = result_picture(
                result, exporter._beside, shown.with_neighbours, codes.actors(shown.lit)
            )
        return exporter

    def membership(self) -> dict[str, Array]:
        network, groups = self.result.network, {"in group": self.result.members}
        if self.cliques:
            title = "in a largest clique" if self.cliques.maxima.is_settled else "in a largest clique found"
            groups[title] = self.cliques.maxima.in_any
        return {title: np.isin(np.arange(network.n_actors), network.places(group)) for title, group in groups.items()}

    def table(self, kind: str) -> "pd.DataFrame":
        from kplex_core.exports import tables

        if kind == "actors":
            return tables.actors(self.result.network, self.membership())
        makers = {
            "members": tables.members,
            "ties": tables.ties,
            "missing-ties": tables.strangers,
            "trace": tables.trace,
        }
        return makers[kind](self.result)

    def classes(self) -> Array:
        """1 is the group, 2 a largest clique, 3 both, and 0 neither."""
        return np.asarray(sum(mask * 2**index for index, mask in enumerate(self.membership().values())))

    def question(self) -> list[tuple[str, object]]:
        from kplex_core.exports import tables

        return tables.question(self.result, self.maxima)

    def report(self) -> bytes:
        from kplex_core.exports import report

        clique = self.cliques.largest if self.cliques else None
        return report.of_result(self.result, clique, self.picture(), self.maxima, self.promises, self.remarks)
