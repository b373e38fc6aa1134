"""Saved work: one SQLite file, and the study files that carry part of it elsewhere. Nothing is pickled."""

from kplex_core.store.database import StoreError
from kplex_core.store.entries import Label, SavedAnswer, SavedNetwork, Source
from kplex_core.store.history import MOST_SOURCE_BYTES, History
from kplex_core.store.questions import Question
from kplex_core.store.study import is_study, open_study, study_of

# What the app needs beyond the public API.
__all__ = [
    "MOST_SOURCE_BYTES",
    "History",
    "Label",
    "Question",
    "SavedAnswer",
    "SavedNetwork",
    "Source",
    "StoreError",
    "encoding",
    "is_study",
    "open_study",
    "study_of",
]
