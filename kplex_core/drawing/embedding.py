"""Points that keep each actor near their best-embedded ties.

The forces are those of t-SNE (van der Maaten and Hinton, 2008), on a backbone of the ties (Nocaj, Ortmann and
Brandes, 2015). Repulsion is a convolution on a grid, so a round takes time in proportion to the actors.
"""

import numpy as np

from kplex_core.network.graph import Array, Graph

_BEST_TIES = 7
_ROUNDS = 350
_MOST_CELLS = 96
_CELL = 0.8  # repulsion is smooth over about 1
_TIES_AT_ONCE = 20_000


def overlaps(graph: Graph, low: Array, high: Array) -> Array:
    """For each tie, the Jaccard overlap of its ends' neighbourhoods, themselves included."""
    rows = np.zeros((graph.n, -(-graph.n // 64)), np.uint64)
    for own, other in ((low, high), (high, low)):
        np.bitwise_or.at(rows, (own, other >> 6), np.uint64(1) << (other & 63).astype(np.uint64))
    parts = [slice(start, start + _TIES_AT_ONCE) for start in range(0, len(low) + 1, _TIES_AT_ONCE)]
    shared = np.concatenate([np.bitwise_count(rows[low[part]] & rows[high[part]]).sum(axis=1) for part in parts])
    return np.asarray((shared + 2.0) / (graph.degrees[low] + graph.degrees[high] - shared))


def ranks(low: Array, high: Array, strengths: Array) -> Array:
    """For each tie, how many stronger ones its lower end has, and its higher end."""
    owners = np.concatenate([low, high])
    order = np.lexsort((np.random.default_rng(0).random(len(owners)), -np.tile(strengths, 2), owners))
    rank = np.empty(len(owners), int)
    rank[order] = np.arange(len(owners)) - np.searchsorted(owners[order], owners[order])
    return rank.reshape(2, -1)


def embed(n: int, low: Array, high: Array, strengths: Array, rank: Array) -> Array:
    """Every actor must have a tie. `rank` is from `ranks`."""
    weights = strengths * (rank < 3 * _BEST_TIES) / (1 + (rank / _BEST_TIES) ** 4)
    totals = np.bincount(low, weights[0], n) + np.bincount(high, weights[1], n)
    weights = (weights[0] / totals[low] + weights[1] / totals[high]) / 2
    low, high, weights = low[weights > 0], high[weights > 0], weights[weights > 0]
    masses = 0.5 + np.bincount(low, weights, n) + np.bincount(high, weights, n)
    # A complex number is a point.
    points, steps = np.random.default_rng(0).normal(0, 0.01, 2 * n).view(complex), np.zeros(n, complex)
    grid, rounds = _Grid(), np.linspace(0, 1, _ROUNDS)
    # A strong pull at first lets whole groups find their places.
    for pull in np.interp(rounds, [0, 0.3, 0.6, 1], [min(8, 1 + n / 50), min(6, 1 + n / 60), 1.5, 0.9]):
        spans = points[high] - points[low]
        spans *= pull * weights / (1 + spans.real**2 + spans.imag**2)
        force = _sum(low, spans, n) - _sum(high, spans, n) + grid.repulsion(points)
        steps = 0.85 * steps + force / masses * (1.5 / pull)
        points = points + steps
    return np.column_stack([points.real, points.imag])


def _sum(places: Array, values: Array, n: int) -> Array:
    return np.asarray(np.bincount(places, values.real, n) + 1j * np.bincount(places, values.imag, n))


class _Grid:
    def __init__(self) -> None:
        self.kernels: dict[tuple[int, float], tuple[Array, Array]] = {}

    def repulsion(self, points: Array) -> Array:
        from scipy import fft

        n, spots = len(points), np.stack([points.real - points.real.min(), points.imag - points.imag.min()])
        extent = max(float(spots.max()), 1e-9)
        cells = int(np.clip(16 * np.ceil(extent / _CELL / 16), 32, _MOST_CELLS))
        width = float(1.1 ** np.ceil(np.log(extent / (cells - 2)) / np.log(1.1)))
        corner, within = np.divmod(spots / width, 1)
        side = 2 * cells  # so that the convolution does not wrap around
        places = (corner[0] * side + corner[1]).astype(int) + np.array([[0], [1], [side], [side + 1]])
        shares = (np.stack([1 - within[0], within[0]])[:, None] * np.stack([1 - within[1], within[1]])).reshape(4, n)
        density = fft.fft2(np.bincount(places.ravel(), shares.ravel(), side**2).reshape(side, side).astype(np.float32))
        nearness, push = self._kernels(side, width)
        total = max(float((np.abs(density) ** 2 * nearness).sum()) / side**2 - 0.8 * n, 0.1 * n)
        return np.asarray((fft.ifft2(density * push).ravel()[places] * shares).sum(axis=0) * (n / total))

    def _kernels(self, side: int, width: float) -> tuple[Array, Array]:
        from scipy import fft

        if (side, width) not in self.kernels:
            offsets = fft.fftfreq(side, 1 / (side * width))
            spans = (offsets[:, None] + 1j * offsets).astype(np.complex64)
            nearness = 1 / (1 + np.abs(spans) ** 2)
            self.kernels[side, width] = fft.fft2(nearness).real, fft.fft2(spans * nearness**2)
        return self.kernels[side, width]
