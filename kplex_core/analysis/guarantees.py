"""What Theorems 1 and 2 promise about a k-plex, beside what this one shows."""

from dataclasses import dataclass

import numpy as np

from kplex_core.analysis.cohesion import Cohesion, cohesion, measure_text
from kplex_core.control import Control
from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.solver.result import Result, as_result
from kplex_core.wording import counted

_DIAMETER, _CONNECTIVITY = "Diameter", "Connectivity"
MAIN_PROPERTIES = _DIAMETER, _CONNECTIVITY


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
    """What the theorems promise of a k-plex of n members, beside what this one shows.

    Theorem 1: any k members dominate the group. Theorem 2: if n ≥ 2k − 1 the diameter is at most 2, and the
    connectivity is at least n − 2k + 2, or n − 1 where that is less (a clique).

    Args:
        result: What `max_kplex` or `max_biplex` returned.
        time_limit: Seconds for measuring, or None for no limit. The promises need no time.
        control: A `Control`, to follow or stop the work from another thread.

    Returns:
        For each property, its `name`, `direction`, `promised`, `measured` and `meaning`. What the limit leaves
        unmeasured is None.

    Example:
        >>> import kplex_core as kp
        >>> first = kp.guarantees(kp.max_kplex(kp.load_sample("karate")))[0]
        >>> first.name, first.promised, first.measured
        ('Least degree', 4, 4)
    """
    if not as_result(result).is_plex:
        raise InputError(f"The guarantees are about k-plexes and biplexes, and this group is a {result.group_name}.")
    n, k = result.size, result.k
    network = result.network.across_modes if result.at_least else result.network
    measured = cohesion(network, result.members, time_limit, control=control)
    if not n:
        return ()
    if result.at_least:
        return _of_biplex(network, network.places(result.members), k, measured)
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
            "Least degree",
            "at least",
            degree,
            measured.least_degree,
            f"Every member is tied to at least {degree} of the other {n - 1}.",
        ),
        Guarantee(
            _DIAMETER,
            "at most",
            min(2, k) if large else None,
            measured.diameter,
            f"Any two members reach each other {nearness}" if large else too_small,
        ),
        Guarantee(_CONNECTIVITY, "at least", connectivity if large else None, measured.connectivity, robustness),
        Guarantee(
            "Members needed to reach all",
            "at most",
            reach,
            n - measured.least_degree,
            f"Pick any {counted(reach, 'member')}: every other member is tied to one of those picked.",
        ),
    )


def _of_biplex(network: Network, members: Array, k: int, measured: Cohesion) -> tuple[Guarantee, ...]:
    """Each member misses at most k − 1 of the other mode, and two of them at most 2k − 2. So with 2k − 1 of each mode
    it is connected, and stays so while that many are left."""
    in_first, names = network.in_first_mode[members], network.mode_names
    sides, ties, shared = (members[in_first], members[~in_first]), [], []
    for own, others, name, other_name in zip(sides, sides[::-1], names, names[::-1], strict=True):
        tied = network.graph.matrix()[own][:, others].toarray()
        least, common = max(0, len(others) - k + 1), len(others) - 2 * k + 2
        meaning = f"Each of the {name} is tied to at least {least} of the {len(others)} {other_name}."
        ties.append(Guarantee(f"Ties of each of the {name}", "at least", least, int(tied.sum(axis=1).min()), meaning))
        if len(own) > 1:
            patterns = np.unique(tied, axis=0).astype(np.float32)
            pairs = (patterns @ patterns.T).min()  # with itself, a row shares no less than with any other
            meaning = f"Any two of the {name} have at least {common} of these {other_name} in common."
            too_few = f"With fewer than {2 * k - 1} {other_name} (2k − 1), two of the {name} may share none."
            promise = (common, int(pairs), meaning) if common > 0 else (None, int(pairs), too_few)
            shared.append(Guarantee(f"Shared by two {name}", "at least", *promise))
    connectivity = min(map(len, sides)) - 2 * k + 2
    too_small = f"The theorem needs {2 * k - 1} of each mode (2k − 1); with fewer, a group may fall into pieces."
    steps = 2 if k == 1 else 3
    nearness = f"Any two members are at most {steps} steps apart."
    robustness = f"The group stays connected after losing any {counted(connectivity - 1, 'member')}."
    robustness = robustness if connectivity > 1 else "The group is connected; the theorem promises no more."
    if connectivity < 1:
        nearness = robustness = too_small
    return (
        *ties,
        *shared,
        Guarantee(_DIAMETER, "at most", steps if connectivity > 0 else None, measured.diameter, nearness),
        Guarantee(
            _CONNECTIVITY, "at least", connectivity if connectivity > 0 else None, measured.connectivity, robustness
        ),
    )
