"""The paper's test-bed: Sanchis graphs, and three families of the DIMACS clique benchmark.

Actors are named "1" to "n", as in the DIMACS files.
"""

import math
from itertools import combinations

import numpy as np

from kplex_core import limits
from kplex_core.errors import InputError, finite_number, whole_number
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Records


def sanchis_graph(n: int, density: float, clique_size: int | None = None, seed: int = 0) -> Network:
    """A random graph whose largest clique is known.

    The vertices are dealt into `clique_size` independent sets, so no clique is larger. One vertex of each set joins
    the planted clique, and the other edges are drawn between sets at random.

    Args:
        n: The number of vertices.
        density: The share of pairs that are tied.
        clique_size: The size of the largest clique. None is ⌈n/3⌉, as in the paper.
        seed: The same seed gives the same outcome.

    Returns:
        A `Network`.

    Example:
        >>> import kplex_core as kp
        >>> kp.max_kplex(kp.sanchis_graph(30, 0.5, clique_size=7), k=1).size
        7
    """
    n = _order(whole_number("n", n))
    size = math.ceil(n / 3) if clique_size is None else whole_number("clique_size", clique_size)
    if size > n:
        raise InputError(f"A clique of {size} does not fit among {n} actors.")
    chance = np.random.default_rng(whole_number("seed", seed, 0))
    rank = chance.permutation(n)
    sets = np.where(rank < size, rank, chance.integers(size, size=n))
    low, high = np.triu_indices(n, 1)
    planted = (rank[low] < size) & (rank[high] < size)
    edges = math.floor(round(finite_number("density", density) * len(low), 6))
    if (sets[low] != sets[high]).sum() < edges:
        sets = rank % size  # equal sets leave room for the most edges
    optional = np.flatnonzero((sets[low] != sets[high]) & ~planted)
    least, most = int(planted.sum()), int(planted.sum()) + len(optional)
    if not least <= edges <= most:
        raise InputError(
            f"With {n} actors and a largest clique of {size}, the density must lie between "
            f"{least / max(len(low), 1):.4f} and {most / max(len(low), 1):.4f}."
        )
    planted[chance.choice(optional, edges - least, replace=False)] = True
    return _network(f"sanchis{n}-{density:g}", n, low[planted], high[planted])


def hamming_graph(length: int, distance: int) -> Network:
    """The DIMACS graph of all binary words of one length.

    Args:
        length: The number of bits in a word.
        distance: Two words are tied if they differ in at least this many places.

    Returns:
        A `Network`.

    Example:
        >>> import kplex_core as kp
        >>> kp.hamming_graph(6, 4).n_actors
        64
    """
    words = np.arange(_order(2 ** min(whole_number("length", length), 40)))
    return _code_graph(f"hamming{length}-{distance}", words, distance)


def johnson_graph(length: int, weight: int, distance: int) -> Network:
    """The DIMACS graph of the binary words with a given number of ones.

    Args:
        length: The number of bits in a word.
        weight: The number of ones in a word.
        distance: Two words are tied if they differ in at least this many places.

    Returns:
        A `Network`.

    Example:
        >>> import kplex_core as kp
        >>> kp.johnson_graph(8, 2, 4).n_actors
        28
    """
    if not whole_number("weight", weight) <= whole_number("length", length) <= 62:
        raise InputError("A Johnson graph needs weight ≤ length ≤ 62.")
    _order(math.comb(length, weight))
    words = sorted(sum(1 << place for place in ones) for ones in combinations(range(length), weight))
    return _code_graph(f"johnson{length}-{weight}-{distance}", np.array(words), distance)


def c_fat_graph(n: int, c: float) -> Network:
    """The DIMACS ring of ⌊n / (c ln n)⌋ cliques, each fully tied to the two beside it.

    Args:
        n: The number of vertices.
        c: The larger it is, the fewer and larger are the cliques.

    Returns:
        A `Network`.

    Example:
        >>> import kplex_core as kp
        >>> kp.c_fat_graph(200, 1).n_ties
        1534
    """
    n = _order(whole_number("n", n, 2))
    parts = max(1, math.floor(n / (finite_number("c", c, 0.01) * math.log(n))))
    low, high = np.triu_indices(n, 1)
    tied = np.isin((high - low) % parts, (0, 1, parts - 1))
    return _network(f"c-fat{n}-{c:g}", n, low[tied], high[tied])


def _order(n: int) -> int:
    limits.refuse_above(limits.TIES, n * (n - 1) // 2, "Pairs of actors in the generated graph")
    return n


def _code_graph(name: str, words: Array, distance: int) -> Network:
    low, high = np.triu_indices(len(words), 1)
    tied = np.bitwise_count(words[low] ^ words[high]) >= whole_number("distance", distance)
    return _network(name, len(words), low[tied], high[tied])


def _network(name: str, n: int, low: Array, high: Array) -> Network:
    actors = [str(number) for number in range(1, n + 1)]
    return Network(Records(actors, low.astype(np.int32), high.astype(np.int32), format="generated graph", name=name))
