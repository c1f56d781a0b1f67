"""Jobs give the same results wherever they run, and survive what may befall a long assessment."""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stability_wb.analyses.direct_assessment.jobs import cluster, processes, store
from stability_wb.analyses.direct_assessment.jobs.calls import Call
from stability_wb.analyses.direct_assessment.jobs.runner import (
    Runner,
    Workers,
    time_left,
    working_on,
)
from stability_wb.common.errors import CancelledError, ConvergenceError, InputError, StabilityError
from stability_wb.common.progress import watch
from tests.support import jobs

DRAWS = [Call(jobs.draw, seed) for seed in range(12)]
EXPECTED = [{"value": random.Random(seed).random()} for seed in range(12)]


@pytest.fixture
def traces(tmp_path, monkeypatch):
    monkeypatch.setenv(store.SETTING, str(tmp_path / "runs"))
    (tmp_path / "traces").mkdir()
    return tmp_path / "traces"


def results(traces, calls, workers=1, digest="model", **where):
    chosen = Workers(**where) if where else Workers(workers)
    with working_on(chosen), Runner(str(traces), digest) as runner:
        runner.plan(calls)
        return [runner.result(call) for call in calls]


def count(traces):
    return len(list(traces.iterdir()))


@pytest.mark.parametrize("workers", [1, 2])
def test_results_come_in_the_order_asked_and_are_worked_out_once(traces, workers):
    assert results(traces, DRAWS, workers) == results(traces, DRAWS) == EXPECTED
    assert count(traces) == len(DRAWS)
    used = {path.name.split("-")[1] for path in traces.iterdir()}
    assert (str(os.getpid()) in used) == (workers == 1)


def test_another_model_shares_no_results(traces):
    results(traces, DRAWS[1:3])
    results(traces, DRAWS[1:3], digest="changed")
    assert count(traces) == 4


def test_an_interrupted_assessment_goes_on_where_it_stopped(traces):
    said, shown = [], []
    watching = watch(
        lambda share, label: shown.append(share), lambda: count(traces) >= 5, said.append
    )
    with watching, pytest.raises(CancelledError):
        results(traces, DRAWS)
    assert shown == sorted(shown) and shown[-1] == pytest.approx(5 / 12, abs=0.1)
    assert ("s left" in said[-2], said[-1]) == (True, "")
    assert (results(traces, DRAWS), count(traces)) == (EXPECTED, len(DRAWS))


@given(st.integers(0, 200), st.binary(max_size=3))
def test_a_damaged_store_loses_results_and_never_changes_one(place, damage):
    kept = {f"key{number}": f'{{"roll": {number}.125}}' for number in range(6)}
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        patch.setenv(store.SETTING, folder)
        first = store.Store("model")
        for key, result in kept.items():
            first.add(key, result)
        (path,) = Path(folder).glob("*/*")
        whole = path.read_bytes()
        path.write_bytes(whole[:place] + damage + whole[place + 1 : -4])  # and half a last line
        second = store.Store("model")
    found = {key: second[key] for key in kept if key in second}
    assert found.items() <= kept.items()
    assert len(found) >= 3


def test_a_store_that_cannot_be_written_is_warned_of(traces, monkeypatch):
    (traces.parent / "runs").write_text("a file is in the way")
    with working_on(Workers(1)), Runner(str(traces), "model") as runner:
        assert runner.result(DRAWS[1]) == EXPECTED[1]
    assert store.SETTING in runner.warnings[0]


def test_only_the_stores_own_old_files_are_forgotten(traces):
    results(traces, DRAWS[1:2])
    (ours,) = traces.parent.glob("runs/*/*")
    (theirs := ours.with_name("notes.txt")).touch()
    for path in (ours, theirs):
        os.utime(path, (0, 0))
    store.Store("another")
    assert (ours.exists(), theirs.exists()) == (False, True)


@pytest.mark.long
def test_a_lost_worker_is_replaced_but_not_for_ever(traces):
    assert results(traces, [Call(jobs.die, 1), DRAWS[1]], 2) == ["survived", EXPECTED[1]]
    with pytest.raises(StabilityError, match=r"ended 3 times in the same run \(status 9\)"):
        results(traces, [Call(jobs.die, 99), DRAWS[2]], 2)


