"""Inputs as scripts give them: numbers, strings, lists and dicts, by the project file's keys."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_origin

import numpy as np

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Record, entries
from stability_wb.common.text import Text
from stability_wb.project.place import Place
from stability_wb.project.records import value_from_data


def plain(value: Any) -> Any:
    """`value` with every record as a dict of its given entries, and every series as a list."""
    if isinstance(value, Record):
        return plain({key: item for key, item in entered(value).items() if item is not None})
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, tuple | list | range):
        return [plain(item) for item in value]
    return os.fspath(value) if isinstance(value, Path) else value


def entered(record: Record) -> dict[str, Any]:
    """The value of each declared entry of a record, by key."""
    record_type: type = type(record)
    return {item.key: getattr(record, item.key) for item in entries(record_type)}


def typed(value: Any, hint: Any, key: str, folder: Path = Path()) -> Any:
    """`value` as the type `hint` of the input `key`, checked as in a project file."""
    return value_from_data(hint, _given(plain(value)), Place(folder, key))


def is_record(hint: Any) -> bool:
    """Whether the type hint is a record class."""
    return isinstance(hint, type) and get_origin(hint) is None and issubclass(hint, Record)


def missing(key: str) -> InputError:
    """The error for an input that has no default."""
    return InputError(Text("{key} is missing. Give it.", key=key))


def _given(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _given(item) for key, item in value.items() if item is not None}
    return [_given(item) for item in value] if isinstance(value, list) else value
