"""Workers on a Dask cluster, each with the same release of this package."""

import logging
import pickle
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from queue import Empty, SimpleQueue
from typing import Any

from stability_wb.analyses.direct_assessment.jobs.calls import Call, Reply, program_digest
from stability_wb.common.errors import InputError, StabilityError, require_package
from stability_wb.common.text import Text

CONNECTING = 10.0  # s
PATIENCE = 300.0  # s for which a cluster may be without workers

_CALLS_PER_THREAD = 2  # so that none waits for the network
_COUNTED_EVERY = 2.0  # s
_LOG = logging.getLogger("distributed.client")


class Cluster:
    """A pool behind the scheduler at `address`. Dask gives a lost worker's calls to another."""

    def __init__(self, model: Any, address: str) -> None:
        distributed = require_package("distributed")
        self._address = address
        try:
            self._client = distributed.Client(address, timeout=CONNECTING, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(
                Text(
                    "No Dask scheduler answers at {address} ({cause}). Start one, or leave "
                    "--scheduler out.",
                    address=address,
                    cause=str(error),
                )
            ) from error
        _LOG.addFilter(self._unlogged)
        # A task's result can be made again when its worker is lost, and scattered data cannot.
        self._model = self._client.submit(bytes, pickle.dumps(model))
        self._running: dict[Any, Call] = {}
        self._ended: SimpleQueue[Any] = SimpleQueue()
        self._threads, self._counted, self._manned = 0, -_COUNTED_EVERY, time.monotonic()

    def room(self) -> int:
        now = time.monotonic()
        if now > self._counted + _COUNTED_EVERY:
            with self._explained():
                self._threads, self._counted = sum(self._client.nthreads().values()), now
        if self._threads:
            self._manned = now
        elif now > self._manned + PATIENCE:
            raise self._failure(Text("it has no workers"))
        return _CALLS_PER_THREAD * self._threads - len(self._running)

    def submit(self, call: Call) -> None:
        with self._explained():
            future = self._client.submit(_reply, program_digest(), self._model, call, pure=False)
        self._running[future] = call
        future.add_done_callback(self._ended.put)

    def collect(self, timeout: float) -> list[tuple[Call, Reply]]:
        try:
            future = self._ended.get(timeout=timeout)
        except Empty:
            return []
        with self._explained():  # a job's own error would be its reply
            reply = future.result()
        return [(self._running.pop(future), reply)]

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=CONNECTING)
        _LOG.removeFilter(self._unlogged)

    def _unlogged(self, record: logging.LogRecord) -> bool:
        """Dask logs a lost connection with tracebacks. `_explained` says it in one message."""
        return False

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # a lost connection has many forms
            if self._client.status == "running" and not isinstance(error, OSError):
                raise self._failure(repr(error)) from error
            raise StabilityError(
                Text(
                    "The connection to the Dask scheduler at {address} was lost. Check the "
                    "scheduler and the network, and start again. The finished runs are stored.",
                    address=self._address,
                )
            ) from error

    def _failure(self, cause: str) -> StabilityError:
        return StabilityError(
            Text(
                "The cluster at {address} cannot go on: {cause}. Its workers need this release of "
                "stability-wb. The finished runs are stored, so mend it and start again.",
                address=self._address,
                cause=cause,
            )
        )


def _reply(digest: str, model: bytes, call: Call) -> Reply:
    if digest != program_digest():
        raise RuntimeError("a worker has another release")
    return call.reply(_unpacked(model))


@lru_cache(maxsize=2)
def _unpacked(model: bytes) -> Any:
    return pickle.loads(model)