def test_an_error_counts_only_if_its_run_is_asked_for_and_is_never_stored(traces):
    bad = Call(jobs.blow_up, 0)
    with working_on(Workers(2)), Runner(str(traces), "model") as runner:
        runner.plan([bad, *DRAWS])
        assert [runner.result(call) for call in DRAWS] == EXPECTED
        with pytest.raises(ConvergenceError) as raised:
            runner.result(bad)
    assert raised.value.message.template == "The calculation gave no number."
    with pytest.raises(ConvergenceError):
        results(traces, [bad])


@pytest.mark.skipif(os.name != "posix", reason="asks after a process by a signal")
def test_cancel_ends_a_worker_in_the_middle_of_a_run(traces):
    with watch(lambda *_: None, lambda: count(traces) > 0), pytest.raises(CancelledError):
        results(traces, [Call(jobs.hang, n) for n in (0, 1)], 2)
    for trace in traces.iterdir():
        with pytest.raises(ProcessLookupError):
            os.kill(int(trace.name.split("-")[1]), 0)


def test_without_a_python_program_one_core_does_the_work_and_says_so(traces, monkeypatch):
    monkeypatch.setattr(processes, "interpreter", lambda: None)
    with working_on(Workers(2)), Runner(str(traces), "model") as runner:
        runner.plan(DRAWS)
        assert runner.result(DRAWS[1]) == EXPECTED[1]
    assert "one core was used" in runner.warnings[0]


@pytest.mark.parametrize("given", [(0, None), (5000, None), (2, "tcp://127.0.0.1:1"), (None, " ")])
def test_workers_that_make_no_sense_are_refused(given):
    with pytest.raises(InputError):
        Workers(*given)


def test_the_time_left_is_rounded_up():
    said = [time_left(seconds) for seconds in (0, 41, 601, 9000)]
    assert said == [f"about {each} left" for each in ("5 s", "45 s", "11 min", "2.5 h")]


@pytest.mark.long
def test_a_cluster_gives_the_same_results_though_it_loses_a_worker(traces, monkeypatch):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as ours:
        address = ours.scheduler_address
        calls = [*DRAWS[:4], Call(jobs.die, 1), *DRAWS[4:]]
        found = results(traces, calls, scheduler=address)
        assert found == [*EXPECTED[:4], "survived", *EXPECTED[4:]]
        assert len(list(traces.glob("death-*"))) == 1
        with pytest.raises(ConvergenceError):
            results(traces, [Call(jobs.blow_up, 0)], scheduler=address)
        monkeypatch.setattr(cluster, "program_digest", lambda: "an older one")
        with pytest.raises(StabilityError, match="another release"):
            results(traces, [Call(jobs.draw, 99)], scheduler=address)
    done = count(traces)
    assert (results(traces, DRAWS), count(traces)) == (EXPECTED, done)
    monkeypatch.setattr(cluster, "CONNECTING", 0.2)
    with pytest.raises(InputError, match="No Dask scheduler answers"):
        results(traces, DRAWS, scheduler=address)


# The one worker is a thread of the scheduler's process, so a job that dies takes both with it.
_SCHEDULER = """
import distributed, sys
ours = distributed.LocalCluster(
    n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None,
    scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
)
print(ours.scheduler_address, flush=True)
sys.stdin.read()
"""
_CLIENT = """
import sys
from tests.analyses.direct_assessment.test_jobs import Call, StabilityError, jobs, results
try:
    results(sys.argv[1], [Call(jobs.die, 1)], scheduler=sys.argv[2])
except StabilityError as error:
    sys.exit(str(error))
"""


@pytest.mark.long
def test_a_lost_scheduler_gives_one_message(traces):
    pytest.importorskip("distributed")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", _SCHEDULER], **pipes) as scheduler:
        address = scheduler.stdout.readline().strip()
        command = [sys.executable, "-c", _CLIENT, traces, address]
        [said] = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    assert f"scheduler at {address} was lost" in said and "workers" not in said
