"""Results as files for other programs and for print."""

from kplex_core.exports.catalogue import KINDS, TABLES, Exporter
from kplex_core.exports.spreadsheets import to_csv

# What the app needs beyond the public API.
__all__ = ["KINDS", "TABLES", "Exporter", "analysis_tables", "tables", "to_csv"]
