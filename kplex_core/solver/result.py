"""What a run found, and what it did to find it."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from kplex_core.errors import InputError, described
from kplex_core.network.network import Network
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.wording import first_few

Status: TypeAlias = Literal["optimal", "time_limit", "stopped", "heuristic", "infeasible"]
BIPLEX = "k-biplex"


class TracePoint(NamedTuple):
    """lower ≤ optimum ≤ upper, for the whole network. Peeling has left `actors` in play."""

    seconds: float
    lower: int
    upper: int
    actors: int


class Call(NamedTuple):
    """One branch-and-cut call. `actor` is the one fixed in the group, if any."""

    actor: str | None
    actors: int
    nodes: int
    seconds: float
    cuts: Mapping[str, int]
    closed: bool


@dataclass(frozen=True)
class Work:
    """What really ran: the bitset search's subproblems and nodes, and each branch-and-cut call."""

    subproblems: int = 0
    nodes: int = 0
    calls: tuple[Call, ...] = ()

    @property
    def cuts(self) -> dict[str, int]:
        """Cuts added, by family."""
        total: Counter[str] = Counter()
        for call in self.calls:
            total.update(call.cuts)
        return dict(total)


@dataclass(frozen=True, eq=False)
class Result:
    """A group that has been checked against its definition, with the question that it answers.

    No group that meets the request has more than `upper_bound` members. If the `status` is "optimal", so has this.

    Example:
        >>> import kplex_core as kp
        >>> kp.max_kplex(kp.load_sample("karate"))
        <Result: 2-plex of 6, optimal: 1, 2, 3, 4, 8, 14>
    """

    members: tuple[Hashable, ...]
    upper_bound: int
    status: Status
    seconds: float
    network: Network = field(repr=False)
    k: int
    method: str
    model: str = "k-plex"
    include: tuple[Hashable, ...] = ()
    exclude: tuple[Hashable, ...] = ()
    connected: bool = False
    options: BranchAndCut | None = field(default=None, repr=False)  # for the methods that use them
    reason: str = ""  # why the request is infeasible, or why the run ended before it was told to
    trace: tuple[TracePoint, ...] = field(default=(), repr=False)
    work: Work = field(default=Work(), repr=False)
    at_least: tuple[int, int] | None = None  # of each mode, in a biplex

    def __post_init__(self) -> None:
        if self.size > self.upper_bound or (self.status == "optimal" and self.size != self.upper_bound):
            raise ValueError(f"A size of {self.size} and a bound of {self.upper_bound} cannot be {self.status}.")

    def __repr__(self) -> str:
        bound = "" if self.size == self.upper_bound else f" (at most {self.upper_bound:,})"
        return f"<Result: {self.group_name} of {self.size:,}{bound}, {self.status}: {first_few(self.members, 10)}>"

    @property
    def size(self) -> int:
        return len(self.members)

    @property
    def charted_size(self) -> int:
        """Where a chart of the bounds ends. The first bound, from degrees alone, would squash all the others."""
        return max(
            [point.upper for point in self.trace if point.upper <= 4 * self.upper_bound] + [self.upper_bound + 2]
        )

    @property
    def group_name(self) -> str:
        """Such as "2-plex", "co-3-plex" or "clique"."""
        complete = {"k-plex": "clique", BIPLEX: "biclique"}.get(self.model) if self.k == 1 else None
        return complete or re.sub(r"\bk\b", str(self.k), self.model)

    @property
    def is_plex(self) -> bool:
        """A k-plex or a biplex: the models that have guarantees, and whose groups can be listed."""
        return self.model in ("k-plex", BIPLEX)


def as_result(result: object) -> Result:
    if not isinstance(result, Result):
        raise InputError(f"Expected a Result, such as max_kplex(network, k) returns, not {described(result)}.")
    return result
