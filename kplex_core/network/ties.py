"""The rules that turn listed ties into a simple undirected graph, each with its count."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network import directions
from kplex_core.network.graph import Array
from kplex_core.network.records import Records
from kplex_core.network.subset import Subset
from kplex_core.wording import counted, listed, plain_number, quoted

_PAIRS_AT_ONCE = 10_000_000
# The ways to weigh a pair that is listed in both directions, each in words.
BOTH_WAYS = {
    "sum": "both directions added up",
    "max": "by the heavier direction",
    "min": "by the lighter direction",
    "mean": "both directions averaged",
}


class Terms(NamedTuple):
    """What one network calls the things that the rules are about."""

    relation: str = "relation"  # or "wave"
    measure: str = "weight"
    modes: tuple[str, ...] = ()
    is_count: bool = False  # whether weights count shared partners, as in a projection

    def threshold(self, weight_above: float) -> str:
        if self.is_count:
            return f"at least {int(weight_above) + 1:,} {self.measure}"
        return f"{self.measure} above {plain_number(weight_above)}"


_PLAIN_TERMS = Terms()


@dataclass(frozen=True)
class TieRules:
    """How ties were chosen. They apply in this order: period, relation, directions, subset, projection, threshold."""

    relation: str | None = None
    mutual: bool = False
    projection: int | None = None
    weight_above: float | None = None
    period: str | None = None
    both_ways: str | None = None
    same_wave: bool = False  # only with `mutual`
    subset: Subset | None = None

    @property
    def weighing(self) -> str:
        """The key of `BOTH_WAYS` that applies, chosen or not."""
        return self.both_ways or ("min" if self.mutual else "max")

    def chosen(self, terms: Terms = _PLAIN_TERMS) -> dict[str, str]:
        """The rules that differ from the default, each in words."""
        words = {}
        if self.period is not None:
            words["period"] = f"during {quoted(self.period)}"
        if self.relation is not None:
            words["relation"] = f"{terms.relation} {quoted(self.relation)}"
        if self.mutual:
            words["mutual"] = "mutual ties only"
        if self.same_wave:
            words["same_wave"] = f"returned in the same {terms.relation}"
        if self.projection is not None:
            kept = f"the {terms.modes[self.projection - 1]}" if terms.modes else f"mode {self.projection}"
            words["projection"] = f"projected onto {kept}"
        if self.weight_above is not None:
            words["weight_above"] = terms.threshold(self.weight_above)
        if self.both_ways is not None:
            words["both_ways"] = BOTH_WAYS[self.both_ways]
        if self.subset is not None:
            words["subset"] = str(self.subset)
        return words

    def phrases(self, terms: Terms = _PLAIN_TERMS, has_directions: bool = True) -> list[str]:
        phrases = list(self.chosen(terms).values())
        if has_directions and not self.mutual:
            before_directions = [rule for rule in (self.period, self.relation) if rule is not None]
            phrases.insert(len(before_directions), "ties in either direction")
        return phrases

    def __str__(self) -> str:
        return ", ".join(self.phrases())


class Ties(NamedTuple):
    """Distinct pairs with low < high, in rising order, and the steps that led to them."""

    low: Array
    high: Array
    weights: Array
    notes: tuple[str, ...]
    two_way: int = 0  # pairs that the source lists in both directions
    uneven: int = 0  # and how many of those weigh more one way than the other


def merge(records: Records, rules: TieRules) -> Ties:
    """One tie per pair. Weights add up within a direction, and `rules.weighing` joins the two directions."""
    notes: list[str] = []
    records, keep = _during(records, rules.period, notes)
    keep = _usable_entries(records, keep, rules.relation, notes)
    if rules.mutual:
        _check_waves(records, keep, rules, notes)
    rows = ... if keep.all() else keep  # a copy of ten million ties takes a while
    keys = _direction_keys(records.sources[rows], records.targets[rows])
    weights = None if records.weights is None else records.weights[keep]
    entries = len(keys)
    undirected = keys[~np.broadcast_to(records.directed, keep.shape)[keep]] >> 1 if rules.mutual else keys[:0]

    keys, weights = _add_up(keys, weights)
    repeats = entries - len(keys)
    keys >>= 1
    back = np.flatnonzero(keys[1:] == keys[:-1]) + 1
    if repeats:
        within = " within each direction" if len(back) else ""
        notes.append(f"Merged {counted(repeats, 'repeated tie')}, adding up the weights{within}.")

    there, home = weights[back - 1], weights[back]
    uneven = int(np.count_nonzero(there != home))
    weights[back - 1] = _joined(there, home, rules.weighing)
    if rules.mutual:
        keep = np.isin(keys, undirected)
        if rules.both_ways is None:  # an undirected tie is mutual at its full weight
            weights[back - 1] = np.where(keep[back], np.maximum(there, home), weights[back - 1])
        keep[back - 1] = True
        keep[back] = False
        if one_way := len(keys) - len(back) - int(keep.sum()):
            notes.append(f"Dropped {counted(one_way, 'tie')} listed in one direction only.")
    else:
        keep = np.ones(len(keys), bool)
        keep[back] = False
    if len(back):
        how = f" (weight: {BOTH_WAYS[rules.weighing]})" if uneven or rules.both_ways else ""
        notes.append(f"Made one tie of each of {counted(len(back), 'pair')} listed in both directions{how}.")
    if not keep.all():
        keys, weights = keys[keep], weights[keep]
    high = keys.astype(np.int32)
    high &= 2**31 - 1
    keys >>= 31
    return Ties(keys.astype(np.int32), high, weights, tuple(notes), len(back), uneven)


def entries_in_force(records: Records, rules: TieRules) -> Array:
    """A mask of the listed ties that are real, and of the period and the relation chosen."""
    return _usable_entries(*_during(records, rules.period, []), rules.relation, [])


def directions_of(records: Records, rules: TieRules, first: Array, second: Array) -> Array:
    """For pairs of actors: 1 if a tie runs from the first to the second, plus 2 if one runs back.

    An undirected tie runs both ways.
    """
    keep = entries_in_force(records, rules)
    undirected = keep & ~np.broadcast_to(records.directed, keep.shape)
    arcs = np.concatenate(
        [
            _direction_keys(records.sources[keep], records.targets[keep]),
            _direction_keys(records.targets[undirected], records.sources[undirected]),
        ]
    )
    return np.asarray(np.isin(_direction_keys(first, second), arcs) + 2 * np.isin(_direction_keys(second, first), arcs))


def _joined(there: Array, home: Array, weighing: str) -> Array:
    if weighing == "max":
        return np.asarray(np.maximum(there, home))
    if weighing == "min":
        return np.asarray(np.minimum(there, home))
    totals = _rounded(there + home)
    return totals if weighing == "sum" else totals / 2


def _rounded(totals: Array) -> Array:
    """Keeps 0.1 + 0.2 from passing a threshold of 0.3."""
    ordinary = (totals > 1e-3) & (totals < 1e3)
    return np.where(ordinary, np.minimum(totals, 1e3).round(12), totals)


def _check_waves(records: Records, keep: Array, rules: TieRules, notes: list[str]) -> None:
    """Says what "mutual" means where several waves are joined, and applies `same_wave` to `keep`."""
    if rules.relation is None and len(records.relations) > 1:
        at_once, ever = directions.returned(records, keep, by_wave=True), directions.returned(records, keep)
        pairs, pairs_at_once = directions.count_pairs(records, ever), directions.count_pairs(records, at_once)
        if pairs > pairs_at_once:
            fate = "were dropped" if rules.same_wave else "count too"
            notes.append(
                f"Of {counted(pairs, 'pair')} listed in both directions, {pairs_at_once:,} are so within one "
                f"{records.relation_noun}. The other {pairs - pairs_at_once:,}, whose two directions never "
                f"coincide, {fate}."
            )
        if rules.same_wave:
            if one_way := directions.count_pairs(records, keep) - pairs:
                notes.append(f"Dropped {counted(one_way, 'tie')} listed in one direction only.")
            keep &= at_once
    notes += directions.silence_notes(records, rules.relation)


def _during(records: Records, period: str | None, notes: list[str]) -> tuple[Records, Array]:
    if period is None:
        return records, np.ones(len(records.sources), bool)
    if records.timeline is None:
        raise InputError(f"The network's ties have no dates, so it has no period {quoted(period)}.")
    existed, weights = records.timeline.during(period, len(records.sources))
    notes.append(f"Dropped {counted(len(existed) - int(existed.sum()), 'tie')} of other times.")
    return records if weights is None else replace(records, weights=weights), existed


def _usable_entries(records: Records, keep: Array, relation: str | None, notes: list[str]) -> Array:
    def drop(unwanted: Array, noun: str, reason: str) -> None:
        if count := int(np.count_nonzero(unwanted & keep)):
            notes.append(f"Dropped {counted(count, noun)} {reason}.")
            keep[unwanted] = False

    if relation is not None:
        if relation not in records.relations:
            known = f"It has {listed(records.relations, 20)}." if records.relations else "It names none."
            raise InputError(f"The network has no relation {quoted(relation)}. {known}")
        if records.relation_of is not None:
            drop(records.relation_of != records.relations.index(relation), "tie", f"of other {records.relation_noun}s")
    elif len(records.relations) > 1:
        notes.append(f"Joined {len(records.relations):,} {records.relation_noun}s: {listed(records.relations)}.")
    if records.weights is not None:
        drop(records.weights == 0, "value", "of zero, which is no tie")
        drop(records.weights < 0, "negative value", "(only a value above zero is a tie)")
    drop(records.sources == records.targets, "loop", "(an actor tied to itself)")
    return keep


def _direction_keys(sources: Array, targets: Array) -> Array:
    """Pack (lower end, higher end, direction), so that sorting brings a pair's entries together."""
    keys = np.minimum(sources, targets).astype(np.int64)
    keys <<= 31
    keys |= np.maximum(sources, targets)
    keys <<= 1
    keys |= sources > targets
    return keys


