"""The network type, what it is made from, and the rules that choose its ties."""

from kplex_core.network.graph import Array
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.network.ties import TieRules

# What the app needs beyond the public API.
__all__ = ["Array", "Doubt", "Guess", "Records", "TieRules"]
