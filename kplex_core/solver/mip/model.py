"""The integer programs.

(2)  maximise Σ xᵢ
(3)  Σ xⱼ over the dᵢ strangers of i  ≤  (k − 1) xᵢ + dᵢ (1 − xᵢ)
(4)  xᵢ ∈ {0, 1}

Section 6's edge formulation has xᵢ + xⱼ ≤ 1 for each pair of strangers in place of (3).
"""

from collections.abc import Callable
from typing import Any

import pyscipopt as scip
from pyscipopt import quicksum

from kplex_core.solver.mip.instance import Instance


def quiet_model(seconds: float) -> scip.Model:
    model = scip.Model()
    model.hideOutput()
    model.setParam("misc/catchctrlc", False)
    model.setParam("timing/clocktype", 2)
    model.setParam("limits/time", min(max(seconds, 0), 1e9))
    return model


def add_kplex_rows(model: scip.Model, x: list[Any], instance: Instance, halted: Callable[[], bool]) -> None:
    size = None
    for vertex in range(instance.n):
        strangers = instance.strangers.row(vertex).tolist()
        if halted():
            return
        if len(strangers) < instance.k:
            continue
        if 2 * len(strangers) > instance.n:
            # The same row with far fewer entries: the strangers are everyone but the vertex and its neighbours.
            if size is None:
                size = model.addVar("size", "I", ub=instance.n)
                model.addCons(quicksum(x) == size)
            chosen = size - x[vertex] - quicksum(x[other] for other in instance.neighbours(vertex))
        else:
            chosen = quicksum(x[other] for other in strangers)
        model.addCons(chosen + (len(strangers) - instance.k + 1) * x[vertex] <= len(strangers))


def add_edge_rows(model: scip.Model, x: list[Any], instance: Instance, halted: Callable[[], bool]) -> None:
    for first, second in zip(*instance.strangers.edges(), strict=True):
        if halted():
            return
        model.addCons(x[first] + x[second] <= 1)


def add_connection_rows(model: scip.Model, x: list[Any], instance: Instance, at_most: int) -> None:
    """One chosen vertex sends a unit of flow to every chosen vertex, along edges between chosen vertices."""
    sends = [model.addVar(vtype="B") for _ in x]
    model.addCons(quicksum(sends) == 1)
    neighbours = [instance.neighbours(vertex).tolist() for vertex in range(instance.n)]
    flow = {(tail, head): model.addVar() for tail in range(instance.n) for head in neighbours[tail]}
    for vertex, others in enumerate(neighbours):
        arriving = quicksum(flow[other, vertex] for other in others)
        leaving = quicksum(flow[vertex, other] for other in others)
        model.addCons(sends[vertex] <= x[vertex])
        model.addCons(arriving <= at_most * x[vertex])
        model.addCons(arriving - leaving + at_most * sends[vertex] >= x[vertex])
