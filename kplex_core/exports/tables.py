"""A result as tables."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from kplex_core import limits
from kplex_core.analysis.cohesion import missing_ties
from kplex_core.analysis.guarantees import Guarantee
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.measures import directions
from kplex_core.analysis.summary import conditions, equal_groups_sentence, headline
from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.solver import checker
from kplex_core.solver.result import Result
from kplex_core.solver.solve import METHODS
from kplex_core.version import __version__
from kplex_core.wording import unique_names


def actor_table(network: Network, places: Array, columns: dict[str, Sequence[object] | Array]) -> pd.DataFrame:
    """Ids, then `columns`, then the attributes. An attribute titled like a column gets a suffix."""
    chosen = places.tolist()
    values = [
        [str(actor) for actor in network.named(places)],
        *columns.values(),
        *(pd.Series([attribute[place] for place in chosen], dtype=object) for attribute in network.attributes.values()),
    ]
    return pd.DataFrame(dict(zip(unique_names(["actor", *columns, *network.attributes], []), values, strict=True)))


def with_names(table: pd.DataFrame, network: Network) -> pd.DataFrame:
    """For people to read: "actor" holds what they are shown by, and their ids come after the other columns."""
    naming = network.records.naming
    if not naming.attribute or "actor" not in table:
        return table
    ids, others = table["actor"], table.drop(columns=naming.attribute, errors="ignore")
    named = others.assign(actor=network.names_of(ids))
    named[unique_names([*others.columns, "id"], [])[-1]] = ids
    return named


def directions_inside(network: Network, part_of: Array, places: Array) -> dict[str, Array]:
    """Of the ties that members have within their own part, if ties are directed."""
    if not network.is_directed:
        return {}
    return {f"{name} inside": counts[places] for name, counts in directions(network, part_of)._asdict().items()}


def _ties_and_strangers(result: Result) -> tuple[Array, Array]:
    """Of each member. In a biplex, only those of the other mode count."""
    network, places = result.network, result.network.places(result.members)
    if not result.at_least:
        inside = checker.inner_degrees(network.graph, places)
        return inside, len(places) - 1 - inside
    inside, in_first = checker.inner_degrees(network.across_modes.graph, places), network.in_first_mode[places]
    return inside, np.where(in_first, (~in_first).sum(), in_first.sum()) - inside


def members(result: Result) -> pd.DataFrame:
    network, places = result.network, result.network.places(result.members)
    inside, apart = _ties_and_strangers(result)
    figures: dict[str, Sequence[object] | Array] = {
        "ties inside": inside,
        "strangers inside": apart,
        "ties outside": network.degrees[places] - inside,
    }
    if result.at_least:
        figures = {"kind": np.array(network.mode_names)[1 - network.in_first_mode[places]], **figures}
        return actor_table(network, places, figures).iloc[np.argsort(~network.in_first_mode[places], kind="stable")]
    part_of = np.where(np.isin(np.arange(network.n_actors), places), 0, -1)
    return actor_table(network, places, {**figures, **directions_inside(network, part_of, places)})


def count_pairs(result: Result) -> tuple[int, int]:
    """How many are tied, and how many are strangers."""
    inside, apart = _ties_and_strangers(result)
    return int(inside.sum()) // 2, int(apart.sum()) // 2


def strangers(result: Result) -> pd.DataFrame:
    if (count := count_pairs(result)[1]) > limits.MISSING_TIES:
        raise InputError(
            f"This {result.group_name} lacks {count:,} ties, too many to list (the limit is {limits.MISSING_TIES:,}). "
            "Export its ties instead: every other pair of members is a missing tie."
        )
    names = np.array([str(actor) for actor in result.members], object)
    modes = result.network.in_first_mode if result.at_least else None
    pairs = missing_ties(result.network.graph, result.network.places(result.members), modes)
    return pd.DataFrame(names[pairs], columns=["source", "target"])


def ties(result: Result) -> pd.DataFrame:
    network, (low, high, *_) = result.network, result.network.ties
    inside = np.isin(np.arange(network.n_actors), network.places(result.members))
    return _ties(network, inside[low] & inside[high])


def all_ties(network: Network) -> pd.DataFrame:
    return _ties(network, np.ones(network.n_ties, bool))


def _ties(network: Network, kept: Array) -> pd.DataFrame:
    low, high, weights, *_ = network.ties
    sources, targets = (list(map(str, network.named(ends[kept]))) for ends in (low, high))
    return pd.DataFrame({"source": sources, "target": targets, "weight": weights[kept]})


def actors(network: Network, membership: dict[str, Array]) -> pd.DataFrame:
    columns: dict[str, Sequence[object] | Array] = {title: mask.astype(int) for title, mask in membership.items()}
    if network.is_two_mode:
        columns["kind"] = np.array(network.mode_names)[1 - network.in_first_mode]
    return actor_table(network, np.arange(network.n_actors), {**columns, "ties": network.degrees})


def promises(guarantees: Sequence[Guarantee]) -> pd.DataFrame:
    rows = [(row.name, row.promised_text, row.measured_text, row.meaning) for row in guarantees]
    return pd.DataFrame(rows, columns=["Property", "Promised", "This group", "In plain words"])


def trace(result: Result) -> pd.DataFrame:
    return pd.DataFrame(result.trace, columns=["seconds", "lower bound", "upper bound", "actors in play"])


def question(result: Result, maxima: Maxima | None) -> list[tuple[str, object]]:
    return [
        ("Kind of group", result.group_name),
        ("k", result.k),
        ("Conditions", ", ".join(conditions(result, most_named=1000)) or "none"),
        ("Method", METHODS[result.method]),
        ("Answer", headline(result)),
        *([("Equally large groups", equal_groups_sentence(result, maxima, result.size))] if maxima else []),
    ]


def settings(network: Network, asked: Sequence[tuple[str, object]]) -> pd.DataFrame:
    """The question, so that a workbook can be understood apart from the app."""
    rows = [
        ("Network", network.name),
        ("Tie rules", network.rules_text),
        ("Actors", network.n_actors),
        ("Ties", network.n_ties),
        *asked,
        *(("How it was read", note) for note in network.notes),
        *(("Unconfirmed reading", doubt.question) for doubt in network.records.doubts),
        ("Program", f"k-plex Explorer {__version__}"),
    ]
    return pd.DataFrame(rows, columns=["setting", "value"])


def presence(maxima: Maxima) -> pd.DataFrame:
    met = Counter(actor for group in maxima.groups for actor in group)
    counts = met.most_common()
    counts += [(actor, 0) for actor in maxima.in_any if actor not in met]
    title = "groups" if maxima.complete else "groups listed"
    table = pd.DataFrame([(str(actor), count) for actor, count in counts], columns=["actor", title])
    if (always := maxima.always) is not None:
        table["is in"] = ["all of them" if actor in always else "only some" for actor, _ in counts]
    return table