def _add_up(keys: Array, weights: Array | None) -> tuple[Array, Array]:
    if weights is None:
        keys.sort()
    else:
        order = np.argsort(keys, kind="stable")
        keys, weights = keys[order], weights[order]
    first = np.ones(len(keys), bool)
    first[1:] = keys[1:] != keys[:-1]
    if first.all():
        return keys, np.ones(len(keys)) if weights is None else weights
    starts = np.flatnonzero(first)
    if weights is None:
        return keys[starts], np.diff(starts, append=len(keys)).astype(float)
    totals = np.add.reduceat(weights, starts)
    summed = np.flatnonzero(np.diff(starts, append=len(keys)) > 1)
    totals[summed] = _rounded(totals[summed])
    return keys[starts], totals


def heavier_than(ties: Ties, threshold: float, terms: Terms) -> Ties:
    keep = ties.weights > threshold
    dropped = counted(len(keep) - int(keep.sum()), "tie")
    if terms.is_count:
        note = f"Dropped {dropped} with fewer than {int(threshold) + 1:,} {terms.measure}."
    else:
        note = f"Dropped {dropped} of {terms.measure} {plain_number(threshold)} or less."
    return Ties(ties.low[keep], ties.high[keep], ties.weights[keep], (*ties.notes, note))


def among(ties: Ties, kept: Array) -> Ties:
    """Those with both ends among the `kept` actors."""
    keep = kept[ties.low] & kept[ties.high]
    note = (
        f"Left out {counted(len(kept) - int(kept.sum()), 'actor')}, and with them {counted(int((~keep).sum()), 'tie')}."
    )
    return Ties(ties.low[keep], ties.high[keep], ties.weights[keep], (*ties.notes, note))


