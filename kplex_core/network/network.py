"""The one network type."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from numbers import Real
from types import MappingProxyType
from typing import TYPE_CHECKING

import numpy as np

from kplex_core.errors import InputError, described, finite_number, one_or_several, switch
from kplex_core.network import ties
from kplex_core.network.graph import Array, from_edges
from kplex_core.network.records import Guess, Records
from kplex_core.network.subset import Subset
from kplex_core.network.ties import BOTH_WAYS, Terms, TieRules, Ties
from kplex_core.wording import counted, listed, quoted

if TYPE_CHECKING:
    import networkx as nx

TIMES_LISTED = "times listed"  # the measure of a source without weights


class Network:
    """An immutable simple undirected network: unique actors, weighted ties, actor attributes.

    Get one from `read_network`, `load_sample` or `as_network`. It remembers its source's
    directions and relations, so tie rules can still be chosen afterwards.

    Example:
        >>> import kplex_core as kp
        >>> karate = kp.load_sample("karate")
        >>> karate.actors[:3], karate.n_ties, list(karate.attributes)
        (('1', '2', '3'), 78, ['faction'])
    """

    def __init__(self, records: Records, rules: TieRules | None = None, merged: Ties | None = None) -> None:
        if not isinstance(records, Records):
            raise InputError("A Network comes from read_network, load_sample or as_network, not from Network().")
        self.records = records
        self._rules = rules = rules or TieRules()
        self._actors = tuple(records.actors)
        self._attributes = {name: tuple(values) for name, values in records.attributes.items()}
        if merged is None:
            merged = ties.merge(records, rules)
        self.merged = chosen = merged
        is_kept = is_of_the_mode = np.ones(len(self._actors), bool)
        if rules.subset is not None:
            is_kept = rules.subset.mask(len(self._actors))
            chosen = ties.among(chosen, is_kept)
        if rules.projection is not None:
            if records.first_mode is None:
                raise InputError("Only a two-mode network can be projected, and this one has one mode.")
            is_of_the_mode = records.first_mode == (rules.projection == 1)
            chosen = ties.project(chosen, is_of_the_mode)
        if rules.subset is not None:
            chosen = ties.renumbered(chosen, is_kept[is_of_the_mode])
        self.places_in_source = np.flatnonzero(is_kept & is_of_the_mode)
        if len(self.places_in_source) < len(self._actors):
            places = self.places_in_source.tolist()
            self._actors = tuple(self._actors[place] for place in places)
            self._attributes = {name: tuple(old[i] for i in places) for name, old in self._attributes.items()}
        self.candidate_weights = chosen.weights
        if rules.weight_above is not None:
            chosen = ties.heavier_than(chosen, rules.weight_above, self.terms)
        chosen.weights.flags.writeable = False
        self.ties = chosen
        self.graph = from_edges(len(self._actors), chosen.low, chosen.high)

    @property
    def name(self) -> str:
        return self.records.name

    @property
    def actors(self) -> tuple[Hashable, ...]:
        """Unique keys: a networkx graph's own nodes, or a file's names as text."""
        return self._actors

    @property
    def n_actors(self) -> int:
        return len(self._actors)

    @property
    def n_ties(self) -> int:
        return len(self.ties.low)

    @property
    def degrees(self) -> Array:
        """The number of ties of each actor, in the order of `actors`."""
        return self.graph.degrees

    @property
    def weights(self) -> Array:
        """The weight of each tie."""
        return self.ties.weights

    @property
    def attributes(self) -> Mapping[str, Sequence[object]]:
        """For each attribute, its values in the order of `actors`; None where an actor has none."""
        return MappingProxyType(self._attributes)

    @property
    def relations(self) -> tuple[str, ...]:
        return self.records.relations

    @property
    def has_waves(self) -> bool:
        """Whether it has several relations, or dates that span several periods."""
        return len(self.relations) > 1 or bool(self.records.timeline and self.records.timeline.units)

    @property
    def is_two_mode(self) -> bool:
        return self.records.first_mode is not None and self._rules.projection is None

    @property
    def mode_names(self) -> tuple[str, ...]:
        """What the source calls its two kinds of actor, in the plural."""
        return self.records.mode_names or ("actors of mode 1", "actors of mode 2")

    @property
    def in_first_mode(self) -> Array:
        if self.records.first_mode is None or not self.is_two_mode:
            cause = "is a projection" if self._rules.projection else "has one mode"
            raise InputError(f"Biplexes need a two-mode network, and this one {cause}. Look for k-plexes in it.")
        if self._rules.subset is None:
            return self.records.first_mode
        return np.asarray(self.records.first_mode[self.places_in_source])

    @property
    def across_modes(self) -> "Network":
        """Without the ties inside a mode, which a few formats can hold."""
        low, high, weights, notes, *_ = self.merged
        in_first_mode = self.in_first_mode if self._rules.subset is None else self.records.first_mode
        assert in_first_mode is not None
        crossing = in_first_mode[low] != in_first_mode[high]
        if crossing.all():
            return self
        return Network(self.records, self._rules, Ties(low[crossing], high[crossing], weights[crossing], notes))

    @property
    def rules(self) -> TieRules:
        return self._rules

    @cached_property
    def measure(self) -> str:
        """What a tie's weight stands for, such as "duration", "times listed" or "shared events"."""
        if self._rules.projection is not None:
            return f"shared {self.mode_names[2 - self._rules.projection]}"
        listed_weights = self.records.weights
        if (listed_weights is None or (listed_weights == 1).all()) and (self.merged.weights > 1).any():
            return TIMES_LISTED
        return self.records.weight_title or "weight"

    @property
    def terms(self) -> Terms:
        is_projection = self._rules.projection is not None
        return Terms(self.records.relation_noun, self.measure, self.records.mode_names, is_count=is_projection)

    @property
    def has_directions(self) -> bool:
        """A list that gives each pair once has directions only in name."""
        directed = self.records.directed
        is_one_way_only = not self.merged.two_way and np.all(directed)
        return self._rules.mutual or bool(np.any(directed) and not is_one_way_only)

    @cached_property
    def is_directed(self) -> bool:
        """Whether its ties are sent and received. Unlike a table, a graph file or a graph says so outright."""
        records, rules = self.records, self._rules
        if rules.projection is not None or not np.any(records.directed):
            return False
        if self.has_directions or (not records.first_rows and records.first_mode is None):
            return True
        # One wave may happen to have no returned tie.
        return (rules.period, rules.relation) != (None, None) and bool(ties.merge(records, TieRules()).two_way)

    @cached_property
    def rule_phrases(self) -> list[str]:
        """The rules that matter here. A threshold comes with its measure, and with how two directions are weighed."""
        rules = self._rules
        if rules.weight_above is not None and self.merged.uneven and rules.projection is None:
            rules = replace(rules, both_ways=rules.weighing)
        return rules.phrases(self.terms, self.has_directions)

    @property
    def rules_text(self) -> str:
        return ", ".join(self.rule_phrases) or "all ties"

    @property
    def notes(self) -> tuple[str, ...]:
        """Every step between the source and these ties, with its count."""
        return self.records.notes + self.ties.notes

    @property
    def guesses(self) -> tuple[Guess, ...]:
        """What had to be guessed about the file."""
        return tuple(guess for guess in self.records.guesses if guess.question)

    @property
    def doubts(self) -> tuple[str, ...]:
        """Where the file could mean something else. Each sentence names the option that settles it."""
        return tuple(map(str, self.records.doubts))

    def filter_ties(
        self,
        weight_above: float | None = None,
        *,
        mutual: bool = False,
        relation: str | None = None,
        period: str | None = None,
        both_ways: str | None = None,
        same_wave: bool = False,
    ) -> "Network":
        """Keep every actor, and the ties that pass these rules as well as the earlier ones.

        Args:
            weight_above: Keep the ties that weigh more than this.
            mutual: Keep the ties that are listed in both directions.
            relation: Keep the ties of this relation or wave.
            period: Keep the ties of this time, such as "2020-03".
            both_ways: The weight of a pair that is listed in both directions: their "sum", "max", "min" or "mean".
                None is "max", or "min" with `mutual`.
            same_wave: A stricter `mutual`: both directions within one relation.

        Returns:
            A new `Network`.

        Example:
            >>> import kplex_core as kp
            >>> calls = kp.read_network(b"from,to,weight\\nAna,Ben,5\\nBen,Ana,3\\n")
            >>> calls.filter_ties(6).n_ties, calls.filter_ties(6, both_ways="sum").n_ties
            (0, 1)
        """
        rules = self._rules
        if both_ways is not None:
            if not isinstance(both_ways, str) or both_ways not in BOTH_WAYS:
                raise InputError(f"both_ways cannot be {described(both_ways)}. The choices are {listed(BOTH_WAYS)}.")
            rules = replace(rules, both_ways=both_ways)
        if switch("same_wave", same_wave):
            rules = replace(rules, mutual=True, same_wave=True)
        if weight_above is not None:
            threshold = max(finite_number("weight_above", weight_above), rules.weight_above or 0)
            rules = replace(rules, weight_above=threshold)
        if relation is not None:
            relation = str(relation)  # waves are often numbers
            if rules.relation not in (None, relation):
                raise InputError(f"This network already holds the relation {quoted(rules.relation)} alone.")
            rules = replace(rules, relation=relation)
        if period is not None:
            if rules.period not in (None, str(period)):
                raise InputError(f"This network already holds the period {quoted(rules.period)} alone.")
            rules = replace(rules, period=str(period))
        return self.with_rules(replace(rules, mutual=switch("mutual", mutual) or rules.mutual))

    def periods(self, unit: str) -> tuple[str, ...]:
        """The periods that the ties span.

        Args:
            unit: "year", "month", "week" or "day"; or "step", if times are numbers.

        Returns:
            Their names, in order, for `filter_ties`, `sweep` and `groups_over_time`.

        Example:
            >>> import kplex_core as kp
            >>> calls = kp.read_network(b"from,to,date\\nAna,Ben,2020-01-05\\nBen,Cy,2020-02-09\\n")
            >>> calls.periods("month")
            ('2020-01', '2020-02')
        """
        if self.records.timeline is None:
            raise InputError("The network's ties have no dates. Its waves, if it has any, are its `relations`.")
        return self.records.timeline.periods(unit)

    def wave(self, name: str | None) -> "Network":
        """The relation of this name, or else the period. None is all of them."""
        return self.filter_ties(period=name) if name and self._is_period(name) else self.filter_ties(relation=name)

    def _is_period(self, name: str) -> bool:
        return name not in self.relations and bool(self.records.timeline and self.records.timeline.span(name))

    def checked_waves(self, names: object) -> tuple[str, ...]:
        """Before any work is spent on the first."""
        waves = tuple(map(str, one_or_several(names)))
        for name in waves:
            if name not in self.relations and not self._is_period(name):
                self.wave(name)  # raises, with a message that lists the relations
        return waves

    def project(self, mode: int) -> "Network":
        """The one-mode network in which two actors are tied if they share a partner of the other mode.

        Args:
            mode: The mode to keep: 1 for the rows, such as people, or 2 for the columns, such as events.

        Returns:
            A new `Network`. A tie's weight is the number of partners shared.

        Example:
            >>> import kplex_core as kp
            >>> kp.load_sample("southern-women").project(1).n_actors
            18
        """
        if not isinstance(mode, Real) or isinstance(mode, bool) or mode not in (1, 2):
            raise InputError(f"mode must be 1 or 2, not {described(mode)}.")
        if self._rules.projection is not None:
            raise InputError("This network is already a projection.")
        if self._rules.weight_above is None:
            return self.with_rules(replace(self._rules, projection=int(mode)))
        # Rules put the threshold last, so an earlier one has to become part of the source.
        low, high, weights, *_ = self.ties
        low, high = (self.places_in_source[ends].astype(np.int32) for ends in (low, high))
        source = replace(self.records, sources=low, targets=high, weights=weights, directed=False)
        source = replace(source, relations=(), relation_of=None, timeline=None, notes=self.notes, origin=None)
        return Network(source, TieRules(projection=int(mode), subset=self._rules.subset))

    def subset(self, actors: Iterable[Hashable]) -> "Network":
        """These actors alone, and the ties among them.

        Args:
            actors: Those to keep. They stay in the order that they have in this network.

        Returns:
            A new `Network`, which keeps directions, relations, dates and attributes, and so takes further tie rules.

        Example:
            >>> import kplex_core as kp
            >>> kp.load_sample("karate").subset(["1", "2", "3", "34"]).n_ties
            3
        """
        return self.with_rules(replace(self._rules, subset=self.subset_rule(self.places(actors))))

    def subset_rule(self, places: Array, words: str = "") -> Subset:
        """A part of a projection keeps all of the other mode, since its ties come from there."""
        count, earlier = len(self.records.actors), self._rules.subset
        mask = np.ones(count, bool) if earlier is None else earlier.mask(count)
        mask[self.places_in_source] = False
        mask[self.places_in_source[places]] = True
        words = words or counted(len(places), "chosen actor")
        return Subset.of(mask, f"{words}, within {earlier.words}" if earlier else words)

    def with_value(self, attribute: str, value: str) -> Subset:
        """The rule that keeps those whose attribute reads as this text."""
        if attribute not in self._attributes:
            known = f"It has {listed(self._attributes, 20)}." if self._attributes else "It has none."
            raise InputError(f"The network has no attribute {quoted(attribute)}. {known}")
        texts = [None if own is None else str(own) for own in self._attributes[attribute]]
        if value not in texts:
            values = listed(dict.fromkeys(text for text in texts if text is not None), 12)
            raise InputError(f"Nobody's {quoted(attribute)} is {quoted(value)}. Its values are {values}.")
        is_kept = np.array([text == value for text in texts])
        if self.is_two_mode:  # an attribute of one mode says nothing of the other
            has_value = np.array([text is not None for text in texts])
            for is_of_the_mode in (self.in_first_mode, ~self.in_first_mode):
                is_kept |= is_of_the_mode & ~has_value[is_of_the_mode].any()
        rule = self.subset_rule(np.flatnonzero(is_kept), f"those with {attribute} {quoted(value)}")
        return rule if self._rules.subset else replace(rule, by_value=(attribute, value))

    def to_networkx(self) -> "nx.Graph":
        """The network for networkx.

        Returns:
            A new graph with the actors as nodes, their attributes, and a `weight` on each edge.

        Example:
            >>> import kplex_core as kp
            >>> kp.load_sample("karate").to_networkx().number_of_edges()
            78
        """
        import networkx as nx

        graph = nx.Graph(name=self.name)
        graph.add_nodes_from((actor, self.attributes_of(place)) for place, actor in enumerate(self._actors))
        low, high, weights, *_ = self.ties
        graph.add_weighted_edges_from(zip(self.named(low), self.named(high), weights.tolist(), strict=True))
        return graph

    def __repr__(self) -> str:
        return f"<Network {self.name!r}: {self.n_actors:,} actors, {self.n_ties:,} ties>"

    def with_rules(self, rules: TieRules) -> "Network":
        if rules == self._rules:
            return self
        same_pairs = rules == replace(
            self._rules, projection=rules.projection, weight_above=rules.weight_above, subset=rules.subset
        )
        return Network(self.records, rules, self.merged if same_pairs else None)

    def attributes_of(self, place: int) -> dict[str, object]:
        return {name: values[place] for name, values in self._attributes.items() if values[place] is not None}

    def named(self, places: Array) -> tuple[Hashable, ...]:
        return tuple(map(self._actors.__getitem__, places.tolist()))

    def name_of(self, actor: Hashable) -> str:
        """What to call them in a picture or a sentence."""
        return self.records.naming.names.get(actor) or str(actor)

    def names_of(self, actors: Iterable[Hashable]) -> list[str]:
        return list(map(self.name_of, actors))

    def names_at(self, places: Array) -> list[str]:
        return self.names_of(self.named(places))

    def directions(self, first: Array, second: Array) -> Array:
        """For pairs of places: 1 if a tie runs from the first to the second, plus 2 if one runs back."""
        return ties.directions_of(
            self.records, self._rules, self.places_in_source[first], self.places_in_source[second]
        )

    def named_groups(self, places: Array, sizes: Array) -> list[tuple[Hashable, ...]]:
        names, ends = tuple(self._actor_array[places].tolist()), np.cumsum(sizes).tolist()
        return [names[start:end] for start, end in zip([0, *ends], ends, strict=False)]

    @cached_property
    def _actor_array(self) -> Array:
        return np.fromiter(self._actors, object, len(self._actors))

    @cached_property
    def place_of(self) -> dict[Hashable, int]:
        return {actor: place for place, actor in enumerate(self._actors)}

    def places(self, actors: Iterable[Hashable]) -> Array:
        """The vertex of each distinct actor, in the order given."""
        places: dict[int, None] = {}
        for actor in one_or_several(actors):
            if not isinstance(actor, Hashable) or actor not in self.place_of:
                hint = " A file's names are text." if str(actor) in self.place_of else ""
                raise InputError(f"The network has no actor {quoted(actor)}.{hint}")
            places[self.place_of[actor]] = None
        return np.array(list(places), np.int64)
