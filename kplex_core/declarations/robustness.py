"""Who stays in a largest group when ties go unrecorded."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from kplex_core.analysis.trust import Robustness, robustness
from kplex_core.declarations import arguments
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import SEED, TIME_LIMIT, TRIALS, Argument, Arguments, K
from kplex_core.exports.codes import Codes
from kplex_core.exports.exporter import Exporter
from kplex_core.exports.of_tables import Table, TablesExporter
from kplex_core.network.network import Network
from kplex_core.store.checks import require, value_of


def _decode(saved: Any, network: Network, asked: Arguments) -> Robustness:
    shares = {actor: value_of(float, share) for actor, share in saved["shares"].items()}
    require(all(0 <= share <= 1 for share in shares.values()), "a share is not between 0 and 1")
    network.places(shares)
    return Robustness(asked["k"], shares, value_of(int, saved["solved"]), value_of(int, saved["unsolved"]))


def _verdict(test: Robustness) -> str:
    return f"members stay {sum(test.shares.values()) / max(1, len(test.shares)):.0%} of the time"


def _coded(test: Robustness, codes: Codes) -> Robustness:
    return replace(test, shares=codes.by_actor(test.shares))


def shares_table(tests: Sequence[Robustness]) -> pd.DataFrame:
    """A column for each k. Those who stay most often come first."""
    by_model = {"clique" if test.k == 1 else f"{test.k}-plex": test.shares for test in tests if test.shares}
    ranked = (sorted(share, key=share.__getitem__, reverse=True) for share in by_model.values())
    actors = list(dict.fromkeys(actor for ranking in ranked for actor in ranking))
    columns = {model: [share.get(actor) for actor in actors] for model, share in by_model.items()}
    return pd.DataFrame({"actor": list(map(str, actors)), **columns})


def side_by_side(tests: Sequence[Robustness], network: Network) -> Exporter:
    """One table of the same trials at several values of k."""

    def coded(tests: Sequence[Robustness], codes: Codes) -> Sequence[Robustness]:
        return [_coded(test, codes) for test in tests]

    return TablesExporter(network, tests, {"shares": Table("Shares", shares_table)}, coded)


ROBUSTNESS = Analysis[Robustness](
    function=robustness,
    title="Missing ties",
    arguments=(K, TIME_LIMIT, Argument("drop", arguments.number, "dropping {:.0%} of the ties".format), TRIALS, SEED),
    printed="answer.shares",
    encode=lambda test: {"shares": dict(test.shares), "solved": test.solved, "unsolved": test.unsolved},
    decode=_decode,
    verdict=_verdict,
    coded=_coded,
)
