"""Answers as files for other programs and for print."""

from kplex_core.exports.codes import Codes, attributes_left_out, names_someone
from kplex_core.exports.exporter import Exporter
from kplex_core.exports.of_groups import GroupsExporter
from kplex_core.exports.of_networks import FOR_PRINT, NETWORK_FILES
from kplex_core.exports.of_result import ResultExporter
from kplex_core.exports.of_tables import Table, TablesExporter
from kplex_core.exports.spreadsheets import to_csv

# What the app needs beyond the public API.
__all__ = [
    "FOR_PRINT",
    "NETWORK_FILES",
    "Codes",
    "Exporter",
    "GroupsExporter",
    "ResultExporter",
    "Table",
    "TablesExporter",
    "actor_tables",
    "attributes_left_out",
    "group_tables",
    "match_tables",
    "names_someone",
    "tables",
    "to_csv",
    "wave_tables",
]
