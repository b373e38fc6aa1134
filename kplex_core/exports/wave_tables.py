"""Changes from wave to wave, as tables."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from kplex_core.analysis.comparison import SweepPoint
from kplex_core.analysis.over_time import GroupsOverTime, Turnover, has_group, turnover
from kplex_core.exports import group_tables
from kplex_core.network.directions import silent_actors
from kplex_core.wording import first_few


def largest_groups(points: Sequence[SweepPoint]) -> pd.DataFrame:
    """A row for each actor who is in a largest group of a wave, or has just left it."""
    rows = []
    for point, change in zip(points, [None, *(turnover(*pair) for pair in pairwise(points))], strict=True):
        kinds = {actor: kind for kind in Turnover._fields for actor in getattr(change, kind, ())}
        inside, always = dict.fromkeys(point.maxima.in_any if has_group(point) else ()), point.maxima.always
        for actor in inside | kinds:
            unproved = "at least one" if actor in inside else "none found"
            where = unproved if always is None else "all" if actor in always else "some" if actor in inside else "none"
            rows.append(
                (point.relation, point.result.size, point.result.upper_bound, str(actor), where, kinds.get(actor))
            )
    return pd.DataFrame(rows, columns=["wave", "size", "upper bound", "actor", "in the largest groups", "change"])


def actors(followed: GroupsOverTime) -> pd.DataFrame:
    """A row for each actor and wave. Group 0 is none."""
    names, frames = list(map(str, followed.network.actors)), []
    silent = silent_actors(followed.network.records) if followed.network.rules.mutual else {}
    for index, (wave, found) in enumerate(zip(followed.waves, followed.found, strict=True)):
        origins = dict[int, list[str]]()
        for change in followed.changes:
            for number in change.after if change.wave == wave else ():
                origins.setdefault(number, []).append(change.kind)
        numbers = followed.number_of(index)
        before = followed.number_of(max(0, index - 1))
        columns = {
            "wave": wave,
            "actor": names,
            "group": numbers,
            "role": group_tables.roles(found),
            "ties": found.network.degrees,
            "the actor": np.select(
                [(index == 0) | ((before == 0) & (numbers == 0)), before == numbers, before == 0, numbers == 0],
                ["", "stayed", "joined", "left"],
                "moved",
            ),
            "origin of the group": [" and ".join(origins.get(number, ())) for number in numbers.tolist()],
            "group beyond chance": group_tables.yes_or_no(found.beyond_chance, found.group_of),
        }
        if any(each.unproved for each in followed.found):
            is_proved = np.array([group.is_proved for group in found.groups])
            columns["core proved"] = group_tables.yes_or_no(is_proved, found.group_of)
        if silent:
            is_silent = np.isin(followed.network.places_in_source, silent.get(wave, ()))
            columns["named nobody"] = group_tables.yes_or_no(is_silent)
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames, ignore_index=True)


def changes(followed: GroupsOverTime, most_named: int = 0) -> pd.DataFrame:
    def described(number: int, members: Sequence[object]) -> str:
        if not most_named:
            return f"Group {number} ({len(members):,})"
        return f"Group {number} ({len(members):,}: {first_few(followed.network.names_of(members), most_named)})"

    def named(wave: int, numbers: Sequence[int]) -> str:
        return "; ".join(described(number, groups[wave][number].members) for number in numbers)

    groups = [
        dict(zip(numbers, found.groups, strict=True))
        for numbers, found in zip(followed.numbers, followed.found, strict=True)
    ]
    rows = []
    for change in followed.changes:
        index, mark = followed.waves.index(change.wave, 1), "yes" if followed.is_finding(change) else "no"
        before, after = named(index - 1, change.before), named(index, change.after)
        rows.append((followed.waves[index - 1], change.wave, change.kind, before, after, mark))
    return pd.DataFrame(rows, columns=["from", "to", "change", "before (size)", "after (size)", "beyond chance"])
