"""Numbers the distinct texts of a very long column.

Arrow's own way waits for memory at every cell. Hashing a chunk first lets the look-ups overlap.
"""

import secrets
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from kplex_core.network.graph import Array
from kplex_core.solver.search.bits import address, keep_alive, prefetch, shifted
from kplex_core.solver.search.compiling import kernel

_LOOKAHEAD = 32
_MULTIPLIER = 0x2545F4914F6CDD1D


class _Texts(NamedTuple):
    """Text i is `letters[bounds[i]:bounds[i + 1]]`, as in Arrow."""

    bounds: Array
    letters: Array

    @classmethod
    def of(cls, array: Any) -> "_Texts":
        _, offsets, content = array.buffers()
        bounds = np.frombuffer(offsets, np.int32)[array.offset : array.offset + len(array) + 1]
        letters = np.frombuffer(content, np.uint8)
        bounds.flags.writeable = letters.flags.writeable = False  # one type, and so one compilation
        return cls(bounds, letters)


def number(column: Any) -> tuple[Any, Array] | None:
    """The texts in order of appearance, and each cell's number. None if two texts share a hash."""
    seed = secrets.randbits(63)  # so that no file can be made to crowd the table
    codes, table = np.empty(len(column), np.int32), np.zeros((0, 2), np.int64)
    known, count = np.empty(len(column), np.int64), 0  # untouched pages cost nothing
    chunks = [chunk for chunk in column.chunks if len(chunk)]
    shares, pieces = np.split(codes, np.cumsum([len(chunk) for chunk in chunks[:-1]], dtype=int)), []
    with ThreadPoolExecutor(2, "kplex-number") as helpers:
        hashing = helpers.submit(_hash_each, *_Texts.of(chunks[0]), seed)
        for chunk, following, share in zip(chunks, [*chunks[1:], None], shares, strict=True):
            hashes = hashing.result()
            if following is not None:
                hashing = helpers.submit(_hash_each, *_Texts.of(following), seed)
            if len(table) < (room := 5 * (count + len(chunk)) // 4 + 1):
                table = np.zeros((1 << room.bit_length(), 2), np.int64)
                _look_up(known[:count], table, 0, np.empty(count, np.int32))
            firsts = _look_up(hashes, table, count, share)
            known[count : count + len(firsts)], count = hashes[firsts], count + len(firsts)
            pieces.append(chunk.take(pa.Array.from_buffers(pa.int64(), len(firsts), [None, pa.py_buffer(firsts)])))
        texts = pa.concat_arrays(pieces)
        exact = all(helpers.map(_match, map(_Texts.of, chunks), repeat(_Texts.of(texts)), shares))
    return (texts, codes) if exact else None


@kernel
def _match(cells: _Texts, texts: _Texts, codes: Array) -> bool:
    """Whether each cell holds the text that its code names."""
    bounds, letters, own, last = address(texts.bounds), address(texts.letters), address(cells.letters), len(codes) - 1
    differences = 0
    for cell in range(len(codes)):
        prefetch(shifted(bounds, codes[min(cell + 2 * _LOOKAHEAD, last)]))
        prefetch(shifted(letters, bounds[codes[min(cell + _LOOKAHEAD, last)]]))
        start, other, length = cells.bounds[cell], bounds[codes[cell]], cells.bounds[cell + 1] - cells.bounds[cell]
        if bounds[codes[cell] + 1] - other != length:
            return False
        for place in range(length):
            differences |= own[start + place] ^ letters[other + place]
    keep_alive((cells, texts))
    return not differences


@kernel
def _hash_each(bounds: Array, letters: Array, seed: int) -> Array:
    hashes, letter = np.empty(len(bounds) - 1, np.int64), address(letters)
    for cell in range(len(hashes)):
        mixed = seed
        for place in range(bounds[cell], bounds[cell + 1]):
            mixed = (mixed ^ letter[place]) * _MULTIPLIER
            mixed ^= mixed >> 29 & (2**35 - 1)
        hashes[cell] = mixed
    keep_alive(letters)
    return hashes


@kernel
def _look_up(hashes: Array, table: Array, count: int, codes: Array) -> Array:
    """Each row of the table holds a hash and 1 + its code. Fills `codes`, and returns the cells that were new."""
    firsts, new, last, slots = np.empty(len(hashes), np.int64), 0, len(table) - 1, address(table)
    for cell in range(len(hashes)):
        prefetch(shifted(slots, 2 * (hashes[min(cell + _LOOKAHEAD, len(hashes) - 1)] & last)))
        slot = hashes[cell] & last
        while slots[2 * slot + 1] and slots[2 * slot] != hashes[cell]:
            slot = (slot + 1) & last
        if not slots[2 * slot + 1]:
            firsts[new] = cell
            new += 1
            slots[2 * slot], slots[2 * slot + 1] = hashes[cell], count + new
        codes[cell] = slots[2 * slot + 1] - 1
    keep_alive(table)
    return firsts[:new]
