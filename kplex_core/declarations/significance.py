"""The largest group beside those of shuffled networks."""

from dataclasses import replace
from typing import Any

import pandas as pd

from kplex_core.analysis.trust import Significance, significance
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import AT_LEAST, SEED, TIME_LIMIT, TRIALS, Arguments, K
from kplex_core.declarations.largest_group import coded_result, decode_run
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import require, value_of
from kplex_core.store.results import encode_result
from kplex_core.wording import counted


def p_text(test: Significance) -> str:
    """A range, if searches ran out of time."""
    if test.least_p == test.p:
        return f"p = {test.p:.3g}"
    return f"p between {test.least_p:.3g} and {test.p:.3g}"


def chance_sentence(test: Significance) -> str:
    group = f"{test.observed.group_name} of {counted(test.observed.size, 'member')}"
    if test.is_beyond_chance is None:
        cause = "there were too few trials" if test.least_p == test.p else "searches ran out of time"
        return f"Whether a {group} is larger than chance is undecided, since {cause} ({p_text(test)})."
    verdict = "larger than chance would give" if test.is_beyond_chance else "no larger than chance could give"
    return f"A {group} is {verdict} ({p_text(test)})."


def _decode(saved: Any, network: Network, asked: Arguments) -> Significance:
    bounds = tuple((value_of(int, lower), value_of(int, upper)) for lower, upper in saved["bounds"])
    fits = len(bounds) <= asked["trials"] and all(0 <= lower <= upper <= network.n_actors for lower, upper in bounds)
    require(fits, "a trial contradicts its own bounds")
    return Significance(decode_run(saved["observed"], network, asked), bounds)


def _table(test: Significance) -> pd.DataFrame:
    rows = [(trial, *bounds) for trial, bounds in enumerate(test.bounds, 1)]
    return pd.DataFrame(rows, columns=["trial", "size", "upper bound"])


SIGNIFICANCE = Analysis[Significance](
    function=significance,
    title="Chance",
    arguments=(K, AT_LEAST.optional(), TIME_LIMIT, TRIALS, SEED),
    printed="answer.p",
    encode=lambda test: {"observed": encode_result(test.observed), "bounds": test.bounds},
    decode=_decode,
    verdict=p_text,
    coded=lambda test, codes: replace(test, observed=coded_result(test.observed, codes)),
    tables={"trials": Table("Trials", _table)},
)
