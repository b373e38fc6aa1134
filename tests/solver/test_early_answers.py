"""Before the kernels are compiled they run as plain Python, and must give the very same."""

import json
import math
import os
import subprocess
import sys
import threading

import networkx as nx
import pytest

import kplex_core as kp
from kplex_core.solver import warmup
from kplex_core.solver.search import compiling


def answers(seed):
    k, size = 1 + seed % 4, [9, 14, 20, 70][seed // 4 % 4]
    network = kp.as_network(nx.gnp_random_graph(size, 5 / size, seed=seed))
    modes = kp.as_network(nx.bipartite.random_graph(7, 6, 0.6, seed=seed))
    k = min(k, 2) if size > 20 else k
    runs = [kp.max_kplex(network, k), kp.max_kplex(network, k, include=[0], exclude=[1], connected=seed % 3 == 0)]
    runs.append(kp.max_biplex(modes, k, 1 + seed % 3, threads=1))
    found = [(run.members, run.status, run.work.nodes, kp.all_maxima(run, limit=5)) for run in runs]
    return found, kp.main_groups(network, min(k, 2)).groups, kp.actor_cohesion(network, min(k, 2)).sizes


def not_ready(monkeypatch, seconds):
    allowance = compiling.Allowance(seconds)
    monkeypatch.setattr(warmup, "_ready", threading.Event())
    monkeypatch.setattr(warmup, "_thread", None)
    monkeypatch.setattr(warmup, "_allowance", lambda: allowance)


@pytest.mark.parametrize("seed", range(16))
def test_plain_python_takes_the_same_steps(seed, monkeypatch):
    compiled = answers(seed)
    not_ready(monkeypatch, math.inf)
    assert answers(seed) == compiled
    assert not warmup.is_ready()


def test_a_slow_start_is_taken_over_by_the_compiled_kernels(monkeypatch):
    network = kp.johnson_graph(8, 2, 4)
    compiled = kp.max_kplex(network, 2)
    not_ready(monkeypatch, 0.01)
    assert kp.max_kplex(network, 2).members == compiled.members
    assert warmup.is_ready()


def test_a_built_in_sample_needs_no_compiler(tmp_path):
    code = (
        "import json, sys, kplex_core as kp;"
        "sizes = [kp.max_kplex(kp.load_sample(name)).size for name in ('karate', 'florentine', 'les-miserables')];"
        "print(json.dumps([*sizes, kp.max_biplex(kp.load_sample('southern-women')).size, 'numba' in sys.modules]))"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", code], env={**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
    )
    assert json.loads(printed) == [6, 4, 10, 12, False]
