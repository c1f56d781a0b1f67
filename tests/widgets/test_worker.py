"""Background tasks: their order, their cancellation, and which results are delivered."""

import sys
import threading

import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.progress import steps
from stability_wb.host.gui.background.worker import Task, Worker
from tests.support.windows.events import run_until


@pytest.fixture
def worker(application):
    made = Worker()
    yield made
    made.shut_down()


def test_work_runs_in_another_thread_and_its_result_comes_to_the_main_one(worker):
    found = []
    here = threading.current_thread
    worker.submit(Task("a", lambda: {1: (here(),)}, lambda result: found.extend([result, here()])))
    run_until(worker.idle)
    assert found[0][1] != (here(),) and found[1] is here()


def test_quick_tasks_go_by_rank_and_before_slow_ones(worker):
    order = []
    for name, lane, rank in (("slow", "slow", 0), ("second", "quick", 1), ("first", "quick", 0)):
        worker.submit(Task(name, lambda name=name: order.append(name), repr, lane=lane, rank=rank))
    run_until(worker.idle)
    assert order == ["first", "second", "slow"]


def test_a_superseded_task_delivers_nothing_though_it_ends_last(worker):
    begun, release, results = threading.Event(), threading.Event(), []
    worker.submit(Task("a", lambda: (begun.set(), release.wait()), results.append, lane="slow"))
    run_until(begun.is_set)
    worker.submit(Task("a", lambda: "new", results.append))
    run_until(lambda: results)
    release.set()
    run_until(worker.idle)
    assert results == ["new"]


def test_cancel_stops_a_loop_at_its_next_step_and_spares_what_is_being_drawn(worker):
    halfway, release, calls = threading.Event(), threading.Event(), []

    def work():
        for step in steps(range(4)):
            calls.append(step)
            if step == 2:
                halfway.set()
                release.wait()

    worker.submit(Task("a", work, calls.append, cancelled=lambda: calls.append("x"), label="Sum"))
    run_until(halfway.is_set)
    assert worker.progress() == (0.5, "Sum")
    worker.submit(Task("b", lambda: "page", calls.append, lane="view"))
    worker.cancel()
    release.set()
    run_until(worker.idle)
    assert (calls, worker.progress()) == ([0, 1, 2, "x", "page"], None)


def test_bad_input_is_a_message_and_so_is_a_fault(worker, monkeypatch):
    messages, raised = [], []
    monkeypatch.setattr(sys, "excepthook", lambda kind, *_: raised.append(kind))

    def refuse():
        raise InputError("Too heavy.")

    worker.submit(Task("a", refuse, repr, messages.append))
    worker.submit(Task("b", lambda: 1 / 0, repr, messages.append))
    run_until(worker.idle)
    assert messages == ["Too heavy.", "A fault in the workbench: division by zero"]
    assert raised == []
