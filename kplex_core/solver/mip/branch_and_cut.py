"""One branch-and-cut call."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, SCIP_PRESOLTIMING, SCIP_PROPTIMING, quicksum

from kplex_core.network.graph import Array
from kplex_core.solver.mip import model as rows
from kplex_core.solver.mip.fixing import Fixing
from kplex_core.solver.mip.instance import Instance
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.mip.recorder import Recorder, rounded_down
from kplex_core.solver.mip.separator import Separator
from kplex_core.solver.result import Call

# Separators and the propagator keep n² bits.
_MOST_FOR_PLUGINS = 20_000


@dataclass(frozen=True)
class Request:
    """The largest k-plex of `at_least` to `at_most` vertices, among them the `fixed`."""

    instance: Instance
    at_least: int
    at_most: int
    found: Callable[[Array], object]
    bounded: Callable[[int], object]
    halted: Callable[[], bool]
    seconds: float
    fixed: Sequence[int] = ()
    connected: bool = False
    full_strength: bool = False  # SCIP's own presolving, heuristics and branching


def maximise(request: Request, options: BranchAndCut) -> tuple[int, Call]:
    """Returns a bound on the k-plexes of `at_least` or more vertices, and a record of the call."""
    started, instance = time.perf_counter(), request.instance
    model = rows.quiet_model(request.seconds)
    x = [model.addVar(vtype="B", obj=1) for _ in range(instance.n)]
    _formulate(model, x, request, options)
    _configure(model, request, options)
    separators = _add_plugins(model, x, request, options)
    bound, nodes = request.at_most, 0

    def found(solution: Any) -> None:
        request.found(np.flatnonzero([model.getSolVal(solution, variable) > 0.5 for variable in x]))

    def bounded(dual: float) -> None:
        nonlocal bound
        if (tighter := max(rounded_down(dual), request.at_least - 1)) < bound:
            bound = tighter
            request.bounded(bound)

    closed = False
    if not request.halted():
        Recorder(found, bounded, request.halted).optimise(model)
        closed, nodes = model.getStatus() in ("optimal", "infeasible"), model.getNTotalNodes()
        if model.getNSols():
            found(model.getBestSol())
        bounded(0 if model.getStatus() == "infeasible" else model.getDualbound())
    cuts = {separator.family: separator.added for separator in separators}
    model.free()
    return bound, Call(None, instance.n, nodes, time.perf_counter() - started, cuts, closed)


def _formulate(model: Any, x: list[Any], request: Request, options: BranchAndCut) -> None:
    add_rows = rows.add_edge_rows if options.formulation == "edge" else rows.add_kplex_rows
    add_rows(model, x, request.instance, request.halted)
    if request.at_most <= 2 * request.instance.k - 2:
        model.addCons(quicksum(x) <= request.at_most)  # line 19 of Algorithm 2
    if request.connected:
        rows.add_connection_rows(model, x, request.instance, request.instance.n)
    for vertex in request.fixed:
        model.chgVarLb(x[vertex], 1)
    model.setMaximize()
    model.setObjIntegral()
    model.setObjlimit(request.at_least - 0.5)


def _configure(model: Any, request: Request, options: BranchAndCut) -> None:
    """On a k-plex model with a good incumbent, SCIP's general machinery costs more than it gains.

    Sparse rows are another matter: presolving shrinks them, and merges edge rows into cliques.
    """
    model.setParam("misc/usesymmetry", 0)
    if not request.full_strength and options.formulation != "edge":
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setParam("branching/pscost/priority", 10**6)
    model.setParam("separating/maxrounds", 1)
    model.setParam("separating/maxroundsroot", 2 if request.fixed else -1)
    if not options.scip_cuts:
        model.setSeparating(SCIP_PARAMSETTING.OFF)


def _add_plugins(model: Any, x: list[Any], request: Request, options: BranchAndCut) -> list[Separator]:
    if request.instance.n > _MOST_FOR_PLUGINS:
        return []
    # The plugins refer to the variables one by one, so presolving must not replace any by a sum.
    model.setParam("presolving/donotmultaggr", True)
    separators = [Separator(family, request.instance, x, options, request.halted) for family in options.cuts]
    for separator in separators:
        model.includeSepa(separator, separator.family, "k-plex cuts", priority=1000, freq=1, maxbounddist=1.0)
        model.setParam(f"separating/{separator.family}/expbackoff", 1)
    if options.fixing:
        model.includeProp(
            Fixing(request.instance, x),
            "non-dominated",
            "zeroes what k members fail to reach",
            presolpriority=0,
            presolmaxrounds=0,
            proptiming=SCIP_PROPTIMING.BEFORELP,
            presoltiming=SCIP_PRESOLTIMING.FAST,
            priority=10**6,
            freq=1,
            delay=False,
        )
    return separators
