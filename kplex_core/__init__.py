"""Find cohesive subgroups in networks.

The names in `__all__` are the public API. The modules behind them are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from kplex_core.control import Control
from kplex_core.convert import as_network
from kplex_core.errors import InputError
from kplex_core.formats.reading import read_network
from kplex_core.network import Network
from kplex_core.samples import list_samples, load_sample
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.solve import max_kplex
