"""The fewest vertices whose removal cuts each of some groups down to a size."""

from collections.abc import Sequence
from typing import NamedTuple

from pyscipopt import SCIP_PARAMSETTING, quicksum

from kplex_core.control import Deadline
from kplex_core.solver.mip import model as rows
from kplex_core.solver.mip.recorder import Recorder, rounded_down

Vertices = frozenset[int]


class Hit(NamedTuple):
    """`removed` is None if it takes more than was allowed, or if the deadline came first."""

    removed: Vertices | None
    at_least: int


def fewest(groups: Sequence[Vertices], size: int, most: int, known: Sequence[Vertices], deadline: Deadline) -> Hit:
    """Any part of a k-plex is one too, so a group must lose its members above `size`. `known` choices are barred."""
    model = rows.quiet_model(deadline.seconds_left)
    model.setSeparating(SCIP_PARAMSETTING.FAST)
    model.setHeuristics(SCIP_PARAMSETTING.FAST)
    large = [group for group in groups if len(group) > size]
    x = {vertex: model.addVar(vtype="B", obj=1) for vertex in sorted(frozenset().union(*large, *known))}
    for group in large:
        model.addCons(quicksum(x[vertex] for vertex in sorted(group)) >= len(group) - size)
    for choice in known:
        model.addCons(quicksum(x[vertex] for vertex in sorted(choice)) <= len(choice) - 1)
    model.setObjlimit(most + 0.5)
    Recorder(lambda _: None, lambda _: None, deadline).optimise(model)
    if model.getStatus() != "optimal":
        return Hit(
            None, most + 1 if model.getStatus() == "infeasible" else max(0, -rounded_down(-model.getDualbound()))
        )
    removed = frozenset(vertex for vertex, variable in x.items() if model.getVal(variable) > 0.5)
    return Hit(removed, len(removed))
