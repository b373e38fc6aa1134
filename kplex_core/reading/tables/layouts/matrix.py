"""A matrix of actors by actors. Its rows find their columns by name, or else by position."""

from collections import Counter
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import partial

from kplex_core.network.records import Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, names
from kplex_core.reading.tables.layouts import matrix_cells
from kplex_core.reading.tables.layouts.grid import Grid, are_automatic, frame
from kplex_core.reading.tables.layouts.matrix_cells import Placed
from kplex_core.reading.tables.spelling import loose
from kplex_core.reading.tables.table import Fit, Reading, Table
from kplex_core.reading.text import expected
from kplex_core.reading.titles import has_role, stem
from kplex_core.wording import listed, quoted

_SQUARE_BY_DESIGN = 30  # so many actors hardly ever have just as many events


def judge(table: Table) -> Reading:
    grid = frame(table.head, table.known_titled)
    return Reading(fit(grid) if table.is_whole else Fit.NO, partial(_read, table), bool(grid.header))


def fit(grid: Grid) -> Fit:
    if len(grid.body) < 2:
        return Fit.NO
    if matched := by_name(grid):
        in_order = sorted(matched, key=matched.__getitem__)
        numbers = all(map(cells.is_number, grid.row_names))
        plain = not cells.count_up(grid.row_names) or grid.has_empty_diagonal(in_order) or grid.is_symmetric(in_order)
        few = 2 * len(matched) < (max if numbers else min)(len(grid.valued), len(grid.body))  # ids meet by chance
        return Fit.SURE if plain and not few else Fit.LIKELY
    columns = _square(grid)
    if not columns or (len(columns) < 3 and not grid.header):
        return Fit.NO
    empty, symmetric = grid.has_empty_diagonal(columns), grid.is_symmetric(columns)
    if _have_the_same_numbers(grid, columns) or (
        len(columns) >= _SQUARE_BY_DESIGN and not (grid.header or grid.row_names)
    ):
        return Fit.SURE
    if grid.shared_names() and not symmetric:
        return Fit.LIKELY if empty else Fit.POSSIBLE
    if grid.header and grid.row_names and not any(map(are_automatic, (grid.row_names, list(map(grid.title, columns))))):
        # Other names on each side: abbreviations, or else two modes.
        unlikely = empty and grid.share_empty(columns) ** len(columns) < 0.05
        return Fit.LIKELY if len(columns) > 3 and (symmetric or unlikely) else Fit.NO
    if len(columns) < 3:
        return Fit.LIKELY if empty and symmetric else Fit.NO
    if empty or (symmetric and len(columns) > 3):
        return Fit.SURE
    if grid.row_names and grid.header and not are_automatic(list(map(grid.title, columns))):
        return Fit.POSSIBLE
    return Fit.LIKELY if len(columns) > 4 or grid.is_binary(columns) else Fit.NO


def _have_the_same_numbers(grid: Grid, columns: list[int]) -> bool:
    """Such as the rows R4, R5, R9 and the columns C4, C5, C9. Numbers that only count up prove nothing."""
    rows, titles = ([name[len(stem(name)) :] for name in side] for side in (grid.row_names, map(grid.title, columns)))
    return rows == titles and all(rows) and len(rows) > 3 and not cells.count_up([row.lstrip(" ._-#") for row in rows])


def by_name(grid: Grid) -> dict[int, int]:
    """The row of each column that is named like one, if most are. Namesakes are matched in order."""
    if not grid.header or not grid.row_names:
        return {}
    matched: dict[int, int] = {}
    for spelt in (str, loose):
        waiting: dict[str, list[int]] = {}
        for row in sorted(set(range(len(grid.body))) - set(matched.values()), reverse=True):
            waiting.setdefault(spelt(grid.row_names[row]), []).append(row)
        for column in grid.columns:
            if column not in matched and (rows := waiting.get(spelt(grid.title(column)))):
                matched[column] = rows.pop()
    titles = [grid.title(column) for column in grid.valued]
    if are_automatic(grid.row_names) and are_automatic(titles) and not len(matched) == len(titles) == len(grid.body):
        return {}  # rows 1 to 18 and columns 1 to 14 are not the same actors
    distinct = 3 * len(set(grid.row_names)) >= 2 * len(grid.body)
    most = 3 * len(matched) >= min(len(titles), len(grid.body)) and 4 * len(matched) >= len(grid.body)
    return matched if len(matched) > 1 and most and distinct and grid.holds_values(matched) else {}


