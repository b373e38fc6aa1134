import threading

from kplex_core import InputError
from kplex_ui.jobs import Queue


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
