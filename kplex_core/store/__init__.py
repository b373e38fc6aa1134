"""Saved networks and runs: one SQLite file, with JSON and plain arrays inside. Nothing is pickled."""

from kplex_core.store.database import StoreError
from kplex_core.store.history import History, SavedNetwork, SavedRun

# What the app needs beyond the public API.
__all__ = ["History", "SavedNetwork", "SavedRun", "StoreError"]
