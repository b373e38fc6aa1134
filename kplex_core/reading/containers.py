"""Reads an archive, a workbook, an R file or a project, and accounts for each of its parts."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from kplex_core.errors import InputError
from kplex_core.network.records import Doubt, Guess, Records
from kplex_core.reading import attributes, waves
from kplex_core.reading.leftovers import Leftover, accounted
from kplex_core.reading.options import ALL, ReadOptions
from kplex_core.reading.parts import (
    Finding,
    Holds,
    Part,
    are_a_series,
    could_be_waves,
    describes_actors,
    examine,
    is_named_like_actors,
    lists_ties,
)
from kplex_core.reading.tables.table import Fit
from kplex_core.wording import counted, listed, quoted, unique_names

_MOST_EXAMINED = 24
_LEAST_SHARE_DESCRIBED = 0.9


class Container(NamedTuple):
    noun: str  # such as "workbook"
    kind: str  # what its parts are called, such as "sheet"
    parts: Sequence[Part]  # in the order of the file
    rank: Callable[[Part], tuple[int, ...]] = lambda part: ()  # the first of the highest is read
    offers_all: bool = True  # as a choice, even where no doubt suggests it


def read(container: Container, options: ReadOptions) -> Records:
    """`options.part` names a part, or all, or a part within a part, as in "survey.xlsx/Advice"."""
    names = [part.name for part in container.parts]
    if options.part == ALL and ALL not in names:
        name, records = ALL, _read_all(container, replace(options, part=None))
    else:
        chosen, records = _read_one(container, options)
        name, records = chosen.name, _with_the_rest(container, chosen, records, is_settled=bool(options.part))
    if len(names) == 1:
        return records
    if container.offers_all or name == ALL or any(doubt.other.get("part") == ALL for doubt in records.doubts):
        names.append(ALL)
    inner = next((guess for guess in records.guesses if guess.option == "part"), None)
    if inner and name != ALL:
        name, names = inner.value, [*names, *inner.choices]
    guess = Guess("part", f"Which {container.kind} holds the ties?", name, tuple(dict.fromkeys(names)))
    return replace(records, guesses=(guess, *(other for other in records.guesses if other.option != "part")))


def _read_one(container: Container, options: ReadOptions) -> tuple[Part, Records]:
    if options.part:
        holders = [part for part in container.parts if f"{options.part}/".startswith(f"{part.name}/")]
        if not holders:
            names = listed(part.name for part in container.parts)
            raise InputError(f"The {container.noun} has no {container.kind} {quoted(options.part)}. It holds {names}.")
        part = max(holders, key=lambda part: len(part.name))
        inner = options.part[len(part.name) + 1 :] or None
        return part, _with_paths(part, part.read(replace(options, part=inner)))
    ranked = sorted(container.parts, key=container.rank, reverse=True) if container.parts[1:] else container.parts
    try:
        return ranked[0], _with_paths(ranked[0], ranked[0].read(options))
    except attributes.TableOfActors:
        for part in ranked[1:_MOST_EXAMINED]:
            with suppress(InputError):
                if not part.is_set_aside and part.fit() > Fit.POSSIBLE:
                    return part, _with_paths(part, part.read(options))
        raise


def _with_paths(part: Part, records: Records) -> Records:
    """If the part is a container too, its own parts are called by a path through it."""

    def path(inner: str) -> str:
        return f"{part.name}/{inner}"

    def with_path(options: Mapping[str, str]) -> dict[str, str]:
        return {option: path(value) if option == "part" else value for option, value in options.items()}

    guesses = [
        replace(guess, value=path(guess.value), choices=tuple(map(path, guess.choices)))
        if guess.option == "part"
        else guess
        for guess in records.guesses
    ]
    doubts = [replace(doubt, keep=with_path(doubt.keep), other=with_path(doubt.other)) for doubt in records.doubts]
    return replace(records, guesses=tuple(guesses), doubts=tuple(doubts))


def _with_the_rest(container: Container, chosen: Part, records: Records, is_settled: bool) -> Records:
    """A table of the same actors describes them, another network is a doubt, and the rest is named in a note."""
    rest = [
        part
        for part in container.parts
        if part.name not in (chosen.name, chosen.within) and part.within in ("", chosen.within)
    ]
    findings = _findings(chosen, [part for part in rest if not (part.is_set_aside or part.describe)], records)
    networks = {name: finding.records for name, finding in findings.items() if finding.holds is Holds.TIES}
    doubt = _doubt(container.kind, chosen, records, networks) if networks and not is_settled else None
    leftovers = []
    for part in rest:
        is_table = part.name in findings and findings[part.name].holds is Holds.ACTORS
        if part.describe:
            records = part.describe(records)
        elif is_table and (described := _described(records, part)) and _fits(records, described):
            records = described.records
        else:
            leftovers.append(Leftover(container.kind, part.name, doubt if part.name in networks else None))
    return accounted(records, leftovers)


def _findings(chosen: Part, rest: list[Part], records: Records) -> dict[str, Finding]:
    """Of very many parts only the likeliest are looked at, and the others may hold anything."""
    series = {part.name for part in rest if are_a_series(chosen.name, part.name)}
    rest = sorted(rest, key=lambda part: (not is_named_like_actors(part.name), part.name not in series))
    findings = {part.name: examine(part, records, part.name in series) for part in rest[:_MOST_EXAMINED]}
    return findings | {part.name: Finding(Holds.TIES) for part in rest[_MOST_EXAMINED:]}


def _doubt(kind: str, chosen: Part, records: Records, networks: Mapping[str, Records | None]) -> Doubt:
    name, other, keep = quoted(chosen.name), next(iter(networks)), {"part": chosen.name}
    if all(
        could_be_waves(records, network) if network else are_a_series(chosen.name, title)
        for title, network in networks.items()
    ):
        question = f"Is the {kind} {name} alone the network? {listed(networks, 3)} could hold more of its ties."
        return Doubt(f"series:{chosen.name}", question, keep, {"part": ALL}, f"Read every {kind} as a wave")
    question = f"Is the {kind} {name} the network that you mean? {listed(networks, 3)} could be another."
    if len(networks) > 1:
        question = f"Is the {kind} {name} the network that you mean? There are {counted(len(networks), 'other')}."
    return Doubt(f"other-{kind}:{chosen.name}", question, keep, {"part": other}, f"Read the {kind} {quoted(other)}")


class _Described(NamedTuple):
    records: Records
    rows: int


def _described(records: Records, table: Part) -> _Described | None:
    try:
        rows = table.rows()
        return _Described(attributes.attach(records, rows)[0], len(rows) - 1)
    except InputError:
        return None


def _fits(records: Records, described: _Described) -> bool:
    """Whether the table is about these very actors. Only a list of ties cannot name those who have none."""
    count, added = len(records.actors), len(described.records.actors) - len(records.actors)
    return described.rows - added >= _LEAST_SHARE_DESCRIBED * count and added <= (count if lists_ties(records) else 0)


def _read_all(container: Container, options: ReadOptions) -> Records:
    parts = [part for part in container.parts if not part.within]
    networks: list[tuple[Part, Records]] = []
    tables = []
    candidates = [part for part in parts if not (part.is_set_aside or part.describe)]
    for part in sorted(candidates, key=container.rank, reverse=True):
        is_wave = not networks or options.layout or any(are_a_series(part.name, known.name) for known, _ in networks)
        try:
            records = part.read(options)
        except attributes.TableOfActors:
            tables.append(part)
        except InputError as error:
            if is_wave or _fit(part) > Fit.POSSIBLE:
                raise InputError(f"In {quoted(part.name)}: {error}") from None
        else:
            if not is_wave and describes_actors(part, _fit(part), records, networks[0][1]):
                tables.append(part)
            elif is_wave or _fit(part) > Fit.NO:
                networks.append((part, records))
    records, used = _joined(container, networks), {part.name for part, _ in networks}
    for part in parts:
        if part.describe:
            records = part.describe(records)
            used.add(part.name)
    for table in tables:
        if described := _described(records, table):
            records = described.records
            used.add(table.name)
    return accounted(records, [Leftover(container.kind, part.name) for part in parts if part.name not in used])


def _fit(part: Part) -> Fit:
    try:
        return part.fit()
    except InputError:
        return Fit.NO


def _joined(container: Container, networks: list[tuple[Part, Records]]) -> Records:
    if len(networks) == 1 and any(part.within == networks[0][0].name for part in container.parts):
        return networks[0][1]  # which has joined its own parts
    place = {part.name: index for index, part in enumerate(container.parts)}
    networks = sorted(networks, key=lambda network: place[network[0].name])
    titles = unique_names([part.title or part.name for part, _ in networks], [])
    return waves.joined({title: _without_choice(records) for title, (_, records) in zip(titles, networks, strict=True)})


def _without_choice(records: Records) -> Records:
    """No option can choose within one of several waves, but its doubt still has to be told."""
    doubts = [replace(doubt, keep={}, other={}) if "part" in doubt.keep else doubt for doubt in records.doubts]
    return replace(records, doubts=tuple(doubts))
