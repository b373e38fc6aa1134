"""Compiles the kernels, or loads them from disk, in a background thread and off the clock."""

import threading
from collections.abc import Callable

import numpy as np

from kplex_core.control import Control
from kplex_core.graph import from_edges

ANNOUNCEMENT = "Preparing the solver for this machine. This happens once, and takes about half a minute."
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
            control._report(ANNOUNCEMENT if waited > 40 else "Loading the solver")
    except KeyboardInterrupt:
        control.stop()
        return False
    if _failures:
        raise _failures[0]
    return True


def _compile() -> None:
    try:
        for call in _calls():
            call()
    except BaseException as error:
        _failures.append(error)
    finally:
        _ready.set()


def _calls() -> list[Callable[[], object]]:
    """One call of each kernel, with the types that real runs use."""
    from kplex_core.solver.problem import Arrangement, Peeled, Problem
    from kplex_core.solver.search import engine, local, workspace

    graph, nobody = from_edges(2, np.array([0]), np.array([1])), np.zeros(0, np.int64)
    ordered = Arrangement.of(Problem(graph, 1, nobody, nobody), Peeled.of(graph).order, large=True).graph
    goal = workspace.Goal(workspace.MAXIMUM, 1, nobody, False, 2, 2)
    work = workspace.allocate(2, goal, 3)
    return [
        lambda: engine.search(ordered, work, goal, 1),
        lambda: engine.search_wide(ordered, work, goal, 1),
        lambda: local.improve(*graph, np.zeros(1, np.int32), 0, 1, 1, 1, False),
    ]
