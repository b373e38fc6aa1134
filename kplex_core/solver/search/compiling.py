"""The two ways in which a function is compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from kplex_core.solver.search.caching import keep_on_disk

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """An entry point from Python: it releases the GIL, and is kept on disk once compiled."""
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    keep_on_disk(compiled)
    return cast(_Function, compiled)


def inlined(function: _Function) -> _Function:
    """A part of a kernel. Naming it costs nothing, as LLVM copies it into its callers."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(error_model="numpy", **options)(function))
