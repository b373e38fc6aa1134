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
from kplex_core.drawing.maps import Map, is_large, result_map
from kplex_core.drawing.picture import Picture, result_picture
from kplex_core.exports.catalogue import FOR_PRINT, NETWORK_FILES, Exporter
from kplex_core.exports.codes import Codes
from kplex_core.network.graph import Array
from kplex_core.solver.result import Result

if TYPE_CHECKING:
    import pandas as pd

RESULT_KINDS = ("members", "ties", "missing-ties", "actors", "trace", "xlsx", *NETWORK_FILES, *FOR_PRINT)


@dataclass
class ResultExporter(Exporter):
    """What is shown beside the result is found when first needed, unless it is given."""

    result: Result
    given_cliques: Cliques | None = None
    given_picture: Picture | Map | None = None
    given_maxima: Maxima | None = None
    seconds: float = findings.SECONDS  # for each finding
    restyle: Callable[[Map], Map] = lambda chart: chart

    def __post_init__(self) -> None:
        self.network, self.kinds = self.result.network, RESULT_KINDS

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

    def picture(self) -> Picture | Map:
        if isinstance(self.given_picture, Map):
            return self.restyle(self.given_picture)
        return self.given_picture or result_picture(self.result, self._beside)

    def map(self) -> Map | None:
        if isinstance(self.given_picture, Map):
            return self.restyle(self.given_picture)
        if is_large(self.network):
            return None
        return self.restyle(result_map(self.network, self.result.members, self.result.group_name, self._beside))

    def coded(self, codes: Codes) -> "ResultExporter":
        picture = self.picture()
        picture = codes.map(picture) if isinstance(picture, Map) else codes.picture(picture)
        maxima, cliques = self.maxima and codes.maxima(self.maxima), self.cliques
        cliques = cliques and Cliques(codes.result(cliques.largest), codes.maxima(cliques.maxima))
        return ResultExporter(
            codes.result(self.result), cliques, picture, maxima, self.seconds, lambda own: codes.map(self.map() or own)
        )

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
