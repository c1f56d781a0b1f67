"""A bounded folder of results that were costly to work out, shared by all runs of the program.

An entry is a zip of arrays with a JSON index, so reading one runs nothing. It is written under
another name and then renamed. One that is damaged, or that cannot be written, is worked out anew.
"""

import json
import os
import zipfile
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from stability_wb.common.addon import PACKAGE, VERSION, source_digest
from stability_wb.common.errors import InputError
from stability_wb.common.files import atomic_path, user_cache
from stability_wb.common.text import Text

SETTING = "STABILITY_MESH_CACHE"
MOST_BYTES = 500_000_000
MOST_ENTRIES = 200

_SUFFIX = ".stability-mesh"

Value = TypeVar("Value")


def remembered(key: str | None, build: Callable[[], Value], kinds: Iterable[type]) -> Value:
    """The value kept under the digest `key`, or else that of `build()`; None keeps nothing.

    It may consist of arrays, numbers, texts, tuples, and the dataclasses named in `kinds`.
    """
    folder = cache_folder()
    if key is None or folder is None:
        return build()
    path = folder / f"{key}{_SUFFIX}"
    with suppress(Exception):  # zip, JSON and numpy each have many ways to report damage
        value = read_entry(path, kinds)
        with suppress(OSError):
            os.utime(path)
        return value
    value = build()
    with suppress(OSError, InputError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with atomic_path(path) as scratch:
            write_entry(scratch, value)
        _trim(folder)
    return value


def cache_folder() -> Path | None:
    """Where the entries are; None if the user has set STABILITY_MESH_CACHE to "off"."""
    return user_cache(SETTING, "meshes")


@cache
def code_digest(*packages: str) -> str:
    """A digest of the version and of the source of `packages`, such as "host/shapes"."""
    return f"{VERSION} {source_digest(*(PACKAGE / package for package in packages))}"


def write_entry(path: Path, value: Any) -> None:
    """Write a value such as `remembered` takes."""
    arrays: list[np.ndarray] = []
    index = json.dumps(_packed(value, arrays))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("index.json", index)
        for number, array in enumerate(arrays):
            archive.writestr(str(number), array.tobytes())


def read_entry(path: Path, kinds: Iterable[type]) -> Any:
    """The value of `write_entry`. The zip's checksums are tested as it is read."""
    with zipfile.ZipFile(path) as archive:
        index = json.loads(archive.read("index.json"))
        return _unpacked(index, archive, {kind.__name__: kind for kind in kinds})


def _packed(value: Any, arrays: list[np.ndarray]) -> Any:
    if isinstance(value, np.ndarray):
        arrays.append(value)
        return {"array": len(arrays) - 1, "type": value.dtype.str, "shape": value.shape}
    if isinstance(value, tuple | list):
        return [_packed(item, arrays) for item in value]
    if isinstance(value, Text):
        head, members = {"text": value.template}, value.arguments
    elif is_dataclass(value):
        head = {"kind": type(value).__name__}
        members = {field.name: getattr(value, field.name) for field in fields(value)}
    else:
        return value.item() if isinstance(value, np.generic) else value
    return head | {"members": {key: _packed(item, arrays) for key, item in members.items()}}


def _unpacked(data: Any, archive: zipfile.ZipFile, kinds: dict[str, type]) -> Any:
    if isinstance(data, list):
        return tuple(_unpacked(item, archive, kinds) for item in data)
    if not isinstance(data, dict):
        return data
    if "array" in data:
        content = archive.read(str(data["array"]))
        return np.frombuffer(content, data["type"]).reshape(data["shape"]).copy()
    members = {key: _unpacked(item, archive, kinds) for key, item in data["members"].items()}
    if "text" in data:
        return Text.__new__(Text, data["text"], **members)  # its literal is where it was made
    return kinds[data["kind"]](**members)


def _trim(folder: Path) -> None:
    """Delete the entries that were used longest ago, and no file of any other kind."""
    entries = []
    for path in folder.glob(f"*{_SUFFIX}"):
        with suppress(OSError):  # another run may be trimming too
            status = path.stat()
            entries.append((status.st_mtime_ns, status.st_size, path))
    total = 0
    for count, (_, size, path) in enumerate(sorted(entries, reverse=True)):
        total += size
        if total > MOST_BYTES or count >= MOST_ENTRIES:
            with suppress(OSError):
                path.unlink()
