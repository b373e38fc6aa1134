"""How groups overlap: who is in which, and who is together how often."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import numpy as np

from kplex_core.errors import whole_number
from kplex_core.graph import Array


@dataclass(frozen=True, eq=False)
class Overlap:
    """`actors` are ordered by the number of groups that they belong to, most first."""

    actors: tuple[Hashable, ...]
    membership: Array  # groups by actors, true where the actor is in the group

    @property
    def co_membership(self) -> Array:
        """Actors by actors: in how many groups the two are together."""
        incidence = self.membership.astype(np.float32)
        return np.asarray(incidence.T @ incidence, np.int64)

    def linkage(self) -> Array:
        """Average-linkage clustering of at least two actors, in scipy's form. Those most often together join first."""
        from scipy.cluster.hierarchy import linkage

        together = self.co_membership
        return np.asarray(linkage((together.max() - together)[np.triu_indices(len(together), 1)], "average"))


def overlap(groups: Iterable[Iterable[Hashable]], most_actors: int | None = None) -> Overlap:
    """The group-by-actor matrix, for every actor or for those who belong to most groups."""
    listed = [tuple(group) for group in groups]
    counts = Counter(actor for group in listed for actor in group)
    most = None if most_actors is None else whole_number("most_actors", most_actors)
    column = {actor: index for index, (actor, _) in enumerate(counts.most_common(most))}
    membership = np.zeros((len(listed), len(column)), bool)
    for row, group in enumerate(listed):
        membership[row, [column[actor] for actor in group if actor in column]] = True
    return Overlap(tuple(column), membership)
