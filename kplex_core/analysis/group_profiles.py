"""What there is to say about main groups, and about their communities, beyond what holds for any parts."""

from functools import cached_property

import numpy as np

from kplex_core.analysis.communities import Level
from kplex_core.analysis.composition import Attributes
from kplex_core.analysis.gathering import FORMER_RULE, RULE, Role
from kplex_core.analysis.main_groups import MainGroups
from kplex_core.analysis.matching import Mixing
from kplex_core.analysis.parts import Labels, Parts
from kplex_core.network.graph import Array
from kplex_core.solver.result import Result, Status
from kplex_core.wording import counted, only_if


class Profiles(Parts):
    """Of the main groups."""

    level = "groups"
    noun = "group"

    def __init__(self, found: MainGroups, labels: Labels | None = None, community_labels: Labels | None = None) -> None:
        super().__init__(found, found.group_of, found.beyond_chance, labels or {}, None)
        self._community_labels = community_labels or {}
        to_core = self.is_inside & (found.role_of[self.reached] == Role.CORE)
        self.ties_to_core = np.bincount(self.owners[to_core], minlength=self.network.n_actors)

    @cached_property
    def communities(self) -> "CommunityProfiles":
        return CommunityProfiles(self.found, self._community_labels, self.attributes)

    def at(self, level: Level) -> Parts:
        return self.communities if level == "communities" and self.communities.count else self

    @cached_property
    def mixings(self) -> dict[str, Mixing]:
        return {name: Mixing(classes, self.network.graph) for name, classes in self.attributes.classes.items()}

    @property
    def rule(self) -> str:
        return FORMER_RULE if self.found.by_former_rule else RULE

    def anchor(self, part: int) -> int:
        """The core's best-tied member."""
        members = self.members[part]
        return int(members[self.found.role_of[members] == Role.CORE][0])

    def sentence(self) -> str:
        found = self.found
        if not found.complete:
            return f"The search was cut short. Of the groups so far: {super().sentence()}"
        if not self.count:
            return f"No {found.min_size} actors form a connected {found.k}-plex, so there is no group."
        return super().sentence()

    def why_it_leads(self) -> str:
        """Why one level describes the network better than the other."""
        in_standing_community = self.communities.standing_part_of[self.held] >= 0
        if self.found.lead == "groups":
            return "Main groups fit this network better: communities would add little."
        if self.beyond_chance[self.part_of[self.held[in_standing_community]]].mean() < 0.5:
            return (
                "Communities fit this network better: it has large, loose camps, and few tight groups that stand out."
            )
        return "Communities fit this network better: its main groups are small parts of larger, looser camps."

    def unproved_sentence(self) -> str:
        unproved = self.found.unproved
        subject = counted(len(unproved), "core was", "cores were")
        return only_if(unproved, f"{subject} taken as found, not proved: a larger one may exist.")

    def core_text(self, group: int) -> str:
        """Its size, and for one that is not proved how large the largest could be."""
        found = self.found.groups[group]
        return f"{len(found.core):,}" + only_if(not found.is_proved, f" (not proved; at most {found.upper_bound:,})")

    def why(self, place: int) -> str:
        """Why an actor belongs to their group."""
        core, role = len(self.found.groups[self.part_of[place]].core), self.found.role_of[place]
        if role == Role.CORE:
            return f"In the core, and tied to {self.ties_to_core[place]:,} of its other {core - 1:,}"
        if role == Role.HALF_OF_CORE:
            return f"Tied to {self.ties_to_core[place]:,} of the core's {core:,}"
        ties = f"Has {self.ties_inside[place]:,} of their {counted(int(self.network.degrees[place]), 'tie')}"
        return f"{ties} in the group" + only_if(role == Role.IN_A_KNOT, "; came with a knot")

    def core_result(self, group: int) -> Result:
        """The core as an answer, for its guarantees."""
        found = self.found.groups[group]
        status: Status = "optimal" if found.is_proved else "time_limit"
        return Result(found.core, found.upper_bound, status, 0, self.network, self.found.k, "auto", connected=True)

    @cached_property
    def groups_reached(self) -> Array:
        """For each actor, the number of groups other than their own in which they have a tie."""
        outward = ~self.is_inside
        pairs = np.unique(self.reached[outward].astype(np.int64) * self.count + self.part_of[self.owners[outward]])
        return np.bincount(pairs // max(1, self.count), minlength=self.network.n_actors)


class CommunityProfiles(Parts):
    level = "communities"
    noun = "community"

    def __init__(self, found: MainGroups, labels: Labels, attributes: Attributes) -> None:
        super().__init__(found, found.division.community_of, found.division.beyond_chance, labels, attributes)

    def anchor(self, part: int) -> int:
        """A member of its first group's core, so that the same group is selected on the other level."""
        return self.network.place_of[self.found.groups[self.found.communities[part].groups[0]].core[0]]
