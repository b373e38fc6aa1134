"""From a file to a `Network`: unpack, decode, find the format, read."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, TypeAlias

from kplex_core import limits
from kplex_core.errors import InputError, described, instance_of
from kplex_core.network.network import Network
from kplex_core.network.records import Guess, Origin, Records
from kplex_core.reading import archives, detect, text
from kplex_core.reading.encoding import to_utf8
from kplex_core.reading.options import OPTION_NAMES, ReadOptions
from kplex_core.reading.tables.sheet import Row
from kplex_core.wording import listed, quoted

Source: TypeAlias = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]


def read_network(
    source: Source,
    *,
    attributes: Source | None = None,
    name: str | None = None,
    progress: Callable[[str], None] | None = None,
    **options: str | int | bool | None,
) -> Network:
    """Read a network from a file. The format is found from the content.

    Args:
        source: A path, an open file, or the file's bytes.
        attributes: A second table that describes the actors, given in the same ways.
        name: What to call the network. By default, the file's name.
        progress: A function that is told each step as it begins.
        **options: They override what `Network.guesses` lists, such as `header=False` or `weight_column="calls"`.

    Returns:
        A `Network` with every tie of the file. Its `doubts` say where the file could mean something else.

    Example:
        >>> import kplex_core as kp
        >>> network = kp.read_network(b"from,to\\nAna,Ben\\nBen,Cy\\n")
        >>> network.actors, network.n_ties
        (('Ana', 'Ben', 'Cy'), 2)
    """
    if unknown := set(options) - set(OPTION_NAMES):
        raise InputError(f"read_network has no option {listed(sorted(unknown))}. It has {listed(OPTION_NAMES, 20)}.")
    if progress is not None and (isinstance(progress, type) or not callable(progress)):
        raise InputError(f"progress must be a function that takes a text, not {described(progress)}.")
    name = name and instance_of("name", name, str)
    given = {option: _option_text(value) for option, value in options.items() if value is not None}
    settings = ReadOptions(**given, announce=progress or (lambda step: None))
    path = _path_of(source)
    name = name or Path(path).name or "network"
    try:
        records = _read_records(source, name, settings)
    except InputError as error:
        raise type(error)(f"Cannot read {quoted(name)}. {error}") from None
    records = replace(records, name=name, origin=Origin(path or name, options=given), files=_files(source))
    if attributes is not None:
        records = with_attributes(records, attributes)
    settings.announce("Merging the ties")
    return Network(records)


def with_attributes(records: Records, source: Source, name: str = "") -> Records:
    """The records, with a table that describes the actors."""
    from kplex_core.reading import attributes

    try:
        records, column = attributes.attach(records, _actor_rows(_open(source, name)))
    except InputError as error:
        raise InputError(f"Cannot use the table of attributes. {error}") from None
    table = _path_of(source) or name or "ATTRIBUTES"
    origin = replace(records.origin or Origin(records.name), actor_table=table, actor_column=column)
    return replace(records, origin=origin, files=records.files + _files(source))


def _actor_rows(packed: archives.File) -> list[Row]:
    from kplex_core.reading import archive_parts, parts
    from kplex_core.reading.formats import data_frames, delimited, workbook

    file = archives.unpack(packed)
    if isinstance(file, archives.Archive):
        container = archive_parts.container(file, partial(_read_packed, ""), _actor_rows)
        tables = [part for part in container.parts if not part.is_set_aside and parts.is_named_like_actors(part.name)]
        return max(tables or container.parts, key=container.rank).rows()
    format = detect.binary_format(file.data)
    if format in ("xlsx", "xls"):
        return workbook.actor_rows(file.data)
    if format in ("stata", "spss", "parquet"):
        return list((data_frames.parquet if format == "parquet" else data_frames.statistics)(file.data).rows())
    return list(delimited.DelimitedSheet(to_utf8(file.data, None)[0], ReadOptions(), has_titles=True).rows())


def _open(source: Source, name: str) -> archives.File:
    def beside(other: str) -> bytes | None:
        paths = (file.with_name(Path(other).name) for file in _files(source))
        return next((_load(path) for path in paths if path.is_file()), None)

    return archives.File(_load(source), Path(_path_of(source)).name or name, beside)


def _read_ucinet(file: archives.File, options: ReadOptions) -> Records:
    from kplex_core.reading.formats import ucinet

    is_values = file.name.lower().endswith("##d")
    if (partner := next(filter(None, map(file.beside, _partner_names(file.name))), None)) is None:
        raise InputError(
            f"UCINET keeps a network in two files, and the {'##h' if is_values else '##d'} file is missing. "
            "Keep both in one folder, upload both, or zip them together."
        )
    return ucinet.read(partner, file.data, options) if is_values else ucinet.read(file.data, partner, options)


def _partner_names(name: str) -> list[str]:
    letters = {"##h": "dD", "##d": "hH"}.get(name[-3:].lower(), "")
    return [name[:-1] + letter for letter in letters]


def _path_of(source: Source) -> str:
    return os.fspath(source) if isinstance(source, str | os.PathLike) else str(getattr(source, "name", ""))


def _files(source: Source) -> tuple[Path, ...]:
    path = os.path.expanduser(_path_of(source))  # noqa: PTH111  (an open file's name need not be a path)
    return tuple(Path(name).absolute() for name in (path, *_partner_names(path)) if os.path.isfile(name))  # noqa: PTH113


def _option_text(value: str | int | bool) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _load(source: Source) -> bytes:
    if isinstance(source, bytes):
        data = source
    elif isinstance(source, str | os.PathLike):
        try:
            path = Path(source).expanduser()
            limits.refuse_above(limits.FILE_BYTES, path.stat().st_size, "Bytes in the file")
            if path.is_char_device():
                raise InputError("It is a device, not a file.")
            data = path.read_bytes()
        except OSError as error:
            raise InputError(f"{error.strerror}: {source}") from None
        except InputError:
            raise
        except (ValueError, RuntimeError):
            raise InputError("That is not a valid path.") from None
    elif hasattr(source, "read"):
        content = source.read()
        data = content.encode() if isinstance(content, str) else content
    else:
        raise InputError(f"Expected a path, an open file or bytes, not {type(source).__name__}.")
    limits.refuse_above(limits.FILE_BYTES, len(data), "Bytes in the file")
    return data


def _read_records(source: Source, name: str, options: ReadOptions) -> Records:
    if options.format not in (None, *detect.FORMATS):
        raise InputError(f"{quoted(options.format)} is not a format. They are {listed(detect.FORMATS, 20)}.")
    options.announce("Opening the file")
    return _read_packed(name, _open(source, name), options)


def _read_packed(name: str, packed: archives.File, options: ReadOptions) -> Records:
    file = archives.unpack(packed)
    del packed  # a large file's packed bytes go before it is read
    if isinstance(file, archives.File):
        return _read_file(file, name, options)
    from kplex_core.reading import archive_parts, containers

    container = archive_parts.container(file, partial(_read_packed, name), _actor_rows)
    return _within_limits(containers.read(container, options))


def _read_file(file: archives.File, name: str, options: ReadOptions) -> Records:
    data, guesses = file.data, tuple[Guess, ...]()
    format = options.format or detect.binary_format(data)
    if format == "ucinet" or _partner_names(file.name):
        records = _read_ucinet(file, options)
    elif format is not None and format in detect.BINARY_FORMATS:
        records = detect.reader(format)(data, options)
    else:
        inner_name = f"{name}/{file.name}"
        data, guesses = to_utf8(data, options.encoding)
        if not data or data.isspace():
            raise InputError("Line 1: expected a network, but the file is empty.")
        records = _read_text(data, inner_name, options)
    return _within_limits(replace(records, guesses=records.guesses + guesses))


def _within_limits(records: Records) -> Records:
    limits.refuse_above(limits.ACTORS, len(records.actors), "Actors")
    limits.refuse_above(limits.TIES, len(records.sources), "Listed ties")
    return records


def _read_text(data: bytes, name: str, options: ReadOptions) -> Records:
    try:
        candidates = detect.text_formats(data, name)
    except InputError:
        if not options.format:
            raise
        candidates = []
    format = options.format or candidates[0]
    try:
        records = detect.reader(format)(data, options)
    except InputError:
        if options.format or len(candidates) == 1:
            raise
        format = candidates[1]
        records = detect.reader(format)(data, options)
    if len(choices := tuple(dict.fromkeys([*candidates, format]))) > 1:
        records = replace(
            records, guesses=(Guess("format", "Which format is this?", format, choices), *records.guesses)
        )
    first_lines = tuple((line[:200],) for _, line in islice(text.content_lines(data), 8))
    return replace(records, first_rows=records.first_rows or first_lines)
