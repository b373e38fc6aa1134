"""Adds the violated cuts of one family, as section 5.1 does for independent sets."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from pyscipopt import SCIP_RESULT, Sepa

from kplex_core.solver.mip import cokplexes, holes, independent_sets
from kplex_core.solver.mip.instance import Instance, as_set
from kplex_core.solver.mip.options import BranchAndCut

FAMILIES: dict[str, Any] = {"independent-set": independent_sets, "hole": holes, "co-k-plex": cokplexes}
_LEAST_VIOLATION = 0.01
_MOST_FAILURES = 20


def violated_cuts(
    family: str, instance: Instance, values: list[float], usable: int, options: BranchAndCut
) -> Iterator[list[int]]:
    """Distinct sets whose values add up to more than the family's limit, from the highest starting vertices."""
    starts = [vertex for vertex, value in enumerate(values) if value >= max(options.start_value, 1e-6)]
    starts.sort(key=values.__getitem__, reverse=True)
    seen: set[frozenset[int]] = set()
    covered: set[int] = set()
    failures = 0
    for start in starts:
        if start in covered:
            continue
        cut = FAMILIES[family].grow(instance, start, usable, values)
        violation = sum(values[vertex] for vertex in cut) - FAMILIES[family].limit(instance.k)
        if violation > _LEAST_VIOLATION and frozenset(cut) not in seen:
            seen.add(frozenset(cut))
            covered.update(cut)
            yield cut
        else:
            failures += 1
        if len(seen) == options.cuts_per_round or failures == _MOST_FAILURES:
            return


class Separator(Sepa):
    def __init__(
        self, family: str, instance: Instance, x: list[Any], options: BranchAndCut, halted: Callable[[], bool]
    ) -> None:
        self.family, self.instance, self.x, self.options, self.halted = family, instance, x, options, halted
        self.added = 0

    def sepainitsol(self) -> None:
        self.x = [self.model.getTransformedVar(variable) for variable in self.x]

    def sepaexeclp(self) -> dict[str, Any]:
        model, result = self.model, SCIP_RESULT.DIDNOTFIND
        if (model.getNNodes() - 1) % self.options.cut_every or self.halted():
            return {"result": SCIP_RESULT.DIDNOTRUN}
        values = [variable.getLPSol() for variable in self.x]
        usable = as_set(np.flatnonzero([variable.getUbLocal() > 0.5 for variable in self.x]), self.instance.n)
        for cut in violated_cuts(self.family, self.instance, values, usable, self.options):
            # The cuts hold for every k-plex, wherever in the tree they were found.
            row = model.createEmptyRowSepa(
                self, self.family, None, FAMILIES[self.family].limit(self.instance.k), local=False
            )
            model.cacheRowExtensions(row)
            for vertex in cut:
                model.addVarToRow(row, self.x[vertex], 1)
            model.flushRowExtensions(row)
            infeasible = model.addCut(row)
            model.releaseRow(row)
            self.added += 1
            result = SCIP_RESULT.SEPARATED
            if infeasible:
                return {"result": SCIP_RESULT.CUTOFF}
        return {"result": result}
