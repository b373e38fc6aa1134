"""What a layout left of a table, and whether it could change the network."""

from collections import defaultdict
from itertools import combinations, islice

from kplex_core.network.records import Doubt, Records
from kplex_core.reading.leftovers import Leftover
from kplex_core.reading.tables import cells, name_lists, names
from kplex_core.reading.tables.column import Column, option_value
from kplex_core.reading.tables.layouts import respondents
from kplex_core.reading.tables.table import Table, Use
from kplex_core.reading.titles import stem
from kplex_core.wording import listed, quoted

_MANY_ZEROS = 0.15
_MOST_COLUMNS = 200


def leftovers(table: Table, layout: str, records: Records) -> list[Leftover]:
    rows = _rows(table, layout, records)
    if (use := table.use) is None:
        return rows
    used = {column.index for column in (use.source, *use.contacts, *use.weights, *use.times, *use.others)}
    rest = [column for column in table.columns if column.index not in used and column.values]
    rest = [column for column in rest if column.title or not (table.titled and column.index == 0)]  # row numbers
    examined, doubts = rest[:_MOST_COLUMNS], dict[int, Doubt | None]()
    for suspects, doubt in (
        _further_contacts(table, layout, use, examined),
        _times(table, layout, use, examined),
        _zeros(table, layout, use, examined),
    ):
        doubts |= {column.index: doubt for column in suspects if doubt}
    kept = {column.index for column in use.attributes} - doubts.keys()
    return rows + [Leftover("column", c.name, doubts.get(c.index)) for c in rest if c.index not in kept]


def _rows(table: Table, layout: str, records: Records) -> list[Leftover]:
    """The rows above the table, and those between its titles and its data."""
    found = []
    skipped = table.top[: table.skipped]
    actors = set(map(str, records.actors)) if skipped and len(records.actors) < 100_000 else set()
    for row in skipped:
        text, doubt = " ".join(row.cells).strip(), None
        if len(actors.intersection(row.cells[:2])) == 2 and table.head[0].width == row.width:
            kind = "the numbers of actors and ties" if table.has_count_line else "a title"
            question = f"Is {quoted(text)} {kind}? It was skipped as that, but it could be a tie."
            doubt = table.in_doubt(question, "skip_rows", str(table.skipped), "0", "Read it as a tie")
        found.append(Leftover("row", text, doubt))
    if table.titles.below and layout != "roster":
        found.append(Leftover("row", " ".join(table.titles.below.cells).strip()))
    return found


def _further_contacts(table: Table, layout: str, use: Use, rest: list[Column]) -> tuple[list[Column], Doubt | None]:
    if layout in ("two-mode-edges", "roster") or table.options.target_column or table.options.source_column:
        return [], None
    if not rest:
        return [], None
    holders = [use.source, *use.contacts]
    own = [set().union(*map(_names, holders, row)) for row in zip(*(column.cells for column in holders), strict=True)]
    everyone = set().union(*own)
    suspects = [column for column in rest if _names_actors(column, layout, use, own, everyone)]
    if not suspects:
        return [], None
    question = f"Does {listed(column.name for column in suspects)} name actors too? No ties were read from there."
    if layout == "member-lists":
        keep, other = ({"source_column": option_value(columns)} for columns in (holders, holders + suspects))
    else:
        keep, other = (
            {"target_column": option_value(columns)} for columns in (use.contacts, [*use.contacts, *suspects])
        )
    if layout == "edges":
        has_lists = any(column.list_mark for column in suspects)
        other |= {"layout": "lists" if has_lists else "nominations", "source_column": use.source.name}
    identifier = ":".join(*keep.items())
    return suspects, Doubt(identifier, question, keep, other, "Read ties from there too")


def _names(column: Column, cell: str) -> set[str]:
    found = name_lists.people(cell, column.list_mark) if column.list_mark else [cell]
    return {name for name in found if name and not names.is_code(name)}


