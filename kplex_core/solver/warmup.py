"""Compiles the kernels, or loads them from disk, in a background thread and off the clock."""

import os
import subprocess
import sys
import threading
from pathlib import Path
from subprocess import DEVNULL

import numpy as np

from kplex_core.control import Control
from kplex_core.network.graph import from_edges
from kplex_core.solver.problem import Arrangement, Peeled, Problem
from kplex_core.solver.search import engine, local
from kplex_core.solver.search.caching import FOLDER
from kplex_core.solver.search.workspace import MAXIMUM, Goal, Ordered, Workspace, allocate

ANNOUNCEMENT = "Preparing the solver for this machine. This happens once, and takes up to half a minute."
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


def is_ready() -> bool:
    return _ready.is_set()


def wait(control: Control) -> bool:
    """Returns False if the computation was stopped first."""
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


def _compile() -> None:
    try:
        helper = _start_helper()
        engine.search(*_tiny_search())
        if helper:
            helper.wait()
        compile_lesser_kernels()
    except BaseException as error:
        _failures.append(error)
    finally:
        _ready.set()


def _start_helper() -> "subprocess.Popen[bytes] | None":
    """numba compiles one thing at a time, so a second process fills the cache with the rest meanwhile."""
    is_python = Path(sys.executable or "").name.lower().startswith("python")  # and not a program that embeds it
    if any(FOLDER.glob("engine.search-*")) or (os.cpu_count() or 1) < 2 or not is_python:
        return None
    root = str(Path(__file__).parents[2])
    code = f"import sys; sys.path.append({root!r}); import {__name__} as warmup; warmup.compile_lesser_kernels()"
    try:
        return subprocess.Popen([sys.executable, "-P", "-c", code], stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL)
    except OSError:
        return None


def compile_lesser_kernels() -> None:
    """One call of each, with the types that real runs use."""
    graph, nobody = from_edges(3, np.array([0]), np.array([1])), np.zeros(0, np.int64)
    Arrangement.of(Problem(graph, 1, nobody, nobody), Peeled.of(graph).order, large=True)
    engine.search_wide(*_tiny_search())
    local.improve(*graph, np.zeros(1, np.int32), 0, 1, 1, 1, False)


def _tiny_search() -> tuple[Ordered, Workspace, Goal, int]:
    nobody = np.zeros(0, np.int64)
    goal = Goal(MAXIMUM, 1, nobody, False, 2, 2)
    return (
        Ordered(nobody, nobody.astype(np.int32), nobody, nobody, np.zeros((0, 0), np.int64)),
        allocate(2, goal, 3),
        goal,
        1,
    )
