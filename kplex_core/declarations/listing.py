"""Every maximal k-plex, or biplex."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from kplex_core.analysis.listing import Group, maximal_biplexes, maximal_kplexes
from kplex_core.analysis.overlap import overlap
from kplex_core.declarations import arguments
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import AT_LEAST, EXCLUDE, INCLUDE, MIN_SIZE, Argument, Arguments, K
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.solver import steps
from kplex_core.solver.biplex import TwoModeProblem
from kplex_core.solver.problem import Problem
from kplex_core.store.checks import require, value_of, values_of
from kplex_core.wording import counted

MOST_COLUMNS = 5000  # of a matrix, which then holds the actors who are in most groups
_LIMIT = Argument("limit", arguments.whole)


def check_groups(problem: Problem, network: Network, groups: Sequence[Sequence[Any]], what: str) -> None:
    places, sizes = [network.places(group) for group in groups], np.array([len(group) for group in groups], int)
    require(sizes.all() and list(map(len, places)) == sizes.tolist(), "a group is empty, or holds an actor twice")
    require(not groups or problem.are_groups(np.concatenate(places), sizes), f"a group is no {what}")


def decode_groups(saved: Any) -> tuple[tuple[str, ...], ...]:
    return tuple(values_of(str, group) for group in value_of(list, saved))


def decode_listing(saved: Any, network: Network, asked: Arguments) -> list[Group]:
    groups, k, nobody = decode_groups(saved), asked["k"], steps.NO_VERTICES
    if "at_least" in asked:
        check_groups(TwoModeProblem.of(network, k, asked["at_least"], nobody, nobody), network, groups, f"{k}-biplex")
    else:
        check_groups(Problem(network.graph, k, nobody, nobody), network, groups, f"{k}-plex")
    require(all(len(group) >= asked.get("min_size", 1) for group in groups), "a group is too small")
    return list(groups)


def members_table(groups: Sequence[Group], kind: str = "group") -> pd.DataFrame:
    rows = [(number, len(group), str(actor)) for number, group in enumerate(groups, 1) for actor in group]
    return pd.DataFrame(rows, columns=[kind, "size", "actor"])


def _membership_table(groups: Sequence[Group]) -> pd.DataFrame:
    shared = overlap(groups, MOST_COLUMNS)
    table = pd.DataFrame(shared.membership.astype(int), columns=list(map(str, shared.actors)))
    table.insert(0, "group", range(1, len(table) + 1), allow_duplicates=True)
    return table


def _co_membership_table(groups: Sequence[Group]) -> pd.DataFrame:
    shared = overlap(groups, MOST_COLUMNS)
    table = pd.DataFrame(shared.co_membership, columns=list(map(str, shared.actors)))
    table.insert(0, "actor", list(table.columns), allow_duplicates=True)
    return table


MAXIMAL_KPLEXES = Analysis[list[Group]](
    function=maximal_kplexes,
    title="Overlapping groups",
    arguments=(K, MIN_SIZE, _LIMIT),
    printed="answer",
    encode=list,
    decode=decode_listing,
    verdict=lambda groups: f"{counted(len(groups), 'group')} listed",
    coded=lambda groups, codes: list(codes.groups(groups)),
    tables={
        "groups": Table("Groups", members_table),
        "membership": Table("Group-by-actor matrix", _membership_table),
        "co-membership": Table("Co-membership", _co_membership_table),
    },
    gives_iterator=True,
)
MAXIMAL_BIPLEXES = replace(
    MAXIMAL_KPLEXES,
    function=maximal_biplexes,
    title="Overlapping groups of both kinds",
    arguments=(K, AT_LEAST, _LIMIT, INCLUDE, EXCLUDE),
)
