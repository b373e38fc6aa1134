"""The network for Pajek and UCINET, and the actors' looks for any program that draws them."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from kplex_core.drawing.description import Map
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.wording import counted, plain_number, quoted

_UNITS_APART = 20
# Marks that end a DL label, and the first letter of a name that is one of DL's own words.
_SPECIAL_IN_DL = re.compile(
    r'["\\,:=]|[^\S ]|[\x00-\x1f]|&(?=#)|^(?i:(?=(data|(row|col|level|matrix)?lab(els?)?|dl|n|format)$)).'
)


class Look(NamedTuple):
    """Where an actor stands on the map, with y downwards, and their colour and radius."""

    x: float
    y: float
    colour: str
    radius: float

    @property
    def rgb(self) -> dict[str, int]:
        return dict(zip("rgb", bytes.fromhex(self.colour[1:]), strict=True))


def looks(chart: Map | None) -> dict[int, Look]:
    """By place in the network."""
    if not chart:
        return {}
    roles, role_of = chart.colouring.roles, chart.colouring.role_of
    spots = (_UNITS_APART * chart.positions).round(2)
    radii = (_UNITS_APART * chart.largest_radii * chart.sizing.shares).round(2)
    rows = zip(chart.places.tolist(), spots.tolist(), role_of.tolist(), radii.tolist(), strict=True)
    return {place: Look(x, y, roles[role].colour, radius) for place, (x, y), role, radius in rows}


def _ties(network: Network) -> "zip[tuple[int, int, float]]":
    low, high, weights, *_ = network.ties
    return zip(low.tolist(), high.tolist(), weights.tolist(), strict=True)


def _character_code(found: re.Match[str]) -> str:
    return f"&#{ord(found[0])};"


def _quoted_labels(network: Network) -> list[str]:
    """Pajek has no escapes, and takes a file for Windows text. It reads a character's code, and so do our readers."""
    special = re.compile(r'["\\]|[^ -~]|&(?=#)')
    return ['"' + special.sub(_character_code, str(actor)) + '"' for actor in network.actors]


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode(errors="replace")


def _tie_lines(network: Network, both_ways: bool) -> list[str]:
    return [
        f"{first + 1} {second + 1} {plain_number(weight)}"
        for low, high, weight in _ties(network)
        for first, second in ((low, high), (high, low))[: 1 + both_ways]
    ]


def pajek(network: Network, looks: dict[int, Look]) -> bytes:
    """Pajek's coordinates lie between 0 and 1."""
    actors = [f"{number} {label}" for number, label in enumerate(_quoted_labels(network), 1)]
    if looks:
        spots = np.array([look[:2] for look in looks.values()], float)
        spots = 0.05 + 0.9 * (spots - spots.min(axis=0)) / max(1, np.ptp(spots, axis=0).max())
        for (place, look), (x, y) in zip(looks.items(), spots, strict=True):
            actors[place] += f" {x:.5f} {y:.5f} 0.5 ic RGB{look.colour[1:]}"
    return _lines([f"*Vertices {network.n_actors}", *actors, "*Edges", *_tie_lines(network, both_ways=False)])


def pajek_partition(classes: Array) -> bytes:
    return _lines([f"*Vertices {len(classes)}", *map(str, classes.tolist())])


def _dl_labels(network: Network) -> list[str]:
    """Other programs end a label at a space, even within quotes, so an underscore stands in for it."""
    labels = [_SPECIAL_IN_DL.sub(_character_code, str(actor)) or "_" for actor in network.actors]
    uses = Counter(label.replace(" ", "_") for label in labels)
    return [label.replace(" ", "_" if uses[label.replace(" ", "_")] == 1 else "&#32;") for label in labels]


def ucinet_caution(network: Network) -> str:
    """Says so if a DL file spells any name otherwise than the network does."""
    labels = _dl_labels(network)
    changed = [(actor, label) for actor, label in zip(network.actors, labels, strict=True) if str(actor) != label]
    if not changed:
        return ""
    actor, label = changed[0]
    return (
        f"A DL label cannot hold a space or some marks, so the file spells {counted(len(changed), 'name')} otherwise: "
        f"{quoted(actor)} is {quoted(label)}."
    )


def ucinet(network: Network) -> bytes:
    """Gephi wants the labels on one line."""
    header = [f"dl n={network.n_actors}", "format = edgelist1", "labels:", ",".join(_dl_labels(network)), "data:"]
    return _lines([*header, *_tie_lines(network, both_ways=True)])
