"""Non-dominated fixing. By Theorem 1, any k members of a k-plex reach all the others in one step."""

from typing import Any

from pyscipopt import SCIP_RESULT, Prop

from kplex_core.solver.mip.instance import Instance, elements


def undominated(instance: Instance, ones: list[int]) -> int:
    """The vertices that are strangers to k of the `ones`. A vertex is no stranger to itself, which spares the k."""
    more_than = [0] * instance.k
    for one in ones:
        strangers = instance.stranger_sets[one]
        for level in range(instance.k - 1, 0, -1):
            more_than[level] |= more_than[level - 1] & strangers
        more_than[0] |= strangers
    return more_than[-1]


class Fixing(Prop):
    def __init__(self, instance: Instance, x: list[Any]) -> None:
        self.instance, self.x = instance, x

    def propinitsol(self) -> None:
        self.x = [self.model.getTransformedVar(variable) for variable in self.x]

    def propexec(self, proptiming: Any) -> dict[str, Any]:
        ones = [vertex for vertex, variable in enumerate(self.x) if variable.getLbLocal() > 0.5]
        result = SCIP_RESULT.DIDNOTFIND
        for vertex in elements(undominated(self.instance, ones)):
            infeasible, tightened = self.model.tightenVarUb(self.x[vertex], 0)
            if infeasible:
                return {"result": SCIP_RESULT.CUTOFF}
            if tightened:
                result = SCIP_RESULT.REDUCEDDOM
        return {"result": result}
