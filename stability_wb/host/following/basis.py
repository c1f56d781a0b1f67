"""What an object remembers of the model as it was, in its hidden property `Basis`."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from stability_wb.host.document.fields import HIDDEN, OUTPUT, READ_ONLY, add_property, assign


def declare(obj: Any) -> None:
    """Add the property unless it is there."""
    add_property(obj, "String", "Basis", "Base", flags=HIDDEN | READ_ONLY | OUTPUT)


def read(obj: Any) -> dict[str, Any]:
    """Empty where nothing is remembered."""
    with suppress(ValueError):
        if isinstance(found := json.loads(getattr(obj, "Basis", "")), dict):
            return found
    return {}


def write(obj: Any, remembered: Mapping[str, Any]) -> None:
    """Remember this, and nothing else."""
    assign(obj, "Basis", json.dumps(remembered, sort_keys=True) if remembered else "")
