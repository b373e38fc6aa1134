"""What Theorems 1 and 2 promise about a k-plex, beside what this one shows."""

from dataclasses import dataclass

from kplex_core.analysis.cohesion import cohesion, measure_text
from kplex_core.control import Control
from kplex_core.errors import InputError
from kplex_core.solver.result import Result, as_result
from kplex_core.wording import counted


@dataclass(frozen=True)
class Guarantee:
    """`promised` is None where the theorem does not apply; `meaning` then says why."""

    name: str
    direction: str  # "at least" or "at most"
    promised: int | None
    measured: float | None
    meaning: str

    @property
    def promised_text(self) -> str:
        return "no promise" if self.promised is None else f"{self.direction} {self.promised}"

    @property
    def measured_text(self) -> str:
        return measure_text(self.measured)


def guarantees(
    result: Result, time_limit: float | None = None, *, control: Control | None = None
) -> tuple[Guarantee, ...]:
    """Least degree, diameter, vertex connectivity and domination, for a k-plex of n members.

    Theorem 1: any k members dominate the group. Theorem 2: if n ≥ 2k − 1 the diameter is at most
    2, and the connectivity is at least n − 2k + 2, or n − 1 where that is less (a clique).
    The promises need no time. What the limit leaves unmeasured is None.
    """
    if as_result(result).model != "k-plex":
        raise InputError(f"The guarantees are about k-plexes, and this group is a {result.group_name}.")
    n, k = result.size, result.k
    measured = cohesion(result.network, result.members, time_limit, control=control)
    if not n:
        return ()
    large = n >= 2 * k - 1
    too_small = f"The theorem needs {2 * k - 1} members (2k − 1); with {n}, a group may fall into pieces."
    degree, connectivity, reach = max(0, n - k), max(0, min(n - 1, n - 2 * k + 2)), min(k, n)
    if not large:
        robustness = too_small
    elif connectivity > 1:
        robustness = f"The group stays connected after losing any {counted(connectivity - 1, 'member')}."
    else:
        robustness = "The group is connected; the theorem promises no more." if n > 1 else "One member cannot be split."
    nearness = "directly." if k == 1 else "directly or through one go-between."
    return (
        Guarantee(
            "Least degree", "at least", degree, measured.least_degree,
            f"Every member is tied to at least {degree} of the other {n - 1}.",
        ),
        Guarantee(
            "Diameter", "at most", min(2, k) if large else None, measured.diameter,
            f"Any two members reach each other {nearness}" if large else too_small,
        ),
        Guarantee("Connectivity", "at least", connectivity if large else None, measured.connectivity, robustness),
        Guarantee(
            "Members needed to reach all", "at most", reach, n - measured.least_degree,
            f"Pick any {counted(reach, 'member')}: every other member is tied to one of those picked.",
        ),
    )  # fmt: skip
