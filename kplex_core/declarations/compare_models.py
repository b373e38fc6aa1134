"""The k-plex beside the other models of a cohesive group."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from kplex_core.analysis.cohesion import Cohesion, measure_text
from kplex_core.analysis.comparison import ComparedModel, compare_models
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import TIME_LIMIT, Arguments, K
from kplex_core.declarations.largest_group import (
    coded_result,
    decode_run,
    sizes_in_words,
)
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import value_of
from kplex_core.store.results import decode_result, encode_result


def _encode_model(model: ComparedModel) -> object:
    measured = model.cohesion
    diameter = -1 if measured.diameter == np.inf else measured.diameter  # JSON has no infinity
    return {
        "result": encode_result(model.result),
        "cohesion": (measured.density, measured.least_degree, diameter, measured.connectivity),
    }


def _decode(saved: Any, network: Network, asked: Arguments) -> tuple[ComparedModel, ...]:
    models: list[ComparedModel] = []
    for each in saved:
        result = decode_result(each["result"], network) if models else decode_run(each["result"], network, asked)
        density, least, diameter, connectivity = each["cohesion"]
        diameter = diameter and (np.inf if value_of(float, diameter) < 0 else diameter)
        measured = Cohesion(
            result.size,
            value_of(float, density),
            value_of(int, least),
            diameter,
            connectivity and value_of(int, connectivity),
        )
        shared = set(models[0].result.members if models else result.members).intersection(result.members)
        models.append(ComparedModel(result, measured, len(shared)))
    return tuple(models)


def _coded(compared: Sequence[ComparedModel], codes: Codes) -> tuple[ComparedModel, ...]:
    return tuple(replace(model, result=coded_result(model.result, codes)) for model in compared)


def models_table(compared: Sequence[ComparedModel]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "model": row.result.group_name,
            "size": row.result.size,
            "upper bound": row.result.upper_bound,
            "density": round(row.cohesion.density, 3),
            "least degree": row.cohesion.least_degree,
            "diameter": measure_text(row.cohesion.diameter),
            "connectivity": measure_text(row.cohesion.connectivity),
            "shared with the k-plex": row.overlap,
            "members": "; ".join(row.result.network.names_of(row.result.members)),
        }
        for row in compared
    )


COMPARE_MODELS = Analysis[tuple[ComparedModel, ...]](
    function=compare_models,
    title="Other models",
    arguments=(K, TIME_LIMIT),
    printed="[(each.result.group_name, each.result.size) for each in answer]",
    encode=lambda models: list(map(_encode_model, models)),
    decode=_decode,
    verdict=lambda models: sizes_in_words([model.result for model in models]),
    coded=_coded,
    tables={"models": Table("Models", models_table)},
)
