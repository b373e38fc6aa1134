"""Each actor's largest k-plex."""

from dataclasses import replace
from typing import Any

import numpy as np

from kplex_core.analysis.actor_cohesion import ActorCohesion, actor_cohesion
from kplex_core.analysis.summary import cohesion_sentence
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import TIME_LIMIT, Arguments, K
from kplex_core.exports import group_tables
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import require, values_of


def _encode(scores: ActorCohesion) -> object:
    return {"sizes": list(scores.sizes.values()), "bounds": list(scores.bounds.values())}


def _decode(saved: Any, network: Network, asked: Arguments) -> ActorCohesion:
    sizes, bounds = (values_of(int, saved[name]) for name in ("sizes", "bounds"))
    most = np.minimum(network.degrees + min(asked["k"], network.n_actors), network.n_actors).tolist()
    fits = all(1 <= size <= bound <= limit for size, bound, limit in zip(sizes, bounds, most, strict=True))
    require(fits, "an actor's group is larger than their ties allow")
    lower, upper = (dict(zip(network.actors, side, strict=True)) for side in (sizes, bounds))
    return ActorCohesion(lower, upper, sizes == bounds, network, asked["k"])


def _coded(scores: ActorCohesion, codes: Codes) -> ActorCohesion:
    return replace(
        scores, network=codes.network, sizes=codes.by_actor(scores.sizes), bounds=codes.by_actor(scores.bounds)
    )


ACTOR_COHESION = Analysis[ActorCohesion](
    function=actor_cohesion,
    title="Each actor's largest k-plex",
    arguments=(K, TIME_LIMIT),
    printed="answer.sizes",
    encode=_encode,
    decode=_decode,
    verdict=lambda scores: f"groups of up to {max(scores.sizes.values(), default=0):,}",
    coded=_coded,
    tables={"actors": Table("Every actor", lambda scores: group_tables.actors(scores.network, None, scores))},
    summary=lambda scores: [("k", scores.k), ("Actors' sizes", cohesion_sentence(scores))],
    exported_type=ActorCohesion,
)
