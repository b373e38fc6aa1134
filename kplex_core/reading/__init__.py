"""From a file, a sample or another library's object to a `Network`."""

# What the app needs beyond the public API.
from kplex_core.reading.attributes import TableOfActors
from kplex_core.reading.downloads import DownloadFailed, name_at
from kplex_core.reading.files import with_attributes
from kplex_core.reading.options import ALL, DELIMITERS, LAYOUTS, NONE
from kplex_core.reading.samples import Sample, find_sample, keep_as_downloaded, sample_in

__all__ = [
    "ALL",
    "DELIMITERS",
    "LAYOUTS",
    "NONE",
    "DownloadFailed",
    "Sample",
    "TableOfActors",
    "find_sample",
    "keep_as_downloaded",
    "name_at",
    "sample_in",
    "with_attributes",
]
