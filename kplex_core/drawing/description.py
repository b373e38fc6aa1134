"""The one description of a picture of a network. The interactive renderer and the printed figure both read it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from kplex_core.analysis.communities import Level
from kplex_core.drawing.styles import Colouring, Sizing, TieStyle
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import shortened_apart

Show: TypeAlias = Literal["all", "tied", "grouped", "selected"]
NO_LABELS, ATTRIBUTE = "none", "attribute:"  # a look's `label` is one of these, the second before a title; or empty
MOST_DRAWN_TIES = 15_000  # at once; zooming in brings the others
LONGEST_LABEL = 28


class Look(NamedTuple):
    """What the analyst has chosen. An empty or unknown choice is the first on offer."""

    colour: str = ""
    size: str = ""
    label: str = ""
    show: Show = "all"
    arrows: bool = False
    selected: int = -1  # the group or community that is shown alone, if one is
    view: tuple[float, ...] | None = None  # left, top, right and bottom of the part to print


class Area(NamedTuple):
    """Where a group or a community lies: within `rings`, or if there are none in the disc about its centre."""

    part: int
    colour: str
    centre: tuple[float, float]
    radius: float
    core_radius: float = 0
    rings: Sequence[Array] = ()


class Tier(NamedTuple):
    """The main groups, or the communities. Only those beyond chance have an area, the largest first."""

    part_of: Array  # for each point, or −1
    titles: Sequence[str]
    labels: Sequence[Sequence[str]]  # the lines of each part's name on the map
    areas: Sequence[Area]


class Ring(NamedTuple):
    """The first `members` points stand on a ring of radius 1. Others start at 2, past a gap that must hold names."""

    members: int
    rows: int  # how many names stand one above the other
    is_chain: bool = False  # then they stand in columns across the whole width, with their names above them


@dataclass(frozen=True, eq=False)
class Map:
    """Its points are the actors at `places`, in the order in which they get their names written.

    Unless it is a `ring`, points are at least 1 apart. Maps with the same `frame` have the same positions.
    """

    network: Network
    places: Array
    positions: Array
    ties: Array  # rows of two points, the most important first
    tie_style_of: Array
    tie_styles: Sequence[TieStyle]
    colourings: Sequence[Colouring]
    sizings: Sequence[Sizing]
    frame: str = ""
    left_out: str = ""
    hollow: Array | None = None  # a mask of the points outside a core
    tiers: Mapping[Level, Tier] = field(default_factory=dict)
    level: Level = "groups"  # the tier that colours the map, and in which a click selects
    spacing: float = 1  # between the members of a disc, whose marks are larger by as much
    bands: Array = field(default_factory=lambda: np.zeros((0, 3), int))  # two groups, and their number of ties
    focus: Sequence[int] = ()  # the points on which it opens, if they would be a speck in the whole
    hubs: Sequence[int] = ()  # points that are named even from afar
    ring: Ring | None = None
    look: Look = Look()  # noqa: RUF009  (a named tuple cannot change)

    @property
    def names(self) -> list[str]:
        return self.network.names_at(self.places)

    def column(self, attribute: str) -> list[str]:
        values = self.network.attributes[attribute]
        texts = ("" if values[place] is None else str(values[place]) for place in self.places.tolist())
        return shortened_apart(list(texts), LONGEST_LABEL)

    @property
    def labelled_by(self) -> str | None:
        """The attribute that stands in place of names, if one does."""
        attribute = self.look.label.removeprefix(ATTRIBUTE)
        return attribute if self.look.label.startswith(ATTRIBUTE) and attribute in self.network.attributes else None

    @property
    def labels(self) -> list[str]:
        return shortened_apart(self.names, LONGEST_LABEL) if self.labelled_by is None else self.column(self.labelled_by)

    @property
    def colouring(self) -> Colouring:
        return next((each for each in self.colourings if each.key == self.look.colour), self.colourings[0])

    @property
    def sizing(self) -> Sizing:
        return next((each for each in self.sizings if each.key == self.look.size), self.sizings[0])

    @property
    def room(self) -> Array:
        """How far each point is from the next, at least."""
        return np.where(self.has_area("groups"), self.spacing, 1)

    @property
    def largest_radii(self) -> Array:
        """Of each point's mark. In a disc they leave room for the ties between them."""
        return np.asarray(np.maximum(0.47, 0.3 * self.room))

    def has_area(self, level: Level) -> Array:
        if level not in self.tiers:
            return np.zeros(len(self.places), bool)
        return np.isin(self.tiers[level].part_of, [area.part for area in self.tiers[level].areas])

    @property
    def is_shown(self) -> Array:
        """A mask of the points."""
        show = self.look.show
        if show == "selected" and self.tiers and (self.tiers[self.level].part_of == self.look.selected).any():
            return np.asarray(self.tiers[self.level].part_of == self.look.selected)
        if show == "grouped" and self.has_area(self.level).any():
            return self.has_area(self.level)
        return np.asarray(self.network.degrees[self.places] >= (show == "tied"))

    @property
    def arrows(self) -> Array | None:
        """For each tie, 1 if it runs from its first point to its second, 2 if back, and 3 if both; if ties have any."""
        return self.network.directions(*self.places[self.ties].T) if self.network.is_directed else None

    @property
    def texts(self) -> list[str]:
        """All that a printed figure may write."""
        legend = [self.colouring.title, *(role.label for role in self.colouring.roles), self.sizing.legend]
        return [
            *self.labels,
            *legend,
            *(line for tier in self.tiers.values() for lines in tier.labels for line in lines),
        ]

    def by_point(self, moved: Mapping[str, Sequence[float]]) -> dict[str, Sequence[float]]:
        """Drags are saved by an actor's place, which holds in any map of the same frame."""
        if not moved:
            return {}
        return {
            str(point): moved[str(place)] for point, place in enumerate(self.places.tolist()) if str(place) in moved
        }

    def by_place(self, moved: Mapping[str, Sequence[float]]) -> dict[str, Sequence[float]]:
        return {str(self.places[int(point)]): position for point, position in moved.items()}

    def as_seen(self, look: Look, moved: Mapping[str, Sequence[float]]) -> "Map":
        positions = self.positions.copy()
        for point, position in self.by_point(moved).items():
            positions[int(point)] = position
        return replace(self, positions=positions, look=look)
