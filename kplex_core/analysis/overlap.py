"""How groups overlap: who is in which, and who is together how often."""

from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError, described, one_or_several, whole_number
from kplex_core.network.graph import Array
from kplex_core.wording import counted


@dataclass(frozen=True, eq=False)
class Overlap:
    """`actors` are ordered by the number of groups that they belong to, most first."""

    actors: tuple[Hashable, ...]
    _incidence: Any = field(repr=False)  # sparse, so that only the table that is asked for takes memory

    def __repr__(self) -> str:
        return f"<Overlap: {counted(self._incidence.shape[0], 'group')} by {counted(len(self.actors), 'actor')}>"

    @cached_property
    def membership(self) -> Array:
        """Groups by actors: true where the actor is in the group."""
        self._refuse_if_huge(self._incidence.shape[0], "groups", cell_bytes=1)
        return np.asarray(self._incidence.astype(bool).toarray())

    @property
    def co_membership(self) -> Array:
        """Actors by actors: in how many groups the two are together."""
        self._refuse_if_huge(len(self.actors), "actors", cell_bytes=8)
        return np.asarray((self._incidence.T @ self._incidence).toarray())

    def linkage(self) -> Array:
        """Average-linkage clustering of at least two actors, in scipy's form. Those most often together join first."""
        from scipy.cluster.hierarchy import linkage
        from scipy.spatial.distance import squareform

        if len(self.actors) < 2:
            raise InputError(f"Clustering needs at least two actors, and these groups hold {len(self.actors)}.")
        together = self.co_membership
        return np.asarray(linkage(together.max() - squareform(together, checks=False), "average"))

    def _refuse_if_huge(self, rows: int, kind: str, cell_bytes: int) -> None:
        if (needed := rows * len(self.actors) * cell_bytes) > limits.MATRIX_BYTES:
            raise InputError(
                f"A table of {rows:,} {kind} by {len(self.actors):,} actors would take {needed / 2**30:,.0f} GiB. "
                "Keep those who are in most groups, as in overlap(groups, most_actors=1000)."
            )


def overlap(groups: Iterable[Iterable[Hashable]], most_actors: int | None = None) -> Overlap:
    """Who is in which group, and who is together how often.

    Args:
        groups: Each a collection of actors.
        most_actors: Keep only so many, those who are in most groups. None is all.

    Returns:
        `actors`; `membership`, groups by actors; `co_membership`, actors by actors; and `linkage()`, a clustering
        in scipy's form. A table of over 2 GiB is refused.

    Example:
        >>> import kplex_core as kp
        >>> shared = kp.overlap([["Ana", "Ben"], ["Ben", "Cy"]])
        >>> shared.actors, shared.co_membership[0].tolist()
        (('Ben', 'Ana', 'Cy'), [2, 1, 1])
    """
    from scipy.sparse import csr_array

    most = None if most_actors is None else whole_number("most_actors", most_actors)
    listed = [_distinct_members(group) for group in one_or_several(groups)]
    counts = Counter(actor for group in listed for actor in group)
    column = {actor: index for index, (actor, _) in enumerate(counts.most_common(most))}
    rows = [[column[actor] for actor in group if actor in column] for group in listed]
    starts, columns = np.cumsum([0, *map(len, rows)]), np.array([index for row in rows for index in row], np.int64)
    entries = np.ones(len(columns), np.int64), columns, starts
    return Overlap(tuple(column), csr_array(entries, shape=(len(rows), len(column))))


def _distinct_members(group: Any) -> tuple[Hashable, ...]:
    if not isinstance(group, str | bytes):
        with suppress(TypeError):
            return tuple(dict.fromkeys(group))
    raise InputError(
        f"Expected a list of groups, each a list of actors, but found {described(group)} in place of a group. "
        "Pass, for example, all_maxima(result).groups or [first.members, second.members]."
    )
