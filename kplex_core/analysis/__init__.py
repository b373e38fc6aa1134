"""What can be said about a network and its groups, beyond the size of the largest."""

from kplex_core.analysis.comparison import SweepPoint
from kplex_core.analysis.findings import Cliques, largest_cliques
from kplex_core.analysis.listing import Group, Maxima
from kplex_core.analysis.overlap import Overlap
from kplex_core.analysis.partitions import Partition
from kplex_core.analysis.summary import (
    conditions,
    equal_groups_sentence,
    headline,
    lookalike_note,
    meaning_of_k,
    network_title,
    size_text,
)
from kplex_core.analysis.trust import Robustness

# What the app needs beyond the public API.
__all__ = [
    "Cliques",
    "Group",
    "Maxima",
    "Overlap",
    "Partition",
    "Robustness",
    "SweepPoint",
    "conditions",
    "equal_groups_sentence",
    "findings",
    "headline",
    "largest_cliques",
    "lookalike_note",
    "meaning_of_k",
    "network_title",
    "size_text",
]
