"""The inner loop compiled by numba, where that is installed."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from stability_wb.common.addon import source_digest
from stability_wb.common.errors import require_package
from stability_wb.dynamics.simulation.kernel import loops
from stability_wb.dynamics.simulation.kernel.motion import advance

SETTING = "STABILITY_NUMBA"

_REORDERED = {"reassoc", "contract"}  # sums may be taken in any order, but a NaN stays a NaN


def stepper() -> Callable[..., tuple[int, int]]:
    """`motion.advance`, compiled unless numba is missing or STABILITY_NUMBA is "off"."""
    return _compiled() if is_compiled() else advance


def is_compiled() -> bool:
    """Whether runs in this process use numba."""
    return os.environ.get(SETTING, "").strip().lower() != "off" and _numba() is not None


@cache
def _numba() -> Any:
    try:
        numba = require_package("numba")
    except Exception:  # one built for another numpy fails in many ways
        return None
    return None if numba.config.DISABLE_JIT else numba


@cache
def _compiled() -> Callable[..., tuple[int, int]]:
    numba, extending = _numba(), require_package("numba.extending", "numba")
    for function, twin in _TWINS.items():
        options = {"fastmath": _REORDERED, "no_cfunc_wrapper": True}
        extending.overload(function, jit_options=options, strict=False)(lambda *_, t=twin: t)
    for function in loops.INNER:
        extending.register_jitable(error_model="numpy", no_cfunc_wrapper=True)(function)
    digest = source_digest(Path(__file__).parent)

    # numba's cache watches only this file and what the function closes over. Without the digest,
    # a change in another file of the kernel would leave the old code in use.
    def entry(*arguments: Any) -> tuple[int, int]:
        return advance(*arguments) if len(digest) else (0, 0)

    fresh = numba.njit(entry, nogil=True, no_cfunc_wrapper=True)
    versions = [fresh]
    with suppress(RuntimeError):  # no folder can be written to
        versions.append(numba.njit(entry, nogil=True, no_cfunc_wrapper=True, cache=True))

    def call(*arguments: Any) -> tuple[int, int]:
        try:
            return versions[-1](*arguments)
        except Exception:  # a damaged cache or a full disk; any other fault comes again below
            if versions[-1] is fresh:
                raise
            with suppress(OSError, AttributeError):
                versions.pop()._cache.flush()
            return fresh(*arguments)

    return call


def _every(count):  # type: ignore[no-untyped-def]
    return range(count)


def _same(value):  # type: ignore[no-untyped-def]
    return value


def _applied(matrix, vector):  # type: ignore[no-untyped-def]
    found = np.empty(len(matrix))
    for row in range(len(matrix)):
        whole = 0.0
        for column in range(len(vector)):
            whole += matrix[row, column] * vector[column]
        found[row] = whole
    return found


def _products(first, second):  # type: ignore[no-untyped-def]
    """Four rows at a time, to save loads. BLAS would start threads of its own in each worker."""
    found, last = np.empty((len(first), len(second))), len(first) - 1
    for a in range(0, len(first), 4):
        b, c, d = min(a + 1, last), min(a + 2, last), min(a + 3, last)
        for row in range(len(second)):
            one = two = three = four = 0.0
            for column in range(first.shape[1]):
                one += first[a, column] * second[row, column]
                two += first[b, column] * second[row, column]
                three += first[c, column] * second[row, column]
                four += first[d, column] * second[row, column]
            found[a, row], found[b, row], found[c, row], found[d, row] = one, two, three, four
    return found


_TWINS: dict[Callable[..., Any], Callable[..., Any]] = {
    loops.every: _every,
    loops.total: _same,
    loops.numbers: _same,
    loops.applied: _applied,
    loops.products: _products,
}
