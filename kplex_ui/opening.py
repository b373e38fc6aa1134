"""The work of opening a network. It runs in the background, so nothing here touches the page."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from kplex_core import Control, InputError, Network, Result, list_samples, load_sample, read_network
from kplex_core.analysis import lookalike_note
from kplex_core.network import Records, TieRules
from kplex_core.reading import Sample, flag, with_attributes
from kplex_core.store import History, SavedNetwork
from kplex_core.wording import quoted
from kplex_ui import carrying

_READING_STEPS = 6


@dataclass(frozen=True, eq=False)
class Origin:
    """A user's file, as its bytes or its path, and what they have said about reading it."""

    content: bytes | str
    name: str | None = None
    options: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class ActorTable:
    name: str
    content: bytes | None  # None if it is part of a saved network


@dataclass(frozen=True, eq=False)
class Recipe:
    """All that the analyst has chosen. Changing one part keeps the others. Beside a sample, a table waits."""

    source: Sample | Origin | Records
    table: ActorTable | None = None
    rules: TieRules = field(default_factory=TieRules)

    @classmethod
    def of_sample(cls, sample: Sample) -> "Recipe":
        return cls(sample, rules=TieRules(weight_above=next(iter(sample.thresholds), 0) or None))

    def with_file(self, origin: Origin) -> "Recipe":
        return Recipe(origin, self.table, TieRules() if isinstance(self.source, Sample) else self.rules)


class Cast:
    """Stands for a set of actors. It outlasts new rules, another reading, and a corrected file."""


@dataclass(frozen=True, eq=False)
class Opened:
    network: Network
    recipe: Recipe
    without_table: Records
    cast: Cast = field(default_factory=Cast)
    lookalikes: str = ""
    kept: tuple[str, ...] = ()  # what carried over from the file before
    lost: tuple[str, ...] = ()  # and what could not
    result: Result | None = None  # of a reopened run

    @property
    def sample(self) -> Sample | None:
        return self.recipe.source if isinstance(self.recipe.source, Sample) else None


def prepare(recipe: Recipe, before: Opened | None, control: Control) -> Opened:
    """Does only the steps that differ from those that made `before`."""
    if before is None or recipe.source is not before.recipe.source:
        return _from_new_source(recipe, before, control)
    network, lookalikes = before.network, before.lookalikes
    control.report("Choosing the ties")
    if recipe.table is not before.recipe.table and not before.sample:
        network = Network(_with_table(before.without_table, recipe.table), recipe.rules)
        lookalikes = lookalike_note(network)
    return Opened(network.with_rules(recipe.rules), recipe, before.without_table, before.cast, lookalikes)


def _from_new_source(recipe: Recipe, before: Opened | None, control: Control) -> Opened:
    source = recipe.source
    if isinstance(source, Sample):
        control.report("Reading the sample" if source.is_available else "Downloading the sample")
        plain = load_sample(source.id)
        return Opened(plain.with_rules(recipe.rules), recipe, plain.records)
    assert isinstance(source, Origin)
    assert before is not None
    network = _read(source, control)
    records, table, earlier = network.records, recipe.table, before.recipe.source
    reread = isinstance(earlier, Origin) and earlier.content is source.content
    related = reread or (not before.sample and carrying.share_actors(before.without_table, records))
    kept, lost = list[str](), list[str]()
    if table:
        table = replace(table, content=_saved_table(before.without_table)) if table.content is None else table
        try:
            network = Network(_with_table(records, table), merged=network.merged)
            kept.append(f"the table of actors {quoted(table.name)}")
        except InputError as error:
            lost.append(f"The table of actors {quoted(table.name)} is not attached to this network. {error}")
            table = None
    network = carrying.carry_rules(network, recipe.rules, related, kept, lost)
    control.report("Comparing the names", _READING_STEPS, _READING_STEPS)
    return Opened(
        network, Recipe(source, table, network.rules), records, before.cast if related else Cast(),
        lookalike_note(network), () if reread or before.sample else tuple(kept), tuple(lost),
    )  # fmt: skip


def _read(origin: Origin, control: Control) -> Network:
    def announce(step: str) -> None:
        if control.stopped:
            raise InputError("Reading was stopped.")
        control.report(step, control.done + 1, _READING_STEPS)

    return read_network(origin.content, name=origin.name, attributes=None, progress=announce, **origin.options)


def _with_table(records: Records, table: ActorTable | None) -> Records:
    return records if table is None or table.content is None else with_attributes(records, table.content, table.name)


def _saved_table(records: Records) -> bytes:
    rows = zip(records.actors, *records.attributes.values(), strict=True)
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows([("actor id", *records.attributes), *rows])
    return text.getvalue().encode(errors="replace")


def reopen_network(history: History, saved: SavedNetwork, control: Control) -> Opened:
    return _reopened(history.open_network(saved.id, saved.rules))


def reopen_run(history: History, identifier: str, control: Control) -> Opened:
    result = history.open_run(identifier)
    return replace(_reopened(result.network), result=result)


def _reopened(network: Network) -> Opened:
    records = network.records
    sample = next((sample for sample in list_samples() if records.arguments == (f"sample:{sample.id}",)), None)
    table = ActorTable(records.arguments[-1], None) if records.arguments[-2:-1] == (flag("attributes"),) else None
    recipe = Recipe(sample or records, table, network.rules)
    return Opened(network, recipe, records, lookalikes="" if sample else lookalike_note(network))
