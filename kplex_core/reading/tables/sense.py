"""Looks at the network that came out of a table for what an analyst would notice at once."""

import re
from collections import Counter

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.records import Records
from kplex_core.reading.options import NONE
from kplex_core.reading.tables import cells, heading, name_lists, spelling
from kplex_core.reading.tables.table import Table
from kplex_core.reading.text import expected
from kplex_core.reading.titles import titled_ends
from kplex_core.wording import listed, plain_number, quoted

_MOST_EXAMINED = 50_000


def check(table: Table, layout: str, records: Records) -> None:
    if not len(records.sources) and "matri" not in layout:
        last = table.head[-1]
        raise expected(last.line, "a tie: two names with a comma, a tab or a space between", " ".join(last.cells))
    if len(records.actors) > _MOST_EXAMINED:
        return
    names = [str(actor) for actor in records.actors]
    _total_as_actor(table, names)
    if "(unnamed)" in names and "matri" in layout:
        question = "Is the row or column without a name an actor? It was read as one, called “(unnamed)”."
        table.doubt(question, "layout", layout)
    _title_as_actor(table, names)
    if "matri" not in layout and layout not in ("member-lists", "roster"):
        _lists_as_actors(table, layout, names)
        _other_things_as_actors(table, layout, names, records)
    _too_few_actors(table, layout, records)
    _only_pairs(table, layout, records)
    _everyone_tied(table, layout, records)
    if records.first_mode is not None:
        _modes_that_nearly_match(table, layout, names, records.first_mode)
    if layout in ("edges", "adjacency"):
        _titles_as_actors(table)
    if layout == "adjacency" and table.skipped and len((title := max(table.top[0].cells)).split()) <= 3:
        question = f"Is {quoted(title)} a title? It was skipped as one, but could be an actor without contacts."
        table.doubt(question, "skip_rows", str(table.skipped), "0", "Read it as an actor")


def _total_as_actor(table: Table, names: list[str]) -> None:
    if total := next(filter(cells.TOTAL.fullmatch, names), None):
        question = f"Is {quoted(total)} an actor? It was read as one, but it may be a sum of the others."
        table.doubt(question, "nobody", NONE, total, "Leave it out")


def _title_as_actor(table: Table, names: list[str]) -> None:
    if not table.use:
        return
    titles = [column.title for column in (table.use.source, *table.use.contacts) if len(column.title) > 2]
    if title := next((title for title in titles if title in names), None):
        question = f"Is {quoted(title)} an actor? It was read as one, but it is also the title of a column."
        table.doubt(question, "nobody", NONE, title, "Leave it out")


def _lists_as_actors(table: Table, layout: str, names: list[str]) -> None:
    """A name that is made of other actors' names, or many that are made of the same few."""
    known = set(names)
    joined = [name for name in names if re.search("[;|,\n]", name) and not cells.is_number(name)]
    found = [name for name in joined if len(known.intersection(name_lists.split(name, None))) > 1]
    if not found and 5 * len(joined) > len(names) and name_lists.mark_of(joined):
        found = joined
    if found:
        question = f"Is {quoted(found[0])} one actor? It was read as one, but it looks like a list of several."
        other = "member-lists" if table.use and table.use.source.list_mark else "lists"
        table.doubt(question, "layout", layout, other if other != layout else "", "Read each name as an actor")


def _other_things_as_actors(table: Table, layout: str, names: list[str], records: Records) -> None:
    """Hashtags can be a network's actors. But then they stand at both ends of ties, or their column's title says so."""
    holders = [table.use.source, *table.use.contacts] if table.use else []
    if any(column.has_role("event", "occasion", "work") for column in holders):
        return
    kinds = [cells.kind_unlike_an_actor(name) for name in names]
    if len(records.sources) < len(names) <= 2 * kinds.count("sentences") and not titled_ends(table.head[0].cells):
        table.doubt("Is this a network? It was read as one, but most of its actors are sentences.", "layout", layout)
    sending, receiving = (
        Counter(kinds[place] for place in np.unique(ends).tolist()) for ends in (records.sources, records.targets)
    )
    for own, other in ((receiving, sending), (sending, receiving)):
        for kind, count in own.items():
            is_titled = kind != "times" and titled_ends(table.head[0].cells)
            if kind and not other[kind] and count >= max(2, own.total() / 4) and not is_titled:
                example = quoted(names[kinds.index(kind)])
                table.doubt(f"Are {kind} such as {example} actors? They were read so.", "layout", layout)


def _too_few_actors(table: Table, layout: str, records: Records) -> None:
    n, titles = len(records.actors), table.head[0].cells
    if layout == "edges" and n <= 12 and len(table.head) > max(4, min(n * n + 1, 30 * n)) and not titled_ends(titles):
        table.doubt(f"Are {listed(records.actors)} really the only actors, in so many rows?", "layout", layout)


def _only_pairs(table: Table, layout: str, records: Records) -> None:
    if layout == "edges" and len(records.sources) > 9 and 2 * len(records.sources) < 1.05 * len(records.actors):
        question = (
            "Does each row hold a tie? It was read so, but no actor then has two, as in a table of ids and names."
        )
        table.doubt(question, "layout", layout)


def _everyone_tied(table: Table, layout: str, records: Records) -> None:
    """Then one of two codes, or one of a column's few words, probably means no."""
    n = len(records.actors)
    if n < 5 or len(records.sources) < n * (n - 1) // 2:
        return
    weights = np.ones(len(records.sources)) if records.weights is None else records.weights
    ends = np.sort([records.sources, records.targets], axis=0)[:, (weights > 0) & (records.sources != records.targets)]
    if len(np.unique(ends[0].astype(np.int64) * n + ends[1])) < n * (n - 1) // 2:
        return
    question, codes = "Is everyone really tied to everyone? It was read so", np.unique(weights[weights > 0])
    answers = [c for c in table.columns[2:] if layout == "edges" and not c.is_numeric and 1 < len(c.values) < 8]
    if len(codes) == 2:
        code = plain_number(codes[1])
        table.doubt(f"{question}, but {code} may mean no.", "nobody", NONE, code, f"Take {code} for no tie")
    elif answers and not records.relations:
        name = answers[0].name
        table.doubt(f"{question}, ignoring {quoted(name)}.", "relation_column", NONE, name, "Choose among its answers")


def _modes_that_nearly_match(table: Table, layout: str, names: list[str], first_mode: Array) -> None:
    first, second = (
        {spelling.loose(names[place]): names[place] for place in np.flatnonzero(mode).tolist()}
        for mode in (first_mode, ~first_mode)
    )
    shared = sorted(key for key in first.keys() & second.keys() if not key.isdecimal())
    if 2 * len(shared) >= max(3, min(len(first), len(second))):
        pair = listed([first[shared[0]], second[shared[0]]])
        question = f"Are {pair} two actors? They were read so, and most names have such a twin. If not, mend the file."
        table.doubt(question, "layout", layout)


def _titles_as_actors(table: Table) -> None:
    first, body = table.head[0], table.head[1:]
    if not table.titled and table.known_titled is None and len(body) > 1 and heading.stands_apart(first, body):
        question = f"Are {listed(first.cells[:2])} actors? They were read so, but appear in the first row only."
        table.doubt(question, "header", "no", "yes", "Take them for column titles")
