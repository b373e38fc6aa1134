"""Find cohesive subgroups in networks.

The names in `__all__` are the public API. The modules behind them are not.
"""

from kplex_core.analysis.actor_cohesion import actor_cohesion
from kplex_core.analysis.cohesion import cohesion
from kplex_core.analysis.comparison import compare_models, innermost_core, sweep
from kplex_core.analysis.distance_groups import max_distance_clique, max_kclub
from kplex_core.analysis.guarantees import guarantees
from kplex_core.analysis.key_players import key_players
from kplex_core.analysis.listing import count_maximal_kplexes, maximal_biplexes, maximal_kplexes
from kplex_core.analysis.main_groups import main_groups
from kplex_core.analysis.maxima import all_maxima
from kplex_core.analysis.measures import actor_measures
from kplex_core.analysis.over_time import groups_over_time
from kplex_core.analysis.overlap import overlap
from kplex_core.analysis.partitions import partition
from kplex_core.analysis.paths import paths_between
from kplex_core.analysis.trust import robustness, significance
from kplex_core.control import Control
from kplex_core.errors import InputError
from kplex_core.exports.export import export
from kplex_core.network.generators import c_fat_graph, hamming_graph, johnson_graph, sanchis_graph
from kplex_core.network.network import Network
from kplex_core.reading.convert import as_network
from kplex_core.reading.files import read_network
from kplex_core.reading.samples import list_samples, load_sample
from kplex_core.solver.biplex import max_biplex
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
    "actor_cohesion",
    "actor_measures",
    "all_maxima",
    "as_network",
    "c_fat_graph",
    "cohesion",
    "compare_models",
    "count_maximal_kplexes",
    "export",
    "groups_over_time",
    "guarantees",
    "hamming_graph",
    "innermost_core",
    "johnson_graph",
    "key_players",
    "list_samples",
    "load_sample",
    "main_groups",
    "max_biplex",
    "max_cokplex",
    "max_distance_clique",
    "max_kclub",
    "max_kplex",
    "maximal_biplexes",
    "maximal_kplexes",
    "overlap",
    "partition",
    "paths_between",
    "read_network",
    "robustness",
    "sanchis_graph",
    "significance",
    "sweep",
]
