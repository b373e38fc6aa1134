"""When the ties of a dynamic GEXF file exist: in their own spells, as far as both their actors exist too."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import chain, product

import numpy as np

from kplex_core import limits
from kplex_core.network.timeline import Timeline
from kplex_core.reading import dates, text
from kplex_core.reading.dates import Written
from kplex_core.reading.markup import Element

_ALWAYS: list[Written] = [("", "", False, False)]
_LASTING = ((_ALWAYS[0], math.nan),)
_MOST_SPELLS = 20_000_000


def spells_of(element: Element) -> list[Written]:
    """In any of the ways of versions 1.1 to 1.3."""
    spells: list[Written] = []
    holders = (child for child in element.children if child.tag in ("spells", "slices"))
    for own in (each.attributes for each in chain([element], *(holder.children for holder in holders))):
        start, end = (own.get(side) or own.get(side + "open", "") for side in ("start", "end"))
        if start or end:
            spells.append((start, end, "startopen" in own, "endopen" in own))
        moments = [own.get("timestamp", ""), *own.get("timestamps", "").strip("<[]> ").split(",")]
        spells += [(moment.strip(), moment.strip(), False, False) for moment in moments if moment.strip()]
        for opening, inside, closing in dates.INTERVAL.findall(own.get("intervals", "")):
            start, _, end = inside.partition(",")
            spells.append((start.strip(), end.strip(), opening == "(", closing == ")"))
    return spells


class Times:
    def __init__(self) -> None:
        self.actors: dict[int, list[Written]] = {}
        self.ties: list[tuple[int, int, Sequence[tuple[Written, float]]]] = []
        self._lines: dict[str, int] = {}

    def note(self, element: Element) -> list[Written]:
        spells = spells_of(element)
        self._lines.update((time, element.line) for spell in spells for time in spell[:2] if time)
        return spells

    def add_lasting_tie(self, source: int, target: int) -> None:
        self.ties.append((source, target, _LASTING))

    def add_tie(self, element: Element, source: int, target: int, weights: list[Element]) -> None:
        """A weight that changes gives a spell for each of its values. NaN is the tie's usual weight."""
        own = self.note(element)
        valued = [
            (spell, text.number(weight.attributes["value"], weight.line))
            for weight in weights
            for spell in self.note(weight)
        ]
        least = min((value for _, value in valued), default=math.nan)
        if not own and not valued:
            own = _ALWAYS
        self.ties.append((source, target, valued + [(spell, least) for spell in own]))

    def timeline(self, usual_weights: list[float], use_weights: bool, notes: list[str]) -> Timeline | None:
        texts = [time for time in self._lines if "inf" not in time.lower()]
        if not texts:
            return None
        spans, is_dated = dates.spans_of(texts)
        if unread := [time for time, span in zip(texts, spans, strict=True) if np.isnan(span[0])]:
            notes.append(f"Left out the times, since the one in line {self._lines[unread[0]]:,} is no date or number.")
            return None
        span = dict(zip(texts, spans.tolist(), strict=True))

        ends = partial(dates.ends_of, spans=span)
        alive = {actor: list(map(ends, spells)) for actor, spells in self.actors.items() if spells}
        rows, always = list[float](), [ends(_ALWAYS[0])]
        for entry, (source, target, spells) in enumerate(self.ties):
            lives = alive.get(source, always), alive.get(target, always)
            limits.refuse_above(_MOST_SPELLS, len(rows) // 4 + len(spells) * len(lives[0]) * len(lives[1]), "Spells")
            for (spell, weight), *both in product(spells, *lives):
                firsts, lasts = zip(ends(spell), *both, strict=True)
                rows += entry, max(firsts), min(lasts), usual_weights[entry] if math.isnan(weight) else weight
        entries, first, last, weights = np.array(rows).reshape(-1, 4).T
        return dates.timeline_of(entries, first, last, is_dated, weights if use_weights else None)
