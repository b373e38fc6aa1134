"""Lets every layout judge a table, and reads it as the one that fits best."""

from collections.abc import Callable
from dataclasses import replace

from kplex_core.network.records import Records
from kplex_core.reading.leftovers import accounted
from kplex_core.reading.options import LAYOUTS, ReadOptions
from kplex_core.reading.tables import heading, sense, unused
from kplex_core.reading.tables.layouts import (
    actors,
    adjacency,
    edges,
    lists,
    matrix,
    member_lists,
    nominations,
    roster,
    stacked,
    two_mode,
)
from kplex_core.reading.tables.sheet import Sheet
from kplex_core.reading.tables.table import Fit, Reading, Table
from kplex_core.wording import counted

# Of two that fit equally well, the earlier is read, and the later is offered in a doubt.
_LAYOUTS: dict[str, tuple[str, Callable[[Table], Reading]]] = {
    "roster": ("roster", roster.judge),
    "member-lists": ("lists of members", member_lists.judge),
    "lists": ("lists of contacts", lists.judge),
    "matrix": ("matrix", matrix.judge),
    "stacked-matrices": ("stacked matrices", stacked.judge),
    "nominations": ("nominations", nominations.judge),
    "two-mode-edges": ("edge list", edges.judge_as_two_modes),
    "edges": ("edge list", edges.judge),
    "adjacency": ("adjacency list", adjacency.judge),
    "two-mode-matrix": ("matrix", two_mode.judge),
}


def fit_of(sheet: Sheet) -> Fit:
    """How much a sheet looks like a network."""
    table = Table(sheet, ReadOptions())
    best = min(Fit.SURE, max(judge(table).fit for _, judge in _LAYOUTS.values()))
    return Fit.NO if actors.fit(table) > best else best


def read(sheet: Sheet, options: ReadOptions) -> Records:
    table = Table(sheet, options)
    layout, reading = (options.layout, _LAYOUTS[options.layout][1](table)) if options.layout else _best(table)
    skips = list(map(str, range(heading.MOST_TITLE_ROWS + 1)))
    table.guess("layout", "How is the table laid out?", layout, list(LAYOUTS))
    table.guess("header", "Does the first row hold column titles?", "yes" if reading.titled else "no", ["yes", "no"])
    table.guess("skip_rows", "How many title rows stand above the table?", str(table.skipped), skips)
    records = reading.read()
    sense.check(table, layout, records)
    notes = [f"Skipped {counted(sheet.comment_count, 'comment line')}."] if sheet.comment_count else []
    guesses = {guess.option: guess for guess in (*table.guesses, *sheet.guesses)}
    records = replace(
        records,
        format=f"{_LAYOUTS[layout][0]} in {sheet.format}",
        notes=(*notes, *table.notes, *records.notes),
        guesses=tuple(guesses.values()),
        doubts=tuple(table.doubts),
        first_rows=tuple(tuple(cell[:100] for cell in row.cells[:12]) for row in table.top[:8]),
    )
    records = accounted(records, unused.leftovers(table, layout, records))
    one_for_each_option = {(*doubt.keep,): doubt for doubt in reversed(records.doubts)}
    return replace(records, doubts=tuple(one_for_each_option.values())[::-1])


def _best(table: Table) -> tuple[str, Reading]:
    readings = {layout: judge(table) for layout, (_, judge) in _LAYOUTS.items()}
    best, second = sorted(readings, key=lambda layout: -readings[layout].fit)[:2]
    if table.options.source_column and best not in ("roster", "member-lists", "lists", "nominations", "two-mode-edges"):
        return "edges", readings["edges"]
    has_room_for_traits = best in ("nominations", "two-mode-matrix") and readings[best].fit >= Fit.LIKELY
    if actors.fit(table) > readings[best].fit and not has_room_for_traits and not table.options.source_column:
        raise actors.refusal(table)
    if readings[best].fit == Fit.NO:
        best = "edges"  # whose reader says what it expected
    if readings[second].fit == readings[best].fit > Fit.NO:
        question = f"Is this table {LAYOUTS[best]}? It was read so, but it could also be {LAYOUTS[second]}."
        table.doubt(question, "layout", best, second, f"Read it as {LAYOUTS[second]}")
    elif readings[best].fit <= Fit.POSSIBLE:
        table.doubt(f"Is this table {LAYOUTS[best]}? It was read so, but no layout fits it well.", "layout", best)
    return best, readings[best]
