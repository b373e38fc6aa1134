"""Sets of vertices as rows of 64-bit words, reached through raw pointers.

Pointers spare the search numba's reference counts and index checks. Every set is a whole number
of 256-bit blocks long, which LLVM maps to the widest registers that the processor has.
Each primitive is written here in plain Python, and in `intrinsics` for the compiler.
"""

from typing import Any, TypeAlias

from kplex_core.solver.search.compiling import inlined, primitive

Pointer: TypeAlias = Any
BLOCK_WORDS = 4
_ALL_BITS = 2**64 - 1
_BITS = (*(1 << place for place in range(63)), -(2**63))  # words are signed


@primitive
def address(array: Any) -> Pointer:
    """A pointer to an array's first item. The caller keeps the array alive."""
    return array.reshape(-1).data


@primitive
def keep_alive(arrays: Any) -> None:
    """numba frees an array after its last mention, which a pointer into it is not. This is one."""


@primitive
def shifted(pointer: Pointer, items: int) -> Pointer:
    return pointer[items:]


@primitive
def prefetch(pointer: Pointer) -> None:
    """Have the processor start loading what will be read soon. Any address is safe."""


@primitive
def lowest_bit(word: int) -> int:
    return (word & -word).bit_length() - 1


@primitive
def without_lowest_bit(word: int) -> int:
    return word & (word - 1) & _ALL_BITS


@primitive
def count_bits(word: int) -> int:
    return (word & _ALL_BITS).bit_count()


@primitive
def count_common(first: Pointer, second: Pointer, words: int) -> int:
    return (int.from_bytes(first[:words]) & int.from_bytes(second[:words])).bit_count()


@primitive
def intersect(result: Pointer, first: Pointer, second: Pointer, words: int) -> None:
    for index in range(words):
        result[index] = first[index] & second[index]


@primitive
def unite(result: Pointer, first: Pointer, second: Pointer, words: int) -> None:
    for index in range(words):
        result[index] = first[index] | second[index]


@primitive
def subtract(result: Pointer, first: Pointer, second: Pointer, words: int) -> None:
    for index in range(words):
        result[index] = first[index] & ~second[index]


@primitive
def add(vertices: Pointer, vertex: int) -> None:
    vertices[vertex >> 6] |= _BITS[vertex & 63]


@primitive
def add_if(vertices: Pointer, vertex: int, condition: bool) -> None:
    """For a condition that the processor cannot guess."""
    if condition:
        add(vertices, vertex)


@primitive
def remove(vertices: Pointer, vertex: int) -> None:
    vertices[vertex >> 6] &= ~_BITS[vertex & 63]


@primitive
def contains(vertices: Pointer, vertex: int) -> bool:
    return bool(vertices[vertex >> 6] & _BITS[vertex & 63])


def blocks_for(vertices: int) -> int:
    return -(-vertices // (64 * BLOCK_WORDS))


@inlined
def words_for(vertices: int) -> int:
    return (vertices // (64 * BLOCK_WORDS) + (vertices % (64 * BLOCK_WORDS) > 0)) * BLOCK_WORDS


@inlined
def unpack(vertices: Pointer, words: int, listing: Pointer) -> int:
    """Write the set's vertices to `listing` in rising order, and return how many there are."""
    count = 0
    for index in range(words):
        word = vertices[index]
        while word:
            listing[count] = 64 * index + lowest_bit(word)
            word = without_lowest_bit(word)
            count += 1
    return count


@inlined
def first_vertex(vertices: Pointer, words: int) -> int:
    """The lowest vertex, or −1 if the set is empty."""
    for index in range(words):
        if vertices[index]:
            return int(64 * index + lowest_bit(vertices[index]))
    return -1
