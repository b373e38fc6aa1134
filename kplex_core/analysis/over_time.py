"""How the largest group and the main groups change from wave to wave."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, count, pairwise
from typing import NamedTuple

import numpy as np

from kplex_core.analysis.comparison import SweepPoint
from kplex_core.analysis.gathering import NO_GROUP
from kplex_core.analysis.listing import Group
from kplex_core.analysis.main_groups import MainGroups, main_groups
from kplex_core.control import Control, as_control
from kplex_core.errors import seconds_allowed, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.reading.convert import NetworkLike, as_network
from kplex_core.wording import counted, in_natural_order

RULE = (
    "A group lives on in one of the next wave if they share at least three actors, half of the smaller group, "
    "and a tenth of the larger."
)
_KINDS_OF_CHANGE = ("continued", "split", "merged", "dissolved", "formed")
_LEAST_SHARED = 3


class Turnover(NamedTuple):
    """Between two waves. For the `unclear`, it depends on which of several equally large groups is taken."""

    stayed: Group
    joined: Group
    left: Group
    unclear: Group


def turnover(before: SweepPoint, after: SweepPoint) -> Turnover:
    """To have left, an actor was in every largest group and is now in none; to have joined, the reverse.

    To have stayed, they are in every one both times.
    """
    then, now = (dict.fromkeys(point.maxima.in_any if has_group(point) else ()) for point in (before, after))

    always = set(after.maxima.always or ()) & now.keys()

    def certain(point: SweepPoint, other: SweepPoint, others: Container[object]) -> Group:
        is_known = has_group(point) and (other.maxima.is_settled or not has_group(other))
        if not is_known:
            return ()
        return tuple(actor for actor in point.maxima.always or () if actor not in others)

    stayed, joined, left = (
        tuple(actor for actor in before.maxima.always or () if actor in then and actor in always),
        certain(after, before, then),
        certain(before, after, now),
    )
    settled = {*stayed, *joined, *left}
    return Turnover(stayed, joined, left, tuple(actor for actor in then | now if actor not in settled))


def has_group(point: SweepPoint) -> bool:
    """Any k actors form a k-plex, so that many are no finding."""
    return point.result.upper_bound > point.result.k


class Change(NamedTuple):
    """What became of the groups numbered `before`, on the way to `wave`."""

    wave: str
    kind: str
    before: tuple[int, ...]
    after: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class GroupsOverTime:
    """`found` holds the main groups of each wave, and `numbers` a number for each, which it keeps while it lives on."""

    network: Network
    waves: tuple[str, ...]
    found: tuple[MainGroups, ...] = field(repr=False)
    numbers: tuple[tuple[int, ...], ...] = field(repr=False)
    changes: tuple[Change, ...] = field(repr=False)
    complete: bool

    def __repr__(self) -> str:
        return f"<GroupsOverTime: {counted(len(self.waves), 'wave')}; {tally(self)}>"

    @cached_property
    def standing(self) -> frozenset[int]:
        """The numbers of the groups that are beyond chance in at least one wave."""
        waves = zip(self.numbers, self.found, strict=True)
        return frozenset(number for numbers, found in waves for number in compress(numbers, found.beyond_chance))

    def is_finding(self, change: Change) -> bool:
        """Groups that could be chance come and go in any network, so a change that involves one says nothing."""
        return self.standing.issuperset(change.before + change.after)

    @property
    def findings(self) -> list[Change]:
        return list(filter(self.is_finding, self.changes))

    def number_of(self, wave: int) -> Array:
        """For each actor, the number of their group, or 0."""
        return np.array([*self.numbers[wave], 0])[self.found[wave].group_of]


def groups_over_time(
    network: NetworkLike,
    k: int = 2,
    min_size: int = 4,
    time_limit: float | None = None,
    *,
    relations: Iterable[str] | None = None,
    patience: float | None = None,
    control: Control | None = None,
) -> GroupsOverTime:
    """Follow the main groups from wave to wave.

    Args:
        network: A `Network`, or anything that `as_network` takes.
        k: Each member may be a stranger to k − 1 others. 1 gives cliques.
        min_size: The fewest members of a core.
        time_limit: Seconds for each wave, or None for no limit. It ends before the first wave that is cut short,
            where groups would seem to dissolve.
        relations: The relations or periods, in order. None is every relation.
        patience: Seconds that one core may take before the best found so far is accepted. None proves every core.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        For each of `waves`, the main groups in `found` and their lasting `numbers`; `changes`, each with `wave`,
        `kind`, `before` and `after`; and `complete`.

    Example:
        >>> import kplex_core as kp
        >>> calls = kp.read_network(b"from,to,wave\\nA,B,1\\nB,C,1\\nC,A,1\\nA,B,2\\nB,C,2\\nC,A,2\\nC,D,2\\n")
        >>> [change.kind for change in kp.groups_over_time(calls, k=1, min_size=3).changes]
        ['continued']
    """
    network, control, seconds = as_network(network), as_control(control), seconds_allowed(time_limit)
    k, min_size = whole_number("k", k), whole_number("min_size", min_size)
    seconds_allowed(patience, "patience")
    waves = network.checked_waves(in_natural_order(network.relations) if relations is None else relations)
    found: list[MainGroups] = []
    for wave in waves:
        control.report("Finding the groups of each wave", len(found), len(waves))
        groups = main_groups(network.wave(wave), k, min_size, seconds, patience, control=control.inner())
        if not groups.complete:
            break
        found.append(groups)
    return followed(network, waves, found)


def followed(network: Network, waves: Sequence[str], found: Sequence[MainGroups]) -> GroupsOverTime:
    fresh, changes = count(1), list[Change]()
    numbers = [tuple(next(fresh) for _ in groups.groups) for groups in found[:1]]
    for wave, (before, after) in zip(waves[1:], pairwise(found), strict=False):
        links, heirs = _links(before, after), dict[int, int]()
        for source, target in links:  # the most shared first, so the larger part keeps the number
            if target not in heirs and numbers[-1][source] not in heirs.values():
                heirs[target] = numbers[-1][source]
        numbers.append(tuple(heirs.get(target) or next(fresh) for target in range(len(after.groups))))
        changes += _changes(
            wave, [(numbers[-2][source], numbers[-1][target]) for source, target in links], *numbers[-2:]
        )
    done = tuple(waves[: len(found)])
    return GroupsOverTime(network, done, tuple(found), tuple(numbers), tuple(changes), len(done) == len(waves))


def tally(followed: GroupsOverTime) -> str:
    """Of the groups that are beyond chance, such as "3 continued, 1 split"."""
    kinds = Counter(change.kind for change in followed.findings)
    return ", ".join(f"{kinds[kind]:,} {kind}" for kind in _KINDS_OF_CHANGE if kinds[kind]) or "none beyond chance"


def flows(before: MainGroups, after: MainGroups) -> Array:
    """Rows of a group of one wave, a group of the next, and how many actors they share; the most first."""
    both = (before.group_of != NO_GROUP) & (after.group_of != NO_GROUP)
    pairs, shared = np.unique(np.column_stack([before.group_of, after.group_of])[both], axis=0, return_counts=True)
    return np.asarray(np.column_stack([pairs, shared])[np.argsort(-shared, kind="stable")])


def numbered_like(followed: GroupsOverTime, reference: MainGroups) -> GroupsOverTime:
    """Each group takes the number of the reference's group that it lives on in, if it shares most with that one.

    The others are numbered after all of the reference's, those beyond chance first.
    """
    shared: Counter[tuple[int, int]] = Counter()
    for numbers, found in zip(followed.numbers, followed.found, strict=True):
        links = set(_links(found, reference))
        for source, target, members in flows(found, reference).tolist():
            if (source, target) in links:
                shared[numbers[source], target + 1] += members
    new: dict[int, int] = {}
    for (number, reference_number), _ in shared.most_common():
        if number not in new and reference_number not in new.values():
            new[number] = reference_number
    others = {number for numbers in followed.numbers for number in numbers} - new.keys()
    in_order = sorted(others, key=lambda number: (number not in followed.standing, number))
    new |= dict(zip(in_order, count(len(reference.groups) + 1), strict=False))

    def renumbered(numbers: Sequence[int]) -> tuple[int, ...]:
        return tuple(new[number] for number in numbers)

    changes = (
        change._replace(before=renumbered(change.before), after=renumbered(change.after)) for change in followed.changes
    )
    return replace(followed, numbers=tuple(map(renumbered, followed.numbers)), changes=tuple(changes))


def _links(before: MainGroups, after: MainGroups) -> list[tuple[int, int]]:
    links = []
    for source, target, shared in flows(before, after).tolist():
        smaller, larger = sorted((len(before.groups[source].members), len(after.groups[target].members)))
        if shared >= max(min(_LEAST_SHARED, smaller), smaller / 2, larger / 10):
            links.append((source, target))
    return links


def _changes(wave: str, links: list[tuple[int, int]], before: Sequence[int], after: Sequence[int]) -> list[Change]:
    into, out_of = {number: list[int]() for number in before}, {number: list[int]() for number in after}
    for source, target in links:
        into[source].append(target)
        out_of[target].append(source)
    changes = []
    for number, targets in into.items():
        if len(targets) != 1 or len(out_of[targets[0]]) == 1:
            kind = ("dissolved", "continued", "split")[min(2, len(targets))]
            changes.append(Change(wave, kind, (number,), tuple(targets)))
    for number, sources in out_of.items():
        if len(sources) != 1:
            changes.append(Change(wave, "merged" if sources else "formed", tuple(sources), (number,)))
    return changes
