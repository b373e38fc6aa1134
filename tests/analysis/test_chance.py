import time

import pytest

import kplex_core as kp
from kplex_core.analysis import rewiring
from kplex_core.analysis.trust import Significance
from kplex_core.declarations.significance import chance_sentence


@pytest.mark.parametrize(
    ("bounds", "words"),
    [
        ([(5, 5)] * 19, "larger than chance would give (p = 0.05)"),
        ([(5, 5)] * 17 + [(6, 6)] * 2, "no larger than chance could give (p = 0.15)"),
        ([(5, 5)] * 17 + [(2, 19)] * 2, "undecided, since searches ran out of time (p between 0.05 and 0.15)"),
        ([(6, 6)] * 17 + [(2, 19)] * 2, "no larger than chance could give (p between 0.9 and 1)"),
        ([(5, 5)] * 10, "undecided, since there were too few trials"),
    ],
)
def test_what_ran_out_of_time_decides_nothing(bounds, words):
    assert words in chance_sentence(Significance(kp.max_kplex(kp.load_sample("karate")), tuple(bounds)))


def test_no_trial_pays_for_compiling(monkeypatch):
    """The first rewiring moves the clock on by an hour."""
    swap, clock, late = rewiring._swap, time.perf_counter, []
    monkeypatch.setattr(rewiring, "_swap", lambda *arrays: (late.append(True), swap(*arrays)))
    monkeypatch.setattr(time, "perf_counter", lambda: clock() + 3600 * bool(late))
    assert kp.significance(kp.load_sample("karate"), trials=3, time_limit=600).unsolved == 0


def test_the_kernels_are_prepared_for_the_types_that_trials_use():
    rewiring.compile_kernels()
    kp.significance(kp.load_sample("karate"), trials=1)
    kp.significance(kp.load_sample("southern-women"), trials=1)
    assert len(rewiring._swap.compiled.signatures) == len(rewiring._twins.compiled.signatures) == 1
