"""Sizes past which input is refused, before memory is spent on it."""

from kplex_core.errors import InputError

FILE_BYTES = 8 * 2**30
UNPACKED_BYTES = 8 * 2**30
# Real networks pack to a tenth or so; only files made to explode come near this ratio.
UNPACKED_RATIO = 500
ACTORS = 50_000_000
# A few bytes can declare actors that are never mentioned again, and each still costs memory.
UNMENTIONED_ACTORS = 5_000_000
TIES = 200_000_000
NESTING = 64
MATRIX_BYTES = 2 * 2**30
MISSING_TIES = 5_000_000
ARCHIVE_NESTING = 3


def refuse_above(limit: int, amount: int, what: str) -> None:
    if amount > limit:
        raise InputError(f"{what}: {amount:,} is above the limit of {limit:,}.")
