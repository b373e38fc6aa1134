"""Communities: whole main groups and the actors around them. Nothing about them is proved."""

from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np

from kplex_core.analysis import cores
from kplex_core.analysis.chance import ways_to_choose
from kplex_core.analysis.gathering import NO_GROUP
from kplex_core.analysis.louvain import contracted, louvain, without_gaps
from kplex_core.control import Deadline
from kplex_core.network.graph import Array, Graph
from kplex_core.network.network import Network
from kplex_core.solver.search.ordering import renumber

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Level: TypeAlias = Literal["groups", "communities"]
METHOD = (
    "Communities are larger sets, each made of whole main groups and the actors around them. They come from Louvain's "
    "method, at the resolution that describes the ties most briefly. They are a good guess, and not proved."
)
_RESOLUTIONS = (0.25, 0.35, 0.5, 0.7, 1.0)
_LEAST_MODULARITY = 0.05
_NEARLY_AS_GOOD = 0.85
_CLEAR_LEAD = 5  # nats; in a small network both savings are near 0, where their ratio means nothing


class Division(NamedTuple):
    """The communities of a network. Those beyond chance come first, in the order of their first groups."""

    community_of: Array  # for each actor, or NO_GROUP
    beyond_chance: Array
    lead: Level

    @classmethod
    def none(cls, actors: int) -> "Division":
        return cls(np.full(actors, NO_GROUP), np.zeros(0, bool), "groups")


def divide(network: Network, group_of: Array, group_is_beyond_chance: Array, deadline: Deadline) -> Division:
    """Without any community if the deadline comes first."""
    if not len(group_is_beyond_chance) or not network.n_ties:
        return Division.none(network.n_actors)
    places = cores.in_canonical_order(network, network.graph, np.flatnonzero(network.degrees))
    ties, groups = Graph(*renumber(*network.graph, places)[:2]).matrix().astype(float), group_of[places]
    candidates = _candidates(ties, groups, deadline)
    if deadline():
        return Division.none(network.n_actors)
    tallies = [_Tally.of(ties, part_of) for part_of in candidates]
    costs = [(tally.modularity <= _LEAST_MODULARITY, tally.description_length) for tally in tallies]
    best = costs.index(min(costs))
    part_of, tally = candidates[best], tallies[best]

    is_real, is_grouped = tally.evidence > 0, groups != NO_GROUP
    by_group = np.argsort(groups[is_grouped], kind="stable")
    kept, first_groups = np.unique(part_of[is_grouped][by_group], return_index=True)
    kept = kept[np.lexsort((first_groups, ~is_real[kept]))]
    number_of = np.full(len(is_real), NO_GROUP)
    number_of[kept] = np.arange(len(kept))
    community_of = np.full(network.n_actors, NO_GROUP)
    community_of[places] = number_of[part_of]
    judged = np.flatnonzero(is_grouped & is_real[part_of])
    division = Division(community_of, is_real[kept], "groups")
    if tally.saving <= 0 and not is_real[kept].all():  # a few real ones, in a division that explains nothing
        return division
    lead = _lead(ties[judged][:, judged], groups[judged], candidates[-1][judged], group_is_beyond_chance)
    return division._replace(lead=lead)


def modularity(graph: Graph, part_of: Array) -> float:
    """Newman's, with each actor who is in no part standing alone."""
    if not len(graph.indices):
        return 0.0
    return _Tally.of(graph.matrix().astype(float), _alone_if_in_none(part_of)).modularity


def _alone_if_in_none(part_of: Array) -> Array:
    return without_gaps(np.where(part_of == NO_GROUP, np.arange(len(part_of)), len(part_of) + part_of))


def _candidates(ties: "csr_array", groups: Array, deadline: Deadline) -> list[Array]:
    """For each resolution, each actor's part. A main group moves as one unit, and every part is connected."""
    unit_of = _alone_if_in_none(groups)
    units, found = contracted(ties, unit_of), []
    for resolution in _RESOLUTIONS:
        part_of = louvain(units, resolution, deadline, start=louvain(units, resolution, deadline))
        if deadline():
            break
        found.append(_connected_pieces(units, part_of)[unit_of])
    return found


