"""The exports of main groups, alone or with the actors' scores."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from kplex_core.analysis import group_findings
from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.summary import cohesion_sentence
from kplex_core.drawing.description import Map
from kplex_core.drawing.group_maps import groups_map
from kplex_core.exports import network_files
from kplex_core.exports.coded_maps import coded_map
from kplex_core.exports.codes import Codes
from kplex_core.exports.exporter import Exporter, Rows
from kplex_core.exports.of_networks import FOR_PRINT, NETWORK_FILES, NetworkExporter
from kplex_core.network.graph import Array

if TYPE_CHECKING:
    import pandas as pd

_TABLES = {
    "members": "Members",
    "groups": "Groups",
    "between": "Ties between groups",
    "agreement": "Agreement with attributes",
    "actors": "Every actor",
    "communities": "Communities",
    "community-members": "Members of communities",
    "between-communities": "Ties between communities",
    "brokers": "Brokers",
    "by-value": "Groups by attribute",
    "misfits": "Actors who do not fit",
    "densities": "Densities by attribute",
}
_ON_COMMUNITIES = ("communities", "community-members", "between-communities")
_ON_ATTRIBUTES = ("agreement", "by-value", "misfits", "densities")
GROUP_KINDS = (*_TABLES, "xlsx", *NETWORK_FILES, *FOR_PRINT)


@dataclass
class GroupsExporter(NetworkExporter):
    """With `cohesion` it is about the actors, and has no picture. The tables of `beside` join its own."""

    profiles: Profiles
    cohesion: ActorCohesion | None = None
    beside: Exporter | None = None
    given_map: Callable[[], Map] | None = None
    measures: "pd.DataFrame | None" = None  # of `actor_measures`

    def __post_init__(self) -> None:
        self.network = self.profiles.network
        leading = {"actors": _TABLES["actors"]} if self.cohesion else {}
        self.tables = {**leading, **(self.beside.tables if self.beside else {}), **_TABLES}

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(kind for kind in super().kinds if not (self.cohesion and kind in FOR_PRINT))

    def table(self, kind: str) -> "pd.DataFrame":
        from kplex_core.exports import actor_tables, group_tables, match_tables

        if self.beside and kind in self.beside.tables:
            return self.beside.table(kind)
        makers: dict[str, Callable[[Profiles], pd.DataFrame]] = {
            "members": group_tables.members,
            "groups": group_tables.groups,
            "between": group_tables.between,
            "actors": lambda profiles: group_tables.actors(
                self.network, profiles, self.cohesion, self.measure_columns() | self._positions()
            ),
            "brokers": lambda profiles: actor_tables.ranked_brokers(profiles.at(profiles.found.lead), self.measures),
            "communities": group_tables.communities,
            "community-members": group_tables.community_members,
            "between-communities": lambda profiles: group_tables.between(profiles.communities),
            "agreement": match_tables.agreement,
            "by-value": match_tables.by_value,
            "misfits": match_tables.misfits,
            "densities": match_tables.densities,
        }
        return makers[kind](self.profiles)

    def measure_columns(self) -> dict[str, Array]:
        from kplex_core.exports import actor_tables

        return {} if self.measures is None else actor_tables.measure_columns(self.measures)

    def _positions(self) -> dict[str, Array]:
        """As in the graph files, with y upwards. They are empty for an actor who is not on the map."""
        positions = np.full((self.network.n_actors, 2), np.nan)
        for place, look in network_files.looks(self.map()).items():
            positions[place] = look.x, -look.y
        return {"map x": positions[:, 0], "map y": positions[:, 1]}

    def has_rows(self, kind: str) -> bool:
        if kind in _ON_ATTRIBUTES:
            return bool(self.profiles.attributes.classes)
        return kind not in _ON_COMMUNITIES or bool(self.profiles.found.communities)

    def question(self) -> Rows:
        found = self.profiles.found
        rows = {
            "k": found.k,
            "Main groups": self.profiles.sentence(),
            "Minimum core size": found.min_size,
            "Periphery": self.profiles.rule,
            "Findings": group_findings.findings(self.profiles),
            "Doubts": " ".join(group_findings.doubts(self.profiles)),
        }
        if self.cohesion:
            rows["Actors' sizes"] = cohesion_sentence(self.cohesion)
        if self.beside:
            rows.update(self.beside.question())
        return list(rows.items())

    def user_texts(self) -> Iterable[object]:
        return chain(super().user_texts(), self.profiles.names, self.profiles.communities.names)

    def picture(self) -> Map:
        return self.given_map() if self.given_map else groups_map(self.profiles)

    def map(self) -> Map:
        return self.picture()

    def coded(self, codes: Codes) -> "GroupsExporter":
        """The analyst's names for the groups stay behind."""
        from kplex_core.declarations.actor_cohesion import ACTOR_COHESION
        from kplex_core.declarations.actor_measures import ACTOR_MEASURES
        from kplex_core.declarations.main_groups import MAIN_GROUPS

        profiles = Profiles(MAIN_GROUPS.coded(self.profiles.found, codes))
        return GroupsExporter(
            profiles,
            self.cohesion and ACTOR_COHESION.coded(self.cohesion, codes),
            self.beside and self.beside.coded(codes),
            lambda: coded_map(self.picture(), codes, profiles),
            None if self.measures is None else ACTOR_MEASURES.coded(self.measures, codes),
        )

    def report(self) -> bytes:
        from kplex_core.exports import report

        return report.of_groups(self.profiles, self.picture(), self.remarks)

    def membership(self) -> dict[str, Array]:
        from kplex_core.exports import group_tables

        if self.cohesion:
            return group_tables.scores(self.network, self.profiles, self.cohesion) | self.measure_columns()
        return group_tables.membership(self.profiles) | group_tables.marks(self.profiles.found)

    def classes(self) -> Array:
        return self.profiles.found.group_of + 1
