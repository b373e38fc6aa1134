"""The network type, what it is made from, and the rules that choose its ties."""

from kplex_core.network.directions import is_contact_log, silence_notes
from kplex_core.network.graph import Array
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.network.ties import BOTH_WAYS, TieRules

# What the app needs beyond the public API.
__all__ = ["BOTH_WAYS", "Array", "Doubt", "Guess", "Records", "TieRules", "is_contact_log", "silence_notes"]
