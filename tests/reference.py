"""Public networks and their known answers. They are not ours to ship, so tests skip without them."""

import csv
import os
from functools import cache
from pathlib import Path

import pytest

import kplex_core as kp

REFERENCE = Path(os.environ.get("KPLEX_REFERENCE") or "reference-data").resolve()
needs_reference = pytest.mark.skipif(
    not (REFERENCE / "expected").is_dir(), reason="KPLEX_REFERENCE does not name the folder of reference data"
)


def rows(table, keep=lambda row: True):
    """One test case for each row of a table, or a single skipped one."""
    if not (REFERENCE / table).is_file():
        return [pytest.param({}, marks=needs_reference)]
    with (REFERENCE / table).open(encoding="utf-8") as file:
        found = [row for row in csv.DictReader(file, delimiter="\t") if keep(row)]
    return [pytest.param(row, id="-".join(list(row.values())[:4])[:60]) for row in found]


@cache
def network(source, weight_above="0"):
    if weight_above != "0":
        return network(source).filter_ties(weight_above=float(weight_above))
    return kp.load_sample(source[7:]) if source.startswith("sample:") else kp.read_network(REFERENCE / source)
