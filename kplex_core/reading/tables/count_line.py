"""A first line that gives the numbers of actors and of ties, as solvers' and course files have."""

from itertools import islice

from kplex_core.reading.tables.sheet import Row, Sheet
from kplex_core.reading.text import is_whole


def starts_with_counts(sheet: Sheet, top: list[Row]) -> bool:
    counts = [int(cell) if is_whole(cell) else -1 for cell in top[0].cells[: top[0].width]]
    if not 1 <= len(counts) <= 2 or min(counts) < 2 or len(top) < 4:
        return False
    if len(counts) == 2 and not any(map(sheet.could_have_rows, (counts[1], 2 * counts[1]))):
        return False  # which spares a long list a second pass
    names, rows = set[str](), 0
    for row in islice(sheet.rows(), 1, None):
        names.update(row.cells[:2])
        rows += 1
    if len(counts) == 1:
        return counts[0] in (len(names), rows) and all(row.width > 1 for row in top[1:])
    actors, ties = counts
    if rows not in (ties, 2 * ties):  # each tie may be listed both ways
        return False
    has_isolates = len(names) < actors and str(ties) not in names
    is_numbered = all(is_whole(name) and int(name) <= actors for name in names)
    return len(names) == actors or (has_isolates and (is_numbered or str(actors) not in names))
