"""How much memory a model would take, known before it is built."""

import numpy as np
import psutil

from kplex_core.errors import InputError
from kplex_core.network.graph import Array, Graph

# Peaks measured on random graphs of 700 to 6,000 vertices, some seconds into the search.
_BYTES_PER_PAIR = 30
_BYTES_PER_ENTRY = 450
_BYTES_PER_ROW_OR_VARIABLE = 3000
_SHARE_OF_MEMORY = 0.5
_ALWAYS_FITS = 250


def refuse_if_too_large(graph: Graph, vertices: Array, formulation: str, connected: bool) -> None:
    if (n := len(vertices)) <= _ALWAYS_FITS:
        return
    needed, available = (
        _bytes_needed(graph.induced(vertices).degrees, formulation, connected),
        psutil.virtual_memory().available,
    )
    if needed > _SHARE_OF_MEMORY * available:
        raise InputError(
            f"Branch-and-cut would need a model of {n:,} actors, about {needed / 2**30:,.0f} GiB, and "
            f"{available / 2**30:.0f} GiB are free. Use the method auto (IPBC, accelerated), which builds none."
        )


def _bytes_needed(degrees: Array, formulation: str, connected: bool) -> int:
    """A vertex's row lists its strangers or its neighbours, whichever are fewer. Connecting adds a flow per edge."""
    n, strangers = len(degrees), len(degrees) - 1 - degrees
    entries, rows = (0, strangers.sum() // 2) if formulation == "edge" else (np.minimum(degrees, strangers).sum(), n)
    rows_and_flows = int(rows) + (int(degrees.sum()) if connected else 0)
    return _BYTES_PER_PAIR * n * n + _BYTES_PER_ENTRY * int(entries) + _BYTES_PER_ROW_OR_VARIABLE * rows_and_flows
