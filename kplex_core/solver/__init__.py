"""The maximum k-plex problem. `solve.max_kplex` is the way in."""

from kplex_core.solver.mip.options import CUT_FAMILIES, FORMULATIONS
from kplex_core.solver.pools import thread_count
from kplex_core.solver.solve import METHODS

# What the app needs beyond the public API.
__all__ = ["CUT_FAMILIES", "FORMULATIONS", "METHODS", "thread_count", "warmup"]
