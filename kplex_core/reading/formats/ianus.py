"""Batagelj's temporal networks (.ten), the form in which the Reuters news network is published."""

import math
import re

import numpy as np

from kplex_core.network.records import Records
from kplex_core.reading import dates, text
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import ReadOptions

_NODE = re.compile(r'(\d{1,18})\s+"([^"]*)"')
_LINK = re.compile(r"(\d{1,18})\s+(\d{1,18})\s+\[(.*)\]$")
_SPELL = re.compile(r"\(([^,()]*),([^,()]*),([^,()]*)\)")


def read(data: bytes, options: ReadOptions) -> Records:
    builder = Builder()
    section = ""
    line, ties, spells = 1, 0, list[float]()
    for line, content in text.content_lines(data, "%"):
        if content.startswith("*"):
            section = content.split()[0].lower()
        elif section == "*nodes":
            if not (node := _NODE.match(content)):
                raise text.expected(line, "a number and a name in quotation marks", content)
            builder.names[builder.declare(node[1], f"Line {line:,}")] = node[2]
        elif section in ("*edges", "*arcs"):
            link = _LINK.match(content)
            if not link or link[1] not in builder.places or link[2] not in builder.places:
                raise text.expected(line, "two listed actors and their periods in brackets", content)
            weight = 0.0
            for index, (start, end, value) in enumerate(_SPELL.findall(link[3])):
                amount = text.number(value, line)
                spells += ties, _time(start), _time(end) - 1, amount
                weight = max(weight, amount) if index else amount
            ties += 1
            builder.tie(builder.places[link[1]], builder.places[link[2]], weight, section == "*arcs")
    if section not in ("*edges", "*arcs"):
        raise text.expected(line, "*edges or *arcs")
    entries, first, last, weights = np.array(spells).reshape(-1, 4).T
    builder.timeline = dates.timeline_of(entries, first, last, False, weights)
    builder.notes.append("A tie's weight is its largest value in any one period.")
    return builder.records("Ianus temporal network")


def _time(word: str) -> float:
    """A spell ends before its second time, which may be "inf"."""
    return int(word) if word.strip().isascii() and word.strip().isdecimal() and len(word) < 9 else math.inf
