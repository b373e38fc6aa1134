"""What is shown beside a result: the other groups of its size, the cliques, and the guarantees."""

from dataclasses import dataclass

from kplex_core.analysis.guarantees import Guarantee, guarantees
from kplex_core.analysis.maxima import Maxima, all_maxima
from kplex_core.control import Control, Deadline
from kplex_core.solver.result import Result
from kplex_core.solver.solve import max_kplex

SECONDS = 5  # for each finding


@dataclass(frozen=True)
class Cliques:
    largest: Result
    maxima: Maxima


def largest_cliques(result: Result, control: Control | None = None, seconds: float = SECONDS) -> Cliques:
    """The cliques of the result's network. Its excluded actors stay out."""
    deadline, largest = Deadline(seconds, control), result
    if result.k > 1 or result.include:
        inner = deadline.control.inner()
        largest = max_kplex(result.network, 1, time_limit=seconds, exclude=result.exclude, control=inner)
    return Cliques(largest, all_maxima(largest, time_limit=min(2, deadline.seconds_left), control=control))


def equal_groups(result: Result, control: Control | None = None, seconds: float = SECONDS) -> Maxima | None:
    """None where the question does not arise, or cannot be answered."""
    answerable = result.is_plex and result.status == "optimal" and result.size
    return all_maxima(result, time_limit=seconds, control=control) if answerable else None


def promises(result: Result, control: Control | None = None, seconds: float = SECONDS) -> tuple[Guarantee, ...]:
    return guarantees(result, seconds, control=control) if result.is_plex else ()
