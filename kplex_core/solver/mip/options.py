"""The switches of branch-and-cut."""

from collections.abc import Collection
from dataclasses import dataclass

from kplex_core.errors import InputError, finite_number, one_or_several, switch, whole_number
from kplex_core.wording import listed, quoted

CUT_FAMILIES = ("independent-set", "hole", "co-k-plex")
FORMULATIONS = ("k-plex", "edge")


@dataclass(frozen=True)
class BranchAndCut:
    """How `ipbc` and `pbc` solve. The defaults are the best measured mix; `paper()` gives section 5.1's."""

    cuts: Collection[str] = ("co-k-plex",)
    cut_every: int = 32  # nodes between two that are separated
    start_value: float = 0.4  # a cut grows from a vertex with at least this value in the LP
    cuts_per_round: int = 30  # for each family
    scip_cuts: bool = False
    peeling: bool = True
    fixing: bool = True
    formulation: str = "k-plex"  # "edge" needs k = 1
    warm_start: bool = True  # start one member below the quick estimate, and not from a greedy clique

    def __post_init__(self) -> None:
        cuts = one_or_several(self.cuts)
        if unknown := [family for family in cuts if family not in CUT_FAMILIES]:
            raise InputError(f"There is no family of cuts {listed(unknown)}. They are {listed(CUT_FAMILIES)}.")
        object.__setattr__(self, "cuts", tuple(family for family in CUT_FAMILIES if family in cuts))
        if self.formulation not in FORMULATIONS:
            raise InputError(f"There is no formulation {quoted(self.formulation)}. They are {listed(FORMULATIONS)}.")
        for name in ("scip_cuts", "peeling", "fixing", "warm_start"):
            object.__setattr__(self, name, switch(name, getattr(self, name)))
        whole_number("cut_every", self.cut_every)
        whole_number("cuts_per_round", self.cuts_per_round)
        if finite_number("start_value", self.start_value) > 1:
            raise InputError(f"start_value must be between 0 and 1, not {self.start_value}.")

    @classmethod
    def paper(cls) -> "BranchAndCut":
        return cls(cuts=("independent-set",), cut_every=32, start_value=0.75, cuts_per_round=3, warm_start=False)

    def checked(self, k: int) -> "BranchAndCut":
        if self.formulation == "edge" and k != 1:
            raise InputError(f"The edge formulation describes cliques, so it needs k = 1, not {k}.")
        return self
