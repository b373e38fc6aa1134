"""numba's cache of compiled kernels, told where to live and spared a slow step."""

import hashlib
from pathlib import Path
from typing import Any

from numba.core import caching
from numba.core.runtime import rtsys

from kplex_core import folders


def _folder() -> Path:
    """numba misses changes to code called from another file, so the folder is named after all of it."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return folders.cache() / f"kernels-{hashlib.sha256(sources).hexdigest()[:16]}"


FOLDER = _folder()


class _Locator(caching.UserWideCacheLocator):
    """Every installation of the same source shares one folder."""

    def get_cache_path(self) -> str:
        return str(FOLDER)


class _Storage(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class KernelCache(caching.FunctionCache):
    """Raises RuntimeError if the folder cannot be written to."""

    _impl_class = _Storage

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first import all that compiling needs, which takes longer than most commands."""
        rtsys.initialize(context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)
