"""The command line's switches for branch-and-cut."""

import functools
from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

import click

from kplex_core.solver.cokplex import DEFAULT_OPTIONS
from kplex_core.solver.mip.options import CUT_FAMILIES, FORMULATIONS, BranchAndCut

_OPTIONS = (
    click.option("--paper-settings", is_flag=True, help="Start from the branch-and-cut settings of section 5.1."),
    click.option("--cuts", metavar="LIST", help=f"none, or any of {','.join(CUT_FAMILIES)}."),
    click.option("--cut-every", type=int, metavar="N", help="Nodes between rounds of cuts."),
    click.option("--start-value", type=float, metavar="X", help="Cuts grow from vertices with this LP value or more."),
    click.option("--cuts-per-round", type=int, metavar="N", help="For each family."),
    click.option("--scip-cuts/--no-scip-cuts", default=None, help="SCIP's own cuts."),
    click.option("--peeling/--no-peeling", default=None, help="Remove actors with too few ties first."),
    click.option("--fixing/--no-fixing", default=None, help="Non-dominated fixing."),
    click.option("--warm-start/--no-warm-start", default=None, help="Start from the quick estimate."),
    click.option("--formulation", type=click.Choice(FORMULATIONS), help="edge needs k = 1."),
)


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the switches, and hand it `options`."""

    @functools.wraps(command)
    def configured(paper_settings: bool, **rest: Any) -> None:
        given = {field.name: value for field in fields(BranchAndCut) if (value := rest.pop(field.name)) is not None}
        if "cuts" in given:
            given["cuts"] = [name.strip() for name in given["cuts"].split(",") if name.strip() not in ("", "none")]
        usual = DEFAULT_OPTIONS if rest.get("cokplex") else BranchAndCut()
        command(options=replace(BranchAndCut.paper() if paper_settings else usual, **given), **rest)

    for option in reversed(_OPTIONS):
        configured = option(configured)
    return configured
