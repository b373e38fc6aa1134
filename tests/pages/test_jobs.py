import threading
import time

import networkx as nx
from session import Session

from kplex_core import InputError
from kplex_ui.session import jobs
from kplex_ui.session.jobs import Queue


def test_jobs_beyond_the_limit_wait_their_turn_and_can_be_withdrawn():
    queue, release = Queue(limit=1), threading.Event()
    first = queue.submit("first", lambda _: release.wait(30))
    second, third = (queue.submit(title, lambda _, title=title: title) for title in ("second", "third"))
    assert not second.wait(0.05)
    queue.stop(second)
    release.set()
    assert third.wait(30)
    assert (first.value, second.value, second.started, third.value) == (True, None, None, "third")
    assert second.finished


def test_a_failure_becomes_a_message():
    def refuse(_):
        raise InputError("Line 3 is wrong.")

    queue = Queue(limit=2)
    refused, broken = queue.submit("", refuse), queue.submit("", lambda _: 1 / 0)
    assert refused.wait(30)
    assert broken.wait(30)
    assert refused.error == "Line 3 is wrong."
    assert "ZeroDivisionError" in broken.error


def until_stopped(control):
    while not control.stopped:
        time.sleep(0.01)


def test_a_full_queue_keeps_no_other_visitor_waiting_and_a_free_slot_goes_to_who_has_fewest():
    queue = Queue(limit=4)
    greedy = [queue.submit("", until_stopped, "Ana") for _ in range(6)]
    assert queue.submit("", lambda _: 1, "Ben").wait(30)
    assert queue.submit("", lambda _: 1, "Ana", lane="another tab").wait(30)
    modest = [queue.submit("", until_stopped, "Ben") for _ in range(2)]
    for job in greedy[:2]:
        queue.stop(job)
        assert job.wait(30)
    while modest[1].started is None and greedy[4].started is None:
        time.sleep(0.01)
    assert modest[1].started and not greedy[4].started
    for job in greedy + modest:
        queue.stop(job)


def test_only_unasked_work_that_nobody_watches_is_ended(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE_SECONDS", 0.1)
    queue = Queue(limit=4)
    watched, kept, left = (queue.submit("", until_stopped, needs_watching=True) for _ in range(3))
    asked = queue.submit("", until_stopped)
    watched.watch("tab")
    kept.keep_going()
    assert left.wait(30) and left.was_abandoned
    assert not any(job.control.stopped for job in (watched, kept, asked))
    watched.stop_watching("tab")
    assert watched.wait(30)
    for job in (kept, asked):
        queue.stop(job)


def test_leaving_a_page_ends_its_work_and_coming_back_starts_it_again(monkeypatch):
    monkeypatch.setattr(jobs, "GRACE_SECONDS", 0.5)
    session = Session()
    session.paste("\n".join(nx.generate_edgelist(nx.gnp_random_graph(250, 0.75, seed=1), data=False)))
    session.go("subgroups")
    (first,) = [job for job in session.tab.workspace.running() if job.needs_watching]
    assert not first.wait(1)
    session.go("history")
    assert first.wait(30)
    session.go("subgroups")
    (second,) = [job for job in session.tab.workspace.running() if job.needs_watching]
    assert "Stopped before the end" not in session.text
    session.go("history")
    assert second.wait(30)
