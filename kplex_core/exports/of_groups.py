"""The exports of main groups, actors' scores and key players, alone or together."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.key_players import CAUTION, KeyPlayers
from kplex_core.analysis.main_groups import RULE
from kplex_core.analysis.summary import alternatives_sentence, cohesion_sentence, key_players_sentence
from kplex_core.drawing.maps import Map, groups_map
from kplex_core.exports import coded_answers
from kplex_core.exports.catalogue import FOR_PRINT, NETWORK_FILES, Exporter
from kplex_core.exports.coded_maps import coded_map
from kplex_core.exports.codes import Codes
from kplex_core.network.graph import Array
from kplex_core.network.network import Network

if TYPE_CHECKING:
    import pandas as pd

GROUP_KINDS = ("members", "groups", "between", "agreement", "actors", "xlsx", *NETWORK_FILES, *FOR_PRINT)


def analysis_kinds(groups: bool, cohesion: bool, key_players: bool) -> tuple[str, ...]:
    first = ["actors"] * cohesion + ["key-players"] * key_players
    rest = [kind for kind in GROUP_KINDS if not (first and kind in FOR_PRINT)] if groups else ["xlsx"]
    return tuple(dict.fromkeys([*first, *rest]))


@dataclass
class GroupsExporter(Exporter):
    network: Network
    k: int
    profiles: Profiles | None = None
    cohesion: ActorCohesion | None = None
    plan: KeyPlayers | None = None
    given_map: Callable[[], Map] | None = None

    def __post_init__(self) -> None:
        self.kinds = analysis_kinds(bool(self.profiles), bool(self.cohesion), bool(self.plan))

    @property
    def _groups(self) -> Profiles:
        assert self.profiles, "Without groups, `kinds` offers nothing that needs them."
        return self.profiles

    def table(self, kind: str) -> "pd.DataFrame":
        from kplex_core.exports import group_tables

        if kind == "actors":
            return group_tables.actors(self.network, self.profiles, self.cohesion)
        if kind == "key-players" and self.plan:
            return group_tables.key_players(self.plan)
        table: pd.DataFrame = getattr(group_tables, kind)(self._groups)
        return table

    def has_rows(self, kind: str) -> bool:
        return kind != "agreement" or bool(self._groups.agreements)

    def question(self) -> list[tuple[str, object]]:
        rows: list[tuple[str, object]] = [("k", self.k)]
        if profiles := self.profiles:
            rows += [("Main groups", profiles.sentence()), ("Smallest core", profiles.found.min_size)]
            rows += [("Periphery", RULE)]
        if self.cohesion:
            rows += [("Actors' sizes", cohesion_sentence(self.cohesion))]
        if plan := self.plan:
            rows += [("Key players", f"{key_players_sentence(plan)} {alternatives_sentence(plan)} {CAUTION}")]
        return rows

    def user_texts(self) -> Iterable[object]:
        return chain(super().user_texts(), self.profiles.names if self.profiles else ())

    def picture(self) -> Map:
        return self.given_map() if self.given_map else groups_map(self._groups)

    def map(self) -> Map:
        return self.picture()

    def coded(self, codes: Codes) -> "GroupsExporter":
        profiles = self.profiles and Profiles(coded_answers.main_groups(self.profiles.found, codes))
        return GroupsExporter(
            codes.network,
            self.k,
            profiles,
            self.cohesion and coded_answers.cohesion(self.cohesion, codes),
            self.plan and coded_answers.key_players(self.plan, codes),
            lambda: coded_map(self.picture(), codes, profiles),
        )

    def report(self) -> bytes:
        from kplex_core.exports import report

        return report.of_groups(self._groups, self.picture(), self.remarks)

    def membership(self) -> dict[str, Array]:
        from kplex_core.exports import group_tables

        if self.cohesion:
            return group_tables.scores(self.network, self._groups, self.cohesion)
        return group_tables.membership(self._groups)

    def classes(self) -> Array:
        return self._groups.found.group_of + 1
