"""Each actor's betweenness and other measures."""

from typing import Any

import numpy as np
import pandas as pd

from kplex_core.analysis import measures
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import TIME_LIMIT, Arguments
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.wording import only_if


def _encode(found: pd.DataFrame) -> object:
    """The other measures are quicker to work out again than to check."""
    return {"betweenness": found["betweenness"].tolist(), "sources": found.attrs["sources"]}


def _decode(saved: Any, network: Network, asked: Arguments) -> pd.DataFrame:
    betweenness = np.array(values_of(float, saved["betweenness"]), float)
    fits = (
        len(betweenness) == network.n_actors and (betweenness >= 0).all() and not betweenness[network.degrees < 2].any()
    )
    require(fits, "an actor's betweenness does not fit their ties")
    return measures.table(network, betweenness, value_of(int, saved["sources"]))


def _coded(found: pd.DataFrame, codes: Codes) -> pd.DataFrame:
    return measures.table(codes.network, codes.reordered(found["betweenness"].to_numpy()), found.attrs["sources"])


ACTOR_MEASURES = Analysis[pd.DataFrame](
    function=measures.actor_measures,
    title="Betweenness and other measures",
    arguments=(TIME_LIMIT._replace(in_words="within {:g} s".format),),
    printed="answer",
    encode=_encode,
    decode=_decode,
    verdict=lambda found: f"{found['cut_point'].sum():,} cut-points" + only_if("estimated" in found, "; an estimate"),
    coded=_coded,
    tables={"measures": Table("Measures", lambda found: found.rename(index=str).reset_index())},
)
