"""Digests of inputs, and bounded caches of what was worked out from them.

Caches are keyed by content, so an edit redoes only the work that depends on it.
"""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import fields, is_dataclass
from functools import lru_cache, wraps
from numbers import Real
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numpy as np

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")

_PLAIN = (str, int, float, tuple)
_SMALL_FILE = 200_000  # bytes; read every time, since a quick rewrite can keep its time stamp
_HUGE_FILE = 2_000_000_000  # every reader refuses it, so its content is of no interest


class Cache(Generic[Value]):
    """The `size` values that were last used. Two threads may both build a missing one."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._values: OrderedDict[Hashable, Value] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable, build: Callable[[], Value]) -> Value:
        """The value kept under `key`, or else that of `build()`."""
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return self._values[key]
        value = build()
        with self._lock:
            value = self._values.setdefault(key, value)
            if len(self._values) > self._size:
                self._values.popitem(last=False)
        return value


class _Lazy:
    def __init__(self, method: Callable[[Any], Any]) -> None:
        self._method, self.__doc__ = method, method.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        return vars(instance).setdefault(self._method.__name__, self._method(instance))


def lazy(method: Callable[[Any], Value]) -> Value:
    """An attribute that is worked out on first use.

    On Python 3.11, `cached_property` would make the GUI wait while a worker fills any instance.
    """
    return cast(Value, _Lazy(method))


def by_content(size: int) -> Callable[[Callable[Arguments, Value]], Callable[Arguments, Value]]:
    """Keep a function's last `size` results under the fingerprint of its arguments."""

    def decorate(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
        cache: Cache[Value] = Cache(size)

        @wraps(function)
        def cached(*given: Arguments.args, **named: Arguments.kwargs) -> Value:
            return cache.get(fingerprint(given, named), lambda: function(*given, **named))

        return cached

    return decorate


def fingerprint(*values: Any) -> str:
    """A digest of records, numbers, arrays and the content of the files that they name.

    It is the same in every run, and changes with any input.
    """
    return hashlib.sha256(_spelt(values).encode(errors="replace")).hexdigest()


def _spelt(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return repr(value)
    if isinstance(value, str):
        return str.__repr__(value)
    if isinstance(value, float | int | Real):
        return repr(float(value) + 0.0)
    if isinstance(value, tuple | list):
        return f"({','.join(map(_spelt, value))})"
    if isinstance(value, Mapping):
        return "{" + _spelt(sorted(value.items(), key=lambda item: item[0])) + "}"
    if isinstance(value, np.ndarray):
        return f"{value.shape}{hashlib.sha256(value.astype(float).tobytes()).hexdigest()}"
    if isinstance(value, Path):
        return _file_digest(value)
    return getattr(value, "fingerprint", None) or record_fingerprint(value)


def record_fingerprint(record: Any) -> str:
    """The digest of a dataclass. Fields at their default do not count, so new ones may be added."""
    if not is_dataclass(record):
        raise TypeError(f"{type(record).__name__} has no fingerprint")
    values = ((field, getattr(record, field.name)) for field in fields(record) if field.compare)
    given = [
        (field.name, spelt)
        for field, value in values
        if value is not field.default
        and (spelt := _spelt(value)) != "{()}"
        and not (isinstance(field.default, _PLAIN) and spelt == _spelt(field.default))
    ]
    return hashlib.sha256(f"{type(record).__name__}{given}".encode(errors="replace")).hexdigest()


def _file_digest(path: Path) -> str:
    try:
        status = path.stat()
        if not path.is_file() or status.st_size > _HUGE_FILE:
            return repr(path)
        read = _content_digest.__wrapped__ if status.st_size < _SMALL_FILE else _content_digest
        return read(path.resolve(), status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    except (OSError, ValueError):
        return repr(path)  # its reader will say what is wrong


@lru_cache(maxsize=256)
def _content_digest(path: Path, *_stamp: int) -> str:
    with path.open("rb") as stream:
        return f"{path.name!r}{hashlib.file_digest(stream, 'sha256').hexdigest()}"
