"""The network type, what it is made from, and the rules that choose its ties."""

from kplex_core.network.directions import is_contact_log, silence_notes
from kplex_core.network.graph import Array
from kplex_core.network.network import TIMES_LISTED
from kplex_core.network.records import ACTOR_TABLE_NOTE, DATE_ORDER_NOTE, Doubt, Guess, Origin, Records, id_of_note
from kplex_core.network.subset import Subset
from kplex_core.network.ties import BOTH_WAYS, TieRules

# What the app needs beyond the public API.
__all__ = [
    "ACTOR_TABLE_NOTE",
    "BOTH_WAYS",
    "DATE_ORDER_NOTE",
    "TIMES_LISTED",
    "Array",
    "Doubt",
    "Guess",
    "Origin",
    "Records",
    "Subset",
    "TieRules",
    "id_of_note",
    "is_contact_log",
    "naming",
    "silence_notes",
]
