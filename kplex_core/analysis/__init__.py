"""What can be said about a network and its groups, beyond the size of the largest."""

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.communities import Level
from kplex_core.analysis.comparison import SweepPoint, core_numbers
from kplex_core.analysis.composition import Attributes, Contrast
from kplex_core.analysis.findings import Cliques, largest_cliques
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.guarantees import MAIN_PROPERTIES
from kplex_core.analysis.listing import Group
from kplex_core.analysis.main_groups import MainGroup, MainGroups
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.measures import estimate_note
from kplex_core.analysis.over_time import GroupsOverTime
from kplex_core.analysis.overlap import Overlap
from kplex_core.analysis.partitions import Partition
from kplex_core.analysis.parts import Parts, numbered_name
from kplex_core.analysis.summary import (
    cohesion_sentence,
    conditions,
    equal_groups_sentence,
    headline,
    lookalike_note,
    meaning_of_k,
    network_counts,
    network_title,
    of_each_mode,
    size_caution,
    size_text,
)

# What the app needs beyond the public API.
__all__ = [
    "MAIN_PROPERTIES",
    "ActorCohesion",
    "Attributes",
    "Cliques",
    "Contrast",
    "Group",
    "GroupsOverTime",
    "Level",
    "MainGroup",
    "MainGroups",
    "Maxima",
    "Overlap",
    "Partition",
    "Parts",
    "Profiles",
    "SweepPoint",
    "brokers",
    "chance",
    "cohesion_sentence",
    "communities",
    "conditions",
    "core_numbers",
    "equal_groups_sentence",
    "estimate_note",
    "findings",
    "group_findings",
    "headline",
    "largest_cliques",
    "lookalike_note",
    "meaning_of_k",
    "measures",
    "network_counts",
    "network_title",
    "numbered_name",
    "of_each_mode",
    "over_time",
    "paths",
    "size_caution",
    "size_text",
]