def renumbered(ties: Ties, kept: Array) -> Ties:
    """For a network of the `kept` actors alone, which must hold every tie."""
    place = (np.cumsum(kept) - 1).astype(np.int32)
    return ties._replace(low=place[ties.low], high=place[ties.high])


def project(ties: Ties, kept: Array) -> Ties:
    """Tie two `kept` actors that share a partner of the other mode; the weight is how many they share."""
    from scipy.sparse import csr_array

    crossing = kept[ties.low] != kept[ties.high]
    low, high = ties.low[crossing], ties.high[crossing]
    actors, partners = np.where(kept[low], low, high), np.where(kept[low], high, low)
    place = np.cumsum(kept) - 1
    shape = (int(kept.sum()), len(kept))
    pairs = _shared_partners(csr_array((np.ones(len(actors), np.int32), (place[actors], partners)), shape=shape))
    notes = [
        *ties.notes,
        f"Projected onto {counted(shape[0], 'actor')}: {counted(pairs.nnz, 'pair')} share a partner, "
        "and a tie's weight is how many they share.",
    ]
    if within := len(crossing) - len(actors):
        notes.append(f"The projection left out {counted(within, 'tie')} within one mode.")
    return Ties(pairs.row.astype(np.int32), pairs.col.astype(np.int32), pairs.data.astype(float), tuple(notes))


def _shared_partners(incidence: Any) -> Any:
    """Counted some rows at a time, since many events may give few ties: the same pairs, again and again."""
    from scipy.sparse import triu, vstack

    what, n, by_partner = "Ties made by the projection, at the least", incidence.shape[0], incidence.T.tocsr()
    largest = int(np.diff(by_partner.indptr).max(initial=0))
    limits.refuse_above(limits.TIES, largest * (largest - 1) // 2, what)
    most_ties = np.minimum(incidence @ np.diff(by_partner.indptr).astype(np.int64), n)
    starts = np.flatnonzero(np.diff(np.cumsum(most_ties) // _PAIRS_AT_ONCE)) + 1
    blocks, count = [], 0
    for start, end in pairwise([0, *starts.tolist(), n]):
        blocks.append(triu(incidence[start:end] @ by_partner, k=start + 1, format="csr").sorted_indices())
        limits.refuse_above(limits.TIES, count := count + blocks[-1].nnz, what)
    return vstack(blocks, format="coo")
