"""The rule that keeps only some of a source's actors."""

import zlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from kplex_core.network.graph import Array


@dataclass(frozen=True)
class Subset:
    """It keeps the same actors under any tie rules, so that waves and thresholds can be compared."""

    bits: bytes = field(repr=False)  # one for each of the source's actors, packed and compressed
    words: str = field(default="", compare=False)  # how they were chosen, such as "the largest component"
    by_value: tuple[str, str] | None = field(default=None, compare=False)  # an attribute and its value, if that is how

    @classmethod
    def of(cls, mask: Array, words: str = "", by_value: tuple[str, str] | None = None) -> "Subset":
        return cls(zlib.compress(np.packbits(mask).tobytes()), words, by_value)

    def mask(self, actors: int) -> Array:
        packed = zlib.decompressobj().decompress(self.bits, actors // 8 + 1)
        bits = np.unpackbits(np.frombuffer(packed, np.uint8))[:actors]
        return np.pad(bits, (0, actors - len(bits))).astype(bool)

    def carried(self, old_actors: Sequence[Hashable], new_actors: Sequence[Hashable]) -> "Subset":
        """The same actors in another reading of the source."""
        if old_actors == new_actors:
            return self
        kept = {old_actors[place] for place in np.flatnonzero(self.mask(len(old_actors))).tolist()}
        return replace(Subset.of(np.array([actor in kept for actor in new_actors], bool)), words=self.words)

    def __str__(self) -> str:
        return f"only {self.words or 'some actors'}"
