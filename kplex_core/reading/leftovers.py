"""The account of what a reading did not use.

Every column, row, sheet, object and file of an archive is used, plainly irrelevant, or the subject of a doubt. A reader
that uses only a part of its source lists the rest as leftovers, and says of each whether it could change the network.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from kplex_core.network.records import Doubt, Records
from kplex_core.wording import listed, only_if


class Leftover(NamedTuple):
    kind: str  # such as "column" or "sheet"
    name: str
    doubt: Doubt | None = None  # None if it is plainly irrelevant, or if the user has chosen what to read


def accounted(records: Records, leftovers: Sequence[Leftover]) -> Records:
    """The records, with a note that names the leftovers of each kind, and with their doubts."""
    notes = []
    for kind in dict.fromkeys(leftover.kind for leftover in leftovers):
        names = [leftover.name for leftover in leftovers if leftover.kind == kind]
        notes.append(f"Did not use the {kind}{only_if(len(names) > 1, 's')} {listed(names)}.")
    doubts = {doubt.id: doubt for doubt in (*records.doubts, *(each.doubt for each in leftovers)) if doubt}
    return replace(records, notes=(*records.notes, *notes), doubts=tuple(doubts.values()))
