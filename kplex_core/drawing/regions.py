"""The outlines of groups and communities on a map, and colours that tell neighbours apart."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from kplex_core.drawing.description import Area
from kplex_core.drawing.spreading import sunflower
from kplex_core.drawing.styles import PART_COLOURS
from kplex_core.network.graph import Array

_REACH = 2.2  # of an outline, from the nearest actor
_MOST_CELLS_ACROSS = 420


def outlines(
    positions: Array, part_of: Array, colours: Mapping[int, str], discs: Sequence[tuple[Area, int]] = ()
) -> list[Area]:
    """An area for each part with a colour: the ground that is nearer to its members than to anyone else.

    Each of the `discs` comes with the part that it belongs to.
    """
    from contourpy import contour_generator
    from scipy.ndimage import binary_fill_holes, find_objects, gaussian_filter
    from scipy.spatial import KDTree

    if not colours:
        return []
    clouds = [disc.centre + disc.radius * sunflower(int(2 * disc.radius**2) + 8) for disc, _ in discs]
    points = np.concatenate([positions, *clouds])
    owners = np.concatenate(
        [part_of, *(np.full(len(cloud), part) for cloud, (_, part) in zip(clouds, discs, strict=True))]
    )
    low, high = points.min(axis=0) - 3 * _REACH, points.max(axis=0) + 3 * _REACH
    cell = max(0.3, (high - low).max() / _MOST_CELLS_ACROSS)
    grid = np.stack(np.meshgrid(*(np.arange(start, end, cell) for start, end in zip(low, high, strict=True))), axis=-1)
    nearest = KDTree(points).query(grid, distance_upper_bound=_REACH + cell)[1]
    ground, is_taken = np.append(owners, -1)[nearest], nearest < len(points)
    boxes, areas = find_objects(ground + 1, max(colours) + 1), []
    for part, colour in colours.items():
        own = positions[part_of == part]
        rings: list[Array] = []
        if boxes[part] is not None:
            rows, columns = boxes[part]
            is_own = ground[rows, columns] == part
            is_own |= binary_fill_holes(is_own) & ~is_taken[rows, columns]
            mask = gaussian_filter(np.pad(is_own, 4).astype(float), max(1, 0.5 / cell))
            corner = low + cell * np.array([columns.start - 4, rows.start - 4])
            rings = [corner + cell * np.asarray(ring) for ring in contour_generator(z=mask).lines(0.58)]
        # A part may lie in scraps, so its name goes to its most central member.
        middle = own[np.argmin(np.hypot(*(own - np.median(own, axis=0)).T))]
        radius = float(min(np.quantile(np.hypot(*(own - middle).T), 0.8), 1.5 * np.sqrt(len(own))) + _REACH)
        areas.append(Area(part, colour, (float(middle[0]), float(middle[1])), radius, rings=rings or [own[:1]]))
    return areas


def colours_apart(positions: Array, part_of: Array, wishes: Mapping[int, str] | None = None) -> dict[int, str]:
    """For each part, the largest first, the least used colour that no neighbour has; of those, the one it wishes."""
    neighbours = _neighbours(positions[part_of >= 0], part_of[part_of >= 0])
    sizes = np.bincount(part_of[part_of >= 0])
    colours, used = dict[int, str](), Counter[str]()
    for part in np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)].tolist():
        contact, wish = Counter[str](), (wishes or {}).get(part)
        for other, length in neighbours[part].items():
            contact[colours.get(other, "")] += length
        colours[part] = min(PART_COLOURS, key=lambda colour: (contact[colour], used[colour], colour != wish))
        used[colours[part]] += 1
    return colours


def _neighbours(positions: Array, part_of: Array) -> dict[int, Counter[int]]:
    """For each part, the others that it faces with no third between, and by how many pairs of members."""
    from scipy.spatial import Delaunay

    neighbours: dict[int, Counter[int]] = defaultdict(Counter)
    if len(positions) > 3:
        sides = part_of[Delaunay(positions, qhull_options="QJ").simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)]
        for first, second in sides[sides[:, 0] != sides[:, 1]].tolist():
            neighbours[first][second] += 1
            neighbours[second][first] += 1
    return neighbours
