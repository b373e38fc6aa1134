"""Whether groups match what the analyst knows: an attribute's classes beside the groups, and beside the ties."""

from functools import cached_property

import numpy as np

from kplex_core.analysis.communities import modularity
from kplex_core.analysis.composition import UNKNOWN, Classes
from kplex_core.analysis.gathering import NO_GROUP
from kplex_core.network.graph import Array, Graph


def cross_counts(first: Array, second: Array) -> Array:
    """Rows of a label of each kind, both from −1 up, and how many have the two. Sorted by the labels."""
    width = int(second.max(initial=0)) + 2
    keys, counts = np.unique((first.astype(np.int64) + 1) * width + second + 1, return_counts=True)
    return np.column_stack([keys // width - 1, keys % width - 1, counts])


def _pairs(counts: Array) -> float:
    return float((counts * (counts - 1.0)).sum() / 2)


class Match:
    """An attribute beside groups or communities. It counts the actors who are in one of those and have a value."""

    def __init__(self, classes: Classes, part_of: Array) -> None:
        self.classes, self._part_of = classes, part_of
        self.judged = np.flatnonzero((part_of != NO_GROUP) & (classes.value_of != UNKNOWN))
        parts, values = part_of[self.judged], classes.value_of[self.judged]
        self._cells = cross_counts(parts, values)
        self._alike_in_both = _pairs(self._cells[:, 2])
        self._of_one_part, self._of_one_value = _pairs(np.bincount(parts)), _pairs(np.bincount(values))

    @property
    def shared_within(self) -> float | None:
        """How often two of one group have the same value."""
        return self._alike_in_both / self._of_one_part if self._of_one_part else None

    @property
    def shared_overall(self) -> float:
        """How often any two actors have."""
        return _pairs(self.classes.counts) / _pairs(self.classes.counts.sum(keepdims=True))

    @property
    def excess(self) -> float:
        """0 if the groups say nothing about the attribute, and 1 if each has a single value."""
        if self.shared_within is None:
            return 0
        return (self.shared_within - self.shared_overall) / (1 - self.shared_overall)

    @property
    def adjusted_rand_index(self) -> float | None:
        """Hubert and Arabie's. None where there is nothing to compare, as with one group whose members are alike."""
        expected = self._of_one_part * self._of_one_value / max(1, _pairs(np.array([len(self.judged)])))
        most = (self._of_one_part + self._of_one_value) / 2
        return (self._alike_in_both - expected) / (most - expected) if most > expected else None

    @cached_property
    def usual_value(self) -> Array:
        """For each group, the value that more of it have than any other; UNKNOWN if there is no such value."""
        parts, values, counts = self._cells.T
        size = int(self._part_of.max(initial=NO_GROUP)) + 1
        most, usual = np.zeros(size, int), np.full(size, UNKNOWN)
        np.maximum.at(most, parts, counts)
        leads = counts == most[parts]
        usual[parts[leads]] = values[leads]
        usual[np.bincount(parts[leads], minlength=size) > 1] = UNKNOWN
        return usual

    @property
    def undecided(self) -> Array:
        """The members of groups in which two values are equally common."""
        return np.asarray(self.judged[self.usual_value[self._part_of[self.judged]] == UNKNOWN])

    @property
    def misfits(self) -> Array:
        """The members who have another value than their group's usual one, by group."""
        usual = self.usual_value[self._part_of[self.judged]]
        places = self.judged[(usual != UNKNOWN) & (usual != self.classes.value_of[self.judged])]
        return np.asarray(places[np.argsort(self._part_of[places], kind="stable")])


class Mixing:
    """How the ties run within and between an attribute's classes. It counts the actors who have a value."""

    def __init__(self, classes: Classes, graph: Graph) -> None:
        self.classes = classes
        known = np.flatnonzero(classes.value_of != UNKNOWN)
        self._graph, self._value_of = graph if len(known) == graph.n else graph.induced(known), classes.value_of[known]
        ends = self._value_of[np.array(self._graph.edges())]
        self.ties = cross_counts(ends.min(axis=0), ends.max(axis=0))  # rows of two values and their ties

    @property
    def pairs(self) -> Array:
        """For each row of `ties`, how many pairs of actors could be tied."""
        first, second = self.classes.counts[self.ties[:, :2].T]
        return np.asarray(np.where(self.ties[:, 0] == self.ties[:, 1], first * (first - 1) // 2, first * second))

    @property
    def ei_index(self) -> float | None:
        """Krackhardt and Stern's: −1 if every tie stays within a class, and 1 if none does."""
        first, second, ties = self.ties.T
        return float(1 - 2 * ties[first == second].sum() / ties.sum()) if len(ties) else None

    @property
    def ei_index_by_chance(self) -> float:
        """If every pair were as likely to be tied."""
        return 1 - 2 * _pairs(self.classes.counts) / _pairs(self.classes.counts.sum(keepdims=True))

    @property
    def modularity(self) -> float:
        return modularity(self._graph, self._value_of)
