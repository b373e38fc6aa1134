"""NodeXL's workbooks, whose sheets mix the data with instructions for drawing it."""

from kplex_core.reading.tables.sheet import Row
from kplex_core.wording import counted

_DRAWING = {
    "color",
    "width",
    "style",
    "opacity",
    "visibility",
    "shape",
    "size",
    "image file",
    "tooltip",
    "layout order",
    "locked?",
    "polar r",
    "polar angle",
    "id",
    "dynamic filter",
    "add your own columns here",
    "reciprocated?",
    "label",
    "label fill color",
    "label position",
    "label text color",
    "label font size",
    "x",
    "y",
}


def without_drawing(ties: list[Row], actors: list[Row], notes: list[str]) -> tuple[list[Row], list[Row]]:
    """Leave out what NodeXL's Visibility column says to skip, and the columns that only steer its drawing."""
    ties, skipped_ties = _table(ties, "Vertex 1")
    actors, skipped_actors = _table(actors, "Vertex")
    gone = {row.cells[0] for row in skipped_actors}
    kept = [row for row in ties if gone.isdisjoint(row.cells[:2])]
    if dropped := len(skipped_ties) + len(ties) - len(kept):
        notes.append(f"Left out {counted(dropped, 'tie')} and {counted(len(gone), 'actor')} that NodeXL marks as Skip.")
    return kept, actors


def _table(rows: list[Row], first_title: str) -> tuple[list[Row], list[Row]]:
    start = next((index for index, row in enumerate(rows[:3]) if row.cells[0] == first_title), None)
    if start is None:
        return rows, []
    titles = [title.lower() for title in rows[start].cells]
    columns = [column for column, title in enumerate(titles) if title and title not in _DRAWING]
    visibility = titles.index("visibility") if "visibility" in titles else len(titles)
    shown: list[Row] = []
    skipped: list[Row] = []
    for row in rows[start:]:
        if row.cells[0]:
            kept = Row(row.line, [row.cell(column) for column in columns])
            (skipped if row.cell(visibility).lower() in ("skip", "0") else shown).append(kept)
    return shown, skipped
