"""What can be said about a network and its groups, beyond the size of the largest."""

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.comparison import SweepPoint
from kplex_core.analysis.composition import Attributes, Contrast
from kplex_core.analysis.findings import Cliques, largest_cliques
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.key_players import CAUTION, KeyPlayers
from kplex_core.analysis.listing import Group
from kplex_core.analysis.main_groups import MainGroups
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.over_time import GroupsOverTime
from kplex_core.analysis.overlap import Overlap
from kplex_core.analysis.partitions import Partition
from kplex_core.analysis.summary import (
    alternatives_sentence,
    chance_sentence,
    cohesion_sentence,
    conditions,
    equal_groups_sentence,
    headline,
    key_players_sentence,
    lookalike_note,
    meaning_of_k,
    network_title,
    of_each_mode,
    size_text,
)
from kplex_core.analysis.trust import Robustness

# What the app needs beyond the public API.
__all__ = [
    "CAUTION",
    "ActorCohesion",
    "Attributes",
    "Cliques",
    "Contrast",
    "Group",
    "GroupsOverTime",
    "KeyPlayers",
    "MainGroups",
    "Maxima",
    "Overlap",
    "Partition",
    "Profiles",
    "Robustness",
    "SweepPoint",
    "alternatives_sentence",
    "chance_sentence",
    "cohesion_sentence",
    "conditions",
    "equal_groups_sentence",
    "findings",
    "headline",
    "key_players_sentence",
    "largest_cliques",
    "lookalike_note",
    "meaning_of_k",
    "network_title",
    "of_each_mode",
    "over_time",
    "size_text",
]
