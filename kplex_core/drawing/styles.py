"""Colours, shapes and sizes, and what they stand for."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from kplex_core.network.graph import Array
from kplex_core.network.network import Network

# Okabe and Ito's colours, which readers with any colour vision can tell apart.
BLUE, ORANGE, GREEN, RED, PINK, SKY, GREY = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#8C96A0",
)
_DARK_YELLOW = "#B8AC1E"  # their yellow is too pale for an outline on white
# Seven colours are all that can be told apart, so shapes take over from there.
MARKS = [
    (shape, colour)
    for shape in ("dot", "square", "triangle", "diamond", "triangleDown", "star")
    for colour in (BLUE, ORANGE, GREEN, PINK, SKY, RED, _DARK_YELLOW)
]
# Groups are named on the map, so their colours need only tell neighbours apart.
PART_COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY, RED, _DARK_YELLOW, "#8A63C4", "#9C6B4E", "#4C6A3A")
_RAMP = ("#E3C829", "#5EC962", "#21918C", "#3B528B", "#7A2E8E")
_MOST_ATTRIBUTES = 30


class Role(NamedTuple):
    label: str
    shape: str
    colour: str
    prominent: bool = True  # always named


class Colouring(NamedTuple):
    key: str  # which a saved look holds, so it never changes
    title: str
    roles: Sequence[Role]
    role_of: Array
    attribute: str | None = None


class Sizing(NamedTuple):
    """`shares` are of the largest radius."""

    key: str
    title: str
    shares: Array
    legend: str = ""
    attribute: str | None = None


class TieStyle(NamedTuple):
    colour: str
    opacity: float
    width: float
    label: str = ""
    is_dashed: bool = False
    follows_ends: bool = False  # it takes the colour of its two ends, if they have the same
    from_afar: Literal["same", "behind", "banded"] = "same"  # behind the discs, or only as a part of a band


def faint_ties(count: int) -> TieStyle:
    """The more there are, the fainter each."""
    return TieStyle(GREY, float(np.clip(5 / np.sqrt(count + 1), 0.07, 0.6)), 0.8)


def firm_ties(count: int) -> TieStyle:
    return TieStyle(GREY, float(np.clip(18 / np.sqrt(count + 1), 0.22, 0.65)), 1, follows_ends=True)


def uniform(count: int) -> Colouring:
    return Colouring("Nothing", "Nothing", [Role("", "dot", BLUE, False)], np.zeros(count, int))


def by_class(title: str, class_of: Array, labels: Sequence[str], rest: str) -> Colouring:
    """A class below 0 is the `rest`. Marks repeat once they run out."""
    roles = [Role(label, *MARKS[index % len(MARKS)], False) for index, label in enumerate(labels)]
    return Colouring(
        title, title, [*roles, Role(rest, "dot", GREY, False)], np.where(class_of < 0, len(roles), class_of)
    )


def by_amount(title: str, values: Array) -> Colouring:
    """In up to five steps that hold about as many actors each."""
    known = np.isfinite(values)
    shares = np.arange(len(_RAMP)) / len(_RAMP)
    starts = np.unique(np.quantile(values[known], shares, method="lower")) if known.any() else np.zeros(0)
    distinct = np.unique(values[known])
    starts = distinct if len(distinct) <= len(_RAMP) else starts
    step_of, roles = np.where(known, np.searchsorted(starts, values, side="right") - 1, len(starts)), []
    for step, shade in enumerate(np.linspace(0, len(_RAMP) - 1, len(starts)).round().astype(int)):
        roles.append(Role(_span(values[step_of == step]), "dot", _RAMP[shade], False))
    return Colouring(title, title, [*roles, Role("Unknown", "dot", GREY, False)], step_of)


def sized(title: str, values: Array) -> Sizing:
    known = values[np.isfinite(values)]
    if not len(known) or known.min() == known.max():
        return Sizing(title, title, np.full(len(values), 0.85))
    shares = np.sqrt(np.nan_to_num((values - known.min()) / np.ptp(known), posinf=0, neginf=0))
    return Sizing(title, title, 0.5 + 0.5 * shares, f"Size: {title}, {_span(known)}")


def _span(values: Array) -> str:
    ends = (f"{end:,.0f}" if end % 1 == 0 else f"{end:,.3g}" for end in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends))


def of_attributes(network: Network, places: Array) -> tuple[list[Colouring], list[Sizing]]:
    """Names and ids, which nobody shares, colour nothing."""
    colourings, sizings = [], []
    for name, everyone in list(network.attributes.items())[:_MOST_ATTRIBUTES]:
        values: list[Any] = [everyone[place] for place in places.tolist()]
        texts = [None if value is None or value != value else str(value) for value in values]
        counts = Counter(text for text in texts if text is not None)
        numeric = all(value is None or (isinstance(value, int | float) and not abs(value) > 1e300) for value in values)
        if numeric and len(counts) > 2:
            sizings.append(sized(name, np.array(values, float))._replace(attribute=name))
        if numeric and len(counts) > 2 and (len(counts) > 20 or any(value and value % 1 > 0 for value in values)):
            colourings.append(by_amount(name, np.array(values, float))._replace(attribute=name))
        elif 1 < len(counts) <= 0.75 * counts.total():
            labels = sorted(
                (text for text, _ in counts.most_common(len(MARKS))),
                key=float if numeric and "True" not in counts else str,
            )
            index: dict[str | None, int] = {text: number for number, text in enumerate(labels)}
            rest = "Other or unknown" if len(counts) > len(labels) else "Unknown"
            class_of = np.array([index.get(text, -1) for text in texts], int)
            colourings.append(by_class(name, class_of, labels, rest)._replace(attribute=name))
    return colourings, sizings
