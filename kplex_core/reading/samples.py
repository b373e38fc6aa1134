"""The sample networks: built in, generated, or downloaded once."""

import hashlib
import os
import tomllib
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from importlib.resources import files
from pathlib import Path

from kplex_core import folders
from kplex_core.errors import InputError
from kplex_core.network import generators
from kplex_core.network.network import Network
from kplex_core.network.records import Origin, title_of_weights
from kplex_core.network.timeline import day_number
from kplex_core.reading.downloads import download, has_checksum, name_at
from kplex_core.reading.files import read_network
from kplex_core.wording import quoted

_PACKAGE = Path(str(files("sample_networks")))
_MOST_BYTES = 2**27  # more than any sample's file has


@dataclass(frozen=True)
class Sample:
    """An entry of the catalogue. `thresholds` are the values of `weight_above` that the paper uses."""

    id: str
    title: str
    description: str
    credit: str
    licence: str
    actors: int
    ties: int
    file: str = ""
    url: str = ""
    sha256: str = ""
    thresholds: tuple[int, ...] = ()
    modes: tuple[str, ...] = ()
    first_day: date | None = None  # of a file that only numbers its days
    generator: str = ""
    arguments: tuple[float, ...] = ()
    other_urls: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Sample {self.id!r}: {self.title}, {self.actors:,} actors, {self.ties:,} ties>"

    @property
    def urls(self) -> tuple[str, ...]:
        """Every address of its file, in the order in which they are tried."""
        return (self.url, *self.other_urls) if self.url else ()

    @property
    def is_available(self) -> bool:
        """Whether it opens without a download."""
        return not self.url or any(path.is_file() for path in _places(self))


@cache
def list_samples() -> tuple[Sample, ...]:
    """The catalogue of sample networks.

    Returns:
        For each sample, its `id`, `title`, `description`, `credit`, `licence`, and its numbers of `actors` and
        `ties`.

    Example:
        >>> import kplex_core as kp
        >>> kp.list_samples()[0].id
        'karate'
    """
    entries = tomllib.loads((_PACKAGE / "catalogue.toml").read_text("utf-8"))
    for entry in entries.values():
        entry.update({key: tuple(value) for key, value in entry.items() if isinstance(value, list)})
    return tuple(Sample(id, **entry) for id, entry in entries.items())


def find_sample(id: str) -> Sample:
    for sample in list_samples():
        if sample.id == str(id):
            return sample
    raise InputError(f"There is no sample {quoted(id)}. `kplex samples` lists them.")


def load_sample(id: str) -> Network:
    """One of the sample networks. The first use of one that is not built in downloads it.

    Args:
        id: Its id in `list_samples()`.

    Returns:
        A `Network` with all of the sample's ties.

    Example:
        >>> import kplex_core as kp
        >>> kp.load_sample("karate")
        <Network "Zachary's karate club": 34 actors, 78 ties>
    """
    sample = find_sample(id)
    if sample.generator:
        read: Network = getattr(generators, sample.generator)(*sample.arguments)
    else:
        read = read_network(sample_file(sample))
    credit = f"{sample.credit}. Licence: {sample.licence}."
    records = replace(read.records, name=sample.title, credit=credit, origin=Origin(sample=sample.id))
    records = replace(records, mode_names=sample.modes, guesses=title_of_weights(read.records.weight_title))
    if sample.first_day and (days := records.timeline):
        shift = day_number(sample.first_day) - 1
        records = replace(
            records, timeline=replace(days, first=days.first + shift, last=days.last + shift, is_dated=True)
        )
    return Network(records, merged=read.merged)


def sample_file(sample: Sample) -> Path:
    if not sample.url:
        return _PACKAGE / sample.file
    for path in _places(sample):
        if has_checksum(path, sample.sha256):
            return path
    download(sample.urls, sample.sha256, _downloaded(sample))
    return _downloaded(sample)


def sample_in(content: bytes) -> Sample | None:
    """The sample whose file this is, if that file has yet to be downloaded."""
    if len(content) > _MOST_BYTES:
        return None
    checksum = hashlib.sha256(content).hexdigest()
    for sample in list_samples():
        if sample.sha256 == checksum and not any(has_checksum(path, checksum) for path in _places(sample)):
            return sample
    return None


def keep_as_downloaded(sample: Sample, content: bytes) -> None:
    """For a file that the user fetched by other means. A half-written one fails its checksum, and does no harm."""
    path = _downloaded(sample)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot keep the sample in {path.parent}: {error.strerror or error}.") from None


def _downloaded(sample: Sample) -> Path:
    return folders.home() / "downloads" / sample.file


def _places(sample: Sample) -> list[Path]:
    """KPLEX_DATA_DIR is searched first. A file fetched by hand still has the name in its address."""
    shared = [Path(folder)] if (folder := os.environ.get("KPLEX_DATA_DIR")) else []
    names = dict.fromkeys([sample.file, *map(name_at, sample.urls)])
    return [folder / name for folder in (*shared, _downloaded(sample).parent) for name in names]
