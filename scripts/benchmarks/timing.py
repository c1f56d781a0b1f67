"""Measuring a job, and printing it beside its target."""

import multiprocessing
import platform
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np


def cpu_seconds(job: Callable[[], Any], repeats: int = 3) -> float:
    """The least CPU time of `job` over `repeats` runs, summed over its threads."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def alone(job: Callable[..., float], *arguments: Any) -> tuple[float, float]:
    """What `job` returns in a new process, and that process's peak memory in MB."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_memory, job, *arguments).result()


def _with_memory(job: Callable[..., float], *arguments: Any) -> tuple[float, float]:
    result = job(*arguments)
    # ru_maxrss would include the parent's peak, which a new process inherits.
    with open("/proc/self/status") as status:
        peak = next(line for line in status if line.startswith("VmHWM"))
    return result, int(peak.split()[1]) / 1024


def heading(title: str) -> None:
    """Start a group of figures."""
    print(f"\n{title} (Python {platform.python_version()}, numpy {np.__version__})", flush=True)


def show(
    job: str, value: float, unit: str, most: float | None = None, least: float | None = None
) -> None:
    """One figure, with its target if it has one."""
    target = ""
    if most is not None:
        target = f"at most {most:g}: {'met' if value <= most else 'MISSED'}"
    if least is not None:
        target = f"at least {least:g}: {'met' if value >= least else 'MISSED'}"
    digits = f"{value:.3g}" if value < 1000 else f"{value:.0f}"
    print(f"  {job:64}{digits:>8} {unit:6}{target}".rstrip(), flush=True)
