"""What stands at the top of a table: lines of title above it, and titles of columns."""

from collections import Counter

from kplex_core.reading.tables import cells
from kplex_core.reading.tables.column import Column, columns_of
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.titles import has_role, stem, titled_ends

MOST_TITLE_ROWS = 10
_ROWS_TO_JUDGE = 300
_ENOUGH_TIES = 12
_LETTER_TITLES = ("xy", "ij", "uv", "ab")
_COMMON_ROLES = ("actor", "id", "label", "nomination", "trait", "setting", "event", "occasion", "members", "authors")


def title_rows(rows: list[Row]) -> int:
    rows = rows[:_ROWS_TO_JUDGE]
    for index in range(min(len(rows), MOST_TITLE_ROWS + 1)):
        if _names_the_ends(rows[index], rows):
            return index
    lone = next((index for index, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), 0)
    if 0 < lone <= MOST_TITLE_ROWS:
        below, words = {cell for row in rows[lone:] for cell in row.cells}, [max(row.cells) for row in rows[:lone]]
        # A single short word is more likely an actor without ties, unless titles follow.
        if below.isdisjoint(words) and (all(" " in word for word in words) or has_titles(rows[lone:])):
            return lone + (len(rows) > lone + 3 and _groups_the_titles(rows[lone], rows[lone + 1 :]))
    if len(rows) > 3 and _heads_a_pivot_table(rows[0], rows[1:]):
        return 1
    if len(rows) > 3 and _groups_the_titles(rows[0], rows[1:]):
        return 1
    first, widths = rows[0], {row.width for row in rows[1:]}
    numbers = all(map(cells.is_number, first.cells))
    if widths == {2} and first.width == 3 and first.cells[0] == first.cells[1] and numbers:
        return 1  # the sizes of a Matrix Market file that has lost its banner
    # Spaces cut a title into more cells than the rows below it have.
    if len(rows) > 3 and len(widths) == 1 and first.width > len(rows[1].cells) and not numbers:
        return int({cell for row in rows[1:] for cell in row.cells}.isdisjoint(first.cells))
    return 0


def _heads_a_pivot_table(first: Row, below: list[Row]) -> bool:
    """Such as "Sum of calls, Column Labels", or a heading for all the columns, above a full row of titles."""
    words, titles = set(first.cells) - {""}, [cell for cell in below[0].cells if cell]
    new = words.isdisjoint(cell for row in below for cell in row.cells) and not any(map(cells.is_number, words))
    values = all(cells.is_value(cell) for row in below[1:] for cell in row.cells[1:])
    return first.width > 1 and len(words) <= 2 < len(titles) - 1 and new and values and len(set(titles)) == len(titles)


def _groups_the_titles(first: Row, below: list[Row]) -> bool:
    """Headings such as "Details" and "Answers", each above several titles."""
    words, titles = set(first.cells) - {""}, below[0].cells[: below[0].width]
    if first.cells[0] and not titles[0] and len(words) > 1:
        return False  # the first column has its title up here, so the two rows belong together
    is_full = all(titles[1:]) and len(set(titles)) == len(titles) > 2
    is_new = words.isdisjoint(cell for row in below for cell in row.cells) and not any(map(cells.is_number, words))
    has_gaps = any(not first.cell(index) for index in range(1, len(titles)))
    return is_full and is_new and (has_gaps or len(words) < len(titles) - 1) and _has_sure_titles(below)


def _has_sure_titles(rows: list[Row]) -> bool:
    """Words that only happen not to return are no evidence here, since the row above may hold the titles."""
    words = rows[0].cells
    return has_titles(rows) and (not words[0] or any(has_role(word, *_COMMON_ROLES, "source") for word in words))


def has_titles(rows: list[Row]) -> bool:
    first, body = rows[0], rows[1:_ROWS_TO_JUDGE]
    if _names_the_ends(first, rows):
        return True
    if not body:
        return False
    if not first.cells[0] and first.width > 2 and all(row.cells[0] for row in body):
        return True  # above row numbers or names
    if first.cells == list(map(str, range(len(first.cells)))) and not any(
        cells.is_number(row.cells[0]) for row in body
    ):
        return True  # as pandas numbers them
    if "".join(first.cells[:2]).lower() in _LETTER_TITLES and len(first.cells[0]) == 1:
        ends = {cell for row in body for cell in row.cells[:2]}
        if all(len(end) > 1 or end.isdecimal() for end in ends):
            return True
    columns = columns_of(aligned(first, body), body)[:100]
    titles, below = [column.title for column in columns], {cell for row in body for cell in row.cells[:100]}
    words = [title for title in titles if title and not cells.is_value(title) and not cells.is_date_or_time(title)]
    if not words or 6 * len(below.intersection(words)) > len(words):  # among many titles, one may be a value too
        return False
    series = Counter(stem(word) for word in words if stem(word) != word)
    return (
        any(column.title in words and (column.is_numeric or column.is_dates or column.is_flag) for column in columns)
        or sum(has_role(word, *_COMMON_ROLES) for word in words) >= 2
        or any(column.has_role("authors", "members") and column.list_mark for column in columns)
        or (len(body) > 1 and all(map(_is_styled_apart, columns[:2])))
        or any(has_role(title, "weight") for title in titles[2:])
        or any(count > 1 and name not in set(map(stem, below)) for name, count in series.items())
        or (len(body) >= _ENOUGH_TIES and stands_apart(first, body))
    )


def _is_styled_apart(column: Column) -> bool:
    """A word in small letters or capitals above names that have both, or a plain word above codes such as P01."""
    title, values = column.title, column.values
    if len(title) < 3 or not title[0].isalpha() or len(values) < 2:
        return False
    if title.islower() and all(value[0].isupper() for value in values):
        return True
    if title.isupper() and not any(value.isupper() for value in values):
        return True
    return not any(map(str.isdigit, title)) and all(value[-1].isdigit() for value in values)


def stands_apart(first: Row, body: list[Row]) -> bool:
    """Among ties that hang together, words that never return are titles, in whatever language."""
    mentions = Counter(cell for row in body for cell in row.cells[:100] if cell)
    stems = set(map(stem, mentions))
    strange = all(len(word) > 2 and word[0].isalpha() and stem(word) not in stems for word in first.cells[:2])
    return strange and all(max(mentions[row.cell(0)], mentions[row.cell(1)]) > 1 for row in body)


def aligned(header: Row, body: list[Row]) -> Row:
    """R gives its column of row names no title. Otherwise it is the last column that lacks one."""
    if (
        not body
        or any(len(row.cells) != len(header.cells) + 1 for row in body)
        or not any(row.cells[-1] for row in body)
    ):
        return header
    starts = [row.cells[0] for row in body]
    row_names = len(set(starts)) == len(starts) and (len(header.cells) > 2 or all(map(str.isdecimal, starts)))
    return Row(header.line, ["", *header.cells] if row_names else [*header.cells, ""])


def _names_the_ends(row: Row, rows: list[Row]) -> bool:
    """Names such as v1 and v2 could be titles or actors. Actors turn up again, or have siblings."""
    if not (columns := titled_ends(row.cells)):
        return False
    source, target = (row.cells[column] for column in columns)
    others = {cell for other in rows if other.cells != row.cells for cell in other.cells[:100]}
    if source[:-1] != target[:-1]:
        return not others.issuperset((source, target))
    return any(has_role(cell, "weight") for cell in row.cells) or not any(cell[:-1] == source[:-1] for cell in others)
