"""The work of opening a network. It runs in the background, so nothing here touches the page."""

import csv
import io
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from kplex_core import Control, InputError, Network, list_samples, load_sample, read_network
from kplex_core.analysis import lookalike_note
from kplex_core.network import ACTOR_TABLE_NOTE, Records, TieRules, id_of_note
from kplex_core.reading import ALL, Sample, with_attributes
from kplex_core.store import MOST_SOURCE_BYTES, History, Source, StoreError
from kplex_core.wording import quoted
from kplex_ui.loading import carry_over

_READING_STEPS = 6
_MOST_TRIED, _MOST_TIES_IF_KEPT = 6, 200_000


@dataclass(frozen=True, eq=False)
class UserFile:
    """A user's file, as its bytes or its path, and what they have said about reading it."""

    content: bytes | str
    name: str | None = None
    options: Mapping[str, str] = field(default_factory=dict)
    together: bool = False  # several files, which are waves if they are on the same actors


@dataclass(frozen=True, eq=False)
class ActorTable:
    name: str
    content: bytes | str  # or its path


@dataclass(frozen=True, eq=False)
class Recipe:
    """All that the analyst has chosen. Changing one part keeps the others.

    A table of actors is not attached to a sample. It is kept for the next file.
    """

    source: Sample | UserFile | Records
    table: ActorTable | None = None
    rules: TieRules = field(default_factory=TieRules)

    @classmethod
    def of_sample(cls, sample: Sample) -> "Recipe":
        return cls(sample, rules=TieRules(weight_above=next(iter(sample.thresholds), 0) or None))

    def with_file(self, origin: UserFile) -> "Recipe":
        return Recipe(origin, self.table, TieRules() if isinstance(self.source, Sample) else self.rules)


class ActorSet:
    """A key for settings that are about particular actors, such as who must be in a group.

    Networks share one if they have mostly the same actors: under other tie rules, read anew, or from a corrected file.
    """


@dataclass(frozen=True, eq=False)
class OpenNetwork:
    network: Network
    recipe: Recipe
    without_table: Records
    actor_set: ActorSet = field(default_factory=ActorSet)
    lookalikes: str = ""
    kept: tuple[str, ...] = ()  # what carried over from the file before
    lost: tuple[str, ...] = ()  # and what could not
    news: str = ""
    is_first_sight: bool = False  # whether it is the sample that a first visit finds open
    tried: tuple[Network, ...] = ()  # a small network under its last few rules, so that going back is instant

    @property
    def sample(self) -> Sample | None:
        return self.recipe.source if isinstance(self.recipe.source, Sample) else None


def prepare(recipe: Recipe, before: OpenNetwork | None, control: Control) -> OpenNetwork:
    """Does only the steps that differ from those that made `before`."""
    if before is None or recipe.source is not before.recipe.source:
        return _from_new_source(recipe, before, control)
    network, lookalikes, tried = before.network, before.lookalikes, tuple[Network, ...]()
    control.report("Choosing the ties")
    if recipe.table is not before.recipe.table and not before.sample:
        records, subset = _with_table(before.without_table, recipe.table), recipe.rules.subset
        if subset:  # a table may bring actors of its own
            subset = subset.carried(network.records.actors, records.actors)
            recipe = replace(recipe, rules=replace(recipe.rules, subset=subset))
        network = Network(records, recipe.rules)
        lookalikes = lookalike_note(network)
    elif max(len(network.records.sources), len(network.candidate_weights)) <= _MOST_TIES_IF_KEPT:
        tried = (network, *(other for other in before.tried if other is not network))[:_MOST_TRIED]
        network = next((other for other in tried if other.rules == recipe.rules), network)
    return OpenNetwork(
        network.with_rules(recipe.rules), recipe, before.without_table, before.actor_set, lookalikes, tried=tried
    )


def _from_new_source(recipe: Recipe, before: OpenNetwork | None, control: Control) -> OpenNetwork:
    source = recipe.source
    if isinstance(source, Sample):
        control.report("Reading the sample" if source.is_available else "Downloading the sample")
        plain = load_sample(source.id)
        network = carry_over.with_usual_rules(plain.with_rules(recipe.rules))
        return OpenNetwork(network, replace(recipe, rules=network.rules), plain.records)
    assert isinstance(source, UserFile)
    assert before is not None
    kept, lost, earlier = list[str](), list[str](), before.recipe.source
    reread = isinstance(earlier, UserFile) and earlier.content is source.content and bool(source.options)
    network = _read(source, control)
    if isinstance(earlier, UserFile) and earlier.options and not source.options:
        source, network = _with_earlier_answers(source, network, before, control, kept, lost)
    records, table = network.records, recipe.table
    related = reread or (not before.sample and carry_over.share_actors(before.without_table, records))
    is_earlier_table = table is before.recipe.table and not before.sample
    if table and is_earlier_table and not related and not _describes(table, before, records):
        lost.append(
            f"The table of actors {quoted(table.name)} is not attached to this network, which has other actors than "
            "the last file. If it belongs here too, attach it again."
        )
        table = None
    if table:
        try:
            network = Network(_with_table(records, table), merged=network.merged)
            kept.append(f"the table of actors {quoted(table.name)}")
        except InputError as error:
            lost.append(f"The table of actors {quoted(table.name)} is not attached to this network. {error}")
            table = None
    network = carry_over.carry_rules(network, before.network, recipe.rules, related, kept, lost)
    control.report("Comparing the names", _READING_STEPS, _READING_STEPS)
    return OpenNetwork(
        network,
        Recipe(source, table, network.rules),
        records,
        before.actor_set if related else ActorSet(),
        lookalike_note(network),
        () if reread or before.sample else tuple(kept),
        tuple(lost),
    )


