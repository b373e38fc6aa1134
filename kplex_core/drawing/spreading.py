"""Making room: crowded points flow apart, and then each takes a free site of its own."""

import numpy as np

from kplex_core.network.graph import Array

ASPECT = 1.75
SITES_APART = 1.25
_JITTER = 0.085  # in each direction, which still leaves 1 between neighbours
_CELLS_ACROSS = 64
_ROUNDS = 45
_LONGEST_STEP = 1.5  # cells
_MOST_RIVALS = 24


def sunflower(count: int) -> Array:
    """Points that fill the unit disc evenly."""
    ranks = np.arange(count) + 0.5
    turns = np.sqrt(ranks / count) * np.exp(1j * np.pi * (3 - np.sqrt(5)) * ranks)
    return np.column_stack([turns.real, turns.imag])


def spread(points: Array, areas: Array) -> Array:
    """Each point stands for a disc of its area. They flow until no place is crowded, and neighbours stay so."""
    from scipy import fft
    from scipy.ndimage import gaussian_filter

    cell = max(1.0, np.sqrt(areas.sum()) / _CELLS_ACROSS)
    side = fft.next_fast_len(int(2.4 * max(np.abs(points).max(), np.sqrt(areas.sum())) / cell) + 8)
    # A large disc is a cloud of samples, which moves as one.
    counts = np.maximum(1, areas / (2 * cell**2)).astype(int)
    counts[counts < 5] = 1
    owners = np.repeat(np.arange(len(points)), counts)
    offsets = np.zeros((len(owners), 2))
    for owner in np.flatnonzero(counts > 1):
        offsets[owners == owner] = sunflower(counts[owner]) * np.sqrt(areas[owner] / np.pi)
    steps = fft.fftfreq(2 * side, 1 / (2 * side))
    spans = steps[:, None] + 1j * steps
    outflow = fft.fft2((spans / np.maximum(np.abs(spans) ** 2, 1) / (2 * np.pi)).astype(np.complex64))
    for _ in range(_ROUNDS):
        corners, within = np.divmod(np.clip((points[owners] + offsets) / cell + side / 2, 0, side - 1.001).T, 1)
        cells = (corners[0] * side + corners[1]).astype(int) + np.array([[0], [1], [side], [side + 1]])
        shares = (np.stack([1 - within[0], within[0]])[:, None] * np.stack([1 - within[1], within[1]])).reshape(4, -1)
        density = np.bincount(cells.ravel(), (shares * (areas / counts)[owners]).ravel(), side**2) / cell**2
        excess = np.maximum(0, gaussian_filter(density.reshape(side, side), 0.8) - 1).astype(np.float32)
        flow = fft.ifft2(fft.fft2(excess, (2 * side, 2 * side)) * outflow)[:side, :side]
        pushes = (flow.ravel()[cells] * shares).sum(axis=0)
        moves = np.column_stack([np.bincount(owners, part) / counts for part in (pushes.real, pushes.imag)])
        points = points + cell * moves / np.maximum(1, np.hypot(*moves.T) / _LONGEST_STEP)[:, None]
    return points


def lying_wide(points: Array, areas: Array) -> Array:
    """About the origin, and turned so that their longest extent runs from left to right."""
    points = points - np.average(points, axis=0, weights=areas)
    return np.asarray(points @ np.linalg.eigh((points.T * areas) @ points)[1][:, ::-1])


def in_an_ellipse(points: Array, areas: Array, aspect: float = ASPECT) -> Array:
    """About the origin, with the room that their areas need. Each keeps its direction, and its rank by distance."""
    points = points - np.average(points, axis=0, weights=areas)
    variances, axes = np.linalg.eigh((points.T * areas) @ points)
    points = (points @ axes) / np.sqrt(np.maximum(variances, 0.2 * variances.max() + 1e-9)) @ axes.T
    distances = np.maximum(np.hypot(*points.T), 1e-9)
    order, inside = np.argsort(distances, kind="stable"), np.zeros(len(points))
    inside[order] = np.cumsum(areas[order]) - areas[order] / 2
    radii = 0.92 * np.sqrt(inside / np.pi)
    return np.asarray(points * (radii / distances)[:, None] * [np.sqrt(aspect), 1 / np.sqrt(aspect)])


def apart(centres: Array, radii: Array) -> Array:
    """Discs that no longer overlap. The smaller of two gives way more."""
    from scipy.spatial import KDTree

    centres = centres + np.random.default_rng(0).normal(0, 0.01, centres.shape)
    for _ in range(40):
        near = KDTree(centres).query_ball_point(centres, 2.6 * radii)
        first, second = np.repeat(np.arange(len(radii)), list(map(len, near))), np.concatenate(near).astype(int)
        is_once = (radii[first] > radii[second]) | ((radii[first] == radii[second]) & (first < second))
        first, second = first[is_once], second[is_once]
        needed = radii[first] + radii[second]
        if (np.hypot(*(centres[second] - centres[first]).T) >= needed).all():
            return centres
        yielding = (radii[first] / needed)[:, None]
        for _ in range(10):
            spans = centres[second] - centres[first]
            lengths = np.maximum(np.hypot(*spans.T), 1e-9)
            pushes = spans * (0.7 * np.maximum(0, 1.02 * needed - lengths) / lengths)[:, None]
            np.add.at(centres, second, pushes * yielding)
            np.add.at(centres, first, pushes * (yielding - 1))
    return apart(1.05 * centres, radii)


def on_free_sites(points: Array, centres: Array, radii: Array) -> Array:
    """Each takes the nearest free site of a lattice, outside the discs. Earlier points choose first."""
    from scipy.spatial import KDTree

    if not len(points):
        return points
    sites = _lattice(np.concatenate([points, centres - radii[:, None], centres + radii[:, None]]), len(points))
    is_free = np.ones(len(sites), bool)
    for covered in KDTree(sites).query_ball_point(centres, radii) if len(radii) else ():
        is_free[covered] = False
    site_of, waiting = np.zeros(len(points), int), np.arange(len(points))
    while len(waiting):
        free = np.flatnonzero(is_free)
        wishes = KDTree(sites[free]).query(points[waiting], min(_MOST_RIVALS, len(free)))[1].reshape(len(waiting), -1)
        is_placed = np.zeros(len(waiting), bool)
        for wished in free[wishes].T:
            asking = np.flatnonzero(~is_placed & is_free[wished])
            winners = asking[np.unique(wished[asking], return_index=True)[1]]
            site_of[waiting[winners]], is_free[wished[winners]], is_placed[winners] = wished[winners], False, True
        waiting = waiting[~is_placed]
    return np.asarray(sites[site_of] + np.random.default_rng(0).uniform(-_JITTER, _JITTER, points.shape))


def _lattice(corners: Array, count: int) -> Array:
    """Hexagonal. It reaches so far past the corners that its border alone has room for `count`."""
    border = SITES_APART * (2 + count / (2 * max(np.ptp(corners, axis=0).sum(), np.sqrt(count))))
    (left, top), (right, bottom) = corners.min(axis=0) - border, corners.max(axis=0) + border
    xs, ys = np.meshgrid(np.arange(left, right, SITES_APART), np.arange(top, bottom, SITES_APART * np.sqrt(0.75)))
    xs[1::2] += SITES_APART / 2
    return np.column_stack([xs.ravel(), ys.ravel()])
