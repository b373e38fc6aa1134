"""Where files are kept on the user's machine."""

import os
from pathlib import Path

import platformdirs

_APP = "kplex-explorer"


def home() -> Path:
    """The folder for downloads and saved work."""
    return Path(os.environ.get("KPLEX_HOME") or platformdirs.user_data_dir(_APP, appauthor=False)).expanduser()


def cache() -> Path:
    """The folder for compiled kernels, which can always be made again."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir(_APP, appauthor=False))
