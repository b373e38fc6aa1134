"""Who named whom in return, and who could not: what a source's directions say before they are merged."""

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.records import Records
from kplex_core.wording import counted, in_natural_order, listed, quoted

_LEAST_SHARE_REPEATED = 0.05  # fewer repeats are slips in a list of ties
_MOST_WAVES_NOTED = 5
_LEAST_SHARE_ANSWERING = 0.5  # with fewer, the ties do not come from asking everyone


def _arcs(records: Records, rows: Array, by_wave: bool) -> tuple[Array, Array]:
    """For each of these listed ties a number, which its repeats share; and the number of its reverse."""
    n = len(records.actors)
    sources, targets = records.sources[rows].astype(np.int64), records.targets[rows].astype(np.int64)
    both = np.concatenate([sources * n + targets, targets * n + sources])
    if by_wave and records.relation_of is not None:
        both = np.unique(both, return_inverse=True)[1] * len(records.relations) + np.tile(records.relation_of[rows], 2)
    return both[: len(sources)], both[len(sources) :]


def returned(records: Records, usable: Array, by_wave: bool = False) -> Array:
    """A mask of the usable ties that are undirected, or also listed the other way round (`by_wave`: in their wave)."""
    arcs, reverses = _arcs(records, usable, by_wave)
    mask = np.zeros(len(usable), bool)
    mask[usable] = np.isin(reverses, arcs) | ~np.broadcast_to(records.directed, usable.shape)[usable]
    return mask


def count_pairs(records: Records, rows: Array) -> int:
    return len(np.unique(np.minimum(*_arcs(records, rows, by_wave=False))))


def _real_ties(records: Records) -> Array:
    real = records.sources != records.targets
    return np.asarray(real if records.weights is None else real & (records.weights > 0))


def is_contact_log(records: Records) -> bool:
    """Whether each row is one contact, such as a call, so that a pair's two directions are parts of one total."""
    if not np.any(records.directed) or records.first_mode is not None:
        return False
    real = _real_ties(records) & records.directed
    arcs, reverses = _arcs(records, real, by_wave=True)
    in_order, timeline = np.sort(arcs), records.timeline
    repeats = np.count_nonzero(in_order[1:] == in_order[:-1])
    is_dated = timeline is not None and timeline.is_dated and bool((timeline.first == timeline.last).all())
    if not is_dated and repeats < max(1, _LEAST_SHARE_REPEATED * len(arcs)):
        return False
    # Some programs write each contact twice, once from either side. A sum would count it double.
    weights = np.ones(len(arcs)) if records.weights is None else records.weights[real]
    forward, backward = np.lexsort((weights, arcs)), np.lexsort((weights, reverses))
    return not (
        np.array_equal(arcs[forward], reverses[backward]) and np.array_equal(weights[forward], weights[backward])
    )


def silent_actors(records: Records) -> dict[str, Array]:
    """For each wave, those who name nobody in it though they do in another. They have probably not answered."""
    if records.relation_of is None or len(records.relations) < 2 or not np.all(records.directed):
        return {}
    if records.first_mode is not None or is_contact_log(records):
        return {}
    real = _real_ties(records)
    sources, wave_of = records.sources[real], records.relation_of[real]
    answering = np.unique(sources)
    order = np.argsort(wave_of, kind="stable")
    by_wave = np.split(sources[order], np.cumsum(np.bincount(wave_of, minlength=len(records.relations)))[:-1])
    silent = {}
    for name, own in zip(records.relations, by_wave, strict=True):
        if _LEAST_SHARE_ANSWERING * len(answering) <= len(np.unique(own)) < len(answering):
            silent[name] = np.setdiff1d(answering, own)
    return {name: silent[name] for name in in_natural_order(list(silent))}


def silence_notes(records: Records, relation: str | None = None) -> list[str]:
    """A sentence for each wave in which some did not answer, or for one `relation` alone."""
    silent = {name: places for name, places in silent_actors(records).items() if relation in (None, name)}
    notes = []
    for name, places in list(silent.items())[:_MOST_WAVES_NOTED]:
        who = listed(records.actors[place] for place in places.tolist())
        notes.append(
            f"In {records.relation_noun} {quoted(name)}, {counted(len(places), 'actor')} named nobody, and may not "
            f"have answered: {who}. They cannot return a tie there."
        )
    if len(silent) > _MOST_WAVES_NOTED:
        notes.append(f"Some named nobody in {counted(len(silent) - _MOST_WAVES_NOTED, 'more wave')}.")
    return notes
