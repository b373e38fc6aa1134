"""The bounds of a run as SVG, for print."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from kplex_core.drawing import printing
from kplex_core.drawing.styles import BLUE, ORANGE
from kplex_core.solver.result import Result


def draw_bounds(result: Result, format: str) -> bytes:
    with printing.settings():
        seconds, lower, upper, _ = np.array(result.trace, float).reshape(-1, 4).T
        times, unit = (seconds * 1000, "milliseconds") if result.seconds < 1 else (seconds, "seconds")
        figure = Figure(figsize=(7, 2.6))
        axes = figure.add_subplot(xlabel=f"Time in {unit}", ylabel="Group size", ylim=(0, 1.08 * result.charted_size))
        axes.fill_between(times, lower, upper, step="post", color=ORANGE, alpha=0.15)
        axes.step(times, lower, where="post", color=BLUE, linewidth=2, label="Largest group found")
        axes.step(times, upper, where="post", color=ORANGE, linestyle="dashed", label="No group can be larger")
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
        return printing.saved(figure, format)
