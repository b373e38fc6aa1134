"""A pool of Dask workers. It feeds them the same tasks that feed threads."""

import threading
import uuid
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from typing import Any

from kplex_core.control import Control
from kplex_core.errors import InputError
from kplex_core.solver import warmup
from kplex_core.solver.loop import Bar, Outcome, Solver, Task
from kplex_core.solver.run import ClusterLost
from kplex_core.solver.search.tasks import Search
from kplex_core.version import __version__
from kplex_core.wording import quoted

_TIMEOUT_SECONDS = 4
# Slices are longer than a thread's, to outweigh the messages, and still end soon after Stop.
_LONGER_SLICES = 8


class Cluster:
    """The network goes to each worker once. The bar travels with every slice, so a better group soon spreads."""

    def __init__(self, address: str, control: Control) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError('A cluster needs Dask. In the project\'s folder, run: pip install ".[cluster]"') from None
        self._address = address
        self._shared: tuple[Solver, Any] | None = None
        self._pending: dict[Future[Outcome], tuple[Any, Task]] = {}
        self._closed = threading.Event()
        control.report("Connecting to the cluster")
        try:
            self._client = Client(address, timeout=_TIMEOUT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError, TypeError, AssertionError) as error:
            raise InputError(f"Cannot reach a Dask scheduler at {quoted(address)}: {quoted(error, 200)}") from None
        try:
            self._prepare_workers(control)
        except BaseException:
            self.close()
            raise
        threading.Thread(target=self._watch, name="kplex-cluster", daemon=True).start()

    def _prepare_workers(self, control: Control) -> None:
        """Each worker compiles or loads the kernels now, off the clock."""
        try:
            self._client.wait_for_workers(1, timeout=_TIMEOUT_SECONDS)
        except TimeoutError:
            raise InputError(f"The Dask scheduler at {quoted(self._address)} has no workers.") from None
        control.report("Preparing the cluster's workers")
        while not control.stopped:
            try:
                states = set(self._client.run(_worker_state).values())
            except Exception as error:  # whatever a worker raised
                raise InputError(f"Every worker needs k-plex Explorer installed: {quoted(error, 200)}") from None
            if {version for version, _ in states} - {__version__}:
                raise InputError(f"Every worker needs k-plex Explorer {__version__}, as this machine has.")
            if all(ready for _, ready in states):
                break
            self._closed.wait(0.1)
        self._count_workers()

    def _count_workers(self) -> None:
        # Two tasks for each thread, so that one is at hand while the other's outcome travels.
        self.workers = 2 * max(1, sum(self._client.nthreads().values()))

    def submit(self, solver: Solver, task: Task, bar: Bar) -> Future[Outcome]:
        promised: Future[Outcome] = Future()
        try:
            remote = self._client.submit(_run, self._share(solver), task, bar, pure=False)
        except Exception:  # Dask has many words for a lost scheduler
            raise self._lost() from None
        self._pending[promised] = remote, task
        remote.add_done_callback(lambda _: self._settle(promised))
        return promised

    def _share(self, solver: Solver) -> Any:
        if self._shared is None or self._shared[0] is not solver or self._shared[1].status in ("lost", "cancelled"):
            assert isinstance(solver, Search)
            patient = replace(solver, effort=_LONGER_SLICES * solver.effort)
            key = f"kplex-network-{uuid.uuid4().hex}"
            self._shared = solver, self._client.scatter({key: patient}, broadcast=True, timeout=60)[key]
        return self._shared[1]

    def _settle(self, promised: Future[Outcome]) -> None:
        """Dask itself reruns a dead worker's task. If the network died with it, the task comes back undone."""
        from distributed import CancelledError, KilledWorker

        if (entry := self._pending.pop(promised, None)) is None:
            return
        remote, task = entry
        try:
            promised.set_result(remote.result())
        except (CancelledError, KilledWorker):
            promised.set_result(Outcome(left=[task]))
        except Exception as error:
            is_lost = isinstance(error, OSError) or self._client.status != "running"
            promised.set_exception(self._lost() if is_lost else error)

    def _watch(self) -> None:
        """Follows workers that come and go, and ends the waiting if the scheduler is gone."""
        while not self._closed.wait(1):
            try:
                if self._client.status != "running":
                    raise ConnectionError("the connection closed")
                self._count_workers()
            except Exception:
                for promised in list(self._pending):
                    if self._pending.pop(promised, None):
                        promised.set_exception(self._lost())

    def _lost(self) -> ClusterLost:
        return ClusterLost(f"Lost the connection to the Dask scheduler at {quoted(self._address)}.")

    def close(self) -> None:
        self._closed.set()
        self._pending.clear()
        with suppress(Exception):  # the answer matters more than a clean goodbye
            self._client.close(timeout=0.5)


def _worker_state() -> tuple[str, bool]:
    warmup.start()
    return __version__, warmup.is_ready()


def _run(solver: Search, task: Task, bar: Bar) -> Outcome:
    return solver(task, bar)
