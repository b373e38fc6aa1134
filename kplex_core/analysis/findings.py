"""What is shown beside a result: the other groups of its size, and the cliques."""

from dataclasses import dataclass

from kplex_core.analysis.listing import Maxima, all_maxima
from kplex_core.control import Control
from kplex_core.solver.result import Result
from kplex_core.solver.solve import max_kplex

_MOST_GROUPS = 1000
_CLIQUE_SECONDS = 5


@dataclass(frozen=True)
class Cliques:
    largest: Result
    maxima: Maxima


def largest_cliques(result: Result, control: Control | None = None) -> Cliques:
    """The cliques of the result's network, within a few seconds. Its excluded actors stay out."""
    control = control or Control()
    largest = result
    if result.k > 1 or result.include:
        largest = max_kplex(
            result.network, 1, time_limit=_CLIQUE_SECONDS, exclude=result.exclude, control=control._inner()
        )
    return Cliques(largest, all_maxima(largest, _MOST_GROUPS, time_limit=2, control=control))