def _connected_pieces(ties: "csr_array", part_of: Array) -> Array:
    from scipy.sparse.csgraph import connected_components

    inside = ties.copy()
    inside.data[np.repeat(part_of, np.diff(ties.indptr)) != part_of[ties.indices]] = 0
    inside.eliminate_zeros()
    return np.asarray(connected_components(inside, directed=False)[1])


def _lead(ties: "csr_array", groups: Array, parts: Array, group_is_beyond_chance: Array) -> Level:
    """Judged on the members of main groups within communities that are beyond chance.

    The communities lead if most of those are in groups that could be chance, or if Louvain's ordinary parts explain
    their ties clearly better than the groups do.
    """
    if not ties.nnz:
        return "groups"
    if group_is_beyond_chance[groups].mean() < 0.5:
        return "communities"
    by_groups, by_parts = (_Tally.of(ties, without_gaps(part_of)).saving for part_of in (groups, parts))
    return (
        "communities" if by_parts > _CLEAR_LEAD and by_groups + _CLEAR_LEAD < _NEARLY_AS_GOOD * by_parts else "groups"
    )


class _Tally(NamedTuple):
    """For each part of a partition: its actors, the sum of their degrees, and the ties inside it."""

    sizes: Array
    volumes: Array
    inside: Array

    @classmethod
    def of(cls, ties: "csr_array", part_of: Array) -> "_Tally":
        degrees = np.diff(ties.indptr)
        own = np.repeat(part_of, degrees)
        sizes = np.bincount(part_of)
        inside = np.bincount(own[own == part_of[ties.indices]], minlength=len(sizes)) / 2
        return cls(sizes, np.bincount(part_of, degrees), inside)

    @property
    def ties(self) -> float:
        return float(self.volumes.sum() / 2)

    @property
    def share_inside(self) -> float:
        return float(self.inside.sum() / self.ties)

    @property
    def share_inside_by_chance(self) -> float:
        return float(((self.volumes / (2 * self.ties)) ** 2).sum())

    @property
    def modularity(self) -> float:
        return self.share_inside - self.share_inside_by_chance

    @property
    def cost_of_naming(self) -> float:
        """The nats that it takes to say who is in which part."""
        from scipy.special import gammaln

        actors = int(self.sizes.sum())
        orders = gammaln(actors + 1) - gammaln(self.sizes + 1).sum()
        return float(orders + ways_to_choose(actors - 1, np.array(len(self.sizes) - 1)))

    @property
    def description_length(self) -> float:
        """In nats, under the uniform planted partition model (Zhang and Peixoto, 2020)."""
        from scipy.special import gammaln, xlogy

        parts, inside = len(self.sizes), self.inside.sum()
        between = self.ties - inside
        placing = inside * np.log(parts / 2) + xlogy(between, parts * (parts - 1) / 2)
        degrees = (gammaln(self.volumes + self.sizes) - gammaln(self.sizes)).sum()
        return float(self.cost_of_naming + placing - gammaln(inside + 1) - gammaln(between + 1) + degrees)

    @property
    def saving(self) -> float:
        """The nats that knowing the parts saves on the ties, less what it costs to name them."""
        from scipy.special import rel_entr

        seen, expected = self.share_inside, min(1, self.share_inside_by_chance)
        return float(self.ties * (rel_entr(seen, expected) + rel_entr(1 - seen, 1 - expected)) - self.cost_of_naming)

    @property
    def evidence(self) -> Array:
        """For each part, how much likelier the ties are with it set apart, less the cost of naming it."""
        from scipy.special import rel_entr

        ties, share = self.ties, self.volumes / (2 * self.ties)
        leaving = self.volumes - 2 * self.inside
        seen = self.inside, leaving, ties - self.inside - leaving
        expected = ties * share**2, 2 * ties * share * (1 - share), ties * (1 - share) ** 2
        likelihood = np.where(self.inside > expected[0], rel_entr(seen, expected).sum(axis=0), 0)
        return np.asarray(likelihood - ways_to_choose(int(self.sizes.sum()), self.sizes))
