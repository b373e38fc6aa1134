"""What every figure for print shares."""

import io
import logging
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from kplex_core.drawing import fonts

MARKERS = {"dot": "o", "square": "s", "diamond": "D", "triangle": "^", "triangleDown": "v", "star": "*"}
_DOTS_PER_INCH = 300
# Text stays text in the SVG, so that it can be searched and edited, and $ never starts a formula.
_SETTINGS: Any = {"svg.fonttype": "none", "svg.hashsalt": "kplex", "text.parse_math": False, "font.size": 9}
logging.getLogger("matplotlib.font_manager").addFilter(lambda record: "font weight" not in str(record.msg))
_lock = threading.Lock()  # matplotlib's settings are global


@contextmanager
def settings(texts: Iterable[str] = ()) -> Iterator[None]:
    with (
        _lock,
        matplotlib.rc_context(_SETTINGS | {"font.family": fonts.families_for(texts)}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")  # no font of this machine has it
        yield


def saved(figure: Figure, format: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=format, dpi=_DOTS_PER_INCH, bbox_inches="tight", facecolor="white")
    return stream.getvalue()
