"""What the other columns of an edge list say about each tie: its weight, its kind, and whose ids it uses."""

from collections import defaultdict
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.reading.options import NONE
from kplex_core.reading.tables.cells import is_nothing
from kplex_core.reading.tables.column import Column, option_value
from kplex_core.reading.tables.layouts import tie_times, timesets
from kplex_core.reading.tables.layouts.ends import Ends
from kplex_core.reading.tables.table import Table
from kplex_core.reading.titles import find_role, instead_of_constant
from kplex_core.wording import listed, quoted

_DIRECTIONS = {"directed", "undirected", "mutual", "mixed"}
_MOST_WAVES = 300


class TieColumns(NamedTuple):
    weights: list[Column]  # several are one relation each
    relation: Column | None
    direction: Column | None  # Gephi's Type column
    within: Column | None  # the class within which the ids count
    times: list[Column]


def choose(table: Table, ends: Ends) -> TieColumns:
    free = [column for column in table.columns if column not in ends[:2]]
    kind = _titled(free, "type")
    direction = kind if kind and {value.lower() for value in kind.values} <= _DIRECTIONS else None
    span = tie_times.span_in_steps(free)
    rest = [column for column in free if column not in span and not tie_times.holds_spans_of_years(column)]
    relation = table.chosen("relation_column", _relation(table, ends, rest, None if direction else kind))
    within = table.chosen("within_column", _setting(table, ends, [column for column in rest if column not in relation]))
    weights = table.chosen("weight_column", _weights(table, ends, [c for c in rest if c not in (*relation, *within)]))
    if any(column in ends[:2] for column in (*weights, *relation, *within)):
        raise InputError("A column that holds the actors cannot also hold the weight, the relation or the class.")
    times = tie_times.choose(table, [column for column in free if column not in (*relation, *within, *weights)])
    if not times and table.options.time_column is None:
        times = [column for column in weights if timesets.fill(column)][:1]
    if any(column in ends[:2] for column in times):
        raise InputError("A column that holds the actors cannot also hold the time.")
    names = [NONE, *(column.name for column in free)]
    if free:
        table.guess("weight_column", "Which column is the strength of a tie?", option_value(weights), names)
        table.guess(
            "relation_column", "Which column names the kind of tie, or the wave?", option_value(relation), names
        )
    if within or table.options.within_column or any(column.has_role("setting") for column in free):
        table.guess("within_column", "Do the ids start again in each value of a column?", option_value(within), names)
    return TieColumns(weights, next(iter(relation), None), direction, next(iter(within), None), times)


def _titled(columns: list[Column], role: str) -> Column | None:
    found = find_role([column.title for column in columns], role)
    return None if found is None else columns[found]


def _relation(table: Table, ends: Ends, free: list[Column], kind: Column | None) -> list[Column]:
    waves = [
        column
        for column in free
        if 1 < len(column.values) <= _MOST_WAVES or (not table.is_whole and len(column.values) == 1)
        if column.has_role("wave") or (column.is_years and not column.has_role("weight", "record"))
    ]
    between = [column for column in free if ends.source.index + 1 == column.index == ends.target.index - 1]
    verbs = [c for c in between if not table.titled and not c.is_numeric and 2 * len(c.values) <= len(c.cells)]
    found = [column for column in (_titled(free, "relation"), kind, *verbs, *waves) if column][:1]
    if waves and waves[0] not in found and table.options.relation_column is None:
        table.notes.append(
            f"Joined the waves in the column {quoted(waves[0].name)}; choose it as the relation to part them."
        )
    return found


def _setting(table: Table, ends: Ends, free: list[Column]) -> list[Column]:
    """Where each class numbers its pupils from 1, pupil 1 is several people."""
    if not (table.titled and ends.source.is_numeric and ends.target.is_numeric):
        return []
    for column in free:
        named = column.has_role("setting")
        leading = column.index < ends.source.index and not column.has_role("time") and not column.is_dates
        if (named or leading) and _ids_restart(column, ends):
            title, first = quoted(column.name), f"{min(ends.source.numbers):g}"
            if named:
                question = (
                    f"Is {first} another actor in each {title}? It was read so, since the ids start again in each."
                )
                table.doubt(question, "within_column", column.name, NONE, "Take equal ids for one actor")
                return [column]
            question = f"Is {first} the same actor in every {title}? It was read so, but the ids start again in each."
            table.doubt(question, "within_column", NONE, column.name, "Keep them apart")
    return []


def _ids_restart(column: Column, ends: Ends) -> bool:
    ids: dict[str, set[str]] = defaultdict(set)
    for setting, *pair in zip(column.cells, ends.source.cells, ends.target.cells, strict=True):
        ids[setting].update(filter(str.isdecimal, pair))
    everyone = set().union(*ids.values())
    crowded = len(ids) > 1 and "" not in ids and 3 * len(ids) <= len(column.cells)
    dense = sum(2 * len(own) > max(map(int, own)) for own in ids.values() if own and max(map(len, own)) < 9)
    return crowded and 2 * dense > len(ids) and sum(map(len, ids.values())) >= 1.3 * len(everyone) > 0