def _square(grid: Grid) -> list[int]:
    """The columns, if they match the rows in number: all of them, or all but the attributes."""
    n, columns = len(grid.body), grid.valued
    if len(columns) == n and (grid.header or columns == grid.columns):
        return columns
    if grid.header and len(plain := [c for c in columns if not has_role(grid.title(c), "trait")]) == n:
        return plain
    series = [column for column in columns if stem(grid.title(column)) == stem(grid.title(columns[len(columns) // 2]))]
    return series if grid.header and len(series) == n and are_automatic(list(map(grid.title, series))) else []


def _read(table: Table) -> Records:
    builder = Builder()
    matrix_cells.add(table, builder, [place(table, builder, frame(list(table.rows()), table.known_titled))])
    return builder.records("")


def place(table: Table, builder: Builder, grid: Grid, relation: int = -1) -> Placed:
    """Gives each row and column its actor."""
    if matched := by_name(grid):
        return _place_by_name(table, builder, grid, matched)._replace(relation=relation)
    if not grid.body or not (columns := _square(grid) or (grid.columns if len(grid.columns) == len(grid.body) else [])):
        wanted = f"as many rows as the {len(grid.columns):,} columns (or choose the layout two-mode-matrix)"
        raise expected(grid.body[-1].line if grid.body else 1, wanted, f"{len(grid.body):,} rows")
    if (shared := grid.shared_names()) and not grid.is_symmetric(columns):
        question = (
            f"Is each row the actor of the column in its place? It was read so, but {listed(shared)} stands elsewhere."
        )
        table.doubt(question, "layout", "matrix", "two-mode-matrix", "Keep rows and columns apart")
    titles, numbers = list(map(grid.title, columns)), [str(number) for number in range(1, len(columns) + 1)]
    sides = [side for side in (grid.row_names, titles, numbers) if any(side)]
    actors = _actors(builder, next((side for side in sides if not are_automatic(side)), sides[0]))
    return Placed(grid, actors, dict(zip(columns, actors, strict=True)), relation)


def _actors(builder: Builder, labels: list[str]) -> list[int]:
    """Namesakes stay apart, and are the same actors again in a second matrix."""
    seen: Counter[str] = Counter()
    actors = []
    for label in labels:
        seen[label] += 1
        actors.append(builder.actor((label, seen[label]), label or "(unnamed)"))
    return actors


def _place_by_name(table: Table, builder: Builder, grid: Grid, matched: dict[int, int]) -> Placed:
    others = _other_actors(table, grid, matched)
    matched = matched | _misspelt(table, grid, matched, others)
    others = [column for column in others if column not in matched]
    # Where every column has its row, the actors come in the order of the columns.
    rows = list(range(len(grid.body)))
    rows = [matched[column] for column in sorted(matched)] if len(matched) == len(rows) else rows
    actors = _actors(builder, [*(grid.row_names[row] for row in rows), *map(grid.title, others)])
    actor_of = dict(zip(rows, actors, strict=False))
    targets = {column: actor_of[row] for column, row in matched.items()}
    targets |= dict(zip(others, actors[len(rows) :], strict=True))
    return Placed(grid, [actor_of[row] for row in range(len(rows))], targets)


def _other_actors(table: Table, grid: Grid, matched: dict[int, int]) -> list[int]:
    """Of the columns with no row, those that hold values like the matrix's own. The rest are attributes."""

    def largest(columns: Iterable[int]) -> float:
        spellings = set().union(*map(grid.spellings, columns))
        return max((cells.parse_number(cell, False) or 0 for cell in spellings), default=0)

    ceiling, given = largest(matched), names.given_codes(table) or []

    def holds_ties(column: int) -> bool:
        described = has_role(grid.title(column), "trait", "setting", "id", "time")
        return not described and largest([column]) <= (1 if ceiling <= 1 else 3 * ceiling)

    others = [
        column
        for column in grid.valued
        if column not in matched and grid.title(column) and grid.title(column) not in given
        if min(matched) < column < max(matched) or holds_ties(column)
    ]
    outer = [grid.title(column) for column in others if not min(matched) < column < max(matched)]
    if outer and len(matched) == len(grid.body):
        names.offer_codes(table, [], [", ".join(outer)])
        question = f"Is the column {listed(outer)} an actor? It was read as one, though it has no row."
        table.doubt(question, "nobody", NONE, ", ".join(outer), "Take it for an attribute")
    return others


def _misspelt(table: Table, grid: Grid, matched: dict[int, int], others: list[int]) -> dict[int, int]:
    """A row and a column that are left over, and stand in the same place or have nearly the same name."""
    rows, columns = sorted(set(range(len(grid.body))) - set(matched.values())), sorted([*matched, *others])
    aligned = len(columns) == len(grid.body) and all(columns[row] == column for column, row in matched.items())

    def similarity(column: int, row: int) -> float:
        return SequenceMatcher(None, loose(grid.title(column))[:100], loose(grid.row_names[row])[:100]).ratio()

    if aligned:
        pairs = dict(zip(others, rows, strict=True))
        likely = grid.is_symmetric(columns) or all(similarity(*pair) >= 0.6 for pair in pairs.items())
    else:
        closest = {column: max(rows, key=partial(similarity, column)) for column in others if 0 < len(rows) <= 30}
        worded = {column: row for column, row in closest.items() if stem(grid.title(column)) == grid.title(column)}
        pairs, likely = {column: row for column, row in worded.items() if similarity(column, row) >= 0.85}, True
    if not pairs:
        return {}
    unify = likely if table.options.spelling is None else table.options.spelling == "unify"
    title, name = next((grid.title(column), grid.row_names[row]) for column, row in pairs.items())
    names.offer_spelling(table, title, name, len(pairs), unify)
    question = f"Are the column {quoted(title)} and the row {quoted(name)} one actor? They were read as "
    if unify:
        table.doubt(question + "one.", "spelling", "unify", "exact", "Keep them apart")
    else:
        table.doubt(question + "two.", "spelling", "exact", "unify", "Take them for one")
    return pairs if unify else {}
