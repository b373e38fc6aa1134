"""Saved networks and runs: one SQLite file, with JSON and plain arrays inside. Nothing is pickled."""
