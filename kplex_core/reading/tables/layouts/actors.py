"""A table that describes actors, and holds no ties. It is easily picked in place of the one beside it."""

from kplex_core.reading.attributes import TableOfActors
from kplex_core.reading.tables.layouts import ends
from kplex_core.reading.tables.table import Fit, Table
from kplex_core.wording import listed


def fit(table: Table) -> Fit:
    columns = [column for column in table.columns if column.title]
    if not table.titled or len(columns) < 2 or not table.body:
        return Fit.NO
    first, others = columns[0], columns[1:]
    named_rows = first.index > 0 and table.columns[0].is_key and not table.columns[0].is_numeric
    is_nearly_key = first.has_role("id") and 20 * len(first.values) > 19 * len(first.cells)  # some are entered twice
    if not (named_rows or first.is_key or is_nearly_key) or any(
        column.has_role("weight", "target") for column in others[:2]
    ):
        return Fit.NO
    pair, called_id = ends.find(table), first.has_role("id", "label") or first.title.lower().endswith("id")
    if first in pair[:2] and not first.is_numeric and ends.are_alike(pair):
        return Fit.NO
    if first not in pair[:2] and ends.are_convincing(pair) and not (named_rows and pair.source.is_numeric):
        return Fit.NO
    long = len(table.body) > 9
    if (called_id or named_rows or (long and not first.is_numeric)) and any(
        c.has_role("trait", "label") for c in others
    ):
        return Fit.SURE
    if len(others) > 1 and (called_id or named_rows) and long:
        return Fit.SURE
    return Fit.LIKELY if len(others) > 1 and (called_id or long) else Fit.NO


def refusal(table: Table) -> TableOfActors:
    titles = listed((column.title for column in table.columns if column.title), 3)
    problem = (
        f"expected ties, but {titles} are the titles of a table of actors. "
        "Open the file of ties, and add this one as its attributes. If it does hold ties, choose its layout."
    )
    return TableOfActors(f"Line {table.head[0].line:,}: {problem}", table.head[0].line, problem)
