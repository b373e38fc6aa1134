"""The two ways in which a function is compiled."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from kplex_core import folders

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _cache_folder() -> Path:
    """numba misses changes to code called from another file, so the folder is named after all of it."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return folders.cache() / f"kernels-{hashlib.sha256(sources).hexdigest()[:16]}"


CACHE_FOLDER = _cache_folder()


def kernel(function: _Function) -> _Function:
    """An entry point from Python: it releases the GIL, and is kept on disk once compiled."""
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(CACHE_FOLDER)
    try:
        compiled.enable_caching()
    except RuntimeError:
        pass  # No folder can be written to, so every process compiles afresh.
    finally:
        config.CACHE_DIR = usual
    return cast(_Function, compiled)


def inlined(function: _Function) -> _Function:
    """A part of a kernel. Naming it costs nothing, as LLVM copies it into its callers."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(error_model="numpy", **options)(function))
