"""Integer programs for the fewest parts. Each looks for at most `most`, and returns the parts that
it finds, if any, and a lower bound on the number of parts."""

from collections.abc import Callable
from typing import Any

from pyscipopt import SCIP_PARAMSETTING, quicksum

from kplex_core.network.graph import Array, Graph
from kplex_core.solver.mip import model as rows
from kplex_core.solver.mip.instance import Instance
from kplex_core.solver.mip.recorder import Recorder, rounded_down


def cover(
    n: int, kplexes: list[Array], most: int, halted: Callable[[], bool], seconds: float
) -> tuple[list[list[int]], int]:
    """Cover the vertices with maximal k-plexes. Subsets of k-plexes are k-plexes, so overlaps can be trimmed."""
    model = rows.quiet_model(seconds)
    model.setPresolve(SCIP_PARAMSETTING.OFF)  # on so many columns it takes long, and cannot be interrupted
    used = [model.addVar(vtype="B", obj=1) for _ in kplexes]
    covering: list[list[Any]] = [[] for _ in range(n)]
    for variable, kplex in zip(used, kplexes, strict=True):
        for vertex in kplex.tolist():
            covering[vertex].append(variable)
    for variables in covering:
        model.addCons(quicksum(variables) >= 1)
    bound = _minimise(model, most, halted)
    parts, covered = [], set[int]()
    chosen = [kplex for variable, kplex in zip(used, kplexes, strict=True) if _is_chosen(model, variable, most)]
    for kplex in sorted(chosen, key=len, reverse=True):
        parts.append(sorted(set(kplex.tolist()) - covered))
        covered.update(parts[-1])
    return [part for part in parts if part], bound


def assign(graph: Graph, k: int, most: int, halted: Callable[[], bool], seconds: float) -> tuple[list[list[int]], int]:
    """Give each vertex one of `most` parts, each of which obeys the co-k-plex rows."""
    model = rows.quiet_model(seconds)
    used = [model.addVar(vtype="B", obj=1) for _ in range(most)]
    x = [[model.addVar(vtype="B") for _ in range(graph.n)] for _ in range(most)]
    for part in range(most):
        rows.add_kplex_rows(model, x[part], Instance(graph, k), halted)
        for variable in x[part]:
            model.addCons(variable <= used[part])
        if part:
            model.addCons(used[part] <= used[part - 1])
    for vertex in range(graph.n):
        model.addCons(quicksum(x[part][vertex] for part in range(most)) == 1)
    if halted():
        return [], 0
    bound = _minimise(model, most, halted)
    parts = [[vertex for vertex, variable in enumerate(part) if _is_chosen(model, variable, most)] for part in x]
    return [part for part in parts if part], bound


def _minimise(model: Any, most: int, halted: Callable[[], bool]) -> int:
    model.setObjlimit(most + 0.5)
    Recorder(lambda _: None, lambda _: None, halted).optimise(model)
    return most + 1 if model.getStatus() == "infeasible" else min(most + 1, -rounded_down(-model.getDualbound()))


def _is_chosen(model: Any, variable: Any, most: int) -> bool:
    solution = model.getBestSol() if model.getNSols() else None
    return (
        solution is not None and model.getSolObjVal(solution) < most + 0.5 and model.getSolVal(solution, variable) > 0.5
    )
