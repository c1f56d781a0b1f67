"""Workers on this machine: fresh Python processes, spoken to through pipes.

`multiprocessing` will not do. It would fork FreeCAD's GUI, or start FreeCAD in place of Python,
or run a user's script a second time.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from stability_wb.analyses.direct_assessment.jobs.calls import Call, Reply
from stability_wb.common.addon import PACKAGE
from stability_wb.common.errors import StabilityError
from stability_wb.common.text import Text
from stability_wb.launcher.programs import absolute_only, embedded, pythons, run, start_options

ATTEMPTS = 3  # at a call whose worker is lost

# Replies go by a copy of the output, so that nothing that a library prints gets among them.
# With -I the present folder is not searched, where a project's files may lie.
_WORKER = """
import os, pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
calls, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
sys.path[:] = pickle.load(calls)
model = pickle.load(calls)
while calls.peek(1):
    pickle.dump(pickle.load(calls).reply(model), replies)
    replies.flush()
"""
_PROBE = "from importlib.machinery import EXTENSION_SUFFIXES as s; print(s[0])"
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"), "1"
)


def core_count() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def interpreter() -> Path | None:
    """A Python program that can load the same packages as this one; None if there is none."""
    return next(filter(_is_alike, pythons()), None) if embedded() else Path(sys.executable)


def _is_alike(program: Path) -> bool:
    try:
        said = run([program, "-I", "-c", _PROBE], timeout=30)
    except (OSError, subprocess.SubprocessError):
        return False
    return EXTENSION_SUFFIXES[0] in said.stdout.split()


class Processes:
    """A pool of at most `count` processes of `python`, each begun when there is work for it."""

    def __init__(self, model: Any, count: int, python: Path) -> None:
        self._count, self._python = count, python
        folders = absolute_only([str(PACKAGE.parent), *map(str, sys.path)])
        self._opening = pickle.dumps(folders) + pickle.dumps(model)
        self._calls: SimpleQueue[Call | None] = SimpleQueue()
        self._replies: SimpleQueue[tuple[Call, Reply]] = SimpleQueue()
        self._threads: list[threading.Thread] = []
        self._busy, self._closed, self._lock = 0, False, threading.Lock()
        self._processes: list[subprocess.Popen[bytes]] = []

    def room(self) -> int:
        return self._count - self._busy

    def submit(self, call: Call) -> None:
        self._busy += 1
        self._calls.put(call)
        if len(self._threads) < self._busy:
            self._threads.append(threading.Thread(target=self._serve, daemon=True))
            self._threads[-1].start()

    def collect(self, timeout: float) -> list[tuple[Call, Reply]]:
        try:
            ended = self._replies.get(timeout=timeout)
        except Empty:
            return []
        self._busy -= 1
        return [ended]

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes:
                process.kill()
        for _ in self._threads:
            self._calls.put(None)
        for thread in self._threads:
            thread.join()

    def _serve(self) -> None:
        """Pass calls to one process, and put another in its place if it is lost."""
        if hasattr(signal, "pthread_sigmask"):  # or writing to a lost worker would end FreeCAD
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
        process = None
        while call := self._calls.get():
            for _ in range(ATTEMPTS):
                try:
                    process = process or self._start()
                    reply = _ask(process, pickle.dumps(call))
                    break
                except (OSError, EOFError, pickle.UnpicklingError) as error:
                    reply, process = _lost(_end(process) or str(error)), None
                except Exception as error:  # a fault of ours must not leave the caller waiting
                    reply = error
                    break
            self._replies.put((call, reply))
        _end(process)

    def _start(self) -> Any:
        with self._lock:
            if self._closed:
                raise EOFError
            process: Any = subprocess.Popen(
                [self._python, "-I", "-c", _WORKER],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                **start_options(os.environ | _ONE_THREAD),
            )
            self._processes.append(process)
        with suppress(OSError):  # the first call finds out
            process.stdin.write(self._opening)
        return process


def _ask(process: Any, message: bytes) -> Reply:
    process.stdin.write(message)
    process.stdin.flush()
    return pickle.load(process.stdout)


def _end(process: Any) -> str:
    """Stop a process, and give its exit status."""
    if process is None:
        return ""
    with suppress(OSError):
        process.stdin.close()
    with suppress(subprocess.TimeoutExpired):
        process.wait(1)
    process.kill()
    process.stdout.close()
    return str(process.wait())


def _lost(cause: str) -> StabilityError:
    return StabilityError(
        Text(
            "A worker process ended {count} times in the same run (status {cause}). The finished "
            "runs are stored. Try again with fewer workers.",
            count=ATTEMPTS,
            cause=cause,
        )
    )
