"""The main groups, followed from wave to wave."""

from dataclasses import replace
from typing import Any

from kplex_core.analysis import over_time
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import MIN_CORE_SIZE, PATIENCE, RELATIONS, TIME_LIMIT, Arguments, K
from kplex_core.declarations.main_groups import MAIN_GROUPS
from kplex_core.exports import wave_tables
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network

_MOST_NAMED = 1000  # of each group, in the table of changes


def _decode(saved: Any, network: Network, asked: Arguments) -> over_time.GroupsOverTime:
    waves = asked["relations"]
    found = [
        MAIN_GROUPS.decode(each, network.wave(wave), asked)
        for each, wave in zip(saved, waves[: len(saved)], strict=True)
    ]
    return over_time.followed(network, waves, found)


def _coded(followed: over_time.GroupsOverTime, codes: Codes) -> over_time.GroupsOverTime:
    return replace(
        followed,
        network=codes.network_like(followed.network),
        waves=tuple(map(codes.wave, followed.waves)),
        found=tuple(MAIN_GROUPS.coded(found, codes) for found in followed.found),
        changes=tuple(change._replace(wave=codes.wave(change.wave)) for change in followed.changes),
    )


GROUPS_OVER_TIME = Analysis[over_time.GroupsOverTime](
    function=over_time.groups_over_time,
    title="Main groups over time",
    arguments=(K, MIN_CORE_SIZE, TIME_LIMIT, RELATIONS, PATIENCE),
    printed="answer.changes",
    encode=lambda followed: list(map(MAIN_GROUPS.encode, followed.found)),
    decode=_decode,
    verdict=over_time.tally,
    coded=_coded,
    tables={
        "actors": Table("Actors over time", wave_tables.actors),
        "changes": Table("Changes", lambda followed: wave_tables.changes(followed, _MOST_NAMED)),
    },
)
