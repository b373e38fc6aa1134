"""A table that describes actors, and holds no ties. It is easily picked in place of the one beside it."""

from kplex_core.errors import InputError
from kplex_core.reading.tables.layouts import ends
from kplex_core.reading.tables.table import Fit, Table
from kplex_core.wording import listed


class TableOfActors(InputError):
    """The file could serve as the `attributes` of a network."""


def fit(table: Table) -> Fit:
    columns = [column for column in table.columns if column.title]
    if not table.titled or len(columns) < 2 or not table.body:
        return Fit.NO
    first, others = columns[0], columns[1:]
    named_rows = first.index > 0 and table.columns[0].is_key and not table.columns[0].is_numeric
    keyed = named_rows or (first.is_key and (first.has_role("id", "label") or len(table.body) > 4))
    if not keyed or any(column.has_role("weight", "target") and not column.has_role("trait") for column in others[:2]):
        return Fit.NO
    if not first.is_numeric and any(first.values & column.values and first.cells != column.cells for column in others):
        return Fit.NO
    pair = ends.find(table)
    enough = len(pair.source.values & pair.target.values) > (3 if pair.source.is_numeric else 1)
    if ends.are_alike(pair) and enough and first not in pair[:2]:
        return Fit.NO
    if any(column.has_role("trait", "label") for column in columns[not named_rows :]):
        return Fit.SURE
    return Fit.LIKELY if first.has_role("id", "label") and len(others) > 1 else Fit.NO


def refusal(table: Table) -> TableOfActors:
    titles = listed((column.title for column in table.columns if column.title), 3)
    return TableOfActors(
        f"Line {table.head[0].line:,}: expected ties, but {titles} are the titles of a table of actors. "
        "Open the file of ties, and add this one as its attributes. If it does hold ties, choose its layout."
    )
