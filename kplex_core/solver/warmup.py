"""Compiles the kernels, or loads them from disk, in a background thread and off the clock."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from subprocess import DEVNULL
from typing import Any, TypeVar, cast

import numpy as np

from kplex_core.control import Control
from kplex_core.network.graph import from_edges
from kplex_core.network.network import Network
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.search import caching, compiling, engine, local
from kplex_core.solver.search.caching import FOLDER
from kplex_core.solver.search.workspace import MAXIMUM, Goal, Ordered, Workspace, allocate

ANNOUNCEMENT = "Preparing the solver for this machine. This happens once, and takes up to half a minute."
_Function = TypeVar("_Function", bound=Callable[..., Any])
_MOST_IF_EARLY = 800  # actors and ties
_LEAST_BYTES_IF_LARGE = 20_000_000
_SECONDS_IF_ON_DISK, _SECONDS_IF_NOT, _SECONDS_TO_COMPILE = 0.2, 4, 120
_lock = threading.Lock()
_ready = threading.Event()
_failures: list[BaseException] = []
_thread: threading.Thread | None = None


def start() -> None:
    global _thread
    with _lock:
        if _thread is None:
            _thread = threading.Thread(target=_compile, name="kplex-compile", daemon=True)
            _thread.start()


def start_beside_reading(path: str) -> None:
    """Reading a large file leaves Python idle for as long as the kernels take to load."""
    with suppress(OSError, ValueError):
        if Path(path).stat().st_size > _LEAST_BYTES_IF_LARGE and _is_on_disk():
            start()


def is_ready() -> bool:
    return _ready.is_set()


def wait(control: Control) -> bool:
    """Returns False if the computation was stopped first."""
    if compiling.allowance.get():
        return True
    start()
    waited = 0
    try:
        while not _ready.wait(0.05):
            if control.stopped:
                return False
            waited += 1
            control.report(ANNOUNCEMENT if waited > 40 else "Loading the solver")
    except KeyboardInterrupt:
        control.stop()
        return False
    if _failures:
        raise _failures[0]
    return True


def early(function: _Function) -> _Function:
    """For a function of a network or a result. On a small one it need not wait: the same kernels run as plain Python.

    If that proves slow, it starts again with the compiled ones.
    """

    @wraps(function)
    def attempted(*arguments: Any, **named: Any) -> Any:
        if _ready.is_set() or compiling.allowance.get():
            return function(*arguments, **named)
        network = getattr(arguments[0], "network", arguments[0]) if arguments else None
        is_small = isinstance(network, Network) and network.n_actors + network.n_ties <= _MOST_IF_EARLY
        is_repeatable = not any(isinstance(value, Iterator) for value in (*arguments, *named.values()))
        if is_small and is_repeatable and _allowance().seconds > 0:
            token = compiling.allowance.set(_allowance())
            try:
                with suppress(compiling.TooSlow):
                    return function(*arguments, **named)
            finally:
                compiling.allowance.reset(token)
        return function(*arguments, **named)

    return cast(_Function, attempted)


@cache
def _allowance() -> compiling.Allowance:
    """A share of what waiting would cost."""
    return compiling.Allowance(_SECONDS_IF_ON_DISK if _is_on_disk() else _SECONDS_IF_NOT)


def _is_on_disk() -> bool:
    return caching.holds("engine.search")


def finish_later() -> None:
    """A command that got by without the kernels leaves one process behind to compile them."""
    mark = FOLDER / "compiling"
    if not _allowance.cache_info().currsize or _is_on_disk():
        return
    with suppress(OSError):
        if not mark.exists() or time.time() - mark.stat().st_mtime > _SECONDS_TO_COMPILE:
            FOLDER.mkdir(parents=True, exist_ok=True)
            mark.touch()
            _start_process("wait(warmup.Control())")


def _compile() -> None:
    try:
        helper = _start_helper()
        engine.search(*tiny_search())
        if helper:
            helper.wait()
        compile_lesser_kernels()
    except BaseException as error:
        _failures.append(error)
    finally:
        _ready.set()


def _start_helper() -> "subprocess.Popen[bytes] | None":
    """numba compiles one thing at a time, so a second process fills the cache with the rest meanwhile."""
    return None if _is_on_disk() or (os.cpu_count() or 1) < 2 else _start_process("compile_lesser_kernels()")


def _start_process(call: str) -> "subprocess.Popen[bytes] | None":
    if not Path(sys.executable or "").name.lower().startswith("python"):  # but a program that embeds it
        return None
    root = str(Path(__file__).parents[2])
    code = f"import sys; sys.path.append({root!r}); import {__name__} as warmup; warmup.{call}"
    try:
        return subprocess.Popen([sys.executable, "-P", "-c", code], stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL)
    except OSError:
        return None


def compile_lesser_kernels() -> None:
    """One call of each, with the types that real runs use."""
    graph, nobody = from_edges(3, np.array([0]), np.array([1])), np.zeros(0, np.int64)
    Arrangement.of(Problem(graph, 1, nobody, nobody), Peeled.of(graph).order, large=True)
    engine.search_wide(*tiny_search())
    local.improve(*graph, np.zeros(1, np.int32), 0, 1, 1, 1, False)


def tiny_search() -> tuple[Ordered, Workspace, Goal, int]:
    nobody = np.zeros(0, np.int64)
    goal = Goal(MAXIMUM, 1, nobody, False, 2, 2)
    return (
        Ordered(nobody, nobody.astype(np.int32), nobody, nobody, np.zeros((0, 0), np.int64)),
        allocate(2, goal, 3),
        goal,
        1,
    )
