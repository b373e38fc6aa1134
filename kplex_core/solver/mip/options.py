"""The switches of branch-and-cut."""

from collections.abc import Collection
from dataclasses import dataclass

from kplex_core.errors import InputError, finite_number, one_or_several, switch, whole_number
from kplex_core.wording import listed, quoted

CUT_FAMILIES = ("independent-set", "hole", "co-k-plex")
FORMULATIONS = ("k-plex", "edge")


@dataclass(frozen=True)
class BranchAndCut:
    """How the methods `ipbc` and `pbc` solve. The defaults are the best measured mix.

    Args:
        cuts: The families of cuts: any of "independent-set", "hole" and "co-k-plex".
        cut_every: The nodes between two rounds of cuts.
        start_value: A cut grows from a vertex with at least this value in the linear program.
        cuts_per_round: The most cuts of each family in a round.
        scip_cuts: Whether SCIP adds its own cuts as well.
        peeling: Whether actors with too few ties are removed first.
        fixing: Whether strangers to k chosen members are ruled out.
        formulation: "k-plex", or "edge" at k = 1.
        warm_start: Whether to start one member below the quick estimate, and not from a greedy clique.

    Example:
        >>> import kplex_core as kp
        >>> options = kp.BranchAndCut(cuts=["independent-set", "hole"], peeling=False)
        >>> kp.max_kplex(kp.johnson_graph(8, 2, 4), 2, "pbc", options=options).size
        5
    """

    cuts: Collection[str] = ("co-k-plex",)
    cut_every: int = 32
    start_value: float = 0.4
    cuts_per_round: int = 30
    scip_cuts: bool = False
    peeling: bool = True
    fixing: bool = True
    formulation: str = "k-plex"
    warm_start: bool = True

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
        """The settings of the paper's section 5.1.

        Returns:
            A `BranchAndCut`.

        Example:
            >>> import kplex_core as kp
            >>> kp.BranchAndCut.paper().cuts
            ('independent-set',)
        """
        return cls(cuts=("independent-set",), cut_every=32, start_value=0.75, cuts_per_round=3, warm_start=False)

    def checked(self, k: int) -> "BranchAndCut":
        if self.formulation == "edge" and k != 1:
            raise InputError(f"The edge formulation describes cliques, so it needs k = 1, not {k}.")
        return self