def _describes(table: ActorTable, before: OpenNetwork, records: Records) -> bool:
    """Whether it names most of a new file's actors, in the same column as before. Another column matches by chance."""
    try:
        origin, earlier_origin = _with_table(records, table).origin, before.network.records.origin
    except InputError:
        return False
    is_same_column = origin and earlier_origin and origin.actor_column == earlier_origin.actor_column
    return bool(is_same_column and carry_over.share_actors(before.network.records, records))


def _with_earlier_answers(
    source: UserFile, network: Network, before: OpenNetwork, control: Control, kept: list[str], lost: list[str]
) -> tuple[UserFile, Network]:
    """Corrected guesses hold for a file that starts with the same row, and so is laid out alike."""
    assert isinstance(before.recipe.source, UserFile)
    if network.records.first_rows[:1] == before.without_table.first_rows[:1]:
        with suppress(InputError):
            network = _read(answered := replace(source, options=before.recipe.source.options), control)
            kept.append("your answers on how to read it")
            return answered, network
    if carry_over.share_actors(before.without_table, network.records):
        lost.append(
            "Your answers on how to read the file before did not carry over, as this one is laid out otherwise."
        )
    return source, network


def with_actor_set_of(before: OpenNetwork, opened: OpenNetwork, picked: bool) -> OpenNetwork:
    """The actors picked for a run stay picked in any network of mostly the same actors."""
    if opened.actor_set is before.actor_set or not picked:
        return opened
    if before.sample == opened.sample and carry_over.share_actors(before.without_table, opened.without_table):
        return replace(opened, actor_set=before.actor_set)
    return replace(
        opened,
        lost=(*opened.lost, "The actors to include or leave out were cleared, as they were chosen in another network."),
    )


def _read(origin: UserFile, control: Control) -> Network:
    def announce(step: str) -> None:
        if control.stopped:
            raise InputError("Reading was stopped.")
        control.report(step, control.done + 1, _READING_STEPS)

    if origin.together and "part" not in origin.options:
        with suppress(InputError):
            return _read(replace(origin, options={**origin.options, "part": ALL}), control)
    return read_network(origin.content, name=origin.name, attributes=None, progress=announce, **origin.options)


def _with_table(records: Records, table: ActorTable | None) -> Records:
    return records if table is None else with_attributes(records, table.content, table.name)


def _table_apart(records: Records) -> tuple[Records, ActorTable | None]:
    """A saved network holds its table of actors as attributes. Apart again, either can be replaced."""
    origin = records.origin
    if origin is None or not origin.actor_table:
        return records, None
    rows = zip(records.actors, *records.attributes.values(), strict=True)
    titles = [origin.actor_column or "id", *records.attributes]
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows([titles, *rows])
    notes = tuple(note for note in records.notes if id_of_note(note) != ACTOR_TABLE_NOTE)
    bare = replace(records, attributes={}, notes=notes, origin=replace(origin, actor_table="", actor_column=""))
    return bare, ActorTable(origin.actor_table, text.getvalue().encode(errors="replace"))


def source_of(opened: OpenNetwork, before: OpenNetwork) -> Source | None:
    """The file as it was read, if it is small enough to keep."""
    origin, records = opened.recipe.source, opened.without_table
    if not isinstance(origin, UserFile):
        return None
    options = records.origin.options if records.origin else {}
    if isinstance(origin.content, bytes):
        return Source(origin.content, records.name, options)
    if opened.network.records is before.network.records:  # it was not read again, and may have changed on disk
        return None
    with suppress(OSError):
        if records.files and sum(path.stat().st_size for path in records.files) <= MOST_SOURCE_BYTES:
            contents = {path.name: path.read_bytes() for path in records.files}
            return Source(zipped(contents) if len(contents) > 1 else contents.popitem()[1], records.name, options)
    return None


def zipped(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for member, content in files.items():
            archive.writestr(member, content)
    return packed.getvalue()


def reopened(history: History, network: Network) -> OpenNetwork:
    records, origin, lost = network.records, None, tuple[str, ...]()
    sample = next((each for each in list_samples() if records.origin and each.id == records.origin.sample), None)
    try:
        if source := history.source(history.id_of(network)):
            origin = UserFile(*source)
    except StoreError as error:
        lost = (str(error),)
    records, table = _table_apart(records)
    recipe = Recipe(sample or origin or records, table, network.rules)
    return OpenNetwork(network, recipe, records, lookalikes="" if sample else lookalike_note(network), lost=lost)
