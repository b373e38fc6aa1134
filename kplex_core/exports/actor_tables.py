"""One actor's contacts, and the brokers, as tables."""

import numpy as np
import pandas as pd

from kplex_core.analysis import brokers
from kplex_core.analysis.parts import Parts
from kplex_core.exports.tables import actor_table
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.ties import entries_in_force

_WAYS = np.array(["", "sent", "received", "both"], object)


def contacts(network: Network, place: int, parts: Parts | None) -> pd.DataFrame:
    """By group, those beyond chance first, and then the heaviest first. The index is each contact's place."""
    low, high, weights, *_ = network.ties
    own = np.flatnonzero((low == place) | (high == place))
    others, weights = low[own] + high[own] - place, weights[own]
    table = pd.DataFrame({"actor": list(map(str, network.named(others)))}, index=others)
    part_of = np.full(len(others), -1) if parts is None else parts.standing_part_of[others]
    if parts is not None:
        table[parts.noun] = pd.arrays.IntegerArray(part_of.astype(np.int64) + 1, mask=part_of < 0)
    if np.ptp(network.weights if len(own) else [0]):
        table[_untaken(network.measure, table)] = weights
    if network.is_directed:
        table["direction"] = _WAYS[network.directions(np.full(len(others), place), others)]
    if network.records.timeline and network.rules.projection is None:
        table["first"], table["last"] = _first_and_last(network, place, others)
    return table.iloc[np.lexsort((-weights, part_of, part_of < 0))]


def _untaken(title: str, table: pd.DataFrame) -> str:
    return f"weight ({title})" if title in (*table.columns, "direction", "first", "last", "id") else title


def _first_and_last(network: Network, place: int, others: Array) -> tuple[list[object], list[object]]:
    """Of the listed ties with each of the others that the rules keep, within the period if one is chosen."""
    records, own = network.records, network.places_in_source[place]
    timeline = records.timeline
    assert timeline
    sources, targets = records.sources[timeline.entries], records.targets[timeline.entries]
    is_wanted = entries_in_force(records, network.rules)[timeline.entries] & ((sources == own) | (targets == own))
    start, end = (network.rules.period and timeline.span(network.rules.period)) or (-np.inf, np.inf)
    is_wanted &= (timeline.first <= end) & (timeline.last >= start)
    spells = pd.DataFrame({"first": timeline.first[is_wanted], "last": timeline.last[is_wanted]}).clip(start, end)
    spans = spells.groupby((sources + targets - own)[is_wanted]).agg({"first": "min", "last": "max"})
    spans = spans.reindex(network.places_in_source[others])

    def written(time: float) -> object:
        if np.isnan(time):
            return None
        return str(np.datetime64(int(time), "D")) if timeline.is_dated else int(time)

    return list(map(written, spans["first"])), list(map(written, spans["last"]))


def ranked_brokers(parts: Parts, measures: pd.DataFrame | None) -> pd.DataFrame:
    """The index is each broker's place."""
    found = brokers.brokers(parts)
    places = np.array([broker.place for broker in found], int)
    columns: dict[str, list[object] | Array] = {
        "why": [brokers.why(broker, parts) for broker in found],
        f"{parts.level} with two ties or more": [broker.firm_parts for broker in found],
        "ties": parts.network.degrees[places],
    }
    if measures is not None:
        ranks = measures["betweenness"].rank(ascending=False, method="min").to_numpy(int)
        columns["rank by betweenness" + (", estimated" if "estimated" in measures else "")] = ranks[places]
    return actor_table(parts.network, places, dict(columns)).set_axis(places)


def measure_columns(measures: pd.DataFrame) -> dict[str, Array]:
    """For the table of every actor."""
    title = "betweenness, estimated" if "estimated" in measures else "betweenness"
    columns = {
        title: measures["betweenness"].round(6).to_numpy(),
        "cut-point": np.where(measures["cut_point"], "yes", "no").astype(object),
    }
    return columns | {
        name: measures[name].to_numpy() for name in ("component", "sent", "received", "returned") if name in measures
    }