def _names_actors(column: Column, layout: str, use: Use, own: list[set[str]], everyone: set[str]) -> bool:
    """`own` has the actors that were read from each row. A column that repeats those says nothing new."""
    if (
        column.is_flag
        or column.is_fractional
        or column.has_role("trait", "time", "setting", "weight", "amount", "record")
    ):
        return False
    named = [_names(column, cell) for cell in column.cells[-len(own) :]]
    values = set().union(*named)
    repeated = sum(len(new & known) for new, known in zip(named, own[-len(named) :], strict=True))
    if not values or 2 * repeated > sum(map(len, named)):
        return False
    known = len(values & everyone) / len(values)
    is_sibling = any(stem(column.title) == stem(other.title) != other.title for other in use.contacts)
    is_worded = is_sibling or column.has_role("nomination", "target", "members")
    if not column.is_numeric:
        return known > 0 if is_worded else known >= 0.5 and len(values) > 1
    if min(use.source.numbers, default=0) > 100:  # no score meets such ids by chance
        return known >= 0.5 and len(values) > 1
    is_spread = len(values) > 2 and max(column.numbers) > max(use.source.numbers, default=0) / 3
    is_survey = layout == "nominations" and not respondents.are_narrow(use.source, [column])
    return (
        (is_worded or is_survey) and is_spread and known >= 0.9 and respondents.choose_like_people(use.source, [column])
    )


def _times(table: Table, layout: str, use: Use, rest: list[Column]) -> tuple[list[Column], Doubt | None]:
    if "edges" not in layout or len(use.times) == 2:
        return [], None
    timed = [
        column for column in (*use.times, *rest) if column.is_dates or column.is_numeric or column.has_role("time")
    ]
    starts = [column for column in timed if column.has_role("opening") or _says(column, "start", "begin", "onset")]
    ends = [column for column in timed if column.has_role("closing") or _says(column, "end", "stop", "termin")]
    if not starts or not ends or starts[0] is ends[0]:
        return [], None
    span = [starts[0], ends[0]]
    question = f"Do {listed(column.name for column in span)} say how long a tie lasted? They were not read so."
    is_readable = all(column.is_numeric for column in span)
    other = option_value(span) if is_readable else ""
    return span, table.in_doubt(
        question, "time_column", option_value(use.times), other, "Read them as its start and end"
    )


def _says(column: Column, *starts: str) -> bool:
    """Whether a word of the title starts so, and the title is about no place or actor."""
    words = "".join(letter if letter.isalpha() else " " for letter in column.title.lower()).split()
    is_other = not {"lat", "lon", "lng", "latitude", "longitude", "x", "y", "id", "node", "station", "page"}.isdisjoint(
        words
    )
    return any(word.startswith(starts) for word in words) and not is_other


def _zeros(table: Table, layout: str, use: Use, rest: list[Column]) -> tuple[list[Column], Doubt | None]:
    """Where pairs are listed whether they are tied or not, a measure that is often 0 says which are."""
    if "edges" not in layout or any(column.has_zero or column.title.lower() == "weight" for column in use.weights):
        return [], None
    stems = [stem(column.title) for column in rest]
    measures = [
        column
        for column in rest
        if (column.is_numeric or column.is_flag) and min(column.numbers, default=0) >= 0
        if not column.has_role("trait", "difference", "time", "record", "setting")
        if stems.count(stem(column.title)) != 2 or column.has_role("tie")  # such as rank1 and rank2, of the two ends
        if _MANY_ZEROS * len(column.cells)
        <= sum(bool(cell) and not cells.is_missing(cell) and cells.is_nothing(cell) for cell in column.cells)
        < len(column.cells)
    ]
    if measures and not _lists_untied_pairs(use):
        is_log = use.weights or any(not column.is_years for column in use.times)
        measures = [] if is_log else [column for column in measures if not column.is_flag]
    if not measures:
        return [], None
    name = quoted(measures[0].name)
    question = f"Is a pair tied even where {name} is 0? It was read so, since every row counts as a tie."
    other_reading = f"Drop the rows where {name} is 0"
    return measures[:1], table.in_doubt(
        question, "weight_column", option_value(use.weights), measures[0].name, other_reading
    )


def _lists_untied_pairs(use: Use) -> bool:
    """Within a wave, nearly any two who are listed with a third are listed with each other too."""
    waves = use.others[0].cells if use.others else [""] * len(use.source.cells)
    partners: dict[tuple[str, str], set[str]] = defaultdict(set)
    for wave, source, target in zip(waves, use.source.cells, use.contacts[0].cells, strict=True):
        partners[wave, source].add(target)
        partners[wave, target].add(source)
    closed = [
        second in partners[wave, first]
        for (wave, _), near in islice(partners.items(), 100)
        for first, second in combinations(sorted(near & use.source.values)[:20], 2)
    ]
    return len(closed) > 3 and sum(closed) >= 0.8 * len(closed)
