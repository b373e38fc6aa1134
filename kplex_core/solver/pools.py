"""Where the loop's tasks run: in the calling thread, on several, or on a cluster."""

import os
from concurrent.futures import Future, ThreadPoolExecutor, wait

from kplex_core.control import Control
from kplex_core.errors import instance_of, whole_number
from kplex_core.solver.loop import Bar, Outcome, Pool, Solver, Task
from kplex_core.solver.search import compiling


def thread_count(threads: int | None) -> int:
    """By default every core that this process may use. Kernels release the GIL, so pages stay responsive."""
    if threads is not None:
        return min(whole_number("threads", threads), 256)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Threads:
    def __init__(self, workers: int) -> None:
        # One task more than there are threads, so that none waits for the loop to hand out the next.
        self.workers = workers + (workers > 1)
        self._executor = ThreadPoolExecutor(workers, "kplex-search") if workers > 1 else None

    def submit(self, solver: Solver, task: Task, bar: Bar) -> Future[Outcome]:
        if self._executor and not compiling.allowance.get():
            return self._executor.submit(solver, task, bar)
        future: Future[Outcome] = Future()
        future.set_result(solver(task, bar))
        return future

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(wait=False, cancel_futures=True)


INLINE = Threads(1)


def open_pool(threads: int | None, scheduler: str | None, control: Control) -> Pool:
    if scheduler is None:
        return Threads(thread_count(threads))
    instance_of("scheduler", scheduler, str)
    from kplex_core.solver.cluster import Cluster

    # Reaching a scheduler can take seconds, and Stop does not wait for that.
    connector = ThreadPoolExecutor(1, "kplex-connect")
    connecting = connector.submit(Cluster, scheduler, control)
    connector.shutdown(wait=False)
    try:
        while not control.stopped:
            if wait([connecting], 0.05).done:
                return connecting.result()
    except KeyboardInterrupt:
        control.stop()
    connecting.add_done_callback(lambda late: None if late.exception() else late.result().close())
    return INLINE
