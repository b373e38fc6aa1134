"""One tie in each row."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import Any

import numpy as np
import pyarrow.compute as pc

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.records import Doubt, Records
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, names, weights, whole_columns
from kplex_core.reading.tables.cells import TOTAL
from kplex_core.reading.tables.column import Column
from kplex_core.reading.tables.layouts import ends as end_columns
from kplex_core.reading.tables.layouts import tie_columns, tie_times, timesets
from kplex_core.reading.tables.layouts.ends import Ends
from kplex_core.reading.tables.names import NOBODY, Mentions
from kplex_core.reading.tables.table import Fit, Reading, Table, Use
from kplex_core.reading.tables.whole_columns import Coded
from kplex_core.reading.text import expected
from kplex_core.reading.titles import plural_kinds
from kplex_core.wording import counted, listed, quoted, unique_names


def judge(table: Table) -> Reading:
    ends, width = end_columns.find(table), sum(bool(column.values) for column in table.columns[:10])
    if bool(ends.source.list_mark) != bool(ends.target.list_mark):
        fit = Fit.POSSIBLE
    elif ends.by_title:
        fit = Fit.SURE
    elif (
        not ends.target.values
        or (ends.source.is_flag and ends.target.is_flag and width > 2)
        or (ends.source.is_key and ends.target.is_numeric and not ends.source.is_numeric and width > 4)
    ):
        fit = Fit.NO
    elif ends.target.is_flag and width > 3:
        fit = Fit.POSSIBLE
    elif width <= 3 or end_columns.are_alike(ends) or not (ends.source.is_key or ends.target.is_numeric):
        fit = Fit.LIKELY
    else:
        fit = Fit.LIKELY if not ends.source.is_key and len(table.columns) <= 6 else Fit.POSSIBLE
    return Reading(fit, partial(_read, table, ends, two_mode=False), table.titled)


def judge_as_two_modes(table: Table) -> Reading:
    """Only the titles can tell that person 1 is not event 1."""
    ends = end_columns.find(table)
    apart = ends.source.has_role("event") != ends.target.has_role("event") and ends.source.values & ends.target.values
    return Reading(Fit.LIKELY if apart else Fit.NO, partial(_read, table, ends, two_mode=True), table.titled)


def _read(table: Table, guessed: Ends, two_mode: bool) -> Records:
    if not table.body:
        raise expected(table.head[-1].line, "ties below the column titles")
    ends = _chosen_ends(table, guessed)
    about = tie_columns.choose(table, ends)
    used = [ends.source, ends.target, *about.weights, about.relation, about.direction, about.within]
    others = [column for column in (about.relation, about.direction, about.within) if column]
    table.use = Use(ends.source, [ends.target], (), about.weights, about.times, others)
    table.options.announce("Reading the rows")
    needed = list(dict.fromkeys(column.index for column in used if column))
    columns = whole_columns.load(table, needed, [column.index for column in about.times if column not in used])
    columns = _without_total(table, _without_repeated_titles(table, columns, ends), ends)
    times = [columns[column.index] if column in used else columns.pop(column.index) for column in about.times]
    table.options.announce("Numbering the actors")
    texts, codes = whole_columns.encode(columns.pop(ends.source.index), columns.pop(ends.target.index))
    whole_columns.release_memory()
    coded = {index: whole_columns.encode(column) for index, column in columns.items()}
    mentions = Mentions(texts, *np.split(codes, 2))
    names.resolve(table, mentions, False, [text for column in about.weights for text in coded[column.index][0]])
    attributes = {about.within.name: names.separate(mentions, *coded[about.within.index])} if about.within else {}
    rows = _complete_rows(table, mentions)
    records = _records(table, mentions, rows, two_mode)
    if records.first_mode is not None:
        records = replace(records, mode_names=plural_kinds(ends.source.title, ends.target.title))
    changing = coded[about.weights[0].index] if len(about.weights) == 1 and timesets.fill(about.weights[0]) else None
    if len(times) == 1 and timesets.fill(about.times[0]):
        timeline = timesets.timeline(table, about.times[0], whole_columns.encode(times[0]), changing, rows)
        records = replace(records, timeline=timeline)
    elif times:
        records = replace(records, timeline=tie_times.read(table, about.times, times, rows))
    if not records.timeline:
        table.use = table.use._replace(times=())
    if about.relation:
        kinds, which = coded[about.relation.index]
        is_used = np.bincount(which[rows], minlength=len(kinds)) > 0  # a row without a tie makes no relation
        relations = tuple(kind or "(unnamed)" for kind in compress(kinds, is_used))
        records = replace(
            records, relations=relations, relation_of=(np.cumsum(is_used, dtype=np.int32) - 1)[which[rows]]
        )
    if about.direction:
        kinds, which = coded[about.direction.index]
        directed = np.array([kind.lower() not in ("undirected", "mutual") for kind in kinds])
        swap = ~directed[which[rows]] & (records.sources > records.targets)  # so that repeats add up
        sources, targets = np.where(swap, [records.targets, records.sources], [records.sources, records.targets])
        records = replace(records, sources=sources, targets=targets, directed=directed[which[rows]])
    several = len(about.weights) > 1
    values = [_weights(table, ends, column, coded[column.index], rows, several) for column in about.weights]
    if several:
        records = _one_relation_each(records, about.weights, values)
    elif values:
        records = replace(records, weights=values[0])
    return records if two_mode else replace(records, attributes=attributes)


def _chosen_ends(table: Table, guessed: Ends) -> Ends:
    sources, targets = table.chosen("source_column", [guessed.source]), table.chosen("target_column", [guessed.target])
    if len(sources) != 1 or len(targets) != 1 or sources == targets:
        raise InputError("source_column and target_column must be two different columns.")
    ends, titles = Ends(sources[0], targets[0]), [column.name for column in table.columns]
    if len(titles) > 2:
        table.guess("source_column", "Which column holds the first actor?", ends.source.name, titles)
        table.guess("target_column", "Which column holds the second actor?", ends.target.name, titles)
    if not (table.options.source_column or table.options.target_column):
        _doubt_ends(table, guessed)
    return ends


def _doubt_ends(table: Table, ends: Ends) -> None:
    def options(pair: Ends) -> dict[str, str]:
        return {"source_column": pair.source.name, "target_column": pair.target.name}

    identifier = f"ends:{ends.source.name}:{ends.target.name}"
    question = f"Are the actors in {listed(options(ends).values())}? They were read from there"
    if ends.rival:
        other = f"Read them from {listed(options(ends.rival).values())}"
        table.doubts.append(
            Doubt(identifier, f"{question}, since those share most ids.", options(ends), options(ends.rival), other)
        )
    elif not ends.by_title and (not end_columns.are_alike(ends) or _names_classes(ends)):
        if any(end.has_role("wave", "time") or end.is_dates or end.is_years or end.is_fractional for end in ends[:2]):
            table.doubts.append(
                Doubt(identifier, f"{question}, but one of the two looks like times or measures.", options(ends))
            )
        elif ends.source.is_key and len(table.body) > 4 and table.titled and len(ends.target.values) > 1:
            reason = (
                "but hardly anyone is in both, and each row has a new actor, as in a table that only describes actors"
            )
            table.doubts.append(Doubt(identifier, f"{question}, {reason}.", options(ends)))


def _names_classes(ends: Ends) -> bool:
    """One class may happen to be called like an actor."""
    return ends.source.is_key and len(ends.source.values & ends.target.values) == 1 < len(ends.target.values) / 3


def _without_repeated_titles(table: Table, columns: dict[int, Any], ends: Ends) -> dict[int, Any]:
    """Where several files were joined into one, each brought its titles."""
    sources, targets = columns[ends.source.index], columns[ends.target.index]
    # `starts_with` spares a long list the import of pandas that `equal` brings.
    if not (ends.source.title and ends.target.title and pc.any(pc.starts_with(sources, ends.source.title)).as_py()):
        return columns
    is_title = pc.and_(pc.equal(sources, ends.source.title), pc.equal(targets, ends.target.title))
    if (count := pc.sum(is_title).as_py()) in (0, len(is_title)):
        return columns
    table.notes.append(f"Left out {counted(count, 'row')} in which the titles stand again.")
    return {index: column.filter(pc.invert(is_title)) for index, column in columns.items()}


def _without_total(table: Table, columns: dict[int, Any], ends: Ends) -> dict[int, Any]:
    """A last row that says Total, and names no two actors, adds up the others."""
    rows = len(columns[ends.source.index])
    last = [str(columns[end.index][rows - 1].as_py()).strip() for end in ends[:2]]
    label = next(filter(TOTAL.fullmatch, last), None)
    known = any(cell in end.cells[: rows - 1] for cell in last if cell for end in ends[:2])
    if (
        not label
        or rows < 2
        or (known and not any(map(cells.is_value, last)))
        or label in ends.source.cells[: rows - 1]
    ):
        return columns
    table.notes.append(f"Left out the last row, {quoted(label)}.")
    return {index: column.slice(0, rows - 1) for index, column in columns.items()}


def _complete_rows(table: Table, mentions: Mentions) -> Any:
    """The index of the rows with two actors. A row with one lists an actor without that tie."""
    no_source, no_target = mentions.sources == NOBODY, mentions.targets == NOBODY
    if not (no_source.any() or no_target.any()):
        return ...
    if lone := int((no_source != no_target).sum()):
        table.notes.append(f"Took {counted(lone, 'row')} with only one name as an actor without that tie.")
    if (blank := int((no_source & ~no_target).sum())) > max(1, len(no_source) // 10):
        question = (
            f"Are the {blank:,} rows with no first actor without a tie? If they go on from the row above, fill them in."
        )
        table.doubt(question, "nobody", table.options.nobody or NONE)
    return ~(no_source | no_target)


def _records(table: Table, mentions: Mentions, rows: Any, two_mode: bool) -> Records:
    actors: Sequence[str] = mentions.names
    sources, targets = mentions.sources[rows], mentions.targets[rows]
    if two_mode := table.options.modes == "two" or (two_mode and table.options.modes != "one"):
        shared, renumbered = np.intersect1d(sources, targets), np.arange(len(actors), dtype=np.int32)
        renumbered[shared] = len(actors) + np.arange(len(shared))
        actors, targets = (
            unique_names([*actors, *(actors[place] for place in shared)], table.notes),
            renumbered[targets],
        )
    receives = np.zeros(len(actors), bool)
    receives[targets] = True
    first_mode = None
    if table.options.modes or (len(sources) and not receives[sources].any()):
        question = "Do the two columns hold one kind of actor, or two, such as people and events?"
        table.guess("modes", question, table.options.modes or "two", ["one", "two"])
        first_mode = None if table.options.modes == "one" else ~receives
    return Records(actors, sources, targets, directed=not two_mode, first_mode=first_mode)


def _weights(table: Table, ends: Ends, column: Column, coded: Coded, rows: Any, blank_is_no_tie: bool) -> Array:
    texts, which = coded.texts, coded.codes[rows]
    counts = dict(zip(texts, np.bincount(which, minlength=len(texts)).tolist(), strict=True))
    values = timesets.highest(texts) if timesets.fill(column) else weights.parse(table, texts)
    given = names.given_codes(table)
    unknown = [text for text in texts if cells.is_missing(text) and counts[text]]
    largest = max((value for text, value in values.items() if value and not names.is_code(text)), default=math.inf)
    unknown += [text for text in texts if names.is_code(text) and (values[text] or 0) > max(90, 10 * largest)]
    no_tie = unknown if given is None else [text for text in texts if text and text in given]
    blank_is_no_tie = blank_is_no_tie or ("" in texts and tie_columns.lists_all_pairs(table, ends) and column.is_flag)
    values |= (
        {text: 1 for text in unknown if values[text] is None} | {"": not blank_is_no_tie} | dict.fromkeys(no_tie, 0)
    )
    if stray := next((text for text in texts if values[text] is None and counts[text]), None):
        line = next((row.line for row in table.rows(table.titled) if row.cell(column.index) == stray), 1)
        raise expected(line, "a number for the weight (or set the weight column to none)", stray)
    if no_tie:
        table.notes.append(
            f"Took {counted(sum(map(counts.__getitem__, no_tie)), 'weight')} of {listed(no_tie)} as no tie."
        )
        question = f"Is a pair whose weight is {listed(no_tie)} untied? It was read so."
        table.doubt(question, "nobody", ", ".join(no_tie), NONE, "Count it as a tie")
    if unknown:
        names.offer_codes(table, no_tie, unknown)
    if counts.get("") and not blank_is_no_tie and table.sheet.blank_is_missing:
        question = "Is a pair whose weight is missing untied? It was read so. If not, fill in the weights."
        table.doubt(question, "weight_column", column.name, NONE, "Count every row as a tie")
        values[""] = 0
    elif counts.get("") and not blank_is_no_tie:
        table.notes.append(f"Gave the weight 1 to {counted(counts[''], 'tie')} whose weight is blank.")
    return np.asarray(np.array([values[text] or 0 for text in texts], float)[which])


def _one_relation_each(records: Records, columns: list[Column], values: list[Array]) -> Records:
    kinds, rows = np.nonzero(values)
    relations, relation_of = tuple(column.name for column in columns), kinds.astype(np.int32)
    if records.relation_of is not None:  # a kind of tie in each wave
        relation_of = relation_of * len(records.relations) + records.relation_of[rows]
        relations = tuple(f"{kind}, {wave}" for kind in relations for wave in records.relations)
    directed = records.directed[rows] if isinstance(records.directed, np.ndarray) else records.directed
    return replace(
        records,
        sources=records.sources[rows],
        targets=records.targets[rows],
        weights=np.array(values)[kinds, rows],
        directed=directed,
        relations=relations,
        relation_of=relation_of,
        timeline=records.timeline and records.timeline.of_rows(rows),
    )
