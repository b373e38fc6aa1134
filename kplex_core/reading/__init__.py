"""From a file, a sample or another library's object to a `Network`."""

from kplex_core.reading.files import with_attributes
from kplex_core.reading.options import DELIMITERS, LAYOUTS, NONE, flag
from kplex_core.reading.samples import Sample, find_sample

# What the app needs beyond the public API.
__all__ = ["DELIMITERS", "LAYOUTS", "NONE", "Sample", "find_sample", "flag", "with_attributes"]
