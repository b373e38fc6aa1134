import socket
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import psutil
import pytest
from command import kplex, kplex_json
from distributed import LocalCluster
from oracles import assert_optimal

import kplex_core as kp
from kplex_core.solver import handover
from kplex_core.solver.search import tasks


@pytest.fixture(scope="module")
def cluster():
    kp.max_kplex(nx.path_graph(5))  # compile once, for the workers too
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as local:
        yield local


@pytest.fixture
def network(monkeypatch):
    """Short slices cut this small search into many tasks."""
    monkeypatch.setattr(tasks, "SLICE_EFFORT", 300_000)
    monkeypatch.setattr(handover, "FIRST_SECONDS", 1000)
    return kp.as_network(nx.gnp_random_graph(130, 0.55, seed=5))


def test_the_same_members_and_counts_as_one_thread(cluster, network):
    alone, together = kp.max_kplex(network, 2, threads=1), kp.max_kplex(network, 2, scheduler=cluster.scheduler_address)
    assert_optimal(together, alone.size)
    assert together.members == alone.members
    count = kp.count_maximal_kplexes(network, 2, 11, scheduler=cluster.scheduler_address)
    assert count == kp.count_maximal_kplexes(network, 2, 11, threads=1) > 0
    with cluster.get_client() as client:
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())


@pytest.mark.parametrize(
    ("job", "victims"),
    [
        (lambda network, **how: kp.max_kplex(network, 3, **how).members, 1),
        (lambda network, **how: kp.count_maximal_kplexes(network, 2, 11, **how), 2),
    ],
    ids=["optimum, one worker", "count, every worker"],
)
def test_killed_workers_lose_nothing(cluster, network, job, victims):
    cluster.wait_for_workers(2)
    control = kp.Control()
    with ThreadPoolExecutor() as background:
        running = background.submit(job, network, scheduler=cluster.scheduler_address, control=control)
        while control.done < 0.5 * control.total or not control.total:
            assert not running.done(), running.result()
            time.sleep(0.002)
        for nanny in list(cluster.workers.values())[:victims]:
            psutil.Process(nanny.pid).kill()
        assert not running.done()
        assert running.result(timeout=180) == job(network, threads=1)


def test_stop_and_the_time_limit(cluster):
    hard, control = nx.gnp_random_graph(250, 0.8, seed=1), kp.Control()
    cluster.wait_for_workers(2)
    limited = kp.max_kplex(hard, 3, time_limit=1, scheduler=cluster.scheduler_address)
    threading.Timer(1.5, control.stop).start()
    stopped = kp.max_kplex(hard, 3, scheduler=cluster.scheduler_address, control=control)
    assert (limited.status, stopped.status) == ("time_limit", "stopped")
    assert max(limited.size, stopped.size) < min(limited.upper_bound, stopped.upper_bound)


def test_the_command_line(cluster):
    where = ("sample:karate", "-k", 2, "--scheduler", cluster.scheduler_address)
    assert kplex_json("solve", *where)["size"] == 6
    assert kplex("list", *where, "--min-size", 4, "--count").out == "114\n"


def test_an_unreachable_scheduler_and_a_missing_extra(monkeypatch):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unanswered.getsockname()[1]}"
        with pytest.raises(kp.InputError, match="Cannot reach a Dask scheduler"):
            kp.max_kplex(nx.path_graph(3), scheduler=address)
        threading.Timer(0.1, (control := kp.Control()).stop).start()
        assert kp.max_kplex(nx.petersen_graph(), scheduler=address, control=control).status == "stopped"
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(kp.InputError, match=r"\[cluster\]"):
        kp.max_kplex(nx.path_graph(3), scheduler=address)


def test_a_dead_scheduler_leaves_the_best_group_and_a_true_bound():
    hard, control = nx.gnp_random_graph(250, 0.8, seed=1), kp.Control()
    doomed = LocalCluster(
        n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with ThreadPoolExecutor() as background:
        running = background.submit(kp.max_kplex, hard, 3, scheduler=doomed.scheduler_address, control=control)
        while not doomed.scheduler.tasks:
            assert not running.done(), running.result()
            time.sleep(0.01)
        before = control.best_so_far()
        doomed.close()
        result = running.result(timeout=120)
    assert (result.status, result.reason.partition(" at ")[0]) == (
        "stopped",
        "Lost the connection to the Dask scheduler",
    )
    assert 3 < before.size <= result.size < result.upper_bound <= before.upper_bound
