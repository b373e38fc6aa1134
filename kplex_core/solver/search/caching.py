"""numba's cache of compiled kernels, told where to live and spared a slow step.

numba has no public way to do either, so nothing here is trusted: on any failure a kernel is simply compiled.
"""

import hashlib
import pickle
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from kplex_core import folders


def _folder() -> Path:
    """numba misses changes to code called from another file, so the folder is named after all of it."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return folders.cache() / f"kernels-{hashlib.sha256(sources).hexdigest()[:16]}"


FOLDER = _folder()


def holds(kernel_name: str) -> bool:
    """Whether the kernel is on disk for this Python and this numba, whose version each index starts with."""
    python = f"py{sys.version_info.major}{sys.version_info.minor}"
    with suppress(OSError, ImportError):
        for index in FOLDER.glob(f"{kernel_name}-*.{python}*.nbi"):
            if index.read_bytes().startswith(pickle.dumps(_numba_version(), protocol=-1)):
                return True
    return False


@cache
def _numba_version() -> str:
    """Importing numba to ask it would take longer than a small search."""
    from importlib.metadata import version

    return version("numba")


def keep_on_disk(compiled: Any) -> None:
    with suppress(Exception):  # the folder cannot be written to, or numba has changed
        compiled._cache = _cache_class()(compiled.py_func)


@cache
def _cache_class() -> Any:
    from numba.core import caching
    from numba.core.runtime import rtsys

    class Locator(caching.UserWideCacheLocator):
        """Every installation of the same source shares one folder."""

        def get_cache_path(self) -> str:
            return str(FOLDER)

    class Storage(caching.CompileResultCacheImpl):
        _locator_classes = (Locator,)

    class KernelCache(caching.FunctionCache):
        _impl_class = Storage

        def load_overload(self, signature: Any, context: Any) -> Any:
            """numba would first import all that compiling needs, which takes longer than most commands."""
            try:
                rtsys.initialize(context)
                return self._load_overload(signature, context)
            except Exception:  # an empty or half-written file can raise almost anything
                with suppress(Exception):
                    self.flush()
                return None

        def save_overload(self, signature: Any, compiled: Any) -> None:
            with suppress(Exception):  # such as a full disk
                super().save_overload(signature, compiled)

    return KernelCache
