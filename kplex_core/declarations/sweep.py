"""The largest groups at several values of k, thresholds or waves."""

from collections.abc import Sequence
from itertools import islice, product
from typing import Any

import pandas as pd

from kplex_core.analysis.comparison import SweepPoint, sweep
from kplex_core.analysis.maxima import Maxima, problem_of
from kplex_core.declarations import arguments
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import RELATIONS, TIME_LIMIT, Argument, Arguments
from kplex_core.declarations.largest_group import coded_maxima, coded_result, decode_run, sizes_in_words
from kplex_core.declarations.listing import check_groups, decode_groups
from kplex_core.exports import wave_tables
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import require, value_of
from kplex_core.store.results import encode_result
from kplex_core.wording import plain_number


def _ks_in_words(ks: Sequence[int]) -> str:
    return f"k = {ks[0]} to {ks[-1]}" if len(ks) > 1 else f"k = {ks[0]}"


def _thresholds_in_words(thresholds: Sequence[float | None]) -> str:
    if not any(thresholds):
        return ""
    return "thresholds " + ", ".join(plain_number(threshold or 0) for threshold in thresholds)


_KS = Argument("ks", lambda ks: tuple(map(arguments.whole, ks)), _ks_in_words)
_THRESHOLDS = Argument(
    "thresholds", lambda values: tuple(value and arguments.number(value) for value in values), _thresholds_in_words
)


def _encode_point(point: SweepPoint) -> object:
    maxima = point.maxima
    return {
        "result": encode_result(point.result),
        "groups": maxima.groups,
        "complete": maxima.complete,
        "witnesses": maxima.witnesses,
    }


def _decode(saved: Any, network: Network, asked: Arguments) -> tuple[SweepPoint, ...]:
    points: list[SweepPoint] = []
    settings = product(asked.get("relations", [None]), asked.get("thresholds", [None]), asked["ks"])
    for each, (wave, threshold, k) in zip(saved, islice(settings, len(saved)), strict=True):
        same_ties = points and (points[-1].relation, points[-1].weight_above) == (wave, threshold)
        ruled = points[-1].result.network if same_ties else network.wave(wave).filter_ties(threshold)
        result, witnesses = decode_run(each["result"], ruled, {"k": k}), each["witnesses"]
        maxima = Maxima(
            decode_groups(each["groups"]),
            value_of(bool, each["complete"]),
            None if witnesses is None else decode_groups(witnesses),
        )
        groups = maxima.groups + (maxima.witnesses or ())
        require({len(group) for group in groups} <= {result.size}, "equally large groups differ in size")
        check_groups(problem_of(result), ruled, groups, result.group_name)
        points.append(SweepPoint(threshold, result, maxima, wave))
    return tuple(points)


def _coded(points: Sequence[SweepPoint], codes: Codes) -> tuple[SweepPoint, ...]:
    return tuple(
        SweepPoint(
            point.weight_above,
            coded_result(point.result, codes),
            coded_maxima(point.maxima, codes),
            point.relation and codes.wave(point.relation),
        )
        for point in points
    )


def _table(points: Sequence[SweepPoint]) -> pd.DataFrame:
    rows = []
    for point in points:
        result, always = point.result, point.maxima.always
        for actor in point.maxima.in_any:
            in_all = None if always is None else actor in always
            rows.append((point.weight_above or 0, result.k, result.size, result.upper_bound, str(actor), in_all))
    return pd.DataFrame(rows, columns=["weight above", "k", "size", "upper bound", "actor", "in every largest group"])


SWEEP = Analysis[tuple[SweepPoint, ...]](
    function=sweep,
    title=lambda asked: "Largest k-plex over time" if "relations" in asked else "Other k and thresholds",
    arguments=(_KS, TIME_LIMIT, RELATIONS.optional(), _THRESHOLDS.optional()),
    printed="[point.result.size for point in answer]",
    encode=lambda points: list(map(_encode_point, points)),
    decode=_decode,
    verdict=lambda points: sizes_in_words([point.result for point in points]),
    coded=_coded,
    tables={
        "sweep": Table("Sizes and members", _table, lambda points: points[0].relation is None),
        "largest-groups": Table(
            "Largest groups", wave_tables.largest_groups, lambda points: points[0].relation is not None
        ),
    },
)
