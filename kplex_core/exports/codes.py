"""Codes in place of names, for sensitive data. The ties remain, and someone who knows them may recognise an actor."""

import hashlib
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.key_players import KeyPlayers
from kplex_core.analysis.main_groups import MainGroup, MainGroups
from kplex_core.analysis.maxima import Maxima
from kplex_core.drawing.maps import Map
from kplex_core.drawing.picture import Picture
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Records
from kplex_core.solver.result import Result, Work

if TYPE_CHECKING:
    import pandas as pd


_NOTES = ("Names were replaced by codes.", "Attributes that could name an actor were left out.")


class Codes:
    """The codes follow from the whole source, so they are the same under any tie rules, and a roster cannot give them.

    The coded network lists its actors in the order of their codes, since a file's order is often the alphabet's.
    """

    def __init__(self, network: Network) -> None:
        records, count = network.records, len(network.records.actors)
        secret = hashlib.sha256("\0".join(map(str, records.actors)).encode(errors="replace"))
        secret.update(np.concatenate([records.sources, records.targets]).astype("<i8").tobytes())
        order = np.random.RandomState(np.frombuffer(secret.digest(), "<u4")).permutation(count)  # a frozen stream
        number, codes = np.argsort(order).astype(np.int32), [f"A{n:0{len(str(count))}}" for n in range(1, count + 1)]
        self.code_of = {records.actors[place]: code for place, code in zip(order.tolist(), codes, strict=True)}
        names = set(map(str, records.actors))
        shared = {title: values for title, values in records.attributes.items() if not _identifies(values, names)}
        coded = Records(
            codes, number[records.sources], number[records.targets], records.weights, records.directed,
            records.relations, records.relation_of,
            {title: [values[place] for place in order.tolist()] for title, values in shared.items()},
            None if records.first_mode is None else records.first_mode[order],
            mode_names=records.mode_names, timeline=records.timeline,
            notes=_NOTES[: 1 + (len(shared) < len(records.attributes))],
            name="Coded network", credit=records.credit, files=records.files,
        )  # fmt: skip
        self.original, self.network = network, Network(coded, network.rules)
        self._place = self.network.places([self.code_of[actor] for actor in network.actors])

    def key(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame({"code": list(self.code_of.values()), "actor": list(map(str, self.code_of))})

    def _of(self, actors: Iterable[Hashable]) -> tuple[str, ...]:
        return tuple(sorted(self.code_of[actor] for actor in actors))

    def _reordered(self, values: Array) -> Array:
        return values[np.argsort(self._place)]

    def result(self, result: Result) -> Result:
        members, include, exclude = map(self._of, (result.members, result.include, result.exclude))
        return replace(
            result, network=self.network, members=members, include=include, exclude=exclude, reason="", work=Work()
        )

    def maxima(self, maxima: Maxima) -> Maxima:
        witnesses = maxima.witnesses and tuple(map(self._of, maxima.witnesses))
        return replace(maxima, groups=tuple(map(self._of, maxima.groups)), witnesses=witnesses)

    def groups(self, found: MainGroups) -> MainGroups:
        groups = tuple(MainGroup(self._of(group.core), self._of(group.periphery)) for group in found.groups)
        group_of, role_of = self._reordered(found.group_of), self._reordered(found.role_of)
        return replace(found, network=self.network, groups=groups, group_of=group_of, role_of=role_of)

    def cohesion(self, scores: ActorCohesion) -> ActorCohesion:
        def coded(values: Mapping[Hashable, int]) -> dict[Hashable, int]:
            return dict(sorted((self.code_of[actor], value) for actor, value in values.items()))

        return replace(scores, network=self.network, sizes=coded(scores.sizes), bounds=coded(scores.bounds))

    def plan(self, plan: KeyPlayers) -> KeyPlayers:
        removals = tuple(removal._replace(actors=self._of(removal.actors)) for removal in plan.removals)
        actors, others = self._of(plan.actors), tuple(map(self._of, plan.alternatives))
        return replace(
            plan, actors=actors, remaining=self.result(plan.remaining), removals=removals, alternatives=others
        )

    def picture(self, picture: Picture) -> Picture:
        return replace(picture, network=self.network, places=self._place[picture.places])

    def map(self, chart: Map, group_names: Sequence[str] = ()) -> Map:
        """A group may have been named after an attribute that is now left out."""
        kept, names = (None, *self.network.attributes), group_names[: len(chart.group_names)]
        renamed, note = dict(zip(chart.group_names, names, strict=True)), chart.left_out
        for old, new in renamed.items():
            note = note.replace(old, new) if "(" in old else note
        colourings = [
            each._replace(roles=[role._replace(label=renamed.get(role.label, role.label)) for role in each.roles])
            for each in chart.colourings
            if each.attribute in kept
        ]
        return replace(
            chart, network=self.network, places=self._place[chart.places], colourings=colourings, group_names=names,
            sizings=[each for each in chart.sizings if each.attribute in kept], left_out=note,
            members=[self._place[members] for members in chart.members],
        )  # fmt: skip

    def table(self, table: "pd.DataFrame") -> "pd.DataFrame":
        """Names stand in the columns "actor" and "members", and above a matrix. An unknown one becomes "?"."""
        code_of = {str(actor): code for actor, code in self.code_of.items()}

        def code(name: object) -> str:
            return code_of.get(str(name), "?")

        own = 1 if table.attrs.get("matrix") else table.shape[1] - table.attrs.get("attributes", 0)
        kept = [title in self.network.attributes for title in self.original.attributes]
        titles, coded = list(table.columns[:own]), table.copy()
        if table.attrs.get("matrix"):
            coded.columns = [*titles, *map(code, table.columns[1:])]
        elif table.attrs.get("attributes"):
            coded = coded.loc[:, [True] * own + kept]
        if "members" in titles:
            coded["members"] = ["; ".join(sorted(map(code, names.split("; ")))) for names in coded["members"]]
        if "actor" in titles:
            coded["actor"] = coded["actor"].map(code)
        leading = titles[: titles.index("actor") + 1] if "actor" in titles and not table.attrs.get("matrix") else []
        return coded.sort_values(leading) if leading else coded


def _identifies(values: Sequence[object], names: set[str]) -> bool:
    """An id or an address is mostly unique; a column such as "boss" holds other actors' names."""
    known = [value for value in values if value is not None]
    distinct = set(map(str, known))
    if all(isinstance(value, float) for value in known) and any(re.search(r"\.\d*[1-9]", text) for text in distinct):
        return False
    named = distinct & names
    names_others = any(not name.isdecimal() for name in named) or (len(named) > 20 and named == distinct)
    return len(distinct) > 0.75 * len(known) or names_others