def _weights(table: Table, ends: Ends, free: list[Column]) -> list[Column]:
    if (named := _titled(free, "weight")) and (named.numbers or not named.values or named.title.lower() == "weight"):
        return [_varying_instead(table, ends, named, free)]
    measures = [
        column
        for column in free
        if (column.is_numeric or column.is_flag)
        and not column.has_role("time", "record", "setting", "source", "target")
        if column.index > min(ends.source.index, ends.target.index) and min(column.numbers, default=0) < 1e7
        if not column.is_years
    ]
    if ties := _tie_indicators(
        table, ends, [column for column in measures if not column.has_role("trait", "difference")]
    ):
        return ties
    # Among many columns, a number under an unknown title may measure anything.
    last_end = max(ends.source.index, ends.target.index)
    column = next((c for c in measures if c.index == last_end + 1 or (c.index > last_end and len(free) <= 2)), None)
    if column is None and measures and measures[0].index == last_end + 2 and table.columns[last_end + 1].is_years:
        column = measures[0] if measures[0].has_zero and not measures[0].is_flag else None  # pairs by year
    amounts = (c for c in free if c.has_role("amount") and c.is_numeric and min(c.numbers, default=0) > 0)
    column = column or next(amounts, None)
    return [] if column is None else _if_it_drops_no_row_unasked(table, column)


def _varying_instead(table: Table, ends: Ends, weight: Column, free: list[Column]) -> Column:
    """Many programs write a weight of 1 beside the real measure. Where ties repeat, though, those 1s count them."""
    if len(weight.spellings) > 1 or not table.is_whole or table.options.weight_column is not None:
        return weight
    if len(set(zip(ends.source.cells, ends.target.cells, strict=True))) < len(weight.cells):
        return weight
    for column in free:
        is_measure = column.has_role("weight", "amount") and len(column.numbers) == len(column.spellings)
        if is_measure and len(column.numbers) > 1 and min(column.numbers) > 0:
            table.notes.append(instead_of_constant(column.name, weight.name))
            return column
    return weight


def _tie_indicators(table: Table, ends: Ends, measures: list[Column]) -> list[Column]:
    """In a table of pairs, tied or not, each of these columns says who is."""
    gappy = [c for c in measures if ("" not in c.spellings if c.has_zero else c.is_flag and len(c.spellings) > 1)]
    named = [column for column in gappy if column.has_role("tie")]
    flags = [column for column in gappy if column.is_flag or column.has_role("nomination")]
    if named or lists_all_pairs(table, ends):
        found = [c for c in gappy if c in named or c.has_role("nomination")] if named else gappy
        found.sort(key=lambda column: not column.has_role("tie", "nomination"))
    elif len(flags) > 1 and (all(c.has_role("nomination") for c in flags) or _cover_every_row(flags)):
        found = flags
    else:
        return []
    if len(found) > 1 and not all(column.has_role("tie") for column in found) and not _cover_every_row(found):
        question = f"Is each of {listed(column.name for column in found)} a kind of tie? A pair is tied if any says so."
        table.doubt(question, "weight_column", option_value(found), found[0].name, f"Use only {quoted(found[0].name)}")
    return found


def _cover_every_row(columns: list[Column]) -> bool:
    return not any(all(map(is_nothing, row)) for row in zip(*(column.cells for column in columns), strict=True))


def lists_all_pairs(table: Table, ends: Ends) -> bool:
    """Whether nearly everyone who has a row has one with nearly everyone, in the whole table or in their part of it."""
    partners: dict[str, set[str]] = defaultdict(set)
    for source, target in zip(ends.source.cells, ends.target.cells, strict=True):
        partners[source].update((source, target))
        partners[target].update((source, target))
    if not table.is_whole:
        partners = {source: partners[source] for source in ends.source.cells}
    sample = list(partners.values())[:50]
    closed = sum(all(10 * len(partners.get(other, near) ^ near) <= len(near) for other in near) for near in sample)
    return closed >= 0.8 * len(sample) and max(map(len, sample), default=0) > 3 and len(ends.source.values) > 1


def _if_it_drops_no_row_unasked(table: Table, column: Column) -> list[Column]:
    name = quoted(column.name)
    if not column.has_zero and min(column.numbers, default=1) > 0:
        return [] if column.has_role("trait") else [column]
    if (column.is_flag and table.titled) or column.has_role("trait", "difference"):
        question = (
            f"Does {name} only describe the ties? It was read so, and a row counts as a tie even where it says 0."
        )
        table.doubt(question, "weight_column", NONE, column.name, f"Drop the rows where {name} is 0")
        return []
    question = f"Is {name} the strength of a tie? It was read so, and rows where it is 0 or less are then no tie."
    table.doubt(question, "weight_column", column.name, NONE, "Count every row as a tie")
    return [column]
