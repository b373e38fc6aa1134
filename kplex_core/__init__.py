"""Find cohesive subgroups in networks.

The names in `__all__` are the public API. The modules behind them are not.
"""

from kplex_core.analysis.cohesion import cohesion
from kplex_core.analysis.guarantees import guarantees
from kplex_core.analysis.listing import all_maxima, count_maximal_kplexes, maximal_kplexes
from kplex_core.control import Control
from kplex_core.convert import as_network
from kplex_core.errors import InputError
from kplex_core.formats.reading import read_network
from kplex_core.generators import c_fat_graph, hamming_graph, johnson_graph, sanchis_graph
from kplex_core.network import Network
from kplex_core.samples import list_samples, load_sample
from kplex_core.solver.cokplex import max_cokplex
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.solve import max_kplex
from kplex_core.version import __version__

__all__ = [
    "BranchAndCut",
    "Control",
    "InputError",
    "Network",
    "Result",
    "__version__",
    "all_maxima",
    "as_network",
    "c_fat_graph",
    "cohesion",
    "count_maximal_kplexes",
    "guarantees",
    "hamming_graph",
    "johnson_graph",
    "list_samples",
    "load_sample",
    "max_cokplex",
    "max_kplex",
    "maximal_kplexes",
    "read_network",
    "sanchis_graph",
]
